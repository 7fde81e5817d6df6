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

// rowUncertainties is what the files say of each reading's uncertainty, in the unit of the readings.
type rowUncertainties struct {
	u      *table.Column           // standard uncertainties, or nil
	step   *table.Column           // the value of each reading's last printed digit, or nil
	origin func(row int) diag.Span // for a fault in u
}

// withUncertainty returns a column with the uncertainty that its options give it:
//
//	u² = u²(stated) + u²(rounding) + u²(instrument)
//
// The first two are independent from row to row; the instrument's systematic part is shared.
// The sources are keyed by the dataset and the column, so they are the same whichever call read it.
func (d *Dataset) withUncertainty(
	c *column, cells *table.Column, own rowUncertainties, modules *table.Column,
) (*table.Column, error) {
	scope := uncertainty.NewScope("dataset").Child(d.Name).Child(c.Name)
	name := phrase.Verbatim(c.Name)
	fileUnit := d.plan.sizeOfFileUnit(c)
	var links []uncertainty.Link
	// The key fixes the source's random stream, so it must not follow the wording of its name.
	addPerRow := func(key string, source uncertainty.Source, u func(row int) float64) {
		part := scope.Child(key).Source(source).PerRow(u)
		links = append(links, uncertainty.Link{Series: uncertainty.Parts(part)})
	}

	statedU, err := statedUncertainty(c, cells.Numbers, own, fileUnit)
	if err != nil {
		return nil, err
	}
	if statedU != nil {
		stated := uncertainty.Source{Name: phrase.Fill("stated uncertainty of %s", name)}
		addPerRow("stated uncertainty of "+c.Name, stated, statedU)
	}

	roundingKey := "rounding of " + c.Name
	rounding := uncertainty.Source{
		Name:         phrase.Fill("rounding of %s", name),
		Distribution: uncertainty.Rectangular,
		Rounding:     true,
	}
	if own.step != nil {
		steps := own.step.Numbers
		addPerRow(roundingKey, rounding, func(row int) float64 { return roundingU(summary.OrZero(steps[row])) })
	} else if u := roundingU(c.options.Rounding.Step * fileUnit); u > 0 {
		rounding.U = u
		rounding.Unit = c.Unit
		addPerRow(roundingKey, rounding, func(int) float64 { return u })
	}

	if c.options.Has("instrument") {
		readings := study.Readings{Name: d.Name + "." + c.Name, X: cells.Numbers, Unit: c.Unit, Modules: modules}
		series, err := d.setup.Uncertainty.Measure(c.options.Instrument, readings)
		if err != nil {
			return nil, err
		}
		links = append(links, uncertainty.Link{Series: series})
	}
	return cells.WithSeries(uncertainty.Chain(links...)), nil
}

// roundingU returns u = step/√12, the standard uncertainty of a number that was rounded to a step.
// Its error is rectangular, of half a step either way (JCGM 100:2008, F.2.2.1).
func roundingU(step float64) float64 { return step / math.Sqrt(12) }

// statedUncertainty returns each reading's standard uncertainty by the column's u key, or nil if it has none.
// An empty cell in a column of uncertainties counts as 0.
func statedUncertainty(c *column, x []float64, own rowUncertainties, fileUnit float64) (func(int) float64, error) {
	if own.u != nil {
		u := own.u.Numbers
		if row := slices.IndexFunc(u, func(u float64) bool { return u < 0 }); row >= 0 {
			return nil, diag.Errorf(own.origin(row), "the uncertainty in column %s is negative", c.options.U.Value).
				Hintf("remove its sign")
		}
		return func(row int) float64 { return summary.OrZero(u[row]) }, nil
	}
	if !c.options.Has("u") {
		return nil, nil
	}
	u, err := constantU(c, fileUnit)
	if err != nil {
		return nil, err
	}
	return func(row int) float64 { return u(x[row]) }, nil
}

// sizeOfFileUnit returns how much a difference of 1 in the first file is, in the column's unit.
func (p *plan) sizeOfFileUnit(c *column) float64 {
	conversion, _ := p.files[0].conversion(c, p.sampleOf(c), nil) // its fault was told with the header's
	if conversion == nil {
		return 1
	}
	return math.Abs(conversion.Scale)
}

// constantU returns the uncertainty of a reading, where the recipe states one for the whole column.
// A bare number is in the file's unit. Per cent is of the reading, unless the column is itself in per cent.
func constantU(c *column, fileUnit float64) (func(x float64) float64, error) {
	stated := c.options.U
	amount, err := spec.ParseAmount(stated.Value)
	if err != nil || amount.X < 0 {
		return nil, diag.Errorf(stated.Span, "%q is neither a column nor an uncertainty", stated.Value).
			Hintf("name a column, or write 0.1 or 2 %%")
	}
	if amount.Unit == "%" && c.Unit != "%" {
		return func(x float64) float64 { return math.Abs(x) * amount.X / 100 }, nil
	}
	scale := fileUnit
	if amount.Unit != "" {
		conversion, err := unit.Between(amount.Unit, cmp.Or(c.Unit, amount.Unit))
		if err != nil {
			return nil, diag.Errorf(stated.Span, "%v", err).
				Hintf("give the uncertainty in the column's unit, or in per cent")
		}
		scale = conversion.Scale
	}
	return func(float64) float64 { return amount.X * scale }, nil
}

// PointUncertainty returns the uncertainty that the options of "voltage" or "current" give to one reading of it
// from each sweep, such as Isc. Readings of different names have independent noise. Call it after Sweeps.
func (d *Dataset) PointUncertainty(of string, readings, modules *table.Column) (uncertainty.Series, error) {
	c := *d.plan.pointColumn(of)
	c.from = []spec.Text{{Value: of}}
	if c.options.Rounding.Printed {
		fault := diag.Errorf(c.options.At("rounded_to"), "the last digits of points that share a row are not kept")
		return uncertainty.Series{}, fault.Hintf("give the step, such as 0.001")
	}
	if own := d.plan.byName[of]; own != nil {
		c = *own
	}
	c.Name = readings.Name
	measured, err := d.withUncertainty(&c, readings, rowUncertainties{}, modules)
	if err != nil {
		return uncertainty.Series{}, err
	}
	return measured.Series(), nil
}
