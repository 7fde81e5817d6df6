package general

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
)

func (r *regression) formulaTerms() (terms []table.Meta) {
	for _, entry := range r.options.Start {
		label := phrase.Verbatim(cmp.Or(entry.Value.Label, entry.Key.Value))
		terms = append(terms, table.Meta{Name: entry.Key.Value, Label: label, Unit: entry.Value.Unit})
	}
	return terms
}

// formulaTeX returns the user's formula, with the given coefficients.
func (r *regression) formulaTeX(coefficients []signedTeX) phrase.Text {
	symbols := map[string]phrase.Text{}
	for i, meta := range r.own.variables {
		symbols[meta.Name] = r.symbol(r.x[i].Column)
	}
	for j, meta := range r.own.coefficients {
		c := coefficients[j]
		symbols[meta.Name] = c.magnitude
		if c.isNegative || strings.Contains(c.magnitude.String(), `\times`) {
			symbols[meta.Name] = phrase.Markdown("(%s)", c.withSign())
		}
	}
	return r.options.Formula.TeX(func(name string) phrase.Text { return cmp.Or(symbols[name], nameTeX(name)) }, wordTeX)
}

var greekLetters = strings.Fields(
	"alpha beta gamma delta epsilon eta theta kappa lambda mu nu pi rho sigma tau phi omega")

// nameTeX returns a name as a symbol: a letter, a Greek letter, or else an upright word.
// What follows an underscore is its subscript.
func nameTeX(name string) phrase.Text {
	base, subscript, hasSubscript := strings.Cut(name, "_")
	switch {
	case len(name) == 1 && plainName.MatchString(name):
		return phrase.Verbatim(name)
	case hasSubscript && base != "" && subscript != "":
		return phrase.Markdown("{%s}_{%s}", nameTeX(base), wordTeX(subscript))
	case slices.Contains(greekLetters, name):
		return unescaped(`{\` + name + "}")
	}
	return wordTeX(name)
}

var notInWord = regexp.MustCompile(`[^\pL\d.]+`)

// wordTeX returns upright text, with a thin space for each sign that TeX could take for markup.
func wordTeX(word string) phrase.Text {
	return unescaped(`\mathrm{` + notInWord.ReplaceAllLiteralString(word, `\,`) + "}")
}

// boundsSentences state the start and the bounds of each coefficient of the user's formula.
func (r *regression) boundsSentences() (sentences []phrase.Text) {
	var starts []phrase.Text
	for _, entry := range r.options.Start {
		start := phrase.Number(entry.Value.Value)
		starts = append(starts, phrase.Markdown("$%s = %s$", nameTeX(entry.Key.Value), start))
	}
	sentences = append(sentences, phrase.Markdown(
		"The search started from %s, and finds the nearest minimum.", phrase.List(starts)))
	for _, entry := range r.options.Bounds {
		symbol := nameTeX(entry.Key.Value)
		ends := entry.Value.ends()
		least, most := phrase.Number(ends.Min), phrase.Number(ends.Max)
		switch {
		case entry.Value.Between == nil && entry.Value.Max == nil:
			sentences = append(sentences, phrase.Markdown("It kept $%s$ at or above %s.", symbol, least))
		case entry.Value.Between == nil && entry.Value.Min == nil:
			sentences = append(sentences, phrase.Markdown("It kept $%s$ at or below %s.", symbol, most))
		default:
			sentences = append(sentences, phrase.Markdown("It kept $%s$ between %s and %s.", symbol, least, most))
		}
	}
	return sentences
}

// quoteCoefficients lists the fitted coefficients of the user's formula.
func (r *regression) quoteCoefficients(env *kind.Env, values fitValues) phrase.Text {
	return phrase.Join("; ", table.Collect(r.own.coefficients, func(meta table.Meta) phrase.Text {
		value := values[meta.Name]
		return phrase.Fill("%s = %s", value.Title().Lower(), env.Quote(value))
	})...)
}
