package diode

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
)

// Fit is a model fitted to a sweep.
type Fit struct {
	Model
	RMSE float64 // of the current, A
	Dof  int     // points less parameters
	// Errors[p][j] is what the j-th of five independent errors contributes to parameter p, so that Errors·Errorsᵀ
	// is their covariance. The parameters are IL, I01, I02 (A for one diode), Gsh and Rs; Errors[p][j] is zero for j < p.
	Errors [unknowns][unknowns]float64
}

// Fitter fits models to sweeps by least squares in the current. It reuses its memory from sweep to sweep,
// but no result depends on an earlier one. Each goroutine needs its own.
//
// For given Rs and A the model is linear in its other parameters. Each Gauss-Newton step therefore solves for those
// outright, along with the changes in Rs and A, and keeps every parameter from going negative.
type Fitter struct {
	rows [][unknowns + 1]float64 // weighted: the model's slope in each unknown, then what they should add up to
	normal
	factors
}

// state is a model on its way to the fit.
type state struct {
	x     vector  // its light, diode and shunt terms
	rs, b float64 // b = 1/A
	top   float64 // the voltage at which the diode currents are taken
}

// TwoDiode fits the two-diode model with ideality factors 1 and 2. It starts from the sweep's sampled summary
// and needs Ns·k·T/q. It is not ok for fewer than six points, or if the steps do not settle.
func (f *Fitter) TwoDiode(points []ivcurve.Point, start ivcurve.Summary, thermalVoltage float64, fit *Fit) (ok bool) {
	s := state{x: vector{first: 0.8 * start.Isc, second: 0.2 * start.Isc}, b: 1 / thermalVoltage, top: start.Voc}
	s.rs = seriesResistance(start, 1.25*thermalVoltage)
	var zero held
	for step := 0; step < 40 && len(points) > unknowns; step++ {
		f.twoDiodeRows(points, &s)
		f.accumulate()
		s.x, zero = f.nonNegative(1<<first|1<<second|1<<shunt|1<<series, zero, &f.factors)
		// The shift of the exponents measures the step; the next would be of the order of its square.
		shift := math.Abs(s.x[series]-s.rs) * start.Isc * s.b
		if shift < 0.01 && step > 0 {
			f.finish(&s, zero, true, fit)
			return fit.I01+fit.I02 > 0
		}
		s.rs += (s.x[series] - s.rs) * damping(step, shift)
	}
	return false
}

// OneDiode fits the one-diode model, its ideality factor included. It is not ok where TwoDiode would not be.
func (f *Fitter) OneDiode(points []ivcurve.Point, start ivcurve.Summary, fit *Fit) (ok bool) {
	s := state{x: vector{first: start.Isc}, b: 18 / start.Voc, top: start.Voc}
	s.rs = seriesResistance(start, 1/s.b)
	var zero held
	for step := 0; step < 100 && len(points) > unknowns; step++ {
		f.oneDiodeRows(points, &s)
		f.accumulate()
		s.x, zero = f.nonNegative(1<<shunt|1<<series, zero, &f.factors)
		if !(s.x[first] > 0) {
			s.x[first] = start.Isc
			s.b /= 2
			s.rs /= 2 // a softer knee than the start allowed for
			continue
		}
		change := s.x[second] / s.x[first]
		shift := math.Abs(s.x[series]-s.rs)*start.Isc*s.b + 3*math.Abs(change)/s.b
		share := damping(step, shift)
		s.b += share * change
		if shift < 1e-5 && step > 0 {
			f.finish(&s, zero, false, fit)
			return fit.I01 > 0
		}
		s.rs += share * (s.x[series] - s.rs)
	}
	return false
}

// damping returns the share of a step to take: no more than shifts an exponent by one,
// and half once the fit has had time to settle and may be swinging.
func damping(step int, shift float64) float64 {
	if step >= 8 {
		return 0.5 / max(shift, 1)
	}
	return 1 / max(shift, 1)
}

// seriesResistance returns the Rs that puts the curve of one diode, with no shunt, through the point of highest power.
func seriesResistance(s ivcurve.Summary, a float64) float64 {
	return max(0, (s.Voc+a*math.Log(max(1-s.Imp/s.Isc, 0.01))-s.Vmp)/s.Imp)
}

// twoDiodeRows linearises the model at each point. The weight 1/(1 + Rs·g), where g is the junction's conductance,
// turns the misfit of the implicit equation into that of the current.
func (f *Fitter) twoDiodeRows(points []ivcurve.Point, s *state) {
	rows := f.resize(len(points))
	half := s.b / 2
	rs := s.rs
	g1 := s.x[first] * s.b
	g2 := s.x[second] * half
	g0 := s.x[shunt]
	for k, p := range points {
		rows[k][second] = exp((p.V + p.I*rs - s.top) * half)
	}
	for k, p := range points {
		row := &rows[k]
		e := row[second]
		g := (g1*e+g2)*e + g0
		w := 1 / (1 + rs*g)
		row[light] = w
		row[first] = -w * e * e
		row[second] = -w * e
		row[shunt] = -w * (p.V + p.I*rs)
		row[series] = -w * p.I * g
		row[unknowns] = w * p.I * (1 - g*rs)
	}
}

func (f *Fitter) oneDiodeRows(points []ivcurve.Point, s *state) {
	rows := f.resize(len(points))
	for k, p := range points {
		vd := p.V + p.I*s.rs
		e := exp((vd - s.top) * s.b)
		g := s.x[first]*s.b*e + s.x[shunt]
		w := 1 / (1 + s.rs*g)
		rows[k] = [unknowns + 1]float64{w, -w * e, -w * e * (vd - s.top), -w * vd, -w * p.I * g, w * p.I * (1 - g*s.rs)}
	}
}

func (f *Fitter) resize(n int) [][unknowns + 1]float64 {
	f.rows = slices.Grow(f.rows[:0], n)[:n]
	return f.rows
}

// accumulate forms the normal equations, in passes whose sums fit in registers.
func (f *Fitter) accumulate() {
	var a00, a10, a11, a20, a21, a22, b0, b1, b2 float64
	for k := range f.rows {
		r := &f.rows[k]
		a00 += r[0] * r[0]
		a10 += r[1] * r[0]
		a11 += r[1] * r[1]
		a20 += r[2] * r[0]
		a21 += r[2] * r[1]
		a22 += r[2] * r[2]
		b0 += r[5] * r[0]
		b1 += r[5] * r[1]
		b2 += r[5] * r[2]
	}
	var a30, a31, a32, a33, a40, a41, a42, a43, a44, b3, b4 float64
	for k := range f.rows {
		r := &f.rows[k]
		a30 += r[3] * r[0]
		a31 += r[3] * r[1]
		a32 += r[3] * r[2]
		a33 += r[3] * r[3]
		b3 += r[3] * r[5]
		a40 += r[4] * r[0]
		a41 += r[4] * r[1]
		a42 += r[4] * r[2]
		a43 += r[4] * r[3]
		a44 += r[4] * r[4]
		b4 += r[4] * r[5]
	}
	f.a = [unknowns]vector{{a00}, {a10, a11}, {a20, a21, a22}, {a30, a31, a32, a33}, {a40, a41, a42, a43, a44}}
	f.b = vector{b0, b1, b2, b3, b4}
}

// finish turns the last step into the model, with its residual and covariance.
// The covariance ignores the bounds, so a parameter that rests on one is still uncertain.
func (f *Fitter) finish(s *state, zero held, twoDiodes bool, fit *Fit) {
	x, squares := &s.x, 0.0
	for k := range f.rows {
		r := &f.rows[k]
		residual := r[5] - r[0]*x[0] - r[1]*x[1] - r[2]*x[2] - r[3]*x[3] - r[4]*x[4]
		squares += residual * residual
	}
	if zero != 0 {
		f.factor(0, &f.factors)
	}
	fit.Dof = len(f.rows) - unknowns
	fit.RMSE = math.Sqrt(squares / float64(len(f.rows)))
	spread := f.spread(squares / float64(fit.Dof))
	down := exp(-s.top * s.b / 2)
	fit.Model = Model{I01: x[first] * down * down, A: 1 / s.b, Rs: x[series], Gsh: x[shunt]}
	if twoDiodes {
		fit.I02 = x[second] * down
	}
	fit.IL = x[light] - fit.I01 - fit.I02
	for j := range unknowns {
		i01 := spread[first][j] * down * down
		third := spread[second][j] * down
		if !twoDiodes {
			db := spread[second][j] / x[first]
			i01 -= fit.I01 * s.top * db
			third = -db / (s.b * s.b)
		}
		fit.Errors[0][j] = spread[light][j]
		fit.Errors[1][j] = i01
		fit.Errors[2][j] = third
		fit.Errors[3][j] = spread[shunt][j]
		fit.Errors[4][j] = spread[series][j]
	}
}
