package soiling_test

import (
	"math"
	"testing"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

// Of twelve simulated days, every third has passing cloud, and one an even overcast that a standard deviation admits.
func TestClearDaysByTheSky(t *testing.T) {
	const first, perDay = 1622505600, 288 // 1 June 2021
	instants := make([]float64, 12*perDay)
	for i := range instants {
		instants[i] = first + 300*float64(i)
	}
	poa := sunlight.Follow(instants, 40, 0, 0).ClearLight(3.5, nil)
	clean := make([]float64, len(poa))
	soiled := make([]float64, len(poa))
	for row := range poa {
		switch day := row / perDay; {
		case day%3 == 2:
			poa[row] *= 0.7 + 0.3*math.Sin(float64(row*row))
		case day == 4:
			poa[row] *= 0.4
		}
		clean[row] = 0.009 * poa[row]
		soiled[row] = clean[row] * (1 - 0.002*float64(row/perDay))
	}
	r := studytest.Run(t, `
site: {latitude: 40, longitude: 0, tilt: 0}
datasets: {d: a.csv}
analyses:
  s: {kind: soiling, data: d, clean: a, soiled: b, quantity: isc, clear_day: {min_clear: 90 %}}`,
		studytest.Files{"a.csv": simplant.CSV("time,poa,a,b", instants, poa, clean, soiled)})
	studytest.Near(t, "days", r.Value("s.days").Live().X, 7, 0)
}
