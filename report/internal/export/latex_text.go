package export

import (
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"golang.org/x/text/unicode/norm"

	"pvreport/report/internal/document"
	"pvreport/report/internal/prose"
)

// mathsSpellings lists characters, each followed by the command that sets it within maths.
const mathsSpellings = `−- ±\pm ×\times ·\cdot ≈\approx ≠\neq ≤\leq ≥\geq ∞\infty ✓\checkmark →\rightarrow
	√\surd ∂\partial ∑\sum ′'
	α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi
	π\pi ρ\rho σ\sigma τ\tau φ\varphi χ\chi ψ\psi ω\omega
	Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega`

// spellings are for the characters that TeX would take as commands, or that pdfLaTeX cannot set.
var spellings = func() map[rune]string {
	s := map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'~': `\textasciitilde{}`, '^': `\textasciicircum{}`,
		'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
		'`': `\textasciigrave{}`, '"': "{''}",
		'[': "{[}", ']': "{]}", '*': "{*}", // these could follow a \\
		'\u00a0': "~", '\u202f': `\,`, '\u2009': `\,`, '\u200b': "",
	}
	for pair := range strings.FieldsSeq(mathsSpellings) {
		runes := []rune(pair)
		s[runes[0]] = `\ensuremath{` + string(runes[1:]) + "}"
	}
	scripts := map[string]string{`\textsuperscript`: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", `\textsubscript`: "₀₁₂₃₄₅₆₇₈₉₊₋"}
	for command, characters := range scripts {
		for i, r := range []rune(characters) {
			s[r] = command + "{" + strings.Replace("0123456789+-"[i:i+1], "-", "$-$", 1) + "}"
		}
	}
	return s
}()

// escape returns LaTeX that prints text as it is.
func escape(text string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(text) {
		switch spelling, special := spellings[r]; {
		case special:
			b.WriteString(spelling)
		case unicode.IsControl(r):
			b.WriteByte(' ')
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// running is escape for text in which symbols get their subscripts.
func running(text string) string { return prose.WithSubscripts(text, escape, `\textsubscript{`, "}") }

// mathGuard keeps a bare % or # from ending a caption early.
var mathGuard = strings.NewReplacer(`\\`, `\\`, `\%`, `\%`, `\#`, `\#`, "%", `\%`, "#", `\#`)

// line writes a caption or a note. Only the author's own maths passes as TeX.
func line(p *document.Prose) string { return inlines(p.Root, p.Source) }

func inlines(parent ast.Node, source []byte) string {
	var b strings.Builder
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		switch n := node.(type) {
		case *ast.Emphasis:
			b.WriteString([]string{`\emph{`, `\textbf{`}[n.Level-1] + inlines(n, source) + "}")
		case *ast.CodeSpan:
			b.WriteString(`\texttt{` + escape(prose.Code(n, source)) + "}")
		case *prose.Math:
			b.WriteString("$" + mathGuard.Replace(n.TeX) + "$")
		default:
			b.WriteString(running(prose.Leaf(n, source)) + inlines(n, source))
		}
	}
	return b.String()
}
