package iv

import (
	"math"

	"pvreport/analysis/internal/model/diode"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study"
)

var secondSaturationMeta = table.Meta{
	Name: "saturation_current_2", Label: "Second saturation current", Unit: "A", Symbol: "I_{02}",
}

// dimension is the powers of the volt and of the ampere in a parameter's unit.
type dimension struct{ volt, ampere float64 }

var (
	inVolts   = dimension{volt: 1}
	inAmperes = dimension{ampere: 1}
	inOhms    = dimension{volt: 1, ampere: -1}
)

// addFit adds the parameters of the diode fits, from the outputs that storeFit wrote.
// Each carries the covariance of its fit, and the gains of the instruments.
func (r *ivRun) addFit(outputs [][]float64) {
	n := r.layout.parameters
	if n == 0 {
		return
	}
	rmse := outputs[0]
	fitted := r.withFitCovariance(outputs[1:1+n], outputs[1+n:])
	if r.Parameters {
		r.addDiodes(fitted[0], fitted[1], fitted[2])
	}
	r.addParameter(rsMeta, fitted[n-1], inOhms)
	r.addParameter(rshMeta, invertConductance(fitted[n-2]), inOhms)
	r.add(table.Numbers(rmseMeta, rmse))
}

// withFitCovariance returns the parameters with the errors of their fits, given the upper triangle of diode.Fit.Errors.
// Each sweep has as many independent errors as parameters, and error j is shared by parameters 0 to j.
func (r *ivRun) withFitCovariance(parameters, triangle [][]float64) []operand {
	n := len(parameters)
	scatter := r.env.Scope.Source(uncertainty.Source{Name: "scatter about the fitted curve"})
	fitted := make([]operand, n)
	for p := range fitted {
		var parts []uncertainty.Part
		for j := p; j < n; j++ {
			contributions := triangle[0]
			triangle = triangle[1:]
			part := scatter.Shared(func(row int) float64 { return contributions[row] })
			part.Member = func(row int) int { return row*n + j }
			parts = append(parts, part)
		}
		fitted[p] = operand{numbers: parameters[p], series: uncertainty.Parts(parts...)}
	}
	return fitted
}

// invertConductance returns R = 1/G, in the memory of G. Its errors are those of G times dR/dG = −R².
// It is missing where G is zero.
func invertConductance(conductance operand) operand {
	resistance := conductance.numbers
	for row, g := range conductance.numbers {
		if g == 0 {
			resistance[row] = math.NaN()
		} else {
			resistance[row] = 1 / g
		}
	}
	slope := func(row int) float64 { return -resistance[row] * resistance[row] }
	series := uncertainty.Chain(uncertainty.Link{Series: conductance.series, Slope: slope})
	return operand{numbers: resistance, series: series}
}

// addDiodes adds the photocurrent and the parameters of the diodes. The third is I02 for two diodes, and A for one.
func (r *ivRun) addDiodes(photocurrent, saturation, third operand) {
	r.addParameter(photocurrentMeta, photocurrent, inAmperes)
	r.addParameter(saturationMeta, saturation, inAmperes)
	if r.MPP == twoDiode {
		r.addParameter(secondSaturationMeta, third, inAmperes)
		return
	}
	r.addParameter(modifiedMeta, third, inVolts)
	cells := r.rated(func(s study.Datasheet) uncertainty.Value {
		if s.CellsInSeries == 0 {
			return uncertainty.Missing()
		}
		return uncertainty.Exact(float64(s.CellsInSeries))
	})
	meta := withFormula(idealityMeta, "modified_ideality / (cells_in_series × k × cell_temperature / q)")
	ideality := func(x args) float64 { return diode.IdealityFactor(x[0], x[1], x[2]) }
	r.derive(meta, ideality, r.operand(modifiedMeta), cells, r.operand(conditionMeta[cellTemperature]))
}

// addParameter adds a fitted parameter. An error in the gain of either instrument scales the parameter as it scales
// its unit, so it takes on the relative errors of Voc and Isc, each times its power in the unit.
func (r *ivRun) addParameter(meta table.Meta, parameter operand, unit dimension) {
	gain := func(reading operand, power float64) uncertainty.Link {
		slope := func(row int) float64 { return power * parameter.numbers[row] / reading.numbers[row] }
		return uncertainty.Link{Series: reading.series, Slope: slope}
	}
	series := uncertainty.Chain(
		uncertainty.Link{Series: parameter.series},
		gain(r.operand(vocMeta), unit.volt),
		gain(r.operand(iscMeta), unit.ampere),
	)
	meta.Formula = "least-squares fit of the one-diode model"
	if r.MPP == twoDiode {
		meta.Formula = "least-squares fit of the two-diode model"
	}
	r.add(table.Numbers(meta, parameter.numbers).WithSeries(series))
}
