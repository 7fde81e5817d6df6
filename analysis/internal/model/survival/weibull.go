package survival

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/fit"
)

// FewestFailures is the least that FitWeibull takes. With fewer, the interval of a life spans many powers of ten.
const FewestFailures = 3

// The reasons that there is no Weibull fit.
var (
	ErrFewFailures = errors.New("there are too few failures")
	ErrNoSpread    = errors.New("the failures are all of one age")
)

// Weibull is the law S(t) = exp(−(t/Scale)^Shape) that makes some lives most likely.
type Weibull struct {
	Shape, Scale float64
	Failures     int

	oldest     float64
	logAges    []float64 // ln(t / oldest), so that no power of an age overflows
	logFailure float64   // the mean of those over the failures
}

// FitWeibull fits the law by maximum likelihood. No age is negative, and none of a failure is zero.
// For r failures, the shape k solves 1/k + Σ ln tᵢ / r = Σ tᵏ·ln t / Σ tᵏ, where the first sum is over the failures
// and the others over all the lives. The scale is (Σ tᵏ / r)^(1/k).
func FitWeibull(lives []Life) (*Weibull, error) {
	const leastShape, mostShape = 1e-4, 1e4
	w := &Weibull{Failures: Failures(lives)}
	if w.Failures < FewestFailures {
		return nil, ErrFewFailures
	}
	var failureAges []float64
	for _, life := range lives {
		w.oldest = max(w.oldest, life.Age)
		if life.Failed {
			failureAges = append(failureAges, life.Age)
		}
	}
	for _, life := range lives {
		logAge := math.Log(life.Age / w.oldest)
		if life.Age > 0 {
			w.logAges = append(w.logAges, logAge)
		}
		if life.Failed {
			w.logFailure += logAge / float64(w.Failures)
		}
	}
	w.Shape = math.Exp(fit.Root(w.score, math.Log(leastShape), math.Log(mostShape)))
	if math.IsNaN(w.Shape) || floats.Min(failureAges) == floats.Max(failureAges) {
		return nil, ErrNoSpread
	}
	w.Scale = w.oldest * math.Exp((w.logSum(w.Shape)-math.Log(float64(w.Failures)))/w.Shape)
	return w, nil
}

// score returns the slope of the profile log-likelihood in the shape, for each failure.
func (w *Weibull) score(logShape float64) float64 {
	shape := math.Exp(logShape)
	var sum, moment float64
	for _, logAge := range w.logAges {
		power := math.Exp(shape * logAge)
		sum += power
		moment += power * logAge
	}
	return 1/shape + w.logFailure - moment/sum
}

// logSum returns ln Σ (t / oldest)^shape.
func (w *Weibull) logSum(shape float64) float64 {
	sum := 0.0
	for _, logAge := range w.logAges {
		sum += math.Exp(shape * logAge)
	}
	return math.Log(sum)
}

// Survival returns the share of units that outlive an age.
func (w *Weibull) Survival(age float64) float64 { return math.Exp(-math.Pow(age/w.Scale, w.Shape)) }

// Life returns the age by which a share of the units have failed: Scale·(−ln(1 − share))^(1/Shape).
func (w *Weibull) Life(share float64) float64 {
	return w.Scale * math.Pow(-math.Log1p(-share), 1/w.Shape)
}

// Departs reports whether the law lies outside the 99.9 % intervals on both sides of a step of the Kaplan-Meier curve.
// It passes over the ends of the curve, where fewer than five have failed or are left, as those intervals fail there.
func (w *Weibull) Departs(steps []Step) bool {
	const coverage, fewest = 0.999, 5
	steps = slices.DeleteFunc(slices.Clone(steps), func(s Step) bool { return s.Failed == 0 })
	failed := 0
	for i, step := range steps {
		if failed >= fewest && step.AtRisk-step.Failed >= fewest {
			_, hi := steps[i-1].Interval(coverage)
			lo, _ := step.Interval(coverage)
			if fitted := w.Survival(step.Age); fitted < lo || fitted > hi {
				return true
			}
		}
		failed += step.Failed
	}
	return false
}
