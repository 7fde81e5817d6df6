package draft

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

var plainScalar = regexp.MustCompile(`^[\pL_.%][\pL\pN_./%-]*$`)

// scalar returns text as YAML that reads back the same.
func scalar(text string) string {
	if plainScalar.MatchString(text) && text[0] != '%' && !strings.EqualFold(text, "null") {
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

// doubt returns text as a comment that the user must see.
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

// write returns the recipe with these datasets and analyses.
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
		lines("  ",
			`# timezone: "+02:00"  # or a name such as Africa/Johannesburg; without one, times are taken as UTC`)
	}
	lines("  ", "# latitude: -30.16", "# longitude: 24.14")
	lines("", "\n# An instrument's error enters every result once a column names it, as in instrument: pyranometer.",
		"# uncertainty:", "#   instruments:", "#     pyranometer: {systematic: 2 %}", "\ndatasets:")
	for _, s := range sources {
		lines("  ", s.name+":  "+comment(s.Description().String()))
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
		lines("  ", "# To compare a soiled module with a clean one, use this and the pairings below.",
			"# soiling: {kind: soiling, data: sweeps}")
		lines("", "\n# pairings:", "#   first: {clean: "+scalar(modules[0])+", soiled: "+scalar(modules[1])+"}")
	}
	lines("", "\n# With no sections, the report gets the default chapters.")
	return b.String()
}

// sweptModules returns the modules that have sweeps over time.
func sweptModules(sources []*source) (modules []string) {
	for _, s := range sources {
		if s.table != nil && s.table.Column("module") != nil && len(s.time) > 0 && s.hasSweeps() {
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

// lines returns the keys of a dataset.
func (s *source) lines() []string {
	lines := []string{listed("path", s.paths)}
	if len(s.paths) > 1 {
		lines = []string{"path:"}
		for _, path := range s.paths {
			lines = append(lines, "  - "+scalar(path))
		}
	}
	if s.module != "" {
		line := "module: " + scalar(s.module)
		if len(s.channels) == 0 {
			line += "  # assumed; remove it if the files are one module's"
		}
		lines = append(lines, line)
	}
	lines = append(lines, listed("channels", s.channels), listed("time", s.time))
	lines = append(lines, s.settled...)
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
