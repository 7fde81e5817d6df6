package expr

import (
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
)

// TeX returns the formula as maths. Symbol gives the TeX of each name, which must need no brackets around it,
// and upright gives that of a word, such as the name of a function.
func (e Expr) TeX(symbol, upright func(string) phrase.Text) phrase.Text {
	return typesetter{symbol: symbol, upright: upright}.whole(e.root)
}

type typesetter struct{ symbol, upright func(string) phrase.Text }

// binding says how tightly a part of a formula holds together. One that is looser than its place asks gets brackets.
type binding int

const (
	bindsAsChoice binding = iota // or
	bindsAsBoth                  // and
	bindsAsTest
	bindsAsSum
	bindsAsProduct
	bindsAsPower
	bindsAsAtom
)

var texRelations = map[string]phrase.Text{
	"<": `%s \lt %s`, ">": `%s \gt %s`, "<=": `%s \le %s`, ">=": `%s \ge %s`, "==": "%s = %s", "!=": `%s \ne %s`,
}

func (t typesetter) whole(s *syntax) phrase.Text { return t.part(s, bindsAsTest) }

func (t typesetter) part(s *syntax, least binding) phrase.Text {
	tex, binds := t.set(s)
	if binds < least {
		return phrase.Markdown(`\left(%s\right)`, tex)
	}
	return tex
}

func (t typesetter) set(s *syntax) (phrase.Text, binding) {
	switch {
	case s.form == formNumber:
		return phrase.Number(s.number), bindsAsAtom
	case s.form == formName:
		return t.symbol(s.text), bindsAsAtom
	case s.form == formOperator && len(s.args) == 2:
		return t.binary(s.text, s.args[0], s.args[1])
	case s.form == formOperator && s.text == "-":
		return phrase.Markdown("-%s", t.part(s.args[0], bindsAsProduct)), bindsAsSum
	case s.form == formOperator && s.text == "+":
		return t.set(s.args[0])
	case s.form == formCall && s.text == "sqrt":
		return phrase.Markdown(`\sqrt{%s}`, t.whole(s.args[0])), bindsAsPower
	case slices.Contains([]form{formCall, formOperator, formList}, s.form):
		arguments := phrase.Join(", ", table.Collect(s.args, t.whole)...)
		return phrase.Markdown(`%s\left(%s\right)`, t.upright(s.text), arguments), bindsAsPower
	}
	return t.upright(strings.Trim(s.String(), `"`)), bindsAsAtom
}

func (t typesetter) binary(operator string, a, b *syntax) (phrase.Text, binding) {
	switch operator {
	case "+":
		return phrase.Markdown("%s + %s", t.part(a, bindsAsSum), t.part(b, bindsAsProduct)), bindsAsSum
	case "-":
		return phrase.Markdown("%s - %s", t.part(a, bindsAsSum), t.part(b, bindsAsProduct)), bindsAsSum
	case "*":
		return phrase.Markdown(`%s \cdot %s`, t.part(a, bindsAsProduct), t.part(b, bindsAsProduct)), bindsAsProduct
	case "/":
		return phrase.Markdown(`\frac{%s}{%s}`, t.whole(a), t.whole(b)), bindsAsPower
	case "**":
		return phrase.Markdown("{%s}^{%s}", t.part(a, bindsAsAtom), t.whole(b)), bindsAsPower
	case "%":
		operator = "mod"
	case "??":
		operator = "else"
	}
	left := t.part(a, bindsAsSum)
	right := t.part(b, bindsAsSum)
	if relation, isRelation := texRelations[operator]; isRelation {
		return phrase.Markdown(relation, left, right), bindsAsTest
	}
	return phrase.Markdown(`%s \; %s \; %s`, left, t.upright(operator), right), bindsAsTest
}
