package sunlight_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
	"pvreport/internal/studytest"
)

// year returns the sun's path through 2001 in the Karoo, at the middle of each step.
func year(step float64) sunlight.Path {
	start := float64(time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC).Unix())
	instants := make([]float64, int(365*86400/step))
	for i := range instants {
		instants[i] = start + (float64(i)+0.5)*step
	}
	return sunlight.Follow(instants, -30.16, 24.14, 1200)
}

// weather is a simulated year of hours whose days have all, 0.8 and 0.3 of the clear sky's light in turn.
func weather(path sunlight.Path) []float64 {
	ghi := path.ClearLight(3.5, nil)
	for hour := range ghi {
		ghi[hour] *= []float64{1, 0.8, 0.3}[hour/24%3]
	}
	return ghi
}

func kWh(light []solar.POA) float64 { return floats.Sum(table.Collect(light, solar.POA.Total)) / 1000 }

// The expected sums, in kWh/m², are pvlib's for the same simulated year.
func TestAgainstPvlib(t *testing.T) {
	path := year(3600)
	clearSky := path.ClearSky(3.5)
	studytest.Near(t, "clear ghi", floats.Sum(path.ClearLight(3.5, nil))/1000, 2360.06, 1)
	studytest.Near(t, "clear dni", floats.Sum(table.Collect(clearSky, func(s solar.Sky) float64 { return s.DNI }))/1000,
		3139.77, 2)
	mounts := []sunlight.Mount{
		{Plane: solar.Plane{Tilt: 30}},
		{Plane: solar.Plane{Tilt: 90, Azimuth: 270}},
		{Tracker: &solar.Tracker{AxisAzimuth: 180, MaxAngle: 60, GroundCover: 0.35, Backtracks: true}},
	}
	for _, c := range []struct {
		split sunlight.Split
		model sunlight.Transposition
		want  [3]float64
	}{
		{sunlight.Erbs, sunlight.Isotropic, [3]float64{1736.9, 868.8, 1932.9}},
		{sunlight.Erbs, sunlight.HayDavies, [3]float64{1769.9, 854.2, 2018.0}},
		{sunlight.Erbs, sunlight.Perez, [3]float64{1796.3, 886.6, 2055.6}},
		{sunlight.DISC, sunlight.Isotropic, [3]float64{1737.5, 914.3, 1964.5}},
		{sunlight.DISC, sunlight.Perez, [3]float64{1791.7, 917.1, 2075.7}},
	} {
		skies := path.Complete(weather(path), nil, nil, c.split).Rows
		for i, mount := range mounts {
			mount.Model = c.model
			mount.Plane.Albedo = 0.2
			studytest.Near(t, string(c.split)+" "+string(c.model), kWh(path.Transpose(skies, mount)), c.want[i],
				0.003*c.want[i])
		}
	}
	skies := path.Complete(weather(path), nil, nil, sunlight.Erbs).Rows
	mount := sunlight.Mount{Model: sunlight.Perez, Plane: solar.Plane{Albedo: 0.2}}
	studytest.Near(t, "best tilt", sunlight.Peak(path.ByTilt(skies, slices.Repeat([]float64{1}, len(skies)), mount)),
		26, 0.3)
}

func TestAnyTwoComponentsGiveTheThird(t *testing.T) {
	path := year(3600)
	whole := path.ClearSky(3)
	ghi := table.Collect(whole, func(s solar.Sky) float64 { return s.GHI })
	dni := table.Collect(whole, func(s solar.Sky) float64 { return s.DNI })
	dhi := table.Collect(whole, func(s solar.Sky) float64 { return s.DHI })
	for _, given := range [][3][]float64{{nil, dni, dhi}, {ghi, nil, dhi}, {ghi, dni, nil}} {
		skies := path.Complete(given[0], given[1], given[2], sunlight.Erbs)
		for row, sky := range skies.Rows {
			missed := math.Abs(sky.GHI-ghi[row]) + math.Abs(sky.DNI-dni[row]) + math.Abs(sky.DHI-dhi[row])
			if skies.IsSplit[row] || path.Suns[row].Zenith < 87 && missed > 1e-9 {
				t.Fatalf("row %d is %+v, want %+v", row, sky, whole[row])
			}
		}
	}
}

// Every second day has broken cloud. The output is in another unit, and loses a fifth in the year.
func TestClearPeriodsAtAnyStepAndScale(t *testing.T) {
	for _, step := range []float64{60, 600, 3600} {
		random := rand.New(rand.NewPCG(1, 2))
		path := year(step)
		clearSky := path.ClearLight(3, nil)
		output := make([]float64, len(clearSky))
		isCloudy := func(row int) bool { return int(float64(row)*step/86400)%2 == 1 }
		for row, light := range clearSky {
			output[row] = 0.004 * light * (1 - 0.2*float64(row)/float64(len(output)))
			if isCloudy(row) {
				output[row] *= 0.2 + 0.7*random.Float64()
			}
		}
		var right, bright float64
		for row, isClear := range sunlight.ClearPeriods(path.Instants, output, clearSky, step, false) {
			if clearSky[row] > 300 {
				bright++
				if isClear != isCloudy(row) {
					right++
				}
			}
		}
		studytest.Near(t, "share judged rightly", right/bright, 1, 0.02)
	}
}

// The baseline is the sun's position alone.
func BenchmarkYearOfMinutes(b *testing.B) {
	ghi := year(60).ClearLight(4, nil)
	b.Run("sun", func(b *testing.B) {
		for b.Loop() {
			year(60)
		}
	})
	b.Run("sun, sky and plane", func(b *testing.B) {
		for b.Loop() {
			path := year(60)
			path.ClearSky(3)
			path.Transpose(path.Complete(ghi, nil, nil, sunlight.Erbs).Rows,
				sunlight.Mount{Model: sunlight.Perez, Plane: solar.Plane{Tilt: 30}})
		}
	})
}
