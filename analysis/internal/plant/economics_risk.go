package plant

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/economics"
	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// sensitivity is what the net present value gains when one input is lowered, and when it is raised.
type sensitivity struct {
	input           phrase.Text
	lowered, raised uncertainty.Value
}

func (s sensitivity) size() float64 { return math.Abs(s.raised.X - s.lowered.X) }

// sensitivities moves one input at a time by so many per cent of itself. It leaves out those with no effect.
func (m *projectModel) sensitivities(swing float64) (ranked []sensitivity) {
	labels := slices.Compact(table.Collect(m.inputs, func(input projectInput) phrase.Text { return input.label }))
	for _, label := range labels {
		s := sensitivity{input: label, lowered: m.npvGain(label, 1-swing/100), raised: m.npvGain(label, 1+swing/100)}
		if s.size() > 0 {
			ranked = append(ranked, s)
		}
	}
	slices.SortStableFunc(ranked, func(a, b sensitivity) int { return cmp.Compare(b.size(), a.size()) })
	return ranked
}

// npvGain returns what the net present value gains when the inputs of a label are multiplied by a factor.
func (m *projectModel) npvGain(label phrase.Text, factor float64) uncertainty.Value {
	gain := func(x []float64) float64 {
		moved := slices.Clone(x)
		for i, input := range m.inputs {
			if input.label == label {
				moved[i] *= factor
			}
		}
		return m.scenario(moved).npv() - m.scenario(x).npv()
	}
	return uncertainty.Apply(gain, m.values...).Linearized()
}

// npvRisk is the Monte Carlo distribution of the net present value.
type npvRisk struct {
	draws, gains    int               // the draws that are finite, and those above zero
	lo, hi          float64           // the coverage interval
	chance          uncertainty.Value // of a gain, per cent
	centres, shares []float64         // of the bins of a histogram; the shares are in per cent
}

// riskDraws is the number of draws that the kind makes itself, whatever the recipe's method of propagation.
const riskDraws = 10_000

func usesMonteCarlo(env *kind.Env) bool { return env.Setup.Uncertainty.Method == "monte-carlo" }

func draw(env *kind.Env, v uncertainty.Value) ([]float64, error) {
	drawn, err := uncertainty.Draw(env.Context, []uncertainty.Value{v}, riskDraws, env.Setup.Uncertainty.Seed)
	if err != nil {
		return nil, err
	}
	return drawn[0], nil
}

// drawRisk returns the distribution of the net present value, or nil if the uncertain inputs have no bearing on it.
func drawRisk(env *kind.Env, npv uncertainty.Value) (*npvRisk, error) {
	const bins = 40
	const quantilesOfChance = 1000
	drawn, err := draw(env, npv)
	if err != nil {
		return nil, err
	}
	draws := economics.SortDraws(drawn)
	risk := &npvRisk{draws: len(draws), gains: draws.Gains()}
	risk.lo, risk.hi = draws.Interval(env.Coverage())
	if !(risk.hi > risk.lo) {
		return nil, nil
	}
	risk.chance = fit.Proportion(env.Scope, "finite number of draws", risk.gains, risk.draws, quantilesOfChance)
	risk.centres, risk.shares = draws.Histogram(bins)
	return risk, nil
}
