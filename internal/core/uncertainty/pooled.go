package uncertainty

import (
	"math"
	"slices"

	"pvreport/internal/core/numeric"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
)

// Run is readings X that repeat one measurement at the rising times T, such as those of one day.
// W holds their weights in its mean. Readings that share a time are taken as independent.
type Run struct{ T, X, W []float64 }

// Pooled is the type A uncertainty of many short runs, evaluated together.
type Pooled struct {
	U []float64 // of the mean of each run; zero if no run shows any scatter
	// CommonDof are the degrees of freedom of the size that all U share, and OwnDof those of one U against the others.
	CommonDof, OwnDof float64
	SD                float64 // of a reading in a typical run
	Correlation       float64 // of readings one usual step apart
}

// Pool evaluates the scatter of runs that are each too short to show their own autocorrelation.
//
// The noise is first-order autoregressive, with one coefficient ρ for all runs, found by restricted maximum
// likelihood; its time constant is at most the length of a run, since slower noise cannot show within one.
// Each run's variance is moderated towards the common one s₀² (Smyth 2004), and then gives that of the run's mean:
//
//	u² = (ν₀s₀² + S) / (ν₀ + ν) × wᵀRw
//
// where S is the run's generalised sum of squares on ν degrees of freedom, and R its correlation matrix.
// The degrees of freedom allow for the error of ρ, by matching moments (Satterthwaite 1946).
func Pool(runs []Run) Pooled {
	all := centre(runs)
	scattered := slices.DeleteFunc(slices.Clone(all),
		func(r centredRun) bool { return floats.Min(r.x) == floats.Max(r.x) })
	pooled := Pooled{U: make([]float64, len(runs))}
	if len(scattered) == 0 {
		return pooled
	}
	rho, logVarianceError := fitCorrelation(scattered)
	prior, priorDof := variancePrior(scattered, rho)
	for i, r := range all {
		squares, _ := r.generalisedSquares(rho)
		pooled.U[i] = math.Sqrt((priorDof*prior + squares) / (priorDof + r.dof()) * r.meanVariance(rho))
	}
	total := 0.0
	for _, r := range scattered {
		total += r.dof()
	}
	pooled.CommonDof = 1 / (1/total + logVarianceError/2) // a variance on ν degrees of freedom has var(ln s²) ≈ 2/ν
	pooled.OwnDof = priorDof + total/float64(len(scattered))
	pooled.SD = math.Sqrt(prior)
	pooled.Correlation = rho
	return pooled
}

// centredRun is a run about its mean, with weights that add up to one.
type centredRun struct {
	x, w []float64
	lag  []float64 // usual steps since the reading before; zero if the two are independent
}

func centre(runs []Run) []centredRun {
	var steps []float64
	for _, r := range runs {
		for i := 1; i < len(r.T); i++ {
			if r.T[i] > r.T[i-1] {
				steps = append(steps, r.T[i]-r.T[i-1])
			}
		}
	}
	slices.Sort(steps)
	all := make([]centredRun, len(runs))
	for k, r := range runs {
		all[k] = centredRun{x: slices.Clone(r.X), w: normalized(r.W, len(r.X)), lag: make([]float64, len(r.X))}
		floats.AddConst(-stat.Mean(r.X, nil), all[k].x)
		for i := 1; i < len(r.T); i++ {
			if r.T[i] > r.T[i-1] {
				all[k].lag[i] = max(1, math.Round((r.T[i]-r.T[i-1])/steps[len(steps)/2]))
			}
		}
	}
	return all
}

func (r centredRun) dof() float64 { return float64(len(r.x) - 1) }

// correlation returns the correlation of reading i with the one before: ρ to the power of the steps between them.
func (r centredRun) correlation(i int, rho float64) float64 {
	switch r.lag[i] {
	case 0:
		return 0
	case 1:
		return rho
	}
	return math.Pow(rho, r.lag[i])
}

// generalisedSquares returns S = xᵀR⁻¹x − (1ᵀR⁻¹x)² / 1ᵀR⁻¹1 and ln(|R|·1ᵀR⁻¹1), for the correlation matrix R.
// It whitens the readings x and the ones a by the transformation of Prais and Winsten (1954), so R is never formed.
func (r centredRun) generalisedSquares(rho float64) (squares, logDeterminant float64) {
	xx := r.x[0] * r.x[0]
	xa := r.x[0]
	aa := 1.0
	determinant := 1.0
	for i := 1; i < len(r.x); i++ {
		phi := r.correlation(i, rho)
		x := r.x[i] - phi*r.x[i-1]
		a := 1 - phi
		scale := 1 / (1 - phi*phi)
		xx += x * x * scale
		xa += x * a * scale
		aa += a * a * scale
		determinant *= 1 - phi*phi
		if determinant < 1e-200 {
			logDeterminant += math.Log(determinant)
			determinant = 1
		}
	}
	return max(xx-xa*xa/aa, 0), logDeterminant + math.Log(determinant*aa)
}

// meanVariance returns wᵀRw: the variance of the run's mean, for readings of unit variance.
func (r centredRun) meanVariance(rho float64) float64 {
	var sum, carried float64
	for i, w := range r.w {
		carried *= r.correlation(i, rho)
		sum += w * (w + 2*carried)
		carried += w
	}
	return sum
}

// fitCorrelation returns ρ by restricted maximum likelihood (Patterson and Thompson 1971), with each run's variance
// profiled out: it minimises the deviance Σ(ν ln S + ln(|R|·1ᵀR⁻¹1)). It searches in z = −ln(1 − ρ), in which that is
// nearly a parabola. By the delta method, the error of z gives ln u² the variance (d ln u²/dz)² / information,
// which is the second result. The information is at least that of a rectangular distribution over the range searched.
func fitCorrelation(runs []centredRun) (rho, logVarianceError float64) {
	const (
		fewest = 8    // degrees of freedom, beyond one for each run's variance
		h      = 0.05 // the step in z of the differences
	)
	var informative, longest float64
	for _, r := range runs {
		informative = informative + r.dof() - 1
		longest = max(longest, floats.Sum(r.lag))
	}
	if informative < fewest || longest == 0 {
		return 0, 0
	}
	coefficient := func(z float64) float64 { return 1 - math.Exp(-z) }
	deviance := func(z float64) (sum float64) {
		rho := coefficient(z)
		for _, r := range runs {
			squares, logDeterminant := r.generalisedSquares(rho)
			sum += r.dof()*math.Log(squares) + logDeterminant
		}
		return sum
	}
	logVariance := func(z float64) (sum float64) {
		rho := coefficient(z)
		for _, r := range runs {
			squares, _ := r.generalisedSquares(rho)
			sum += math.Log(squares * r.meanVariance(rho))
		}
		return sum / float64(len(runs))
	}
	top := -math.Log(1 - math.Exp(-1/longest))
	z := numeric.GoldenSection(deviance, 0, top, 0.02)
	information := (deviance(z+h) - 2*deviance(z) + deviance(z-h)) / (2 * h * h)
	slope := (logVariance(z+h) - logVariance(z-h)) / (2 * h)
	return coefficient(z), slope * slope / max(information, 12/(top*top))
}

// variancePrior returns the common variance s₀² of the runs, and the degrees of freedom ν₀ that it is worth to each.
// The runs' values of ln(S/2) − ψ(ν/2) spread by ψ′(ν/2) through chance; what they spread beyond that is ψ′(ν₀/2)
// (Smyth 2004), where ψ is the digamma function. Given ν₀, s₀² is the maximum-likelihood one.
func variancePrior(runs []centredRun, rho float64) (variance, dof float64) {
	n := float64(len(runs))
	squares := make([]float64, len(runs))
	logs := make([]float64, len(runs))
	var total, chance float64
	for i, r := range runs {
		squares[i], _ = r.generalisedSquares(rho)
		logs[i] = math.Log(squares[i]/2) - mathext.Digamma(r.dof()/2)
		total += r.dof()
		chance += mathext.Zeta(2, r.dof()/2) / n
	}
	variance = floats.Sum(squares) / total
	dof = manyDof
	if excess := stat.Variance(logs, nil) - chance; excess > 0 {
		dof = min(2/excess+1, manyDof) // the trigamma function at x is close to 1/(x − ½)
	}
	for range 30 { // the likelihood equation of the variance, as a fixed point
		sum := 0.0
		for i, r := range runs {
			sum += (dof + r.dof()) * squares[i] / (dof*variance + squares[i])
		}
		variance *= sum / total
	}
	return variance, dof
}
