package soiling

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/stc"
	"pvreport/analysis/internal/shared/naming"
	"pvreport/analysis/internal/shared/spotsweep"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// spotSoiling is the soiling that the sweeps of a visit show.
type spotSoiling struct {
	visit       *spotsweep.Visit
	comparisons []*spotComparison // never empty
}

// spotComparison is the clean sweeps of a group or a pairing against its soiled ones.
type spotComparison struct {
	group         naming.Group
	clean, soiled []spotsweep.Sweep

	ratios   []spotRatio          // of the parameters that both sides have
	main     *spotRatio           // that of Pmax, or else of Isc; nil if there is neither
	decision uncertainty.Decision // of the main loss against zero
}

// spotRatio is one parameter of a comparison.
type spotRatio struct {
	group         naming.Group
	parameter     stc.Parameter
	clean, soiled uncertainty.Value // the means at STC
	ratio, loss   uncertainty.Value
}

func (o *spotSoilingOptions) compare(env *kind.Env) (*spotSoiling, error) {
	var needed []spec.Text
	if o.By.Value != "" {
		needed = append(needed, o.By)
	}
	visit, err := o.Sweeps.Read(env, needed, "condition")
	if err != nil {
		return nil, err
	}
	s := &spotSoiling{visit: visit}
	if visit.Table.Column("condition") != nil {
		s.comparisons, err = o.sidesByCondition(visit)
	} else {
		s.comparisons, err = o.sidesByPairing(env, visit)
	}
	if err != nil {
		return nil, err
	}
	for _, c := range s.comparisons {
		if len(c.clean) == 0 || len(c.soiled) == 0 {
			name := cmp.Or(c.group.Name, visit.Table.Name)
			return nil, diag.Errorf(o.Sweeps.Data.Span, "%q has %d clean and %d soiled sweeps",
				name, len(c.clean), len(c.soiled)).Hintf("each side needs one; leave the group out with keep")
		}
		// Each comparison has modules of its own, so each gets an independent error of the baseline.
		baseline, err := env.Quantity(o.Baseline, "mismatch of the two modules")
		if err != nil {
			return nil, err
		}
		c.evaluate(env, baseline)
	}
	s.warnOfRepeats(env)
	s.warnOfSingleSweeps(env)
	return s, nil
}

// sidesByCondition returns a comparison for each group, whose sides the column condition gives.
func (o *spotSoilingOptions) sidesByCondition(visit *spotsweep.Visit) (comparisons []*spotComparison, err error) {
	const mostGroups = 50
	by := visit.Table.Column(cmp.Or(o.By.Value, "type"))
	for _, sweeps := range visit.Groups(by) {
		c := &spotComparison{}
		if by != nil {
			c.group = naming.GroupOf(by, sweeps[0].Row)
		}
		for _, sweep := range sweeps {
			condition := visit.Cell("condition", sweep.Row)
			switch strings.ToLower(condition) {
			case "clean", "cleaned":
				c.clean = append(c.clean, sweep)
			case "soiled", "dirty":
				c.soiled = append(c.soiled, sweep)
			default:
				where := visit.Table.Where(sweep.Row, o.Sweeps.Data.Span)
				return nil, diag.Errorf(where, "%q in column condition is neither clean nor soiled", condition).
					Hintf("correct it, or leave it out with keep")
			}
		}
		comparisons = append(comparisons, c)
	}
	if len(comparisons) > mostGroups {
		return nil, diag.Errorf(o.Sweeps.At("by"), "there are %d groups, and this kind takes %d",
			len(comparisons), mostGroups).Hintf("group by another column")
	}
	return comparisons, nil
}

// sidesByPairing returns a comparison for each of the recipe's pairings.
func (o *spotSoilingOptions) sidesByPairing(
	env *kind.Env, visit *spotsweep.Visit,
) (comparisons []*spotComparison, err error) {
	if len(env.Setup.Pairings) == 0 || visit.Table.Column("module") == nil || o.By.Value != "" {
		return nil, diag.Errorf(o.Sweeps.Data.Span, "nothing says which sweeps of %q are clean", visit.Table.Name).
			Hintf("give it a column condition; or a column module, with pairings in the recipe and no by")
	}
	sweepsOf := func(side []spec.Text) (sweeps []spotsweep.Sweep) {
		modules := env.Setup.Expand(side...)
		for _, sweep := range visit.Sweeps {
			if slices.Contains(modules, visit.Cell("module", sweep.Row)) {
				sweeps = append(sweeps, sweep)
			}
		}
		return sweeps
	}
	for _, p := range env.Setup.Pairings {
		comparisons = append(comparisons, &spotComparison{
			group:  naming.Named(p.Key.Value),
			clean:  sweepsOf(p.Value.Clean),
			soiled: sweepsOf(p.Value.Soiled),
		})
	}
	return comparisons, nil
}

// evaluate sets the soiling ratios, soiled / clean (IEC 61724-1), and tests the main loss.
// The baseline is the ratio of the two sides' currents when both are clean, and may be missing.
func (c *spotComparison) evaluate(env *kind.Env, baseline uncertainty.Value) {
	for p := range stc.Count {
		r := spotRatio{group: c.group, parameter: p}
		r.clean = spotsweep.Mean(env.Scope, c.clean, p, "scatter of the clean sweeps")
		r.soiled = spotsweep.Mean(env.Scope, c.soiled, p, "scatter of the soiled sweeps")
		r.ratio = r.soiled.Div(r.clean)
		if !baseline.IsMissing() && p.ScalesWithLight() {
			r.ratio = r.ratio.Div(baseline)
		}
		r.loss = lossrate.Loss(r.ratio)
		if !r.ratio.IsMissing() {
			c.ratios = append(c.ratios, r)
		}
	}
	c.main = cmp.Or(c.ratioOf(stc.Pmax), c.ratioOf(stc.Isc))
	if c.main != nil {
		c.decision = uncertainty.Decide([]uncertainty.Value{c.main.loss}, env.Coverage())[0]
	}
}

// ratioOf returns nil if a side lacks the parameter.
func (c *spotComparison) ratioOf(p stc.Parameter) *spotRatio {
	for i := range c.ratios {
		if c.ratios[i].parameter == p {
			return &c.ratios[i]
		}
	}
	return nil
}

func (c *spotComparison) sweeps() []spotsweep.Sweep { return slices.Concat(c.clean, c.soiled) }

// hasGroups reports whether the comparisons have names. If not, there is just one.
func (s *spotSoiling) hasGroups() bool { return s.comparisons[0].group.Name != "" }

// warnOfRepeats warns where more than a fifth of the sweeps are copies of others.
func (s *spotSoiling) warnOfRepeats(env *kind.Env) {
	var counts []phrase.Text
	for _, c := range s.comparisons {
		all := len(c.clean) + len(c.soiled)
		distinct := len(spotsweep.Distinct(c.clean)) + len(spotsweep.Distinct(c.soiled))
		switch copies := all - distinct; {
		case 5*copies <= all:
		case s.hasGroups():
			counts = append(counts,
				phrase.Fill("%s of %s for %s", phrase.Count(distinct), phrase.Count(all), c.group.Label))
		default:
			env.Warn("only %s of the %s sweeps differ from one another, so the repeats do not narrow the uncertainty",
				phrase.Count(distinct), phrase.Count(all))
		}
	}
	if len(counts) > 0 {
		env.Warn("only some sweeps differ from one another (%s), so the repeats do not narrow the uncertainty",
			phrase.Join(", ", counts...))
	}
}

// warnOfSingleSweeps warns where a side can show no scatter.
func (s *spotSoiling) warnOfSingleSweeps(env *kind.Env) {
	var groups []phrase.Text
	for _, c := range s.comparisons {
		if len(spotsweep.Distinct(c.clean)) == 1 || len(spotsweep.Distinct(c.soiled)) == 1 {
			groups = append(groups, c.group.Label)
		}
	}
	switch {
	case len(groups) == 0:
	case s.hasGroups():
		env.Warn("one side of %s has a single distinct sweep, so the uncertainty leaves out its scatter",
			phrase.Join(", ", groups...))
	default:
		env.Warn("one side of the comparison has a single distinct sweep, so the uncertainty leaves out its scatter")
	}
}
