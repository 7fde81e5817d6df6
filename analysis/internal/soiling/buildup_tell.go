package soiling

import (
	"pvreport/analysis/internal/shared/amount"
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/analysis/internal/shared/dated"
	"pvreport/analysis/internal/shared/rainfall"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// tell adds all that the models share but the method note.
// It returns the value of the scale, which scaleMeta describes.
func (r *buildupResult) tell(env *kind.Env, scaleMeta table.Meta) *result.Value {
	if r.calibration != nil {
		scaleMeta.Formula = "least squares against the measured soiling ratio"
	}
	scale := env.AddValue(scaleMeta, r.scale)
	env.AddValue(table.Meta{Name: "threshold", Label: "Rain that cleans", Unit: "mm"}, uncertainty.Exact(r.threshold))
	r.tellRatios(env)
	r.tellTables(env)
	figure := r.dailyFigure(env)
	if r.calibration != nil {
		r.tellCalibration(env, scale)
		figure.Caption = "Calibrated and measured soiling ratio, and daily rain"
		figure.Series = append(figure.Series, r.calibration.measuredSeries(env))
	}
	env.AddFigure(figure)
	return scale
}

func (r *buildupResult) tellRatios(env *kind.Env) {
	mean := env.AddValue(table.Meta{Name: "mean", Label: "Mean soiling ratio", Formula: "mean over time"}, r.mean)
	mean.Rows = r.known
	if r.blanks() > 0 {
		mean.Note = "rows after a gap in the weather are left out"
	}

	lowestMeta := table.Meta{Name: "min", Label: "Lowest soiling ratio", Formula: "least of the rows"}
	lowest := env.AddValue(lowestMeta, r.ratio.Value(r.lowestRow))
	lowest.Rows = r.known

	lastMeta := table.Meta{Name: "last", Label: "Last soiling ratio", Formula: "ratio of the last row"}
	last := env.AddValue(lastMeta, r.ratio.Value(r.ratio.Len()-1))
	if last.Live().IsMissing() {
		last.Note = buildupGapReason
	}

	finding := env.Find("ratio", result.Estimated, "The modelled soiling ratio averages %s, and falls to %s on %s.",
		env.Quote(mean), env.Quote(lowest), phrase.Date(r.rain.Dates[r.lowestRow])).
		Over(r.rain.First(), r.rain.Last()).
		RestsOn(r.known, r.ratio.Len())
	if 100*r.known < 99*r.ratio.Len() {
		finding.But("rows-unknown",
			"That is of only %s of the %s rows. The ratio is unknown from each gap in the rain "+
				"until the next cleaning, so the known rows are the cleaner ones.",
			phrase.Count(r.known), phrase.Count(r.ratio.Len()))
	}
}

func (r *buildupResult) tellTables(env *kind.Env) {
	first := func(p buildupPeriod) civil.Date { return p.first }
	ratio := table.ValueOf(r.ratio.Meta, func(p buildupPeriod) uncertainty.Value { return p.ratio })
	rain := table.NumberOf(rainfall.Meta, func(p buildupPeriod) float64 { return p.rain })

	months := table.From("monthly", "Modelled soiling ratio by month", r.months,
		table.MonthOf(bymonth.Meta, first).Key(), ratio, rain)
	days := table.From("daily", "Modelled soiling ratio by day", r.days,
		table.DateOf(dated.Meta, first).Key(), ratio, rain)
	days.Detail = true
	rows := &table.Table{
		Name:    "series",
		Caption: "Modelled soiling ratio",
		Detail:  true,
		Columns: []*table.Column{r.rain.Times.AsKey(), r.ratio, table.Numbers(rainfall.Meta, r.rain.Rain)},
	}
	for _, t := range []*table.Table{months, days, rows} {
		if r.blanks() > 0 {
			t.Notes = []phrase.Text{"A blank means that the weather has a gap since the last cleaning."}
		}
		env.AddTable(t)
	}
}

func (r *buildupResult) dailyFigure(env *kind.Env) *result.Figure {
	dates := table.Collect(r.days, func(p buildupPeriod) float64 { return float64(p.first) })
	ratios := table.Collect(r.days, func(p buildupPeriod) uncertainty.Value { return p.ratio })
	rain := table.Collect(r.days, func(p buildupPeriod) float64 { return p.rain })
	return &result.Figure{
		Name:    "daily",
		Caption: "Modelled soiling ratio and daily rain",
		X:       result.Axis{Label: dated.Meta.Label, Scale: result.DateScale},
		Y:       result.Axis{Label: amount.SoilingRatioMeta.Label},
		Y2:      &result.Axis{Label: rainfall.Meta.Label, Unit: rainfall.Meta.Unit, FromZero: true},
		Series: []result.Series{
			env.Series("Model", result.Line, dates, ratios),
			{Name: rainfall.Meta.Label, Style: result.Bars, X: dates, Y: rain, OnY2: true},
		},
	}
}
