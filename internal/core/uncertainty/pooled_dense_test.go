package uncertainty

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
)

// denseRun holds a run's terms from its correlation matrix itself, R[i][j] = ρ^(|tᵢ − tⱼ|/60), which Pool never forms.
type denseRun struct{ squares, logDeterminant, meanVariance, dof float64 }

func dense(r Run, rho float64) denseRun {
	n := len(r.X)
	correlation := mat.NewDense(n, n, nil)
	correlation.Apply(func(i, j int, _ float64) float64 {
		return math.Pow(rho, math.Abs(r.T[i]-r.T[j])/60)
	}, correlation)
	var inverse mat.Dense
	if err := inverse.Inverse(correlation); err != nil {
		panic(err)
	}
	x, w, ones := mat.NewVecDense(n, r.X), mat.NewVecDense(n, r.W), mat.NewVecDense(n, nil)
	for i := range n {
		ones.SetVec(i, 1)
	}
	precision := mat.Inner(ones, &inverse, ones)
	return denseRun{
		squares:        mat.Inner(x, &inverse, x) - math.Pow(mat.Inner(ones, &inverse, x), 2)/precision,
		logDeterminant: math.Log(mat.Det(correlation) * precision),
		meanVariance:   mat.Inner(w, correlation, w) / math.Pow(mat.Sum(w), 2),
		dof:            float64(n - 1),
	}
}

// unevenRuns are simulated: of several lengths and sizes, weighted, and logged each minute with some readings lost.
func unevenRuns(count int) []Run {
	random := rand.New(rand.NewPCG(5, 6))
	runs := make([]Run, count)
	for i := range runs {
		r, size := &runs[i], math.Exp(0.5*random.NormFloat64())
		for k, x := range autoregressive(random, 8+i%5, 0.5) {
			if k != 3 {
				r.T, r.X, r.W = append(r.T, 60*float64(k)), append(r.X, 3+size*x), append(r.W, 1+random.Float64())
			}
		}
	}
	return runs
}

func TestPoolAgreesWithDenseMatrices(t *testing.T) {
	runs := unevenRuns(30)
	pooled := Pool(runs)
	over := func(z float64, term func(denseRun) float64) (sum float64) {
		for _, r := range runs {
			sum += term(dense(r, 1-math.Exp(-z)))
		}
		return sum
	}
	deviance := func(z float64) float64 {
		return over(z, func(d denseRun) float64 { return d.dof*math.Log(d.squares) + d.logDeterminant })
	}
	z := -math.Log(1 - pooled.Correlation)
	if !(deviance(z) < min(deviance(z-0.025), deviance(z+0.025))) {
		t.Errorf("the restricted likelihood is not greatest at ρ = %g", pooled.Correlation)
	}

	// Smyth (2004): ψ′(ν₀/2) = var(e) − mean ψ′(ν/2), where e = ln(S/2) − ψ(ν/2), and ψ′(x) ≈ 1/(x − ½).
	var e []float64
	for _, r := range runs {
		d := dense(r, pooled.Correlation)
		e = append(e, math.Log(d.squares/2)-mathext.Digamma(d.dof/2))
	}
	chance := over(z, func(d denseRun) float64 { return mathext.Zeta(2, d.dof/2) }) / 30
	priorDof := 2 * (1/(stat.Variance(e, nil)-chance) + 0.5)
	total := over(z, func(d denseRun) float64 { return d.dof })
	near(t, "degrees of freedom of one run", pooled.OwnDof, priorDof+total/30, 1e-8)

	// S/ν over s₀² has an F distribution, so the likelihood in s₀² is this, but for a constant.
	likelihood := func(variance float64) float64 {
		return over(z, func(d denseRun) float64 {
			return priorDof*math.Log(variance) - (priorDof+d.dof)*math.Log(priorDof*variance+d.squares)
		})
	}
	common := pooled.SD * pooled.SD
	if !(likelihood(common) > max(likelihood(0.999*common), likelihood(1.001*common))) {
		t.Errorf("the likelihood is not greatest at an SD of %g", pooled.SD)
	}
	for i, r := range runs {
		d := dense(r, pooled.Correlation)
		near(t, "u", pooled.U[i], math.Sqrt((priorDof*common+d.squares)/(priorDof+d.dof)*d.meanVariance), 1e-9)
	}

	// The delta method: 2/ν = 2/total + (d ln u²/dz)² × var(z), where var(z) = 2 / the deviance's curvature.
	const h = 1e-3
	logVariance := func(z float64) float64 {
		return over(z, func(d denseRun) float64 { return math.Log(d.squares * d.meanVariance) }) / 30
	}
	slope := (logVariance(z+h) - logVariance(z-h)) / (2 * h)
	curvature := (deviance(z+h) - 2*deviance(z) + deviance(z-h)) / (h * h)
	want := 2 / (2/total + slope*slope*2/curvature)
	near(t, "common degrees of freedom", pooled.CommonDof, want, 0.003*want)
}

// A steady rise looks like the slowest noise. Its time constant is held to the run's 11 steps, and the error of z is
// no more than that of a rectangular distribution over the range searched.
func TestPoolHoldsTheCorrelationToTheLengthOfARun(t *testing.T) {
	var ramp Run
	for k := range 12 {
		ramp.T, ramp.X, ramp.W = append(ramp.T, 60*float64(k)), append(ramp.X, float64(k)), append(ramp.W, 1)
	}
	pooled := Pool([]Run{ramp})
	near(t, "correlation", pooled.Correlation, math.Exp(-1.0/11), 0.002)

	z, top := -math.Log(1-pooled.Correlation), -math.Log(1-math.Exp(-1.0/11))
	logVariance := func(z float64) float64 {
		d := dense(ramp, 1-math.Exp(-z))
		return math.Log(d.squares * d.meanVariance)
	}
	slope := (logVariance(z+1e-3) - logVariance(z-1e-3)) / 2e-3
	near(t, "degrees of freedom", pooled.CommonDof, 2/(2.0/11+slope*slope*top*top/12), 0.01)
}

func TestPoolNeedsEightSpareReadingsForACorrelation(t *testing.T) {
	for n, fitted := range map[int]bool{9: false, 10: true} {
		var ramp Run
		for k := range n {
			ramp.T, ramp.X = append(ramp.T, float64(k)), append(ramp.X, float64(k))
		}
		if rho := Pool([]Run{ramp}).Correlation; (rho > 0) != fitted {
			t.Errorf("%d readings give ρ = %g", n, rho)
		}
	}
}
