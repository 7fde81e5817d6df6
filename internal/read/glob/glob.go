// Package glob matches names against patterns with wildcards and {name} placeholders.
package glob

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/inputs"
)

// Limits on what a pattern may reach.
const (
	MaxFiles = 100000
	maxDepth = 20
)

// Values are what the placeholders of a pattern stand for.
type Values map[string]string

// Match is a file that a pattern names.
type Match struct {
	Name   string
	Values Values
}

var (
	placeholder = regexp.MustCompile(`\{([\pL_][\pL\pN_]*)\}`)
	special     = regexp.MustCompile(placeholder.String() + `|[*?]`)
)

// Placeholders returns the names in braces, in order.
func Placeholders(pattern string) []string {
	var names []string
	for _, m := range placeholder.FindAllStringSubmatch(pattern, -1) {
		if !slices.Contains(names, m[1]) {
			names = append(names, m[1])
		}
	}
	return names
}

// Fill replaces the placeholders that have a value.
func (v Values) Fill(pattern string) string {
	if !strings.Contains(pattern, "{") {
		return pattern
	}
	return placeholder.ReplaceAllStringFunc(pattern, func(braced string) string {
		if value, ok := v[braced[1:len(braced)-1]]; ok {
			return value
		}
		return braced
	})
}

// With returns a copy with one more value.
func (v Values) With(name, value string) Values {
	more := Values{}
	maps.Copy(more, v)
	more[name] = value
	return more
}

// IsPattern reports whether a path can name more than one file.
func IsPattern(path string) bool { return special.MatchString(path) }

// Files returns the files that a path names, with numbers in their natural order: P2 before P10.
// Within one folder's names, * stands for any text, ? for one character, and {name} for some text that is kept;
// ** stands for any depth of folders. Hidden files and spreadsheets' lock files match no wildcard.
// Where ** leads into a report or a stored version, the files there count only if there are no others.
func Files(files *inputs.Files, pattern string) ([]Match, error) {
	pattern = inputs.Clean(pattern)
	if !IsPattern(pattern) {
		return []Match{{Name: pattern}}, nil
	}
	w := walker{files: files}
	start := "."
	if path.IsAbs(pattern) {
		start = "/"
	}
	w.walk(start, strings.Split(strings.TrimPrefix(pattern, "/"), "/"), Values{}, 0, &w.found)
	if len(w.found) == 0 {
		w.found = w.written
	}
	switch {
	case w.visits > MaxFiles:
		fault := diag.Errorf(diag.Span{}, "%s reaches more than the limit of %d files and folders", pattern, MaxFiles)
		return nil, fault.Hintf("narrow the pattern")
	case len(w.found) == 0:
		return nil, diag.Errorf(diag.Span{}, "no file matches %s", pattern).Hintf(inputs.RelativeHint)
	}
	slices.SortStableFunc(w.found, func(a, b Match) int { return CompareNatural(a.Name, b.Name) })
	return w.found, nil
}

// walker gathers the matches of a pattern. Those within a report or a stored version are kept apart, as written.
type walker struct {
	files          *inputs.Files
	found, written []Match
	visits         int
}

// isWritten reports whether a folder with these entries is a report, or the payload of a stored version.
func isWritten(names []string) bool {
	has := func(a, b string) bool { return slices.Contains(names, a) && slices.Contains(names, b) }
	return has("manifest.json", "report.html") || has("version.json", "study")
}

// walk matches the remaining parts of a pattern from a folder on.
func (w *walker) walk(dir string, parts []string, values Values, depth int, into *[]Match) {
	w.visits++
	if w.visits > MaxFiles || depth > maxDepth {
		return
	}
	if len(parts) == 0 {
		*into = append(*into, Match{dir, values})
		return
	}
	part := parts[0]
	rest := parts[1:]
	if !IsPattern(part) && len(rest) > 0 {
		w.walk(path.Join(dir, part), rest, values, depth, into)
		return
	}
	names, err := w.files.List(dir)
	if err != nil {
		return // not a folder
	}
	if part == "**" && len(rest) > 0 {
		if depth > 0 && isWritten(names) {
			into = &w.written
		}
		w.walk(dir, rest, values, depth, into)
		rest = parts
	}
	part = values.Fill(part)
	matcher := compile(part)
	keys := placeholder.FindAllStringSubmatch(part, -1)
	for _, name := range names {
		m := matcher.FindStringSubmatch(name)
		isHidden := name[0] == '.' || strings.HasPrefix(name, "~$")
		if m == nil || isHidden && name[0] != part[0] {
			continue
		}
		more := values
		for i, key := range keys {
			more = more.With(key[1], m[i+1])
		}
		w.walk(path.Join(dir, name), rest, more, depth+1, into)
	}
}

// wildcards are the expressions for *, ? and a placeholder, by their first byte.
var wildcards = map[byte]string{'*': ".*", '?': ".", '{': "(.+?)"}

// compile returns the expression for one part of a path. The letter case of its extension does not matter.
func compile(part string) *regexp.Regexp {
	extension := path.Ext(part)
	if IsPattern(extension) {
		extension = ""
	}
	part = strings.TrimSuffix(part, extension)
	expression := "(?s)^"
	copied := 0
	for _, span := range special.FindAllStringIndex(part, -1) {
		expression += regexp.QuoteMeta(part[copied:span[0]]) + wildcards[part[span[0]]]
		copied = span[1]
	}
	expression += regexp.QuoteMeta(part[copied:]) + "(?i)" + regexp.QuoteMeta(extension) + "$"
	return regexp.MustCompile(strings.ToValidUTF8(expression, "."))
}

var digitsOrNot = regexp.MustCompile(`\d+|\D+`)

// CompareNatural orders text with the numbers in it compared by value.
func CompareNatural(a, b string) int {
	byParts := slices.CompareFunc(digitsOrNot.FindAllString(a, -1), digitsOrNot.FindAllString(b, -1), compareParts)
	return cmp.Or(byParts, cmp.Compare(a, b))
}

// compareParts compares two numbers by value, however long they are, and anything else as text.
func compareParts(x, y string) int {
	isNumber := func(part string) bool { return '0' <= part[0] && part[0] <= '9' }
	if !isNumber(x) || !isNumber(y) {
		return cmp.Compare(x, y)
	}
	x = strings.TrimLeft(x, "0")
	y = strings.TrimLeft(y, "0")
	return cmp.Or(len(x)-len(y), cmp.Compare(x, y))
}
