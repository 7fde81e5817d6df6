package compose

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
)

// markdown writes generated text in the report's style.
func (c *composer) markdown(text phrase.Text) result.Markdown {
	return result.Markdown(text.AsMarkdown(c.doc.Locale))
}

func sortedKeys[T any](m map[string]T) []string { return slices.Sorted(maps.Keys(m)) }

// and is words.List for Markdown too.
func and[S ~string](items []S) S {
	return S(words.List(table.Collect(items, func(item S) string { return string(item) })))
}

func join(parts []result.Markdown, separator result.Markdown) result.Markdown {
	var text result.Markdown
	for _, part := range parts {
		if text != "" && part != "" {
			text += separator
		}
		text += part
	}
	return text
}

// bullets returns a list with an item for each line.
func bullets(items []result.Markdown) result.Markdown {
	if len(items) == 0 {
		return ""
	}
	return "- " + join(items, "\n- ")
}

// code returns text as a code span.
func code(text string) result.Markdown {
	return result.Markdown("` " + strings.Join(strings.Fields(strings.ReplaceAll(text, "`", "'")), " ") + " `")
}

// stop returns the full stop that text lacks, if it does.
func stop[S ~string](text S) S {
	if last, _ := utf8.DecodeLastRuneInString(string(text)); text == "" || strings.ContainsRune(".?!؟。", last) {
		return ""
	}
	return "."
}

func sentence[S ~string](text S) S { return text + stop(text) }

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 || first > unicode.MaxASCII {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// count returns "1 row" or "12 rows".
func (c *composer) count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return c.doc.Locale.Count(n) + " " + noun
}

// wordsOf returns the runs of letters and digits, in lower case.
func wordsOf(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
}

var decoration = regexp.MustCompile(`\\(math[a-z]+|text|bar|hat|overline|tilde|dot)\b|[{} ]`)

// symbolOrder sorts symbols by their letters: Latin ones, then Greek.
func symbolOrder(tex string) string {
	return strings.ReplaceAll(strings.ToLower(decoration.ReplaceAllString(tex, "")), `\`, "~")
}

// statement makes a sentence of a message, unless it starts with a name such as a file's.
func statement(message string) string {
	if first, _, _ := strings.Cut(message, " "); strings.ContainsFunc(first, func(r rune) bool { return !unicode.IsLower(r) }) {
		return sentence(message)
	}
	return sentence(capital(message))
}

var hyphenAsMinus = regexp.MustCompile(`([ (])-(\d)`)

// isoDate matches a date that stands as a word, and so is no part of a name or a quotation.
var isoDate = regexp.MustCompile(`(^|[ (])(\d{4}-\d\d-\d\d)($|[ ,;:)]|\.$|\. )`)

// dated writes the dates within generated text in the locale's style.
func (c *composer) dated(text string) string {
	return isoDate.ReplaceAllStringFunc(text, func(match string) string {
		m := isoDate.FindStringSubmatch(match)
		if day, err := time.Parse(time.DateOnly, m[2]); err == nil {
			return m[1] + c.doc.Locale.Date(day) + m[3]
		}
		return match
	})
}
