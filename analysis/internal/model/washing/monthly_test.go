package washing

import (
	"math"
	"testing"

	"pvreport/internal/core/uncertainty"
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func exactBalance(ratio, energy, price, cost float64) Balance {
	exact := uncertainty.Exact
	return Balance{Ratio: exact(ratio), Energy: exact(energy), Price: exact(price), Cost: exact(cost)}
}

// The expected uncertainties are the partial derivatives, worked out by hand, and the Welch-Satterthwaite formula.
func TestBalance(t *testing.T) {
	scope := uncertainty.NewScope("test")
	b := exactBalance(0.9, 48, 0.5, 2)
	b.Ratio = scope.Input(0.9, uncertainty.Source{U: 0.0125, Dof: 4})
	b.Cost = scope.Input(2, uncertainty.Source{U: 0.4})
	near(t, "energy lost", b.EnergyLost().X, 4.8)
	near(t, "cost of soiling", b.SoilingCost().X, 2.4)
	near(t, "net gain", b.NetGain().X, 0.4)
	near(t, "its u", b.NetGain().U(), math.Hypot(0.3, 0.4))
	near(t, "its dof", b.NetGain().Dof(), 4*math.Pow(0.5/0.3, 4))
	near(t, "break-even ratio", b.BreakEvenRatio().X, 1-2/24.0)
	near(t, "its u", b.BreakEvenRatio().U(), 0.4/24)
	near(t, "break-even price", b.BreakEvenPrice().X, 2/4.8)
	near(t, "its u", b.BreakEvenPrice().U(), 2/4.8*math.Hypot(0.4/2, 0.0125/0.1))
}

// The expected chances are from scipy.stats.t.cdf, on 4 degrees of freedom.
func TestChance(t *testing.T) {
	for cost, want := range map[float64]float64{2: 81.30495168499705, 3: 10.4} {
		b := exactBalance(0.9, 48, 0.5, cost)
		b.Cost = uncertainty.NewScope("test").Input(cost, uncertainty.Source{U: 0.4, Dof: 4})
		near(t, "chance", b.Chance(), want)
	}
	near(t, "an exact gain", exactBalance(0.9, 48, 0.5, 2).Chance(), 100)
	near(t, "an exact loss", exactBalance(0.9, 48, 0.5, 3).Chance(), 0)
	if chance := exactBalance(math.NaN(), 48, 0.5, 2).Chance(); !math.IsNaN(chance) {
		t.Errorf("a month with no ratio has the chance %v", chance)
	}
}

func TestATieDoesNotPayAtAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-9, 1, 1e9} {
		// 1 − 0.7 rounds to just above 0.3.
		if exactBalance(0.7, 10, scale, 3*scale).Pays() || !exactBalance(0.7, 10, scale, 2.999*scale).Pays() {
			t.Errorf("at a price of %v, a tie pays or a small gain does not", scale)
		}
	}
}

func TestBreakEvenNeedsSomethingToRecover(t *testing.T) {
	if !exactBalance(0.9, 2, 0.5, 2).BreakEvenRatio().IsMissing() {
		t.Error("a month that earns less than a wash costs has a break-even ratio")
	}
	if !exactBalance(1.01, 48, 0.5, 2).BreakEvenPrice().IsMissing() {
		t.Error("a month with no loss has a break-even price")
	}
}

func TestTotal(t *testing.T) {
	unknown := exactBalance(0.5, 48, math.NaN(), 2)
	totals := Total([]Balance{exactBalance(0.9, 48, 0.5, 2), exactBalance(0.95, 40, 0.5, 2), unknown})
	if totals.Months != 2 || totals.Washes != 1 {
		t.Errorf("%d washes in %d months, want 1 in 2", totals.Washes, totals.Months)
	}
	near(t, "energy lost", totals.EnergyLost.X, 4.8+2)
	near(t, "cost of soiling", totals.SoilingCost.X, 2.4+1)
	near(t, "cost left", totals.RemainingCost.X, 1)
	near(t, "gain", totals.Gain.X, 0.4)
	if !Total([]Balance{unknown}).Gain.IsMissing() {
		t.Error("months that all lack an input have a gain")
	}
}
