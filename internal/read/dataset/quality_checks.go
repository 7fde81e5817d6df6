package dataset

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
)

// The rules for gaps and stuck sensors.
const (
	gapSteps      = 3
	stuckReadings = 12
	stuckHours    = 6
	restingDays   = 3
)

// gap is a stretch of time in one series: with no rows, or with one reading in a column.
type gap struct {
	dataset, module, column string
	from, to                float64
}

func (g gap) hours() float64 { return math.Round((g.to-g.from)/36) / 100 }

// sensor is the account of a column of numbers.
type sensor struct {
	*column
	dataset     string
	least, most float64
	missing     int
	implausible rowList
	spells      []gap
}

// habit is what a working sensor on earth gives, in the standard unit.
type habit struct {
	least, most      float64
	restFrom, restTo float64 // readings that it may hold for hours
}

var (
	sunlight = habit{-100, 2000, -100, 20}
	warmth   = habit{-70, 130, math.Inf(1), 0}
	habits   = map[string]habit{
		"poa": sunlight, "ghi": sunlight, "dni": sunlight, "dhi": sunlight,
		"air_temperature": {-90, 65, math.Inf(1), 0}, "module_temperature": warmth, "cell_temperature": warmth,
		"wind_speed": {-1, 115, -1, 1}, "wind_direction": {-180, 360, -180, 360}, "humidity": {0, 110, 95, 110},
		"power": {math.Inf(-1), math.Inf(1), math.Inf(-1), 10},
	}
)

func (a *audit) times() *table.Column { return a.columns[a.reading.plan.time] }

func (a *audit) spells() []gap {
	return slices.Concat(table.Collect(a.sensors, func(s sensor) []gap { return s.spells })...)
}

func (a *audit) span(first, last int, column string) gap {
	g := gap{dataset: a.Name, column: column, from: a.times().Numbers[first], to: a.times().Numbers[last]}
	if modules := a.columns[a.reading.plan.module]; modules != nil {
		g.module = modules.Text(first)
	}
	return g
}

// eachRow visits the rows in order, each with a state that its series shares. The state starts as the first row.
func (a *audit) eachRow(visit func(row int, state *[2]int)) {
	series := a.series(a.columns[a.reading.plan.module], a.rawRow)
	states := map[int]*[2]int{}
	var state *[2]int
	for row, last := 0, -1; row < a.len(); row++ {
		if id := series(row); id != last {
			last, state = id, states[id]
			if state == nil {
				state = &[2]int{row, row}
				states[id] = state
			}
		}
		visit(row, state)
	}
}

func (a *audit) findGaps() {
	times := a.times()
	if times == nil || times.Type != table.Time {
		return
	}
	a.step = a.reading.step(times)
	if a.step == 0 {
		return
	}
	t := times.Numbers
	calendar := times.Zone.Calendar()
	var nights [][2]int
	covered := 0.0 // seconds, with the nights
	a.first, a.last = t[0], t[0]
	a.eachRow(func(row int, previous *[2]int) {
		from := previous[0]
		previous[0] = row
		if t[row] < a.first {
			a.first = t[row]
		} else if t[row] > a.last {
			a.last = t[row]
		}
		if t[row]-t[from] < civil.Day {
			covered += t[row] - t[from]
		}
		if t[row]-t[from] <= gapSteps*a.step {
			return
		}
		before, _ := calendar.Split(t[from])
		if after, _ := calendar.Split(t[row]); after == before+1 && t[row]-t[from] < civil.Day {
			nights = append(nights, [2]int{from, row})
		} else {
			a.gaps = append(a.gaps, a.span(from, row, ""))
		}
	})
	a.nightly = len(nights) > 1 && float64(len(nights)) > covered/civil.Day/2
	if !a.nightly {
		for _, night := range nights {
			a.gaps = append(a.gaps, a.span(night[0], night[1], ""))
		}
	}
}

func (a *audit) checkSensors() {
	for _, c := range a.reading.plan.columns {
		if !c.base || !a.columns[c].IsNumeric() {
			continue
		}
		s := sensor{column: c, dataset: a.Name, least: math.NaN(), most: math.NaN()}
		usual, known := habits[c.Name]
		for row, x := range a.columns[c].Numbers {
			if math.IsNaN(x) {
				s.missing++
				continue
			}
			if !(x >= s.least) {
				s.least = x
			}
			if !(x <= s.most) {
				s.most = x
			}
			if known && (x < usual.least || x > usual.most) {
				s.implausible.Add(a.rawRow(row))
			}
		}
		if known && a.step > 0 {
			s.spells = a.findSpells(c, usual)
		}
		a.sensors = append(a.sensors, s)
	}
}

// findSpells returns the stretches in which a column repeats one reading for too long.
func (a *audit) findSpells(c *column, usual habit) (spells []gap) {
	x := a.columns[c].Numbers
	t := a.times().Numbers
	open := map[int]int{} // the spell that starts at a row
	a.eachRow(func(row int, state *[2]int) {
		first, readings := &state[0], &state[1]
		if x[row] != x[*first] || row == *first {
			*first, *readings = row, 1
			return
		}
		longest := float64(stuckHours * 3600)
		if usual.restFrom <= x[row] && x[row] <= usual.restTo {
			longest = restingDays * civil.Day
		}
		// The readings must fill the time, so that two equal ones across a gap prove nothing.
		*readings++
		if *readings < stuckReadings || t[row]-t[*first] < longest || float64(*readings)*a.step < longest/2 {
			return
		}
		if _, known := open[*first]; !known {
			open[*first] = len(spells)
			spells = append(spells, gap{})
		}
		spells[open[*first]] = a.span(*first, row, c.Name)
	})
	return spells
}

// daylight is one unbroken spell of light.
type daylight struct {
	first, last, peak float64 // irradiances
	from, to          float64
	sum, moment       float64
}

// noonOffset returns how far the centre of the day's light lies from solar noon, in seconds: the median over the
// brighter half of a month's whole days, for the month in which it is largest. It is 0 if there is nothing to judge by.
func (a *audit) noonOffset(light *table.Column, longitude float64) (offset float64, month civil.Date) {
	const lit, shortest, pause = 50, 5 * 3600, 3 * 3600
	t := a.times().Numbers
	series := a.series(a.columns[a.reading.plan.module], a.rawRow)
	calendar := a.times().Zone.Calendar()
	var days []daylight
	for row, own := 0, series(0); row < len(t); row++ {
		if x := light.Numbers[row]; x > lit && series(row) == own {
			if len(days) == 0 || t[row]-days[len(days)-1].to > pause {
				days = append(days, daylight{first: x, from: t[row]})
			}
			d := &days[len(days)-1]
			d.last = x
			d.peak = max(d.peak, x)
			d.to = t[row]
			d.sum += x
			d.moment += x * (t[row] - d.from)
		}
	}
	days = slices.DeleteFunc(days, func(d daylight) bool { return d.to-d.from < shortest || max(d.first, d.last) > d.peak/2 })
	monthOf := func(d daylight) civil.Date { date, _ := calendar.Split(d.from); return date.Month() }
	for start, end := 0, 0; start < len(days); start = end {
		for end < len(days) && monthOf(days[end]) == monthOf(days[start]) {
			end++
		}
		const fewest = 6 // in a long record, a month of fewer days is left to the clouds
		if end-start < fewest && len(days) >= 2*fewest {
			continue
		}
		bright := slices.SortedFunc(slices.Values(days[start:end]), func(a, b daylight) int { return int(b.sum - a.sum) })[:(end-start+1)/2]
		offsets := table.Collect(bright, func(d daylight) float64 {
			centre := d.from + d.moment/d.sum
			return centre - solar.Noon(centre, longitude)
		})
		slices.Sort(offsets)
		if math.Abs(offsets[len(offsets)/2]) > math.Abs(offset) {
			offset, month = offsets[len(offsets)/2], monthOf(days[start])
		}
	}
	return offset, month
}
