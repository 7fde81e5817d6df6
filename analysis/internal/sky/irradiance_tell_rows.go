package sky

import (
	"math"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
)

// rowsTable returns the readings with all that was modelled for them.
func (r *irradianceResult) rowsTable() *table.Table {
	t := &table.Table{
		Name: "rows", Caption: "The sun and the light at each reading", Detail: true, Origin: r.data.Origin,
	}
	t = t.With(r.times.AsKey())
	if r.path.Suns != nil {
		t = t.With(r.sunColumns()...)
	}
	if r.sky != nil { // in place of those that were not measured, or that a split stands in for
		t = t.With(
			irradianceOf("ghi", "Global horizontal irradiance", r.sky.Rows, func(s solar.Sky) float64 { return s.GHI }),
			irradianceOf("dni", "Direct normal irradiance", r.sky.Rows, func(s solar.Sky) float64 { return s.DNI }),
			irradianceOf("dhi", "Diffuse horizontal irradiance", r.sky.Rows, func(s solar.Sky) float64 {
				return s.DHI
			}))
	}
	for _, l := range r.lights {
		if r.sky == nil || l.rate != direct.rate && l.rate != diffuse.rate || r.sky.SplitShare() < 1 {
			t = t.With(l.Column)
		}
	}
	if len(r.planes) > 0 && r.planes[0].name == "" {
		parts := r.planes[0].Parts
		t = t.With(
			irradianceOf("poa_beam", "Beam in the plane", parts, func(p solar.POA) float64 { return p.Beam }),
			irradianceOf("poa_sky", "Sky light in the plane", parts, func(p solar.POA) float64 { return p.Diffuse }),
			irradianceOf("poa_ground", "Reflected light in the plane", parts, func(p solar.POA) float64 {
				return p.Ground
			}))
	}
	if r.clear != nil {
		t = t.With(r.clear.columns()...)
	}
	for _, c := range r.data.Columns {
		if t.Column(c.Name) == nil && c != r.times && c.Name != inPlane.total.Name && c.Name != horizontal.total.Name {
			t = t.With(c)
		}
	}
	return t
}

func irradianceOf[R any](name string, label phrase.Text, rows []R, get func(R) float64) *table.Column {
	return table.Numbers(table.Meta{Name: name, Label: label, Unit: "W/m2"}, table.Collect(rows, get))
}

func (r *irradianceResult) sunColumns() []*table.Column {
	angle := func(name string, label phrase.Text, get func(solar.Sun) float64) *table.Column {
		return table.Numbers(table.Meta{Name: name, Label: label, Unit: "deg"}, table.Collect(r.path.Suns, get))
	}
	columns := []*table.Column{
		angle("zenith", "Zenith angle of the sun", func(s solar.Sun) float64 { return s.Zenith }),
		angle("sun_azimuth", "Azimuth of the sun", func(s solar.Sun) float64 { return s.Azimuth }),
		table.Numbers(table.Meta{Name: "air_mass", Label: "Relative air mass"},
			table.Collect(r.path.Suns, solar.Sun.AirMass)),
	}
	if r.mount == nil {
		return columns
	}
	columns = append(columns, angle("incidence", "Angle of incidence", func(s solar.Sun) float64 {
		return math.Acos(min(r.mount.Facing(s).CosIncidence(s), 1)) * 180 / math.Pi
	}))
	if r.mount.Tracker == nil {
		return columns
	}
	return append(columns,
		angle("tilt", "Tilt of the tracker", func(s solar.Sun) float64 { return r.mount.Facing(s).Tilt }),
		angle("azimuth", "Azimuth of the tracker", func(s solar.Sun) float64 { return r.mount.Facing(s).Azimuth }))
}

func (c *clearSky) columns() []*table.Column {
	columns := []*table.Column{
		irradianceOf("clear_dni", "Clear-sky direct irradiance", c.skies, func(s solar.Sky) float64 { return s.DNI }),
		irradianceOf("clear_dhi", "Clear-sky diffuse irradiance", c.skies, func(s solar.Sky) float64 { return s.DHI }),
	}
	if c.measured == nil {
		return columns
	}
	index := c.index.Clone()
	index.Meta = table.Meta{
		Name: "clear_sky_index", Label: "Clear-sky index", Formula: "measured / clear-sky irradiance",
	}
	return append(columns, index,
		table.BoolOf(table.Meta{Name: "clear", Label: "Clear"}, func(is bool) bool { return is })(c.isClear))
}
