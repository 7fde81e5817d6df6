package performance

import (
	"math"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Variability is the spread of an indicator across years.
type Variability struct {
	Mean, SD uncertainty.Value // in the indicator's unit
	CV       uncertainty.Value // the coefficient of variation, 100 × SD / Mean
}

// InterannualVariability returns the mean and the sample standard deviation of two or more years, none missing.
// The mean has the type A uncertainty that scatter describes. The standard deviation of n normal readings is itself
// uncertain by the share 1/√(2(n − 1)) (JCGM 100, E.4.3), on top of what the years' own uncertainties give it.
func InterannualVariability(
	scope *uncertainty.Scope, years []uncertainty.Value, scatter uncertainty.Scatter,
) Variability {
	relative := 1 / math.Sqrt(2*float64(len(years)-1))
	sampling := scope.Input(1, uncertainty.Source{Name: "few years behind the spread", U: relative})
	sd := uncertainty.Apply(summary.SD, years...).Mul(sampling)
	mean := scope.Mean(years, scatter)
	return Variability{Mean: mean, SD: sd, CV: sd.Div(mean).Scale(100)}
}

// PairedDifference returns the mean of differences in order of time, none missing, with the type A uncertainty of a
// series that may be autocorrelated. It is missing for fewer than two pairs, which show no scatter.
func PairedDifference(scope *uncertainty.Scope, differences []uncertainty.Value, unit string) uncertainty.Value {
	if len(differences) < 2 {
		return uncertainty.Missing()
	}
	scatter := uncertainty.Scatter{Name: "scatter of the paired differences", Unit: unit, Serial: true}
	return scope.Mean(differences, scatter)
}
