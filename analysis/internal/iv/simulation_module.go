package iv

import (
	"math"

	"pvreport/analysis/internal/model/diode"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/study/spec"
)

// The ratings that a module's model is solved from. The first four are needed.
const (
	ratedIsc = iota
	ratedVoc
	ratedImp
	ratedVmp
	ratedAlpha // %/K; taken as zero if it is not known
	ratedBeta  // %/K; it or the ideality factor may be missing
	ratedIdeality
	ratingCount
)

// The parameters of diode.DeSoto, as indexes into a list of numbers that can each have an uncertainty.
const (
	parameterIL = iota
	parameterI0
	parameterA
	parameterRs
	parameterGsh
	parameterAlpha
	parameterGap
	parameterCount
)

// usualIdeality is the ideality factor of a module that gives neither one nor beta.
const usualIdeality = 1.2

// moduleModel is the one-diode model of one module at STC.
type moduleModel struct {
	ratings    [ratingCount]uncertainty.Value
	lacking    []string // the temperature coefficients that are not known
	parameters [parameterCount]uncertainty.Value
	limited    bool // the ideality factor was lowered to keep the resistances positive

	ideality uncertainty.Value // missing if the cells are not counted
	rsh      uncertainty.Value // missing if there is no leak
	gamma    uncertainty.Value // %/K
}

// deSoto reads a model from its parameters.
func deSoto(x []float64) diode.DeSoto {
	model := diode.Model{
		IL: x[parameterIL], I01: x[parameterI0], A: x[parameterA], Rs: x[parameterRs], Gsh: x[parameterGsh],
	}
	return diode.DeSoto{Model: model, Alpha: x[parameterAlpha], Gap: x[parameterGap]}
}

// parametersOf is the inverse of deSoto.
func parametersOf(d diode.DeSoto) [parameterCount]float64 {
	return [...]float64{d.IL, d.I01, d.A, d.Rs, d.Gsh, d.Alpha, d.Gap}
}

// solveModule finds the model's parameters at STC, with the uncertainty that the ratings give them.
func (s *simulationRun) solveModule() error {
	if err := s.readRatings(); err != nil {
		return err
	}
	m := &s.module
	thermalVoltage := diode.ThermalVoltage(s.sheet.CellsInSeries, ivcurve.STCTemperature)
	solve := func(x []float64) (diode.DeSoto, bool, error) {
		return diode.FromDatasheet(diode.Datasheet{
			Summary: ivcurve.Summary{Isc: x[ratedIsc], Voc: x[ratedVoc], Imp: x[ratedImp], Vmp: x[ratedVmp]},
			Alpha:   x[ratedAlpha] / 100,
			Beta:    x[ratedBeta] / 100,
			A:       x[ratedIdeality] * thermalVoltage,
		})
	}
	_, limited, err := solve(uncertainty.Estimates(m.ratings[:]))
	if err != nil {
		return diag.Errorf(s.At("module_type"), "%v", err).
			Hintf("check the four ratings, and beta, against the datasheet")
	}
	m.limited = limited
	for k := range m.parameters {
		parameter := func(x []float64) float64 {
			d, _, err := solve(x)
			if err != nil {
				return math.NaN()
			}
			return parametersOf(d)[k]
		}
		m.parameters[k] = uncertainty.Apply(parameter, m.ratings[:]...).Linearized()
	}

	m.ideality = uncertainty.Missing()
	if thermalVoltage > 0 {
		m.ideality = m.parameters[parameterA].Scale(1 / thermalVoltage).Linearized()
	}
	m.rsh = uncertainty.Missing()
	if gsh := m.parameters[parameterGsh]; gsh.X > 0 {
		m.rsh = uncertainty.Exact(1).Div(gsh).Linearized()
	}
	gamma := func(x []float64) float64 { return deSoto(x).PowerCoefficient() }
	m.gamma = uncertainty.Apply(gamma, m.parameters[:]...).Linearized()
	return nil
}

// readRatings takes each rating from the options, or else from the datasheet, or else its default.
func (s *simulationRun) readRatings() error {
	sources := [ratingCount]struct {
		key    string
		option spec.Quantity
		rated  uncertainty.Value
	}{
		ratedIsc:      {"isc", s.Isc, s.sheet.Isc},
		ratedVoc:      {"voc", s.Voc, s.sheet.Voc},
		ratedImp:      {"imp", s.Imp, s.sheet.Imp},
		ratedVmp:      {"vmp", s.Vmp, s.sheet.Vmp},
		ratedAlpha:    {"alpha", s.Alpha, s.sheet.Alpha},
		ratedBeta:     {"beta", s.Beta, s.sheet.Beta},
		ratedIdeality: {"ideality", s.Ideality, uncertainty.Missing()},
	}
	ratings := &s.module.ratings
	var needed []string
	for k, source := range sources {
		ratings[k] = source.rated
		if source.option.IsSet() {
			stated, err := s.env.Quantity(source.option, phrase.Verbatim(source.key))
			if err != nil {
				return err
			}
			ratings[k] = stated
		}
		switch {
		case !ratings[k].IsMissing():
		case k <= ratedVmp:
			needed = append(needed, source.key)
		case k <= ratedBeta:
			s.module.lacking = append(s.module.lacking, source.key)
		}
	}
	if len(needed) > 0 {
		return diag.Errorf(s.At("module_type"), "the model needs the module's %s", words.List(needed)).
			Hintf("name a module_type that has them, or give them here")
	}
	if ratings[ratedAlpha].IsMissing() {
		ratings[ratedAlpha] = uncertainty.Exact(0)
	}
	if ratings[ratedBeta].IsMissing() && ratings[ratedIdeality].IsMissing() {
		ratings[ratedIdeality] = uncertainty.Exact(usualIdeality)
	}
	if !ratings[ratedIdeality].IsMissing() && s.sheet.CellsInSeries == 0 {
		const fault = "without beta, or with an ideality factor, the model needs the number of cells"
		return diag.Errorf(s.At("ideality"), fault).Hintf("add cells_in_series to the module type")
	}
	return nil
}
