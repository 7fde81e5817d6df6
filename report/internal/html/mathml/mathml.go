// Package mathml writes everyday TeX as MathML, for readers who have no JavaScript to run KaTeX with.
// It never fails: a command that it does not know is shown by its name.
package mathml

import (
	"html"
	"strings"
	"unicode"
)

// maxDepth bounds the nesting of groups. What lies deeper is shown as it was typed.
const maxDepth = 50

// Convert returns a math element.
func Convert(tex string, display bool) string {
	p := &parser{text: []rune(tex), display: display}
	var body strings.Builder
	for p.peek() != "" {
		body.WriteString(p.table(""))
		p.next() // a closing token that nothing opened
	}
	if display {
		return `<math display="block">` + body.String() + "</math>"
	}
	return "<math>" + body.String() + "</math>"
}

type parser struct {
	text    []rune
	at      int
	depth   int
	display bool
}

// next returns the next token: a command, a character, or "" at the end.
func (p *parser) next() string {
	for p.at < len(p.text) && unicode.IsSpace(p.text[p.at]) {
		p.at++
	}
	start := p.at
	if p.at == len(p.text) {
		return ""
	}
	p.at++
	if p.text[start] == '\\' && p.at < len(p.text) {
		for p.at++; isLetter(p.text[start+1]) && p.at < len(p.text) && isLetter(p.text[p.at]); {
			p.at++
		}
	}
	return string(p.text[start:p.at])
}

func (p *parser) peek() string {
	at := p.at
	token := p.next()
	p.at = at
	return token
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func wrap(tag, inner string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + inner + "</" + name + ">"
}

func leaf(tag, text string) string { return wrap(tag, html.EscapeString(text)) }

// table reads cells and lines up to a closing token. One cell alone is a plain row.
func (p *parser) table(class string) string {
	first := p.row("")
	if token := p.peek(); token != "&" && token != `\\` {
		return first
	}
	var lines strings.Builder
	lines.WriteString("<mtr>" + wrap("mtd", first))
	for token := p.peek(); token == "&" || token == `\\`; token = p.peek() {
		if p.next() == `\\` {
			lines.WriteString("</mtr><mtr>")
		}
		lines.WriteString(wrap("mtd", p.row("")))
	}
	return wrap(`mtable class="`+class+`"`, lines.String()+"</mtr>")
}

// row reads up to a closing token or stop, which it leaves unread.
func (p *parser) row(stop string) string {
	var items strings.Builder
	for {
		switch p.peek() {
		case "", "}", "&", `\\`, `\right`, `\end`, stop:
			return wrap("mrow", items.String())
		}
		items.WriteString(p.scripted())
	}
}

// scripted reads an atom with its subscript and superscript.
func (p *parser) scripted() string {
	first := p.peek()
	base := "<mrow></mrow>"
	scripts := map[string]string{}
	if first != "_" && first != "^" {
		base = p.atom(true)
	}
	for token := p.peek(); (token == "_" || token == "^") && scripts[token] == ""; token = p.peek() {
		p.next()
		scripts[token] = p.atom(false)
	}
	tags := [3]string{"msub", "msup", "msubsup"}
	if p.display && withLimits[first] {
		tags = [3]string{"munder", "mover", "munderover"}
	}
	switch below, above := scripts["_"], scripts["^"]; {
	case below != "" && above != "":
		base = wrap(tags[2], base+below+above)
	case below != "":
		base = wrap(tags[0], base+below)
	case above != "":
		base = wrap(tags[1], base+above)
	}
	if functions[first] && p.peek() != "(" {
		return base + space("0.17")
	}
	return base
}

func space(ems string) string { return wrap(`mspace width="`+ems+`em"`, "") }

// atom reads one element. An argument takes a single digit, as in \frac12; elsewhere digits make a whole number.
func (p *parser) atom(whole bool) string {
	if p.depth >= maxDepth {
		rest := string(p.text[p.at:])
		p.at = len(p.text)
		return leaf("mtext", rest)
	}
	p.depth++
	defer func() { p.depth-- }()
	token := p.next()
	switch first := append([]rune(token), 0)[0]; {
	case token == "":
		return "<mrow></mrow>"
	case token == "{":
		defer p.next()
		return p.table("")
	case first == '\\' || token == "~":
		return p.command(token)
	case isDigit(first):
		start := p.at - 1
		for whole && p.continuesNumber() {
			p.at++
		}
		return leaf("mn", string(p.text[start:p.at]))
	case unicode.IsLetter(first) || token == "/":
		return leaf("mi", token)
	}
	return operator(strings.NewReplacer("-", "−", "'", "′", "*", "∗").Replace(token))
}

// operator writes a sign. Only \left and \right make a bracket grow.
func operator(sign string) string {
	if strings.ContainsAny(sign, "()[]{}|‖⟨⟩⌊⌋⌈⌉") {
		return leaf(`mo stretchy="false" lspace="0" rspace="0"`, sign)
	}
	return leaf("mo", sign)
}

// verbatim reads an argument as text.
func (p *parser) verbatim() string {
	if token := p.next(); token != "{" {
		return token
	}
	start := p.at
	for open := 1; p.at < len(p.text); p.at++ {
		switch p.text[p.at] {
		case '\\':
			p.at = min(p.at+1, len(p.text)-1)
		case '{':
			open++
		case '}':
			open--
			if open == 0 {
				p.at++
				return string(p.text[start : p.at-1])
			}
		}
	}
	return string(p.text[start:])
}

// continuesNumber reports whether a digit comes next, or a decimal point and a digit.
func (p *parser) continuesNumber() bool {
	at := p.at
	if at < len(p.text) && p.text[at] == '.' {
		at++
	}
	return at < len(p.text) && isDigit(p.text[at])
}
