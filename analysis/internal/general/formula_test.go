package general_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

// JCGM 100, H.1: the calibration of an end gauge.
func TestEndGauge(t *testing.T) {
	r := studytest.Run(t, `
analyses:
  h1:
    kind: formula
    inputs:
      standard: {value: 50.000623 mm, expanded: 0.075 um, k: 3, dof: 18}
      repeated: {value: 215 nm, u: 5.8, dof: 24}
      random: {value: 0 nm, u: 3.9, dof: 5}
      systematic: {value: 0 nm, u: 6.7, dof: 8}
      alpha: {value: 11.5e-6 1/K, half_width: 2e-6}
      mean_theta: -0.1 ± 0.2 K
      cycle: {value: 0 K, half_width: 0.5, distribution: arcsine}
      d_alpha: {value: 0 1/K, half_width: 1e-6, dof: 50}
      d_theta: {value: 0 K, half_width: 0.05, dof: 2}
    outputs:
      l: {formula: standard + d - standard * (d_alpha * theta + alpha * d_theta), unit: nm}
      d: repeated + random + systematic
      theta: mean_theta + cycle
`)
	l := r.Value("h1.l")
	studytest.Near(t, "l", l.X, 50000838, 1e-6)
	studytest.Near(t, "u", l.U, 31.66, 0.005)
	studytest.Near(t, "dof", l.Dof, 16.75, 0.005)
}

// JCGM 100, H.2: resistance and reactance from simultaneous readings.
func TestSimultaneousReadings(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  readings: {path: h2.csv, columns: {V: {unit: V}, I: {unit: mA}}}
analyses:
  h2:
    kind: formula
    observations: readings
    outputs:
      R: {formula: V / I * cos(phi), unit: ohm}
      X: {formula: V / I * sin(phi), unit: ohm}
      Z: {formula: V / I, unit: ohm}
  later:
    kind: formula
    outputs: {zero: sqrt(h2.R ** 2 + h2.X ** 2) - h2.Z}
`, studytest.Files{"h2.csv": "V,I,phi\n5.007,19.663,1.0456\n4.994,19.639,1.0438\n5.005,19.640,1.0468\n" +
		"4.990,19.685,1.0428\n4.999,19.678,1.0433\n5.1,,1\n"})
	for name, want := range map[string][2]float64{"R": {127.732, 0.071}, "X": {219.847, 0.295}, "Z": {254.260, 0.236}} {
		v := r.Value("h2." + name)
		studytest.Near(t, name, v.X, want[0], 0.001)
		studytest.Near(t, "u of "+name, v.U, want[1], 0.001)
		studytest.Near(t, "dof of "+name, v.Dof, 4, 1e-9)
	}
	studytest.Near(t, "r(R, X)", r.Number("h2.correlations", "X", "quantity", "R"), -0.588, 0.001)
	studytest.Near(t, "u of zero", r.Value("later.zero").U, 0, 1e-12)
}

func TestStatedCorrelationsAndColumns(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  points:
    rows: [{n: 1}, {n: 3}]
analyses:
  f:
    kind: formula
    data: points
    inputs: {a: 10 ± 3 W, b: 0.02 ± 0.004 kW}
    correlations: {between: [a, b], r: 0.5}
    outputs: {total: sum(each), each: n * both, both: a + b, never: ln(-1)}
`)
	u := math.Sqrt(9 + 16 + 2*0.5*3*4)
	studytest.Near(t, "u of a + b", r.Value("f.both").U, u, 1e-12)
	studytest.Near(t, "u of the total", r.Value("f.total").U, 4*u, 1e-12)
	studytest.Near(t, "a row", r.Number("f", "each", "n", "3"), 90, 1e-12)
	studytest.Near(t, "r(total, both)", r.Number("f.correlations", "both", "quantity", "total"), 1, 1e-12)
	if never := r.Value("f.never"); !math.IsNaN(never.X) || never.Note == "" {
		t.Errorf("ln(-1) = %v with note %q", never.X, never.Note.String())
	}
}

func TestFormulaFaults(t *testing.T) {
	for options, want := range map[string]string{
		"outputs: {a: b, b: a + 1}":                     "a → b → a",
		"outputs: {a: a + 1}":                           "a → a",
		"inputs: {area: 2}, outputs: {y: aera}":         `did you mean "area"`,
		"inputs: {a: 2 W, b: 3 V}, outputs: {y: a + b}": "W and V do not go together",
		"inputs: {a: 2}, outputs: {a: 3}":               "already an input",
		"outputs: {y: other.x}":                         `no column or value "other.x"`,
		"inputs: {a: 2, b: 1 ± 1}, correlations: {between: [a, b], r: 1}, outputs: {y: a}": "no stated uncertainty",
	} {
		studytest.Refused(t, want, "analyses:\n  f: {kind: formula, "+options+"}")
	}
}

// JCGM 101, 9.4: at the origin, the first-order uncertainty of x1² + x2² is zero.
func TestAStationaryResultIsPointedOut(t *testing.T) {
	r := studytest.Run(t, `
analyses:
  loss:
    kind: formula
    inputs: {x1: 0 ± 0.005, x2: 0 ± 0.005, gain: 2 ± 0.1}
    outputs: {y: x1^2 + x2^2, one: gain / gain, none: 0 * gain}
`)
	if w := phrase.Strings(r.Analysis("loss").Warnings); len(w) != 1 || !strings.HasPrefix(w[0], "y has no slope") {
		t.Errorf("warnings: %q", w)
	}
}

// The meter's 2 % is shared by the readings 100, 90 and 80, whose scatter gives their mean 10/√3.
func TestObservationsKeepTheirSharedErrors(t *testing.T) {
	r := studytest.Run(t, powers+`
  f:
    kind: formula
    observations: powers
    keep: module == "P10"
    inputs: {a: {value: 1, half_width: 3}, b: 2}
    outputs: {y: p * b, opposite: -p * b}
`, powerFiles)
	u := math.Hypot(1.8, 10/math.Sqrt(3))
	studytest.Near(t, "u", r.Value("f.y").U, 2*u, 1e-12)
	studytest.Near(t, "dof", r.Value("f.y").Dof, 2*math.Pow(u*math.Sqrt(3)/10, 4), 1e-9)
	studytest.Near(t, "r", r.Number("f.correlations", "y", "quantity", "opposite"), -1, 1e-12)
	evaluations := strings.Join(r.Table("f.inputs").Column("evaluation").Levels, "; ")
	if evaluations != "stated, rectangular; exact; scatter of the readings" {
		t.Errorf("the evaluations are %s", evaluations)
	}
}
