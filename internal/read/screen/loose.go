package screen

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

// LeastWarming is what any module gains over the air, in K for each kW/m², even in a strong wind. Most gain 20 to 35.
const LeastWarming = 5

// Loose returns the spells in which a module's thermometer has come loose, and its usual warming in K for each kW/m².
// The air's temperature may be nil. The usual warming is NaN if no day shows it.
//
// A day's warming is √(Σ (T − T_air)² / Σ G²), or without the air the slope of T on G, over its readings of 200 W/m²
// or more. The usual one is the 90th percentile of its running median over nine days.
// The sensor is loose where that median stays under 40 % of the usual, and under 12 K, for five days.
func Loose(module, air, light []float64, times Times) (spells []Run, usual float64) {
	const (
		fewestDays = 5
		mostLoose  = 12
	)
	days := warmings(module, air, light, times)
	smooth := runningMedian(table.Collect(days, func(d warming) float64 { return d.perSun }), fewestDays-1)
	usual = sample(slices.Sorted(slices.Values(smooth))).quantile(0.9)
	if !(usual > mostLoose) {
		return nil, usual
	}
	for _, run := range Where(len(days), func(i int) bool { return smooth[i] < min(0.4*usual, mostLoose) }) {
		if run.Len() >= fewestDays {
			spells = append(spells, Run{days[run.First].First, days[run.Last].Last})
		}
	}
	return spells, usual
}

// warming is how much the light warms a module on one day.
type warming struct {
	Run
	perSun float64 // K for each kW/m²
}

func warmings(module, air, light []float64, times Times) (days []warming) {
	calendar := times.Zone.Calendar()
	for first := 0; first < len(module); {
		date, _ := calendar.Split(times.Instants[first])
		day := times.Within(times.Instants[first], times.Zone.Instant(date+1, civil.Clock(0)))
		day.First = first
		day.Last = max(day.Last, first)
		var perSun float64
		if air != nil {
			perSun = warmingOverAir(day.of(module), day.of(air), day.of(light))
		} else {
			perSun = slopeOnLight(day.of(module), day.of(light))
		}
		if !math.IsNaN(perSun) {
			days = append(days, warming{day, perSun})
		}
		first = day.Last + 1
	}
	return days
}

const leastLightToWarm = 200 // W/m²

func warmingOverAir(module, air, light []float64) float64 {
	var rises, lights float64
	for row, g := range light {
		if rise := module[row] - air[row]; g >= leastLightToWarm && !math.IsNaN(rise) {
			rises += rise * rise
			lights += g * g
		}
	}
	return 1000 * math.Sqrt(rises/lights)
}

// slopeOnLight is NaN if the light has a standard deviation under 120 W/m², or the temperature is stuck.
func slopeOnLight(module, light []float64) float64 {
	const leastSpread = 120
	var n, sumG, sumT, sumGG, sumGT float64
	for row, g := range light {
		if t := module[row]; g >= leastLightToWarm && !math.IsNaN(t) {
			n++
			sumG += g
			sumT += t
			sumGG += g * g
			sumGT += g * t
		}
	}
	variance := sumGG/n - sumG*sumG/(n*n)
	if extent := Extent(module); n < 4 || variance < leastSpread*leastSpread || extent.Least == extent.Most {
		return math.NaN()
	}
	return 1000 * (sumGT/n - sumG*sumT/(n*n)) / variance
}
