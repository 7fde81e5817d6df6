package general

import (
	"cmp"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func (p *plot) tellHistogram(env *kind.Env) {
	title := phrase.Fill("Distribution of %s", inSentence(p.x))
	if len(p.y) > 0 {
		title = phrase.Fill("Distribution of %s, weighted by %s", inSentence(p.x), inSentence(p.y[0]))
		p.warnOfBlankWeights(env)
	}
	retitle(env, plotTitle, title)
	edges := p.histogramEdges()
	var all []tally
	for _, in := range p.panels {
		f := p.frame(env, in)
		f.Y.FromZero = f.Y.Scale != result.Log
		if len(p.y) > 0 && p.options.YLabel == "" {
			f.Y.Label = phrase.Fill("Sum of %s", inSentence(p.y[0]))
		}
		for _, rows := range in.series {
			bins := p.tallies(rows, edges)
			s := barsOf(bins)
			if p.options.isLogarithmic("x") || len(in.series) > 2 {
				s = outlineOf(bins)
			}
			s.Name = cmp.Or(p.keysOfSeries(rows[0]), f.Y.Label)
			f.Series = append(f.Series, s)
			all = append(all, bins...)
		}
		env.AddFigure(f)
	}
	env.AddTable(p.binsTable(all))
}

func (p *plot) warnOfBlankWeights(env *kind.Env) {
	rows := p.data.Rows(nil)
	if lost := len(table.Present(rows, p.x)) - len(table.Present(rows, p.x, p.y[0])); lost > 0 {
		env.Warn(phrase.Plural(lost, "%s reading has no weight, and is left out",
			"%s readings have no weight, and are left out"), phrase.Count(lost))
	}
}

func barsOf(bins []tally) result.Series {
	return result.Series{
		Style: result.Bars,
		X:     table.Collect(bins, func(b tally) float64 { return b.from/2 + b.to/2 }),
		Y:     table.Collect(bins, func(b tally) float64 { return b.weight }),
	}
}

// outlineOf returns the line round the tops of the bins, which suits bins of unequal width and many series.
func outlineOf(bins []tally) result.Series {
	s := result.Series{Style: result.Line, X: []float64{bins[0].from}, Y: []float64{0}}
	for _, b := range bins {
		s.X = append(s.X, b.from, b.to)
		s.Y = append(s.Y, b.weight, b.weight)
	}
	s.X = append(s.X, bins[len(bins)-1].to)
	s.Y = append(s.Y, 0)
	return s
}

func (p *plot) binsTable(bins []tally) *table.Table {
	from := table.Meta{Name: "from", Label: "From", Unit: p.x.Unit}
	to := table.Meta{Name: "to", Label: "To", Unit: p.x.Unit}
	fields := []table.Field[tally]{
		table.NumberOf(from, func(b tally) float64 { return b.from }).Key(),
		table.NumberOf(to, func(b tally) float64 { return b.to }),
		table.IntegerOf(binCountMeta, func(b tally) int { return b.count }),
	}
	if len(p.y) > 0 {
		weight := table.Meta{Name: "weight", Label: p.y[0].Title(), Unit: p.y[0].Unit, Formula: "sum over the bin"}
		fields = append(fields, table.NumberOf(weight, func(b tally) float64 { return b.weight }))
	}
	t := table.From("bins", phrase.Fill("Readings in each bin of %s", inSentence(p.x)), bins, fields...)
	t.Detail = true
	keys := slices.Concat(p.groupKeys, table.Collect(p.seriesKeys, (*table.Column).AsKey))
	return keyedBy(t, keys, table.Collect(bins, func(b tally) int { return b.row }))
}
