package tracer_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/read/preamble"
	"pvreport/internal/read/tracer"
	"pvreport/internal/studytest"
)

// The curve's best point is 30 V × 7.5 A.
var curve = [][2]float64{{0, 8}, {10, 8}, {20, 7.9}, {25, 7.8}, {30, 7.5}, {33, 6}, {35, 3.5}, {37, 0}}

// points returns a line for each point, from a format that takes its voltage, its current, and half of that.
func points(format string) (text string) {
	for _, p := range curve {
		text += fmt.Sprintf(format+"%.0[3]s\n", p[0], p[1], "", p[1]/2)
	}
	return text
}

func rows(share float64) string {
	voltages, currents := "V", "I"
	for _, p := range curve {
		voltages += fmt.Sprint(",", p[0])
		currents += fmt.Sprint(",", share*p[1])
	}
	return voltages + "\n" + currents + "\n"
}

// Each file has a sweep of 225 W at 900 W/m², and may have a second of half that.
var forms = map[string]struct {
	text   string
	sweeps int
}{
	"settings above": {"Module: A\nG = 900 W/m2\n\nU [V];I [A]\n" + strings.ReplaceAll(points("%g;%g"), ".", ","),
		1},
	"names over values": {"G\tT\tFF\n900\t25\t0.7\nVoltage Current\n" + points("%g %g"), 1},
	"sections below":    {"Volts,Amps\n" + points("%g,%g") + "\n[Results]\nG,900,W/m2\nPmax,225,W\n", 1},
	"units under names": {"G:,900\nA,B\nV,A\n" + points("%g,%g"), 1},
	"side by side":      {"G,900\nV,I one,I two,I STC\n" + points("%g,%g,%[4]g,9"), 2},
	"stacked":           {"G,900\nV,I\n" + points("%g,%g") + "G,450\nV,I\n" + points("%g,%[4]g"), 2},
	"rows":              {"G,900\n" + rows(1) + "G,450\n" + rows(0.5), 2},
	"settings follow":   {rows(1) + "G,900\n" + rows(0.5) + "G,450\n", 2},
}

func TestForms(t *testing.T) {
	const recipe = `
datasets:
  d: {path: a.txt, layout: tracer, columns: {poa: G}}
analyses:
  s: {kind: iv, data: d}`
	for name, form := range forms {
		t.Run(name, func(t *testing.T) {
			curves := studytest.Run(t, recipe, studytest.Files{"a.txt": form.text}).Table("s.curves")
			if curves.Len() != form.sweeps {
				t.Fatalf("got %d sweeps, want %d", curves.Len(), form.sweeps)
			}
			studytest.Near(t, "poa", curves.Column("poa").At(0), 900, 0)
			for row := range curves.Len() {
				studytest.Near(t, "pmax", curves.Column("pmax").At(row), 225/float64(row+1), 1e-9)
			}
		})
	}
}

func TestALogIsNoCurve(t *testing.T) {
	if tracer.IsCurve([]float64{0, 30, 31, 30, 29, 0}, []float64{0.01, 2, 6, 5, 1, 0.01}) {
		t.Error("a day's voltage and current are taken for a sweep")
	}
}

func FuzzFind(f *testing.F) {
	for _, form := range forms {
		f.Add(form.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		sweeps := tracer.Find(preamble.Split([]byte(text)))
		csv, lines := tracer.Table("a", sweeps)
		if got := strings.Count(string(csv), "\n"); got != len(lines)+1 {
			t.Errorf("%d lines of text have %d origins", got, len(lines))
		}
	})
}
