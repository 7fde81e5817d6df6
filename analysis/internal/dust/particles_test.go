package dust_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

var near = studytest.Near

const sieved = `
datasets:
  d: {path: d.csv, columns: {mass: {unit: g, rounded_to: 0.1}}}
analyses:
  s: {kind: sieve, data: d, area: 0.5 m2}
`

func fractions(rows string) studytest.Files {
	return studytest.Files{"d.csv": "min_diameter,max_diameter,mass\n" + rows}
}

func TestSieve(t *testing.T) {
	r := studytest.Run(t, sieved, fractions(",20,3\n80,,3\n20,80,4\n"))
	near(t, "share", r.Number("s.fractions", "share", "min_diameter", "20"), 40, 1e-12)
	near(t, "passing", r.Number("s.fractions", "passing", "min_diameter", "80"), 70, 1e-12)
	near(t, "per area", r.Number("s.fractions", "mass_per_area", "min_diameter", "20"), 8, 1e-12)
	near(t, "D50", r.Value("s.d50").X, 40, 1e-9)
	near(t, "its uncertainty, mostly the step between sieves", r.Value("s.d50").U, 60/math.Sqrt(12), 0.01)
	c, row := r.Cell("s.fractions", "share", "min_diameter", "20")
	near(t, "u of share", c.Estimates[row].U, 0.1/math.Sqrt(12)*math.Sqrt(6*6+4*4+4*4), 1e-9)
	if d := r.Value("s.d90"); !math.IsNaN(d.X) || d.Note == "" {
		t.Errorf("D90 lies above the top sieve, but is %v with the note %q", d.X, d.Note.String())
	}
	for rows, want := range map[string]string{
		",20,3\n30,,1\n": "do not meet", ",20,-3\n20,,1\n": "negative", ",20,0\n20,,0\n": "no mass",
		",20,\n20,,1\n": "no mass", "30,20,1\n": "smaller diameter",
	} {
		studytest.Refused(t, want, sieved, fractions(rows))
	}
}

func TestDustMass(t *testing.T) {
	const recipe = `
datasets:
  d: {rows: [{glass: a, mass: 1.2, area: 0.5}, {glass: b, mass: 3.6, area: 1}]}
analyses:
  m: {kind: dust-mass, data: d, by: glass, exposure: 1 yr}
`
	r := studytest.Run(t, recipe)
	near(t, "monthly", r.Number("m.samples", "monthly_mass", "glass", "b"), 0.3, 1e-12)
	near(t, "total", r.Value("m.total").X, 4.8, 1e-12)
	near(t, "mean", r.Value("m.mass_per_area").X, 3, 1e-12)
	near(t, "its scatter", r.Value("m.mass_per_area").U, 0.6, 1e-12)
	near(t, "rate", r.Value("m.deposition_rate").X, 3000/365.25, 1e-12)
	studytest.Refused(t, "area of a sample is zero", strings.Replace(recipe, "0.5", "0", 1))
}

func TestOptics(t *testing.T) {
	r := studytest.Run(t, `
analyses:
  o: {kind: dust-optics, diameters: {fine: 10 ± 0.5 um, coarse: 0.1 mm}, extinction: 2, count: 100000}
  mie: {kind: dust-optics, diameters: {drop: 1.05}, wavelength: 632.8 nm, refractive_index: 1.55, absorption_index: 0}
`)
	near(t, "attenuation", r.Value("o.attenuation.fine").X, 5*math.Pi, 1e-9)
	near(t, "its uncertainty", r.Value("o.attenuation.fine").U, 0.5*math.Pi, 1e-9)
	near(t, "limit", r.Value("o.linear_limit.fine").X, 1e6/math.Pi, 1e-6)
	if v := r.Value("o.attenuation.coarse"); !math.IsNaN(v.X) || v.Note == "" {
		t.Errorf("past the linear range the attenuation is %v, with the note %q", v.X, v.Note.String())
	}
	// The worked example of Bohren and Huffman's appendix A.
	near(t, "size parameter", r.Number("mie.particles", "size_parameter"), 5.213, 5e-4)
	near(t, "extinction", r.Number("mie.particles", "extinction"), 3.10543, 1e-5)
	studytest.Refused(t, "at least", "analyses: {o: {kind: dust-optics, diameters: {a: 0}}}")
}

func TestComposition(t *testing.T) {
	const recipe = `
datasets: {wide: wide.csv, long: long.csv}
analyses:
  w: {kind: composition, data: wide, elements: [C, O, Si, Fe]}
  l: {kind: composition, data: long, exclude: C}
`
	files := studytest.Files{
		"wide.csv": "C,O,Si,Fe\n50,39,10,1\n60,40,,\n",
		"long.csv": "sample,element,share\na,C,50\na,O,39\na,Si,10\na,Fe,1\nb,C,60\nb,O,40\n",
	}
	r := studytest.Run(t, recipe, files)
	near(t, "silicon", r.Value("w.share.Si").X, 5, 1e-12)
	near(t, "its scatter", r.Value("w.share.Si").U, 5, 1e-12)
	near(t, "others", r.Number("w.elements", "share", "element", "others"), 0.5, 1e-12)
	near(t, "oxygen without carbon", r.Value("l.share.O").X, 89, 1e-12)
	near(t, "iron, now at the cut-off", r.Value("l.share.Fe").X, 1, 1e-12)
	files["wide.csv"] = "C,O,Si,Fe\n50,39,100,1\n"
	studytest.Refused(t, "add up to 190", recipe, files)
}

func TestMassWithNoAreaSaysSo(t *testing.T) {
	a := studytest.Run(t, "datasets: {d: d.csv}\nanalyses: {m: {kind: dust-mass, data: d}}",
		studytest.Files{"d.csv": "mass,area\n1,\n2,\n"}).Analysis("m")
	if len(a.Findings) != 1 || len(a.Warnings) != 1 || a.Figures[0].Y.Unit != "g" {
		t.Errorf("findings %v, warnings %q, a figure in %s", a.Findings, phrase.Strings(a.Warnings),
			a.Figures[0].Y.Unit)
	}
}

func TestAPercentileOnASieve(t *testing.T) {
	r := studytest.Run(t, sieved, fractions("75,,0.7\n63,75,0.2\n,63,0.1\n")) // in binary these do not add up to 1
	near(t, "D10", r.Value("s.d10").X, 63, 0)
}
