package draft

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/glob"
	"pvreport/internal/read/inputs"
)

var (
	token     = regexp.MustCompile(`\d+|\pL+|.`)
	fromYear  = regexp.MustCompile(`[-_ ]?(19|20)\d\d.*`)
	monthName = regexp.MustCompile(`(?i)^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?` +
		`|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)$`)
	// Dates with the year last, with the year first, and with no day. Each keeps what stands before it as $1.
	numericDates = []*regexp.Regexp{
		regexp.MustCompile(`(^|[^\pL\d])(\d\d[-_.]?){2}(19|20)\d\d`),
		regexp.MustCompile(`()(19|20)\d\d[-_.]?(0[1-9]|1[0-2])`),
		regexp.MustCompile(`(^|[^\pL\d])\d\d[-_.](19|20)\d\d|(19|20)\d\d`),
	}
	// A part of a date that has become *, with the numbers after it.
	restOfDate = regexp.MustCompile(`\*([-_. T]?(\d+|\*))+`)
)

// undated returns a path with * for the date in its file's name.
func undated(file string) string {
	dir, name := path.Split(file)
	name = token.ReplaceAllStringFunc(name, func(word string) string { return monthName.ReplaceAllString(word, "*") })
	for _, date := range numericDates {
		name = date.ReplaceAllString(name, "$1*")
	}
	return dir + restOfDate.ReplaceAllString(name, "*")
}

// modulePaths returns an undated path for each module, where the files have times, their rows name no module,
// and their paths differ in more than a date.
func (s *source) modulePaths() []string {
	paths := slices.Compact(slices.SortedFunc(slices.Values(table.Collect(s.paths, undated)), glob.CompareNatural))
	if len(paths) < 2 || len(s.TimeColumns()) == 0 || s.IsTracer || s.moduleColumn() != "" {
		return nil
	}
	return paths
}

// pattern returns what a dataset's paths share, and whether a placeholder between those matches them and no others.
func (d *drafter) pattern(s *source) (prefix, suffix string, exact bool) {
	slices.SortFunc(s.paths, glob.CompareNatural)
	modules := s.modulePaths()
	prefix, suffix = sharedEnds(s.paths)
	if modules != nil {
		prefix, suffix = sharedEnds(modules)
	}
	matches, _ := glob.Files(inputs.New(trialStore{dir: d.dir}), prefix+"{name}"+suffix)
	return prefix, suffix, slices.EqualFunc(matches, s.paths, func(m glob.Match, file string) bool {
		return m.Name == file && (modules == nil || prefix+m.Values["name"]+suffix == undated(file))
	})
}

// stemOf returns a file's name without its folder and extension.
func stemOf(file string) string {
	stem, _, _ := strings.Cut(file[strings.LastIndex(file, "/")+1:], ".")
	return stem
}

// moduleName joins the start that the files' names share to the part in which one differs.
func moduleName(prefix, own string) string {
	return strings.Trim(strings.ReplaceAll(stemOf(prefix)+own, "*", ""), "-_ ")
}

// separate gives each module's files a dataset of their own, where no pattern names just them.
func (d *drafter) separate(s *source) []*source {
	prefix, suffix, exact := d.pattern(s)
	if exact || s.modulePaths() == nil {
		return []*source{s}
	}
	return table.Collect(s.modulePaths(), func(module string) *source {
		own := slices.DeleteFunc(slices.Clone(s.paths), func(file string) bool { return undated(file) != module })
		differing := module[len(prefix) : len(module)-len(suffix)]
		return &source{
			Preview: s.Preview, layout: s.layout, sheet: s.sheet, paths: own, module: moduleName(prefix, differing),
		}
	})
}

// locate names a dataset after its files, and writes several of them as one pattern where it can.
func (d *drafter) locate(s *source) {
	prefix, suffix, exact := d.pattern(s)
	s.name = d.unique(identifier(fromYear.ReplaceAllString(stemOf(prefix), ""), "data"))
	switch {
	case !exact || len(s.paths) == 1:
	case s.modulePaths() != nil:
		s.paths = []string{prefix + "{name}" + suffix}
		s.module = moduleName(prefix, "{name}")
	case len(s.time) > 0 || s.IsTracer:
		s.paths = []string{prefix + "*" + suffix}
	default:
		s.paths = []string{prefix + "{name}" + suffix}
	}
	if len(s.channels) > 0 {
		s.module = strings.TrimPrefix(s.module+".{channel}", ".")
	}
}

// sharedEnds returns what paths start and end with, without parting a number. One path is all start.
func sharedEnds(paths []string) (prefix, suffix string) {
	if len(paths) == 1 {
		return strings.TrimSuffix(paths[0], path.Ext(paths[0])), ""
	}
	tokens := table.Collect(paths, func(p string) []string { return token.FindAllString(p, -1) })
	shortest := len(slices.MinFunc(tokens, func(a, b []string) int { return len(a) - len(b) }))
	shared := func(at func(t []string) string) bool {
		return !slices.ContainsFunc(tokens, func(t []string) bool { return at(t) != at(tokens[0]) })
	}
	start, end := 0, 0
	for start < shortest-1 && shared(func(t []string) string { return t[start] }) {
		start++
	}
	for start+end < shortest-1 && shared(func(t []string) string { return t[len(t)-1-end] }) {
		end++
	}
	return strings.Join(tokens[0][:start], ""), strings.Join(tokens[0][len(tokens[0])-end:], "")
}
