package sky

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func (r *irradianceResult) addFigures(env *kind.Env) {
	const fewestMonths, fewestDays = 3, 4
	hasMonths := len(r.months) >= fewestMonths
	if hasMonths {
		env.AddFigure(r.periodFigure(env, "monthly", "Irradiation by month", r.months, len(r.lights)))
	}
	switch {
	case len(r.days) >= fewestDays && hasMonths:
		env.AddFigure(r.periodFigure(env, "daily", "Irradiation by day", r.days, 1))
	case len(r.days) >= fewestDays:
		env.AddFigure(r.periodFigure(env, "daily", "Irradiation by day", r.days, len(r.lights)))
	case r.hasIntervals():
		env.AddFigure(r.courseFigure())
	}
}

// periodFigure draws the totals of the first so many lights. A period that lacks much of its daylight is a gap,
// unless all do.
func (r *irradianceResult) periodFigure(
	env *kind.Env, name string, caption phrase.Text, periods []period, lights int,
) *result.Figure {
	const drawnFrom, mostMarkers = 90, 62 // per cent of the daylight; points
	isDrawn := func(p period) bool { return p.measured[0] >= drawnFrom }
	if drawn := slices.DeleteFunc(slices.Clone(periods), func(p period) bool { return !isDrawn(p) }); len(drawn) < 2 {
		caption = phrase.Fill("%s, as far as it was measured", caption)
	} else if len(drawn) < len(periods) {
		caption = phrase.Fill("%s, where at least %s of the daylight was measured", caption,
			phrase.Number(drawnFrom).In("%"))
		periods = drawn
	}
	figure := &result.Figure{
		Name: name, Caption: caption,
		X: result.Axis{Label: "Date", Scale: result.DateScale},
		Y: result.Axis{Label: "Irradiation", Unit: "kWh/m2", FromZero: true},
	}
	if lights == 1 {
		figure.Y.Label = r.lights[0].total.Label
	}
	style := result.LinePoints
	if len(periods) > mostMarkers {
		style = result.Line
	}
	for k, l := range r.lights[:lights] {
		var dates []float64
		var totals []uncertainty.Value
		for n, p := range periods {
			if n > 0 && p.first > periods[n-1].last+1 {
				dates = append(dates, float64(periods[n-1].last+1))
				totals = append(totals, uncertainty.Missing())
			}
			dates = append(dates, float64(p.first))
			totals = append(totals, p.totals[k])
		}
		figure.Series = append(figure.Series, env.Series(l.short, style, dates, totals))
	}
	return figure
}

func (r *irradianceResult) courseFigure() *result.Figure {
	figure := &result.Figure{
		Name: "course", Caption: "Irradiance over time",
		X: result.AxisOf(r.times),
		Y: result.Axis{Label: "Irradiance", Unit: "W/m2", FromZero: true},
	}
	for _, l := range r.lights {
		figure.Series = append(figure.Series,
			result.Series{Name: l.short, Style: result.Line, X: r.times.Numbers, Y: l.Numbers})
	}
	return figure
}
