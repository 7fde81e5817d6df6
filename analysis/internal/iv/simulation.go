package iv

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/diode"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
)

// simulationResult is all that the kind module-simulation computes.
type simulationResult struct {
	module moduleModel

	curves   *table.Table    // a row for each case
	keys     []*table.Column // that tell its rows apart
	circuits []diode.Model   // of the array in each case; its photocurrent is NaN where the case has no result

	thermalModel *thermalModel
	dust         *dustLayer // nil without an attenuation

	byPower    []int       // the cases with a result, the weakest first; nil with measured sweeps
	comparison *comparison // nil without them
}

// simulationRun is the computation of one simulationResult.
type simulationRun struct {
	*simulationOptions
	*simulationResult
	env      *kind.Env
	sheet    study.Datasheet
	measured *pointTable // nil if there are no sweeps

	irradiance, temperature operand // at the cells
}

// simulate builds the module's model, and solves it for each case.
func simulate(env *kind.Env, o *simulationOptions) (*simulationResult, error) {
	s := &simulationRun{simulationOptions: o, simulationResult: &simulationResult{}, env: env}
	s.sheet, _ = env.Setup.Nameplate("")
	if o.Has("module_type") {
		s.sheet, _ = env.Setup.Datasheet(o.ModuleType.Value)
	}
	for _, step := range []func() error{s.solveModule, s.listCases, s.findCellTemperature, s.findCellIrradiance} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	s.solveCases()
	if s.measured == nil {
		s.rankByPower()
	} else {
		s.compare()
	}
	return s.simulationResult, nil
}

// add adds columns to the curves. Each takes the place of any that has its name.
func (s *simulationRun) add(columns ...*table.Column) { s.curves = s.curves.With(columns...) }

// column returns a column of the curves, or nil.
func (s *simulationResult) column(meta table.Meta) *table.Column { return s.curves.Column(meta.Name) }

// circuit returns the array's model in one case. It takes the module's parameters, the irradiance and the temperature.
func (s *simulationRun) circuit(x args) diode.Model {
	irradiance := x[parameterCount]
	temperature := x[parameterCount+1]
	if !(irradiance > 0 && temperature >= coldestCell && temperature <= hottestCell) {
		irradiance = math.NaN()
	}
	return deSoto(x[:]).At(irradiance, temperature).Array(s.Series, s.Parallel)
}

// solveCases adds the characteristic points and the efficiency of each case.
func (s *simulationRun) solveCases() {
	operands := append(table.Collect(s.module.parameters[:], fromValue), s.irradiance, s.temperature)
	s.circuits = table.Collect(s.curves.Rows(nil), func(row int) diode.Model {
		var x args
		x.gather(operands, row)
		return s.circuit(x)
	})
	derive := func(meta table.Meta, f formula) {
		if f.possible() {
			s.add(exactWhereCancelled(f.column(meta, s.curves.Len()).Whole()))
		}
	}
	ofCurve := func(meta table.Meta, get func(ivcurve.Summary) float64) {
		solve := func(x args) float64 {
			circuit := s.circuit(x)
			return get(circuit.Summary())
		}
		derive(meta, newFormula(solve, operands...))
	}
	ofCurve(iscMeta, func(c ivcurve.Summary) float64 { return c.Isc })
	ofCurve(vocMeta, func(c ivcurve.Summary) float64 { return c.Voc })
	ofCurve(impMeta, func(c ivcurve.Summary) float64 { return c.Imp })
	ofCurve(vmpMeta, func(c ivcurve.Summary) float64 { return c.Vmp })
	ofCurve(pmaxMeta, ivcurve.Summary.Pmax)
	ofCurve(fillFactorMeta, func(c ivcurve.Summary) float64 { return ivcurve.FillFactor(c.Pmax(), c.Isc, c.Voc) })

	// The efficiency refers to the light on the glass, so dust lowers it.
	power := fromColumn(s.column(pmaxMeta))
	area := fromValue(s.sheet.Area.Scale(float64(s.Series * s.Parallel)))
	derive(efficiencyMeta, newFormula(efficiency, power, area, fromColumn(s.column(conditionMeta[poa]))))
}

// rankByPower orders the cases that have a result, and warns of the others.
func (s *simulationRun) rankByPower() {
	power := s.column(pmaxMeta).Numbers
	s.byPower = s.curves.Rows(func(row int) bool { return power[row] > 0 })
	slices.SortStableFunc(s.byPower, func(a, b int) int { return cmp.Compare(power[a], power[b]) })
	if failed := len(power) - len(s.byPower); failed > 0 {
		s.env.Warn(phrase.Plural(failed,
			"%s of the cases has no light at the cells, or cells outside %s to %s, and so no result",
			"%s of the cases have no light at the cells, or cells outside %s to %s, and so no result"),
			phrase.Count(failed), phrase.Number(coldestCell), phrase.Number(hottestCell).In("degC"))
	}
}
