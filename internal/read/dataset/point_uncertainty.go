package dataset

import (
	"context"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study/spec"
)

// SweepForm says how a dataset holds its sweeps.
type SweepForm struct {
	Wide bool // each row holds a sweep, so Table has no voltage or current
	// OwnUncertainty is set if each point has an uncertainty of its own, which Table gives and Sweeps does not.
	OwnUncertainty bool
}

// SweepForm reads the files' headers, if that has not been done.
func (d *Dataset) SweepForm(ctx context.Context) (form SweepForm, err error) {
	p, err := d.prepare(ctx)
	if err != nil {
		return form, err
	}
	for _, name := range []string{"voltage", "current"} {
		if c := p.byName[name]; c != nil && !p.wide {
			form.OwnUncertainty = form.OwnUncertainty || c.u != nil || c.step != nil
		}
	}
	form.Wide = p.wide
	return form, nil
}

// PointUncertainty returns the uncertainty that the options of "voltage" or "current" give to one reading of it
// from each sweep, such as Isc. Readings of different names have independent noise. Call it after Sweeps.
func (d *Dataset) PointUncertainty(of string, readings, modules *table.Column) (uncertainty.Series, error) {
	o, _ := d.Options.Columns.Get(of)
	c := column{Meta: standards[of], options: o, from: []spec.Text{{Value: of}}}
	if own := d.plan.byName[of]; own != nil {
		c = *own
	}
	c.Name = readings.Name
	if o.Rounding.Printed {
		return uncertainty.Series{}, diag.Errorf(o.At("rounded_to"), "the last digits of points that share a row are not kept").Hintf("give the step, such as 0.001")
	}
	measured, err := d.measure(&c, readings, aids{}, modules, nil)
	if err != nil {
		return uncertainty.Series{}, err
	}
	return measured.Series(), nil
}
