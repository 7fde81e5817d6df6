package draft

import (
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/standard"
)

const mppLine = "mpp: sampled  # or spline, astm, one-diode, two-diode"

// referenceLine says what the modules are set against. A day or two cannot be their own reference.
func (d *drafter) referenceLine() string {
	isLong := func(s *source) bool { return s.days() >= 2 }
	if slices.ContainsFunc(d.sources, isLong) {
		return "# reference_day: 2016-05-11  # a day on which both were clean; the first if absent"
	}
	return "reference: none  " + check + "the record is too short for a reference day, so the modules are taken to " +
		"be alike when clean"
}

// proposeSweeps reduces the sweeps. Those that have times share one analysis, with any weather.
func (d *drafter) proposeSweeps() {
	area := "# area: 1.5 m2  # of a module, for its efficiency"
	if d.Area > 0 {
		area = "area: " + table.FormatNumber(d.Area) + " m2"
	}
	var timed, weather, modules []string
	for _, s := range d.sources {
		switch {
		case s.isWeather():
			weather = append(weather, s.name)
		case s.hasSweeps() && len(s.time) > 0 && len(s.by) == 0:
			timed = append(timed, s.name)
			modules = append(modules, s.names("module")...)
		case s.hasSweeps():
			d.add("sweeps", "kind: iv", "data: "+s.name, listed("by", s.keysAsMapped()), mppLine, area)
		}
	}
	if timed == nil {
		return
	}
	sweeps := d.add("sweeps", "kind: iv", listed("data", timed), listed("weather", weather), mppLine, area,
		"# gamma: -0.40 %/K  # to correct its power to 25 °C")
	d.compareModules(sweeps.name, modules, "")
}

// keysAsMapped returns the keys of sweeps under the names that the recipe gives them.
func (s *source) keysAsMapped() []string {
	keys := slices.Clone(s.by)
	for _, m := range s.columns {
		if i := slices.Index(keys, m.from); i >= 0 {
			keys[i] = m.name
		}
	}
	if keys != nil && s.has("module") {
		keys = append([]string{"module"}, keys...)
	}
	return keys
}

// proposeSoiling compares a clean and a soiled column, or the modules that a table's rows name.
func (d *drafter) proposeSoiling(s *source) {
	switch {
	case s.has("clean"):
		quantity := "pmax"
		if currentName.MatchString(standard.Words(s.mapped("clean").from)) {
			quantity = "isc"
		}
		d.add("soiling", "kind: soiling", "data: "+s.name, "clean: clean", "soiled: soiled", "quantity: "+quantity,
			d.referenceLine())
	case s.has("pmax", "isc") && len(s.time) > 0:
		d.compareModules(s.name, s.names("module"), "quantity: "+s.first("pmax", "isc"))
	}
}

// compareModules proposes the soiling of some modules against the washed ones, or asks which those are.
func (d *drafter) compareModules(data string, modules []string, quantity string) {
	if len(modules) < 2 {
		return
	}
	clean, soiled := sides(modules, d.Clean, d.Soiled)
	if clean != nil && soiled != nil {
		soiling := d.add("soiling", "kind: soiling", "data: "+data, listed("clean", clean), listed("soiled", soiled),
			quantity, d.referenceLine())
		d.analyses = append([]*analysis{soiling}, d.analyses[:len(d.analyses)-1]...)
		return
	}
	const shown = 6
	some := strings.Join(modules[:min(len(modules), shown)], ", ")
	d.ask("clean", "", fmt.Sprintf("If this is a study of soiling, which module is washed? (%s)", some))
	d.remarks = append(d.remarks, "# If one module is washed and another is not, this gives their soiling ratio:",
		"# "+mapped("soiling", []string{"kind: soiling", "data: " + data, listed("clean", modules[:1]),
			listed("soiled", modules[1:2]), quantity}))
}
