package general

import (
	"cmp"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

// markdownSigns holds each sign that phrase.Verbatim escapes, as a template that writes it as it is.
var markdownSigns = map[rune]phrase.Text{
	'\\': `\`, '`': "`", '*': "*", '_': "_", '{': "{", '}': "}", '[': "[", ']': "]", '<': "<", '>': ">",
	'#': "#", '|': "|", '$': "$", '@': "@", '&': "&", '~': "~", '^': "^", '!': "!",
}

// unescaped is phrase.Verbatim for the user's words within maths or code, where Markdown takes no escapes.
func unescaped(text string) phrase.Text {
	var pieces []phrase.Text
	start := 0
	for i, r := range text {
		if sign, isSign := markdownSigns[r]; isSign {
			pieces = append(pieces, phrase.Verbatim(text[start:i]), phrase.Markdown(sign))
			start = i + 1
		}
	}
	return phrase.Join("", append(pieces, phrase.Verbatim(text[start:]))...)
}

// definitionList lists named formulas in words.
func definitionList(g expr.Glossary, definitions spec.Map[definition]) phrase.Text {
	return phrase.Join("; ", table.Collect(definitions, func(d spec.Entry[definition]) phrase.Text {
		name := cmp.Or(phrase.Verbatim(d.Value.Label).Lower(), g.Name(d.Key.Value))
		return phrase.Fill("%s = %s", name, g.Words(d.Value.Formula))
	})...)
}
