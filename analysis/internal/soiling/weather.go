package soiling

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study/spec"
)

// weather is a summary of each day.
type weather struct {
	days              map[civil.Date]*weatherDay
	hasLight, hasRain bool
}

type weatherDay struct {
	insolation float64     // in Wh/m², over the hours that have readings
	gauged     bool        // the rain is known
	rain       float64     // in mm
	wet        civil.Clock // when it last rained
	// Of the irradiance in the window: its count, mean and sum of squares about the mean.
	count, mean, squares float64
}

// day returns the summary of a date, which is empty if nothing is known of it.
func (w *weather) day(date civil.Date) weatherDay {
	if d := w.days[date]; d != nil {
		return *d
	}
	return weatherDay{}
}

func (w *weather) dates() []civil.Date { return slices.Sorted(maps.Keys(w.days)) }

// sd returns the standard deviation of the irradiance in the window, or NaN.
func (d weatherDay) sd() float64 {
	if d.count < 2 {
		return math.NaN()
	}
	return math.Sqrt(d.squares / (d.count - 1))
}

// cleans reports whether rain reaches the threshold, allowing for the rounding of a sum of tips.
func cleans(rain, threshold float64) bool { return rain >= threshold*(1-1e-9) }

// weatherTable returns the table that the weather is in.
func (v *survey) weatherTable() (*table.Table, error) {
	if v.Weather.Value != "" {
		return v.env.Table(v.Weather, "poa", "rain")
	}
	if v.env.Dataset(v.Data) == nil {
		if a, _, err := v.env.Earlier.Table(spec.Text(v.Data)); err == nil && a.Kind == "iv" {
			if _, t, err := v.env.Earlier.Table(spec.Text{Value: a.Name + ".weather"}); err == nil {
				return t, nil
			}
		}
	}
	return v.data, nil
}

func (v *survey) readWeather() error {
	at := cmp.Or(v.Weather.Span, v.Data.Span)
	t, err := v.weatherTable()
	if err != nil {
		return err
	}
	poa, errLight := optional(t, "poa", "W/m2", at)
	rain, errRain := optional(t, "rain", "mm", at)
	times, errTime := timeline.Column(t, at)
	if err := cmp.Or(errLight, errRain, errTime); err != nil {
		return err
	}
	if v.Weather.Value != "" && poa == nil && rain == nil {
		return diag.Errorf(at, "%q has neither poa nor rain", v.Weather).Hintf("map one under the dataset's columns")
	}
	v.weather = &weather{days: map[civil.Date]*weatherDay{}}
	gauge := &weather{days: map[civil.Date]*weatherDay{}}
	parallel.Do(func() {
		if poa != nil {
			v.weather.addLight(newClock(times, v.Window, v.env.Setup.Site), poa)
		} else if v.poa != nil {
			v.weather.addLight(v.clock, v.poa)
		}
	}, func() {
		if rain != nil {
			gauge.addRain(newClock(times, window{}, v.env.Setup.Site), rain, t.Column("module"))
		}
	})
	v.weather.hasRain = gauge.hasRain
	for date, rainy := range gauge.days {
		day := v.weather.day(date)
		day.gauged = rainy.gauged
		day.rain = rainy.rain
		day.wet = rainy.wet
		v.weather.days[date] = &day
	}
	if v.ClearDay != nil && !v.weather.hasLight {
		return diag.Errorf(v.place.At("clear_day"), "the clear-day rule needs irradiance, and there is no column poa").
			Hintf("map poa under the dataset's columns, or name a table that has it with weather")
	}
	return nil
}

// each visits the known cells of a column in order of time, with the summary of their day.
func (w *weather) each(c *clock, cells *table.Column, visit func(row int, date civil.Date, at civil.Clock, day *weatherDay)) {
	times := c.times.Numbers
	var order []int
	if !slices.IsSorted(times) {
		order = make([]int, len(times))
		for i := range order {
			order[i] = i
		}
		slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(times[a], times[b]), a-b) })
	}
	var day *weatherDay
	var current civil.Date
	for row := range times {
		if order != nil {
			row = order[row]
		}
		if c.times.IsMissing(row) || cells.IsMissing(row) {
			continue
		}
		date, at := c.split(row)
		if day == nil || date != current {
			current, day = date, w.days[date]
			if day == nil {
				day = &weatherDay{}
				w.days[date] = day
			}
		}
		visit(row, date, at, day)
	}
}

// addLight sums the insolation by the trapezium rule. A day's lone reading stands for an hour.
func (w *weather) addLight(c *clock, poa *table.Column) {
	const hour, longestStep = 3600, 3 * 3600
	w.hasLight = true
	var previous *weatherDay
	var lastTime, lastLight float64
	lone := false
	w.each(c, poa, func(row int, date civil.Date, at civil.Clock, day *weatherDay) {
		now := c.times.Numbers[row]
		light := max(poa.At(row), 0)
		switch step := now - lastTime; {
		case day != previous:
			day.insolation, lone = light, true
		case step == 0: // the same reading, beside another module
			return
		case step <= longestStep:
			if lone {
				day.insolation, lone = 0, false
			}
			day.insolation += (light + lastLight) / 2 * step / hour
		}
		previous, lastTime, lastLight = day, now, light
		if c.inWindow(row, date, at) {
			day.count++
			before := light - day.mean
			day.mean += before / day.count
			day.squares += before * (light - day.mean)
		}
	})
}

// addRain sums each day's rain, and notes when it last fell. In a table of modules each repeats the gauge's
// readings, so the day's rain is the most that any one of them has.
func (w *weather) addRain(c *clock, rain, modules *table.Column) {
	w.hasRain = true
	var previous *weatherDay
	totals := []float64{0}
	if modules != nil {
		modules = modules.AsText()
		totals = make([]float64, len(modules.Levels))
	}
	w.each(c, rain, func(row int, _ civil.Date, at civil.Clock, day *weatherDay) {
		if day != previous {
			clear(totals)
		}
		previous, day.gauged = day, true
		total := &totals[0]
		if modules != nil {
			total = &totals[modules.Codes[row]]
		}
		if mm := rain.Numbers[row]; mm > 0 {
			*total += mm
			day.rain = max(day.rain, *total)
			if !c.daily() {
				day.wet = at
			}
		}
	})
}
