package soiling

import (
	"math"

	"pvreport/analysis/internal/model/raterecovery"
	"pvreport/analysis/internal/shared/plotting"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

const productionNoFall = "no interval between cleanings shows a steady fall"

var (
	productionRateMeta = table.Meta{
		Name: "rate", Label: "Soiling rate", Unit: "%/day", Formula: "−100 × Theil-Sen slope of the index",
	}
	productionAcceptedMeta = table.Meta{
		Name: "accepted", Label: "Days in accepted intervals", Unit: "%", Formula: "their days / all days",
	}
)

func (s *productionSoiling) tell(env *kind.Env) {
	env.AddTable(s.acceptedTable())
	env.AddTable(s.rejectedTable())
	env.AddFigure(s.indexFigure())
	var finding *result.Finding
	if len(s.accepted) == 0 {
		finding = s.tellNoRatio(env)
	} else {
		finding = s.tellRatio(env)
	}
	finding.Period = s.index.Period
	finding.RestsOn(s.acceptedDays, len(s.index.Days))

	rate := env.AddValue(productionRateMeta, s.meanRate)
	rate.Rows = s.acceptedDays
	if len(s.accepted) == 0 {
		rate.Note = productionNoFall
	}
	env.AddValue(productionAcceptedMeta, uncertainty.Exact(s.acceptedPercent))
}

func (s *productionSoiling) tellNoRatio(env *kind.Env) *result.Finding {
	ratio := env.AddValue(spotRatioMeta, s.ratio)
	ratio.Note = productionNoFall
	env.AddValue(spotLossMeta, s.loss).Note = productionNoFall
	env.AddTable(s.index.Table())
	return env.Find("soiling_ratio", result.NoData,
		"No soiling could be measured: no interval between cleanings shows a steady fall.").
		About(ratio).
		But("not-ruled-out", "That does not show that there is none.")
}

func (s *productionSoiling) tellRatio(env *kind.Env) *result.Finding {
	const noiseLoss = 2 // in per cent; only falls are accepted, so noise alone can read as a loss up to this
	meta := spotRatioMeta
	meta.Formula = "median over the draws of the insolation-weighted ratio"
	ratio := env.AddValue(meta, s.ratio)
	ratio.Rows = len(s.index.Days)
	loss := env.AddValue(spotLossMeta, s.loss)
	loss.Rows = len(s.index.Days)

	daily := s.index.Table().With(table.Values(spotRatioMeta, s.dailyRatios))
	env.AddTable(daily)
	env.AddFigure(s.distributionFigure())
	env.AddFigure(s.profileFigure(env, daily.Column("date")))

	finding := env.Find("soiling_ratio", result.Estimated,
		"Judged from production alone, the insolation-weighted soiling ratio is %s, a loss of %s.",
		env.Quote(ratio), env.Quote(loss))
	if s.loss.X < noiseLoss {
		finding.But("within-noise",
			"Noise and seasons alone can give a loss of this size, so it may not all be soiling.")
	}
	return finding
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

func (s *productionSoiling) indexFigure() *result.Figure {
	figure := s.index.Figure(plotting.Caption{
		Whole: "Daily performance index, with the fall fitted between cleanings",
		Clipped: "Daily performance index, with the fall fitted between cleanings " +
			"(outside the range shown: %s of %s days)",
	})
	fits := result.Series{Name: "Accepted intervals", Style: result.Line}
	for _, interval := range s.accepted {
		fits.X = append(fits.X, float64(interval.First), float64(interval.Last), float64(interval.Last))
		fits.Y = append(fits.Y, interval.Start, interval.End(), math.NaN()) // the NaN breaks the line
	}
	if len(s.accepted) > 0 {
		figure.Series = append(figure.Series, fits)
	}
	return figure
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

func (o *productionSoilingOptions) tellMethod(env *kind.Env, s *productionSoiling) {
	s.index.TellMethod(env)
	env.Method(`A cleaning is a day on which the centred %s-day median of the index rises by more than `+
		`$Q_3 + %s\,\mathrm{IQR}$ of its absolute daily changes, here %s.`,
		phrase.Count(o.Window), phrase.Number(raterecovery.FenceFactor), phrase.Digits(s.threshold, 2))
	if o.RainThreshold > 0 {
		env.Method("So is a day with %s of rain or more.", phrase.Number(o.RainThreshold).In("mm"))
	}
	env.Method("A Theil-Sen line is fitted to each interval between cleanings that has more than %s days of data. "+
		"It is rejected if it does not fall, if the %s bounds of its slope span %s times the slope, "+
		"or if the median drops by %s in one day.",
		phrase.Count(raterecovery.FewestDays-1), phrase.Number(100*raterecovery.SlopeCoverage).In("%"),
		phrase.Number(raterecovery.WidestBounds), phrase.Number(raterecovery.LargestDrop))
	env.Method("In each of %s histories the slopes are drawn uniformly within their bounds.", phrase.Count(o.Draws))
	if o.isRecoveryPerfect() {
		env.Method("Every interval starts at a ratio of 1, and rejected ones stay there.")
	} else {
		env.Method("Rejected intervals stay level between their neighbours. " +
			"After a cleaning the ratio restarts at $s$, where $x$ is the previous end plus the fitted recovery. " +
			"Where cleanings are in fact complete, this overstates the loss.")
		env.Equation(`s = 1 - \left|\mathcal{N}\left(0, \frac{1 - x}{3}\right)\right|`)
	}
	env.Method("The result is the median over the histories of the ratio weighted by insolation. " +
		"Its interval covers the slopes and recoveries alone. " +
		"It leaves out missed or false cleanings, dirt on the irradiance sensor, and dirt that no cleaning removes.")
	env.Follows("Deceglie, M. G., Micheli, L. and Muller, M. (2018). " +
		"Quantifying soiling loss directly from PV yield. IEEE Journal of Photovoltaics 8(2), 547–551")
}
