package draft

import (
	"slices"
	"strings"
)

// analysis is an entry under analyses.
type analysis struct {
	name    string
	lines   []string
	failure error // why it is written as a comment
}

// add proposes an analysis. Empty lines are left out.
func (d *drafter) add(name string, lines ...string) {
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	d.analyses = append(d.analyses, &analysis{name: d.unique(name), lines: lines})
}

const mppLine = "mpp: sampled  # or spline, astm, one-diode, two-diode"

// propose chooses the analyses: sweeps are reduced, a clean and a soiled module compared, and the rest described.
func (d *drafter) propose() {
	var timedSweeps, weather []string
	for _, s := range d.sources {
		if s.isWeather() {
			weather = append(weather, s.name)
		}
		switch {
		case s.hasSweeps() && len(s.time) > 0 && len(s.by) == 0:
			timedSweeps = append(timedSweeps, s.name)
		case s.hasSweeps():
			d.add("sweeps", "kind: iv", "data: "+s.name, listed("by", s.by), mppLine)
		case s.has("clean"):
			d.proposeSoiling(s)
		}
	}
	if len(timedSweeps) > 0 {
		d.add("sweeps", "kind: iv", listed("data", timedSweeps), listed("weather", weather), mppLine,
			"# area: 1.5 m2  # of a module, for its efficiency", "# gamma: -0.40 %/K  # to correct its power to 25 °C")
	}
	for _, s := range d.sources {
		if !s.hasSweeps() {
			d.proposeDescription(s)
		}
	}
}

func (s *source) hasSweeps() bool { return s.wide || s.long }

// isWeather reports whether a dataset can give the conditions of sweeps.
func (s *source) isWeather() bool {
	hasConditions := s.has("poa") || s.has("module_temperature") || s.has("air_temperature")
	return hasConditions && !s.hasSweeps() && len(s.time) > 0 && s.module == ""
}

func (d *drafter) proposeSoiling(s *source) {
	quantity := "pmax"
	if currentName.MatchString(strings.ToLower(s.mapped("clean").from)) {
		quantity = "isc"
	}
	d.add("soiling", "kind: soiling", "data: "+s.name, "clean: clean", "soiled: soiled", "quantity: "+quantity,
		"# reference_day: 2016-05-11  # a day on which both were clean; the first if absent")
}

// proposeDescription proposes statistics of the columns that vary, and plots of the main one.
func (d *drafter) proposeDescription(s *source) {
	data := "data: " + s.name
	varied := s.variedColumns()
	if len(varied) == 0 {
		d.add(s.name+"_rows", "kind: table", data, "limit: 20")
		return
	}
	var modules []string
	if s.table.Column("module") != nil {
		modules = []string{"module"}
	}
	// The mean of 359° and 1° is not 180°.
	linear := slices.DeleteFunc(slices.Clone(varied), func(name string) bool { return name == "wind_direction" })
	if len(linear) > 0 {
		d.add(s.name+"_statistics", "kind: statistics", title("Statistics of "+s.name), data,
			listed("columns", linear), listed("by", modules))
	}
	y := mainColumn(varied)
	label := s.table.Column(y).Title().String()
	series := listed("series", modules)
	if len(s.time) > 0 {
		d.add(s.name+"_plot", "kind: plot", title(label+" over time"), data, "x: time", "y: "+y, series)
	}
	if (y == "power" || y == "pmax") && slices.Contains(varied, "poa") {
		d.add(s.name+"_response", "kind: plot", title(label+" against irradiance"), data, "x: poa", "y: "+y, series)
	}
}

// variedColumns returns the mapped columns of numbers that change more than once.
func (s *source) variedColumns() (names []string) {
	for _, m := range s.columns {
		if c := s.table.Column(m.name); c != nil && c.IsNumeric() && changes(c) > 1 {
			names = append(names, m.name)
		}
	}
	return names
}

// mainColumn returns the one of some columns that is most worth a plot.
func mainColumn(names []string) string {
	for _, name := range []string{"power", "energy", "pmax", "efficiency", "poa", "ghi"} {
		if slices.Contains(names, name) {
			return name
		}
	}
	return names[0]
}

func title(text string) string { return "title: " + scalar(text) }
