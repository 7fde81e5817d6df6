package uncertainty

import (
	"math"
	"slices"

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
// The noise is first-order autoregressive, with one coefficient for all runs, found by restricted maximum
// likelihood; its time constant is at most the length of a run, since slower noise cannot show within one.
// Each run's variance is drawn towards the common one as far as the runs agree (Smyth 2004).
// The degrees of freedom allow for the error of the coefficient (Satterthwaite).
func Pool(runs []Run) Pooled {
	all := lagRuns(runs)
	scattered := slices.DeleteFunc(slices.Clone(all), func(r lagged) bool { return floats.Min(r.x) == floats.Max(r.x) })
	pooled := Pooled{U: make([]float64, len(runs))}
	if len(scattered) == 0 {
		return pooled
	}
	rho, wobble := fitCorrelation(scattered)
	prior, priorDof := variancePrior(scattered, rho)
	for i, r := range all {
		squares, _ := r.residual(rho)
		pooled.U[i] = math.Sqrt((priorDof*prior + squares) / (priorDof + r.dof()) * r.meanVariance(rho))
	}
	total := 0.0
	for _, r := range scattered {
		total += r.dof()
	}
	pooled.CommonDof = 1 / (1/total + wobble/2)
	pooled.OwnDof = priorDof + total/float64(len(scattered))
	pooled.SD = math.Sqrt(prior)
	pooled.Correlation = rho
	return pooled
}

// lagged is a run about its mean, with weights that add up to one.
type lagged struct {
	x, w []float64
	lag  []float64 // usual steps since the reading before; zero if the two are independent
}

func lagRuns(runs []Run) []lagged {
	var steps []float64
	for _, r := range runs {
		for i := 1; i < len(r.T); i++ {
			if r.T[i] > r.T[i-1] {
				steps = append(steps, r.T[i]-r.T[i-1])
			}
		}
	}
	slices.Sort(steps)
	all := make([]lagged, len(runs))
	for k, r := range runs {
		all[k] = lagged{x: slices.Clone(r.X), w: normalized(r.W, len(r.X)), lag: make([]float64, len(r.X))}
		floats.AddConst(-stat.Mean(r.X, nil), all[k].x)
		for i := 1; i < len(r.T); i++ {
			if r.T[i] > r.T[i-1] {
				all[k].lag[i] = max(1, math.Round((r.T[i]-r.T[i-1])/steps[len(steps)/2]))
			}
		}
	}
	return all
}

func (r lagged) dof() float64 { return float64(len(r.x) - 1) }

// link returns the correlation of reading i with the one before.
func (r lagged) link(i int, rho float64) float64 {
	switch r.lag[i] {
	case 0:
		return 0
	case 1:
		return rho
	}
	return math.Pow(rho, r.lag[i])
}

// residual returns the generalised sum of squares about the mean, and |R|·1ᵀR⁻¹1 for the correlation matrix R, as a logarithm.
func (r lagged) residual(rho float64) (squares, logDeterminant float64) {
	xx := r.x[0] * r.x[0]
	xa := r.x[0]
	aa := 1.0
	determinant := 1.0
	for i := 1; i < len(r.x); i++ {
		phi := r.link(i, rho)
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
func (r lagged) meanVariance(rho float64) float64 {
	var sum, carried float64
	for i, w := range r.w {
		carried *= r.link(i, rho)
		sum += w * (w + 2*carried)
		carried += w
	}
	return sum
}

// fitCorrelation returns the coefficient, and the variance that its error gives to the logarithm of a mean's variance.
// It searches in z = −ln(1 − ρ), in which the likelihood is nearly a parabola.
func fitCorrelation(runs []lagged) (rho, wobble float64) {
	const fewest, h = 8, 0.05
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
			squares, logDeterminant := r.residual(rho)
			sum += r.dof()*math.Log(squares) + logDeterminant
		}
		return sum
	}
	logVariance := func(z float64) (sum float64) {
		rho := coefficient(z)
		for _, r := range runs {
			squares, _ := r.residual(rho)
			sum += math.Log(squares * r.meanVariance(rho))
		}
		return sum / float64(len(runs))
	}
	top := -math.Log(1 - math.Exp(-1/longest))
	z := Least(deviance, 0, top, 0.02)
	information := (deviance(z+h) - 2*deviance(z) + deviance(z-h)) / (2 * h * h)
	slope := (logVariance(z+h) - logVariance(z-h)) / (2 * h)
	return coefficient(z), slope * slope / max(information, 12/(top*top))
}

// Least returns where f is least between lo and hi, by golden section, to within a tolerance.
// A least value at lo, as of a variance that is not needed, gives exactly lo.
func Least(f func(float64) float64, lo, hi, tolerance float64) float64 {
	const golden = math.Phi - 1
	start := lo
	a := hi - golden*(hi-lo)
	b := lo + golden*(hi-lo)
	for fa, fb := f(a), f(b); hi-lo > tolerance; {
		if fa <= fb {
			hi, b, fb = b, a, fa
			a = hi - golden*(hi-lo)
			fa = f(a)
		} else {
			lo, a, fa = a, b, fb
			b = lo + golden*(hi-lo)
			fb = f(b)
		}
	}
	if lo == start {
		return start
	}
	return (lo + hi) / 2
}

// variancePrior returns the common variance of the runs, and the degrees of freedom that it is worth to each.
// These follow from how much more the logarithms of the runs' variances spread than chance would have them.
func variancePrior(runs []lagged, rho float64) (variance, dof float64) {
	n := float64(len(runs))
	squares := make([]float64, len(runs))
	logs := make([]float64, len(runs))
	var total, chance float64
	for i, r := range runs {
		squares[i], _ = r.residual(rho)
		logs[i] = math.Log(squares[i]/2) - mathext.Digamma(r.dof()/2)
		total += r.dof()
		chance = chance + mathext.Zeta(2, r.dof()/2)/n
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

// Family returns the independent errors of one new source whose sizes were estimated together,
// so that they share its degrees of freedom.
func (s *Scope) Family(source Source) func(member int, u float64) Value {
	source.joint = true
	family := s.Source(source)
	return func(member int, u float64) Value {
		if !(u > 0) {
			return Value{}
		}
		return family.member(int32(member), 0, u)
	}
}

// Split parts a result into itself with only the sources that several of the readings carry, and the error of the rest.
func Split(result Value, readings []Value) (shared, private Value) {
	common, own := splitShared(result, readings)
	return linear(result.X, common), linear(0, own)
}

// Linear returns x with the errors of args, each times its slope. It keeps no operation for Monte Carlo to replay,
// and so is a cheaper way to the same as Linearized for a step that is repeated many times.
func Linear(x float64, slopes []float64, args ...Value) Value {
	return linear(x, combine(slopes, args))
}
