// Package sunlight applies the models of package solar to a whole record: it follows the sun, completes the sky from
// what was measured, turns that into the light on a mount, and finds the clear periods.
package sunlight

import (
	"math"

	"pvreport/internal/core/parallel"
	"pvreport/internal/core/solar"
)

// Path is the sun, as it is seen, at each instant of a record.
type Path struct {
	Instants []float64
	Suns     []solar.Sun
	Altitude float64 // of the place, in m
}

// each fills a slice in parallel.
func each[T any](n int, of func(row int) T) []T {
	all := make([]T, n)
	parallel.Rows(n, func(from, to int) {
		for row := from; row < to; row++ {
			all[row] = of(row)
		}
	})
	return all
}

// Follow returns the sun's path over a place, in degrees north and east and metres.
func Follow(instants []float64, latitude, longitude, altitude float64) Path {
	pressure := solar.PressureRatio(altitude)
	suns := each(len(instants), func(row int) solar.Sun {
		return solar.Position(instants[row], latitude, longitude).Refracted(pressure)
	})
	return Path{Instants: instants, Suns: suns, Altitude: altitude}
}

// Take returns the path at some of its rows.
func (p Path) Take(rows []int) Path {
	return Path{Instants: take(p.Instants, rows), Suns: take(p.Suns, rows), Altitude: p.Altitude}
}

func take[T any](all []T, rows []int) []T {
	taken := make([]T, len(rows))
	for i, row := range rows {
		taken[i] = all[row]
	}
	return taken
}

// ClearSky returns Ineichen and Perez's sky at a Linke turbidity.
func (p Path) ClearSky(turbidity float64) []solar.Sky {
	air := solar.NewClearAir(p.Altitude, turbidity)
	return each(len(p.Suns), func(row int) solar.Sky { return air.Ineichen(p.Suns[row]) })
}

// Split is a model that parts global light into direct and diffuse.
type Split string

// The splits.
const (
	Erbs Split = "erbs"
	DISC Split = "disc"
)

// Skies are the light of each row in its three measures.
type Skies struct {
	Rows    []solar.Sky
	IsSplit []bool // the row's direct and diffuse light come from a model
}

// Complete returns the skies of some readings, of which any may be nil or NaN. Two measured components give the third
// by GHI = DNI cos z + DHI, and global light alone is split. A row with less than that is NaN, unless the sun is down.
func (p Path) Complete(ghi, dni, dhi []float64, split Split) Skies {
	at := func(readings []float64, row int) float64 {
		if readings == nil {
			return math.NaN()
		}
		return max(readings[row], 0)
	}
	pressure := solar.PressureRatio(p.Altitude)
	skies := Skies{IsSplit: make([]bool, len(p.Suns))}
	skies.Rows = each(len(p.Suns), func(row int) solar.Sky {
		sun := p.Suns[row]
		sky := closed(solar.Sky{GHI: at(ghi, row), DNI: at(dni, row), DHI: at(dhi, row)}, sun)
		skies.IsSplit[row] = math.IsNaN(sky.DNI + sky.DHI)
		switch {
		case !skies.IsSplit[row]:
			return sky
		case split == DISC:
			return solar.DISC(sky.GHI, sun.Geometric(), pressure)
		}
		return solar.Erbs(sky.GHI, sun.Geometric())
	})
	return skies
}

// closed fills in the one component of a sky that is missing. A beam is not worked out for a sun under 3°,
// where that would only magnify the errors.
func closed(sky solar.Sky, sun solar.Sun) solar.Sky {
	const lowSun = 87
	switch {
	case math.IsNaN(sky.GHI):
		sky.GHI = sky.DNI*max(sun.CosZenith(), 0) + sky.DHI
	case math.IsNaN(sky.DHI):
		sky.DHI = max(sky.GHI-sky.DNI*max(sun.CosZenith(), 0), 0)
	case math.IsNaN(sky.DNI) && sun.Zenith > lowSun:
		sky.DNI = 0
	case math.IsNaN(sky.DNI):
		sky.DNI = min(max(sky.GHI-sky.DHI, 0)/sun.CosZenith(), sun.Extraterrestrial())
	}
	return sky
}

// Transposition is a model of the sky's diffuse light on a plane.
type Transposition string

// The transpositions.
const (
	Isotropic Transposition = "isotropic"
	HayDavies Transposition = "hay-davies"
	Perez     Transposition = "perez"
)

// Mount is a fixed plane or a tracker, with how the light on it is modelled.
type Mount struct {
	Plane   solar.Plane    // of a tracker, only the albedo counts
	Tracker *solar.Tracker // nil for a fixed plane
	Model   Transposition
}

// Facing returns the mount's plane under a sun.
func (m Mount) Facing(sun solar.Sun) solar.Plane {
	if m.Tracker == nil {
		return m.Plane
	}
	plane := m.Tracker.Plane(sun)
	plane.Albedo = m.Plane.Albedo
	return plane
}

// Light returns the light on the mount.
func (m Mount) Light(sky solar.Sky, sun solar.Sun) solar.POA {
	switch {
	case sky == solar.Sky{}:
		return solar.POA{}
	case m.Model == Perez:
		return solar.Perez(sky, sun, m.Facing(sun))
	case m.Model == HayDavies:
		return solar.HayDavies(sky, sun, m.Facing(sun))
	}
	return solar.Isotropic(sky, sun, m.Facing(sun))
}

// Transpose returns the light on a mount in each row.
func (p Path) Transpose(skies []solar.Sky, m Mount) []solar.POA {
	return each(len(skies), func(row int) solar.POA { return m.Light(skies[row], p.Suns[row]) })
}

// ClearLight returns the clear sky's irradiance on a mount, or on the horizontal if that is nil.
func (p Path) ClearLight(turbidity float64, m *Mount) []float64 {
	air := solar.NewClearAir(p.Altitude, turbidity)
	return each(len(p.Suns), func(row int) float64 {
		sky := air.Ineichen(p.Suns[row])
		if m == nil {
			return sky.GHI
		}
		return m.Light(sky, p.Suns[row]).Total()
	})
}

// MoreDiffuse returns a sky of the same global light, in which a share of the diffuse has moved there from the beam.
func MoreDiffuse(sky solar.Sky, sun solar.Sun, share float64) solar.Sky {
	if !(sky.DNI > 0) {
		return sky
	}
	moved := min(share*sky.DHI, sky.DNI*sun.CosZenith())
	return solar.Sky{GHI: sky.GHI, DHI: sky.DHI + moved, DNI: sky.DNI - moved/sun.CosZenith()}
}
