package soiling

import (
	"cmp"
	"maps"
	"slices"

	"pvreport/analysis/internal/model/soilingratio"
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
	insolation float64              // in Wh/m², over the hours that have readings
	light      soilingratio.Welford // the irradiance in the window, in W/m²
	lit, clear int                  // the readings in the window that a clear sky lights, and those that match it
	rain       dailyRain
}

type dailyRain struct {
	isKnown bool
	depth   float64     // in mm
	end     civil.Clock // when it last fell; 0 if the data has no time of day
}

// reaches reports whether the rain reaches a threshold, allowing for the rounding of a sum of a gauge's tips.
func (r dailyRain) reaches(threshold float64) bool { return r.depth >= threshold*(1-1e-9) }

func newWeather() *weather { return &weather{days: map[civil.Date]*weatherDay{}} }

// day returns the summary of a date, which is empty if nothing is known of it.
func (w *weather) day(date civil.Date) weatherDay {
	if d := w.days[date]; d != nil {
		return *d
	}
	return weatherDay{}
}

// edit returns the summary of a date to be added to.
func (w *weather) edit(date civil.Date) *weatherDay {
	if w.days[date] == nil {
		w.days[date] = &weatherDay{}
	}
	return w.days[date]
}

func (w *weather) dates() []civil.Date { return slices.Sorted(maps.Keys(w.days)) }

// knowsRain reports whether the rain is known on every day from one date to another.
func (w *weather) knowsRain(from, to civil.Date) bool {
	for date := from; date <= to; date++ {
		if !w.day(date).rain.isKnown {
			return false
		}
	}
	return true
}

// weatherTable returns the table that the weather is in: the one named, that of an iv analysis, or else the data.
func (f *fieldData) weatherTable() (*table.Table, error) {
	if f.Weather.Value != "" {
		return f.env.Table(f.Weather, "poa", "rain")
	}
	if f.env.Dataset(f.Data) != nil {
		return f.table, nil
	}
	analysis, _, err := f.env.Earlier.Table(spec.Text(f.Data))
	if err == nil && analysis.Kind == "iv" {
		if _, t, err := f.env.Earlier.Table(spec.Text{Value: analysis.Name + ".weather"}); err == nil {
			return t, nil
		}
	}
	return f.table, nil
}

func (f *fieldData) readWeather() error {
	at := cmp.Or(f.Weather.Span, f.Data.Span)
	t, err := f.weatherTable()
	if err != nil {
		return err
	}
	poa, errLight := optionalNumbers(t, "poa", "W/m2", at)
	rain, errRain := optionalNumbers(t, "rain", "mm", at)
	times, errTime := timeline.Column(t, at)
	if err := cmp.Or(errLight, errRain, errTime); err != nil {
		return err
	}
	if f.Weather.Value != "" && poa == nil && rain == nil {
		return diag.Errorf(at, "%q has neither poa nor rain", f.Weather).Hintf("map one under the dataset's columns")
	}

	site := f.env.Setup.Site
	f.weather = newWeather()
	gauge := newWeather() // apart, so that light and rain can be summed in parallel
	addLight := func() {
		if poa != nil {
			f.weather.addLight(newClock(times, f.Window, site), poa)
		} else if f.poa != nil {
			f.weather.addLight(f.clock, f.poa)
		}
	}
	addRain := func() {
		if rain != nil {
			gauge.addRain(newClock(times, window{}, site), rain, t.Column("module"))
		}
	}
	parallel.Do(addLight, addRain)
	f.weather.hasRain = gauge.hasRain
	for date, day := range gauge.days {
		f.weather.edit(date).rain = day.rain
	}

	if f.ClearDay != nil && !f.weather.hasLight {
		return diag.Errorf(f.place.At("clear_day"), "the clear-day rule needs irradiance, and there is no column poa").
			Hintf("map poa under the dataset's columns, or name a table that has it with weather")
	}
	switch {
	case f.ClearDay == nil || f.ClearDay.MinClear == 0:
		return nil
	case poa != nil:
		return f.countClear(newClock(times, f.Window, site), poa)
	}
	return f.countClear(f.clock, f.poa)
}

// weatherVisitor is shown a row, with its date, its time of day and the summary of that day.
type weatherVisitor func(row int, date civil.Date, at civil.Clock, day *weatherDay)

// each visits the known cells of a column in order of time.
func (w *weather) each(c *clock, cells *table.Column, visit weatherVisitor) {
	order := timeOrder(c.times.Numbers)
	var day *weatherDay
	var today civil.Date
	for row := range c.times.Numbers {
		if order != nil {
			row = order[row]
		}
		if c.times.IsMissing(row) || cells.IsMissing(row) {
			continue
		}
		date, at := c.split(row)
		if day == nil || date != today {
			today = date
			day = w.edit(date)
		}
		visit(row, date, at, day)
	}
}

// timeOrder returns the rows in order of time, or nil if that is the order they are in.
func timeOrder(times []float64) []int {
	if slices.IsSorted(times) {
		return nil
	}
	order := make([]int, len(times))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(times[a], times[b]), cmp.Compare(a, b)) })
	return order
}

// addLight gives each day its insolation, and the mean and the spread of its irradiance in the window.
func (w *weather) addLight(c *clock, poa *table.Column) {
	w.hasLight = true
	var previous *weatherDay
	var insolation soilingratio.Insolation
	w.each(c, poa, func(row int, date civil.Date, at civil.Clock, day *weatherDay) {
		if day != previous {
			previous = day
			insolation = soilingratio.Insolation{}
		}
		irradiance := max(poa.At(row), 0)
		if isNew := insolation.Add(c.times.Numbers[row], irradiance); !isNew {
			return // the same reading, beside another module
		}
		day.insolation = insolation.Total
		if c.inWindow(row, date, at) {
			day.light.Add(irradiance)
		}
	})
}

// addRain sums each day's rain, and notes when it last fell. In a table of modules each repeats the gauge's
// readings, so the day's rain is the most that any one of them has.
func (w *weather) addRain(c *clock, rain, modules *table.Column) {
	w.hasRain = true
	totals := []float64{0} // of the day so far, by module
	if modules != nil {
		modules = modules.AsText()
		totals = make([]float64, len(modules.Levels))
	}
	var previous *weatherDay
	w.each(c, rain, func(row int, _ civil.Date, at civil.Clock, day *weatherDay) {
		if day != previous {
			previous = day
			clear(totals)
		}
		day.rain.isKnown = true
		total := &totals[0]
		if modules != nil {
			total = &totals[modules.Codes[row]]
		}
		if mm := rain.Numbers[row]; mm > 0 {
			*total += mm
			day.rain.depth = max(day.rain.depth, *total)
			if c.hasTimeOfDay() {
				day.rain.end = at
			}
		}
	})
}
