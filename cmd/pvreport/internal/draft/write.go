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

var plainScalar = regexp.MustCompile(`^[\pL_.%][\pL\pN_./%-]*$`)

// scalar returns text as YAML that reads back the same.
func scalar(text string) string {
	if plainScalar.MatchString(text) && text[0] != '%' && !strings.EqualFold(text, "null") {
		return text
	}
	return quote(text)
}

// quote returns text within quotes, as both YAML and formulas read them.
func quote(text string) string { return strconv.Quote(text) }

// mapped returns a key with those of some entries that are not empty, or nothing if there are none.
func mapped(key string, entries []string) string {
	entries = slices.DeleteFunc(slices.Clone(entries), func(entry string) bool { return entry == "" })
	if len(entries) == 0 {
		return ""
	}
	return key + ": {" + strings.Join(entries, ", ") + "}"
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
	lines("", "# A first draft. Check each column and its unit; pvreport inspect FILE lists a file's columns.",
		"recipe: 1", "title: "+scalar(d.title), "# authors: [Your name]", "\nsite:")
	lines("  ", d.siteLines()...)
	lines("", "\n# An instrument's error enters every result once a column names it, as in instrument: pyranometer.",
		"# uncertainty:", "#   instruments:", "#     pyranometer: {systematic: 2 %}", "\ndatasets:")
	for _, s := range sources {
		lines("  ", s.name+":  "+comment(s.Description().String()))
		lines("    ", "label: "+scalar(labelOf(s, sources)))
		lines("    ", s.lines(d.Simulated)...)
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
	lines("  ", d.remarks...)
	lines("", "\n# With no sections, the report gets the default chapters.")
	return b.String()
}

// siteLines returns the keys of the site. One that is not known is a comment that says what it is for.
func (d *drafter) siteLines() []string {
	zone := `# timezone: "+02:00"  # or a name such as Africa/Johannesburg; without one, times are taken as UTC`
	if d.site.Timezone != "" {
		zone = strings.TrimSpace("timezone: " + quote(string(d.site.Timezone)) + "  " + d.zoneNote)
	}
	number := func(key string, x *float64, otherwise string) string {
		if x == nil {
			return "# " + key + ": " + otherwise
		}
		return key + ": " + table.FormatNumber(*x)
	}
	lines := []string{
		zone,
		number("latitude", d.site.Latitude,
			"-30.16  # with the longitude, it checks the clock and the light against the sun"),
		number("longitude", d.site.Longitude, "24.14"),
	}
	if d.site.Altitude != 0 {
		lines = append(lines, number("altitude", &d.site.Altitude, ""))
	}
	return append(lines,
		number("tilt", d.site.Tilt,
			"30  # with the azimuth and the position, it gives the light in the modules' plane"),
		number("azimuth", d.site.Azimuth, "180  # clockwise from north"))
}

// reason returns the first fault's message, without its place in a draft that the user never sees.
func reason(err error) string {
	var faults diag.List
	if !errors.As(err, &faults) {
		return err.Error()
	}
	return strings.TrimSuffix(faults[0].Message+"; "+faults[0].Hint, "; ")
}

// subject says what a dataset holds.
func (s *source) subject() string {
	switch {
	case s.hasSweeps():
		return "Sweeps"
	case s.hasOutput():
		return "Output"
	case s.has("poa", "ghi", "dni", "dhi", "air_temperature", "rain"):
		return "Weather"
	}
	return "Readings"
}

// labelOf returns what the report calls a dataset. Its name tells it from others of the same subject.
func labelOf(s *source, all []*source) string {
	if slices.ContainsFunc(all, func(other *source) bool { return other != s && other.subject() == s.subject() }) {
		return s.subject() + " (" + strings.ReplaceAll(s.name, "_", " ") + ")"
	}
	return s.subject()
}

// lines returns the keys of a dataset.
func (s *source) lines(isSimulated bool) []string {
	lines := []string{listed("path", s.paths)}
	if len(s.paths) > 1 {
		lines = []string{"path:"}
		for _, path := range s.paths {
			lines = append(lines, "  - "+scalar(path))
		}
	}
	for _, key := range [][2]string{{"layout", s.layout}, {"sheet", s.sheet}} {
		if key[1] != "" {
			lines = append(lines, key[0]+": "+scalar(key[1]))
		}
	}
	if isSimulated {
		lines = append(lines, "simulated: true")
	}
	if s.module != "" {
		line := "module: " + scalar(s.module)
		if len(s.channels) == 0 {
			line += "  # assumed; remove it if the files are one module's"
		}
		lines = append(lines, line)
	}
	lines = append(lines, listed("channels", s.channels))
	if s.Known == nil || !slices.Equal(s.time, s.Time) {
		lines = append(lines, listed("time", s.time))
	}
	if s.missing != nil {
		lines = append(lines,
			listed("missing", append([]string{"-9999"}, s.missing...))+"  "+check+"these words stand among the numbers")
	}
	return slices.Concat(lines, s.settled, s.columnLines())
}

// columnLines returns the entries under columns, after a comment that lists those of a known layout.
func (s *source) columnLines() (lines []string) {
	var known, own []string
	for _, m := range s.columns {
		if m.isKnown {
			known = append(known, m.name)
		} else {
			own = append(own, "  "+m.String())
		}
	}
	if known != nil {
		lines = append(lines, comment("The layout gives "+strings.Join(known, ", ")+"."))
	}
	if own != nil {
		lines = append(lines, "columns:")
	}
	return append(lines, own...)
}

func (m *mapping) String() string {
	keys := []string{"from: " + scalar(m.from), listed("plus", m.plus)}
	if m.label != "" && m.label != m.name {
		keys = append(keys, "label: "+scalar(m.label))
	}
	if m.name == "system" {
		keys = append(keys, "type: text")
	}
	if m.scale != 0 {
		keys = append(keys, "scale: "+table.FormatNumber(m.scale))
	}
	if m.unit != "" {
		keys = append(keys, "unit: "+scalar(m.unit))
	}
	if m.cumulative {
		keys = append(keys, "cumulative: true")
	}
	switch {
	case m.unsure:
		return mapped(m.name, append(keys, "unsure: true")) + "  " + doubt(notes("the file gives no unit", m.note))
	case m.isOpen:
		return mapped(m.name, keys) + "  " + doubt(notes("several sensors could be meant", m.note))
	case m.note != "":
		return mapped(m.name, keys) + "  " + comment(m.note)
	}
	return mapped(m.name, keys)
}
