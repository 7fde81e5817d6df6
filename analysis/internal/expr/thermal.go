package expr

import (
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/thermal"
	"pvreport/internal/core/uncertainty"
)

// parameter is an argument of a model: the unit that the model takes it in, and the numbers that make sense.
type parameter struct {
	name, unit string
	low, high  float64
}

// thermalFunctions returns the models of a module's temperature. Each takes irradiance, a temperature and wind,
// as far as it needs them, and then its coefficients.
func thermalFunctions() map[string]function {
	var (
		poa    = parameter{"poa", "W/m2", -100, 3000}
		air    = parameter{"air", "degC", -100, 100}
		back   = parameter{"module", "degC", -100, 150}
		wind   = parameter{"wind", "m/s", 0, 120}
		a      = parameter{"a", "1", -10, -1}
		b      = parameter{"b", "s/m", -1, 0}
		rise   = parameter{"rise", "K", 0, 50}
		still  = parameter{"u0", "W/m2/K", 1, 1000}
		forced = parameter{"u1", "W*s/m3/K", 0, 100}
	)
	return map[string]function{
		"sandia_module": temperatureModel([]parameter{poa, air, wind, a, b}, []float64{-3.56, -0.075},
			func(x []float64) float64 { return thermal.Sandia(x[1], x[0], x[2], x[3], x[4]) }),
		"sandia_cell": temperatureModel([]parameter{poa, air, wind, a, b, rise}, []float64{-3.56, -0.075, 3},
			func(x []float64) float64 {
				return thermal.King(thermal.Sandia(x[1], x[0], x[2], x[3], x[4]), x[0], x[5])
			}),
		"king": temperatureModel([]parameter{poa, back, rise}, []float64{3},
			func(x []float64) float64 { return thermal.King(x[1], x[0], x[2]) }),
		"faiman": temperatureModel([]parameter{poa, air, wind, still, forced}, []float64{25, 6.84},
			func(x []float64) float64 { return thermal.Faiman(x[1], x[0], x[2], x[3], x[4]) }),
		"pvsyst": temperatureModel(
			[]parameter{poa, air, wind, still, forced, {"efficiency", "1", 0, 1}, {"absorptance", "1", 0, 1}},
			[]float64{29, 0, 0.1, 0.9},
			func(x []float64) float64 { return thermal.PVsyst(x[1], x[0], x[2], x[3], x[4], x[5], x[6]) }),
		"noct": temperatureModel([]parameter{poa, air, {"noct", "degC", 20, 100}}, nil,
			func(x []float64) float64 { return thermal.NOCT(x[1], x[0], x[2]) }),
		"ross": temperatureModel([]parameter{poa, air, {"k", "K*m2/W", 0, 0.2}}, nil,
			func(x []float64) float64 { return thermal.Ross(x[1], x[0], x[2]) }),
	}
}

// temperatureModel is a function whose result is in degC. The defaults are those of its last parameters.
func temperatureModel(parameters []parameter, defaults []float64, model func(x []float64) float64) function {
	usage := strings.Join(table.Collect(parameters, func(p parameter) string { return p.name }), ", ")
	least := len(parameters) - len(defaults)
	return function{usage, least, len(parameters), func(s *Scope, call *syntax, args []term) (term, error) {
		if err := needNumbers(call, args...); err != nil {
			return term{}, err
		}
		var faults diag.List
		inputs := make([]term, len(parameters))
		for i, p := range parameters {
			if i >= len(args) {
				inputs[i] = literal(table.Number, defaults[i-least])
				continue
			}
			var err error
			inputs[i], err = s.argument(call, i, args[i], p)
			faults.Add(call.args[i].at, err)
		}
		if err := faults.Err(); err != nil {
			return term{}, err
		}
		t := lifted(model, inputs)
		t.measure = measureOf("degC")
		return t, nil
	}}
}

// argument returns a call's argument in the parameter's unit, and blank where it makes no sense.
// One that never does is a fault.
func (s *Scope) argument(call *syntax, place int, t term, p parameter) (term, error) {
	at := call.args[place].at
	usage := functions[call.text].usage
	t = t.settled()
	own := t.measure
	if own.unit != "" && own.sure() && math.IsNaN(scaleBetween(own.unit, p.unit)) {
		return t, diag.Errorf(at, "%s needs %s in a unit such as %s, and is given %s",
			call.text, p.name, spell(p.unit), spell(own.unit)).Hintf("write %s(%s)", call.text, usage)
	}
	if isTemperature(p.unit) && isKelvin(own.unit) && !own.isLevel() {
		return t, diag.Errorf(at, "%s needs a temperature as %s, and is given a difference of two", call.text, p.name).
			Hintf("write %s(%s)", call.text, usage)
	}
	t.measure.difference = own.difference || isKelvin(p.unit)
	t, err := t.in(p.unit, at)
	if err != nil {
		return t, err
	}
	isOutside := func(row int) bool { return t.x(row) < p.low || t.x(row) > p.high }
	inside, outside := 0, 0
	for row := range s.length() {
		if isOutside(row) {
			outside++
		} else if !t.isMissing(row) {
			inside++
		}
	}
	switch {
	case outside == 0:
		return t, nil
	case inside == 0:
		return t, diag.Errorf(at, "%s needs %s between %g and %g, as %s",
			call.text, p.name, p.low, p.high, spell(p.unit)).
			Hintf("check its unit, and the order in %s(%s)", call.text, usage)
	}
	s.warn(call, "%s is blank in the rows where an input is not physically possible")
	return choice(exact(table.Bool, func(row int) float64 { return truth(!isOutside(row)) }, t), t, blankLike(t)), nil
}

// lifted returns a smooth function of several terms, with its slopes by central differences.
func lifted(f func(x []float64) float64, args []term) term {
	estimates := func(row int) []float64 { return table.Collect(args, func(arg term) float64 { return arg.x(row) }) }
	t := exact(table.Number, func(row int) float64 { return finite(f(estimates(row))) }, args...)
	if !slices.ContainsFunc(args, func(arg term) bool { return arg.value != nil }) {
		return t
	}
	slope := func(row, i int) float64 {
		x := estimates(row)
		step := 1e-5 * max(math.Abs(x[i]), 0.1)
		x[i] += step
		above := f(x)
		x[i] -= 2 * step
		return (above - f(x)) / (2 * step)
	}
	t.value = func(row int) uncertainty.Value {
		gradient := make([]float64, len(args))
		for i := range args {
			gradient[i] = slope(row, i)
		}
		values := table.Collect(args, func(arg term) uncertainty.Value { return arg.at(row) })
		return uncertainty.WithGradient(f, gradient, values...)
	}
	links := make([]uncertainty.Link, len(args))
	for i, arg := range args {
		links[i] = uncertainty.Link{Series: arg.series, Slope: func(row int) float64 { return slope(row, i) }}
	}
	t.series = uncertainty.Chain(links...)
	return t
}
