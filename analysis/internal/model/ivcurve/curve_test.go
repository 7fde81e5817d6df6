package ivcurve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"pvreport/internal/studytest/property"
)

var limits = Limits{Noise: 0.03, Step: 0.03, Extrapolation: 0.2}

// ideal is a diode with an Isc of 8 A and a Voc of 40 V. Its maximum, from Lambert's W, is at idealVmp.
func ideal(v float64) float64 { return 8 * (1 - math.Expm1(v/2)/math.Expm1(20)) }

const idealVmp = 34.207748

func load(current func(v float64) float64, from, to float64, n int) *Curve {
	v, i := make([]float64, n), make([]float64, n)
	for k := range v {
		v[k] = from + (to-from)*float64(k)/float64(n-1)
		i[k] = current(v[k])
	}
	var c Curve
	c.Load(v, i)
	return &c
}

func TestFlags(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	noisy := func(size, noise float64) func(float64) float64 {
		return func(v float64) float64 { return size*ideal(v) + noise*random.NormFloat64() }
	}
	shaded := func(v float64) float64 { return max(ideal(1.5*v), 0.8*ideal(v)) }
	for _, c := range []struct {
		name  string
		curve *Curve
		want  Flag
	}{
		{"clean", load(ideal, 0, 40, 20), Good},
		{"slightly noisy", load(noisy(1, 0.05), 0, 40, 200), Good},
		{"past both axes", load(ideal, -5, 42, 50), Good},
		{"zero past Voc", load(func(v float64) float64 { return max(ideal(v), 0) }, 0, 60, 50), Good},
		{"an offset past Voc", load(func(v float64) float64 { return max(ideal(v), 0.03) }, 0, 60, 50), Good},
		{"three points", load(ideal, 0, 40, 3), TooFewPoints},
		{"no points", load(ideal, 0, 40, 0), TooFewPoints},
		{"night", load(noisy(0, 0.01), -0.02, 0.02, 20), Dark},
		{"no current", load(noisy(0, 0), 0, 40, 20), Dark},
		{"noisy", load(noisy(1, 0.6), 0, 40, 200), Noisy},
		{"stops at the knee", load(ideal, 0, 36, 50), Truncated},
		{"starts late", load(ideal, 15, 40, 50), Truncated},
		{"shaded", load(shaded, 0, 40, 100), Stepped},
		{"shaded and coarse", load(shaded, 0, 40, 20), Stepped},
	} {
		if got := c.curve.Inspect(limits); got != c.want {
			t.Errorf("%s: flag %d, want %d", c.name, got, c.want)
		}
	}
}

func TestPaddingIsIgnored(t *testing.T) {
	var c Curve
	c.Load([]float64{0, 10, 20, 30, 35, 40, 0, 0}, []float64{8, 8, 7.9, 7.5, 6, 0, 0, 0})
	if flag := c.Inspect(limits); flag != Good || c.Sampled() != (Summary{8, 40, 7.5, 30}) {
		t.Errorf("flag %d, %+v", flag, c.Sampled())
	}
}

func TestNoiseOnASlopeIsSeldomTakenForAStep(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	stepped := 0
	sloping := func(v float64) float64 { return ideal(v)*(1-v/80) + 0.12*random.NormFloat64() }
	for range 500 {
		if load(sloping, 0, 40, 20).Inspect(limits) == Stepped {
			stepped++
		}
	}
	near(t, "sweeps taken for stepped", float64(stepped), 0, 10)
}

func TestExtraction(t *testing.T) {
	pmax := idealVmp * ideal(idealVmp)
	c := load(ideal, 3, 39.8, 40)
	if isc, voc := c.Extrapolated(); !isc || !voc {
		t.Error("both ends should count as extrapolated")
	}
	s := c.Sampled()
	near(t, "Isc", s.Isc, 8, 1e-4)
	near(t, "Voc", s.Voc, 40, 0.1)
	peak := c.Spline().MaximumPower()
	near(t, "Vmp of the spline", peak.V, idealVmp, 0.02)
	near(t, "Pmax of the spline", peak.V*peak.I, pmax, 1e-4*pmax)
	s, _, _ = c.ASTME1036()
	near(t, "Pmax by ASTM", s.Pmax(), pmax, 0.002*pmax)
}

func TestCurveToSTC(t *testing.T) {
	// With no series resistance, the curve at 800 W/m² and 45 °C is the one at STC,
	// moved 1.6 A down and 2.4 V to the left.
	c := load(func(v float64) float64 { return ideal(v+2.4) - 1.6 }, 0, 37.2, 100)
	s, ok := IEC60891{Beta: -0.12}.CurveToSTC(c, new(Curve), 6.4, 800, 45)
	if !ok {
		t.Fatal("no result")
	}
	near(t, "Isc", s.Isc, 8, 1e-4)
	near(t, "Pmax", s.Pmax(), idealVmp*ideal(idealVmp), 0.0003*s.Pmax())
	near(t, "Voc", s.Voc, 40, 0.15)
}

func TestOrderAndSignDoNotMatter(t *testing.T) {
	want := load(ideal, 0, 40, 150)
	property.Check(t, func(r *rapid.T) {
		sign := rapid.SampledFrom([]float64{1, -1}).Draw(r, "sign")
		var v, i []float64
		for _, p := range rapid.Permutation(want.Points).Draw(r, "points") {
			v = append(v, p.V)
			i = append(i, sign*p.I)
		}
		var c Curve
		c.Load(v, i)
		if !slices.Equal(c.Points, want.Points) {
			r.Fatalf("got %v", c.Points)
		}
	})
}

// FuzzCurve takes pairs of bytes as points. No sweep may cause a panic, and one that passes has a finite result.
func FuzzCurve(f *testing.F) {
	f.Add([]byte{0, 100, 20, 99, 40, 98, 60, 95, 80, 80, 90, 40, 95, 0})
	f.Add([]byte{1, 9, 1, 9, 1, 9, 2, 8, 2, 8, 2, 0})
	f.Fuzz(func(t *testing.T, data []byte) {
		var v, i []float64
		for ; len(data) > 1; data = data[2:] {
			v = append(v, float64(int8(data[0])))
			i = append(i, float64(int8(data[1])))
		}
		var c Curve
		c.Load(v, i)
		if c.Inspect(Limits{Noise: 1, Step: 1, Extrapolation: 1}) != Good {
			return
		}
		c.ASTME1036()
		IEC60891{Beta: -0.1, Rs: 0.3}.CurveToSTC(&c, new(Curve), 100, 800, 40)
		s := c.Sampled()
		peak := c.Spline().MaximumPower()
		if math.IsNaN(0 * (s.Isc + s.Voc + s.Pmax() + peak.V*peak.I)) {
			t.Errorf("%+v, %+v", s, peak)
		}
	})
}
