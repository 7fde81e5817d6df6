package quality

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// tellStrips adds the picture of every log: a strip for each column, coloured by flag over time.
func (r *review) tellStrips(env *kind.Env) {
	strips, more := r.strips()
	if len(strips) == 0 {
		return
	}
	figure := &result.Figure{
		Name:    "flags",
		Caption: "When each column was logged, and where it is flagged; a short spell is widened so that it shows",
		X:       result.Axis{Label: "Time", Scale: result.TimeScale},
		Y:       result.Axis{Scale: result.Category},
	}
	if more > 0 {
		figure.Caption = phrase.Fill("When each column was logged, and where it is flagged; "+
			"a short spell is widened so that it shows, and %s more columns are not shown", phrase.Count(more))
	}
	if i := slices.IndexFunc(strips, func(s strip) bool { return !s.extent.IsDated }); i >= 0 {
		figure.X.Zone = strips[i].extent.Zone
	}
	isOfOneDataset := !slices.ContainsFunc(strips, func(s strip) bool { return s.dataset != strips[0].dataset })
	for _, s := range strips {
		name := r.columnLabel(s.column)
		if !isOfOneDataset {
			name = phrase.Fill("%s: %s", r.datasetLabel(s.dataset), name.Lower())
		}
		figure.Y.Categories = append(figure.Y.Categories, name)
	}
	figure.Series = append(figure.Series, stripSeries("Logged", strips, func(s strip) []table.Span { return s.logged }))
	// The readings that no analysis uses are drawn last, over the others.
	used := []table.Flags{table.Coarse, table.Clipped, table.ClockOff, table.Outage}
	for _, flag := range slices.Concat(used, table.Unsound.Each(), table.Step.Each()) {
		series := stripSeries(flag.Label().Capital(), strips, func(s strip) []table.Span { return s.flagged[flag] })
		if len(series.X) > 0 {
			figure.Series = append(figure.Series, series)
		}
	}
	env.AddFigure(figure)
}

func stripSeries(name phrase.Text, strips []strip, spansOf func(strip) []table.Span) result.Series {
	series := result.Series{Name: name, Style: result.Strip}
	for place, s := range strips {
		for _, span := range spansOf(s) {
			series.X = append(series.X, (span.From+span.To)/2)
			series.Y = append(series.Y, float64(place))
			series.Lo = append(series.Lo, span.From)
			series.Hi = append(series.Hi, span.To)
		}
	}
	return series
}
