package draft

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

// analysis is an entry under analyses.
type analysis struct {
	name    string
	lines   []string
	failure error // why it is written as a comment
}

// propose chooses the analyses: sweeps are reduced, a clean and a soiled module compared, and the rest described.
func (d *drafter) propose() {
	add := func(name string, lines ...string) {
		d.analyses = append(d.analyses, &analysis{name: d.unique(name), lines: slices.DeleteFunc(lines, func(l string) bool { return l == "" })})
	}
	var swept, weather []string
	for _, s := range d.sources {
		if !s.wide && !s.long && len(s.time) > 0 && s.module == "" && (s.has("poa") || s.has("module_temperature") || s.has("air_temperature")) {
			weather = append(weather, s.name)
		}
	}
	for _, s := range d.sources {
		switch {
		case (s.wide || s.long) && len(s.time) > 0 && len(s.by) == 0:
			swept = append(swept, s.name)
		case s.wide || s.long:
			add("sweeps", "kind: iv", "data: "+s.name, listed("by", s.by), mppLine)
		case s.has("clean"):
			quantity := map[bool]string{true: "isc", false: "pmax"}[current.MatchString(strings.ToLower(s.mapped("clean").from))]
			add("soiling", "kind: soiling", "data: "+s.name, "clean: clean", "soiled: soiled", "quantity: "+quantity,
				"# reference_day: 2016-05-11  # a day on which both were clean; the first if absent")
		}
	}
	if len(swept) > 0 {
		add("sweeps", "kind: iv", listed("data", swept), listed("weather", weather), mppLine,
			"# area: 1.5 m2  # of a module, for its efficiency", "# gamma: -0.40 %/K  # to correct its power to 25 °C")
	}
	for _, s := range d.sources {
		if !s.wide && !s.long {
			s.describe(add)
		}
	}
}

func title(text string) string { return "title: " + scalar(text) }

const mppLine = "mpp: sampled  # or spline, astm, one-diode, two-diode"

// describe proposes statistics of the columns that vary, and plots of the main ones.
func (s *source) describe(add func(name string, lines ...string)) {
	var varied []string
	for _, m := range s.columns {
		if c := s.table.Column(m.name); c != nil && c.IsNumeric() && changes(c) > 1 {
			varied = append(varied, m.name)
		}
	}
	if len(varied) == 0 {
		add(s.name+"_rows", "kind: table", "data: "+s.name, "limit: 20")
		return
	}
	var modules []string
	if s.table.Column("module") != nil {
		modules = []string{"module"}
	}
	// The mean of 359° and 1° is not 180°.
	if linear := slices.DeleteFunc(slices.Clone(varied), func(name string) bool { return name == "wind_direction" }); len(linear) > 0 {
		add(s.name+"_statistics", "kind: statistics", title("Statistics of "+s.name), "data: "+s.name, listed("columns", linear), listed("by", modules))
	}
	preferred := append([]string{"power", "energy", "pmax", "efficiency", "poa", "ghi"}, varied[0])
	y := preferred[slices.IndexFunc(preferred, func(name string) bool { return slices.Contains(varied, name) })]
	if len(s.time) > 0 {
		add(s.name+"_plot", "kind: plot", title(s.table.Column(y).Title().TODOString()+" over time"), "data: "+s.name, "x: time", "y: "+y, listed("series", modules))
	}
	if (y == "power" || y == "pmax") && slices.Contains(varied, "poa") {
		add(s.name+"_response", "kind: plot", title(s.table.Column(y).Title().TODOString()+" against irradiance"), "data: "+s.name, "x: poa", "y: "+y, listed("series", modules))
	}
}

var plain = regexp.MustCompile(`^[\pL_.%][\pL\pN_./%-]*$`)

// scalar returns text as YAML that reads back the same.
func scalar(text string) string {
	if plain.MatchString(text) && text[0] != '%' && !strings.EqualFold(text, "null") {
		return text
	}
	return strconv.Quote(text)
}

// listed returns a key with one item or a list, or nothing if there are no items.
func listed(key string, items []string) string {
	switch len(items) {
	case 0:
		return ""
	case 1:
		return key + ": " + scalar(items[0])
	}
	return key + ": [" + strings.Join(table.Collect(items, scalar), ", ") + "]"
}

// comment returns text as the rest of a line, whatever it holds.
func comment(text string) string {
	return "# " + strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) }), " ")
}

// check starts a comment that the user must see.
const check = "# CHECK: "

func doubt(text string) string { return check + strings.TrimPrefix(comment(text), "# ") }

// Doubts returns the comments of a draft that the user must see, each with its place in the file.
func Doubts(file, recipe string) (warnings []string) {
	for i, line := range strings.Split(recipe, "\n") {
		if setting, text, found := strings.Cut(line, check); found {
			setting = strings.TrimSpace(setting)
			if setting != "" {
				text += "; the draft has " + setting
			}
			warnings = append(warnings, fmt.Sprintf("%s:%d: %s", file, i+1, text))
		}
	}
	return warnings
}

func (d *drafter) write(sources []*source, analyses []*analysis) string {
	var b strings.Builder
	lines := func(indent string, lines ...string) {
		for _, line := range lines {
			if line != "" {
				b.WriteString(indent + line + "\n")
			}
		}
	}
	lines("", "# A first draft. The columns were guessed from their names: check each, and its unit.",
		"# pvreport inspect FILE lists a file's columns, and pvreport build FOLDER writes the report.",
		"recipe: 1", "title: "+scalar(d.title), "# authors: [Your name]", "\nsite:")
	if d.zone != "" {
		lines("  ", "timezone: "+strconv.Quote(d.zone)+"  # from the files; times that give no zone are read in it")
	} else {
		lines("  ", `# timezone: "+02:00"  # or a name such as Africa/Johannesburg; without one, times are taken as UTC`)
	}
	lines("  ", "# latitude: -30.16", "# longitude: 24.14")
	lines("", "\n# An instrument's error enters every result once a column names it, as in instrument: pyranometer.",
		"# uncertainty:", "#   instruments:", "#     pyranometer: {systematic: 2 %}", "\ndatasets:")
	for _, s := range sources {
		lines("  ", s.name+":  "+comment(s.String()))
		lines("    ", s.lines()...)
	}
	if len(analyses) > 0 {
		lines("", "\nanalyses:")
	}
	for _, a := range analyses {
		indent := "  "
		if a.failure != nil {
			lines(indent, doubt(a.name+" does not run on these files as it is: "+reason(a.failure)))
			indent = "  # "
		}
		lines(indent, a.name+":")
		lines(indent+"  ", a.lines...)
	}
	if modules := sweptModules(sources); len(modules) > 1 && len(analyses) > 0 {
		lines("  ", "# To compare a soiled module with a clean one, use this and the pairings below.", "# soiling: {kind: soiling, data: sweeps}")
		lines("", "\n# pairings:", "#   first: {clean: "+scalar(modules[0])+", soiled: "+scalar(modules[1])+"}")
	}
	lines("", "\n# With no sections, the report gets the default chapters.")
	return b.String()
}

// sweptModules returns the modules that have sweeps over time.
func sweptModules(sources []*source) (modules []string) {
	for _, s := range sources {
		if s.table != nil && s.table.Column("module") != nil && len(s.time) > 0 && (s.wide || s.long) {
			modules = append(modules, s.table.Column("module").Levels...)
		}
	}
	return modules
}

// reason returns the first fault's message, without its place in a draft that the user never sees.
func reason(err error) string {
	var faults diag.List
	if !errors.As(err, &faults) {
		return err.Error()
	}
	return strings.TrimSuffix(faults[0].Message+"; "+faults[0].Hint, "; ")
}

func (s *source) lines() []string {
	lines := []string{listed("path", s.paths)}
	if len(s.paths) > 1 {
		lines = append([]string{"path:"}, table.Collect(s.paths, func(path string) string { return "  - " + scalar(path) })...)
	}
	if s.module != "" {
		line := "module: " + scalar(s.module)
		if len(s.channels) == 0 {
			line += "  # assumed; remove it if the files are one module's"
		}
		lines = append(lines, line)
	}
	lines = append(append(lines, listed("channels", s.channels), listed("time", s.time)), s.settled...)
	if len(s.columns) > 0 {
		lines = append(lines, "columns:")
	}
	for _, m := range s.columns {
		lines = append(lines, "  "+m.String())
	}
	return lines
}

func (m *mapping) String() string {
	keys := []string{"from: " + scalar(m.from)}
	if m.label != "" && m.label != m.name {
		keys = append(keys, "label: "+scalar(m.label))
	}
	if m.unit != "" {
		keys = append(keys, "unit: "+scalar(m.unit))
	}
	if m.cumulative {
		keys = append(keys, "cumulative: true")
	}
	line := fmt.Sprintf("%s: {%s}", m.name, strings.Join(keys, ", "))
	if m.note != "" {
		line += "  " + comment(m.note)
	}
	return line
}
