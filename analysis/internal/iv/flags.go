package iv

import (
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
)

const flagCount = ivcurve.Hysteresis + 1

// flagCodes are the cells of the column flag. Recipes filter on them, so they are never reworded or translated.
var flagCodes = [flagCount]string{
	ivcurve.TooFewPoints: "too few points",
	ivcurve.Dark:         "dark",
	ivcurve.Noisy:        "noisy",
	ivcurve.Truncated:    "truncated",
	ivcurve.Stepped:      "stepped",
	ivcurve.PoorFit:      "poor fit",
	ivcurve.Hysteresis:   "hysteresis",
}

// flagWords are each flag's label, and what is said of a sweep that has it.
var flagWords = [flagCount]struct{ label, rule phrase.Text }{
	ivcurve.TooFewPoints: {"too few points", "flagged too few points"},
	ivcurve.Dark:         {"dark", "flagged dark"},
	ivcurve.Noisy:        {"noisy", "flagged noisy"},
	ivcurve.Truncated:    {"truncated", "flagged truncated"},
	ivcurve.Stepped:      {"stepped", "flagged stepped"},
	ivcurve.PoorFit:      {"poor fit", "flagged poor fit"},
	ivcurve.Hysteresis:   {"hysteresis", "flagged for hysteresis"},
}
