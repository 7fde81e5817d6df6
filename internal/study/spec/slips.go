package spec

import (
	"errors"
	"io"
	"regexp"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
)

// This file explains the slips that people make in YAML.

var syntaxPattern = regexp.MustCompile(`^yaml: (?:line (\d+): )?((?s).*)`)

// remedies are tried in order on the line that cannot be read.
var remedies = []struct {
	line *regexp.Regexp
	hint string
}{
	{regexp.MustCompile(`^ *\t`), "indent with spaces, not tabs"},
	{regexp.MustCompile("^\\s*```"), "remove the line of backticks"},
	{
		regexp.MustCompile(`^[ -]*\x{a0}|:\x{a0}`),
		"this line has a no-break space, as text from a web page does; type a plain space in its place",
	},
	{
		regexp.MustCompile(`"[^"]*\\[^"]*"`),
		`between double quotes \ starts an escape; use single quotes, or / in a path`,
	},
	{regexp.MustCompile("(: |- |, |\\[)([*%@`!]|\\{\\{)"), "put quotes around text that starts with * % @ ` ! or {{"},
	{
		regexp.MustCompile(`[{\[][^"']*[^\s:,\[{] ?[{\[]`),
		"within { } or [ ], put quotes around text that holds a bracket",
	},
	{
		regexp.MustCompile(`^[^{\["']*: [^{\["']*: `),
		"put quotes around text that holds a colon, or give each key a line of its own",
	},
	{regexp.MustCompile(`^[ -]*\w+:[^\s/]`), "put a space after the colon"},
}

func (d *document) syntaxFault(err error) error {
	line := 1
	message := err.Error()
	if m := syntaxPattern.FindStringSubmatch(message); m != nil {
		line, _ = strconv.Atoi(m[1])
		line = d.lineOf(err, min(max(line, 1), len(d.lines)))
		message = m[2]
	}
	source := d.lines[line-1]
	at := diag.Span{
		File: d.file, Line: line, Column: len(source) - len(strings.TrimLeft(source, " \t")) + 1, Source: source,
	}
	fault := diag.Errorf(at, "this is not valid YAML: %s", message)
	for _, remedy := range remedies {
		if remedy.line.MatchString(source) {
			return fault.Hintf("%s", remedy.hint)
		}
	}
	return fault.Hintf(
		"check the indentation and brackets here and just above, and quote text that holds : { [ # @ ? or %%")
}

// lineOf returns the first line at which the file, cut off there, has the same error.
// The parser names only the line where the enclosing block starts, or none.
func (d *document) lineOf(want error, from int) int {
	const longest = 5000 // lines; each try parses them again
	lines := d.lines[:min(len(d.lines), longest)]
	if from > len(lines) {
		return from
	}
	found := from + sort.Search(len(lines)-from+1, func(i int) bool {
		decoder := yaml.NewDecoder(strings.NewReader(strings.Join(lines[:from+i], "\n") + "\n"))
		for {
			if err := decoder.Decode(new(yaml.Node)); err != nil {
				return !errors.Is(err, io.EOF) && err.Error() == want.Error()
			}
		}
	})
	if found > len(lines) {
		return from
	}
	return found
}

var (
	tightColon  = regexp.MustCompile(`^[\pL_][\pL\pN_]*:\S`)
	digitsAfter = regexp.MustCompile(`\d,\d`)
)

// isFragment reports, with a fault, whether the i-th node of a mapping in { } is no key but the rest of the text before
// it. YAML reads {a: 1,5} as a: 1 and a key 5 with no value.
func (d *decoder) isFragment(mapping *yaml.Node, i int) bool {
	key, value := mapping.Content[i], mapping.Content[i+1]
	if mapping.Style&yaml.FlowStyle == 0 || key.Kind != yaml.ScalarNode || key.Style != 0 || !isNull(value) ||
		value.Value != "" {
		return false
	}
	at := d.document.span(key)
	line := []rune(at.Source)
	start := min(max(at.Column-1, 0), len(line))
	end := min(start+at.Width, len(line))
	switch {
	case strings.HasPrefix(strings.TrimSpace(string(line[end:])), ":"):
		return false
	case start >= 2 && start < len(line) && digitsAfter.MatchString(string(line[start-2:start+1])):
		d.failf(key, "within { } a comma ends the number before it").
			Hintf("write a decimal point and no thousands mark")
	case tightColon.MatchString(key.Value):
		d.failf(key, "%q has no value", key.Value).Hintf("put a space after the colon")
	default:
		d.failf(key, "%q has no value", key.Value).
			Hintf("if it belongs to the text before the comma, put that text in quotes")
	}
	return true
}

var numberSign = regexp.MustCompile(`^\s+#\d`)

// Warnings points out text that YAML has cut short at a number sign, as it does "Module #3".
func (r Raw) Warnings(file string) (warnings []phrase.Text) {
	var visit func(node *yaml.Node)
	visit = func(node *yaml.Node) {
		if node.Kind == yaml.ScalarNode && node.Style == 0 && node.Tag == "!!str" &&
			strings.HasPrefix(node.LineComment, "#") {
			at := r.document.span(node)
			line := []rune(at.Source)
			end := at.Column - 1 + utf8.RuneCountInString(node.Value)
			if end < len(line) && numberSign.MatchString(string(line[end:])) {
				warnings = append(warnings, phrase.Fill(
					`%s: "%s" is read as a comment; if it is part of the text, put the text in quotes`,
					phrase.Verbatim(diag.Span{File: file, Line: at.Line}.String()), phrase.Verbatim(node.LineComment)))
			}
		}
		for _, child := range node.Content {
			visit(child)
		}
	}
	visit(r.node)
	return warnings
}
