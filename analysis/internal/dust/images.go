package dust

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/png" // registers its format
	"path"

	_ "golang.org/x/image/tiff" // registers its format

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const (
	mostBytes  = 256 << 20
	mostPixels = 50_000_000
)

type picture struct {
	spec.Place
	Path       spec.Text     `yaml:"path,short,required" doc:"The file, relative to the recipe."`
	Scale      spec.Quantity `yaml:"scale" unit:"um" above:"0" doc:"The width of a pixel, if it differs from that of the other images."`
	Threshold  *int          `yaml:"threshold" min:"0" max:"65534" doc:"Pixels above this grey level are bright. If absent, Otsu's method finds it."`
	CropBottom int           `yaml:"crop_bottom" min:"0" doc:"Rows of pixels to leave out at the bottom, where a microscope prints its scale bar."`
}

// greyImage holds grey levels as the file has them: up to 255, or up to 65535.
type greyImage struct {
	pixels []uint16
	width  int
}

func decodeGrey(data []byte) (greyImage, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return greyImage{}, err
	}
	if config.Width < 1 || config.Height < 1 || config.Width > mostPixels/config.Height {
		return greyImage{}, fmt.Errorf("it is %d by %d pixels, and the most is %d in all", config.Width, config.Height, mostPixels)
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return greyImage{}, err
	}
	shift := 8
	if m := decoded.ColorModel(); m == color.Gray16Model || m == color.RGBA64Model || m == color.NRGBA64Model {
		shift = 0
	}
	source, ok := decoded.(image.RGBA64Image)
	if !ok {
		return greyImage{}, errors.New("its pixels are of an unknown type")
	}
	bounds := source.Bounds()
	grey := greyImage{make([]uint16, 0, bounds.Dx()*bounds.Dy()), bounds.Dx()}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			c := source.RGBA64At(x, y)
			grey.pixels = append(grey.pixels, uint16((int(c.R)+int(c.G)+int(c.B))/3>>shift))
		}
	}
	return grey, nil
}

// survey is what was found in one image.
type survey struct {
	name                    string
	scale                   value
	threshold               int
	kept                    []particle.Blob
	onBorder, specks        int
	coveredPixels, inPixels int
}

// nameOf returns the name of an image's file, with its folder if another image has that name too.
func (o *sizes) nameOf(p picture) string {
	whole := inputs.Clean(p.Path.Value)
	for _, other := range o.Images {
		if name := inputs.Clean(other.Path.Value); name != whole && path.Base(name) == path.Base(whole) {
			return inputs.Public(whole)
		}
	}
	return path.Base(whole)
}

func (o *sizes) survey(env *kind.Env, p picture) (survey, error) {
	data, err := env.ReadFile(p.Path, mostBytes)
	if err != nil {
		return survey{}, err
	}
	grey, err := decodeGrey(data)
	if err != nil {
		return survey{}, diag.Errorf(p.Path.Span, "%s cannot be read as an image: %v", p.Path, err).Hintf("save it as a greyscale PNG or TIFF of 8 or 16 bits")
	}
	height := len(grey.pixels) / grey.width
	if p.CropBottom >= height {
		return survey{}, diag.Errorf(p.At("crop_bottom"), "%s is only %d pixels high", p.Path, height).Hintf("crop less")
	}
	pixels := grey.pixels[:(height-p.CropBottom)*grey.width]
	s := survey{name: o.nameOf(p), inPixels: len(pixels)}
	var varied bool
	s.threshold, varied = particle.Otsu(pixels)
	if !varied {
		return survey{}, diag.Errorf(p.Path.Span, "%s is one even grey", p.Path).Hintf("leave it out")
	}
	if p.Threshold != nil {
		s.threshold = *p.Threshold
	}
	mask := table.Collect(pixels, func(level uint16) bool { return int(level) > s.threshold == (o.Particles == "bright") })
	if o.FillHoles {
		particle.FillHoles(mask, grey.width)
	}
	for _, blob := range particle.Label(mask, grey.width) {
		s.coveredPixels += blob.Pixels
		switch {
		case blob.Pixels < o.MinPixels:
			s.specks++
		case blob.OnBorder:
			s.onBorder++
		default:
			s.kept = append(s.kept, blob)
		}
	}
	if 2*s.coveredPixels > s.inPixels {
		env.Warnf("%s particles cover more than half of %s; check the keys particles and threshold.", o.Particles, s.name)
	}
	return s, nil
}

func (o *sizes) fromImages(env *kind.Env, common value) (population, error) {
	type grain struct {
		particle.Blob
		image  string
		number int
	}
	var p population
	var surveys []survey
	var particles []grain
	var specks, onBorder int
	for _, picture := range o.Images {
		s, errSurvey := o.survey(env, picture)
		own, errScale := env.Quantity(picture.Scale, phrase.TODO("scale of "+s.name))
		if err := cmp.Or(env.Context.Err(), errSurvey, errScale); err != nil {
			return p, err
		}
		s.scale = own
		if own.IsMissing() {
			s.scale = common
		}
		if len(particles)+len(s.kept) > mostParticles {
			return p, diag.Errorf(picture.Span(), "the images hold more than %d particles", mostParticles).Hintf("raise min_pixels")
		}
		for i, blob := range s.kept {
			particles = append(particles, grain{blob, s.name, i + 1})
			p.diameters = append(p.diameters, s.scale.X*particle.CircleDiameter(float64(blob.Pixels)))
		}
		p.scale = p.scale.Add(s.scale.Scale(float64(len(s.kept)) / s.scale.X))
		surveys = append(surveys, s)
		specks += s.specks
		onBorder += s.onBorder
	}
	if len(particles) == 0 {
		return p, diag.Errorf(o.At("images"), "no whole particle was found: %d touch the border, and %d are below min_pixels", onBorder, specks).
			Hintf("check that the particles are %s, and the threshold", o.Particles)
	}
	env.Filtered(phrase.TODO(fmt.Sprintf("fewer than %d pixels", o.MinPixels)), specks, len(particles)+onBorder)
	env.Filtered("on the border of the image", onBorder, len(particles))
	p.scale = p.scale.Scale(1 / p.scale.X)
	p.table = table.From("", "", particles,
		table.TextOf(imageMeta, func(p grain) string { return p.image }).Key(),
		table.IntegerOf(particleMeta, func(p grain) int { return p.number }).Key(),
		table.NumberOf(table.Meta{Name: "x", Label: "Pixels from the left"}, func(p grain) float64 { return p.X }),
		table.NumberOf(table.Meta{Name: "y", Label: "Pixels from the top"}, func(p grain) float64 { return p.Y }),
		table.IntegerOf(table.Meta{Name: "pixels", Label: "Pixels"}, func(p grain) int { return p.Pixels }))
	p.images = imageTable(surveys)
	o.describeImages(env)
	return p, nil
}

var imageMeta = table.Meta{Name: "image", Label: "Image"}

func imageTable(surveys []survey) *table.Table {
	return table.From("images", "Particles found in each image", surveys,
		table.TextOf(imageMeta, func(s survey) string { return s.name }).Key(),
		table.ValueOf(table.Meta{Name: "scale", Label: "Pixel width", Unit: "um"}, func(s survey) value { return s.scale }),
		table.IntegerOf(table.Meta{Name: "threshold", Label: "Threshold"}, func(s survey) int { return s.threshold }),
		table.IntegerOf(table.Meta{Name: "count", Label: "Measured"}, func(s survey) int { return len(s.kept) }),
		table.IntegerOf(table.Meta{Name: "on_border", Label: "On the border"}, func(s survey) int { return s.onBorder }),
		table.IntegerOf(table.Meta{Name: "specks", Label: "Too small"}, func(s survey) int { return s.specks }),
		table.ValueOf(table.Meta{Name: "cover", Label: "Area covered", Unit: "%", Formula: "pixels of all particles / pixels"},
			func(s survey) value { return uncertainty.Exact(100 * float64(s.coveredPixels) / float64(s.inPixels)) }))
}

func (o *sizes) describeImages(env *kind.Env) {
	holes := "left open"
	if o.FillHoles {
		holes = "filled"
	}
	env.Methodf("Each image was parted at one grey level, and %s pixels that touch by an edge or a corner were joined into particles, with holes %s. "+
		"Particles on the border, or of fewer than %d pixels, were dropped; particles that touch count as one. "+
		`The diameter is that of the circle of equal area $A$, $D = 2\sqrt{A/\pi}$.`, o.Particles, holes, o.MinPixels)
	for _, p := range o.Images {
		if p.Threshold == nil {
			env.Follows("Otsu, N. (1979). A threshold selection method from gray-level histograms. IEEE Transactions on Systems, Man, and Cybernetics 9(1), 62–66.")
		}
	}
}
