package soiling

import (
	"slices"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

// evaluate fits the model to a matched comparison, and gives each day its sides and their ratio.
// Comparisons may be evaluated in parallel.
func (f *fieldData) evaluate(c *comparison, assumed soilingratio.Assumptions) {
	assumed.Unpaired = !c.isPairing()
	c.measured = f.measuredDays(c)
	c.model = soilingratio.Fit(c.measured, assumed)
	scatter, common := f.scatterSources(c)
	for i, estimate := range c.model.Propagate(c.measured, scatter, common) {
		c.days[i].Estimate = estimate
	}
}

// measuredDays returns the days of a comparison as the model takes them.
func (f *fieldData) measuredDays(c *comparison) []soilingratio.Day {
	timeOf := func(row int) float64 { return f.clock.times.Numbers[row] }
	spells := f.drySpells(c)
	days := make([]soilingratio.Day, len(c.days))
	for i, d := range c.days {
		ratios, common := d.pairedReadings()
		first := d.soiled[0] // its times and its light stand for those of all
		times := table.Collect(first.rows, timeOf)
		weights := table.Collect(first.rows, first.module.weight)
		days[i] = soilingratio.Day{
			Number:   float64(d.date - f.first),
			Spell:    spells[i],
			Soiled:   c.side(d.date, d.soiled),
			Clean:    c.side(d.date, d.clean),
			Readings: uncertainty.Run{T: times, X: ratios, W: weights},
			Common:   common,
		}
	}
	f.markCleanings(c, days)
	return days
}

func (c *comparison) side(date civil.Date, modules []moduleRows) soilingratio.Side {
	outputs := table.Collect(modules, func(m moduleRows) soilingratio.Output { return m.module.outputOn(date, m.rows) })
	references := table.Collect(modules, func(m moduleRows) uncertainty.Value { return c.reference(m.module) })
	return soilingratio.SideOf(outputs, references)
}

// scatterSources returns the sources of a fitted comparison's type A errors, from a scope of its own.
func (f *fieldData) scatterSources(c *comparison) (scatter, common soilingratio.Errors) {
	scope := f.env.Scope.Child("pairing").Child(c.name)
	name := phrase.Fill("scatter of paired readings (%s)", c.label)
	if !c.isPairing() {
		scope = f.env.Scope.Child("alone").Child(c.name)
		name = phrase.Fill("scatter of %s", c.label)
	}
	commonName := phrase.Fill("scatter common to both sides (%s)", c.label)
	scatter = scope.Family(uncertainty.Source{Name: name, Dof: c.model.WelchSatterthwaiteDof()})
	common = scope.Family(uncertainty.Source{Name: commonName, Dof: c.model.Within.CommonDof})
	return scatter, common
}

// scattersWithinDays reports whether any day has several readings that differ.
func scattersWithinDays(comparisons []*comparison) bool {
	return slices.ContainsFunc(comparisons, func(c *comparison) bool { return c.model.Within.SD > 0 })
}

// tTest is a difference with the outcome of its test against zero.
type tTest struct {
	difference uncertainty.Value
	uncertainty.Decision
}

func (t tTest) conclusion() result.Conclusion { return result.Conclude(t.difference, t.Decision) }

// holmTests tests a difference of each row, with Holm's correction for their number.
func holmTests[R any](rows []R, coverage float64, differenceOf func(R) uncertainty.Value) []tTest {
	differences := table.Collect(rows, differenceOf)
	tests := make([]tTest, len(rows))
	for i, decision := range uncertainty.Decide(differences, coverage) {
		tests[i] = tTest{differences[i], decision}
	}
	return tests
}

// testedComparison is a comparison with the test of one of its quantities.
type testedComparison struct {
	*comparison
	test tTest
}

// testEach tests a quantity of each comparison, with Holm's correction for their number.
func (f *fieldData) testEach(comparisons []*comparison, get func(*comparison) uncertainty.Value) []testedComparison {
	tested := make([]testedComparison, len(comparisons))
	for i, test := range holmTests(comparisons, f.env.Coverage(), get) {
		tested[i] = testedComparison{comparisons[i], test}
	}
	return tested
}
