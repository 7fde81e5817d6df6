package dataset

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// aids are the columns that a column's uncertainty is read from. Each may be nil.
type aids struct{ u, step *table.Column }

// measure returns a column with the uncertainty that its options give it.
// Its sources are named by the dataset and the column, so they are the same whichever call read it.
func (d *Dataset) measure(c *column, cells *table.Column, from aids, modules *table.Column, origin func(int) diag.Span) (*table.Column, error) {
	o := c.options
	scope := uncertainty.NewScope("dataset").Child(d.Name).Child(c.Name)
	x := cells.Numbers
	scale := d.plan.scale(c)
	var links []uncertainty.Link
	perRow := func(source uncertainty.Source, u func(row int) float64) {
		links = append(links, uncertainty.Link{Series: uncertainty.Parts(scope.Child(source.Name.TODOString()).Source(source).PerRow(u))})
	}
	stated := uncertainty.Source{Name: phrase.TODO("stated uncertainty of " + c.Name)}
	if from.u != nil {
		if row := slices.IndexFunc(from.u.Numbers, func(u float64) bool { return u < 0 }); row >= 0 {
			return nil, diag.Errorf(origin(row), "the uncertainty in column %s is negative", o.U.Value).Hintf("remove its sign")
		}
		perRow(stated, func(row int) float64 { return summary.OrZero(from.u.Numbers[row]) })
	} else if o.Has("u") {
		u, err := constantU(c, scale)
		if err != nil {
			return nil, err
		}
		perRow(stated, func(row int) float64 { return u(x[row]) })
	}
	rounding := uncertainty.Source{Name: phrase.TODO("rounding of " + c.Name), Distribution: uncertainty.Rectangular, Rounding: true}
	if from.step != nil {
		perRow(rounding, func(row int) float64 { return summary.OrZero(from.step.Numbers[row]) / math.Sqrt(12) })
	} else if u := o.RoundedTo * scale / math.Sqrt(12); u > 0 {
		rounding.U, rounding.Unit = u, c.Unit
		perRow(rounding, func(int) float64 { return u })
	}
	if o.Has("instrument") {
		series, err := d.setup.Uncertainty.Measure(o.Instrument, study.Readings{Name: d.Name + "." + c.Name, X: x, Unit: c.Unit, Modules: modules})
		if err != nil {
			return nil, err
		}
		links = append(links, uncertainty.Link{Series: series})
	}
	return cells.WithSeries(uncertainty.Chain(links...)), nil
}

// scale returns the size, in the column's unit, of one of the first file's.
func (p *plan) scale(c *column) float64 {
	conversion, _ := p.files[0].conversion(c, p.sampleOf(c), nil) // its fault was told with the header's
	if conversion == nil {
		return 1
	}
	return math.Abs(conversion.Scale)
}

// constantU returns the uncertainty of a reading, where the recipe states one for the whole column.
// A bare number is in the file's unit, whose size is scale.
func constantU(c *column, scale float64) (func(x float64) float64, error) {
	u := c.options.U
	amount, err := spec.ParseAmount(u.Value)
	if err != nil || amount.X < 0 {
		return nil, diag.Errorf(u.Span, "%q is neither a column nor an uncertainty", u.Value).Hintf("name a column, or write 0.1 or 2 %%")
	}
	switch {
	case amount.Unit == "%" && c.Unit != "%":
		return func(x float64) float64 { return math.Abs(x) * amount.X / 100 }, nil
	case amount.Unit != "":
		conversion, err := unit.Between(amount.Unit, cmp.Or(c.Unit, amount.Unit))
		if err != nil {
			return nil, diag.Errorf(u.Span, "%v", err).Hintf("give the uncertainty in the column's unit, or in per cent")
		}
		scale = conversion.Scale
	}
	return func(float64) float64 { return amount.X * scale }, nil
}
