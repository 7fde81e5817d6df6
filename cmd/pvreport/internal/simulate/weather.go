package simulate

import (
	"math"
	"math/rand/v2"

	"pvreport/internal/core/solar"
	"pvreport/internal/core/thermal"
)

const latitude, longitude = -30.160, 24.137

var plane = solar.Plane{Tilt: 30, Azimuth: 0, Albedo: 0.2}

// conditions are the weather of one minute.
type conditions struct {
	minute        int
	sky           solar.Sky
	poa           float64
	measured      float64 // what the pyranometer makes of poa
	effective     float64 // the light that reaches the cells of a clean module
	air, back     float64 // temperatures
	wind, bearing float64
}

// The independent streams of a day's smooth noise.
const (
	cloudNoise = iota
	spectrumNoise
	windNoise
	bearingNoise
	sensorNoise
)

// smooth returns noise between −1 and 1 that changes over a period of minutes. It needs no earlier minute.
func (d *day) smooth(stream, minute, period int) float64 {
	knot := func(k int) float64 {
		bits := rand.NewPCG(d.key+uint64(k)*0x9e3779b97f4a7c15, uint64(stream)).Uint64()
		return float64(bits>>11)/(1<<52) - 1
	}
	k := minute / period
	t := float64(minute%period) / float64(period)
	t = t * t * (3 - 2*t) // smoothstep, so that the slope is continuous at the knots
	return (1-t)*knot(k) + t*knot(k+1)
}

// weather returns the conditions at some minutes of a day.
func (s *Station) weather(n int, minutes []int) []conditions {
	d := &s.days[n]
	season := math.Cos(2 * math.Pi * float64(s.date(n).Time().YearDay()-15) / 365.25)
	all := make([]conditions, len(minutes))
	for i, minute := range minutes {
		cycle := math.Cos(2 * math.Pi * float64(minute-15*60) / minutesPerDay)
		w := conditions{
			minute:  minute,
			air:     17 + 8*season + 7*cycle + d.warmth,
			wind:    d.wind * (1 + 0.3*cycle + 0.4*d.smooth(windNoise, minute, 40)),
			bearing: math.Mod(d.bearing+45*d.smooth(bearingNoise, minute, 90)+720, 360),
		}
		d.light(&w, solar.Position(s.instant(n, minute), latitude, longitude))
		w.measured = w.poa*s.pyranometer + 0.5*d.smooth(sensorNoise, minute, 1)
		w.back = thermal.Sandia(w.air, w.poa, w.wind, -3.56, -0.075)
		all[i] = w
	}
	return all
}

// light fills in the irradiance. What the cells get differs from what the pyranometer sees by the reflection
// from the glass, and by noise that all modules share, which stands for the spectrum and for cloud edges.
func (d *day) light(w *conditions, sun solar.Sun) {
	ghi := solar.Haurwitz(sun)
	mismatch := 0.005
	if d.cloudy {
		ghi *= min(0.62+0.45*d.smooth(cloudNoise, w.minute, 11), 1)
		mismatch = 0.04
	}
	w.sky = solar.Erbs(ghi, sun)
	poa := solar.HayDavies(w.sky, sun, plane)
	w.poa = poa.Total()
	transmitted := ashraeModifier(plane.CosIncidence(sun))*poa.Beam + 0.95*(poa.Diffuse+poa.Ground)
	w.effective = transmitted * (1 + mismatch*d.smooth(spectrumNoise, w.minute, 15))
}

// ashraeModifier returns the share of a beam that passes glass, against that at normal incidence:
// 1 − b₀·(1/cos θ − 1), with b₀ = 0.05 (the ASHRAE model, after Souka and Safwat 1966).
func ashraeModifier(cosIncidence float64) float64 {
	return max(1-0.05*(1/max(cosIncidence, 0.01)-1), 0)
}

// rainBy returns the rain that the gauge has counted before a minute, in tips of 0.2 mm.
func (d *day) rainBy(minute int) float64 {
	share := min(max(float64(minute-d.rainStarts)/rainMinutes, 0), 1)
	return 0.2 * math.Floor(d.rain/0.2*share+1e-9)
}
