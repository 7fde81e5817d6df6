package diff

import (
	"regexp"
	"strings"

	"pvreport/internal/result"
)

// The tables of 0.2.0 and earlier give verdicts in English alone. These are all the words that those versions wrote,
// with the code that each stands for. Stored reports depend on them, so the list never changes.
var (
	detectedPositive = result.Conclusion{Verdict: result.Detected, Direction: result.Positive}
	detectedNegative = result.Conclusion{Verdict: result.Detected, Direction: result.Negative}

	uncodedVerdicts = map[string]result.Conclusion{
		"loss detected":         detectedPositive,
		"soiling detected":      detectedPositive,
		"the clean side gained": detectedPositive,
		"the first is cleaner":  detectedPositive,
		"rose":                  detectedPositive,

		"the soiled side gave more": detectedNegative,
		"the ratio rose":            detectedNegative,
		"the clean side lost":       detectedNegative,
		"the second is cleaner":     detectedNegative,
		"fell":                      detectedNegative,

		"not tested: there are no readings to compare":       {Verdict: result.NoData},
		"not tested: there is no uncertainty to judge it by": {Verdict: result.NotTested},

		"met":                 {Verdict: result.Met},
		"missed":              {Verdict: result.Missed},
		"within the interval": {Verdict: result.Undecided},

		"agrees":          {Verdict: result.Agrees},
		"within rounding": {Verdict: result.WithinRounding},
		"differs":         {Verdict: result.Differs},
		"not computed":    {Verdict: result.NoData},
	}

	// In the table yield_rates the quantity is a fall, so its words have the other sign.
	uncodedFalls = map[string]result.Conclusion{"fell": detectedPositive, "rose": detectedNegative}

	uncodedNotDetected = regexp.MustCompile(`^no \w+ detected; anything above .+ would have been$`)
)

// codeOfWords returns the code of a verdict in a table that has no codes, or "" for words that no such version wrote.
func codeOfWords(table, words string) string {
	if fall, known := uncodedFalls[words]; known && strings.HasSuffix(table, ".yield_rates") {
		return fall.Code()
	}
	if uncodedNotDetected.MatchString(words) {
		return string(result.NotDetected)
	}
	return uncodedVerdicts[words].Code()
}
