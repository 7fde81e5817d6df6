package iv

import (
	"math"
	"slices"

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

// The ways to the cell temperature. A recipe can name the first four.
const (
	kingModel     = "king"
	noctModel     = "noct"
	faimanModel   = "faiman"
	sandiaModel   = "sandia"
	measuredCells = "measured" // a column has it
	bareBack      = "back"     // it is taken to be that of the module's back
)

// thermalModel is one way to the cell temperature.
type thermalModel struct {
	name       string
	inputs     []condition
	parameters []operand
	// f takes the inputs, and then the parameters or else the datasheet's NOCT.
	f       func(x args) float64
	formula phrase.Text // empty if the temperature is not computed
}

// thermalModels are the models that the options allow, in the order in which they are tried.
type thermalModels struct {
	options *thermalOptions
	models  []thermalModel
}

// resolve looks up the parameters, and returns the model that is named, or else all of them.
func (o *thermalOptions) resolve(env *kind.Env) (thermalModels, error) {
	var faults diag.List
	parameter := func(q spec.Quantity, name phrase.Text) operand {
		value, err := fromOption(env, q, name)
		faults.Add(q.Span, err)
		return value
	}
	rise := parameter(o.Rise, "rise from the module's back to its cells")
	u0 := parameter(o.U0, "Faiman's U0")
	u1 := parameter(o.U1, "Faiman's U1")
	a := parameter(o.A, "Sandia's a")
	b := parameter(o.B, "Sandia's b")
	models := []thermalModel{
		{name: measuredCells, inputs: []condition{cellTemperature}, f: identity},
		{
			name: kingModel, inputs: []condition{moduleTemperature, poa}, parameters: []operand{rise}, f: king,
			formula: "module_temperature + rise × poa / 1000",
		},
		{name: bareBack, inputs: []condition{moduleTemperature}, f: identity, formula: "module_temperature"},
		{
			name: faimanModel, inputs: []condition{airTemperature, poa, windSpeed}, parameters: []operand{u0, u1},
			f: faiman, formula: "air_temperature + poa / (u0 + u1 × wind_speed)",
		},
		{
			name: noctModel, inputs: []condition{airTemperature, poa}, f: ross,
			formula: "air_temperature + (noct − 20) × poa / 800",
		},
		{
			name: sandiaModel, inputs: []condition{airTemperature, poa, windSpeed}, parameters: []operand{a, b, rise},
			f: sandia, formula: "air_temperature + poa × exp(a + b × wind_speed) + rise × poa / 1000",
		},
	}
	if o.Model != "" {
		models = slices.DeleteFunc(models, func(m thermalModel) bool { return m.name != o.Model })
	}
	return thermalModels{options: o, models: models}, faults.Err()
}

// heating returns the irradiance that warms a module. A pyranometer reads below zero at night.
func heating(irradiance float64) float64 { return max(irradiance, 0) }

func king(x args) float64 { return thermal.King(x[0], heating(x[1]), x[2]) }

func faiman(x args) float64 { return thermal.Faiman(x[0], heating(x[1]), x[2], x[3], x[4]) }

func ross(x args) float64 { return thermal.NOCT(x[0], heating(x[1]), x[2]) }

func sandia(x args) float64 {
	back := thermal.Sandia(x[0], heating(x[1]), x[2], x[3], x[4])
	return thermal.King(back, heating(x[1]), x[5])
}

// estimate returns the cell temperature of one sweep, by the first model whose readings it has; or else NaN.
func (t *thermalModels) estimate(reading func(condition) float64, noct float64) float64 {
	for k := range t.models {
		model := &t.models[k]
		var x args
		for j, c := range model.inputs {
			x[j] = reading(c)
		}
		rest := x[len(model.inputs):]
		rest[0] = noct // a model with parameters overwrites it
		for j := range model.parameters {
			rest[j] = model.parameters[j].at(0)
		}
		if temperature := model.f(x); !math.IsNaN(temperature) {
			return temperature
		}
	}
	return math.NaN()
}

// column returns the cell temperature by the first model whose inputs exist, and that model.
// Both are nil if no model was named and none is possible.
func (t *thermalModels) column(known *conditions, noct operand, rows int) (*table.Column, *thermalModel, error) {
	for _, model := range t.models {
		operands := table.Collect(model.inputs, func(c condition) operand { return known[c] })
		operands = append(operands, model.parameters...)
		needs := table.Collect(model.inputs, func(c condition) string { return conditionMeta[c].Name })
		if model.name == noctModel {
			operands = append(operands, noct)
			needs = append(needs, "the datasheet's noct")
		}
		if f := newFormula(model.f, operands...); f.possible() {
			return f.column(withFormula(conditionMeta[cellTemperature], model.formula), rows), &model, nil
		}
		if t.options.Model != "" {
			return nil, nil, diag.Errorf(t.options.At("model"), "the %s model needs %s", model.name, words.List(needs)).
				Hintf("supply what is lacking under those names, or choose another model")
		}
	}
	return nil, nil, nil
}
