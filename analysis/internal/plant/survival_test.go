package plant_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
)

// fleetOf returns a file of lives for some makes, called A, B and so on. A negative age is a censored one.
func fleetOf(makes ...[]int) studytest.Files {
	var rows strings.Builder
	for i, ages := range makes {
		for _, age := range ages {
			fmt.Fprintf(&rows, "%c,%d,%d\n", 'A'+i, max(age, -age), min(max(age, 0), 1))
		}
	}
	return studytest.Files{"fleet.csv": "make,age,failed\n" + rows.String()}
}

// The numbers of Freireich's trial; the expected values are from SciPy.
var twoMakes = fleetOf(
	[]int{6, 6, 6, 7, 10, 13, 16, 22, 23, -6, -9, -10, -11, -17, -19, -20, -25, -32, -32, -34, -35},
	[]int{1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23})

func survivalOf(keys string) string {
	return "datasets: {fleet: fleet.csv}\nanalyses:\n  a: {kind: survival, data: fleet, " + keys + "}\n"
}

func TestSurvivalByGroup(t *testing.T) {
	r := studytest.Run(t, survivalOf("duration: age, event: failed, by: make, unit: yr")+`
  plant:
    kind: reliability
    components: {unit: {scale: a.scale.A, shape: a.shape.A}}
    blocks: {one: [unit]}
    systems: one
`, twoMakes)
	near(t, "shape", r.Value("a.shape.A").X, 1.3537345, 1e-6)
	near(t, "median", r.Value("a.median.A").X, 25.7565, 1e-3)
	near(t, "upper median", r.Value("a.median.A").Hi, 64.29, 1)
	near(t, "lower B10", r.Value("a.b10.A").Lo, 1.34, 0.03)
	near(t, "χ²", r.Value("a.chi_square").X, 16.792941, 1e-6)
	near(t, "curve", r.Number("a.curve", "survival", "make", "A", "age", "13"), 0.690196, 1e-6)
	near(t, "reliability", r.Value("plant.reliability.one").X, 0.5139, 1e-4)
	concluded(t, r, "a.difference", "detected")
	if uncertainty.Correlation(r.Value("a.shape.A").Live(), r.Value("a.scale.A").Live()) >= 0 {
		t.Error("shape and scale have lost their correlation")
	}
}

func TestSurvivalWithoutFailures(t *testing.T) {
	r := studytest.Run(t, survivalOf("duration: age, event: failed == 1, by: make"), fleetOf([]int{-1, -2}, []int{-3}))
	concluded(t, r, "a.difference", "not-tested")
	concluded(t, r, "a.life.A", "no-data")
	warned(t, r, "fewer than 3 failures", true)
}

func TestSurvivalSaysThatItExtrapolates(t *testing.T) {
	young := fleetOf([]int{1, 2, 4, -5, -5, -5, -5, -5, -5, -5})
	r := studytest.Run(t, survivalOf("duration: age, event: failed"), young)
	says(t, r, "beyond the oldest unit")
}

func TestSurvivalRefusals(t *testing.T) {
	for keys, want := range map[string]string{
		"duration: age, event: make":                  "neither a condition",
		"duration: age, event: age":                   "must be 1 or 0",
		"duration: age - 1, event: failed":            "age of zero",
		"duration: age - 2, event: failed":            "negative",
		"duration: age, event: failed, keep: age < 0": "no row",
		"duration: age, event: failed, by: age":       "at most 12",
	} {
		studytest.Refused(t, want, survivalOf(keys), twoMakes)
	}
}
