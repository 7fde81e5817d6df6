package dust

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// sizeColumn is the column of a table that gives the particles' sizes.
type sizeColumn struct {
	*table.Column       // in µm² or µm, or in the unit of the scale
	isArea        bool  // and not a diameter
	hasUnit       bool  // in the data
	rows          []int // that hold a particle
}

// readTable returns the particles of a table. Scale is the length of its unit in µm, and may be missing.
func (o *sizesOptions) readTable(env *kind.Env, scale uncertainty.Value) (population, error) {
	t, err := env.Table(o.Data)
	if err != nil {
		return population{}, err
	}
	c, err := o.findSizeColumn(t)
	if err != nil {
		return population{}, err
	}
	candidates := t.Len() - imageJSummaryRows(t)
	env.Filtered("ImageJ's rows of summary", t.Len()-candidates, candidates)
	c.rows = t.Rows(func(row int) bool { return row < candidates && !c.IsMissing(row) && c.Numbers[row] > 0 })
	env.Filtered("no size", candidates-len(c.rows), len(c.rows))
	if len(c.rows) == 0 || len(c.rows) > mostParticles {
		return population{}, diag.Errorf(o.Data.Span, "%q has %d particles with a size", t.Name, len(c.rows)).
			Hintf("give from 1 to %d", mostParticles)
	}
	if scale.IsMissing() {
		scale = uncertainty.Exact(1)
	}
	return population{
		diameters:  table.Collect(c.rows, func(row int) float64 { return scale.X * c.diameter(row) }),
		scale:      relative(scale).Mul(c.relativeLength()),
		candidates: candidates,
		column:     c,
	}, nil
}

// relative returns 1, with the relative uncertainty of v.
func relative(v uncertainty.Value) uncertainty.Value { return v.Scale(1 / v.X) }

// diameter returns that of a row's particle, before any scale.
func (c *sizeColumn) diameter(row int) float64 {
	if c.isArea {
		return particle.CircleDiameter(c.Numbers[row])
	}
	return c.Numbers[row]
}

// relativeLength returns 1, with the relative uncertainty that the column gives all lengths. It is taken from the
// column's sum, in which the errors that the rows share remain and the others average out.
func (c *sizeColumn) relativeLength() uncertainty.Value {
	size := relative(c.Sum(c.rows, nil))
	if c.isArea {
		size = size.Sqrt()
	}
	return size.Linearized()
}

// findSizeColumn returns the column that the recipe names, or else one called diameter, or else one called area.
func (o *sizesOptions) findSizeColumn(t *table.Table) (*sizeColumn, error) {
	called := func(wanted string) spec.Text {
		for _, name := range t.Names() {
			if strings.EqualFold(name, wanted) {
				return spec.Text{Value: name, Span: o.Data.Span}
			}
		}
		return spec.Text{}
	}
	name := cmp.Or(o.Diameter, called("diameter"))
	unit := "um"
	isArea := o.Has("area") || name.Value == ""
	if isArea {
		name = cmp.Or(o.Area, called("area"))
		unit = "um2"
	}
	if name.Value == "" {
		return nil, diag.Errorf(o.Data.Span, "%q has no column called area or diameter", t.Name).
			Hintf("name one of %s under area or diameter", strings.Join(t.Names(), ", "))
	}
	sizes, err := t.NeedAmounts(name.Value, unit, name.Span)
	if err != nil {
		return nil, err
	}
	hasUnit := t.Column(name.Value).Unit != ""
	if hasUnit && o.Scale.IsSet() {
		const twice = "the column %s has a unit already, so a scale would be applied twice"
		return nil, diag.Errorf(o.Scale.Span, twice, name.Value).Hintf("remove the scale, or the unit")
	}
	return &sizeColumn{Column: sizes, isArea: isArea, hasUnit: hasUnit}, nil
}

// imageJSummaryRows counts the rows that ImageJ's Summarize command has appended to a results table.
func imageJSummaryRows(t *table.Table) int {
	labels := []string{"Mean", "SD", "Min", "Max"}
	if t.Len() <= len(labels) {
		return 0
	}
	lastRows := t.Rows(nil)[t.Len()-len(labels):]
	for _, c := range t.Columns {
		if slices.Equal(table.Collect(lastRows, c.Text), labels) {
			return len(labels)
		}
	}
	return 0
}
