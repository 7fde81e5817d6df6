package degradation

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// hazeError is the standard deviation from year to year, in per cent, of what a clear sky gives a plant.
// It is an assumption, for haze and, where that is not corrected for, the air's temperature.
const hazeError = 0.7

// errorOfHaze returns the error that independent years of haze give a rate, as a value of zero. For N years it is that
// of a line's slope through N evenly spaced points, σ / √(N (N² − 1) / 12).
func errorOfHaze(scope *uncertainty.Scope, days []perfindex.Day) uncertainty.Value {
	years := max(lossrate.Years(days[0].Date, days[len(days)-1].Date), 2)
	u := hazeError / math.Sqrt(years*(years*years-1)/12)
	return scope.Input(0, uncertainty.Source{Name: "haze from year to year", Unit: "%/yr", U: u})
}

// stepsOfSensor returns the sudden changes of a sensor against the clear sky. Haze makes those under 3 % too.
func stepsOfSensor(days []perfindex.Day) []lossrate.Step {
	if len(days) == 0 {
		return nil
	}
	isSmall := func(step lossrate.Step) bool { return math.Abs(step.Factor-1) < 0.03 }
	return slices.DeleteFunc(lossrate.FindLevels(days, nil).Steps, isSmall)
}

// driftOfSensor returns the year-on-year rate of a sensor against the clear sky. It is missing if there is no sensor,
// or too few pairs of days.
func driftOfSensor(
	env *kind.Env, days []perfindex.Day, steps []lossrate.Step, resamples int, haze uncertainty.Value,
) uncertainty.Value {
	if len(days) == 0 {
		return uncertainty.Missing()
	}
	pairing := lossrate.PairUp(days, steps)
	if len(pairing.Pairs) < fewestPairs {
		return uncertainty.Missing()
	}
	u, dof := pairing.BlockedError(resamples, env.Rand("sensor"))
	if math.IsNaN(u) {
		return uncertainty.Missing()
	}
	months := uncertainty.Source{Name: "bootstrap of the sensor's months", Unit: "%/yr", U: u, Dof: dof}
	return env.Scope.Input(lossrate.Median(pairing.Pairs), months).Add(haze)
}
