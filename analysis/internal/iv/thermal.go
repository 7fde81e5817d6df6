package iv

import (
	"math"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/thermal"
	"pvreport/internal/core/words"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

type thermalOptions struct {
	spec.Place
	Model string        `yaml:"model,short" enum:"king,noct,faiman,sandia" doc:"King starts from the module's back; the others from the air. If absent: a column cell_temperature, else the first of king, faiman and noct whose inputs are at hand."`
	Rise  spec.Quantity `yaml:"rise" unit:"K" min:"0" max:"30" default:"3" doc:"How much warmer the cells are than the module's back at 1000 W/m², for king and sandia."`
	U0    spec.Quantity `yaml:"u0" unit:"W/m2/K" above:"0" default:"25" doc:"Faiman's heat loss in still air."`
	U1    spec.Quantity `yaml:"u1" unit:"W*s/m3/K" min:"0" default:"6.84" doc:"Faiman's heat loss for each m/s of wind."`
	A     spec.Quantity `yaml:"a" unit:"1" max:"0" default:"-3.56" doc:"The Sandia model's a; the default is for glass and polymer on an open rack."`
	B     spec.Quantity `yaml:"b" unit:"s/m" max:"0" default:"-0.075" doc:"The Sandia model's b."`
}

// thermalModel is the options with their quantities looked up.
type thermalModel struct {
	*thermalOptions
	rise, u0, u1, a, b operand
	forms              []boundForm // the one that is named, or else all
}

// boundForm is a form with its parameters.
type boundForm struct {
	*thermalForm
	parameters []operand
}

func (o *thermalOptions) resolve(env *kind.Env) (*thermalModel, error) {
	var faults diag.List
	get := func(q spec.Quantity, name string) operand {
		value, err := quantity(env, q, name)
		faults.Add(q.Span, err)
		return value
	}
	m := &thermalModel{
		thermalOptions: o, rise: get(o.Rise, "rise from the module's back to its cells"),
		u0: get(o.U0, "Faiman's U0"), u1: get(o.U1, "Faiman's U1"), a: get(o.A, "Sandia's a"), b: get(o.B, "Sandia's b"),
	}
	parameters := map[string][]operand{"king": {m.rise}, "faiman": {m.u0, m.u1}, "sandia": {m.a, m.b, m.rise}}
	for k, form := range thermalForms {
		if o.Model == "" || o.Model == form.name {
			m.forms = append(m.forms, boundForm{&thermalForms[k], parameters[form.name]})
		}
	}
	return m, faults.Err()
}

// Where no model is named, the cell temperature may also be one of these.
const (
	measuredCells = "measured"
	bareBack      = "back"
)

// conditions are the operands that describe the surroundings of each row.
type conditions [conditionCount]operand

// thermalForm is one way to the cell temperature: a function of some conditions, then of its parameters.
type thermalForm struct {
	name       string
	inputs     []condition
	f          func(x args) float64
	plain, tex string
}

// thermalForms are in the order in which they are tried. They take a negative irradiance, which a pyranometer reads at night, as zero.
var thermalForms = []thermalForm{
	{name: measuredCells, inputs: []condition{cellTemperature}, f: identity},
	{"king", []condition{moduleTemperature, poa},
		func(x args) float64 { return thermal.King(x[0], max(x[1], 0), x[2]) },
		"module_temperature + rise × poa / 1000",
		`T_\mathrm{c} = T_\mathrm{m} + \Delta T \, \frac{G}{1000\ \mathrm{W/m^2}}`},
	{name: bareBack, inputs: []condition{moduleTemperature}, f: identity, plain: "module_temperature"},
	{"faiman", []condition{airTemperature, poa, windSpeed},
		func(x args) float64 { return thermal.Faiman(x[0], max(x[1], 0), x[2], x[3], x[4]) },
		"air_temperature + poa / (u0 + u1 × wind_speed)",
		`T_\mathrm{c} = T_\mathrm{a} + \frac{G}{U_0 + U_1 v}`},
	{"noct", []condition{airTemperature, poa},
		func(x args) float64 { return thermal.NOCT(x[0], max(x[1], 0), x[2]) },
		"air_temperature + (noct − 20) × poa / 800",
		`T_\mathrm{c} = T_\mathrm{a} + (\mathrm{NOCT} - 20\,{}^\circ\mathrm{C}) \, \frac{G}{800\ \mathrm{W/m^2}}`},
	{"sandia", []condition{airTemperature, poa, windSpeed},
		func(x args) float64 {
			return thermal.King(thermal.Sandia(x[0], max(x[1], 0), x[2], x[3], x[4]), max(x[1], 0), x[5])
		},
		"air_temperature + poa × exp(a + b × wind_speed) + rise × poa / 1000",
		`T_\mathrm{c} = T_\mathrm{a} + G \, e^{a + b v} + \Delta T \, \frac{G}{1000\ \mathrm{W/m^2}}`},
}

// estimate returns the cell temperature of one sweep, by the first form whose readings it has; or else NaN.
func (m *thermalModel) estimate(reading func(condition) float64, noct float64) float64 {
	for _, form := range m.forms {
		var x args
		for k, c := range form.inputs {
			x[k] = reading(c)
		}
		x[len(form.inputs)] = noct // unless the form has parameters of its own
		for k := range form.parameters {
			x[len(form.inputs)+k] = form.parameters[k].at(0)
		}
		if t := form.f(x); !math.IsNaN(t) {
			return t
		}
	}
	return math.NaN()
}

// column computes the cell temperature by the first form whose inputs exist, and adds its method note.
// It gives nil if no model was named and none is possible.
func (m *thermalModel) column(env *kind.Env, c *conditions, noct operand, rows int) (*table.Column, error) {
	for _, form := range m.forms {
		operands := append(table.Collect(form.inputs, func(k condition) operand { return c[k] }), form.parameters...)
		needs := table.Collect(form.inputs, func(k condition) string { return conditionMeta[k].Name })
		if form.name == "noct" {
			operands = append(operands, noct)
			needs = append(needs, "the datasheet's noct")
		}
		if f := apply(form.f, operands...); f.possible() {
			m.describe(env, form.thermalForm)
			return f.column(computed(conditionMeta[cellTemperature], form.plain), rows), nil
		}
		if m.Model != "" {
			return nil, diag.Errorf(m.At("model"), "the %s model needs %s", form.name, words.List(needs)).
				Hintf("supply what is lacking under those names, or choose another model")
		}
	}
	return nil, nil
}

const kingSource = "King, D. L., Boyson, W. E. and Kratochvil, J. A. (2004). Photovoltaic Array Performance Model. Sandia National Laboratories, SAND2004-3535."

func (m *thermalModel) describe(env *kind.Env, form *thermalForm) {
	switch form.name {
	case measuredCells:
		return
	case bareBack:
		env.Methodf("With no irradiance at hand, the cells are taken to be as warm as the module's back.")
		return
	case "king":
		env.Methodf(`The cell temperature follows from the sensor on the module's back, with $\Delta T$ = %s K:`, short(m.rise.at(0)))
		env.Follows(kingSource)
	case "noct":
		env.Methodf("The cell temperature follows from the air temperature and the datasheet's nominal operating cell temperature:")
		env.Follows("Ross, R. G. (1980). Flat-plate photovoltaic array design optimization. 14th IEEE Photovoltaic Specialists Conference, 1126–1132.")
	case "faiman":
		env.Methodf("The cell temperature follows from Faiman's heat balance, with $U_0$ = %s W/(m²·K) and $U_1$ = %s W·s/(m³·K):", short(m.u0.at(0)), short(m.u1.at(0)))
		env.Follows("Faiman, D. (2008). Assessing the outdoor operating temperature of photovoltaic modules. Progress in Photovoltaics 16(4), 307–315.")
	default:
		env.Methodf(`The cell temperature follows from the Sandia model, with $a$ = %s, $b$ = %s s/m and $\Delta T$ = %s K:`, short(m.a.at(0)), short(m.b.at(0)), short(m.rise.at(0)))
		env.Follows(kingSource)
	}
	env.Equation("%s", phrase.TODOMarkdown(form.tex))
}
