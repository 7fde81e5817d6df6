package sky_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pvreport/internal/studytest"
)

const summed = `
uncertainty: {instruments: {p: {systematic: 2 %}}}
datasets:
  d: {path: a.csv, columns: {ghi: {instrument: p}}}
analyses:
  s: {kind: irradiance, data: d}`

// triangles returns hours from 30 January, whose days each hold 6 kWh/m², with an offset at night.
func triangles(days int, isLost func(hour int) bool) studytest.Files {
	text := "time,ghi\n"
	for hour := range 24 * days {
		ghi := max(-2, 1000-math.Abs(float64(hour%24)-12)*1000/6)
		if !isLost(hour) {
			text += fmt.Sprintf("%s,%g\n", time.Date(2023, 1, 30, hour, 0, 0, 0, time.UTC).Format(time.DateTime), ghi)
		}
	}
	return studytest.Files{"a.csv": text}
}

func TestIrradiationByPeriod(t *testing.T) {
	r := studytest.Run(t, summed, triangles(5, func(int) bool { return false }))
	total := r.Value("s.horizontal_irradiation").Live()
	studytest.Near(t, "total", total.X, 30, 1e-9)
	studytest.Near(t, "u", total.U(), 0.6, 1e-9)
	studytest.Near(t, "January", r.Number("s.monthly", "horizontal_irradiation", "month", "2023-01"), 12, 1e-9)
	studytest.Near(t, "its share", r.Number("s.monthly", "daylight_measured", "month", "2023-01"), 200.0/31, 1e-9)
	studytest.Near(t, "a day", r.Value("s.daily_mean").Live().X, 6, 1e-9)
}

func TestLostDaylightIsSaidAndLostNightsAreNot(t *testing.T) {
	r := studytest.Run(t, summed, triangles(5, func(hour int) bool { return hour/24 == 2 || hour%24 < 4 }))
	studytest.Near(t, "total", r.Value("s.horizontal_irradiation").Live().X, 24, 1e-9)
	studytest.Near(t, "a day", r.Value("s.daily_mean").Live().X, 6, 1e-9)
	if said := r.Statements("s"); !strings.Contains(said, "80.0") {
		t.Errorf("four days of five are not said: %s", said)
	}
}

func TestMonthlyTotals(t *testing.T) {
	r := studytest.Run(t, "datasets: {d: a.csv}\nanalyses: {s: {kind: irradiance, data: d}}",
		studytest.Files{"a.csv": "time,irradiation\n2023-01,60\n2023-02,80\n2023-03,120\n"})
	studytest.Near(t, "total", r.Value("s.irradiation").Live().X, 260, 1e-9)
}
