package dust_test

import (
	"strings"
	"testing"

	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

func TestFindings(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  particles: {rows: [{area: 20}, {area: 0}, {area: 90}]}
  weighed: d.csv
  fractions: fractions.csv
  points: {rows: [{element: O, share: 40}, {element: Si, share: 60}]}
analyses:
  sizes: {kind: particle-sizes, data: particles}
  mass: {kind: dust-mass, data: weighed}
  sieve: {kind: sieve, data: fractions, by: roof}
  counted: {kind: dust-optics, diameters: {fine: 10, coarse: 100}, extinction: 2, count: 100000}
  uncounted: {kind: dust-optics, diameters: {fine: 10}}
  atoms: {kind: composition, data: points, basis: atoms}
  none: {kind: composition, data: points, cut_off: 70}
`, studytest.Files{
		"d.csv":         "mass,area\n1,2\n2,\n,1\n",
		"fractions.csv": "roof,min_diameter,max_diameter,mass\nflat,,20,1\nflat,20,80,3\n,,20,3\n,20,,1\n",
	})
	for name, want := range map[string]struct {
		verdict  result.Verdict
		quantity string
		used, of int
	}{
		"sizes.median":                {result.Estimated, "median", 2, 3},
		"mass.total":                  {result.Estimated, "total", 2, 3},
		"mass.mass_per_area":          {result.Estimated, "mass_per_area", 1, 3},
		"sieve.median.flat":           {result.Estimated, "d50.flat", 0, 0},
		"sieve.median.":               {result.NoData, "d50.", 0, 0},
		"counted.linear_range.fine":   {result.Met, "attenuation.fine", 0, 0},
		"counted.linear_range.coarse": {result.Missed, "linear_limit.coarse", 0, 0},
		"uncounted.linear_range.fine": {result.Estimated, "linear_limit.fine", 0, 0},
		"atoms.main_element":          {result.Estimated, "share.Si", 1, 1},
	} {
		f := r.Finding(name)
		if f.Verdict != want.verdict || f.Quantity != want.quantity || f.Used != want.used || f.Of != want.of {
			t.Errorf("%s is %s about %s on %d of %d, want %v", name, f.Verdict, f.Quantity, f.Used, f.Of, want)
		}
	}
	if got := r.Statements("atoms"); !strings.Contains(got, "is Si, with {{ atoms.share.Si }} of the atoms") {
		t.Errorf("the composition is told as %q", got)
	}
	if got := r.Statements("none"); got != "" {
		t.Errorf("with no element at the cut-off there is the finding %q", got)
	}
}
