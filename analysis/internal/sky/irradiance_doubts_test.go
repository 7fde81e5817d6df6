package sky_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

func TestDoubtfulLightIsSaidBesideTheResult(t *testing.T) {
	design := simplant.Design{First: civil.NewDate(2021, 4, 1), Days: 120, Step: 3600, Latitude: 40, Cloud: 0.3}
	log := design.Simulate(rand.New(rand.NewPCG(1, 2)))
	for _, c := range []struct {
		want, latitude string
		late           float64
		damage         func(*solar.Sky)
	}{
		{"", "40", 0, func(*solar.Sky) {}},
		{"sun-misplaced", "-40", 0, func(*solar.Sky) {}},
		{"light-off-noon", "40", 1800, func(*solar.Sky) {}},
		{"components-disagree", "40", 0, func(s *solar.Sky) { s.DNI *= 0.6 }},
		{"sun-not-tracked", "40", 0, func(s *solar.Sky) { s.DNI, s.DHI = 0.01*s.DNI, s.GHI }},
	} {
		var times, dni, dhi []float64
		for row, instant := range log.Times {
			sky := solar.Erbs(log.GHI[row], solar.Position(instant, 40, 0))
			c.damage(&sky)
			times, dni, dhi = append(times, instant+c.late), append(dni, sky.DNI), append(dhi, sky.DHI)
		}
		r := studytest.Run(t, "site: {longitude: 0, latitude: "+c.latitude+`}
datasets: {d: {path: a.csv}}
analyses: {s: {kind: irradiance, data: d, tilt: 90, azimuth: 90}}`,
			studytest.Files{"a.csv": simplant.CSV("time,ghi,dni,dhi", times, log.GHI, dni, dhi)})
		caveats := r.Finding("s.irradiation").Caveats
		isFound := slices.ContainsFunc(caveats, func(got result.Caveat) bool { return got.Code == c.want })
		if !isFound && (c.want != "" || caveats != nil) {
			t.Errorf("want the caveat %q: %s", c.want, r.Statements("s"))
		}
	}
}
