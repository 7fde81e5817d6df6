package expr

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// function is what a formula may call.
type function struct {
	usage       string // its arguments, for a message
	least, most int
	apply       func(s *Scope, call *syntax, args []term) (term, error)
}

const many = 100 // arguments

var functions map[string]function

// The table is filled here because its functions compile formulas, which look into it.
func init() {
	functions = map[string]function{
		"exp":   ofPure("1", math.Exp, math.Exp),
		"ln":    ofPure("1", math.Log, func(x float64) float64 { return 1 / x }),
		"log":   ofPure("1", math.Log, func(x float64) float64 { return 1 / x }),
		"log10": ofPure("1", math.Log10, func(x float64) float64 { return 1 / (x * math.Ln10) }),
		"log2":  ofPure("1", math.Log2, func(x float64) float64 { return 1 / (x * math.Ln2) }),
		"sin":   ofPure("1", math.Sin, math.Cos),
		"cos":   ofPure("1", math.Cos, func(x float64) float64 { return -math.Sin(x) }),
		"tan":   ofPure("1", math.Tan, func(x float64) float64 { return 1 / (math.Cos(x) * math.Cos(x)) }),
		"tanh":  ofPure("1", math.Tanh, func(x float64) float64 { return 1 / (math.Cosh(x) * math.Cosh(x)) }),
		"sinh":  ofPure("1", math.Sinh, math.Cosh),
		"cosh":  ofPure("1", math.Cosh, math.Sinh),
		"erf":   ofPure("1", math.Erf, func(x float64) float64 { return 2 / math.SqrtPi * math.Exp(-x*x) }),
		"asin":  ofPure("rad", math.Asin, func(x float64) float64 { return 1 / math.Sqrt(1-x*x) }),
		"acos":  ofPure("rad", math.Acos, func(x float64) float64 { return -1 / math.Sqrt(1-x*x) }),
		"atan":  ofPure("rad", math.Atan, func(x float64) float64 { return 1 / (1 + x*x) }),
		"atan2": {"y, x", 2, 2, arctangent},
		"sqrt": ofNumber(func(t term) term {
			t = t.mapped(curve{math.Sqrt, func(x float64) float64 { return 0.5 / math.Sqrt(x) }})
			t.measure = powerMeasure(t.measure, 0.5)
			return t
		}),
		"abs": ofNumber(func(t term) term {
			return whole(t.mapped(curve{math.Abs, func(x float64) float64 { return math.Copysign(1, x) }}), t)
		}),
		"floor":   ofNumber(func(t term) term { return stripped(t, table.Integer, math.Floor) }),
		"ceil":    ofNumber(func(t term) term { return stripped(t, table.Integer, math.Ceil) }),
		"round":   {"x, decimals", 1, 2, round},
		"value":   ofNumber(func(t term) term { return stripped(t, t.typ, func(x float64) float64 { return x }) }),
		"u":       ofUncertainty(uncertainty.Value.U),
		"u_naive": ofUncertainty(uncertainty.Value.Naive),
		"dof": ofNumber(func(t term) term {
			return exact(table.Number, func(row int) float64 { return finite(t.at(row).Dof()) }, t)
		}),
		"pow": {"x, y", 2, 2, func(_ *Scope, call *syntax, args []term) (term, error) {
			return product(&syntax{text: "**", at: call.at}, args[0], args[1])
		}},
		"radians": ofAngle("deg", "rad"),
		"degrees": ofAngle("rad", "deg"),
		"to":      {`x, "unit"`, 2, 2, convert},
		"if":      {"condition, then, otherwise", 3, many, conditional},
		"missing": {"x", 1, many, func(_ *Scope, _ *syntax, args []term) (term, error) {
			return exact(table.Bool, func(row int) float64 {
				return truth(slices.ContainsFunc(args, func(t term) bool { return t.isMissing(row) }))
			}, args...), nil
		}},
		"text":    ofText(func(text string) string { return text }),
		"lower":   ofText(strings.ToLower),
		"upper":   ofText(strings.ToUpper),
		"replace": {`text, "old", "new"`, 3, 3, replace},
		"cell":    {"table.column, key == x", 1, many, nil},
	}
	maps.Copy(functions, dateFunctions())
	maps.Copy(functions, summaryFunctions())
	maps.Copy(functions, rollingFunctions())
	maps.Copy(functions, thermalFunctions())
}

// ofNumber is a function of one number.
func ofNumber(f func(term) term) function {
	return function{"x", 1, 1, func(_ *Scope, call *syntax, args []term) (term, error) {
		if err := needNumbers(call, args...); err != nil {
			return term{}, err
		}
		return f(args[0].settled()), nil
	}}
}

// ofPure is a function of a pure number or an angle, whose result has the given unit.
func ofPure(unit string, f, slope func(float64) float64) function {
	return ofNumber(func(t term) term {
		t = t.pure().mapped(curve{f, slope})
		if t.measure.unit != "" || unit == "rad" {
			t.measure = measureOf(unit)
		}
		return t
	})
}

// ofAngle converts an angle, which is in the first unit if it has none.
func ofAngle(from, to string) function {
	return function{"x", 1, 1, func(_ *Scope, call *syntax, args []term) (term, error) {
		if err := needNumbers(call, args...); err != nil {
			return term{}, err
		}
		angle := args[0].settled()
		if angle.measure.unit == "" || angle.measure.unit == "1" {
			angle.measure = measureOf(from)
		}
		return angle.in(to, call.at)
	}}
}

func ofUncertainty(f func(uncertainty.Value) float64) function {
	return ofNumber(func(t term) term {
		u := exact(table.Number, func(row int) float64 { v := t.at(row); return finite(f(v)) + 0*v.X }, t)
		u.measure = t.measure
		u.measure.difference = true
		return u
	})
}

func ofText(f func(string) string) function {
	return function{"x", 1, 1, func(_ *Scope, _ *syntax, args []term) (term, error) {
		t := from(table.Text, args...)
		t.joined, t.text = true, func(row int) string { return f(args[0].spelt(row)) }
		return t, nil
	}}
}

func replace(_ *Scope, _ *syntax, args []term) (term, error) {
	t := from(table.Text, args...)
	t.joined = true
	t.text = func(row int) string {
		text := args[0].spelt(row)
		old := args[1].spelt(row)
		if old == "" {
			return text
		}
		return clipped(strings.Replace(text, old, args[2].spelt(row), many))
	}
	return t, nil
}

// stripped returns f of the estimate of t, with no uncertainty.
func stripped(t term, typ table.Type, f func(float64) float64) term {
	bare := exact(typ, func(row int) float64 { return f(t.x(row)) }, t)
	bare.measure = t.measure
	return bare
}

// round rounds half away from zero, as on paper: 1.005 becomes 1.01.
func round(_ *Scope, call *syntax, args []term) (term, error) {
	if err := needNumbers(call, args...); err != nil {
		return term{}, err
	}
	if len(args) == 1 {
		return stripped(args[0].settled(), table.Integer, math.Round), nil
	}
	if !args[1].fixed || args[1].typ != table.Integer || !(math.Abs(args[1].x(0)) <= 15) {
		return term{}, diag.Errorf(call.args[1].at, "the decimals are a whole number up to 15").
			Hintf("write round(x, 2)")
	}
	scale := math.Pow(10, args[1].x(0))
	return stripped(args[0].settled(), table.Number, func(x float64) float64 {
		shifted, _ := strconv.ParseFloat(strconv.FormatFloat(x*scale, 'e', 14, 64), 64)
		return finite(math.Round(shifted) / scale)
	}), nil
}

func arctangent(_ *Scope, call *syntax, args []term) (term, error) {
	if err := needNumbers(call, args...); err != nil {
		return term{}, err
	}
	y, x, err := inOneUnit(args[0], args[1], call.at)
	slopes := func(y, x float64) (float64, float64) { return x / (x*x + y*y), -y / (x*x + y*y) }
	return surface{f: math.Atan2, slopes: slopes}.of(y, x, measureOf("rad")), err
}

func convert(s *Scope, call *syntax, args []term) (term, error) {
	if args[1].typ != table.Text || !args[1].fixed {
		return term{}, diag.Errorf(call.args[1].at, "the unit must be text in quotes").Hintf(`write to(x, "kW")`)
	}
	if err := needNumbers(call, args[0]); err != nil {
		return term{}, err
	}
	s.warnOfLabel(args[0], args[1].text(0), call.args[0].String())
	return args[0].in(args[1].text(0), call.at)
}

// conditional compiles if(test, then, test, then, ..., otherwise).
func conditional(s *Scope, call *syntax, args []term) (term, error) {
	if len(args) == 1 {
		return args[0], nil
	}
	if len(args)%2 == 0 || args[0].typ != table.Bool {
		return term{}, diag.Errorf(call.at,
			"if takes conditions, each followed by its result, and ends with the result for the rest").
			Hintf(`write if(x < 1, "low", x < 5, "middle", "high")`)
	}
	rest, err := conditional(s, call, args[2:])
	if err != nil {
		return rest, err
	}
	yes, no, err := s.matched(args[1], rest, call.at)
	return choice(args[0], yes, no), err
}

// extreme compiles min or max of several terms in one row. The sign is −1 for min.
func (s *Scope) extreme(call *syntax, args []term, sign float64) (term, error) {
	pick := surface{
		f: func(x, y float64) float64 { return sign * max(sign*x, sign*y) },
		slopes: func(x, y float64) (float64, float64) {
			return truth(sign*x >= sign*y), truth(sign*x < sign*y)
		},
	}
	best := args[0]
	for _, next := range args[1:] {
		a, b, err := s.matched(best, next, call.at)
		if err == nil && a.typ == table.Text {
			err = needNumbers(call, a)
		}
		if err != nil {
			return a, err
		}
		best = whole(pick.of(a, b, a.measure), a, b)
		if !a.isNumber() {
			best.typ, best.zone = a.typ, a.zone
		}
	}
	return best, nil
}
