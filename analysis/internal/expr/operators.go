package expr

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

var (
	plus = surface{
		func(x, y float64) float64 { return x + y },
		func(_, _ float64) (float64, float64) { return 1, 1 },
		uncertainty.Value.Add,
	}
	minus = surface{
		func(x, y float64) float64 { return x - y },
		func(_, _ float64) (float64, float64) { return 1, -1 },
		uncertainty.Value.Sub,
	}
	times = surface{
		func(x, y float64) float64 { return x * y },
		func(x, y float64) (float64, float64) { return y, x },
		uncertainty.Value.Mul,
	}
	over = surface{
		func(x, y float64) float64 { return x / y },
		func(x, y float64) (float64, float64) { return 1 / y, -x / (y * y) },
		uncertainty.Value.Div,
	}
	power = surface{
		f:      func(x, y float64) float64 { return math.Pow(x, y) + 0*x*y }, // math.Pow gives 1 for NaN to the power 0
		slopes: func(x, y float64) (float64, float64) { return y * math.Pow(x, y-1), math.Pow(x, y) * math.Log(x) },
		values: uncertainty.Value.Pow,
	}
	modulo = surface{
		f:      func(x, y float64) float64 { return x - y*math.Floor(x/y) },
		slopes: func(x, y float64) (float64, float64) { return 1, -math.Floor(x / y) },
	}
)

// orders holds, for each comparison, its outcome where the left side is less, equal and greater.
var orders = map[string][3]float64{
	"<": {1, 0, 0}, "<=": {1, 1, 0}, "==": {0, 1, 0}, "!=": {1, 0, 1}, ">=": {0, 1, 1}, ">": {0, 0, 1},
}

var textTests = map[string]func(text, part string) bool{
	"contains": strings.Contains, "startsWith": strings.HasPrefix, "endsWith": strings.HasSuffix,
}

func (s *Scope) operator(op *syntax) (term, error) {
	if op.text == "in" {
		return s.among(op)
	}
	args, err := s.compileAll(op.args)
	if err != nil {
		return term{}, err
	}
	if len(args) == 1 {
		return unary(op, args[0])
	}
	a, b := args[0], args[1]
	if _, ok := orders[op.text]; ok {
		return s.comparison(op.text, a, b, op.at)
	}
	switch op.text {
	case "and", "or":
		return logic(op, a, b)
	case "??":
		a, b, err = s.matched(a, b, op.at)
		return choice(exact(table.Bool, func(row int) float64 { return truth(!a.isMissing(row)) }, a), a, b), err
	case "+", "-":
		return s.sum(op, a, b)
	case "*", "/", "**", "%":
		s.warnIfNotAbsolute(op, a, b)
		return product(op, a, b)
	}
	test, ok := textTests[op.text]
	if !ok {
		return term{}, diag.Errorf(op.at, "formulas have no operator %s", op.text).
			Hintf("use + - * / ** %%, a comparison, and, or, not, in or contains")
	}
	return exact(table.Bool, func(row int) float64 { return truth(test(a.spelt(row), b.spelt(row))) }, a, b), nil
}

func unary(op *syntax, a term) (term, error) {
	switch {
	case op.text == "not" && a.typ != table.Bool:
		return a, diag.Errorf(op.at, "not takes a condition, and this is %s", a.describe()).
			Hintf("put the condition in brackets")
	case op.text == "not":
		return exact(table.Bool, func(row int) float64 { return 1 - a.x(row) }, a), nil
	case op.text == "+" || !a.isNumber():
		return a, needNumbers(op, a)
	}
	return whole(a.mapped(curve{func(x float64) float64 { return -x }, func(float64) float64 { return -1 }}), a), nil
}

func needNumbers(op *syntax, args ...term) error {
	for _, arg := range args {
		if !arg.isNumber() {
			if err := arg.strayText(); err != nil {
				return err
			}
			hint := "if(condition, 1, 0) makes a number of a condition, and year(date) one of a date"
			if arg.typ == table.Text {
				hint = "if this is a column of numbers, correct the cells that are not, or list them under the " +
					"dataset's missing key"
			}
			return diag.Errorf(op.at, "%s takes numbers, and is given %s", op.text, arg.describe()).Hintf("%s", hint)
		}
	}
	return nil
}

// logic has three values: a missing side leaves the outcome missing unless the other settles it.
func logic(op *syntax, a, b term) (term, error) {
	if a.typ != table.Bool || b.typ != table.Bool {
		return a, diag.Errorf(op.at, "%s joins two conditions", op.text).
			Hintf("write each in full, as in x > 1 and x < 5")
	}
	settles := truth(op.text == "or")
	return exact(table.Bool, func(row int) float64 {
		x := a.x(row)
		if x == settles {
			return x
		}
		if y := b.x(row); y == settles || math.IsNaN(y) {
			return y
		}
		return x
	}, a, b), nil
}

func (s *Scope) sum(op *syntax, a, b term) (term, error) {
	switch {
	case op.text == "+" && a.typ == table.Text && (b.typ == table.Text || a.fixed || a.joined),
		op.text == "+" && b.typ == table.Text && b.fixed && !a.isDay():
		t := from(table.Text, a, b)
		t.joined = true
		t.text = func(row int) string { return clipped(a.spelt(row) + b.spelt(row)) }
		return t, nil
	case a.isDay() || a.typ == table.Time || b.isDay() || b.typ == table.Time:
		return s.dateSum(op, a, b)
	}
	if err := needNumbers(op, a, b); err != nil {
		return a, err
	}
	a = a.settled()
	b = b.settled()
	if isOneWithPerCent(a, b) || isOneWithPerCent(b, a) {
		return a, diag.Errorf(op.at, "1 beside a number in per cent may be the whole, or one percentage point").
			Hintf(`write to(x, "1") to make a fraction of x, or to(1, "%%") for one point`)
	}
	left, right, err := inOneUnit(a, b, op.at)
	m := sumMeasure(left.measure, a, b, op.text == "-")
	return whole(map[string]surface{"+": plus, "-": minus}[op.text].of(left, right, m), left, right), err
}

func isOneWithPerCent(one, other term) bool {
	return one.fixed && one.measure.unit == "" && one.x(0) == 1 && other.measure.unit == "%" &&
		other.measure.byHand == 0
}

// clipped bounds text that formulas join, which could otherwise double at every step.
func clipped(text string) string {
	const longest = 10_000
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}

func product(op *syntax, a, b term) (term, error) {
	if err := needNumbers(op, a, b); err != nil {
		return a, err
	}
	switch op.text {
	case "*":
		return whole(times.of(a, b, productMeasure(a, b, 1)), a, b), nil
	case "/":
		return over.of(a, b, productMeasure(a, b, -1)), nil
	case "%":
		a, b, err := inOneUnit(a, b, op.at)
		return whole(modulo.of(a, b, a.measure), a, b), err
	}
	a = a.settled()
	if b.fixed {
		return power.of(a, b, powerMeasure(a.measure, b.x(0))), nil
	}
	a = a.pure()
	m := a.measure
	m.unlabelled = m.unit == ""
	return power.of(a, b.pure(), m), nil
}

// matched returns two terms of one type and unit. Text in quotes becomes a date where the other side is one.
func (s *Scope) matched(a, b term, at diag.Span) (term, term, error) {
	var err error
	switch {
	case a.blank:
		return blankLike(b), b, nil
	case b.blank:
		return a, blankLike(a), nil
	case a.isNumber() && b.isNumber():
		return inOneUnit(a, b, at)
	case a.typ == b.typ:
		return a, b, nil
	case a.typ == table.Text && a.fixed && (b.isDay() || b.typ == table.Time):
		a, err = readDate(a.text(0), b.zone, at)
	case b.typ == table.Text && b.fixed && (a.isDay() || a.typ == table.Time):
		b, err = readDate(b.text(0), a.zone, at)
	}
	if err != nil {
		return a, b, err
	}
	// Dates of different grain meet at the coarser one, so that time <= "2016-06-16" takes in that whole day.
	grains := []table.Type{table.Time, table.Date, table.Month}
	if slices.Contains(grains, a.typ) && slices.Contains(grains, b.typ) {
		grain := grains[max(slices.Index(grains, a.typ), slices.Index(grains, b.typ))]
		return s.coarsened(a, grain), s.coarsened(b, grain), nil
	}
	if err := cmp.Or(a.strayText(), b.strayText()); err != nil && (a.isNumber() || b.isNumber()) {
		return a, a, err
	}
	return a, a, diag.Errorf(at, "%s and %s do not go together", a.describe(), b.describe()).
		Hintf(`put quotes around text and dates, as in "2016-05-11", and none around numbers`)
}

func blankLike(t term) term {
	return term{
		typ: t.typ, measure: t.measure, zone: t.zone, fixed: true, x: func(int) float64 { return math.NaN() },
		text: func(int) string { return "" },
	}
}

func (s *Scope) comparison(op string, a, b term, at diag.Span) (term, error) {
	if a.blank || b.blank {
		return a, diag.Errorf(at, "nothing can be compared with nil").Hintf("write missing(x)")
	}
	a, b, err := s.matched(a, b, at)
	outcomes := orders[op]
	if a.typ == table.Text {
		compared := func(row int) float64 { return outcomes[1+strings.Compare(a.text(row), b.text(row))] }
		return exact(table.Bool, compared, a, b), err
	}
	return exact(table.Bool, func(row int) float64 {
		x := a.x(row)
		y := b.x(row)
		if math.IsNaN(x) || math.IsNaN(y) {
			return math.NaN()
		}
		return outcomes[1+cmp.Compare(x, y)]
	}, a, b), err
}

// among compiles x in [a, b, c].
func (s *Scope) among(op *syntax) (term, error) {
	if op.args[1].form != formList {
		return term{}, diag.Errorf(op.at, "in takes a list").
			Hintf(`write module in ["P1", "P3"], or a range as 1 <= x <= 5`)
	}
	args, err := s.compileAll(append([]*syntax{op.args[0]}, op.args[1].args...))
	if err != nil {
		return term{}, err
	}
	found := literal(table.Bool, 0)
	for i, item := range args[1:] {
		equal, err := s.comparison("==", args[0], item, op.args[1].args[i].at)
		if err != nil {
			return term{}, err
		}
		found, _ = logic(&syntax{text: "or"}, found, equal)
	}
	return found, nil
}
