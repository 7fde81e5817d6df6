package guide

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/engine"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result/kind"
	"pvreport/internal/studytest"
)

const recipe = `
datasets: {lab: {path: lab.csv, columns: {p: {unit: kW}}}}
analyses: {aged: {kind: loss, data: lab, power: p, rated: 200 W}}
`

var files = studytest.Files{"lab.csv": "module,p\nA,0.190\nB,\nC,0.188\nD,0.186\n"}

func init() { studytest.Kinds = kind.List{lossKind} }

// The losses are 5, 6 and 7 %, whose mean has u = 1/√3.
func TestLoss(t *testing.T) {
	r := studytest.Run(t, recipe, files)
	studytest.Near(t, "loss", r.Number("aged.modules", "loss", "module", "D"), 7, 1e-9)
	studytest.Near(t, "u", r.Value("aged.mean").U, 1/math.Sqrt(3), 1e-9)
	if f := r.Finding("aged.loss"); f.Code() != "detected-positive" || f.Used != 3 || f.Of != 4 {
		t.Errorf("the finding is %+v", f)
	}
	if bars := r.Analysis("aged").Figures[0]; len(bars.Series[0].Y) != 3 || bars.X.Categories[1].String() != "C" {
		t.Errorf("the figure is %+v", bars)
	}
}

func TestCheckFindsAWrongColumn(t *testing.T) {
	r, err := studytest.Load(studytest.Write(t, strings.Replace(recipe, "power: p", "power: pp", 1), files))
	studytest.Must(t, err)
	err = engine.New(r, inputs.New(r.Store)).Check(t.Context())
	if err == nil || !strings.Contains(err.Error(), `has no column "pp"`) {
		t.Errorf("got %v", err)
	}
}
