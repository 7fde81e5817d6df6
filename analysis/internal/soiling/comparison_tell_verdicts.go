package soiling

import (
	"fmt"
	"math"
	"strconv"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// wording is how the outcome of a test is put.
type wording struct {
	up, down string  // for a difference that is detected
	none     string  // what was not detected
	scale    float64 // takes a difference to the unit
	unit     string
}

// verdict is a decision with the difference that it is about.
type verdict struct {
	uncertainty.Decision
	difference uncertainty.Value
}

// decide tests differences as one family.
func decide(env *kind.Env, differences []uncertainty.Value) []verdict {
	verdicts := make([]verdict, len(differences))
	for i, d := range uncertainty.Decide(differences, env.Coverage()) {
		verdicts[i] = verdict{d, differences[i]}
	}
	return verdicts
}

func (w wording) of(v verdict) string {
	switch {
	case v.difference.IsMissing():
		return "not tested: there are no readings to compare"
	case math.IsNaN(v.P):
		return "not tested: there is no uncertainty to judge it by"
	case !v.Detected:
		return fmt.Sprintf("no %s detected; anything above %s would have been", w.none, w.size(v.Detectable))
	case v.difference.X > 0:
		return w.up
	}
	return w.down
}

// size returns a difference to two digits, rounded up, with its unit.
func (w wording) size(x float64) string {
	x *= w.scale
	decimals := max(1-int(math.Floor(math.Log10(x))), 0)
	shift := math.Pow10(decimals)
	text := strconv.FormatFloat(math.Ceil(x*shift)/shift, 'f', decimals, 64)
	if w.unit == "" {
		return text
	}
	return text + " " + w.unit
}

// testFields are the columns of a test. The smallest detectable difference is in the unit of the difference.
func testFields[R any](w wording, unit string, get func(R) verdict) []table.Field[R] {
	return []table.Field[R]{
		table.NumberOf(table.Meta{Name: "p", Label: "p", Formula: "two-sided t test against zero"}, func(r R) float64 { return get(r).P }),
		table.NumberOf(table.Meta{Name: "p_holm", Label: "p (Holm)", Formula: "p, adjusted for the number of tests by Holm's rule"},
			func(r R) float64 { return get(r).Adjusted }),
		table.NumberOf(table.Meta{
			Name: "detectable", Digits: 2, Label: "Smallest detectable", Unit: unit,
			Formula: "the difference that the test finds four times in five, at the strictest of Holm's levels",
		}, func(r R) float64 { return get(r).Detectable }),
		table.TextOf(table.Meta{Name: "verdict", Label: "Verdict"}, func(r R) string { return w.of(get(r)) }),
	}
}

func describeTests(env *kind.Env, what string) {
	env.Methodf("%s tested against zero by two-sided t tests at the %.4g %% level, with Holm's correction within each table. "+
		"Where nothing is detected, the size stated is the one that the test would have found with a probability of %g %%.",
		what, 100*(1-env.Coverage()), 100*uncertainty.Power)
	env.Follows("Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6(2), 65–70.")
}

// summarise returns the indexes of the verdicts that are detected, and the largest difference that the others could have missed.
func summarise(verdicts []verdict) (detected []int, missed float64) {
	for i, v := range verdicts {
		if v.Detected {
			detected = append(detected, i)
		} else if v.Detectable > missed {
			missed = v.Detectable
		}
	}
	return detected, missed
}

// findings puts the outcome of a test of each pairing into a sentence or two.
func (v *survey) findings(when, what string, w wording, pairings []*comparison, verdicts []verdict, values []*result.Value) {
	env := v.env
	detected, missed := summarise(verdicts)
	largest := 0
	for i, verdict := range verdicts {
		if best := verdicts[largest]; best.difference.IsMissing() || verdict.Detected && !best.Detected ||
			verdict.Detected == best.Detected && math.Abs(verdict.difference.X) > math.Abs(best.difference.X) {
			largest = i
		}
	}
	where := pairings[largest].label
	if where == pairings[largest].name { // an id does not read as a phrase
		where = "pairing " + where
	}
	size := result.Markdownf("the largest was %s, in %s", env.Cite(values[largest]), where)
	if len(pairings) == 1 {
		size = result.Markdownf("it was %s", env.Cite(values[largest]))
	}
	switch {
	case verdicts[largest].difference.IsMissing():
		env.Findingf("%s no pairing has the readings to show a %s.", when, what)
	case len(detected) == 0 && missed == 0:
		env.Findingf("%s the %s could not be tested, since the readings have no uncertainty; %s.", when, what, size)
	case len(detected) == 0:
		env.Findingf("%s no %s was detected (%s); anything above %s would have been.", when, what, size, w.size(missed))
	case len(pairings) == 1:
		env.Findingf("%s a %s was detected; %s.", when, what, size)
	case missed == 0:
		env.Findingf("%s a %s was detected in every pairing that could be tested; %s.", when, what, size)
	default:
		env.Findingf("%s a %s was detected in %d of %d pairings; %s. In the others, anything above %s would have been detected.",
			when, what, len(detected), len(pairings), size, w.size(missed))
	}
}
