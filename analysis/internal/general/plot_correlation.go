package general

import (
	"math"

	"pvreport/analysis/internal/model/hypothesis"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result/kind"
)

// correlationPlot is the data of a plot of the style correlation.
type correlationPlot struct {
	options *plotOptions
	columns []*table.Column
	times   *table.Column // nil if the rows have none
	groups  []group
	keys    []*table.Column // those of by
}

// correlatedPair is two columns of one group, over the rows that have both.
type correlatedPair struct {
	group     group
	i, j      int // of the columns
	count     int
	effective float64 // the count that allows for autocorrelation
	r, p      float64 // NaN with fewer than three rows, or if a column does not vary
}

func arrangeCorrelations(env *kind.Env, o *plotOptions) (*correlationPlot, error) {
	data, err := o.Rows.read(env, namesIn(o.formulas()))
	if err != nil {
		return nil, err
	}
	c := &correlationPlot{options: o, times: timeline.Find(data)}
	for _, y := range o.Y {
		column, err := y.What.numbers(env, data)
		if err != nil {
			return nil, err
		}
		c.columns = append(c.columns, column)
	}
	c.groups, c.keys, err = groupsOf(data, o.Rows.By, o.Rows.Data.Span, maxFigures)
	return c, err
}

// pairsOf returns each pair of columns of a group once.
func (c *correlationPlot) pairsOf(g group) []correlatedPair {
	if c.times != nil {
		g.rows = sortedBy(c.times, g.rows)
	}
	var pairs []correlatedPair
	for i := range c.columns {
		for j := i + 1; j < len(c.columns); j++ {
			pairs = append(pairs, c.pairOf(g, i, j))
		}
	}
	return pairs
}

// pairOf tests the correlation of two columns by t² = r²(n − 2)/(1 − r²), on the effective count.
// The rows of the group are in time order, if they have times.
func (c *correlationPlot) pairOf(g group, i, j int) correlatedPair {
	rows := table.Present(g.rows, c.columns[i], c.columns[j])
	pair := correlatedPair{group: g, i: i, j: j, count: len(rows), effective: math.NaN(), r: math.NaN(), p: math.NaN()}
	a := numbersAt(c.columns[i], rows)
	b := numbersAt(c.columns[j], rows)
	if len(rows) < 3 || summary.Range(a) == 0 || summary.Range(b) == 0 {
		return pair
	}
	if c.options.Method == "spearman" {
		a = summary.Ranks(a)
		b = summary.Ranks(b)
	}
	sample := hypothesis.Independent(a)
	if c.times != nil {
		sample.Effective = hypothesis.EffectivePairs(a, b, numbersAt(c.times, rows))
	}
	pair.effective = sample.Effective
	pair.r = summary.Correlation(a, b)
	pair.p = hypothesis.Trend(sample, b)
	return pair
}
