package soiling

import (
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study/spec"
)

type clearDay struct {
	spec.Place
	MaxSD    float64 `yaml:"max_sd,short" unit:"W/m2" above:"0" doc:"The largest standard deviation of irradiance within the window."`
	MinClear float64 `yaml:"min_clear" unit:"%" above:"0" max:"100" doc:"The least share of the window's readings that match a clear sky. It needs the site's position, tilt and azimuth."`
}

// Check implements spec.Checker.
func (c *clearDay) Check(faults *diag.List) {
	if !c.Has("max_sd") && !c.Has("min_clear") {
		faults.Addf(c.Span(), "nothing says which days are clear").Hintf("give max_sd or min_clear")
	}
}

// admits reports whether a day is clear. One whose light is unknown is not.
func (c *clearDay) admits(day weatherDay) bool {
	isSteady := c.MaxSD == 0 || day.light.SD() <= c.MaxSD
	return isSteady && (c.MinClear == 0 || day.lit > 0 && 100*float64(day.clear) >= c.MinClear*float64(day.lit))
}

// label says which days are not clear.
func (c *clearDay) label() phrase.Text {
	var reasons []phrase.Text
	if c.MaxSD > 0 {
		reasons = append(reasons,
			phrase.Fill("standard deviation of irradiance above %s", phrase.Number(c.MaxSD).In("W/m2")))
	}
	if c.MinClear > 0 {
		reasons = append(reasons,
			phrase.Fill("under %s of the readings match a clear sky", phrase.Number(c.MinClear).In("%")))
	}
	return phrase.Fill("on a day that is not clear (%s, or unknown)", phrase.Join(", ", reasons...))
}

// countClear counts each day's readings in the window, and those of them that match a clear sky.
func (f *fieldData) countClear(c *clock, poa *table.Column) error {
	var rows []int // one for each time
	f.weather.each(c, poa, func(row int, _ civil.Date, _ civil.Clock, _ *weatherDay) {
		if rows == nil || c.times.Numbers[row] != c.times.Numbers[rows[len(rows)-1]] {
			rows = append(rows, row)
		}
	})
	times := c.times.Take(rows)
	found, err := skylight.FindClear(f.env.Setup.Site, skylight.Plane{}, times, poa.Take(rows).Numbers, false,
		f.ClearDay.At("min_clear"))
	if err != nil {
		return err
	}
	for i, row := range rows {
		date, at := c.split(row)
		if found.Light[i] < f.MinIrradiance || !c.inWindow(row, date, at) {
			continue
		}
		day := f.weather.edit(date)
		day.lit++
		if found.IsClear[i] {
			day.clear++
		}
	}
	f.clearStep = timeline.StepOfRising(times.Numbers)
	return nil
}
