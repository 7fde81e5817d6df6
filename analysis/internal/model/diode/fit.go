package diode

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
)

// Fit is a model fitted to a sweep.
type Fit struct {
	Model
	RMSE float64 // √(Σ residual² / points), A
	Dof  int     // points less parameters
	// Errors[p][j] is what the j-th of five independent errors contributes to parameter p, so that Errors·Errorsᵀ
	// is their covariance. The parameters are IL, I01, I02 (A for one diode), Gsh and Rs.
	// The matrix is upper triangular.
	Errors [unknowns][unknowns]float64
}

// Fitter fits models to sweeps by least squares in the current, with the Gauss-Newton method. It reuses its memory
// from sweep to sweep, but no result depends on an earlier one. Each goroutine needs its own.
//
// The model is the implicit equation F(V, I) = 0 of Model, which is linear in all but Rs and A. Each step
//
//  1. linearises F in Rs and A at every measured point, which gives one linear equation for each point;
//  2. divides each equation by −∂F/∂I = 1 + Rs·g, where g is the conductance of the diodes and the shunt,
//     so that its residual is one in the current;
//  3. solves the normal equations for the new parameters themselves, keeping them from going negative.
type Fitter struct {
	equations []equation // one for each point
	normal    normalEquations
	factors   ldl // of the normal equations, as last solved
}

// equation is one weighted row of J·x ≈ y: the coefficient of each unknown, then y at the index rightSide.
type equation [unknowns + 1]float64

const rightSide = unknowns

// iterate is the model between two steps.
type iterate struct {
	x        vector  // the last step's solution
	rs       float64 // the series resistance at which to linearise, Ω; it lags x[series] after a damped step
	inverseA float64 // 1/A, in 1/V
	voc      float64 // the voltage at which the diode currents of x are taken, V
}

// seriesShift returns by how much the last step's change in Rs would move the exponent Vd/A at a current.
// It measures the size of the step; the next is of the order of its square.
func (s *iterate) seriesShift(current float64) float64 {
	return math.Abs(s.x[series]-s.rs) * current * s.inverseA
}

// TwoDiode fits the two-diode model with ideality factors 1 and 2. It starts from the sweep's sampled summary
// and needs Ns·k·T/q. It is not ok for fewer than six points, or if the steps do not converge.
func (f *Fitter) TwoDiode(points []ivcurve.Point, start ivcurve.Summary, thermalVoltage float64, fit *Fit) (ok bool) {
	const (
		bounded   = 1<<first | 1<<second | 1<<shunt | 1<<series
		mostSteps = 40
		converged = 0.01 // the shift of the exponent
	)
	if len(points) <= unknowns {
		return false
	}
	s := iterate{
		x:        vector{first: 0.8 * start.Isc, second: 0.2 * start.Isc},
		rs:       startingResistance(start, 1.25*thermalVoltage),
		inverseA: 1 / thermalVoltage,
		voc:      start.Voc,
	}
	var held unknownSet
	for step := range mostSteps {
		f.lineariseTwoDiode(points, &s)
		f.formNormalEquations()
		s.x, held = f.normal.solveNonNegative(bounded, held, &f.factors)
		shift := s.seriesShift(start.Isc)
		if shift < converged && step > 0 {
			f.finish(&s, held, true, fit)
			return fit.I01+fit.I02 > 0
		}
		s.rs += (s.x[series] - s.rs) * damping(step, shift)
	}
	return false
}

// OneDiode fits the one-diode model, its ideality factor included. It is not ok where TwoDiode would not be.
func (f *Fitter) OneDiode(points []ivcurve.Point, start ivcurve.Summary, fit *Fit) (ok bool) {
	const (
		bounded   = 1<<shunt | 1<<series
		mostSteps = 100
		converged = 1e-5 // the shift of the exponent
		vocOverA  = 18   // typical of silicon, as a start
	)
	if len(points) <= unknowns {
		return false
	}
	s := iterate{x: vector{first: start.Isc}, inverseA: vocOverA / start.Voc, voc: start.Voc}
	s.rs = startingResistance(start, 1/s.inverseA)
	var held unknownSet
	for step := range mostSteps {
		f.lineariseOneDiode(points, &s)
		f.formNormalEquations()
		s.x, held = f.normal.solveNonNegative(bounded, held, &f.factors)
		if !(s.x[first] > 0) {
			// The knee is softer than the start allowed for, so the fit starts again from twice the A.
			s.x[first] = start.Isc
			s.inverseA /= 2
			s.rs /= 2
			continue
		}
		// The change in 1/A shifts the exponent too. It is taken at the knee, about 3·A below Voc.
		change := s.x[second] / s.x[first]
		shift := s.seriesShift(start.Isc) + 3*math.Abs(change)/s.inverseA
		share := damping(step, shift)
		s.inverseA += share * change
		if shift < converged && step > 0 {
			f.finish(&s, held, false, fit)
			return fit.I01 > 0
		}
		s.rs += share * (s.x[series] - s.rs)
	}
	return false
}

// damping returns the share of a step to take, so that no exponent shifts by more than one.
// A fit that has not converged in eight steps may be oscillating, and takes half of that.
func damping(step int, shift float64) float64 {
	if step >= 8 {
		return 0.5 / max(shift, 1)
	}
	return 1 / max(shift, 1)
}

// startingResistance returns the Rs that puts the curve of one diode, with no shunt, through the maximum power point:
//
//	Rs = (Voc + A·ln(1 − Imp/Isc) − Vmp) / Imp
func startingResistance(s ivcurve.Summary, a float64) float64 {
	diodeShare := max(1-s.Imp/s.Isc, 0.01)
	return max(0, (s.Voc+a*math.Log(diodeShare)-s.Vmp)/s.Imp)
}

// lineariseTwoDiode writes each point's equation. With e = exp((Vd − Voc) / 2A), and before it is weighted, that is
//
//	x[light] − e²·x[first] − e·x[second] − Vd·x[shunt] − I·g·x[series] = I·(1 − g·Rs).
func (f *Fitter) lineariseTwoDiode(points []ivcurve.Point, s *iterate) {
	equations := f.resize(len(points))
	half := s.inverseA / 2
	rs := s.rs
	// These are the conductances at Voc of the first diode, the second and the shunt.
	g1 := s.x[first] * s.inverseA
	g2 := s.x[second] * half
	gsh := s.x[shunt]
	// The exponentials have a loop of their own, in which the processor can overlap them.
	for k, p := range points {
		equations[k][second] = exp((p.V + p.I*rs - s.voc) * half)
	}
	for k, p := range points {
		row := &equations[k]
		e := row[second]
		g := (g1*e+g2)*e + gsh
		w := 1 / (1 + rs*g)
		row[light] = w
		row[first] = -w * e * e
		row[second] = -w * e
		row[shunt] = -w * (p.V + p.I*rs)
		row[series] = -w * p.I * g
		row[rightSide] = w * p.I * (1 - g*rs)
	}
}

// lineariseOneDiode writes each point's equation. With e = exp((Vd − Voc) / A), and before it is weighted, that is
//
//	x[light] − e·x[first] − e·(Vd − Voc)·x[second] − Vd·x[shunt] − I·g·x[series] = I·(1 − g·Rs).
func (f *Fitter) lineariseOneDiode(points []ivcurve.Point, s *iterate) {
	equations := f.resize(len(points))
	for k, p := range points {
		vd := p.V + p.I*s.rs
		e := exp((vd - s.voc) * s.inverseA)
		g := s.x[first]*s.inverseA*e + s.x[shunt]
		w := 1 / (1 + s.rs*g)
		equations[k] = equation{
			light:     w,
			first:     -w * e,
			second:    -w * e * (vd - s.voc),
			shunt:     -w * vd,
			series:    -w * p.I * g,
			rightSide: w * p.I * (1 - g*s.rs),
		}
	}
}

func (f *Fitter) resize(n int) []equation {
	f.equations = slices.Grow(f.equations[:0], n)[:n]
	return f.equations
}

// formNormalEquations sums a = JᵀJ and b = Jᵀy, where aij is row i and column j of a.
// It takes two passes, so that the sums of each fit in the processor's registers.
func (f *Fitter) formNormalEquations() {
	var a00, a10, a11, a20, a21, a22, b0, b1, b2 float64
	for k := range f.equations {
		r := &f.equations[k]
		a00 += r[0] * r[0]
		a10 += r[1] * r[0]
		a11 += r[1] * r[1]
		a20 += r[2] * r[0]
		a21 += r[2] * r[1]
		a22 += r[2] * r[2]
		b0 += r[rightSide] * r[0]
		b1 += r[rightSide] * r[1]
		b2 += r[rightSide] * r[2]
	}
	var a30, a31, a32, a33, a40, a41, a42, a43, a44, b3, b4 float64
	for k := range f.equations {
		r := &f.equations[k]
		a30 += r[3] * r[0]
		a31 += r[3] * r[1]
		a32 += r[3] * r[2]
		a33 += r[3] * r[3]
		b3 += r[3] * r[rightSide]
		a40 += r[4] * r[0]
		a41 += r[4] * r[1]
		a42 += r[4] * r[2]
		a43 += r[4] * r[3]
		a44 += r[4] * r[4]
		b4 += r[4] * r[rightSide]
	}
	f.normal.a = matrix{{a00}, {a10, a11}, {a20, a21, a22}, {a30, a31, a32, a33}, {a40, a41, a42, a43, a44}}
	f.normal.b = vector{b0, b1, b2, b3, b4}
}

// sumOfSquares returns |y − J·x|².
func (f *Fitter) sumOfSquares(x *vector) float64 {
	sum := 0.0
	for k := range f.equations {
		r := &f.equations[k]
		residual := r[rightSide] - r[0]*x[0] - r[1]*x[1] - r[2]*x[2] - r[3]*x[3] - r[4]*x[4]
		sum += residual * residual
	}
	return sum
}

// finish turns the last step into the model, with its RMSE and the covariance s²·(JᵀJ)⁻¹, where s² is the sum of
// squares over the degrees of freedom. That ignores the bounds, so a parameter that is held at zero is still uncertain.
func (f *Fitter) finish(s *iterate, held unknownSet, twoDiodes bool, fit *Fit) {
	x := &s.x
	squares := f.sumOfSquares(x)
	fit.Dof = len(f.equations) - unknowns
	fit.RMSE = math.Sqrt(squares / float64(len(f.equations)))

	// A saturation current is the diode's current at Voc times exp(−Voc/A), or for the second diode exp(−Voc/2A).
	decay := exp(-s.voc * s.inverseA / 2)
	fit.Model = Model{I01: x[first] * decay * decay, A: 1 / s.inverseA, Rs: x[series], Gsh: x[shunt]}
	if twoDiodes {
		fit.I02 = x[second] * decay
	}
	fit.IL = x[light] - fit.I01 - fit.I02

	// The errors of the unknowns are carried over to the parameters, to first order.
	if held != 0 {
		f.normal.factorise(0, &f.factors)
	}
	root := f.factors.covarianceRoot(squares / float64(fit.Dof))
	for j := range unknowns {
		fit.Errors[light][j] = root[light][j]
		fit.Errors[first][j] = root[first][j] * decay * decay
		if twoDiodes {
			fit.Errors[second][j] = root[second][j] * decay
		} else {
			ofInverseA := root[second][j] / x[first]
			fit.Errors[first][j] -= fit.I01 * s.voc * ofInverseA
			fit.Errors[second][j] = -ofInverseA / (s.inverseA * s.inverseA)
		}
		fit.Errors[shunt][j] = root[shunt][j]
		fit.Errors[series][j] = root[series][j]
	}
}
