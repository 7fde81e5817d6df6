package general

import (
	"math"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/hypothesis"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// comparison is the outcome of a compare analysis.
type comparison struct {
	options   *compareOptions
	coverage  float64
	data      *table.Table
	times     *table.Column // nil if the rows have none
	quantity  table.Meta    // of the readings
	groupedBy phrase.Text
	groups    []*comparedGroup
	offered   int // cells, blank ones included
	unmatched int // readings left out for want of a partner

	assumptions       []assumption
	shapiroP, leveneP float64
	name              string // of the test
	test              groupTest
	reason            phrase.Text // why it was chosen; empty if the recipe names it

	tested              []hypothesis.Sample // the series whose dependence in time matters to the test
	textbook, effective hypothesis.Omnibus  // with every reading independent, and with the effective counts
	pairs               []*groupPair
	conclusion          result.Conclusion
	agreement           *agreement
}

// comparedGroup is the readings of one group.
type comparedGroup struct {
	name     string // as it stands in the names of values
	label    phrase.Text
	column   *table.Column
	rows     []int // in time order; if paired, the i-th of every group belong together
	readings []float64
	count    float64 // of independent readings that they are worth
	mean     uncertainty.Value
	// shared is the mean with only the errors that its readings share, and own the size of the rest.
	shared uncertainty.Value
	own    float64
}

func (g *comparedGroup) isConstant() bool { return summary.Range(g.readings) == 0 }

// groupPair is the comparison of two groups, the first less the second.
type groupPair struct {
	first, second       *comparedGroup
	within              hypothesis.Sample // the differences, if the readings are paired
	textbook, effective hypothesis.Contrast
	difference          uncertainty.Value // with the instruments' errors
	low, high           float64
	p, pOverall         float64 // adjusted for the number of pairs
	conclusion          result.Conclusion
}

// agreement is how well two instruments agree.
type agreement struct {
	levels       []float64 // the mean of each pair
	lower, upper uncertainty.Value
	concordance  hypothesis.Interval
	trendP       float64
}

func compareGroups(env *kind.Env, o *compareOptions) (*comparison, error) {
	c := &comparison{options: o, coverage: env.Coverage(), name: o.Test}
	if err := c.read(env); err != nil {
		return nil, err
	}
	for _, g := range c.groups {
		c.describe(env, g)
	}
	c.checkAssumptions()
	if c.name == "" {
		c.name, c.reason = c.choose()
	}
	c.test = groupTests[c.name]
	if err := c.checkScatter(); err != nil {
		return nil, err
	}
	c.runTests()
	if err := c.judgePairs(env); err != nil {
		return nil, err
	}
	c.conclude()
	if c.name == "agreement" {
		c.measureAgreement(env)
	}
	return c, nil
}

func (c *comparison) describe(env *kind.Env, g *comparedGroup) {
	g.readings = table.Collect(g.rows, g.column.At)
	sample := c.inTime(g.readings, g.rows)
	g.count = sample.Effective
	shared, own := splitMean(table.Collect(g.rows, g.column.Value))
	g.shared = shared
	g.own = own
	g.mean = shared.Add(env.Scope.Input(0, uncertainty.Source{
		Name: phrase.Fill("scatter of %s", g.label), Unit: c.spreadUnit(),
		U: max(sample.StandardError(), own), Dof: g.count - 1,
	}))
}

// splitMean returns the mean of readings with only the errors that they share, and the size of the other errors.
// Those show in the scatter already, so an uncertainty takes the larger of the two and never both.
func splitMean(readings []uncertainty.Value) (shared uncertainty.Value, own float64) {
	shared, private := uncertainty.Split(uncertainty.Average(readings...), readings)
	return shared, private.U()
}

func (c *comparison) spreadUnit() string { return expr.SpreadUnit(c.quantity.Unit) }

// isSerial reports whether dependence in time is allowed for.
func (c *comparison) isSerial() bool { return c.times != nil && c.options.Serial }

// inTime returns numbers that belong to some rows, with their effective count. A test by ranks takes that of the ranks.
func (c *comparison) inTime(x []float64, rows []int) hypothesis.Sample {
	if !c.isSerial() {
		return hypothesis.Independent(x)
	}
	return c.asSeries(x, rows)
}

// asSeries is inTime for rows that have times, whether or not the recipe allows for their dependence.
func (c *comparison) asSeries(x []float64, rows []int) hypothesis.Sample {
	counted := x
	if c.test.byRanks {
		counted = summary.Ranks(x)
	}
	return hypothesis.Sample{X: x, Effective: hypothesis.Serial(counted, table.Collect(rows, c.times.At)).Effective}
}

func (c *comparison) independent() []hypothesis.Sample {
	return table.Collect(c.groups, func(g *comparedGroup) hypothesis.Sample {
		return hypothesis.Independent(g.readings)
	})
}

// checkScatter refuses readings that give the test nothing to judge a difference by.
func (c *comparison) checkScatter() error {
	at := c.options.Span()
	varies := func(g *comparedGroup) bool {
		if c.test.paired {
			return summary.Range(hypothesis.Differences(g.readings, c.groups[0].readings)) > 0
		}
		return !g.isConstant()
	}
	constant := slices.IndexFunc(c.groups, (*comparedGroup).isConstant)
	scatters := slices.ContainsFunc(c.groups, varies)
	switch {
	case !scatters && c.test.paired:
		return diag.Errorf(at, "the groups differ by the same amount in every pair, so there is no scatter to test by").
			Hintf("check that one is not computed from another")
	case !scatters:
		return diag.Errorf(at, "the readings do not vary within any group, so there is no scatter to test by").
			Hintf("check the column, and the digits that it was logged with")
	case c.name == "welch-anova" && constant >= 0:
		return diag.Errorf(c.options.At("test"), "the readings of group %q do not vary", c.groups[constant].name).
			Hintf("use kruskal-wallis, or leave that group out")
	}
	return nil
}

// runTests makes each test twice: as the textbook has it, and with the effective counts.
func (c *comparison) runTests() {
	independent := c.independent()
	counted := slices.Clone(independent)
	series := table.Collect(c.groups, func(g *comparedGroup) []float64 { return g.readings })
	if c.test.paired {
		series = hypothesis.Departures(independent)
	}
	for i, g := range c.groups {
		if c.times != nil {
			c.tested = append(c.tested, c.asSeries(series[i], g.rows))
		}
		if c.isSerial() {
			counted[i].Effective = c.tested[i].Effective
		}
	}
	textbook := c.contrasts(independent, func(x []float64, _ []int) hypothesis.Sample {
		return hypothesis.Independent(x)
	})
	effective := textbook
	if c.isSerial() {
		effective = c.contrasts(counted, c.inTime)
	}
	for i, first := range c.groups {
		for _, second := range c.groups[i+1:] {
			n := len(c.pairs)
			pair := &groupPair{first: first, second: second, textbook: textbook[n], effective: effective[n]}
			c.pairs = append(c.pairs, pair)
		}
	}
	if c.test.omnibus == nil {
		c.textbook = c.asOmnibus(textbook[0])
		c.effective = c.asOmnibus(effective[0])
		return
	}
	c.textbook = c.test.omnibus(independent, c.coverage)
	c.effective = c.test.omnibus(counted, c.coverage)
}

// contrasts returns the test of each pair of groups. Count gives paired differences their effective count.
func (c *comparison) contrasts(
	groups []hypothesis.Sample, count func(x []float64, rows []int) hypothesis.Sample,
) []hypothesis.Contrast {
	if c.name == "kruskal-wallis" {
		return hypothesis.Dunn(groups, c.coverage)
	}
	contrast := func(i, j int) hypothesis.Contrast {
		switch {
		case c.name == "anova":
			return hypothesis.Tukey(groups, i, j, c.coverage)
		case c.name == "mann-whitney":
			return hypothesis.MannWhitney(groups[i], groups[j], c.coverage)
		case !c.test.paired:
			return hypothesis.Welch(groups[i], groups[j], c.coverage)
		}
		differences := count(hypothesis.Differences(groups[i].X, groups[j].X), c.groups[i].rows)
		if c.test.byRanks {
			return hypothesis.Wilcoxon(differences, c.coverage)
		}
		return hypothesis.PairedT(differences, c.coverage)
	}
	var all []hypothesis.Contrast
	for i := range groups {
		for j := i + 1; j < len(groups); j++ {
			all = append(all, contrast(i, j))
		}
	}
	return all
}

// asOmnibus returns the test of the only pair as that of all the groups.
func (c *comparison) asOmnibus(pair hypothesis.Contrast) hypothesis.Omnibus {
	test := hypothesis.Omnibus{
		Statistic: pair.Statistic, Dof1: pair.Dof, Dof2: math.NaN(), P: pair.P(), Effect: pair.Effect,
	}
	if c.test.byRanks {
		test.Dof1 = math.NaN()
	}
	return test
}

// judgePairs gives each difference its whole uncertainty, and tests it on that.
func (c *comparison) judgePairs(env *kind.Env) error {
	family := hypothesis.Family{Groups: len(c.groups), ByRange: c.test.byRange}
	factors := map[float64]float64{} // by degrees of freedom, which Tukey's pairs share
	var textbook, overall []hypothesis.Contrast
	for _, pair := range c.pairs {
		if err := env.Context.Err(); err != nil {
			return err
		}
		c.addErrors(env, pair)
		widened := pair.effective
		u := pair.difference.U()
		if u > widened.SE*(1+1e-9) {
			widened.Deviate *= widened.SE / u
			// The tails of a test by ranks belong to its own degrees of freedom.
			if !c.test.byRanks {
				widened.Dof = pair.difference.Dof()
			}
		}
		if factors[widened.Dof] == 0 && !math.IsNaN(widened.Dof) {
			factors[widened.Dof] = family.Factor(c.coverage, widened.Dof)
		}
		pair.low = pair.difference.X - factors[widened.Dof]*u
		pair.high = pair.difference.X + factors[widened.Dof]*u
		textbook = append(textbook, pair.textbook)
		overall = append(overall, widened)
	}
	p := family.Adjusted(textbook)
	pOverall := family.Adjusted(overall)
	for i, pair := range c.pairs {
		pair.p = p[i]
		pair.pOverall = pOverall[i]
		decision := uncertainty.Decision{Test: uncertainty.Test{P: pOverall[i]}, Detected: c.isSmall(pOverall[i])}
		pair.conclusion = result.Conclude(pair.difference, decision)
		if decision.Detected && c.test.byRanks {
			// Where most readings tie, the shift is zero although the ranks differ.
			pair.conclusion.Direction = result.DirectionOf(pair.effective.Effect.X)
		}
	}
	return nil
}

// addErrors sets a pair's difference. An error that both groups share cancels; one that only a group shares stays.
func (c *comparison) addErrors(env *kind.Env, pair *groupPair) {
	a, b := pair.first, pair.second
	shared := a.shared.Sub(b.shared)
	own := math.Hypot(a.own, b.own)
	if c.test.paired {
		pair.within = c.inTime(hypothesis.Differences(a.readings, b.readings), a.rows)
		shared, own = splitMean(table.Collect(upTo(len(a.rows)), func(i int) uncertainty.Value {
			return a.column.Value(a.rows[i]).Sub(b.column.Value(b.rows[i]))
		}))
	}
	scatter := env.Scope.Input(0, uncertainty.Source{
		Name: phrase.Fill("scatter of %s and %s", a.label, b.label), Unit: c.spreadUnit(),
		U: max(pair.effective.SE, own), Dof: summary.OrZero(pair.effective.Dof),
	})
	pair.difference = uncertainty.Linear(pair.effective.Estimate, []float64{1, 1}, shared, scatter)
}

func (c *comparison) isSmall(p float64) bool { return p < 1-c.coverage }

// instrumentsMatter reports whether their errors widen any difference's uncertainty by more than a twentieth.
func (c *comparison) instrumentsMatter() bool {
	return slices.ContainsFunc(c.pairs, func(p *groupPair) bool { return p.difference.U() > 1.05*p.effective.SE })
}

// conclude gives the verdict. A test of all the groups knows nothing of instruments, so where those matter,
// a pair must differ too.
func (c *comparison) conclude() {
	anyPair := slices.ContainsFunc(c.pairs, (*groupPair).differs)
	switch {
	case len(c.groups) == 2:
		c.conclusion = c.pairs[0].conclusion
	case c.isSmall(c.effective.P) && (anyPair || !c.instrumentsMatter()):
		c.conclusion.Verdict = result.Detected
	default:
		c.conclusion.Verdict = result.NotDetected
	}
}

func (p *groupPair) differs() bool { return p.conclusion.Verdict == result.Detected }

// measureAgreement finds the limits within which the two instruments' readings differ. They describe these two
// instruments as they are, so their calibration is no part of the limits' uncertainty.
func (c *comparison) measureAgreement(env *kind.Env) {
	pair := c.pairs[0]
	a, b := pair.first.readings, pair.second.readings
	reach, se := hypothesis.BlandAltman(pair.within, c.coverage)
	source := uncertainty.Source{Name: "scatter of the differences", Unit: c.spreadUnit(), Dof: pair.effective.Dof}
	errorOf := env.Scope.Family(source)
	bias := errorOf(0, pair.effective.SE).Shift(pair.effective.Estimate)
	spread := errorOf(1, se).Shift(reach)
	levels := table.Collect(upTo(len(a)), func(i int) float64 { return (a[i] + b[i]) / 2 })
	c.agreement = &agreement{
		levels:      levels,
		lower:       bias.Sub(spread),
		upper:       bias.Add(spread),
		concordance: hypothesis.Concordance(a, b, min(pair.within.Effective, pair.first.count), c.coverage),
		trendP:      hypothesis.Trend(pair.within, levels),
	}
}
