package records

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

// checkDates flags the times that cannot be right.
func (l *Log) checkDates() {
	if l.Series == nil {
		return
	}
	if e := l.due(timeline.Find(l.Table).Name, table.FarDate); e != nil {
		for _, s := range l.regular() {
			e.add(s.Rows(screen.FarDates(s.Times)...)...)
		}
	}
}

func (l *Log) checkFillValues() {
	for _, c := range slices.Clone(l.Table.Columns) {
		if !c.IsNumeric() {
			continue
		}
		if e := l.due(c.Name, table.FillValue); e != nil {
			converted := cmp.Or(l.Converted[c.Name], unit.Conversion{Scale: 1})
			e.addRuns(screen.FillValues(c.Whole().Numbers, converted, l.IsLog()))
		}
	}
}

// IsLog reports whether the rows are a logger's: they have times, and are not just a handful.
func (t Timing) IsLog() bool {
	const fewest = 5
	return len(t.instants) >= fewest
}

// weather is a column of one of the sensors that package screen knows.
type weather struct {
	table.Meta // the standard one
	screen.Sensor
}

func (l *Log) weatherColumns() (columns []weather) {
	for _, meta := range standard.Columns {
		sensor, isScreened := screen.SensorOf(meta.Name)
		if !isScreened || l.Table.Column(meta.Name) == nil {
			continue
		}
		if l.hasPolarNights() && screen.IsRadiometer(meta.Name) {
			sensor.Idle = sensor.Resting
		}
		columns = append(columns, weather{meta, sensor})
	}
	return columns
}

// hasPolarNights reports whether the site is so near a pole that winter days can pass with next to no light.
func (l *Log) hasPolarNights() bool {
	latitude := l.setup.Site.Latitude
	return latitude != nil && math.Abs(*latitude) > 60
}

// checkRanges flags the readings that no working sensor gives, and a radiometer's offset at night.
func (l *Log) checkRanges() {
	for _, w := range l.weatherColumns() {
		e := l.due(w.Name, table.Impossible)
		x := l.sound(w.Name, w.Unit, 0)
		if e == nil || x == nil {
			continue
		}
		outside := screen.Outside(x, w.Possible)
		if len(outside) > 0 && isUnitSlip(x, w.Sensor) {
			e.remark("Most readings lie above %s, so the unit must be wrong, and none is used.",
				phrase.Number(w.Possible.Most).In(w.Unit))
			outside = []screen.Run{{Last: len(x) - 1}}
		}
		if e.addRuns(outside) > 0 && e.remarks == nil {
			remarkOnRange(e, w)
		}
		if screen.IsRadiometer(w.Name) {
			l.entry(w.Name, table.NightOffset).addRuns(screen.Inside(x, screen.NightOffsets))
		}
	}
}

func remarkOnRange(e *entry, w weather) {
	least := phrase.Number(w.Possible.Least)
	if math.IsInf(w.Possible.Most, 1) {
		e.remark("A working sensor gives no less than %s.", least.In(w.Unit))
		return
	}
	e.remark("A working sensor gives %s to %s.", least, phrase.Number(w.Possible.Most).In(w.Unit))
}

// isUnitSlip reports whether most readings of a sensor that is not at rest are too high, and not all alike.
// The rest of them are then as wrong, though they look possible.
func isUnitSlip(x []float64, sensor screen.Sensor) bool {
	var high []float64
	active := 0
	for _, reading := range x {
		if reading > sensor.Possible.Most {
			high = append(high, reading)
		}
		if reading >= sensor.Possible.Least && !sensor.Resting.Contains(reading) {
			active++
		}
	}
	return len(high) > 2 && 2*len(high) > active && slices.Min(high) < slices.Max(high)
}

// checkRepeats flags the stuck, interpolated and coarse readings of the weather and of a module's sweeps.
// Those of a plant's output need the light, and are left to checkOutputs.
func (l *Log) checkRepeats() {
	light := l.light(0)
	for _, w := range l.weatherColumns() {
		if checks := l.repeatsDue(w.Name); checks != nil {
			x := l.sound(w.Name, w.Unit, 0)
			checks.eachSeries(x, func(s *Series, _ []float64) (screen.Sensor, func(screen.Run) bool) {
				if screen.IsRadiometer(w.Name) || light == nil {
					return w.Sensor, nil
				}
				return w.Sensor, func(spell screen.Run) bool {
					own := s.Readings(light)
					return own != nil && screen.IsDarkSpell(spell, own, s.Times)
				}
			})
		}
	}
	for _, name := range []string{"isc", "pmax"} {
		if checks := l.repeatsDue(name); checks != nil {
			checks.eachSeries(l.sound(name, "", 0),
				func(_ *Series, x []float64) (screen.Sensor, func(screen.Run) bool) {
					return screen.OutputSensor(screen.High(x)), nil
				})
		}
	}
}
