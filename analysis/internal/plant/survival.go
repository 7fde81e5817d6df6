package plant

import (
	"math"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/survival"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const mostCohorts = 12

// survivalResult is the outcome of a survival analysis.
type survivalResult struct {
	unit       string          // of the ages
	keys       []*table.Column // those of by
	cohorts    []*cohort
	comparison *survival.Comparison // nil for one group
}

// cohort is the units of one group.
type cohort struct {
	table.Subset
	lives []survival.Life // of the rows that have an age and an outcome
	steps []survival.Step

	law                       *survival.Weibull // nil if there is none
	whyNoLaw                  error
	shape, scale, median, b10 lawQuantity
}

// lawQuantity is a property of a fitted law, with its conditional interval.
type lawQuantity struct {
	value  uncertainty.Value
	lo, hi float64
}

func (o *survivalOptions) compute(env *kind.Env) (*survivalResult, error) {
	names := slices.Concat(o.Duration.Names(), o.Event.Names(), o.Keep.Names(), spec.Strings(o.By))
	t, err := env.Table(o.Data, names...)
	if err != nil {
		return nil, err
	}
	t, err = o.Keep.Filter(env, t)
	if err != nil {
		return nil, err
	}
	ages, events, err := o.readLives(env, t)
	if err != nil {
		return nil, err
	}
	subsets, keys, err := t.Subsets(spec.Strings(o.By), o.At("by"))
	if err != nil {
		return nil, err
	}
	if n := len(subsets); n > mostCohorts {
		return nil, diag.Errorf(o.At("by"), "this makes %d groups, and at most %d are allowed", n, mostCohorts).
			Hintf("group by a coarser column, or keep fewer rows")
	}
	r := &survivalResult{unit: ages.Unit, keys: keys}
	for _, subset := range subsets {
		c := &cohort{Subset: subset}
		c.lives = table.Collect(table.Present(subset.Rows, ages, events), func(row int) survival.Life {
			return survival.Life{Age: ages.Numbers[row], Failed: events.Numbers[row] == 1}
		})
		c.steps = survival.KaplanMeier(c.lives)
		c.fitLaw(env)
		r.cohorts = append(r.cohorts, c)
	}
	if len(r.cohorts) > 1 {
		groups := table.Collect(r.cohorts, func(c *cohort) []survival.Life { return c.lives })
		r.comparison = new(survival.LogRank(groups))
	}
	return r, nil
}

// readLives evaluates and checks the age and the outcome of each unit.
func (o *survivalOptions) readLives(env *kind.Env, t *table.Table) (ages, events *table.Column, err error) {
	scope := &expr.Scope{Env: env, Table: t}
	ages, err = o.Duration.Column(scope, table.Meta{Name: o.Duration.String(), Unit: o.Unit})
	if err != nil {
		return nil, nil, err
	}
	ages, err = t.With(ages).NeedAmounts(ages.Name, "", o.Duration.Span())
	if err != nil {
		return nil, nil, err
	}
	events, err = o.Event.Column(scope, table.Meta{Name: o.Event.String()})
	if err != nil {
		return nil, nil, err
	}
	const useCondition = `write a condition, such as status == "failed"`
	if events.Type != table.Bool && !events.IsNumeric() {
		return nil, nil, diag.Errorf(o.Event.Span(), "%s is neither a condition nor 1 and 0", o.Event).
			Hintf(useCondition)
	}
	rows := table.Present(t.Rows(nil), ages, events)
	for _, row := range rows {
		switch event := events.Numbers[row]; {
		case event != 0 && event != 1:
			return nil, nil, diag.Errorf(t.Where(row, o.Event.Span()), "%s is %g, and must be 1 or 0", o.Event, event).
				Hintf(useCondition)
		case event == 1 && ages.Numbers[row] == 0:
			return nil, nil, diag.Errorf(t.Where(row, o.Duration.Span()), "this unit failed at an age of zero").
				Hintf("give its age more finely, or use keep to leave out units that never worked")
		}
	}
	if len(rows) == 0 {
		return nil, nil, diag.Errorf(o.Duration.Span(), "no row of %q has both a duration and an event", o.Data).
			Hintf("check those two, and keep")
	}
	if lacking := t.Len() - len(rows); lacking > 0 {
		env.Filtered("lacks an age or an outcome", lacking, len(rows))
		env.Caution("incomplete-lives", "Units with no age or no outcome are left out: %s of %s. "+
			"If those are the ones that still work, the lives are too short.",
			phrase.Count(lacking), phrase.Count(t.Len()))
	}
	return ages, events, nil
}

// fitLaw fits the Weibull law, or notes why there is none.
func (c *cohort) fitLaw(env *kind.Env) {
	c.law, c.whyNoLaw = survival.FitWeibull(c.lives)
	if c.law == nil {
		none := lawQuantity{value: uncertainty.Missing(), lo: math.NaN(), hi: math.NaN()}
		c.shape, c.scale, c.median, c.b10 = none, none, none, none
		return
	}
	tail := (1 - env.Coverage()) / 2
	within := func(v uncertainty.Value, samples []float64) lawQuantity {
		lo, hi := uncertainty.Percentile(samples, tail), uncertainty.Percentile(samples, 1-tail)
		return lawQuantity{value: v, lo: lo, hi: hi}
	}
	conditional := c.law.Conditional()
	life := func(share float64, source phrase.Text) lawQuantity {
		samples := survival.ClipTails(conditional.Lives(share), tail/2)
		return within(env.Scope.Sampled(c.qualified(source), c.law.Life(share), samples), samples)
	}
	shape, scale := conditional.Values(env.Scope, survival.Sources{
		Shape:  c.qualified("spread of the ages at failure"),
		Hazard: c.qualified("chance in the number of failures"),
		Skew:   c.qualified("skew of the Weibull scale"),
	}, env.Coverage())
	c.shape = within(shape, conditional.Shapes())
	c.scale = within(scale, conditional.Lives(survival.ScaleShare))
	c.median = life(0.5, "sampling of the median life")
	c.b10 = life(0.1, "sampling of the B10 life")
}

// qualified returns a label with the group's keys after it, in brackets.
func (c *cohort) qualified(label phrase.Text) phrase.Text {
	if len(c.Keys) == 0 {
		return label
	}
	return phrase.Fill("%s (%s)", label, c.Title(""))
}

// oldest returns the greatest age of a group that has some units.
func (c *cohort) oldest() float64 { return c.steps[len(c.steps)-1].Age }

// isFirstOrderRough reports whether an end of the scale's linear interval misses the conditional one
// by more than a quarter of its distance from the estimate.
func (c *cohort) isFirstOrderRough(coverage float64) bool {
	lo, hi := c.scale.value.Interval(coverage)
	below := c.scale.value.X - c.scale.lo
	above := c.scale.hi - c.scale.value.X
	return math.Abs(lo-c.scale.lo) > below/4 || math.Abs(hi-c.scale.hi) > above/4
}
