package spec

import (
	"regexp"
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
)

var (
	amountPattern = regexp.MustCompile(`^([+-]?(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*((?:[^\d\s,.:'+-]|1/).*)?$`)
	typography    = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ")
	powerOfTen    = regexp.MustCompile(
		`\s*[x×*·]\s*10(?:(?:\^|\*\*)(?:([+-]?\d+)|[({]([+-]?\d+)[)}])|([⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))`)
	superscripts = strings.NewReplacer("⁺", "", "⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5",
		"⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
	concise     = regexp.MustCompile(`^([+-]?\d+(?:\.(\d+))?)\((\d+)\)(.*)$`)
	leadingSign = regexp.MustCompile(`^(?:` + plusMinus.String() + `)\s*`)
	// A unit need not be known, so whatever follows a number would pass for one. This is what cannot.
	notAUnit = regexp.MustCompile(`^[*×·^]|^[/(x]\s*\d|^[eE]\s*[+-]?\d|\bk\s*=|` + plusMinus.String())
)

// Amount is a number and the unit written after it.
type Amount struct {
	X    float64
	Unit string
}

// Typed returns a typeset number as it is typed: −1.5 × 10⁻³ becomes -1.5e-3.
func Typed(text string) string {
	return powerOfTen.ReplaceAllStringFunc(strings.TrimSpace(typography.Replace(text)), func(power string) string {
		return "e" + superscripts.Replace(strings.Join(powerOfTen.FindStringSubmatch(power)[1:], ""))
	})
}

// ParseAmount reads text such as "255 W" or "3%".
func ParseAmount(text string) (Amount, error) {
	m := amountPattern.FindStringSubmatch(Typed(text))
	if m != nil && notAUnit.MatchString(m[2]) {
		return Amount{}, diag.Errorf(diag.Span{}, "%q is not a unit", m[2]).
			Hintf("write one number, as in 1.5e-3 W; arithmetic belongs in a formula, and a coverage factor under " +
				"the key k")
	}
	if m != nil {
		if x, err := strconv.ParseFloat(strings.ReplaceAll(m[1], "_", ""), 64); err == nil {
			return Amount{x, m[2]}, nil
		}
	}
	return Amount{}, diag.Errorf(diag.Span{}, "%q is not a number", strings.TrimSpace(text)).
		Hintf("write a decimal point and no thousands mark, then any unit, as in 1250.5 W")
}

// Unsigned drops the ± before the size of an error.
func Unsigned(text string) string { return leadingSign.ReplaceAllString(text, "") }

// spelledOut turns 1.234(5) V into (1.234 ± 5e-3) V, as in JCGM 100, 7.2.2.
func spelledOut(text string) string {
	m := concise.FindStringSubmatch(text)
	if m == nil {
		return text
	}
	return "(" + m[1] + " ± " + m[3] + "e-" + strconv.Itoa(len(m[2])) + ")" + m[4]
}
