package soiling

import (
	"pvreport/analysis/internal/model/raterecovery"
	"pvreport/analysis/internal/shared/plotting"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// addRatios adds the ratio and the loss, the daily table, and the figures of the draws.
func (s *productionSoiling) addRatios(env *kind.Env) (ratio, loss *result.Value) {
	meta := spotRatioMeta
	meta.Formula = "median over the draws of the insolation-weighted ratio"
	ratio = env.AddValue(meta, s.ratio)
	ratio.Rows = len(s.index.Days)
	loss = env.AddValue(spotLossMeta, s.loss)
	loss.Rows = len(s.index.Days)

	daily := s.index.Table().With(table.Values(spotRatioMeta, s.dailyRatios))
	env.AddTable(daily)
	env.AddFigure(s.distributionFigure())
	env.AddFigure(s.profileFigure(env, daily.Column("date")))
	return ratio, loss
}

// productionIntervalFields are the columns that accepted and rejected intervals share.
func productionIntervalFields() []table.Field[raterecovery.Interval] {
	first := table.Meta{Name: "first", Label: "First day"}
	last := table.Meta{Name: "last", Label: "Last day"}
	days := table.Meta{Name: "days", Label: "Days with data"}
	return []table.Field[raterecovery.Interval]{
		table.DateOf(first, func(i raterecovery.Interval) civil.Date { return i.First }).Key(),
		table.DateOf(last, func(i raterecovery.Interval) civil.Date { return i.Last }),
		table.IntegerOf(days, func(i raterecovery.Interval) int { return i.Days }),
	}
}

func (s *productionSoiling) acceptedTable() *table.Table {
	t := table.From("intervals", "Accepted intervals between cleanings", s.accepted, productionIntervalFields()...)
	return t.With(table.Values(productionRateMeta, s.rates))
}

func (s *productionSoiling) rejectedTable() *table.Table {
	t := table.From("rejected", "Intervals that were not used", s.rejected, productionIntervalFields()...)
	t.Detail = true
	reasons := table.Collect(s.rejected, func(i raterecovery.Interval) phrase.Text { return i.Rejection })
	return t.With(table.Phrases(table.Meta{Name: "reason", Label: "Reason"}, reasons))
}

func (s *productionSoiling) distributionFigure() *result.Figure {
	figure := plotting.Histogram(s.drawnRatios, result.Axis{Label: spotRatioMeta.Label}, "Draws", plotting.Caption{
		Whole:   "Insolation-weighted soiling ratio of each drawn history",
		Clipped: "Insolation-weighted soiling ratio of each drawn history (outside the range shown: %s of %s draws)",
	})
	figure.Name = "distribution"
	figure.Detail = true
	return figure
}

func (s *productionSoiling) profileFigure(env *kind.Env, dates *table.Column) *result.Figure {
	return &result.Figure{
		Name: "profile",
		Caption: phrase.Fill("Soiling ratio over time: the median of the drawn histories, with their %s interval",
			phrase.Digits(100*env.Coverage(), 4).In("%")),
		X:      result.AxisOf(dates),
		Y:      result.Axis{Label: spotRatioMeta.Label},
		Series: []result.Series{env.Series(spotRatioMeta.Label, result.Line, dates.Numbers, s.dailyRatios)},
	}
}
