package published_test

import (
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

const tables = `
datasets:
  paper:
    rows:
      - {case: A, share: "12.30"}
      - {case: b, share: "12.0"}
      - {case: c, share: "12.35"}
      - {case: d, share: "15"}
      - {case: e, share: "9"}
      - {case: f, share: ""}
  ours:
    rows:
      - {name: a, x: 0.12304}
      - {name: b, x: 0.1206}
      - {name: c, x: 0.12359}
      - {name: d, x: 0.2}
    columns:
      x: {rounded_to: 0.00004}
`

func TestVerdicts(t *testing.T) {
	r := studytest.Run(t, tables+`
published:
  check:
    printed: paper
    computed: ours
    keys: {printed: case, computed: name}
    columns: {printed: share, computed: x, unit: "%", tolerance: 0.01}
    notes: {text: Another method, where: {case: d}}
  strict:
    printed: paper
    computed: ours
    where: {case: c}
    keys: {printed: case, computed: name}
    columns: {printed: share, computed: x, scale: 100}`)
	for key, want := range map[string]string{
		"A": "agrees", "b": "within rounding", "d": "differs", "e": "not computed",
	} {
		if c, row := r.Cell("published.check", "verdict", "case", key); c.Text(row) != want {
			t.Errorf("%s: %s, want %s", key, c.Text(row), want)
		}
	}
	if c, row := r.Cell("published.check", "note", "case", "d"); c.Text(row) != "Another method" {
		t.Errorf("the note is %q", c.Text(row))
	}
	if c, row := r.Cell("published.strict", "note"); !strings.Contains(c.Text(row), "cut off") {
		t.Errorf("the note is %q", c.Text(row))
	}
	studytest.Near(t, "cells", r.Value("published.cells").X, 6, 0)
}

func TestAmbiguousAndEmptyMatchesAreRefused(t *testing.T) {
	const check = tables +
		"published:\n  check: {printed: paper, computed: ours, columns: {printed: share, computed: x}"
	studytest.Refused(t, `4 rows of "ours" have the keys`, check+"}")
	studytest.Refused(t, "no printed number", check+", where: {case: f}, computed_where: {name: a}}")
	studytest.Refused(t, "no printed row matches", check+", keys: {printed: case, computed: x}}")
}

func TestTypesetNumbersAreRead(t *testing.T) {
	for printed, want := range map[string]string{
		"−1.2 × 10⁻³": "agrees", "−1.22 × 10⁻³": "differs", "-1.2e−3**": "agrees", "-0.0012 ± 0.0001": "agrees",
	} {
		r := studytest.Run(t, "analyses: {a: {kind: formula, outputs: {x: -0.00123}}}\n"+
			"published: {text: {values: [{value: a.x, printed: '"+printed+"'}]}}")
		if c, row := r.Cell("published.text", "verdict"); c.Text(row) != want {
			t.Errorf("%s: %s, want %s", printed, c.Text(row), want)
		}
	}
}

func TestAPrintedUnitIsConvertedTo(t *testing.T) {
	for _, c := range []struct{ computed, printed, want string }{
		{"1230 W", "printed: 1.2 kW", "agrees"}, {"1.2 W", "printed: 1.2 kW", "differs"},
		{"1230 W", "printed: 1.2 kW, scale: 0.001", "agrees"},
		{"12.3", "printed: 12.3 %", "agrees"}, {"0.5 %/yr", "printed: 0.5 %", "agrees"},
		{"1.5 K", "printed: 1.5 °C", "agrees"}, {"1.5 K", "printed: 1.5, unit: degC", "agrees"},
		{"298.15 K", "printed: 25.0 °C", "agrees"},
	} {
		r := studytest.Run(t, "analyses: {a: {kind: formula, inputs: {x: "+c.computed+
			"}, outputs: {y: x}}}\npublished: {text: {values: [{value: a.x, "+c.printed+"}]}}")
		if verdict, row := r.Cell("published.text", "verdict"); verdict.Text(row) != c.want {
			t.Errorf("%s against %s: %s, want %s", c.computed, c.printed, verdict.Text(row), c.want)
		}
	}
}
