package draft

import (
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/standard"
)

// analysis is an entry under analyses.
type analysis struct {
	name     string
	lines    []string
	fallback []string // a plainer form, to be tried if the lines fail
	failure  error    // why it is written as a comment
}

// add proposes an analysis. Empty lines are not written.
func (d *drafter) add(name string, lines ...string) *analysis {
	a := &analysis{name: d.unique(name), lines: lines}
	d.analyses = append(d.analyses, a)
	return a
}

// propose chooses the analyses, the likeliest answer first. A dataset that gives none is described.
func (d *drafter) propose() {
	d.proposeSweeps()
	proposals := []func(*source){d.proposeSoiling, d.proposePerformance, d.proposeModule, d.proposeSunlight}
	for _, propose := range proposals {
		for _, s := range d.sources {
			if !s.hasSweeps() {
				propose(s)
			}
		}
	}
	isAnswered := len(d.analyses) > 0
	for _, s := range d.sources {
		switch {
		case s.hasSweeps() || s.has(answerable...) || s.systems != nil:
		case s.has("rain") && s.has("pm2_5") && s.has("pm10") && len(s.time) > 0:
			d.proposeDustModel(s)
		case s.column("area") != nil && (s.column("feret") != nil || s.column("perim") != nil):
			s.columns = nil
			d.add("particles", "kind: particle-sizes", "data: "+s.name, "area: "+scalar(s.column("area").Name),
				"scale: 1 um  "+check+"ImageJ's table gives no unit; this is the length of one of its units")
		case isAnswered && s.isWeather():
		default:
			s.doubt("no column is known to be of light, output or sweeps, so these are only described; use --column")
			d.proposeDescription(s, s.variedColumns())
		}
	}
}

// titled returns the title of an analysis where several datasets may have one of its kind, or else "".
func (d *drafter) titled(s *source, title string, isLike func(*source) bool) string {
	if len(slices.DeleteFunc(slices.Clone(d.sources), func(other *source) bool { return !isLike(other) })) < 2 {
		return ""
	}
	return titleLine(title + ": " + strings.ReplaceAll(s.name, "_", " "))
}

func titleLine(text string) string { return "title: " + scalar(text) }

// isWeather reports whether a dataset can give the conditions of sweeps or of a plant.
func (s *source) isWeather() bool {
	hasConditions := s.has("poa", "ghi", "module_temperature", "air_temperature")
	return hasConditions && !s.hasSweeps() && len(s.time) > 0 && s.module == "" && !s.has("system", "module")
}

// hasSunlight reports whether a dataset's light is not already in the analysis of its output.
func (s *source) hasSunlight() bool {
	return s.has("poa", "ghi", "dni", "dhi") && s.times.Step > 0 && !s.hasSweeps() && !s.has("pmax", "isc") &&
		!s.hasOutput()
}

// proposeSunlight sums the light: that of each place, where the rows name several.
func (d *drafter) proposeSunlight(s *source) {
	const mostPlaces = 12
	if !s.hasSunlight() {
		return
	}
	key := "module"
	places := s.names(key)
	if m := s.mapped("system"); m != nil {
		key = "system"
		places = s.names(s.aliasOf(m.from))
	}
	if len(places) < 2 {
		d.add("sunlight", "kind: irradiance", d.titled(s, "Sunlight", (*source).hasSunlight), "data: "+s.name)
		return
	}
	for _, place := range places[:min(len(places), mostPlaces)] {
		d.add("sunlight", "kind: irradiance", titleLine("Sunlight at "+place), "data: "+s.name, s.keepLine(key, place))
	}
}

// aliasOf returns the name under which one of the file's columns was read to be looked at.
func (s *source) aliasOf(column string) string {
	return s.candidates[slices.IndexFunc(s.candidates, func(c *candidate) bool { return c.Name == column })].alias
}

// keepLine returns the condition that a column of names has one of them.
func (s *source) keepLine(column, name string) string {
	return "keep: " + scalar(column+" == "+quote(name))
}

func (d *drafter) proposeDustModel(s *source) {
	tilt := ""
	if d.site.Tilt == nil {
		tilt = "tilt: 30  " + check + "the modules' tilt is assumed; use --plane"
		d.askOfPlane()
	}
	d.add("dust", "kind: hsu", "data: "+s.name, tilt)
}

// proposeModule describes a module's logged power or current, or a soiling ratio that an instrument gives.
func (d *drafter) proposeModule(s *source) {
	if s.has("pmax") && s.times.Step > 0 && s.times.Step <= 3600 && s.table.Column("module") == nil && !s.hasOutput() {
		d.add("module", "kind: performance", titleLine("Energy at the maximum power point"), "data: "+s.name,
			d.ratingLine(s), "columns: {power: pmax}")
	}
	if s.has("pmax") && s.has("poa") && s.has("module_temperature") && len(s.names("module")) < 2 {
		d.add("rating", "kind: regression", titleLine("Power at 1000 W/m² against temperature"), "data: "+s.name,
			"keep: poa >= 600",
			`x: {formula: module_temperature, label: Module temperature}`,
			`y: {formula: pmax * 1000 / poa, unit: W, label: Power at 1000 W/m²}`,
			"predict: {stc: {module_temperature: 25}}")
	}
	if s.has("pmax", "isc", soilingRatio, soilingLoss) && !s.has("clean") && !s.hasOutput() {
		d.proposeDescription(s, s.variedColumns())
	}
}

// proposeDescription proposes statistics of some columns, and plots of the main one.
func (d *drafter) proposeDescription(s *source, columns []string) {
	if len(columns) == 0 {
		return
	}
	data := "data: " + s.name
	var groups []string
	if s.table.Column("module") != nil {
		groups = []string{"module"}
	} else if s.has("system") {
		groups = []string{"system"}
	}
	d.add(s.name+"_statistics", "kind: statistics", titleLine("Statistics"), data, listed("columns", columns),
		listed("by", groups))
	y := s.mapped(s.first(append([]string{soilingRatio, soilingLoss, "pmax", "isc", "efficiency"}, columns...)...))
	label := y.title()
	series := listed("series", groups)
	if len(s.time) > 0 {
		d.add(s.name+"_plot", "kind: plot", titleLine(label+" over time"), data, "x: time", "y: "+y.name, series)
	}
	if y.name == "pmax" && s.has("poa") {
		d.add(s.name+"_response", "kind: plot", titleLine(label+" against irradiance"), data, "x: poa", "y: pmax",
			series)
	}
}

func (m *mapping) title() string {
	meta, isStandard := standard.Column(m.name)
	if !isStandard {
		meta = table.Meta{Name: m.name}
	}
	if m.label != "" {
		return m.label
	}
	return meta.Title().String()
}

// variedColumns returns the mapped columns of numbers that change. The mean of 359° and 1° is not 180°,
// so the wind's direction is not among them.
func (s *source) variedColumns() (names []string) {
	for _, m := range s.columns {
		varies := slices.ContainsFunc(s.candidates, func(c *candidate) bool { return c.Name == m.from && c.varies() })
		isLeftOut := m.name == "wind_direction" || m.name == "system" || strings.HasSuffix(m.name, "_unused")
		if varies && !isLeftOut {
			names = append(names, m.name)
		}
	}
	return names
}
