package screen

import (
	"math"

	"pvreport/internal/core/solar"
	"pvreport/internal/core/timeline"
)

// Sensor is what a working sensor on earth gives, in the unit of its standard column.
type Sensor struct {
	Possible Range
	Idle     Range // readings that it may hold for ever, such as no rain
	Resting  Range // readings that it may hold for Rest seconds, such as the irradiance of the dark
	Rest     float64
	// It is stuck at any other reading that it repeats so many times, over so many seconds.
	Repeats int
	Hold    float64
	// Fine is the coarsest rounding for which Hold is enough. A coarser sensor repeats itself for longer.
	Fine float64
}

// NightOffsets are the readings below QCRad's limit of −4 W/m² that a thermopile gives as it cools to the night sky.
// ISO 9060:2018 allows its lowest class 30 W/m².
var NightOffsets = Range{-30, math.Nextafter(-4, -5)}

var (
	radiometer = Sensor{
		Possible: Range{NightOffsets.Least, 2000}, Idle: noReading, Resting: Range{NightOffsets.Least, 20},
		Rest: 36 * hour, Repeats: 6, Hold: 2 * hour, Fine: 2,
	}
	melting = Range{-0.5, 0.5} // °C, under snow
)

// weatherSensor returns a sensor of something that changes slowly.
func weatherSensor(possible, resting Range, fine float64) Sensor {
	return Sensor{
		Possible: possible, Idle: noReading, Resting: resting, Rest: longestRest, Repeats: 12, Hold: 6 * hour,
		Fine: fine,
	}
}

var sensors = map[string]Sensor{
	"poa":                radiometer,
	"ghi":                radiometer,
	"dhi":                radiometer,
	"dni":                radiometer.withIdle(radiometer.Resting), // it is dark under cloud
	"air_temperature":    weatherSensor(Range{-90, 65}, melting, 0.25),
	"module_temperature": weatherSensor(Range{-70, 130}, melting, 0.25),
	"cell_temperature":   weatherSensor(Range{-70, 130}, melting, 0.25),
	"wind_speed":         weatherSensor(Range{-1, 115}, Range{-1, 1}, 0.1),
	"wind_direction":     weatherSensor(Range{-180, 360}, Range{-180, 360}, 360), // a vane rests anywhere in a calm
	"humidity":           weatherSensor(Range{0, 110}, Range{95, 110}, 0.25),
	"rain":               weatherSensor(Range{0, math.Inf(1)}, anyReading, math.Inf(1)).withIdle(Range{0, 0}),
}

func (s Sensor) withIdle(idle Range) Sensor {
	s.Idle = idle
	return s
}

// SensorOf returns the sensor behind a standard column of weather, if that column is screened.
func SensorOf(column string) (Sensor, bool) {
	sensor, known := sensors[column]
	return sensor, known
}

// IsRadiometer reports whether a standard column holds an irradiance.
func IsRadiometer(column string) bool { return sensors[column].Possible == radiometer.Possible }

// OutputSensor returns the meter of an output that reaches a High. To give nothing is no fault of the meter.
func OutputSensor(high float64) Sensor {
	return Sensor{
		Possible: anyReading, Idle: Range{math.Inf(-1), 0.02 * high}, Resting: noReading,
		Repeats: radiometer.Repeats, Hold: radiometer.Hold, Fine: 0.002 * high,
	}
}

// Outside returns the rows whose readings lie outside a range. A blank is not among them.
func Outside(readings []float64, possible Range) (runs []Run) {
	for row, x := range readings {
		if x < possible.Least || x > possible.Most {
			runs = extend(runs, row)
		}
	}
	return runs
}

// Inside returns the rows whose readings lie in a range.
func Inside(readings []float64, r Range) (runs []Run) {
	for row, x := range readings {
		if r.Contains(x) {
			runs = extend(runs, row)
		}
	}
	return runs
}

// BeyondTheSun returns the irradiances that the sun's height rules out, by the physically possible limits of QCRad
// (Long and Shi 2008). With S the irradiance above the atmosphere, and μ the cosine of the zenith angle:
//
//	GHI ≤ 1.5 S μ^1.2 + 100 W/m²,  DHI ≤ 0.95 S μ^1.2 + 50 W/m²,  DNI ≤ S
//
// None lies below −4 W/m² by day. QCRad has no limit for a tilted plane: it gets that of GHI while the sun is down.
// A row may be a mean over the step before or after its time, so μ is the most that it can be within a step.
func BeyondTheSun(column string, irradiance []float64, times Times, place timeline.Place) (runs []Run) {
	const (
		slot      = 30 * minute             // for which one position of the sun serves
		turning   = 2 * math.Pi / 24 / hour // of the earth, which bounds the change of μ in a second
		daylight  = 0.1                     // μ, from which no thermopile reads below zero
		leastBeam = 50                      // W/m², the lowest upper limit
	)
	reach := turning * (times.Step + slot/2)
	var sun solar.Sun
	current := math.NaN()
	var most float64
	for row, x := range irradiance {
		if !(x > leastBeam || x <= NightOffsets.Most) {
			continue
		}
		if own := math.Floor(times.Instants[row] / slot); own != current {
			current = own
			sun = solar.Position((own+0.5)*slot, place.Latitude, place.Longitude)
			most = MostIrradiance(column, sun.Extraterrestrial(), min(max(sun.CosZenith()+reach, 0), 1))
		}
		if x > most || x < 0 && sun.CosZenith()-reach > daylight {
			runs = extend(runs, row)
		}
	}
	return runs
}

// MostIrradiance returns QCRad's physical limit on a column of light, in W/m².
func MostIrradiance(column string, extraterrestrial, cosZenith float64) float64 {
	switch {
	case column == "dni":
		return extraterrestrial
	case column == "dhi":
		return 0.95*extraterrestrial*math.Pow(cosZenith, 1.2) + 50
	case column == "poa" && cosZenith > 0:
		return math.Inf(1)
	}
	return 1.5*extraterrestrial*math.Pow(cosZenith, 1.2) + 100
}
