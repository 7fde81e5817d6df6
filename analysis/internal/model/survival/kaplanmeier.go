// Package survival estimates a law of life from right-censored lives: the Kaplan-Meier curve, the log-rank test
// and the Weibull law of greatest likelihood. Censoring must say nothing of when a unit would have failed.
package survival

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Life is the age at which a unit failed, or at which it was last seen working.
type Life struct {
	Age    float64
	Failed bool
}

// Step is the Kaplan-Meier curve just after an age at which some lives end.
type Step struct {
	Age                      float64
	AtRisk, Failed, Censored int
	Survival                 float64 // Π (1 − d/n), for d failures among n units at risk

	greenwood float64 // Σ d / (n·(n − d)), the variance of ln Survival
}

// KaplanMeier returns a step for each distinct age, in order. A unit censored at an age is at risk at that age.
func KaplanMeier(lives []Life) (steps []Step) {
	sorted := slices.SortedFunc(slices.Values(lives), func(a, b Life) int { return cmp.Compare(a.Age, b.Age) })
	for i, life := range sorted {
		if i == 0 || life.Age != sorted[i-1].Age {
			steps = append(steps, Step{Age: life.Age, AtRisk: len(sorted) - i})
		}
		if life.Failed {
			steps[len(steps)-1].Failed++
		} else {
			steps[len(steps)-1].Censored++
		}
	}
	survival, greenwood := 1.0, 0.0
	for i, step := range steps {
		n, d := float64(step.AtRisk), float64(step.Failed)
		survival *= 1 - d/n
		greenwood += d / (n * (n - d))
		steps[i].Survival = survival
		steps[i].greenwood = greenwood
	}
	return steps
}

// StandardError returns Greenwood's, S·√(Σ d / (n·(n − d))). It is NaN where the curve is 0 or 1.
func (s Step) StandardError() float64 {
	if s.Survival == 0 || s.Survival == 1 {
		return math.NaN()
	}
	return s.Survival * math.Sqrt(s.greenwood)
}

// Interval returns Greenwood's interval on the scale of ln(−ln S), which keeps it within 0 and 1.
// Before the first failure that has no width, so it is the binomial interval for no failure among those at risk.
// It is NaN once the curve has reached zero.
func (s Step) Interval(coverage float64) (lo, hi float64) {
	switch s.Survival {
	case 1:
		return math.Pow((1-coverage)/2, 1/float64(s.AtRisk)), 1
	case 0:
		return math.NaN(), math.NaN()
	}
	z := distuv.UnitNormal.Quantile((1 + coverage) / 2)
	factor := math.Exp(z * math.Sqrt(s.greenwood) / -math.Log(s.Survival))
	return math.Pow(s.Survival, factor), math.Pow(s.Survival, 1/factor)
}

// Failures counts the lives that ended in failure.
func Failures(lives []Life) (count int) {
	for _, life := range lives {
		if life.Failed {
			count++
		}
	}
	return count
}
