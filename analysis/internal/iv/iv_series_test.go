package iv_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// hourlySweeps returns simulated sweeps from 29 April to 3 May 2020. On day d of these the current rises by d A an hour
// from 06:00 to noon and falls again until 18:00, which gives 28.8 V × 36·d Ah. It leaves out what skip accepts.
func hourlySweeps(skip func(day, hour int) bool) studytest.Files {
	var text strings.Builder
	text.WriteString("time,voltage,current\n")
	for hours := range 5 * 24 {
		day := hours/24 + 1
		hour := hours % 24
		if !skip(day, hour) {
			at := time.Date(2020, 4, 29, hours, 0, 0, 0, time.UTC).Format(time.RFC3339)
			text.WriteString(sweep(at, float64(day)*max(0, 6-math.Abs(float64(hour-12)))))
		}
	}
	return studytest.Files{"tracer.csv": text.String()}
}

const seriesRecipe = `
uncertainty: {instruments: {load: {systematic: 1 %%}}}
datasets: {tracer: {path: tracer.csv, time: time, columns: {current: {instrument: load}}}}
analyses: {sweeps: {kind: iv, data: tracer, %s}}
`

func TestEnergyAndItsGaps(t *testing.T) {
	const unit = 28.8 * 36 / 1000
	files := hourlySweeps(func(day, hour int) bool { return day == 4 && hour >= 10 && hour < 15 })
	r := studytest.Run(t, fmt.Sprintf(seriesRecipe, ""), files)
	studytest.Near(t, "a whole day", r.Number("sweeps.daily_energy", "energy", "date", "2020-04-30"), 2*unit, 1e-9)
	studytest.Near(t, "the broken day's completeness",
		r.Number("sweeps.daily_energy", "complete", "date", "2020-05-02"), 0, 0)
	c, row := r.Cell("sweeps.monthly_energy", "energy", "month", "2020-04")
	studytest.Near(t, "April, not filled before the record", c.Numbers[row], 3*unit, 1e-9)
	studytest.Near(t, "its u", c.Value(row).U(), 0.03*unit, 1e-6)
	c, row = r.Cell("sweeps.monthly_energy", "energy", "month", "2020-05")
	studytest.Near(t, "May, with the mean of days 3 and 5 for day 4", c.Numbers[row], 12*unit, 1e-9)
	studytest.Near(t, "its u, with s² = 2", c.Value(row).U(), math.Hypot(0.12, math.Sqrt(2*1.5))*unit, 1e-6)
	studytest.Near(t, "its degrees of freedom", c.Value(row).Dof(), square(1+0.12*0.12/3), 1e-6)
	studytest.Near(t, "dark sweeps", r.Value("sweeps.dark").X, 5*13, 0)

	r = studytest.Run(t, fmt.Sprintf(seriesRecipe, "energy: {fill: none}"), files)
	studytest.Near(t, "the record unfilled", r.Value("sweeps.energy").X, (11+4*9.0/36)*unit, 1e-9)
}

func TestIEC60891(t *testing.T) {
	// A simulated module at 800 W/m² and 45 °C should come back to its rating,
	// as far as the procedure's own error allows.
	r := simulate(t, "poa: [800, 1000], temperature: 45", `
  back: {kind: iv, data: model.points, by: [poa], module_temperature: 45, cell_temperature: {rise: 0},
         mpp: one-diode, stc: iec-60891}`)
	studytest.Near(t, "Isc", r.Number("back.curves", "isc_stc", "poa", "800"), 9.43, 0.003*9.43)
	studytest.Near(t, "Pmax", r.Number("back.curves", "pmax_stc", "poa", "800"), 8.71*31, 0.01*8.71*31)
}

// The expected figures are pvlib's.
func TestASTMOnMeasuredSweep(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(`
datasets: {tracer: {path: %q, time: timestamps, columns: {current: "{voltage}"}}}
analyses: {astm: {kind: iv, data: tracer, mpp: astm}, best: {kind: iv, data: tracer}}`,
		studytest.Shared(t, "data/iv/nist-module-iv-curves-2015-07-01.csv")))
	at := []string{"time", "2015-07-01T12:00:00Z"}
	studytest.Near(t, "Isc", r.Number("astm", "isc", at...), 8.9232, 5e-5)
	studytest.Near(t, "Voc", r.Number("astm", "voc", at...), 35.7509, 5e-5)
	studytest.Near(t, "Pmax", r.Number("astm", "pmax", at...), 229.006, 5e-4)
	studytest.Near(t, "best point", r.Number("best", "pmax", at...), 229.509, 5e-4)
}

func TestTwoDiodeOnSimulatedStation(t *testing.T) {
	r := studytest.RunPath(t, studytest.Shared(t, "acceptance/station/recipe.yaml"))
	file, err := os.Open(studytest.Shared(t, "acceptance/station/truth-pmax-P1.csv"))
	studytest.Must(t, err)
	defer file.Close()
	truth, err := csv.NewReader(file).ReadAll()
	studytest.Must(t, err)
	curves := r.Table("sweeps")
	found := map[string]float64{}
	for _, row := range curves.Rows(func(row int) bool { return curves.Column("module").Text(row) == "P1" }) {
		found[curves.Column("time").Text(row)[:16]] = curves.Column("pmax").Numbers[row]
	}
	var squares, n float64
	for _, row := range truth[1:] {
		poa, _ := strconv.ParseFloat(row[1], 64)
		if pmax, _ := strconv.ParseFloat(row[2], 64); poa > 200 {
			off := found[row[0]]/pmax - 1
			squares += off * off
			n++
		}
	}
	t.Logf("Pmax is off by %.3f %% rms", 100*math.Sqrt(squares/n))
	studytest.Near(t, "relative error of Pmax, rms", math.Sqrt(squares/n), 0, 0.001)
}

func TestSampleDependsOnNeitherOrderNorCores(t *testing.T) {
	var sweeps []string
	for minute := range 1000 {
		sweeps = append(sweeps,
			sweep(time.Unix(1.6e9+60*int64(minute), 0).UTC().Format(time.RFC3339), 1+float64(minute)/200))
	}
	sample := func(cores int) []result.Curve {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		r := studytest.Run(t, fmt.Sprintf(seriesRecipe, "mpp: spline"),
			studytest.Files{"tracer.csv": "time,voltage,current\n" + strings.Join(sweeps, "")})
		figures := r.Analysis("sweeps").Figures
		return slices.SortedFunc(slices.Values(figures[len(figures)-1].Browser.Curves),
			func(a, b result.Curve) int { return strings.Compare(a.Label.String(), b.Label.String()) })
	}
	first := sample(1)
	slices.Reverse(sweeps)
	if len(first) != 96 || !reflect.DeepEqual(first, sample(4)) {
		t.Errorf("the sample of %d sweeps changed", len(first))
	}
}

func TestDaysOfAMonth(t *testing.T) {
	// 30 April is missing, and the sweep at 09:00 on 1 May has failed, so its neighbours are two hours apart.
	files := hourlySweeps(func(day, hour int) bool { return day == 2 && hour > 2 || day == 3 && hour == 9 })
	files["tracer.csv"] += points("2020-05-01T09:00:00Z", 0, 9, 40, 0)
	for gap, incomplete := range map[int]string{119: "1,1", 120: "1,0"} {
		r := studytest.Run(t, fmt.Sprintf(seriesRecipe, fmt.Sprintf("energy: {max_gap: %d}", gap)), files)
		equal(t, "days", cells(r, "sweeps.monthly_energy", "days"), "2,3")
		equal(t, "incomplete days", cells(r, "sweeps.monthly_energy", "incomplete_days"), incomplete)
		// April's one complete day has no scatter, so s = E/√3, and the variance is s²·(1 + 1).
		const day = 28.8 * 36 / 1000
		april := cell(r, "sweeps.monthly_energy", "energy", "month", "2020-04")
		nearValue(t, "April", april, 2*day, day*math.Hypot(0.02, math.Sqrt(2.0/3)), 1e-6)
	}
}
