package general

import (
	"regexp"
	"slices"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

// startingValue is a coefficient of the user's formula.
type startingValue struct {
	Value float64 `yaml:"value,short,required" doc:"Where the search starts. Give it the right size, since it also sets the coefficient's scale."`
	Unit  string  `yaml:"unit" doc:"Labels the coefficient. It converts nothing, so it must follow from the units of y and x."`
	Label string  `yaml:"label" doc:"What the report calls it."`
}

// coefficientBounds is the range that a coefficient must stay in.
type coefficientBounds struct {
	spec.Place
	Between []float64 `yaml:"between,short" doc:"The least and the most, as in [0, 100]."`
	Min     *float64  `yaml:"min" doc:"The least, in place of between."`
	Max     *float64  `yaml:"max" doc:"The most, in place of between."`
}

// Check implements spec.Checker.
func (b *coefficientBounds) Check(faults *diag.List) {
	hasEnd := b.Min != nil || b.Max != nil
	switch ends := b.ends(); {
	case hasEnd && b.Between != nil, !hasEnd && len(b.Between) != 2:
		faults.Addf(b.Span(), "bounds are either two numbers, or min and max").Hintf("write [0, 100], or {min: 0}")
	case !(ends.Min < ends.Max):
		faults.Addf(b.Span(), "the lower bound must be below the upper one").
			Hintf("to hold a coefficient, write its number in the formula")
	}
}

func (b *coefficientBounds) ends() fit.Range {
	ends := fit.Unbounded
	if len(b.Between) == 2 {
		ends = fit.Range{Min: b.Between[0], Max: b.Between[1]}
	}
	if b.Min != nil {
		ends.Min = *b.Min
	}
	if b.Max != nil {
		ends.Max = *b.Max
	}
	return ends
}

// rangeOf returns the bounds of a coefficient, which are infinite unless the recipe gives some.
func (o *regressionOptions) rangeOf(name string) fit.Range {
	bounds, _ := o.Bounds.Get(name)
	return bounds.ends()
}

// variableNames returns what the formula calls each x: its column's name, or "x" if it is the only one and the
// formula does not use that name.
func (o *regressionOptions) variableNames() []string {
	names := table.Collect(o.X, func(x definition) string { return x.Formula.Name() })
	if len(names) == 1 && !slices.Contains(o.Formula.Names(), names[0]) {
		return []string{"x"}
	}
	return names
}

// checkFormula checks the keys of model: formula against each other.
func (o *regressionOptions) checkFormula(faults *diag.List) {
	const mostCoefficients = 20
	if o.Model != "formula" {
		for _, key := range slices.DeleteFunc([]string{"formula", "start", "bounds"}, o.lacks) {
			faults.Addf(o.At(key), "%s belongs to a formula of your own", key).Hintf("add model: formula")
		}
		return
	}
	switch {
	case !o.Formula.IsSet() || len(o.Start) == 0:
		faults.Addf(o.At("model"), "this model needs a formula, and a start for each of its coefficients").
			Hintf("write, say, formula: a * x ** b and start: {a: 1, b: 1}")
	case len(o.Start) > mostCoefficients:
		faults.Addf(o.At("start"), "a formula takes at most %d coefficients", mostCoefficients).
			Hintf("write those that are known as numbers")
	case o.Formula.ReadsOtherRows():
		faults.Addf(o.Formula.Span(), "this formula depends on other rows, so it is not a curve").
			Hintf("derive that part in a table first, and add it to x")
	case o.Formula.Calls("to", "u", "u_naive", "dof", "value"):
		faults.Addf(o.Formula.Span(), "a fitted formula sees plain numbers, with no unit or uncertainty").
			Hintf("derive that part in a table first, or give the x a unit to convert it")
	default:
		o.checkVariables(faults)
		o.checkCoefficients(faults)
	}
}

func (o *regressionOptions) lacks(key string) bool { return !o.Has(key) }

// checkVariables checks that the formula uses every x, and no other column.
func (o *regressionOptions) checkVariables(faults *diag.List) {
	variables := o.variableNames()
	known := slices.Concat(variables, spec.Strings(keysOf(o.Start)))
	for _, name := range o.Formula.Columns() {
		if !slices.Contains(known, name.Value) {
			faults.Addf(name.Span, "%q is neither an x nor a coefficient", name.Value).
				Hintf("add a column to x, or a coefficient to start").Suggest(name.Value, known)
		}
	}
	for i, name := range variables {
		if !slices.Contains(o.Formula.Names(), name) {
			faults.Addf(o.X[i].Formula.Span(), "the formula does not use %s", o.X[i].Formula).
				Hintf("write each x in it by its column's name; a single x may also be called x")
		}
	}
}

var (
	plainName = regexp.MustCompile(`^\pL[\pL\d_]*$`)
	// takenName matches the other values of a regression, and the other columns of its table of fits.
	takenName = regexp.MustCompile(`^(n|equation|reason|r2_adjusted|(cv_)?(r2|rmse|mae|mape))$`)
)

func (o *regressionOptions) checkCoefficients(faults *diag.List) {
	for _, entry := range o.Start {
		name, at := entry.Key.Value, entry.Key.Span
		ends := o.rangeOf(name)
		switch {
		case !plainName.MatchString(name):
			faults.Addf(at, "%q cannot name a coefficient", name).Hintf("use a letter, then letters, digits and _")
		case takenName.MatchString(name) || slices.Contains(o.variableNames(), name):
			faults.Addf(at, "%q is already the name of an x or of a result", name).Hintf("call it %s_fit", name)
		case !slices.Contains(o.Formula.Names(), name):
			faults.Addf(at, "the formula does not use the coefficient %q", name).Hintf("remove it from start")
		case entry.Value.Value < ends.Min || entry.Value.Value > ends.Max:
			faults.Addf(at, "%s starts at %g, outside its bounds", name, entry.Value.Value).Hintf("start within them")
		}
	}
	for _, name := range keysOf(o.Bounds) {
		if _, isCoefficient := o.Start.Get(name.Value); !isCoefficient {
			faults.Addf(name.Span, "%q has bounds, but is not a coefficient", name.Value).
				Hintf("add it to start").Suggest(name.Value, spec.Strings(keysOf(o.Start)))
		}
	}
}
