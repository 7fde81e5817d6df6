package screen

import (
	"iter"
	"math"
)

// Range is the readings from one number to another, both included.
type Range struct{ Least, Most float64 }

// Contains reports whether x lies in the range. NaN does not.
func (r Range) Contains(x float64) bool { return r.Least <= x && x <= r.Most }

// Sensor is what a working sensor on earth gives, in the unit of its standard column.
type Sensor struct {
	Plausible Range
	Resting   Range // readings that it may hold for hours, such as irradiance at night
}

var (
	anyReading = Range{math.Inf(-1), math.Inf(1)}
	noReading  = Range{math.Inf(1), math.Inf(-1)}

	radiometer        = Sensor{Plausible: Range{-100, 2000}, Resting: Range{-100, 20}}
	moduleThermometer = Sensor{Plausible: Range{-70, 130}, Resting: noReading}
)

var sensors = map[string]Sensor{
	"poa":                radiometer,
	"ghi":                radiometer,
	"dni":                radiometer,
	"dhi":                radiometer,
	"air_temperature":    {Plausible: Range{-90, 65}, Resting: noReading},
	"module_temperature": moduleThermometer,
	"cell_temperature":   moduleThermometer,
	"wind_speed":         {Plausible: Range{-1, 115}, Resting: Range{-1, 1}},
	"wind_direction":     {Plausible: Range{-180, 360}, Resting: Range{-180, 360}}, // a vane rests anywhere in a calm
	"humidity":           {Plausible: Range{0, 110}, Resting: Range{95, 110}},
	"power":              {Plausible: anyReading, Resting: Range{math.Inf(-1), 10}},
}

// SensorOf returns the sensor behind a standard column, if that column is screened.
func SensorOf(column string) (Sensor, bool) {
	sensor, known := sensors[column]
	return sensor, known
}

// Implausible yields the rows whose readings lie outside a range. A missing reading is not among them.
func Implausible(readings []float64, plausible Range) iter.Seq[int] {
	return func(yield func(int) bool) {
		for row, x := range readings {
			isOutside := x < plausible.Least || x > plausible.Most
			if isOutside && !yield(row) {
				return
			}
		}
	}
}
