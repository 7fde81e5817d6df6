package expr

import (
	"slices"
	"strings"
	"unicode"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/read/standard"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// Glossary says what a reader calls the names in formulas.
type Glossary struct {
	Env   *kind.Env
	Known []table.Meta // of the columns and inputs at hand
}

// GlossaryOf returns the glossary of some tables, of which any may be nil.
func GlossaryOf(env *kind.Env, tables ...*table.Table) Glossary {
	g := Glossary{Env: env}
	for _, t := range tables {
		if t != nil {
			g.Known = append(g.Known, table.Collect(t.Columns, func(c *table.Column) table.Meta { return c.Meta })...)
		}
	}
	return g
}

func (g Glossary) meta(name string) table.Meta {
	if i := slices.IndexFunc(g.Known, func(m table.Meta) bool { return m.Name == name }); i >= 0 {
		return g.Known[i]
	}
	if meta, isStandard := standard.Column(name); isStandard {
		return meta
	}
	if g.Env.Earlier != nil && strings.Contains(name, ".") {
		if value, err := g.Env.Lookup(spec.Text{Value: name}); err == nil {
			return value.Meta
		}
	}
	return table.Meta{Name: name[strings.LastIndex(name, ".")+1:]}
}

// Name returns the label of a name, for the middle of a sentence.
func (g Glossary) Name(name string) phrase.Text { return g.meta(name).Title().Lower() }

// Names lists the labels of some names.
func (g Glossary) Names(names []spec.Text) phrase.Text {
	return phrase.List(table.Collect(spec.Strings(names), g.Name))
}

// Words returns a formula as a reader would write it, with labels and the usual signs.
func (g Glossary) Words(e Expr) phrase.Text { return g.part(e.root, bindsAsChoice) }

// Label is Words for an axis or a header. It starts with a capital, unless it starts with a symbol.
func (g Glossary) Label(e Expr) phrase.Text {
	const longestSymbol = 3
	words := g.Words(e)
	firstWord := strings.IndexFunc(words.String()+" ", func(r rune) bool { return !unicode.IsLetter(r) })
	if firstWord > longestSymbol {
		return words.Capital()
	}
	return words
}

func (g Glossary) part(s *syntax, least binding) phrase.Text {
	words, binds := g.words(s)
	if binds < least {
		return phrase.Fill("(%s)", words)
	}
	return words
}

// wording is how an operator reads, and how tightly it holds its left side and its right.
type wording struct {
	template    phrase.Text
	left, right binding
}

var operatorWords = map[string]wording{
	"or":  {"%s or %s", bindsAsChoice, bindsAsChoice},
	"and": {"%s and %s", bindsAsBoth, bindsAsBoth},
	"==":  {"%s is %s", bindsAsTest, bindsAsSum},
	"!=":  {"%s is not %s", bindsAsTest, bindsAsSum},
	"<":   {"%s < %s", bindsAsTest, bindsAsSum},
	">":   {"%s > %s", bindsAsTest, bindsAsSum},
	"<=":  {"%s ≤ %s", bindsAsTest, bindsAsSum},
	">=":  {"%s ≥ %s", bindsAsTest, bindsAsSum},
	"in":  {"%s is one of %s", bindsAsTest, bindsAsSum},
	"??":  {"%s, or else %s", bindsAsChoice, bindsAsSum},
	"+":   {"%s + %s", bindsAsSum, bindsAsProduct},
	"-":   {"%s − %s", bindsAsSum, bindsAsProduct},
	"*":   {"%s × %s", bindsAsProduct, bindsAsProduct},
	"/":   {"%s / %s", bindsAsProduct, bindsAsPower},
	"%":   {"%s mod %s", bindsAsProduct, bindsAsPower},

	"contains":   {"%s contains %s", bindsAsTest, bindsAsSum},
	"startsWith": {"%s starts with %s", bindsAsTest, bindsAsSum},
	"endsWith":   {"%s ends with %s", bindsAsTest, bindsAsSum},
}

func (g Glossary) words(s *syntax) (phrase.Text, binding) {
	var date civil.Date
	switch {
	case s.form == formName:
		return g.Name(s.text), bindsAsAtom
	case s.form == formNumber:
		return phrase.Number(s.number), bindsAsAtom
	case s.form == formBool:
		return []phrase.Text{"no", "yes"}[int(s.number)], bindsAsAtom
	case s.form == formMissing:
		return "blank", bindsAsAtom
	case s.form == formText && date.UnmarshalText([]byte(s.text)) == nil:
		return phrase.Date(date), bindsAsAtom
	case s.form == formText:
		return phrase.Verbatim(s.text), bindsAsAtom
	case s.form == formList:
		return g.arguments(s), bindsAsAtom
	case s.form == formOperator && len(s.args) == 2:
		return g.binary(s.text, s.args[0], s.args[1])
	case s.form == formOperator:
		return g.unary(s.text, s.args[0])
	}
	return g.call(s)
}

func (g Glossary) arguments(s *syntax) phrase.Text {
	return phrase.Join(", ", table.Collect(s.args, func(arg *syntax) phrase.Text {
		return g.part(arg, bindsAsChoice)
	})...)
}

func (g Glossary) unary(operator string, a *syntax) (phrase.Text, binding) {
	switch {
	case operator == "-":
		return phrase.Fill("−%s", g.part(a, bindsAsProduct)), bindsAsProduct
	case operator == "+":
		return g.words(a)
	case a.form == formCall && a.text == "missing":
		return phrase.Fill(phrase.Plural(len(a.args), "%s is known", "%s are known"), g.arguments(a)), bindsAsTest
	}
	return phrase.Fill("not %s", g.part(a, bindsAsAtom)), bindsAsTest
}

func (g Glossary) binary(operator string, a, b *syntax) (phrase.Text, binding) {
	if operator == "**" {
		power, isSmall := map[float64]phrase.Text{2: "%s²", 3: "%s³"}[b.number]
		if isSmall && b.form == formNumber {
			return phrase.Fill(power, g.part(a, bindsAsAtom)), bindsAsPower
		}
		return phrase.Fill("%s^%s", g.part(a, bindsAsAtom), g.part(b, bindsAsAtom)), bindsAsPower
	}
	w := operatorWords[operator]
	left, right := g.part(a, w.left), g.part(b, w.right)
	switch {
	case w.left != bindsAsTest:
	case a.form == formName && b.form == formNumber:
		right = right.In(g.meta(a.text).Unit)
	case b.form == formName && a.form == formNumber:
		left = left.In(g.meta(b.text).Unit)
	}
	return phrase.Fill(w.template, left, right), w.left
}

func (g Glossary) call(s *syntax) (phrase.Text, binding) {
	switch {
	case s.text == "missing":
		return phrase.Fill("%s is blank", g.arguments(s)), bindsAsTest
	case s.text == "cell", s.text == "to", s.text == "text", s.text == "only" && len(s.args) == 1:
		return g.words(s.args[0])
	case s.text == "if" && len(s.args) == 3:
		then, otherwise := g.part(s.args[1], bindsAsSum), g.part(s.args[2], bindsAsSum)
		return phrase.Fill("(%s if %s, or else %s)", then, g.part(s.args[0], bindsAsChoice), otherwise), bindsAsAtom
	}
	return phrase.Fill("%s(%s)", phrase.Verbatim(strings.ReplaceAll(s.text, "_", " ")), g.arguments(s)), bindsAsAtom
}
