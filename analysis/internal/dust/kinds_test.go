package dust_test

import (
	"fmt"
	"math"
	"slices"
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

func TestTheTopOfAClosedStackPassesEverything(t *testing.T) {
	r := studytest.Run(t, sieved, fractions("0.5,20,2\n20,80,8\n,0.5,0\n"))
	near(t, "mass", r.Value("s.mass").X, 10, 0)
	near(t, "D10", r.Value("s.d10").X, math.Sqrt(0.5*20), 1e-12)
	near(t, "D90", r.Value("s.d90").X, 20*math.Pow(4, 70.0/80), 1e-12)
	near(t, "below the finest sieve", r.Number("s.fractions", "passing", "fraction", "below 0.5 µm"), 0, 0)
	near(t, "between two sieves", r.Number("s.fractions", "share", "fraction", "0.5 to 20 µm"), 20, 1e-12)
	studytest.Refused(t, "smaller diameter", sieved, fractions("20,20,1\n"))
	studytest.Refused(t, "do not meet", sieved, fractions(",20,1\n20.001,,1\n"))
}

// The simulated samples have 2, 3 and 4 g/m². Their scatter has two degrees of freedom, and the area's 5 % is shared.
func TestUncertaintyOfTheMeanMassPerArea(t *testing.T) {
	r := studytest.Run(t, "datasets: {d: d.csv}\nanalyses: {m: {kind: dust-mass, data: d, area: 0.5 m2 ± 5 %}}",
		studytest.Files{"d.csv": "mass,exposure\n1,10\n1.5,10\n,10\n2,\n"})
	scatter := 1 / math.Sqrt(3)
	u := math.Hypot(scatter, 0.15)
	near(t, "u", r.Value("m.mass_per_area").U, u, 1e-9)
	near(t, "dof by Welch and Satterthwaite", r.Value("m.mass_per_area").Dof, 2*math.Pow(u/scatter, 4), 1e-6)
	near(t, "rate of the two that have an exposure", r.Value("m.deposition_rate").X, 250, 1e-9)
	near(t, "the fourth sample", r.Number("m.samples", "mass_per_area", "sample", "4"), 4, 0)
	if filters := r.Analysis("m").Lineage.Filters; len(filters) != 1 || filters[0].Dropped != 1 {
		t.Errorf("the filters are %v", filters)
	}
}

func TestTransmittanceCurves(t *testing.T) {
	r := studytest.Run(t, `
analyses:
  o: {kind: dust-optics, diameters: {fine: 10, coarse: 20}, extinction: 2, linear_limit: 40}`)
	curves := r.Table("o.transmittance")
	counts := curves.Column("count").Numbers
	if len(counts) != 2*31 {
		t.Fatalf("%d points", len(counts))
	}
	crossSection := math.Pi / 2 * 1e-6
	near(t, "start", counts[0], 0, 0)
	near(t, "end of the linear range", counts[10], 0.4/crossSection, 1e-6)
	near(t, "end of the coarse curve", counts[61], 0.6/crossSection, 1e-6)
	near(t, "linear law", curves.Column("linear").Numbers[5], 0.8, 1e-12)
	near(t, "random overlap", curves.Column("overlapping").Numbers[30], math.Exp(-0.6), 1e-12)
	if !curves.Column("linear").IsMissing(11) {
		t.Error("the linear law goes on past its range")
	}
}

func TestTheTotalOfASample(t *testing.T) {
	const recipe = "datasets: {d: {rows: [{O: 50, Si: %d}]}}\n" +
		"analyses: {c: {kind: composition, data: d, elements: [O, Si]}}"
	for silicon, want := range map[int]string{39: `The shares of sample "1" add up to only 89 %.`, 40: "", 60: ""} {
		if got := strings.TrimSpace(studytest.Run(t, fmt.Sprintf(recipe, silicon)).Warnings("c")); got != want {
			t.Errorf("with %d %% of silicon the warnings are %q, want %q", silicon, got, want)
		}
	}
	studytest.Refused(t, "add up to 111", fmt.Sprintf(recipe, 61))
	studytest.Refused(t, "lists O twice", strings.Replace(fmt.Sprintf(recipe, 50), "[O, Si]", "[O, O]", 1))
	studytest.Refused(t, "no share above zero", strings.Replace(fmt.Sprintf(recipe, 0), "Si]", "Si], exclude: O", 1))
}

func TestScatterOfAComposition(t *testing.T) {
	r := studytest.Run(t, `
datasets: {d: {rows: [{O: 60, Si: 38, Fe: 2}, {O: 70, Si: 29, Fe: 1}, {O: 80, Si: 20, Fe: 0}]}}
analyses: {c: {kind: composition, data: d, elements: [Fe, O, Si]}}`)
	near(t, "u", r.Value("c.share.O").U, 10/math.Sqrt(3), 1e-12)
	near(t, "dof", r.Value("c.share.O").Dof, 2, 1e-9)
	near(t, "samples at the cut-off", r.Number("c.elements", "samples", "element", "Fe"), 1, 0)
	near(t, "one sample", r.Number("c.samples", "share", "sample", "2", "element", "Si"), 29, 0)
	if got := r.Table("c.elements").Column("element").Levels; !slices.Equal(got, []string{"O", "Si", "Fe"}) {
		t.Errorf("the elements rank as %q", got)
	}
}
