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

var sizesKind = kind.Kind{
	Name: "particle-sizes", Title: "Particle sizes",
	Doc: "The size distribution of particles, from a results table of ImageJ or from greyscale images: descriptive statistics, " +
		"Krumbein phi classes, and D10, D50 and D90 by number and by volume.",
	Tables: []kind.Output{
		{Name: "statistics", Doc: "Descriptive statistics of the diameter."},
		{Name: "percentiles", Doc: "D10, D50 and D90 by number and by volume."},
		{Name: "classes", Doc: "The particles in each phi class."},
		{Name: "particles", Doc: "Each particle's diameter and phi, and its place in its image."},
		{Name: "images", Doc: "Threshold, counts and cover of each image."},
	},
	Values: []kind.Output{
		{Name: "count", Doc: "The number of particles."},
		{Name: "mean", Doc: "The mean diameter."},
		{Name: "standard_error", Doc: "Of the mean."},
		{Name: "median", Doc: "The median diameter."},
		{Name: "mode", Doc: "The commonest diameter, to the nearest mode_step."},
		{Name: "sd", Doc: "The sample standard deviation."},
		{Name: "variance", Doc: "Its square."},
		{Name: "skewness", Doc: "The sample skewness."},
		{Name: "kurtosis", Doc: "The sample excess kurtosis."},
		{Name: "min", Doc: "The smallest diameter."},
		{Name: "max", Doc: "The largest diameter."},
		{Name: "range", Doc: "Their difference."},
		{Name: "sum", Doc: "The sum of the diameters."},
		{Name: "d<percent>", Doc: "d10, d50 and d90, by number."},
		{Name: "volume_d<percent>", Doc: "The same by volume, for spheres."},
	},
	Figures: []kind.Output{
		{Name: "classes", Doc: "The histogram by phi class."},
		{Name: "cumulative", Doc: "The share of particles, and of their volume, below each diameter."},
	},
	New: func() kind.Options { return &sizes{} },
}

type sizes struct {
	spec.Place
	Data      spec.Ref      `yaml:"data" doc:"A table with a row for each particle."`
	Area      spec.Text     `yaml:"area" doc:"Its column of areas. If neither this nor diameter is given, a column called diameter is used, or else one called area."`
	Diameter  spec.Text     `yaml:"diameter" doc:"Its column of diameters, such as Feret."`
	Images    []picture     `yaml:"images" doc:"PNG or TIFF images, in place of data. Their particles are pooled."`
	Scale     spec.Quantity `yaml:"scale" unit:"um" above:"0" doc:"The width of a pixel. For a table whose column has no unit it is the length of its unit, 1 µm if absent."`
	Particles string        `yaml:"particles" enum:"bright,dark" default:"bright" doc:"How particles look against the background of the images."`
	MinPixels int           `yaml:"min_pixels" min:"1" default:"4" doc:"Smaller specks in an image are taken for noise."`
	FillHoles bool          `yaml:"fill_holes" default:"true" doc:"Whether background that a particle encloses counts as part of it."`
	ModeStep  float64       `yaml:"mode_step" unit:"um" min:"1e-6" default:"1" doc:"The step that diameters are rounded to for the mode."`
}

func (o *sizes) Check(faults *diag.List) {
	const mostImages = 200
	switch {
	case o.Has("data") == (len(o.Images) > 0):
		faults.Addf(o.Span(), "particle sizes come from a table or from images").Hintf("give one of data and images")
	case o.Has("area") && o.Has("diameter"):
		faults.Addf(o.At("diameter"), "there is a column of areas and one of diameters").Hintf("keep one")
	case len(o.Images) > mostImages:
		faults.Addf(o.At("images"), "there are %d images", len(o.Images)).Hintf("give at most %d", mostImages)
	}
	for _, p := range o.Images {
		if !p.Scale.IsSet() && !o.Scale.IsSet() {
			faults.Addf(p.Span(), "the image %s has no scale", p.Path).Hintf("give the width of a pixel, as in scale: 0.22 um")
		}
	}
}

const mostParticles = 1_000_000

// population is the particles that were measured.
type population struct {
	table     *table.Table // a row for each, with the columns that identify it
	diameters []float64    // µm
	scale     value        // 1, with the relative uncertainty that all lengths share
	images    *table.Table // nil if they come from a table
}

func (o *sizes) Run(env *kind.Env) error {
	scale, err := env.Quantity(o.Scale, "scale of the particle sizes")
	if err != nil {
		return err
	}
	measure := o.fromTable
	if len(o.Images) > 0 {
		measure = o.fromImages
	}
	p, err := measure(env, scale)
	if err != nil {
		return err
	}
	return o.describe(env, p)
}

func (o *sizes) fromTable(env *kind.Env, scale value) (population, error) {
	t, err := env.Table(o.Data)
	if err != nil {
		return population{}, err
	}
	c, isArea, err := o.sizeColumn(t)
	if err != nil {
		return population{}, err
	}
	if scale.IsMissing() {
		scale = uncertainty.Exact(1)
	}
	measured := t.Len() - summaryRows(t)
	env.Filtered("ImageJ's rows of summary", t.Len()-measured, measured)
	rows := t.Rows(func(row int) bool { return row < measured && !c.IsMissing(row) && c.Numbers[row] > 0 })
	env.Filtered("no size", measured-len(rows), len(rows))
	if len(rows) == 0 || len(rows) > mostParticles {
		return population{}, diag.Errorf(o.Data.Span, "%q has %d particles with a size", t.Name, len(rows)).Hintf("give from 1 to %d", mostParticles)
	}
	p := population{scale: scale.Scale(1 / scale.X), table: table.From("", "", rows,
		table.IntegerOf(particleMeta, func(row int) int { return row + 1 }).Key())}
	p.diameters = table.Collect(rows, func(row int) float64 {
		if isArea {
			return scale.X * particle.CircleDiameter(c.Numbers[row])
		}
		return scale.X * c.Numbers[row]
	})
	total := c.Sum(rows, nil)
	shared := total.Scale(1 / total.X)
	if isArea {
		shared = shared.Sqrt()
		env.Methodf(`A particle's diameter is that of the circle with its area $A$ (column %s), $D = 2\sqrt{A/\pi}$.`, c.Name)
	} else {
		env.Methodf("Diameters $D$ were read from the column %s.", c.Name)
	}
	p.scale = p.scale.Mul(shared.Linearized())
	if t.Column(c.Name).Unit == "" && !o.Scale.IsSet() {
		env.Methodf("The column states no unit, so lengths were taken to be in µm.")
	}
	return p, nil
}

// sizeColumn returns the column of areas in µm², or of diameters in µm.
func (o *sizes) sizeColumn(t *table.Table) (c *table.Column, isArea bool, err error) {
	called := func(name string) spec.Text {
		if i := slices.IndexFunc(t.Names(), func(n string) bool { return strings.EqualFold(n, name) }); i >= 0 {
			return spec.Text{Value: t.Columns[i].Name, Span: o.Data.Span}
		}
		return spec.Text{}
	}
	name := cmp.Or(o.Diameter, called("diameter"))
	unit := "um"
	isArea = o.Has("area") || name.Value == ""
	if isArea {
		name = cmp.Or(o.Area, called("area"))
		unit = "um2"
	}
	if name.Value == "" {
		return nil, false, diag.Errorf(o.Data.Span, "%q has no column called area or diameter", t.Name).
			Hintf("name one of %s under area or diameter", strings.Join(t.Names(), ", "))
	}
	c, err = t.NeedAmounts(name.Value, unit, name.Span)
	if err == nil && o.Scale.IsSet() && t.Column(name.Value).Unit != "" {
		err = diag.Errorf(o.Scale.Span, "the column %s has a unit already, so a scale would be applied twice", name.Value).Hintf("remove the scale, or the unit")
	}
	return c, isArea, err
}

// summaryRows counts the rows that ImageJ's Summarize command appends to a results table.
func summaryRows(t *table.Table) int {
	labels := []string{"Mean", "SD", "Min", "Max"}
	if rows := t.Rows(nil); len(rows) > len(labels) {
		for _, c := range t.Columns {
			if slices.Equal(table.Collect(rows[len(rows)-len(labels):], c.Text), labels) {
				return len(labels)
			}
		}
	}
	return 0
}
