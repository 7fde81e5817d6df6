package skylight

import (
	"pvreport/analysis/internal/model/sunlight"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study"
)

// Clear is a clear sky over a record, and the readings that look like it.
type Clear struct {
	Light   []float64 // on the mount, in W/m²
	IsClear []bool
}

// FindClear holds some readings against a clear sky of the usual turbidity on the site's plane. They are an irradiance
// if inWatts, and else a plant's output. It is a fault, at the given place, if the site or the times do not allow that.
func FindClear(
	site study.Site, plane Plane, times *table.Column, readings []float64, inWatts bool, at diag.Span,
) (Clear, error) {
	mount := plane.Mount(site, sunlight.Perez, UsualAlbedo)
	if site.Position() == nil || mount == nil {
		return Clear{}, diag.Errorf(at, "a clear sky needs to know where the modules stand and face").
			Hintf("give the site its latitude, longitude, tilt and azimuth")
	}
	step, err := Step(times, at)
	if err != nil {
		return Clear{}, err
	}
	light := Follow(site, times.Numbers).ClearLight(sunlight.UsualTurbidity, mount)
	return Clear{Light: light, IsClear: sunlight.ClearPeriods(times.Numbers, readings, light, step, inWatts)}, nil
}

// Step returns the usual step of rising times, or a fault if that is too long to follow the sun by.
func Step(times *table.Column, at diag.Span) (float64, error) {
	step := timeline.StepOfRising(times.Numbers)
	if times.Type != table.Time || step == 0 || step > sunlight.LongestStep {
		return 0, diag.Errorf(at, "the sun cannot be followed by rows that are over an hour apart").
			Hintf("use readings at least every hour")
	}
	return step, nil
}
