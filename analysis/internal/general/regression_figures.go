package general

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

// bandPoint is a point of a fitted curve.
type bandPoint struct {
	*groupFit
	x float64 // on the axis that is shown
	y uncertainty.Value
}

func (r *regression) addFigures() {
	all := r.fitFigure("fit", "")
	residuals := &result.Figure{
		Name: "residuals", Caption: phrase.TODO(r.caption("Residuals of")), Detail: true, X: all.X,
		Y: result.Axis{Label: "Residual", Unit: expr.SpreadUnit(r.y.Unit)}, Marks: []result.Mark{{Label: "Fit", Horizontal: true}},
	}
	var band []bandPoint
	var each []*result.Figure
	for i, g := range r.fits {
		curve := r.band(g)
		band = append(band, curve...)
		if i >= maxFigures {
			continue
		}
		own := r.fitFigure(g.Name("fit"), g.Label(""))
		own.Series = r.fitSeries(g, curve)
		own.Detail = true
		all.Series = append(all.Series, own.Series...)
		if r.keys != nil {
			each = append(each, own)
		}
		if g.err == nil {
			residuals.Series = append(residuals.Series, result.Series{Name: phrase.TODO(g.Label("Residual")), X: own.Series[0].X, Y: g.residuals})
		}
	}
	for _, f := range append([]*result.Figure{all, residuals}, each...) {
		if len(r.x) > 1 && f != residuals {
			addDiagonal(f)
		}
		if slices.ContainsFunc(f.Series, func(s result.Series) bool { return s.Style == result.Line && s.Lo != nil }) {
			f.Caption = phrase.TODO(f.Caption.TODOString() + fmt.Sprintf(" and its %.4g %% confidence band", 100*r.env.Coverage()))
		}
		r.env.AddFigure(f)
	}
	if len(r.fits) > maxFigures {
		all.Caption = phrase.TODO(all.Caption.TODOString() + fmt.Sprintf(" (the first %d of %d groups)", maxFigures, len(r.fits)))
	}
	if len(r.x) == 1 {
		r.addBand(band)
	}
}

func (r *regression) fitFigure(name, group string) *result.Figure {
	if group != "" {
		group = " (" + group + ")"
	}
	if len(r.x) > 1 {
		return &result.Figure{
			Name: name, Caption: phrase.TODO(r.y.Title().TODOString() + group + ", measured against fitted"),
			X: result.Axis{Label: phrase.TODO("Fitted " + inSentence(r.y)), Unit: r.y.Unit}, Y: result.AxisOf(r.y),
		}
	}
	return &result.Figure{
		Name: name, X: result.AxisOf(r.shown), Y: result.AxisOf(r.y),
		Caption: phrase.TODO(fmt.Sprintf("%s against %s%s, with the fitted %s", r.y.Title().TODOString(), inSentence(r.shown), group, r.curve.title)),
	}
}

// fitSeries returns a group's points, and then its curve if it has one.
func (r *regression) fitSeries(g *groupFit, curve []bandPoint) []result.Series {
	if len(r.x) > 1 {
		if g.err != nil {
			return nil
		}
		y := numbersAt(r.y, g.Rows)
		return []result.Series{{Name: phrase.TODO(g.Label("Measured")), X: floats.SubTo(make([]float64, len(y)), y, g.residuals), Y: y}}
	}
	series := []result.Series{seriesOf(r.env, g.Label("Measured"), result.Points, numbersAt(r.shown, g.Rows), r.y, g.Rows)}
	if curve == nil {
		return series
	}
	x := table.Collect(curve, func(p bandPoint) float64 { return p.x })
	y := table.Collect(curve, func(p bandPoint) uncertainty.Value { return p.y })
	return append(series, r.env.Series(phrase.TODO(g.Label("Fit")), result.Line, x, y))
}

// band returns a group's curve over the range of its one x.
func (r *regression) band(g *groupFit) []bandPoint {
	if g.err != nil || len(r.x) > 1 {
		return nil
	}
	x := spanOf(r.x[0], g.Rows, 41)
	if r.shown.Type == table.Date || r.shown.Type == table.Month {
		x = slices.Compact(table.Collect(x, func(days float64) float64 { return float64(int(days + 0.5)) }))
	}
	return table.Collect(x, func(x float64) bandPoint {
		return bandPoint{g, r.origin + x*dayIn(r.shown), r.curve.at(g.internal, []uncertainty.Value{uncertainty.Exact(x)}, g.centre)}
	})
}

func (r *regression) addBand(band []bandPoint) {
	x := table.New(r.shown.Meta, table.Number, table.Collect(band, func(p bandPoint) float64 { return p.x }))
	x.Zone = r.shown.Zone
	switch r.shown.Type {
	case table.Time:
		x.Type = table.Time
	case table.Date, table.Month:
		x.Type = table.Date
	}
	t := table.From("band", phrase.TODO(r.caption("Fitted curve of")), band, table.ValueOf(r.predictedMeta("fitted"), func(p bandPoint) uncertainty.Value { return p.y }))
	t.Detail = true
	r.env.AddTable(r.keyed(prefixed(t, x.AsKey()), table.Collect(band, func(p bandPoint) *groupFit { return p.groupFit })))
}

// addDiagonal adds the line on which measured and fitted are equal.
func addDiagonal(f *result.Figure) {
	var x []float64
	for _, s := range f.Series {
		x = append(x, floats.Min(s.X), floats.Max(s.X))
	}
	if x != nil {
		ends := []float64{floats.Min(x), floats.Max(x)}
		f.Series = append(slices.Clip(f.Series), result.Series{Name: "Equal", Style: result.Dashed, X: ends, Y: ends})
	}
}
