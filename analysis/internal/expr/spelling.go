package expr

import (
	"regexp"
	"strings"

	"pvreport/internal/core/diag"
)

// typeset holds the signs that come with a formula copied from a document.
var typeset = map[rune]string{
	'×': "*", '·': "*", '⋅': "*", '∗': "*", '÷': "/", '−': "-", '–': "-",
	'≤': "<=", '≥': ">=", '≠': "!=",
	'\u00a0': " ", '\u202f': " ", '\u2009': " ",
}

var closers = map[rune]rune{'"': '"', '\'': '\'', '`': '`', '“': '”', '‘': '’'}

// typed returns a formula with plain signs and quotes. What stands between quotes is kept.
func typed(formula string) string {
	var text strings.Builder
	var closer rune
	escaped := false
	raisedUpTo := 0
	for i, r := range formula {
		sign := string(r)
		switch {
		case i < raisedUpTo:
			sign = ""
		case closer == 0 && strings.ContainsRune(superscripts, r):
			rest := strings.TrimLeft(formula[i:], superscripts)
			raisedUpTo = len(formula) - len(rest)
			sign = exponent(formula[i:raisedUpTo], rest)
		case closer == 0 && closers[r] != 0:
			closer = closers[r]
			if closer != r {
				sign = `"`
			}
		case closer == 0 && typeset[r] != "":
			sign = typeset[r]
		case closer != 0 && r == closer && !escaped:
			closer = 0
			if closers[r] == 0 {
				sign = `"`
			}
		}
		escaped = r == '\\' && !escaped && closer != '`'
		text.WriteString(sign)
	}
	return text.String()
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾"

var (
	lowered = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7",
		"⁸", "8", "⁹", "9", "⁺", "+", "⁻", "-", "⁽", "(", "⁾", ")")
	continuesNumber = regexp.MustCompile(`^[\w.]`)
)

// exponent returns a run of superscripts as one power. It is in brackets if it is more than digits, or if the rest of
// the formula would be read as more of its digits.
func exponent(raised, rest string) string {
	plain := lowered.Replace(raised)
	if strings.ContainsAny(plain, "+-()") || continuesNumber.MatchString(rest) {
		return "^(" + plain + ")"
	}
	return "^" + plain
}

func isPi(name string) bool { return name == "pi" || name == "π" }

// habits are the ways of spreadsheets and other languages, each with its remedy.
var habits = []struct {
	pattern *regexp.Regexp
	hint    string
}{
	{regexp.MustCompile(`^\s*=`), "leave out the = at the start"},
	{regexp.MustCompile(`<>`), "write != for <>"},
	{regexp.MustCompile(`\b(AND|OR|NOT)\b`), "write and, or and not in small letters"},
	{
		regexp.MustCompile(`\d\s*%\s*($|[)*/+,])`),
		"% is the remainder of a division; write 0.05 for 5 %, or give it under inputs",
	},
	{regexp.MustCompile(`\d{19}`), "write a large number with an exponent, as in 1e20"},
	{regexp.MustCompile(`^[^(\[]*\d,\d`), "write a decimal point and no thousands mark"},
}

// adviseOnHabits sets the remedy of a formula that cannot be read, if it shows one of the habits.
func adviseOnHabits(fault *diag.Fault, formula string) *diag.Fault {
	for _, habit := range habits {
		if habit.pattern.MatchString(formula) {
			return fault.Hintf("%s", habit.hint)
		}
	}
	return fault
}

var dashed = regexp.MustCompile(`(?:[\pL_][\pL\pN_]*-)+[\pL\pN_]+\.[\pL_][\pL\pN_.]*`)

// Advise sets the remedy of a fault about a name that is not among those known.
func Advise(fault *diag.Fault, name string, known []string) *diag.Fault {
	if name == "e" {
		return fault.Hintf("for a power of e write exp(x)")
	}
	for _, whole := range dashed.FindAllString(fault.Span.Source, -1) {
		if strings.HasPrefix(whole, name+"-") {
			return fault.Hintf("a hyphen subtracts; if this is one name, put it in backticks: `%s`", whole)
		}
	}
	return fault.Suggest(name, known)
}
