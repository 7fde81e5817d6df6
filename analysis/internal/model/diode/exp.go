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

// exp is math.Exp to a relative error of 3e-13, for |x| < 700, at a fraction of the cost. A fit is mostly exponentials.
// It splits x into a whole number of steps of ln 2 / expSteps, which it looks up, and a rest for Taylor's series.
// Beyond that range it gives an arbitrary number, which leads to a failed fit.
func exp(x float64) float64 {
	const round = 3 << 51 // adding it leaves a whole number in the low bits
	shifted := x*(expSteps/math.Ln2) + round
	r := x - (shifted-round)*(math.Ln2/expSteps)
	steps := math.Float64bits(shifted)
	return math.Float64frombits(powersOfTwo[steps%expSteps]+steps/expSteps<<52) * (1 + r + r*r*(0.5+r*(1.0/6)))
}
