package uncertainty

import (
	"math"
	"slices"

	"pvreport/internal/core/phrase"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Scatter says how the spread of readings is turned into the uncertainty of their mean.
type Scatter struct {
	Name    phrase.Text // of the source, such as "scatter of P3"
	Unit    string
	Weights []float64 // nil for equal ones
	Serial  bool      // the readings are a series in time, and may be autocorrelated
}

// Mean returns the mean of readings, none missing, with a type A uncertainty (JCGM 100, 4.2).
//
// A source shared by several readings is propagated. One that touches a single reading already shows
// in the scatter, so the mean takes the scatter or those sources, whichever is larger, and never both.
func (s *Scope) Mean(readings []Value, how Scatter) Value {
	if len(readings) == 0 {
		return Missing()
	}
	weights := normalized(how.Weights, len(readings))
	mean := Dot(weights, readings)
	u, dof := StandardError(Estimates(readings), weights, how.Serial)
	shared, private := splitShared(mean, readings)
	if !(u > linear(0, private).U()) {
		return mean
	}
	if len(private) > 0 {
		mean = linear(mean.X, shared)
	}
	return mean.Add(s.Input(0, Source{Name: how.Name, U: u, Unit: how.Unit, Dof: dof}))
}

func normalized(weights []float64, n int) []float64 {
	if weights == nil {
		return slices.Repeat([]float64{1 / float64(n)}, n)
	}
	return floats.ScaleTo(make([]float64, n), 1/floats.Sum(weights), weights)
}

// splitShared parts the terms of a result into those that several readings carry and the rest.
func splitShared(result Value, readings []Value) (shared, private []term) {
	terms := result.terms()
	uses := make([]int, len(terms))
	for _, reading := range readings {
		for _, t := range reading.terms() {
			if i, found := slices.BinarySearchFunc(terms, t, term.compare); found {
				uses[i]++
			}
		}
	}
	for i, t := range terms {
		if uses[i] > 1 {
			shared = append(shared, t)
		} else {
			private = append(private, t)
		}
	}
	return shared, private
}

// Shared returns result with only the sources that several of the readings behind it carry.
// A fit uses it before adding its own covariance, which already holds the others.
func Shared(result Value, readings []Value) Value {
	shared, _ := splitShared(result, readings)
	return linear(result.X, shared)
}

// Split parts a result into itself with only the sources that several of the readings carry, and the error of the rest.
func Split(result Value, readings []Value) (shared, private Value) {
	common, own := splitShared(result, readings)
	return linear(result.X, common), linear(0, own)
}

// StandardError returns the type A uncertainty of a weighted mean and its degrees of freedom:
// u² = Σwᵢ(xᵢ − x̄)² / (n − 1), where n is Kish's (1965) count 1/Σwᵢ², reduced for autocorrelation if serial.
// Nil weights are equal. It is NaN for fewer than two readings.
func StandardError(x, weights []float64, serial bool) (u, dof float64) {
	if len(x) < 2 {
		return math.NaN(), math.NaN()
	}
	weights = normalized(weights, len(x))
	mean := floats.Dot(x, weights)
	variance := 0.0
	for i := range x {
		variance += weights[i] * (x[i] - mean) * (x[i] - mean)
	}
	if floats.Min(x) == floats.Max(x) {
		variance = 0
	}
	n := 1 / floats.Dot(weights, weights)
	if serial {
		n = max(min(n, 2), n*EffectiveCount(x)/float64(len(x)))
	}
	return math.Sqrt(variance / (n - 1)), n - 1
}

// EffectiveCount returns how many independent readings a series is worth, n / (1 + 2Σ(1 − k/n)ρᵏ),
// taking it as first-order autoregressive (Bayley and Hammersley 1946). It lies between 1 and n.
func EffectiveCount(x []float64) float64 {
	n := float64(len(x))
	rho := Autocorrelation(x)
	inflation := 1.0
	power := rho
	for k := 1.0; k < n && power > 1e-12; k++ {
		inflation += 2 * (1 - k/n) * power
		power *= rho
	}
	return n / inflation
}

// Autocorrelation returns the lag-one coefficient r, corrected for its bias as r + (1 + 3r)/n
// (Kendall 1954) and kept within 0 and 0.99. Fewer than five readings say too little, and give 0.
func Autocorrelation(x []float64) float64 {
	if len(x) < 5 {
		return 0
	}
	mean := stat.Mean(x, nil)
	var lagged, squares float64
	for i := range x {
		squares += (x[i] - mean) * (x[i] - mean)
		if i > 0 {
			lagged += (x[i] - mean) * (x[i-1] - mean)
		}
	}
	if squares == 0 {
		return 0
	}
	r := lagged / squares
	return min(max(r+(1+3*r)/float64(len(x)), 0), 0.99)
}
