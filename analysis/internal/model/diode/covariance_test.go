package diode

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pvreport/analysis/internal/model/ivcurve"
)

// A simulated two-diode sweep, with A = 1.55 V and 5 mA of noise.
var (
	noisyVoltages = []float64{0, 4, 8, 12, 16, 20, 23, 25, 27, 28.5, 30, 31, 32, 33, 34, 35, 36, 36.8, 37.4}
	noisyCurrents = []float64{
		7.985, 7.966, 7.955, 7.942, 7.928, 7.9, 7.867, 7.827, 7.755, 7.636,
		7.381, 7.084, 6.642, 6.006, 5.109, 3.957, 2.585, 1.323, 0.306,
	}
)

func covariance(fit *Fit, p, q int) (sum float64) {
	for j := range unknowns {
		sum += fit.Errors[p][j] * fit.Errors[q][j]
	}
	return sum
}

// The expected figures are from SciPy's least_squares with the covariance s²·(JᵀJ)⁻¹. For one diode it minimised
// the implicit equation over 1 + Rs·g, with the weights iterated. For two it minimised the exact residual in the
// current, by brentq, which the fitter's is to first order.
func TestFitsAgainstSciPy(t *testing.T) {
	var curve ivcurve.Curve
	curve.Load(noisyVoltages, noisyCurrents)
	var one, two Fit
	if !new(Fitter).OneDiode(curve.Points, curve.Sampled(), &one) {
		t.Fatal("the fit of one diode did not converge")
	}
	if !new(Fitter).TwoDiode(curve.Points, curve.Sampled(), 1.55, &two) {
		t.Fatal("the fit of two diodes did not converge")
	}
	for _, c := range []struct {
		fit                *Fit
		got, want, u, toRs vector // the last is each parameter's correlation with Rs
		rmse, pmax         float64
		within             float64
	}{
		{
			fit:  &one,
			got:  vector{one.IL, one.I01, one.A, one.Gsh, one.Rs},
			want: vector{8.0061062, 9.4392530e-09, 1.8294055, 5.0309309e-03, 0.32084745},
			u:    vector{7.4346798e-03, 2.5741206e-09, 2.4103029e-02, 4.0089694e-04, 5.4881803e-03},
			toRs: vector{0.3018877, -0.9506795, -0.949042, 0.4666705, 1},
			rmse: 0.00841220, pmax: 221.61603, within: 1e-4,
		},
		{
			fit:  &two,
			got:  vector{two.IL, two.I01, two.I02, two.Gsh, two.Rs},
			want: vector{7.9952150, 1.9995177e-10, 6.1024122e-06, 3.7394025e-03, 0.34955838},
			u:    vector{4.0737997e-03, 1.2230657e-12, 2.6803635e-07, 2.3689635e-04, 1.7477733e-03},
			toRs: vector{0.2768, 0.7453, -0.8595, 0.4454, 1},
			rmse: 0.00441332, pmax: 221.45684, within: 0.01,
		},
	} {
		uRs := math.Sqrt(covariance(c.fit, series, series))
		for p := range unknowns {
			name := fmt.Sprint("parameter ", p)
			u := math.Sqrt(covariance(c.fit, p, p))
			near(t, name, c.got[p], c.want[p], 3*c.within*c.u[p]/c.want[p])
			near(t, "u of "+name, u, c.u[p], c.within)
			near(t, "correlation of Rs and "+name, covariance(c.fit, p, series)/(u*uRs), c.toRs[p], c.within)
		}
		near(t, "RMSE", c.fit.RMSE, c.rmse, c.within/5)
		near(t, "degrees of freedom", float64(c.fit.Dof), 19-5, 0)
		near(t, "Pmax", c.fit.Summary().Pmax(), c.pmax, 1e-5)
	}
}

// A current that rises with the voltage would need a negative shunt conductance.
func TestAParameterHeldAtZeroIsStillUncertain(t *testing.T) {
	currents := slices.Clone(noisyCurrents)
	for k, v := range noisyVoltages {
		currents[k] += 0.006 * v
	}
	var curve ivcurve.Curve
	curve.Load(noisyVoltages, currents)
	var one, two Fit
	new(Fitter).OneDiode(curve.Points, curve.Sampled(), &one)
	new(Fitter).TwoDiode(curve.Points, curve.Sampled(), 1.55, &two)
	for _, fit := range []*Fit{&one, &two} {
		if fit.Gsh != 0 || !(covariance(fit, shunt, shunt) > 0) {
			t.Errorf("Gsh is %g, with the variance %g", fit.Gsh, covariance(fit, shunt, shunt))
		}
	}
}

func TestAFitNeedsSixPoints(t *testing.T) {
	var curve ivcurve.Curve
	curve.Load(noisyVoltages, noisyCurrents)
	all := curve.Points
	six := []ivcurve.Point{all[0], all[5], all[9], all[12], all[15], all[18]}
	for _, points := range [][]ivcurve.Point{six, six[1:]} {
		one := new(Fitter).OneDiode(points, curve.Sampled(), new(Fit))
		two := new(Fitter).TwoDiode(points, curve.Sampled(), 1.55, new(Fit))
		if want := len(points) == 6; one != want || two != want {
			t.Errorf("with %d points the fits are ok: %t and %t", len(points), one, two)
		}
	}
}

// Thin film and worn modules are far from the fit's start, which is for silicon.
func TestOneDiodeConvergesFromAfar(t *testing.T) {
	for _, vocOverA := range []float64{3, 5, 8, 30, 45} {
		for _, rs := range []float64{0.05, 0.5, 2} {
			m := Model{IL: 8, A: 40 / vocOverA, I01: 8 / math.Expm1(vocOverA), Gsh: 0.01, Rs: rs}
			var v, i []float64
			for vd := 8 * rs; vd < 40; vd += 0.25 {
				current := m.IL - m.I01*math.Expm1(vd/m.A) - m.Gsh*vd
				v = append(v, vd-current*rs)
				i = append(i, current)
			}
			var curve ivcurve.Curve
			var fit Fit
			curve.Load(v, i)
			if !new(Fitter).OneDiode(curve.Points, curve.Sampled(), &fit) {
				t.Errorf("%+v did not converge", m)
				continue
			}
			near(t, "A", fit.A, m.A, 1e-5)
			near(t, "Rs", fit.Rs, m.Rs, 1e-5)
		}
	}
}
