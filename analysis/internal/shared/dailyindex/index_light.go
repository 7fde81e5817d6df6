package dailyindex

import (
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study"
)

// Light is what the output is divided by.
type Light uint8

// The choices.
const (
	Sensor   Light = iota // the column poa
	Best                  // that; or else the horizontal light, transposed; or else a clear sky
	ClearSky              // a clear sky, at the times when the real one is clear
)

// readIrradiance returns the irradiance in the plane that the ratios are made with.
func (r *reader) readIrradiance(power *table.Column) (*table.Column, error) {
	at := r.Data.Span
	hasSensor := r.kept.Column("poa") != nil
	if r.Light == Sensor || r.Light == Best && hasSensor {
		return r.kept.NeedNumbers("poa", "W/m2", at)
	}
	site := r.env.Site(r.Data)
	mount := r.Plane.Mount(site, sunlight.Perez, skylight.UsualAlbedo)
	if !hasSensor && (site.Position() == nil || mount == nil) {
		return nil, diag.Errorf(at, "%q has no column \"poa\"", r.kept.Name).
			Hintf("name it under the dataset's columns, or give the site its latitude, longitude, tilt and azimuth")
	}
	if r.Light == ClearSky || r.kept.Column("ghi") == nil {
		return r.readClearSky(site, power)
	}
	step, err := skylight.Step(r.times, at)
	if err != nil {
		return nil, err
	}
	sky, err := skylight.ReadSky(skylight.Follow(site, r.times.Numbers), r.kept, "", at)
	if err != nil || sky == nil {
		return r.readClearSky(site, power)
	}
	sky.Doubt(r.env, step)
	r.index.sky = sky
	r.index.mount = *mount
	return sky.On(*mount).Column, nil
}

// readClearSky returns the clear sky's irradiance, and sets aside the rows that are not clear: by the sensor if there
// is one, and else by the power. Either is scaled to that sky, so its drift does not decide which rows those are.
func (r *reader) readClearSky(site study.Site, power *table.Column) (*table.Column, error) {
	judge := power
	if r.kept.Column("poa") != nil {
		var err error
		judge, err = r.kept.NeedNumbers("poa", "W/m2", r.Data.Span)
		if err != nil {
			return nil, err
		}
	}
	found, err := skylight.FindClear(site, r.Plane, r.times, judge.Numbers, false, r.Data.Span)
	if err != nil {
		return nil, err
	}
	r.drop("the sky is not clear", func(row int) bool { return !found.IsClear[row] })
	r.index.ClearStep = timeline.StepOfRising(r.times.Numbers)
	if judge != power {
		r.index.SensorDays = r.sensorDays(judge, found.Light)
	}
	return table.Numbers(table.Meta{Name: "poa", Unit: "W/m2"}, found.Light), nil
}

// sensorDays returns the daily index of a sensor against the clear sky.
func (r *reader) sensorDays(sensor *table.Column, clearSky []float64) []perfindex.Day {
	var readings []perfindex.Reading
	for _, row := range r.rows {
		if light := clearSky[row]; light >= r.MinIrradiance {
			readings = append(readings,
				perfindex.Reading{Date: r.date(row), Ratio: sensor.Numbers[row] / light, Insolation: light})
		}
	}
	if readings == nil {
		return nil
	}
	days, _ := perfindex.Recentre(perfindex.DailyMeans(readings, 0))
	return days
}
