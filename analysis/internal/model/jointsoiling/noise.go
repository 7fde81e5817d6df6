package jointsoiling

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"
)

// leastNoise is the least standard deviation of a day's own noise. No model of dust is truer than that.
const leastNoise = 0.0005

// noiseSize describes the errors: a day's own, and one that lingers and is autoregressive of the first order.
type noiseSize struct {
	own, lingering float64 // standard deviations
	days           float64 // the time constant of the lingering error
	byLight        float64 // the share of the own variance that grows as the square of the dimness
}

// logPrior is flat in the logarithms of the first three, within limits, and flat in the share.
func (z noiseSize) logPrior() float64 {
	isPossible := z.own >= leastNoise && z.own < 1 && z.lingering >= leastNoise && z.lingering < 0.2 &&
		z.days >= 1 && z.days <= 60 && z.byLight >= 0 && z.byLight <= 1
	if isPossible {
		return 0
	}
	return math.Inf(-1)
}

// noise turns residuals into independent ones of unit variance, by the Kalman filter, and gives their likelihood.
// With w those, B the linear terms treated likewise and P their prior, and L·Lᵀ = BᵀB + P⁻¹,
//
//	−2 ln likelihood = Σ ln(innovation variance) + 2 ln|L| + |w|² − |L⁻¹Bᵀw|².
type noise struct {
	noiseSize
	memory      float64          // the lingering error's correlation over a day
	gain, scale []float64        // of each day; the scale is 1 / √(innovation variance), and both are 0 with no reading
	terms       []terms          // B
	inverse     [termCount]terms // L⁻¹
	constant    float64          // the first two terms above

	white   []float64 // w
	squares float64   // |w|²
	sums    terms     // Bᵀw
}

func newNoise(days int) *noise {
	return &noise{
		gain: make([]float64, days), scale: make([]float64, days),
		terms: make([]terms, days), white: make([]float64, days),
	}
}

// resize prepares the filter for a size of noise. The residuals must be set again afterwards.
func (n *noise) resize(s *series, size noiseSize) {
	n.noiseSize = size
	n.memory = math.Exp(-1 / size.days)
	n.constant = 0
	lasting := size.lingering * size.lingering
	variance := lasting
	var state terms
	var normal [termCount]terms
	for t, y := range s.y {
		n.gain[t], n.scale[t] = 0, 0
		if !math.IsNaN(y) {
			innovation := variance + size.own*size.own*(1+size.byLight*(s.dimness[t]-1))
			n.gain[t] = variance / innovation
			n.scale[t] = 1 / math.Sqrt(innovation)
			n.constant += math.Log(innovation)
		}
		white := &n.terms[t]
		for k := range termCount {
			surprise := s.terms[t][k] - state[k]
			white[k] = surprise * n.scale[t]
			state[k] = n.memory * (state[k] + n.gain[t]*surprise)
			for j := range k + 1 {
				normal[k][j] += white[k] * white[j]
			}
		}
		variance = lasting + n.memory*n.memory*(variance*(1-n.gain[t])-lasting)
	}
	n.factorise(&normal)
}

// factorise takes the lower triangle of BᵀB.
func (n *noise) factorise(normal *[termCount]terms) {
	precision := mat.NewSymDense(termCount, nil)
	for k := range termCount {
		normal[k][k] += 1 / (termSizes[k] * termSizes[k])
		for j := range k + 1 {
			precision.SetSym(k, j, normal[k][j])
		}
	}
	var factor mat.Cholesky
	var lower, inverse mat.TriDense
	if !factor.Factorize(precision) {
		n.constant = math.Inf(1)
		return
	}
	factor.LTo(&lower)
	_ = inverse.InverseTri(&lower) // its only error is a warning of the condition number
	n.constant += factor.LogDet()
	for k := range termCount {
		for j := range k + 1 {
			n.inverse[k][j] = inverse.At(k, j)
		}
	}
}

// change is a proposed addition to the whitened residuals of a stretch of days, with the sums that would result.
type change struct {
	from    int
	white   []float64
	squares float64
	sums    terms
}

// propose whitens an addition to the residuals that starts on a day. The filter runs on until it has forgotten it.
func (n *noise) propose(c *change, from int, added []float64) {
	const forgotten = 1e-6
	c.from = from
	c.white = c.white[:0]
	squares, sums := n.squares, n.sums
	state := 0.0
	for t := from; t < len(n.white) && (t-from < len(added) || math.Abs(state) > forgotten); t++ {
		surprise := -state
		if t-from < len(added) {
			surprise += added[t-from]
		}
		w := surprise * n.scale[t]
		state = n.memory * (state + n.gain[t]*surprise)
		c.white = append(c.white, w)
		squares += w * (w + 2*n.white[t])
		for k, term := range &n.terms[t] {
			sums[k] += w * term
		}
	}
	c.squares, c.sums = squares, sums
}

func (n *noise) apply(c *change) {
	for i, w := range c.white {
		n.white[c.from+i] += w
	}
	n.squares, n.sums = c.squares, c.sums
}

// set replaces all the residuals. It works in the memory of a change.
func (n *noise) set(c *change, residuals []float64) {
	clear(n.white)
	n.squares, n.sums = 0, terms{}
	n.propose(c, 0, residuals)
	n.apply(c)
}

// project returns L⁻¹ times some sums.
func (n *noise) project(sums *terms) (p terms) {
	for k := range termCount {
		for j := range k + 1 {
			p[k] += n.inverse[k][j] * sums[j]
		}
	}
	return p
}

func (n *noise) logLikelihoodOf(squares float64, sums *terms) float64 {
	for _, p := range n.project(sums) {
		squares -= p * p
	}
	return -(n.constant + squares) / 2
}

func (n *noise) logLikelihood() float64 { return n.logLikelihoodOf(n.squares, &n.sums) }

// drawCoefficients draws the linear terms' coefficients given the residuals: L⁻ᵀ(L⁻¹Bᵀw + ξ), with ξ standard normal.
func (n *noise) drawCoefficients(random *rand.Rand) (coefficients terms) {
	for k, p := range n.project(&n.sums) {
		p += random.NormFloat64()
		for j := range k + 1 {
			coefficients[j] += n.inverse[k][j] * p
		}
	}
	return coefficients
}
