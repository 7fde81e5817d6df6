package recipes_test

import (
	"regexp"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

type decimalComma struct{ phrase.Style }

func (d decimalComma) Numeral(n phrase.Numeral) string {
	return strings.ReplaceAll(d.Style.Numeral(n), ".", ",")
}

// A number that a kind has formatted itself would keep its decimal point in a German report.
func TestGeneratedSentencesFollowTheNumberStyle(t *testing.T) {
	decimalPoint := regexp.MustCompile(`\d\.\d+ ?(%|W|mm|kWh|K\b|°)`)
	for _, study := range []string{"hebron-2016", "kalkbult-2016", "kalkbult-2017", "kenya-2023", "station"} {
		for _, a := range studytest.RunPath(t, study).Analyses {
			texts := append([]phrase.Text{}, a.Warnings...)
			for _, finding := range a.Findings {
				texts = append(texts, finding.Text())
			}
			for _, value := range a.Values {
				texts = append(texts, value.Note)
			}
			for _, table := range a.Tables {
				texts = append(texts, table.Notes...)
			}
			for _, filter := range a.Lineage.Filters {
				texts = append(texts, filter.Rule)
			}
			for _, text := range append(texts, a.Method.Paragraphs...) {
				if written := text.Written(decimalComma{phrase.Plain}); decimalPoint.MatchString(written) {
					t.Errorf("%s, %s: %s", study, a.Name, written)
				}
			}
		}
	}
}
