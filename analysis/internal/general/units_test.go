package general_test

import (
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func TestRoundedConversionsAreNotMadeTwice(t *testing.T) {
	r := studytest.Run(t, `
analyses:
  a:
    kind: formula
    inputs: {age: 3600 day, speed: 10 m/s}
    outputs:
      years: {formula: age / 365.2425, unit: yr}
      months: {formula: age / 30, unit: month}
      half: {formula: age / 2, unit: h}
      fast: {formula: speed * 3.6, unit: km/h}`)
	for name, want := range map[string]float64{"years": 3600 / 365.2425, "months": 120, "half": 43200, "fast": 36} {
		studytest.Near(t, name, r.Value("a."+name).X, want, 1e-9)
	}
}

func TestEnergyFromPower(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  d:
    rows:
      - {time: 2024-01-01 10:00, power: 1000}
      - {time: 2024-01-01 10:30, power: 3000}
      - {time: 2024-01-01 11:00, power: 2000}
analyses:
  right: {kind: table, data: d, values: {energy: {formula: sum(power * duration(time)), unit: kWh}}}
  bare: {kind: table, data: d, values: {energy: {formula: sum(power) * 0.5, unit: kWh}}}
  share: {kind: table, data: d, values: {share: {formula: mean(power) / 5000, unit: "%"}}}`)
	studytest.Near(t, "energy", r.Value("right.energy").X, 3, 1e-12)
	for name, isDoubtful := range map[string]bool{"right": false, "bare": true, "share": true} {
		if strings.Contains(r.Warnings(name), "not converted") != isDoubtful {
			t.Errorf("%s is warned of: %q", name, r.Warnings(name))
		}
	}
}

func TestTwoLengthsOfTimeAreNotMergedInSilence(t *testing.T) {
	r := studytest.Run(t, `
analyses:
  a: {kind: formula, inputs: {life: 10 yr, use: 3000 h}, outputs: {rate: {formula: 1e6 / (life * use), unit: "1"}}}`)
	if !strings.Contains(r.Warnings("a"), "two lengths of time") {
		t.Errorf("the warnings are %q", r.Warnings("a"))
	}
}
