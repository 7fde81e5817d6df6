package soiling_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// jointPlant runs the default method on a simulated plant of two years, with seasons, that loses 1 % a year.
// It is cleaned every 50 days.
func jointPlant(t *testing.T, rate float64, keys string) studytest.Results {
	t.Helper()
	random := rand.New(rand.NewPCG(3, 4))
	files := productionLog(730, "x,rain", func(day float64) string {
		clean := (1 - 0.01*day/365) * (1 + 0.03*math.Cos(day/58.13))
		index := clean * (1 - rate*math.Mod(day, 50) + 0.005*random.NormFloat64())
		return fmt.Sprintf("%g,%d", index, 8*max(0, 1-int(day)%50))
	})
	return studytest.Run(t, productionDataset+"analyses: {a: {kind: production-soiling, data: d, index: x"+keys+"}}",
		files)
}

func TestJointSoilingTakesAPlantApart(t *testing.T) {
	r := jointPlant(t, 0.001, ", recovery: perfect, rain_threshold: 5")
	studytest.Near(t, "loss", r.Value("a.loss").X, 0.1*(14*1225+435)/730, 0.15)
	studytest.Near(t, "rate", r.Value("a.rate").X, 0.1, 0.006)
	studytest.Near(t, "degradation", r.Value("a.degradation").X, -1, 0.15)
	studytest.Near(t, "season", r.Value("a.season").X, 3, 0.15)
	studytest.Near(t, "second interval", r.Number("a.intervals", "days", "first", "2021-02-20"), 50, 0)
	studytest.Near(t, "its last day", r.Number("a.daily", "soiling_ratio", "date", "2021-04-10"), 1-0.049, 0.005)
}

func TestJointSoilingFollowsTheSign(t *testing.T) {
	for rate, want := range map[float64]string{0: "shows no soiling", 0.001: "Judged from", -0.001: "index rises"} {
		r := jointPlant(t, rate, "")
		studytest.Near(t, "loss", r.Value("a.loss").X, 100*rate*24.1, 0.3)
		if f := r.Finding("a.soiling_ratio"); !strings.Contains(f.Statement.String(), want) {
			t.Errorf("a rate of %g has the finding %s", rate, f.Statement)
		}
	}
}

func TestJointSoilingOfALevelIndexIsNone(t *testing.T) {
	level := productionLog(40, "x", func(float64) string { return "1" })
	r := studytest.Run(t, productionDataset+"analyses: {a: {kind: production-soiling, data: d, index: x}}", level)
	studytest.Near(t, "loss", r.Value("a.loss").X, 0, 0.05)
}
