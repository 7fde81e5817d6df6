package soiling

import (
	"fmt"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
)

// describeSelection writes the part of the method note that says which readings were used.
func (v *survey) describeSelection(repeated bool) {
	var rules []string
	if !v.clock.daily() && v.Window != (window{}) {
		rules = append(rules, "within "+v.Window.String())
	}
	if v.poa != nil {
		rules = append(rules, fmt.Sprintf("at an irradiance of %g to %g W/m²", v.MinIrradiance, v.MaxIrradiance))
	}
	if v.ClearDay != nil {
		rules = append(rules, fmt.Sprintf("on clear days, when the standard deviation of the irradiance in that time was at most %g W/m²", v.ClearDay.MaxSD))
	}
	if len(rules) > 0 {
		v.env.Methodf("The readings used are those from %s to %s taken %s.", v.first, v.last, words.Some(rules))
	}
	for _, e := range v.Exclude {
		v.env.Methodf("Left out: %s.", e.String())
	}
	if repeated && v.Outliers > 0 {
		v.env.Methodf("Readings of the two sides were paired in time. A pair was left out if its ratio lay more than %g robust "+
			"standard deviations from the day's median.", v.Outliers)
	}
}

// repeated reports whether any day has several readings that scatter.
func repeated(comparisons []*comparison) bool {
	return slices.ContainsFunc(comparisons, func(c *comparison) bool { return c.scatter.SD > 0 })
}

// describeScatter writes the part of the method note that says where the uncertainty of a day comes from.
func (v *survey) describeScatter(comparisons []*comparison) {
	v.env.Methodf("Each instrument's error is propagated as one source wherever it enters, so an error that both sides share cancels in their ratio.")
	v.env.Follows("JCGM 100:2008. Evaluation of measurement data: Guide to the expression of uncertainty in measurement.")
	if repeated(comparisons) {
		v.env.Methodf("The type A uncertainty of a day comes from the scatter of the ratio of simultaneous readings, in which changes of " +
			"light cancel too. The days of a pairing are evaluated together, as first-order autoregressive noise with one coefficient " +
			"$\\rho$, and each day's variance $s^2$ is drawn towards the common one as far as the days agree. The steps between days " +
			"refine the common variance or, where Akaike's criterion finds them too large for it, add a variance $s_\\mathrm{d}^2$:")
		v.env.Equation(`u_\mathrm{A}^2 = s^2 \sum_{i,j} w_i w_j \rho^{|i-j|} + s_\mathrm{d}^2`)
		v.env.Follows("Smyth, G. K. (2004). Linear models and empirical Bayes methods for assessing differential expression in microarray experiments. " +
			"Statistical Applications in Genetics and Molecular Biology 3(1), article 3.")
	} else if slices.ContainsFunc(comparisons, func(c *comparison) bool { return c.daily > 0 }) {
		v.env.Methodf("A day has one reading, so its type A uncertainty comes from the scatter of neighbouring days about their trend.")
	}
}

// withDays drops the comparisons that have no day, with a warning, or fails if all are such.
func (v *survey) withDays(comparisons []*comparison, why string) ([]*comparison, error) {
	empty := func(c *comparison) bool { return len(c.days) == 0 }
	names := table.Collect(slices.DeleteFunc(slices.Clone(comparisons), func(c *comparison) bool { return !empty(c) }),
		func(c *comparison) string { return c.name })
	if len(names) == len(comparisons) {
		return nil, diag.Errorf(v.Data.Span, "no pairing has %s", why).
			Hintf("check that the modules' times agree, and the keys tolerance, min_readings and exclude")
	}
	if len(names) > 0 {
		v.env.Warnf("there is no result for %s, for want of %s", words.Some(names), why)
	}
	return slices.DeleteFunc(comparisons, empty), nil
}

// warnOfChangingSides warns where the modules of a side differ from day to day, and nothing evens out their sizes.
func (v *survey) warnOfChangingSides(comparisons []*comparison) {
	modules := func(d *day) []*module { return table.Collect(d.members(), func(m member) *module { return m.module }) }
	for _, c := range comparisons {
		if i := slices.IndexFunc(c.days, func(d *day) bool { return !slices.Equal(modules(d), modules(c.days[0])) }); i >= 0 {
			v.env.Warnf("pairing %s has other modules on %s than on %s, which can shift its ratio; exclude a module that comes and goes",
				c.name, c.days[i].date, c.days[0].date)
		}
	}
}
