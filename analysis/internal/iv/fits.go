package iv

import (
	"math"

	"pvreport/analysis/internal/model/diode"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study"
)

// addFit adds the parameters of the diode fits. Each carries the covariance of its fit, and the gains of the instruments.
func (r *ivRun) addFit(all *reduced) error {
	n := r.layout.parameters
	if n == 0 {
		return nil
	}
	outputs := all.outputs[r.layout.fit:]
	fitted := make([]operand, n)
	errors := outputs[1+n:]
	scatter := r.env.Scope.Source(uncertainty.Source{Name: "scatter about the fitted curve"})
	for p := range fitted {
		var parts []uncertainty.Part
		for j := p; j < n; j, errors = j+1, errors[1:] {
			contributions := errors[0]
			part := scatter.Shared(func(row int) float64 { return contributions[row] })
			part.Member = func(row int) int { return row*n + j }
			parts = append(parts, part)
		}
		fitted[p] = operand{numbers: outputs[1+p], series: uncertainty.Parts(parts...)}
	}
	if r.Parameters {
		r.addDiodes(fitted)
	}
	r.add(r.scaled(rsMeta, fitted[n-1], 1, -1))

	// Rsh takes the place of the conductance, whose errors it scales by dR/dG = −R².
	rsh := fitted[n-2].numbers
	for row, g := range rsh {
		rsh[row] = 1 / g
		if g == 0 {
			rsh[row] = math.NaN()
		}
	}
	series := uncertainty.Chain(uncertainty.Link{Series: fitted[n-2].series, Slope: func(row int) float64 { return -rsh[row] * rsh[row] }})
	r.add(r.scaled(rshMeta, operand{numbers: rsh, series: series}, 1, -1), table.Numbers(rmseMeta, outputs[0]))
	r.curves.Notes = append(r.curves.Notes, "The shunt resistance is blank where the fit finds no leak at all.")
	return nil
}

func (r *ivRun) addDiodes(fitted []operand) {
	r.add(r.scaled(photocurrentMeta, fitted[0], 0, 1), r.scaled(saturationMeta, fitted[1], 0, 1))
	if r.MPP == twoDiode {
		r.add(r.scaled(table.Meta{Name: "saturation_current_2", Label: "Second saturation current", Unit: "A", Symbol: "I_{02}"}, fitted[2], 0, 1))
		return
	}
	r.add(r.scaled(modifiedMeta, fitted[2], 1, 0))
	cells := r.rated(func(s study.Datasheet) uncertainty.Value {
		if s.CellsInSeries == 0 {
			return uncertainty.Missing()
		}
		return uncertainty.Exact(float64(s.CellsInSeries))
	})
	r.derive(computed(idealityMeta, "modified_ideality / (cells_in_series × k × cell_temperature / q)"),
		func(x args) float64 { return x[0] / (x[1] * diode.ThermalVoltage(1, x[2])) },
		r.operand(modifiedMeta), cells, r.operand(conditionMeta[cellTemperature]))
}

// scaled returns a parameter that goes with the given powers of the voltage and the current, with their relative errors.
func (r *ivRun) scaled(meta table.Meta, parameter operand, ofVoltage, ofCurrent float64) *table.Column {
	link := func(reading operand, power float64) uncertainty.Link {
		return uncertainty.Link{Series: reading.series, Slope: func(row int) float64 { return power * parameter.numbers[row] / reading.numbers[row] }}
	}
	return table.Numbers(computed(meta, "least-squares fit of the "+r.MPP+" model"), parameter.numbers).WithSeries(uncertainty.Chain(
		uncertainty.Link{Series: parameter.series}, link(r.operand(vocMeta), ofVoltage), link(r.operand(iscMeta), ofCurrent)))
}
