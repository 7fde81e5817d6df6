package general

import (
	"strings"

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

// code shows a name or a formula from the recipe as code, between more backticks than any run that it holds.
func code(text string) phrase.Text {
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	text = strings.Join(strings.Fields(text), " ")
	if fence != "`" {
		text = " " + text + " "
	}
	return unescaped(fence + text + fence)
}

// codeList lists names from the recipe as code.
func codeList(names []spec.Text) phrase.Text {
	return phrase.List(table.Collect(spec.Strings(names), code))
}

// definitionList lists named formulas as code.
func definitionList(definitions spec.Map[definition]) phrase.Text {
	return phrase.List(table.Collect(definitions, func(d spec.Entry[definition]) phrase.Text {
		return code(d.Key.Value + " = " + d.Value.Formula.String())
	}))
}
