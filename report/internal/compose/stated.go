package compose

import (
	"regexp"
	"strconv"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
)

// amount matches a number with any uncertainty, and its unit.
var amount = regexp.MustCompile(`^(-?\d+(?:\.\d+)?)( (?:±|\+-|\+/-) [\d.]+)?(?: (\S+))?$`)

// statedAmounts gives the amounts that the recipe sets for an analysis, and that its method note does not hold.
func (c *composer) statedAmounts(a *result.Analysis) phrase.Text {
	step := c.Recipe.Step(a.Name)
	if step == nil || c.onlyArranges(a) {
		return ""
	}
	note := phrase.Join(" ", a.Method.Paragraphs...).String()
	var amounts []phrase.Text
	for _, setting := range step.Raw.Settings() {
		parts := amount.FindStringSubmatch(setting.Value)
		if parts == nil || strings.Contains(setting.Key, ".") {
			continue
		}
		if typed := typedAmount(parts).In(parts[3]); !strings.Contains(note, typed.String()) {
			amounts = append(amounts, phrase.Fill("%s, %s", spaced(setting.Key), typed))
		}
	}
	if len(amounts) == 0 {
		return ""
	}
	return phrase.Fill("Stated values: %s.", phrase.Join("; ", amounts...))
}

// typedAmount returns the numbers of a match of amount, for the report's locale.
func typedAmount(parts []string) phrase.Text {
	x, _ := strconv.ParseFloat(parts[1], 64)
	u, err := strconv.ParseFloat(parts[2][strings.LastIndex(parts[2], " ")+1:], 64)
	if err != nil {
		return phrase.Number(x)
	}
	return phrase.Fill("%s ± %s", phrase.Number(x), phrase.Number(u))
}
