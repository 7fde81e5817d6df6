package draft

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/layout"
)

// habits say how loggers name each standard column, the likeliest way first. Names are in lower case, with
// underscores between their words. The first standard column to claim one of the file's keeps it.
var habits = []struct{ name, likely, possible string }{
	{"module_temperature", `mod(ule)?_?t(e?mp|$)|t(emp(erature)?)?_?(mod|bom|back|array|panel)|panel_?temp`, `^temperature\d*$|^rtd`},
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
	aside   = regexp.MustCompile(`(^|_)(min|max|sd|std|stddev|gust|failed|notused|today)(_|$)|temp.*pyr|pyr.*temp|ref_?cell.*temp|temp.*ref_?cell`)
	clean   = regexp.MustCompile(`clean|washed`)
	soiled  = regexp.MustCompile(`soiled|dirty|dusty|unclean|unwashed`)
	current = regexp.MustCompile(`isc|current|(^|_)i(_|$)`)
	other   = regexp.MustCompile(`temp|(^|_)t(_|$)|ratio|voc|volt|loss`)
)

// spelled returns a column's name as the habits expect it.
func spelled(c layout.Column) string {
	return strings.Trim(notInNames.ReplaceAllString(strings.ToLower(c.Bare), "_"), "_")
}

// guess fills in the time and the columns from the header.
func (s *source) guess() {
	s.time = s.Time()
	worded := slices.DeleteFunc(slices.Clone(s.Layout.Columns), func(c layout.Column) bool { return c.Kind != cell.Worded })
	free := slices.DeleteFunc(slices.Clone(s.Layout.Columns), func(c layout.Column) bool {
		return c.Kind > cell.Numeric || slices.Contains(s.time, c.Name) || strings.Contains(c.Name, "{")
	})
	free = s.guessPoints(free)
	if !s.wide {
		free = s.guessPair(free)
	}
	for _, habit := range habits {
		standard := dataset.Standards[slices.IndexFunc(dataset.Standards, func(m table.Meta) bool { return m.Name == habit.name })]
		found := slices.Concat(matching(free, "^"+habit.name+"$", standard), matching(free, habit.likely, standard), matching(free, habit.possible, standard))
		if len(found) > 0 && !s.has(habit.name) {
			s.claim(standard, found)
			free = slices.DeleteFunc(free, func(c layout.Column) bool { return c.Name == found[0].Name })
		} else if unread := matching(worded, habit.likely, standard); len(unread) > 0 && !s.has(habit.name) {
			s.leaveOut(unread[0].Name, habit.name)
		}
	}
	if !s.wide && len(s.columns) < 2 {
		s.nameOthers(free)
	}
	if from := s.moduleColumn(); from != "" && from != "module" && len(s.channels) == 0 {
		s.columns = append(s.columns, &mapping{name: "module", from: from})
	}
}

var moduleHabit = regexp.MustCompile(`^(module|panel)(_?(id|name|no))?$`)

// moduleColumn returns the column that names each row's module, or "".
func (s *source) moduleColumn() string {
	for _, c := range s.Layout.Columns {
		if name := spelled(c); c.Unit == "" && moduleHabit.MatchString(name) && (name != "panel" || c.Kind == cell.Worded) {
			return c.Name
		}
	}
	return ""
}

// matching returns the columns whose names fit a pattern and whose units, if they have any, fit a standard column.
func matching(columns []layout.Column, pattern string, standard table.Meta) (found []layout.Column) {
	if pattern == "" {
		return nil
	}
	matcher := regexp.MustCompile(pattern)
	for _, c := range columns {
		_, err := unit.Between(cmp.Or(c.Unit, standard.Unit), standard.Unit)
		if name := spelled(c); err == nil && matcher.MatchString(name) && (!aside.MatchString(name) || standard.Name == "pmax" || standard.Name == "energy") {
			found = append(found, c)
		}
	}
	return found
}

// claim maps a standard column to the first that was found, and notes what is uncertain about that.
func (s *source) claim(standard table.Meta, found []layout.Column) {
	m := &mapping{name: standard.Name, from: found[0].Name}
	var notes, others []string
	if found[0].Unit == "" {
		m.unit = cmp.Or(dataset.UnitInName(m.from, standard.Unit), dataset.CustomaryUnit(m.from, standard.Unit), standard.Unit)
		notes = append(notes, "unit assumed")
	}
	for _, c := range found {
		if c.Name != m.from && !slices.Contains(others, c.Name) {
			others = append(others, c.Name)
		}
	}
	const shown = 5
	if len(others) > shown {
		others = append(others[:shown], "…")
	}
	if len(others) > 0 {
		notes = append(notes, "or "+strings.Join(others, ", "))
	}
	m.note = strings.Join(notes, "; ")
	if m.name == "module_temperature" && len(s.channels) > 0 && strings.HasSuffix(m.from, s.channels[0]) && len(others) > 0 {
		m.from = strings.TrimSuffix(m.from, s.channels[0]) + "{channel}"
		m.note = strings.Join(notes[:len(notes)-1], "")
	}
	s.columns = append(s.columns, m)
}

// nameOthers gives short names to the first few columns of numbers, where too few are standard ones to report on.
func (s *source) nameOthers(free []layout.Column) {
	const most = 6
	counter := regexp.MustCompile(`^(id|index|record|column_\d+)$`)
	for _, c := range free {
		name := identifier(c.Bare, "column")
		if slices.ContainsFunc(dataset.Standards, func(m table.Meta) bool { return m.Name == name }) || name == "time" || name == "module" {
			name += "_read"
		}
		if len(s.columns) < most && c.Kind == cell.Numeric && !c.Identifiers && !s.has(name) && !aside.MatchString(name) &&
			(!counter.MatchString(name) || s.Layout.HeaderLine == 0) {
			s.columns = append(s.columns, &mapping{name: name, from: c.Name, label: c.Bare})
		}
	}
}

// guessPair finds the clean and the soiled module of a soiling station, by their currents if it logs those.
func (s *source) guessPair(free []layout.Column) []layout.Column {
	for _, preferred := range []*regexp.Regexp{current, regexp.MustCompile(``)} {
		side := func(isSoiled bool) int {
			return slices.IndexFunc(free, func(c layout.Column) bool {
				name := spelled(c)
				return soiled.MatchString(name) == isSoiled && (isSoiled || clean.MatchString(name)) &&
					preferred.MatchString(name) && !other.MatchString(name) && !aside.MatchString(name)
			})
		}
		if a, b := side(false), side(true); a >= 0 && b >= 0 && len(s.time) > 0 {
			s.columns = append(s.columns, &mapping{name: "clean", from: free[a].Name}, &mapping{name: "soiled", from: free[b].Name})
			return slices.DeleteFunc(free, func(c layout.Column) bool { return clean.MatchString(spelled(c)) || soiled.MatchString(spelled(c)) })
		}
	}
	return free
}

var (
	voltagePoint = regexp.MustCompile(`(?i)^((?:v|u|volt|volts|voltage)[ _.(\[]?)(\d+)([)\]]?)$`)
	currentPoint = regexp.MustCompile(`(?i)^((?:i|cur|curr|current|amps?)[ _.(\[]?)(\d+)([)\]]?)$`)
)

// guessPoints finds the columns of sweeps in wide form, and returns the others.
func (s *source) guessPoints(free []layout.Column) (rest []layout.Column) {
	const fewest, firstYear = 5, 1900
	var voltages, currents [][]string
	headers := 0
	for _, c := range free {
		x, err := strconv.ParseFloat(strings.Replace(c.Bare, ",", ".", 1), 64)
		if m := voltagePoint.FindStringSubmatch(c.Bare); m != nil {
			voltages = append(voltages, m)
		} else if m := currentPoint.FindStringSubmatch(c.Bare); m != nil {
			currents = append(currents, m)
		} else if err == nil && x < firstYear {
			headers++
		} else {
			rest = append(rest, c)
		}
	}
	switch {
	case len(voltages) >= fewest && len(currents) > 0 && len(currents)%len(voltages) == 0:
		v, i, channel := voltages[0], currents[0], ""
		for _, m := range currents { // CURRENT110 is channel 1, point 10
			if id, ok := strings.CutSuffix(m[2], v[2]); ok && len(id) == 1 && len(currents) > len(voltages) {
				s.channels = append(s.channels, id)
				channel = "{channel}"
			}
		}
		s.columns = append(s.columns, &mapping{name: "voltage", from: v[1] + "{point}" + v[3]},
			&mapping{name: "current", from: fmt.Sprintf("%s%s{point}%s", i[1], channel, i[3])})
	case headers >= fewest:
		s.columns = append(s.columns, &mapping{name: "current", from: "{voltage}", note: "each header is a voltage, and its cells are currents"})
	default:
		return free
	}
	s.wide = true
	return rest
}
