package washing

import (
	"math"

	"pvreport/internal/core/uncertainty"
)

// Balance sets what soiling costs one module in a month against the cost of washing it (Solend 2017).
// A wash is taken to be instant and to keep the module clean for the whole month. Any input but Cost may be missing.
type Balance struct {
	Ratio  uncertainty.Value // SR, the soiling ratio if it is not washed
	Energy uncertainty.Value // E, what it yields if clean
	Price  uncertainty.Value // p, of a unit of energy
	Cost   uncertainty.Value // c, of a wash
}

// Loss returns the soiling loss as a fraction, 1 − SR.
func (b Balance) Loss() uncertainty.Value { return uncertainty.Exact(1).Sub(b.Ratio) }

// EnergyLost returns (1 − SR)·E.
func (b Balance) EnergyLost() uncertainty.Value { return b.Loss().Mul(b.Energy) }

// SoilingCost returns the worth of the energy lost, Cₛ = (1 − SR)·E·p.
func (b Balance) SoilingCost() uncertainty.Value { return b.EnergyLost().Mul(b.Price) }

// NetGain returns the gain from a wash, Cₛ − c.
func (b Balance) NetGain() uncertainty.Value { return b.SoilingCost().Sub(b.Cost) }

// IsKnown reports whether the month has all its inputs.
func (b Balance) IsKnown() bool { return !b.SoilingCost().IsMissing() }

// Pays reports whether Cₛ > c. A tie does not pay, however the products were rounded.
func (b Balance) Pays() bool {
	const rounding = 1e-12
	return b.NetGain().X > rounding*b.Cost.X
}

// RemainingCost returns the cost of soiling that is left if the module is washed whenever that pays.
func (b Balance) RemainingCost() uncertainty.Value {
	if b.Pays() {
		return uncertainty.Exact(0)
	}
	return b.SoilingCost()
}

// Chance returns the per cent chance that the net gain G is above zero: Student's distribution function at G/u(G),
// on the degrees of freedom of u(G). It is 0 or 100 if G is exact, and NaN if it is not known.
func (b Balance) Chance() float64 {
	const anyCoverage = 0.95 // the p-value does not depend on it
	test := uncertainty.TTest(b.NetGain(), anyCoverage)
	isExact := math.IsNaN(test.P)
	switch {
	case !b.IsKnown():
		return math.NaN()
	case isExact && b.Pays():
		return 100
	case isExact:
		return 0
	case test.T > 0:
		return 100 - 50*test.P // P is that of both tails
	}
	return 50 * test.P
}

// BreakEvenRatio returns the soiling ratio below which a wash pays, SR* = 1 − c/(E·p).
// It is missing if the month earns nothing, or less than a wash costs.
func (b Balance) BreakEvenRatio() uncertainty.Value {
	revenue := b.Energy.Mul(b.Price)
	if !(revenue.X > 0 && revenue.X >= b.Cost.X) {
		return uncertainty.Missing()
	}
	return uncertainty.Exact(1).Sub(b.Cost.Div(revenue))
}

// BreakEvenPrice returns the price above which a wash pays, p* = c/((1 − SR)·E). It is missing if no energy is lost.
func (b Balance) BreakEvenPrice() uncertainty.Value {
	lost := b.EnergyLost()
	if !(lost.X > 0) {
		return uncertainty.Missing()
	}
	return b.Cost.Div(lost)
}

// Totals is the sums over the months that have all their inputs. The sums are missing if there is no such month.
type Totals struct {
	Months        int
	Washes        int // the months in which a wash pays
	EnergyLost    uncertainty.Value
	SoilingCost   uncertainty.Value
	RemainingCost uncertainty.Value
	Gain          uncertainty.Value // the net gain of the washes that pay
}

// Total adds up the balances of some months.
func Total(months []Balance) Totals {
	var totals Totals
	var lost, soiling, remaining, gains []uncertainty.Value
	for _, b := range months {
		if !b.IsKnown() {
			continue
		}
		totals.Months++
		gain := uncertainty.Exact(0)
		if b.Pays() {
			totals.Washes++
			gain = b.NetGain()
		}
		lost = append(lost, b.EnergyLost())
		soiling = append(soiling, b.SoilingCost())
		remaining = append(remaining, b.RemainingCost())
		gains = append(gains, gain)
	}
	totals.EnergyLost = sumOrMissing(lost)
	totals.SoilingCost = sumOrMissing(soiling)
	totals.RemainingCost = sumOrMissing(remaining)
	totals.Gain = sumOrMissing(gains)
	return totals
}

func sumOrMissing(terms []uncertainty.Value) uncertainty.Value {
	if len(terms) == 0 {
		return uncertainty.Missing()
	}
	return uncertainty.Sum(terms...)
}
