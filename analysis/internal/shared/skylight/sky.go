package skylight

import (
	"cmp"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/read/standard"
	"pvreport/internal/study"
)

// Sky is a record's sun, and its light in all three measures.
type Sky struct {
	sunlight.Path
	sunlight.Skies
	split         sunlight.Split
	ghi, dni, dhi *table.Column // as measured, in W/m²; any may be nil
}

// Follow returns the sun's path at a site, which must have a position.
func Follow(site study.Site, instants []float64) sunlight.Path {
	return sunlight.Follow(instants, *site.Latitude, *site.Longitude, site.Altitude)
}

// NewSky completes the measured light, of which any column may be nil. If a split is named it uses the global light
// alone; otherwise it uses whatever was measured, and splits the rest after Erbs. It is nil if too little was measured.
func NewSky(path sunlight.Path, ghi, dni, dhi *table.Column, split sunlight.Split) *Sky {
	if split != "" && ghi != nil {
		dni, dhi = nil, nil
	}
	if ghi == nil && (dni == nil || dhi == nil) {
		return nil
	}
	numbers := func(c *table.Column) []float64 {
		if c == nil {
			return nil
		}
		return c.Numbers
	}
	s := &Sky{Path: path, split: cmp.Or(split, sunlight.Erbs), ghi: ghi, dni: dni, dhi: dhi}
	s.Skies = path.Complete(numbers(ghi), numbers(dni), numbers(dhi), s.split)
	return s
}

// ReadSky is NewSky for a table's columns ghi, dni and dhi.
func ReadSky(path sunlight.Path, t *table.Table, split sunlight.Split, at diag.Span) (*Sky, error) {
	var columns [3]*table.Column
	for i, name := range Columns {
		if c := t.Column(name); c == nil || c.IsBlank() {
			continue
		}
		var err error
		columns[i], err = t.NeedNumbers(name, "W/m2", at)
		if err != nil {
			return nil, err
		}
	}
	return NewSky(path, columns[0], columns[1], columns[2], split), nil
}

// Columns are those that a sky is made from.
var Columns = []string{"ghi", "dni", "dhi"}

// SplitShare returns the share of the global light whose direct and diffuse parts come from a model.
func (s *Sky) SplitShare() float64 {
	var split, all float64
	for row, sky := range s.Rows {
		all += summary.OrZero(sky.GHI)
		if s.IsSplit[row] {
			split += summary.OrZero(sky.GHI)
		}
	}
	return summary.OrZero(split / all)
}

// InPlane is the light on a mount in each row.
type InPlane struct {
	*table.Column // the total in W/m², with the errors of the sensors
	Parts         []solar.POA
	Mount         sunlight.Mount
}

// On returns the light on a mount. Each sensor's error carries over in proportion to the light that rests on it:
// the beam on the direct sensor's, the sky on the diffuse one's, and all else on the global one's.
func (s *Sky) On(mount sunlight.Mount) InPlane {
	parts := s.Transpose(s.Rows, mount)
	meta, _ := standard.Column("poa")
	totals := table.Collect(parts, solar.POA.Total)
	resting := func(c *table.Column, row int, light float64) float64 {
		if c == nil || !(c.Numbers[row] > 0) || s.IsSplit[row] && c != s.ghi {
			return 0
		}
		return light
	}
	onDirect := func(row int) float64 { return resting(s.dni, row, parts[row].Beam) }
	onDiffuse := func(row int) float64 { return resting(s.dhi, row, parts[row].Diffuse) }
	onGlobal := func(row int) float64 { return resting(s.ghi, row, totals[row]-onDirect(row)-onDiffuse(row)) }
	var links []uncertainty.Link
	for i, light := range []func(int) float64{onGlobal, onDirect, onDiffuse} {
		if c := []*table.Column{s.ghi, s.dni, s.dhi}[i]; c != nil {
			slope := func(row int) float64 { return summary.OrZero(light(row) / c.Numbers[row]) }
			links = append(links, uncertainty.Link{Series: c.Series(), Slope: slope})
		}
	}
	return InPlane{
		Column: table.Numbers(meta, totals).WithSeries(uncertainty.Chain(links...)), Parts: parts, Mount: mount,
	}
}

// WithErrors returns a column with the errors of more sources.
func WithErrors(c *table.Column, more ...uncertainty.Series) *table.Column {
	links := []uncertainty.Link{{Series: c.Series()}}
	for _, series := range more {
		links = append(links, uncertainty.Link{Series: series})
	}
	return c.WithSeries(uncertainty.Chain(links...))
}
