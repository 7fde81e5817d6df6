package iv

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

// draw adds the families of curves, the table of their points, and the plot against the measured power.
func (t simulationTeller) draw() {
	all := t.caseFamilies()
	for _, f := range all {
		t.drawFamily(f)
	}
	if len(all) > 0 {
		t.tellDrawnPoints(all)
	}
	if t.comparison != nil {
		t.drawAgreement(len(all) > 0)
	}
}

// caseFamilies parts the cases with a result by all but their last key, if they are few enough to be drawn.
// Measured sweeps that `by` does not tell apart make one family.
func (t simulationTeller) caseFamilies() []family {
	power := t.column(pmaxMeta)
	rows := t.curves.Rows(func(row int) bool { return !power.IsMissing(row) })
	if len(rows) > fewSweeps {
		return nil
	}
	shared := max(len(t.keys)-1, 0)
	if t.comparison != nil && len(t.By) == 0 {
		shared = 0
	}
	return families(rows, t.keys[:shared], t.keys[shared:])
}

// simulatedCurve returns the points of a case's curve, from short to open circuit.
func (t simulationTeller) simulatedCurve(row int) []ivcurve.Point {
	return trace(t.circuits[row].Current, 0, t.column(vocMeta).At(row))
}

func (t simulationTeller) drawFamily(f family) {
	var currents, marks, residuals []result.Series
	for _, row := range f.rows {
		name := cmp.Or(rowLabel(f.varying, row), "Simulated")
		currents = append(currents, currentSeries(name, result.Line, t.simulatedCurve(row)))
		marks = append(marks, maximumPowerPoint(name, t.curves, row)...)
		if t.comparison != nil {
			sweep := t.comparison.sweeps[row]
			measured := currentSeries(name, result.Points, sweep.points)
			currents = append(currents, measured)
			residual := result.Series{Name: name, Style: result.LinePoints, X: measured.X, Y: sweep.residuals}
			residuals = append(residuals, residual)
		}
	}
	var ofCurrent, ofPower phrase.Text = "I-V curves, simulated", "P-V curves, simulated"
	if t.comparison != nil {
		ofCurrent = "I-V curves, simulated (lines) and measured (points)"
		ofPower = "P-V curves, simulated (lines) and measured (points)"
	}
	t.env.AddFigure(withMarks(f.figure("iv", ofCurrent, currentMeta, currents), marks))
	t.env.AddFigure(withMarks(f.figure("pv", ofPower, powerMeta, asPower(currents)), asPower(marks)))
	if t.comparison == nil {
		return
	}
	figure := f.figure("residuals", "Measured less simulated current", residualMeta, residuals)
	figure.Marks = []result.Mark{{Horizontal: true}}
	t.env.AddFigure(figure)
}

// tellDrawnPoints lists the points of the simulated curves that are drawn.
func (t simulationTeller) tellDrawnPoints(drawn []family) {
	var cases []int
	var v, i, power []float64
	for _, f := range drawn {
		for _, row := range f.rows {
			for _, p := range t.simulatedCurve(row) {
				cases = append(cases, row)
				v = append(v, p.V)
				i = append(i, p.I)
				power = append(power, p.V*p.I)
			}
		}
	}
	t.addPoints("points", "Points of the simulated curves", cases,
		table.Numbers(voltageMeta, v), table.Numbers(currentMeta, i), table.Numbers(powerMeta, power))
}

func (t simulationTeller) drawAgreement(detail bool) {
	rows := t.comparison.used
	if len(rows) == 0 {
		return
	}
	measured := t.column(measuredPmaxMeta)
	x := table.Collect(rows, measured.At)
	ends := []float64{slices.Min(x), slices.Max(x)}
	t.env.AddFigure(&result.Figure{
		Name:    "agreement",
		Caption: "Simulated against measured maximum power",
		Detail:  detail,
		X:       result.AxisOf(measured),
		Y:       result.Axis{Label: "Simulated Pmax", Unit: pmaxMeta.Unit},
		Series: []result.Series{
			{Name: "Sweeps", Style: result.Points, X: x, Y: table.Collect(rows, t.column(pmaxMeta).At)},
			{Name: "Agreement", Style: result.Dashed, X: ends, Y: ends},
		},
	})
}
