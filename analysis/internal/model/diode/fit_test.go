package diode

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"pvreport/analysis/internal/model/ivcurve"
)

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s = %.10g, want %.10g within %g of it", what, got, want, share)
	}
}

// simulated is a noisy sweep of a 60-cell module, with its truth.
type simulated struct {
	v, i  []float64
	truth Model
	pmax  float64 // by exhaustive search
}

// simulate draws 20-point sweeps from 200 to 1100 W/m² with the noise of a field logger, 5 mA and 10 mV.
// It walks along the diode voltage, where the model is explicit, so it shares no solver with the code under test.
func simulate(count int) []simulated {
	random := rand.New(rand.NewPCG(7, 8))
	sweeps := make([]simulated, count)
	for n := range sweeps {
		a := ThermalVoltage(60, 15+45*random.Float64())
		sun := 0.2 + 0.9*random.Float64()
		voc := 37.5 - 25*(a-1.54)
		m := Model{
			IL: 8.86 * sun, I01: 8 * math.Exp(-voc/a), I02: 0.86 * math.Exp(-voc/2/a), A: a,
			Rs: 0.2 + 0.3*random.Float64(), Gsh: 1 / 400.0,
		}
		s := simulated{truth: m}
		var curve []ivcurve.Point
		for vd := 0.0; len(curve) == 0 || curve[len(curve)-1].I > 0; vd += 0.02 {
			i := m.IL - m.I01*math.Expm1(vd/a) - m.I02*math.Expm1(vd/2/a) - m.Gsh*vd
			curve = append(curve, ivcurve.Point{V: vd - i*m.Rs, I: i})
			s.pmax = max(s.pmax, (vd-i*m.Rs)*i)
		}
		at := 0
		for k := range 20 {
			v := curve[len(curve)-1].V * (float64(k) + 0.6*random.Float64()) / 19
			for at < len(curve)-1 && curve[at].V < v {
				at++
			}
			s.v = append(s.v, curve[at].V+0.01*random.NormFloat64())
			s.i = append(s.i, curve[at].I+0.005*random.NormFloat64())
		}
		sweeps[n] = s
	}
	return sweeps
}

func TestTwoDiodeOnNoisySweeps(t *testing.T) {
	var curve ivcurve.Curve
	var fitter Fitter
	var fit Fit
	var squares, scaled float64
	sweeps := simulate(1000)
	for n, s := range sweeps {
		curve.Load(s.v, s.i)
		if !fitter.TwoDiode(curve.Points, curve.Sampled(), s.truth.A, &fit) {
			t.Fatalf("sweep %d did not converge", n)
		}
		squares += math.Pow(fit.Summary().Pmax()/s.pmax-1, 2)
		scaled += math.Pow((fit.Gsh-s.truth.Gsh)/math.Hypot(fit.Errors[shunt][shunt], fit.Errors[shunt][series]), 2)
		if min(fit.I01, fit.I02, fit.Rs, fit.Gsh) < 0 {
			t.Errorf("sweep %d has a negative parameter: %+v", n, fit.Model)
		}
	}
	rms := math.Sqrt(squares / float64(len(sweeps)))
	t.Logf("Pmax is off by %.3f %% rms", 100*rms)
	if rms > 0.001 {
		t.Error("want at most 0.1 %")
	}
	near(t, "error of Gsh over its standard uncertainty", math.Sqrt(scaled/float64(len(sweeps))), 1, 0.25)
}

func TestFitDoesNotDependOnEarlierSweeps(t *testing.T) {
	var curve ivcurve.Curve
	var used Fitter
	for n, s := range simulate(50) {
		var again, fresh Fit
		curve.Load(s.v, s.i)
		used.TwoDiode(curve.Points, curve.Sampled(), s.truth.A, &again)
		new(Fitter).TwoDiode(curve.Points, curve.Sampled(), s.truth.A, &fresh)
		if again != fresh {
			t.Fatalf("sweep %d: %+v, then %+v", n, fresh, again)
		}
	}
}

func TestTwoDiodeRecoversExactCurve(t *testing.T) {
	m := Model{IL: 8, I01: 2e-10, I02: 3e-6, A: 1.55, Rs: 0.35, Gsh: 0.003}
	var points []ivcurve.Point
	for vd := 3.0; vd < 37.7; vd += 0.5 {
		i := m.IL - m.I01*math.Expm1(vd/m.A) - m.I02*math.Expm1(vd/2/m.A) - m.Gsh*vd
		points = append(points, ivcurve.Point{V: vd - i*m.Rs, I: i})
	}
	var fit Fit
	if !new(Fitter).TwoDiode(points, ivcurve.Summary{Isc: 8, Voc: 37.7, Imp: 7.4, Vmp: 30}, m.A, &fit) {
		t.Fatal("the fit did not converge")
	}
	near(t, "IL", fit.IL, m.IL, 1e-5)
	near(t, "I01", fit.I01, m.I01, 1e-3)
	near(t, "I02", fit.I02, m.I02, 1e-3)
	near(t, "Rs", fit.Rs, m.Rs, 1e-3)
	near(t, "Gsh", fit.Gsh, m.Gsh, 1e-3)
}

// The curves are pvlib's, solved to 40 digits.
func TestOneDiodeRecoversPreciseCurves(t *testing.T) {
	base := filepath.Join("..", "..", "..", "..", "..", "shared", "data", "iv", "simulated-precise-iv-curves-1")
	text, err := os.ReadFile(base + ".json")
	if err != nil {
		t.Skip("../shared/data is absent")
	}
	var file struct {
		Curves []struct {
			Voltages, Currents []json.Number
			Pmax               json.Number `json:"p_mp"`
			Voc                json.Number `json:"v_oc"`
			Isc                json.Number `json:"i_sc"`
		} `json:"IV Curves"`
	}
	table, err := os.Open(base + "-parameters.csv")
	if err != nil {
		t.Fatal(err)
	}
	defer table.Close()
	truths, err := csv.NewReader(table).ReadAll()
	if err != nil || json.Unmarshal(text, &file) != nil || len(file.Curves) != len(truths)-1 {
		t.Fatal("the curves cannot be read", err)
	}
	number := func(s json.Number) float64 { x, _ := strconv.ParseFloat(string(s), 64); return x }
	for n, c := range file.Curves {
		var v, i []float64
		for k := range c.Voltages {
			v = append(v, number(c.Voltages[k]))
			i = append(i, number(c.Currents[k]))
		}
		var curve ivcurve.Curve
		var fit Fit
		curve.Load(v, i)
		if !new(Fitter).OneDiode(curve.Points, curve.Sampled(), &fit) {
			t.Fatalf("curve %d did not converge", n+1)
		}
		for k, got := range []float64{fit.IL, fit.I01, fit.Rs, 1 / fit.Gsh, fit.A / ThermalVoltage(72, 25)} {
			near(t, truths[0][k+1]+" of curve "+truths[n+1][0], got, number(json.Number(truths[n+1][k+1])), 1e-6)
		}
		s := fit.Summary()
		near(t, "Pmax", s.Pmax(), number(c.Pmax), 1e-9)
		near(t, "Voc", s.Voc, number(c.Voc), 1e-9)
		near(t, "Isc", s.Isc, number(c.Isc), 1e-9)
		near(t, "current at 90 % of Voc", fit.Current(v[89]), i[89], 1e-8)
	}
}

func TestExp(t *testing.T) {
	for x := -690.0; x < 690; x += 0.0371 {
		near(t, "exp", exp(x), math.Exp(x), 3e-13)
	}
}

// BenchmarkTwoDiode times all that a sweep costs: sorting, inspection, the fit and its characteristic points.
func BenchmarkTwoDiode(b *testing.B) {
	var curve ivcurve.Curve
	var fitter Fitter
	var fit Fit
	sweeps := simulate(2000)
	n := 0
	b.ReportAllocs()
	for ; b.Loop(); n++ {
		s := &sweeps[n%len(sweeps)]
		curve.Load(s.v, s.i)
		if curve.Inspect(ivcurve.Limits{Noise: 0.03, Step: 0.03, Extrapolation: 0.2}) != ivcurve.Good ||
			!fitter.TwoDiode(curve.Points, curve.Sampled(), s.truth.A, &fit) || !(fit.Summary().Pmax() > 0) {
			b.Fatal("a sweep failed")
		}
	}
	b.ReportMetric(float64(n)/b.Elapsed().Seconds(), "sweeps/s")
}
