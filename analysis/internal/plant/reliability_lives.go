package plant

import (
	"cmp"
	"math"
	"regexp"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// componentLife is a component's Weibull law in calendar years.
type componentLife struct {
	label        phrase.Text
	stated       string  // its rate or life, as the recipe has it
	hoursPerYear float64 // of operation; NaN if its life is stated in calendar time
	scale, shape uncertainty.Value
}

// mttf returns the component's mean time to failure, in years.
func (l componentLife) mttf() uncertainty.Value {
	mean := func(x []float64) float64 { return reliability.Weibull{Scale: x[0], Shape: x[1]}.MTTF() }
	return uncertainty.Apply(mean, l.scale, l.shape)
}

// calendarTime matches a unit that counts calendar time. Any other counts operating hours.
var calendarTime = regexp.MustCompile(`(?i)\b(y|yr|d|(year|month|week|day)s?)\b`)

// readLife returns the law of a component that the recipe gives by its rate, its mean life or its scale.
func (o *reliabilityOptions) readLife(r *quantityReader, c *component, label phrase.Text) componentLife {
	const shortestLife, longestLife = 1e-6, 1e12 // years
	q := c.life()
	faultsBefore := len(r.faults)
	life := componentLife{label: label, stated: q.Text, hoursPerYear: math.NaN()}

	statedUnit := r.unitOf(q)
	timeUnit := "yr"
	unitsPerYear := 1.0
	if !calendarTime.MatchString(statedUnit) {
		life.hoursPerYear = cmp.Or(c.HoursPerYear, o.HoursPerYear)
		timeUnit = "h"
		unitsPerYear = life.hoursPerYear
	}

	life.shape = r.readOr(c.Shape, phrase.Fill("Weibull shape of %s", label), uncertainty.Exact(1))
	if c.Has("rate") {
		rate := r.readIn([]string{"1/" + timeUnit}, q, phrase.Fill("failure rate of %s", label))
		life.scale = uncertainty.Exact(1).Div(rate.Scale(unitsPerYear))
	} else {
		life.scale = r.readIn([]string{timeUnit}, q, phrase.Fill("life of %s", label)).Scale(1 / unitsPerYear)
	}
	if c.Has("mttf") {
		meanPerScale := func(x []float64) float64 { return reliability.Weibull{Scale: 1, Shape: x[0]}.MTTF() }
		life.scale = life.scale.Div(uncertainty.Apply(meanPerScale, life.shape))
	}

	switch {
	case len(r.faults) > faultsBefore: // one fault for a component is enough
	case statedUnit == "":
		r.faults.Addf(q.Span, "%s has no unit", q.Text).Hintf("give that value a unit, such as 1/h or yr")
	case unitsPerYear == 0:
		r.faults.Addf(q.Span, "%q counts operating hours, and their number in a year is not given", q.Text).
			Hintf("add hours_per_year: 8760 if it ages day and night")
	case life.scale.X < shortestLife || life.scale.X > longestLife:
		r.faults.Addf(q.Span, "%q is a life of %.3g years", q.Text, life.scale.X).Hintf("check the number and its unit")
	}
	return life
}

// exactLives returns the labels of the components whose life has no uncertainty.
func exactLives(lives []componentLife) (labels []phrase.Text) {
	for _, life := range lives {
		if !(life.scale.U() > 0) {
			labels = append(labels, life.label)
		}
	}
	return labels
}

// warnOfExactLives warns if only some lives have an uncertainty, since the intervals then look complete but are not.
func warnOfExactLives(env *kind.Env, lives []componentLife) {
	if exact := exactLives(lives); len(exact) > 0 && len(exact) < len(lives) {
		env.Warn("the intervals leave out the components whose life has no uncertainty: %s",
			phrase.Join(", ", exact...))
	}
}
