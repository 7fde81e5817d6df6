package general

import (
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
)

func (c *correlationPlot) tell(env *kind.Env) error {
	words := wordsOfCorrelation[c.options.Method]
	retitle(env, plotTitle, words.figure)
	var all []correlatedPair
	for _, g := range c.groups {
		if err := env.Context.Err(); err != nil {
			return err
		}
		pairs := c.pairsOf(g)
		f := correlationFigure(c.columns, c.matrixOf(pairs), words)
		f.Name = g.figureName()
		f.Caption = withCounts(g.qualified(env.Result.Title), pairs)
		env.AddFigure(f)
		all = append(all, pairs...)
	}
	env.AddTable(c.pairsTable(all, words))
	return nil
}

// matrixOf returns the coefficients of a group. A column correlates with itself if it does with any other.
func (c *correlationPlot) matrixOf(pairs []correlatedPair) [][]float64 {
	r := make([][]float64, len(c.columns))
	for i := range r {
		r[i] = slices.Repeat([]float64{math.NaN()}, len(r))
	}
	for _, pair := range pairs {
		if !math.IsNaN(pair.r) {
			r[pair.i][pair.j], r[pair.j][pair.i] = pair.r, pair.r
			r[pair.i][pair.i], r[pair.j][pair.j] = 1, 1
		}
	}
	return r
}

// withCounts returns a caption that says how many readings the pairs rest on.
func withCounts(caption phrase.Text, pairs []correlatedPair) phrase.Text {
	counts := table.Collect(pairs, func(pair correlatedPair) int { return pair.count })
	fewest := phrase.Count(slices.Min(counts))
	most := phrase.Count(slices.Max(counts))
	if fewest == most {
		return phrase.Fill("%s, over %s readings", caption, most)
	}
	return phrase.Fill("%s, over the %s to %s readings that have both of a pair", caption, fewest, most)
}

func (c *correlationPlot) pairsTable(pairs []correlatedPair, words correlationWords) *table.Table {
	type row = correlatedPair
	first := table.Meta{Name: "first", Label: "Quantity"}
	second := table.Meta{Name: "second", Label: "Against"}
	r := table.Meta{Name: "r", Label: "r", Formula: words.coefficient, Digits: 2}
	effective := table.Meta{
		Name: "n_effective", Label: "Effective n", Digits: 2, Formula: "the independent pairs that the rows are worth",
	}
	p := table.Meta{
		Name: "p", Label: "p", Digits: 2, IsMixed: true, Formula: "two-sided t test of r, on the effective count",
	}
	t := table.From("correlations", words.figure, pairs,
		table.PhraseOf(first, func(pair row) phrase.Text { return c.columns[pair.i].Title() }).Key(),
		table.PhraseOf(second, func(pair row) phrase.Text { return c.columns[pair.j].Title() }).Key(),
		table.NumberOf(r, func(pair row) float64 { return pair.r }),
		table.IntegerOf(countMeta, func(pair row) int { return pair.count }),
		table.NumberOf(effective, func(pair row) float64 { return pair.effective }),
		table.NumberOf(p, func(pair row) float64 { return pair.p }))
	if c.times == nil {
		t.Notes = append(t.Notes, "Each p takes the rows as independent, and is not adjusted for the number of pairs.")
	} else {
		t.Notes = append(t.Notes, "Each p allows for autocorrelation in time, but not for the number of pairs. "+
			"A shared season or trend also correlates two quantities.")
	}
	if slices.ContainsFunc(pairs, func(pair row) bool { return math.IsNaN(pair.r) }) {
		t.Notes = append(t.Notes,
			"A pair is blank if it has fewer than three readings, or if either of the two does not vary.")
	}
	return keyedBy(t, c.keys, table.Collect(pairs, func(pair row) int { return pair.group.rows[0] }))
}
