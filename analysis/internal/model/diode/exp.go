package diode

import "math"

const expSteps = 256

// powersOfTwo holds the bits of 2^(k/expSteps).
var powersOfTwo = func() (table [expSteps]uint64) {
	for k := range table {
		table[k] = math.Float64bits(math.Exp2(float64(k) / expSteps))
	}
	return table
}()

// exp is math.Exp to a relative error of 3e-13, at a fraction of the cost; a fit is mostly exponentials.
// It is table-driven (Tang 1989): x = n·ln 2 / expSteps + r, and exp x = 2^(n/expSteps)·(1 + r + r²/2 + r³/6).
// It needs |x| < 700. Beyond that it gives an arbitrary number, which leads to a failed fit.
func exp(x float64) float64 {
	const round = 3 << 51 // adding it leaves a whole number in the low bits
	shifted := x*(expSteps/math.Ln2) + round
	r := x - (shifted-round)*(math.Ln2/expSteps)
	steps := math.Float64bits(shifted)
	// The table gives the fraction of a power of two, and the whole powers are added to the bits of its exponent.
	return math.Float64frombits(powersOfTwo[steps%expSteps]+steps/expSteps<<52) * (1 + r + r*r*(0.5+r*(1.0/6)))
}
