// Package skylight gives kinds the light on a plane and the clear sky, from a table's readings and the site.
package skylight

import (
	"cmp"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/solar"
	"pvreport/internal/study"
)

// Tracker is a single-axis tracker as a recipe has it.
type Tracker struct {
	AxisAzimuth float64 `yaml:"axis_azimuth" unit:"deg" min:"0" max:"360" default:"180" doc:"The direction of its axis, clockwise from north."`
	AxisTilt    float64 `yaml:"axis_tilt" unit:"deg" min:"0" max:"90" default:"0" doc:"By how much the axis slopes down in that direction."`
	MaxAngle    float64 `yaml:"max_angle" unit:"deg" above:"0" max:"90" default:"60" doc:"How far it turns either way."`
	GroundCover float64 `yaml:"ground_cover" above:"0" max:"1" default:"0.35" doc:"A row's width over the distance between rows."`
	Backtrack   bool    `yaml:"backtrack" default:"true" doc:"Whether it turns back to keep the rows from shading each other."`
}

// Plane says how modules face the sky. Its keys may be inline among a kind's.
type Plane struct {
	Tilt    *float64 `yaml:"tilt" unit:"deg" min:"0" max:"180" doc:"From horizontal; the site's if absent."`
	Azimuth *float64 `yaml:"azimuth" unit:"deg" min:"0" max:"360" doc:"Clockwise from north; the site's if absent."`
	Tracker *Tracker `yaml:"tracker" doc:"A single-axis tracker, in place of a fixed plane."`
}

// UsualAlbedo is that of grass and of dry soil.
const UsualAlbedo = 0.2

// Mount returns the plane with its model, or nil if neither it nor the site says how the modules face.
func (p Plane) Mount(site study.Site, model sunlight.Transposition, albedo float64) *sunlight.Mount {
	mount := &sunlight.Mount{Model: model, Plane: solar.Plane{Albedo: albedo}}
	tilt := cmp.Or(p.Tilt, site.Tilt)
	azimuth := cmp.Or(p.Azimuth, site.Azimuth)
	switch t := p.Tracker; {
	case t != nil:
		mount.Tracker = &solar.Tracker{
			AxisTilt: t.AxisTilt, AxisAzimuth: t.AxisAzimuth, MaxAngle: t.MaxAngle, GroundCover: t.GroundCover,
			Backtracks: t.Backtrack,
		}
	case tilt != nil && azimuth != nil:
		mount.Plane.Tilt = *tilt
		mount.Plane.Azimuth = *azimuth
	case tilt == nil || *tilt != 0:
		return nil
	}
	return mount
}

// Describe says how a mount faces the sky, to follow "on".
func Describe(m sunlight.Mount) phrase.Text {
	degrees := func(x float64) phrase.Text { return phrase.Digits(x, 4).In("deg") }
	switch t := m.Tracker; {
	case t == nil:
		return phrase.Fill("a plane with a tilt of %s and an azimuth of %s", degrees(m.Plane.Tilt),
			degrees(m.Plane.Azimuth))
	case t.Backtracks:
		return phrase.Fill("a tracker that turns by up to %s, and backtracks for a ground cover of %s",
			degrees(t.MaxAngle), phrase.Number(t.GroundCover))
	}
	return phrase.Fill("a tracker that turns by up to %s", degrees(m.Tracker.MaxAngle))
}
