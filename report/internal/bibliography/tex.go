package bibliography

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// accents are the combining marks that TeX's accent commands stand for.
var accents = map[string]string{
	"`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306",
	".": "\u0307", `"`: "\u0308",
	"r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327", "k": "\u0328",
}

var letters = map[string]string{
	"ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "aa": "å", "AA": "Å",
	"ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "i": "ı",
	"textendash": "–", "textemdash": "—", "textdegree": "°", "circ": "°", "textquoteright": "’", "textmu": "µ",
	"times": "×", "pm": "±",
	"alpha": "α", "beta": "β", "gamma": "γ", "eta": "η", "mu": "µ", `\`: " ", ",": " ", "-": "", "/": "",
}

// styles are commands that change only the look of their argument.
var styles = []string{"emph", "em", "it", "bf", "rm", "sc", "url", "mbox", "relax", "ensuremath"}

func isStyle(command string) bool {
	return slices.Contains(styles, command) || strings.HasPrefix(command, "text") || strings.HasPrefix(command, "math")
}

var (
	accentPattern = regexp.MustCompile(
		"\\\\(?:([`'^~=.\"])\\s*|([urHvdck])\\b\\s*)(?:\\{\\\\?(\\pL)\\}|\\\\([ij])\\b|(\\pL))")
	tokenPattern = regexp.MustCompile(`\\([A-Za-z]+)\s*|\\(.)|---?|[{}$~^]|` + "``|''")
	punctuation  = map[string]string{"-": "-", "--": "–", "---": "—", "~": " ", "``": "“", "''": "”"}
)

// scriptPattern finds the digits of CO$_2$ and m\textsuperscript{-2}.
var scriptPattern = regexp.MustCompile(`\$[_^](?:\d|\{-?\d+\})\$|\\text(?:sub|super)script\{-?\d+\}`)

func scripted(script string) string {
	digits := []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
	if strings.Contains(script, "_") || strings.Contains(script, "sub") {
		digits = []rune("₋₀₁₂₃₄₅₆₇₈₉")
	}
	return strings.Map(func(r rune) rune {
		if i := strings.IndexRune("-0123456789", r); i >= 0 {
			return digits[i]
		}
		return -1
	}, script)
}

// fromTeX returns the plain text of a BibTeX field. A command that it does not know keeps its name.
func fromTeX(tex string) string {
	tex = accentPattern.ReplaceAllStringFunc(tex, func(command string) string {
		m := accentPattern.FindStringSubmatch(command)
		return m[3] + m[4] + m[5] + accents[m[1]+m[2]]
	})
	tex = scriptPattern.ReplaceAllStringFunc(tex, scripted)
	tex = tokenPattern.ReplaceAllStringFunc(tex, func(token string) string {
		name, command := strings.CutPrefix(token, `\`)
		letter, known := letters[strings.TrimSpace(name)]
		switch {
		case !command:
			return punctuation[token]
		case known:
			return letter
		case isStyle(strings.TrimSpace(name)):
			return ""
		}
		return name
	})
	return norm.NFC.String(spaced(tex))
}
