package general

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// tellFigures adds the figure of all the groups, that of their residuals, one for each group, and the response maps.
func (r *regression) tellFigures(env *kind.Env) {
	shown := r.fits[:min(len(r.fits), maxFigures)]
	series := table.Collect(shown, func(f *groupFit) []result.Series { return r.fitSeries(env, f) })
	all := r.fitFigure(env, group{}, slices.Concat(series...))
	if len(shown) < len(r.fits) {
		all.Caption = phrase.Fill("%s (the first %s of %s groups)",
			all.Caption, phrase.Count(len(shown)), phrase.Count(len(r.fits)))
	}
	env.AddFigure(all)
	env.AddFigure(r.residualsFigure(shown))
	if r.keys != nil {
		for i, f := range shown {
			own := r.fitFigure(env, f.group, series[i])
			own.Detail = true
			env.AddFigure(own)
		}
	}
	for _, s := range r.surfaces {
		env.AddFigure(r.mapFigure(s))
	}
}

// abscissa returns the axis that the points are drawn against: the one x, or with several the fitted y.
func (r *regression) abscissa() result.Axis {
	if len(r.x) > 1 {
		return result.Axis{Label: r.fittedMeta("").Label, Unit: r.y.Unit}
	}
	return result.AxisOf(r.x[0].given)
}

// abscissae returns the places of a group's points on that axis. With several x, the group must have a fit.
func (r *regression) abscissae(f *groupFit) []float64 {
	if len(r.x) > 1 {
		return f.curve.Fitted()
	}
	return numbersAt(r.x[0].given, f.rows)
}

// fitSeries returns a group's points, and then its curve if it has one to draw.
func (r *regression) fitSeries(env *kind.Env, f *groupFit) []result.Series {
	name := cmp.Or(f.group.label, "Measured")
	if len(r.x) > 1 {
		if f.curve == nil {
			return nil
		}
		return []result.Series{{Name: name, X: r.abscissae(f), Y: numbersAt(r.y, f.rows)}}
	}
	series := []result.Series{seriesOf(env, name, r.abscissae(f), r.y, f.rows)}
	if f.band == nil {
		return series
	}
	x := table.Collect(f.band, func(p curvePoint) float64 { return p.x })
	y := table.Collect(f.band, func(p curvePoint) uncertainty.Value { return p.y })
	return append(series, env.Series(cmp.Or(f.group.label, "Fit"), result.Line, x, y))
}

// fitFigure returns the figure of one group, or of all if the group has no keys.
func (r *regression) fitFigure(env *kind.Env, g group, series []result.Series) *result.Figure {
	f := &result.Figure{Name: g.name("fit"), X: r.abscissa(), Y: result.AxisOf(r.y), Series: series}
	x := g.qualified(inSentence(r.x[0].given))
	hasBand := slices.ContainsFunc(series, func(s result.Series) bool { return s.Style == result.Line && s.Lo != nil })
	switch {
	case len(r.x) > 1:
		f.Caption = phrase.Fill("%s, measured against fitted", g.qualified(r.y.Title()))
		f.Series = withDiagonal(series)
	case hasBand:
		f.Caption = phrase.Fill("%s against %s, with the fitted %s and its %s confidence band",
			r.y.Title(), x, r.curveName(), coveragePercent(env))
	default:
		f.Caption = phrase.Fill("%s against %s, with the fitted %s", r.y.Title(), x, r.curveName())
	}
	return f
}

// withDiagonal adds the line on which measured and fitted are equal.
func withDiagonal(series []result.Series) []result.Series {
	if len(series) == 0 {
		return series
	}
	var extremes []float64
	for _, s := range series {
		extremes = append(extremes, floats.Min(s.X), floats.Max(s.X))
	}
	ends := []float64{floats.Min(extremes), floats.Max(extremes)}
	return append(slices.Clip(series), result.Series{Name: "Equal", Style: result.Dashed, X: ends, Y: ends})
}

func (r *regression) residualsFigure(fits []*groupFit) *result.Figure {
	figure := &result.Figure{
		Name:    "residuals",
		Caption: r.residualsCaption(),
		Detail:  true,
		X:       r.abscissa(),
		Y:       result.Axis{Label: "Residual", Unit: expr.SpreadUnit(r.y.Unit)},
		Marks:   []result.Mark{{Label: "Fit", Horizontal: true}},
	}
	for _, f := range fits {
		if f.curve != nil {
			name := cmp.Or(f.group.label, "Residual")
			figure.Series = append(figure.Series, result.Series{Name: name, X: r.abscissae(f), Y: f.curve.Residuals})
		}
	}
	return figure
}

func (r *regression) mapFigure(s surface) *result.Figure {
	fitted := s.fit.group.qualified(r.fittedMeta("").Label)
	along := inSentence(s.along)
	upward := inSentence(s.upward)
	caption := phrase.Fill("%s over %s and %s", fitted, along, upward)
	if len(s.held) > 0 {
		held := phrase.List(table.Collect(s.held, heldVariable.label))
		caption = phrase.Fill("%s over %s and %s, with %s", fitted, along, upward, held)
	}
	return &result.Figure{
		Name:    s.fit.group.name("map." + s.name),
		Caption: caption,
		X:       result.AxisOf(s.along),
		Y:       result.AxisOf(s.upward),
		Color:   new(result.AxisOf(r.y)),
		Grid:    s.grid,
	}
}

func (h heldVariable) label() phrase.Text {
	level := phrase.Digits(h.level, 4).In(h.column.Unit)
	if h.isMean {
		return phrase.Fill("%s held at its mean, %s", inSentence(h.column), level)
	}
	return phrase.Fill("%s held at %s", inSentence(h.column), level)
}
