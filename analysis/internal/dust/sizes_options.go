package dust

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var sizesKind = kind.Kind{
	Name: "particle-sizes", Title: "Particle sizes",
	Doc: "The size distribution of particles, from a results table of ImageJ or from greyscale images: " +
		"descriptive statistics, Krumbein phi classes, and D10, D50 and D90 by number and by volume.",
	Tables: []kind.Output{
		{Name: "statistics", Doc: "Descriptive statistics of the diameter."},
		{Name: "percentiles", Doc: "D10, D50 and D90 by number and by volume."},
		{Name: "classes", Doc: "The particles in each phi class."},
		{Name: "particles", Doc: "Each particle's diameter and phi, and its place in its image."},
		{Name: "images", Doc: "Threshold, counts and cover of each image.", When: "with `images`"},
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
	Findings: []kind.Output{
		{Name: "median", Doc: "The median diameter, with D10 and D90."},
	},
	New: func() kind.Options { return &sizesOptions{} },
}

type sizesOptions struct {
	spec.Place
	Data      spec.Ref      `yaml:"data" doc:"A table with a row for each particle."`
	Area      spec.Text     `yaml:"area" doc:"Its column of areas. If neither this nor diameter is given, a column called diameter is used, or else one called area."`
	Diameter  spec.Text     `yaml:"diameter" doc:"Its column of diameters, such as Feret."`
	Images    []imageFile   `yaml:"images" doc:"PNG or TIFF images, in place of data. Their particles are pooled."`
	Scale     spec.Quantity `yaml:"scale" unit:"um" above:"0" doc:"The width of a pixel. For a table whose column has no unit it is the length of its unit, 1 µm if absent."`
	Particles string        `yaml:"particles" enum:"bright,dark" default:"bright" doc:"How particles look against the background of the images."`
	MinPixels int           `yaml:"min_pixels" min:"1" default:"4" doc:"Smaller specks in an image are taken for noise."`
	FillHoles bool          `yaml:"fill_holes" default:"true" doc:"Whether background that a particle encloses counts as part of it."`
	ModeStep  float64       `yaml:"mode_step" unit:"um" min:"1e-6" default:"1" doc:"The step that diameters are rounded to for the mode."`
}

// Check implements spec.Checker.
func (o *sizesOptions) Check(faults *diag.List) {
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
			faults.Addf(p.Span(), "the image %s has no scale", p.Path).
				Hintf("give the width of a pixel, as in scale: 0.22 um")
		}
	}
}

// imageFile is one micrograph.
type imageFile struct {
	spec.Place
	Path       spec.Text     `yaml:"path,short,required" doc:"The file, relative to the recipe."`
	Scale      spec.Quantity `yaml:"scale" unit:"um" above:"0" doc:"The width of a pixel, if it differs from that of the other images."`
	Threshold  *int          `yaml:"threshold" min:"0" max:"65534" doc:"Pixels above this grey level are bright. If absent, Otsu's method finds it."`
	CropBottom int           `yaml:"crop_bottom" min:"0" doc:"Rows of pixels to leave out at the bottom, where a microscope prints its scale bar."`
}

// Run implements kind.Options.
func (o *sizesOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
