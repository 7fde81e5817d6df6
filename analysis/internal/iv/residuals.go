package iv

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

var residualMeta = table.Meta{Name: "residual", Label: "Residual", Unit: "A", Formula: "current − simulated_current"}

// comparison is one measured sweep against its simulation.
type comparison struct {
	flag       ivcurve.Flag
	points     []ivcurve.Point
	residuals  []float64
	pmax       uncertainty.Value
	rmse, bias float64
}

// compareSweep leaves out the points beyond the axes, where a tracer may read zero whatever the module does.
func (s *simulation) compareSweep(row int, curve *ivcurve.Curve) comparison {
	sweep := s.measured.sweep(row)
	curve.Load(sweep.V, sweep.I)
	c := comparison{flag: curve.Inspect(ivcurve.Limits{Noise: 0.03, Step: 0.08, Extrapolation: 1}), pmax: uncertainty.Missing(), rmse: math.NaN(), bias: math.NaN()}
	if c.flag != ivcurve.Good {
		return c
	}
	best := curve.Sampled()
	model := s.modelAt(row)
	at := s.measured.nearest(row, best.Vmp, best.Imp, best.Voc, best.Isc)
	c.pmax = s.measured.voltage.Value(at).Mul(s.measured.current.Value(at))
	c.pmax = c.pmax.Scale(math.Copysign(1, c.pmax.X))
	if math.IsNaN(model.IL) {
		return c
	}
	c.points = slices.Clone(curve.Points)
	c.rmse = 0
	c.bias = 0
	for _, p := range c.points {
		residual := p.I - model.Current(p.V)
		c.residuals = append(c.residuals, residual)
		c.bias += residual
		c.rmse += residual * residual
	}
	c.bias = c.bias / float64(len(c.points))
	c.rmse = math.Sqrt(c.rmse / float64(len(c.points)))
	return c
}

// compare sets each measured sweep against its simulation, and adds the tables.
func (s *simulation) compare() []comparison {
	var curve ivcurve.Curve
	all := table.Collect(s.curves.Rows(nil), func(row int) comparison { return s.compareSweep(row, &curve) })
	measured := table.ValueOf(table.Meta{Name: "measured_pmax", Label: "Measured Pmax", Unit: "W", Formula: "the largest voltage × current"},
		func(c comparison) uncertainty.Value { return c.pmax })(all)
	errorMeta := table.Meta{Name: "pmax_error", Label: "Error in Pmax", Unit: "%", Formula: "100 × (pmax / measured_pmax − 1)"}
	power := s.curves.Column(pmaxMeta.Name)
	errors := cleared(apply(percentOver, of(power), of(measured)).column(errorMeta, len(all)).Whole())
	s.curves = s.curves.With(measured, errors,
		table.NumberOf(rmseMeta, func(c comparison) float64 { return c.rmse })(all),
		table.NumberOf(table.Meta{Name: "bias", Label: "Mean residual", Unit: "A", Formula: "mean of measured − modelled current"},
			func(c comparison) float64 { return c.bias })(all),
		table.TextOf(flagMeta, func(c comparison) string { return flagNames[c.flag] })(all))
	s.curves.Caption = "Simulated characteristic points against the measured sweeps"
	s.env.AddTable(s.curves)
	s.env.Methodf("Each measured sweep is simulated under its own conditions. A residual is the measured less the simulated current at the measured voltage, " +
		"and the measured maximum power is that of the best point. Dark, noisy and stepped sweeps are flagged and left out.")

	rows := s.curves.Rows(func(row int) bool { return !errors.IsMissing(row) })
	s.env.Filtered("flagged, or without its conditions", len(all)-len(rows), len(rows))
	mean := s.env.AddValue(computed(errorMeta, "mean of pmax_error"),
		s.env.Scope.Mean(table.Collect(rows, errors.Value), uncertainty.Scatter{Name: "scatter between sweeps", Unit: "%"}).Linearized())
	rmse := s.env.AddValue(rmseMeta, uncertainty.Exact(s.addResiduals(all)))
	mean.Label = "Mean error in Pmax"
	mean.Rows = len(rows)
	rmse.Rows = len(rows)
	if len(rows) == 0 {
		mean.Note = "no sweep could be compared"
		rmse.Note = "no sweep could be compared"
		s.env.Warnf("no measured sweep could be compared with the model; see the flags, and the conditions, in the table of curves")
		return all
	}
	s.env.Findingf("The simulated maximum power differs from the measured one by %s on average, and the current by %s rms.", s.env.Cite(mean), s.env.Cite(rmse))
	return all
}

// addResiduals adds the table of residuals, and returns their root mean square.
func (s *simulation) addResiduals(all []comparison) float64 {
	var rows []int
	var v, i, simulated, residuals []float64
	squares := 0.0
	for row, c := range all {
		for k, p := range c.points {
			rows = append(rows, row)
			v = append(v, p.V)
			i = append(i, p.I)
			simulated = append(simulated, p.I-c.residuals[k])
			residuals = append(residuals, c.residuals[k])
			squares += c.residuals[k] * c.residuals[k]
		}
	}
	s.addPoints("residuals", "Measured and simulated current", rows, table.Numbers(voltageMeta, v), table.Numbers(currentMeta, i),
		table.Numbers(table.Meta{Name: "simulated_current", Label: "Simulated current", Unit: "A", Formula: "the model at the measured voltage"}, simulated),
		table.Numbers(residualMeta, residuals))
	return math.Sqrt(squares / float64(len(rows)))
}

// addPoints adds a table of points, each with the keys of its case.
func (s *simulation) addPoints(name, caption string, cases []int, columns ...*table.Column) {
	t := &table.Table{Name: name, Caption: phrase.TODO(caption), Detail: true, Columns: s.keys}
	s.env.AddTable(t.Take(cases).With(columns...))
}

// draw adds the families of curves and their points. The comparisons are nil if no sweeps were measured.
func (s *simulation) draw(comparisons []comparison) {
	power := s.curves.Column(pmaxMeta.Name)
	voc := s.curves.Column(vocMeta.Name)
	var all []family
	if rows := s.curves.Rows(func(row int) bool { return !power.IsMissing(row) }); len(rows) <= fewSweeps {
		last := max(len(s.keys)-1, 0)
		if len(s.By) == 0 && comparisons != nil {
			last = 0
		}
		all = families(rows, s.keys[:last], s.keys[last:])
	}
	var cases []int
	var v, i, p []float64
	for _, f := range all {
		var series, residuals []result.Series
		for _, row := range f.rows {
			model := s.modelAt(row)
			name := cmp.Or(label(f.varying, row), "Simulated")
			line := trace(model.Current, 0, voc.Numbers[row])
			for _, point := range line {
				cases = append(cases, row)
				v = append(v, point.V)
				i = append(i, point.I)
				p = append(p, point.V*point.I)
			}
			series = append(series, curve(name, result.Line, line))
			if comparisons != nil {
				measured := curve(name, result.Points, comparisons[row].points)
				series = append(series, measured)
				residuals = append(residuals, result.Series{Name: phrase.TODO(name), Style: result.LinePoints, X: measured.X, Y: comparisons[row].residuals})
			}
		}
		s.addFamily(f, series, residuals)
	}
	if len(all) > 0 {
		s.addPoints("points", "Points of the simulated curves", cases, table.Numbers(voltageMeta, v), table.Numbers(currentMeta, i), table.Numbers(powerMeta, p))
	}
	if comparisons != nil {
		s.drawAgreement(len(all) > 0)
	}
}

func (s *simulation) addFamily(f family, series, residuals []result.Series) {
	what := ", simulated"
	if residuals != nil {
		what = ", simulated (lines) and measured (points)"
	}
	for _, figure := range f.figures(what, series) {
		s.env.AddFigure(figure)
	}
	if residuals != nil {
		s.env.AddFigure(&result.Figure{
			Name: "residuals" + f.name, Caption: phrase.TODO(f.caption("Measured less simulated current")), Series: residuals,
			X: axisFromZero(voltageMeta), Y: axisFromZero(residualMeta), Marks: []result.Mark{{Horizontal: true}},
		})
	}
}

func (s *simulation) drawAgreement(detail bool) {
	measured := s.curves.Column("measured_pmax")
	power := s.curves.Column(pmaxMeta.Name)
	rows := s.curves.Rows(func(row int) bool { return !measured.IsMissing(row) && !power.IsMissing(row) })
	if len(rows) == 0 {
		return
	}
	x := measured.Take(rows).Numbers
	ends := []float64{slices.Min(x), slices.Max(x)}
	s.env.AddFigure(&result.Figure{
		Name: "agreement", Caption: "Simulated against measured maximum power", Detail: detail,
		X: result.AxisOf(measured), Y: result.Axis{Label: "Simulated Pmax", Unit: pmaxMeta.Unit},
		Series: []result.Series{
			{Name: "Sweeps", Style: result.Points, X: x, Y: power.Take(rows).Numbers},
			{Name: "Agreement", Style: result.Dashed, X: ends, Y: ends},
		},
	})
}
