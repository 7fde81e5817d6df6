package plant

import (
	"slices"
	"sync"

	"pvreport/analysis/internal/model/economics"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
)

// scenario is a project with its discount rate, for one set of values of the inputs.
type scenario struct {
	economics.Project
	discountRate float64 // a fraction a year
}

func (s *scenario) npv() float64 { return s.CashFlow().NPV(s.discountRate) }

// projectInput says where an input goes in a scenario.
type projectInput struct {
	label phrase.Text // inputs of one label move together in the sensitivity chart
	set   func(s *scenario, x float64)
}

// projectModel is a project as a function of its uncertain inputs.
type projectModel struct {
	fixed  economics.Project // all that cannot be uncertain
	inputs []projectInput
	values []uncertainty.Value // of each input

	workspaces sync.Pool
}

// workspace is the memory of one cash flow, which a million draws can use in turn.
type workspace struct {
	scenario scenario
	flow     economics.CashFlow
}

func newProjectModel(years int) *projectModel {
	m := &projectModel{fixed: economics.Project{Years: years}}
	m.workspaces.New = func() any { return new(workspace) }
	return m
}

func (m *projectModel) addInput(label phrase.Text, value uncertainty.Value, set func(s *scenario, x float64)) {
	m.inputs = append(m.inputs, projectInput{label: label, set: set})
	m.values = append(m.values, value)
}

// isUncertain reports whether any input has an uncertainty.
func (m *projectModel) isUncertain() bool {
	return slices.ContainsFunc(m.values, func(v uncertainty.Value) bool { return v.U() > 0 })
}

// scenario returns the scenario in which the inputs have the values x.
func (m *projectModel) scenario(x []float64) *scenario {
	s := new(scenario)
	m.fill(s, x)
	return s
}

// nominal returns the scenario of the inputs' estimates.
func (m *projectModel) nominal() *scenario { return m.scenario(uncertainty.Estimates(m.values)) }

// fill makes s the scenario of the values x, and uses the memory of its slices again.
func (m *projectModel) fill(s *scenario, x []float64) {
	measured := s.Measured[:0]
	oneOff := s.OneOff
	clear(oneOff)
	*s = scenario{Project: m.fixed}
	s.Measured = measured
	s.OneOff = oneOff
	for i, input := range m.inputs {
		input.set(s, x[i])
	}
	// A draw may stray past what a share can be.
	s.SelfConsumed = min(max(s.SelfConsumed, 0), 1)
	s.Loan.Share = min(max(s.Loan.Share, 0), 1)
}

// flowIndicator is a number that follows from a cash flow and its discount rate. It is NaN if the flow has none.
type flowIndicator func(flow economics.CashFlow, discountRate float64) float64

// evaluate returns an indicator with the uncertainty that the inputs give it.
func (m *projectModel) evaluate(indicator flowIndicator) uncertainty.Value {
	return uncertainty.Apply(func(x []float64) float64 {
		w := m.workspaces.Get().(*workspace)
		defer m.workspaces.Put(w)
		m.fill(&w.scenario, x)
		w.flow = w.scenario.AppendCashFlow(w.flow[:0])
		return indicator(w.flow, w.scenario.discountRate)
	}, m.values...)
}

// instalment returns each payment on the loan.
func (m *projectModel) instalment() uncertainty.Value {
	return uncertainty.Apply(func(x []float64) float64 {
		s := m.scenario(x)
		return s.Loan.Instalment(s.Investment * s.Loan.Share)
	}, m.values...)
}
