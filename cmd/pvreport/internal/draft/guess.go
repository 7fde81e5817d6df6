package draft

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/standard"
)

// naming is how loggers name a standard column. Its patterns are for names as snakeCase gives them.
type naming struct {
	standard         string
	likely, possible string // "" matches nothing
}

// namings has the order in which the standard columns choose. The first to claim one of the file's keeps it.
var namings = []naming{
	{
		"module_temperature",
		`mod(ule)?_?t(e?mp|$)|t(emp(erature)?)?_?(mod|bom|back|array|panel)|panel_?temp`,
		`^temperature\d*$|^rtd`,
	},
	{"cell_temperature", `cell_?temp|t(emp(erature)?)?_?cell`, ``},
	{"air_temperature", `(air|amb(ient)?)_?temp|^t(emp(erature)?)?_?(air|amb)|^ambient`, `^avg_temp$`},
	{"poa", `poa(?:$|_?\d|_?irr|_w|_avg|_global)|^gti|glob_?inc|g_?tilt|in_?plane`, `ref_?cell|^irr(adiance)?|_sun$`},
	{"ghi", `(^|_)ghi_?(\d|$|avg|w)|glob_?hor|global_horiz`, `^pyra\d`},
	{"dni", `(^|_)dni`, ``},
	{"dhi", `(^|_)dhi|diff_?hor`, ``},
	{"rain", `^(interval_)?rain|precip`, `(^|_)rain`},
	{"wind_direction", `wind?_?dir(ection)?\d?(_?ave?g?)?(_deg)?(_avg)?$`, ``},
	{"wind_speed", `wind_?(sp(ee)?d|vel)|^wind(_m|$)`, ``},
	{"humidity", `humid|^rh(_|$)`, ``},
	{"isc", `^i_?sc(_m?a)?$`, ``},
	{"voc", `^v_?oc(_v)?$`, ``},
	{"imp", `^i_?mpp?(_m?a)?$`, ``},
	{"vmp", `^v_?mpp?(_v)?$`, ``},
	{"pmax", `^p_?(max|mpp?)(_w)?$`, ``},
	{"efficiency", `^eff(iciency)?(_pct)?$`, ``},
	{"energy", `^(energy|production|yield)|tot_?wh`, ``},
	{"power", `^(ac_|dc_)?power(_k?w)?$|^p_?ac|tot_?w(_avg)?$|^e_grid`, `wac|meter_kw`},
	{"voltage", `^(voltage|volts?|v|u)(_m?v)?$`, ``},
	{"current", `^(current|amps?|i)(_m?a)?$`, ``},
	{"pm2_5", `^pm_?2_?5`, ``},
	{"pm10", `^pm_?10`, ``},
}

var (
	// auxiliaryName is that of a statistic, a status or an instrument's own temperature, not of a quantity itself.
	auxiliaryName = regexp.MustCompile(`(^|_)(min|max|sd|std|stddev|gust|failed|notused|today)(_|$)` +
		`|temp.*pyr|pyr.*temp|ref_?cell.*temp|temp.*ref_?cell`)
	moduleIDName = regexp.MustCompile(`^(module|panel)(_?(id|name|no))?$`)
	counterName  = regexp.MustCompile(`^(id|index|record|column_\d+)$`)

	// The columns of a soiling station.
	cleanName     = regexp.MustCompile(`clean|washed`)
	soiledName    = regexp.MustCompile(`soiled|dirty|dusty|unclean|unwashed`)
	currentName   = regexp.MustCompile(`isc|current|(^|_)i(_|$)`)
	notOutputName = regexp.MustCompile(`temp|(^|_)t(_|$)|ratio|voc|volt|loss`)
)

// guess fills in the time and the columns from the header.
func (s *source) guess() {
	s.time = s.TimeColumns()
	var worded, free []layout.Column
	for _, c := range s.Layout.Columns {
		switch {
		case c.Kind == cell.Worded:
			worded = append(worded, c)
		case c.Kind <= cell.Numeric && !slices.Contains(s.time, c.Name) && !strings.Contains(c.Name, "{"):
			free = append(free, c)
		}
	}
	free = s.guessPoints(free)
	if !s.wide {
		free = s.guessPair(free)
	}
	free = s.guessStandardColumns(free, worded)
	if !s.wide && len(s.columns) < 2 {
		s.nameOthers(free)
	}
	if from := s.moduleColumn(); from != "" && from != "module" && len(s.channels) == 0 {
		s.columns = append(s.columns, &mapping{name: "module", from: from})
	}
}

// guessStandardColumns maps those that it finds among the free columns, and returns the others.
// It notes a column of words that would have been one.
func (s *source) guessStandardColumns(free, worded []layout.Column) []layout.Column {
	for _, n := range namings {
		if s.has(n.standard) {
			continue
		}
		meta, _ := standard.Column(n.standard)
		found := slices.Concat(
			matching(free, "^"+n.standard+"$", meta),
			matching(free, n.likely, meta),
			matching(free, n.possible, meta),
		)
		if len(found) > 0 {
			s.claim(meta, found)
			free = slices.DeleteFunc(free, func(c layout.Column) bool { return c.Name == found[0].Name })
		} else if unread := matching(worded, n.likely, meta); len(unread) > 0 {
			s.leaveOut(unread[0].Name, n.standard)
		}
	}
	return free
}

// moduleColumn returns the column that names each row's module, or "".
func (s *source) moduleColumn() string {
	for _, c := range s.Layout.Columns {
		name := snakeCase(c.Bare)
		if c.Unit == "" && moduleIDName.MatchString(name) && (name != "panel" || c.Kind == cell.Worded) {
			return c.Name
		}
	}
	return ""
}

// matching returns the columns whose names fit a pattern and whose units, if they have any, fit a standard column.
func matching(columns []layout.Column, pattern string, meta table.Meta) (found []layout.Column) {
	if pattern == "" {
		return nil
	}
	matcher := regexp.MustCompile(pattern)
	mayLookAuxiliary := meta.Name == "pmax" || meta.Name == "energy" // as p_max and energy_today do
	for _, c := range columns {
		name := snakeCase(c.Bare)
		_, err := unit.Between(cmp.Or(c.Unit, meta.Unit), meta.Unit)
		if err == nil && matcher.MatchString(name) && (mayLookAuxiliary || !auxiliaryName.MatchString(name)) {
			found = append(found, c)
		}
	}
	return found
}

// claim maps a standard column to the first that was found, and notes what is uncertain about that.
func (s *source) claim(meta table.Meta, found []layout.Column) {
	m := &mapping{name: meta.Name, from: found[0].Name}
	var notes []string
	if found[0].Unit == "" {
		m.unit = cmp.Or(standard.UnitInName(m.from, meta.Unit), standard.CustomaryUnit(m.from, meta.Unit), meta.Unit)
		notes = append(notes, "unit assumed")
	}
	switch others := alternatives(found); {
	case len(others) == 0:
	case m.name == "module_temperature" && len(s.channels) > 0 && strings.HasSuffix(m.from, s.channels[0]):
		m.from = strings.TrimSuffix(m.from, s.channels[0]) + "{channel}" // the others are those of the other channels
	default:
		notes = append(notes, "or "+strings.Join(others, ", "))
	}
	m.note = strings.Join(notes, "; ")
	s.columns = append(s.columns, m)
}

// alternatives returns the names of a few columns that were found besides the first.
func alternatives(found []layout.Column) (names []string) {
	for _, c := range found {
		if c.Name != found[0].Name && !slices.Contains(names, c.Name) {
			names = append(names, c.Name)
		}
	}
	const shown = 5
	if len(names) > shown {
		return append(names[:shown], "…")
	}
	return names
}

// nameOthers gives short names to the first few columns of numbers, where too few are standard ones to report on.
func (s *source) nameOthers(free []layout.Column) {
	const most = 6
	for _, c := range free {
		name := identifier(c.Bare, "column")
		if standard.Is(name) || name == "time" || name == "module" {
			name += "_read"
		}
		isCounter := counterName.MatchString(name) && s.Layout.HeaderLine > 0
		isQuantity := c.Kind == cell.Numeric && !c.Identifiers && !isCounter && !auxiliaryName.MatchString(name)
		if isQuantity && len(s.columns) < most && !s.has(name) {
			s.columns = append(s.columns, &mapping{name: name, from: c.Name, label: c.Bare})
		}
	}
}

// guessPair finds the clean and the soiled module of a soiling station, by their currents if it logs those.
// It returns the columns that belong to neither.
func (s *source) guessPair(free []layout.Column) []layout.Column {
	clean, soiled := findPair(free, currentName.MatchString)
	if clean == "" || soiled == "" {
		clean, soiled = findPair(free, func(string) bool { return true })
	}
	if clean == "" || soiled == "" || len(s.time) == 0 {
		return free
	}
	s.columns = append(s.columns, &mapping{name: "clean", from: clean}, &mapping{name: "soiled", from: soiled})
	return slices.DeleteFunc(free, func(c layout.Column) bool {
		name := snakeCase(c.Bare)
		return cleanName.MatchString(name) || soiledName.MatchString(name)
	})
}

// findPair returns the first wanted columns that hold the output of a clean module and of a soiled one, or "".
func findPair(columns []layout.Column, isWanted func(name string) bool) (clean, soiled string) {
	for _, c := range columns {
		switch name := snakeCase(c.Bare); {
		case !isWanted(name), notOutputName.MatchString(name), auxiliaryName.MatchString(name):
		case soiledName.MatchString(name): // first, since "unclean" holds "clean"
			soiled = cmp.Or(soiled, c.Name)
		case cleanName.MatchString(name):
			clean = cmp.Or(clean, c.Name)
		}
	}
	return clean, soiled
}

var (
	voltagePoint = regexp.MustCompile(`(?i)^((?:v|u|volt|volts|voltage)[ _.(\[]?)(\d+)([)\]]?)$`)
	currentPoint = regexp.MustCompile(`(?i)^((?:i|cur|curr|current|amps?)[ _.(\[]?)(\d+)([)\]]?)$`)
)

// pointName is the name of a column that holds one point of each sweep, in its parts.
type pointName struct{ before, number, after string }

// fewestPoints is how many a sweep must have to be recognised.
const fewestPoints = 5

// guessPoints finds the columns of sweeps in wide form, and returns the others.
func (s *source) guessPoints(free []layout.Column) (rest []layout.Column) {
	const firstYear = 1900
	var voltages, currents []pointName
	voltageHeaders := 0
	for _, c := range free {
		x, err := strconv.ParseFloat(strings.Replace(c.Bare, ",", ".", 1), 64)
		if m := voltagePoint.FindStringSubmatch(c.Bare); m != nil {
			voltages = append(voltages, pointName{m[1], m[2], m[3]})
		} else if m := currentPoint.FindStringSubmatch(c.Bare); m != nil {
			currents = append(currents, pointName{m[1], m[2], m[3]})
		} else if err == nil && x < firstYear {
			voltageHeaders++
		} else {
			rest = append(rest, c)
		}
	}
	switch {
	case len(voltages) >= fewestPoints && len(currents) > 0 && len(currents)%len(voltages) == 0:
		s.mapNumberedPoints(voltages, currents)
	case voltageHeaders >= fewestPoints:
		const note = "each header is a voltage, and its cells are currents"
		s.columns = append(s.columns, &mapping{name: "current", from: "{voltage}", note: note})
	default:
		return free
	}
	s.wide = true
	return rest
}

// mapNumberedPoints maps the voltage and the current. Where currents outnumber voltages, the first digit of
// a current's number is its channel: CURRENT110 is channel 1, point 10.
func (s *source) mapNumberedPoints(voltages, currents []pointName) {
	v, i := voltages[0], currents[0]
	placeholders := "{point}"
	for _, current := range currents {
		channel, isFirstPoint := strings.CutSuffix(current.number, v.number)
		if isFirstPoint && len(channel) == 1 && len(currents) > len(voltages) {
			s.channels = append(s.channels, channel)
			placeholders = "{channel}{point}"
		}
	}
	s.columns = append(s.columns,
		&mapping{name: "voltage", from: v.before + "{point}" + v.after},
		&mapping{name: "current", from: i.before + placeholders + i.after})
}
