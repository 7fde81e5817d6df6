package soilingratio

import (
	"math"
	"testing"

	"pvreport/internal/core/uncertainty"
)

// inputs hands out independent uncertain numbers.
type inputs struct{ *uncertainty.Scope }

func newInputs() inputs { return inputs{uncertainty.NewScope("test")} }

func (in inputs) value(x, u float64) uncertainty.Value { return in.Input(x, uncertainty.Source{U: u}) }

func (in inputs) errors(dof float64) Errors { return in.Family(uncertainty.Source{Dof: dof}) }

// sameValue checks that two values agree, and so do their sensitivities to every source.
func sameValue(t *testing.T, what string, got, want uncertainty.Value) {
	t.Helper()
	near(t, what, got.X, want.X, 1e-12)
	near(t, "u of "+what+" less what it should be", got.Sub(want).U(), 0, 1e-12)
}

func TestTemperatureCorrection(t *testing.T) {
	near(t, "factor", TemperatureFactor(-0.004, 45), 1/0.92, 1e-15)
	corrected := func(coefficient, temperature float64) float64 { return 184 / (1 + coefficient*(temperature-25)) }
	toTemperature, toCoefficient := TemperatureSensitivities(184, -0.004, 45)
	near(t, "slope in T", toTemperature, (corrected(-0.004, 45.001)-corrected(-0.004, 44.999))/0.002, 1e-8)
	near(t, "slope in γ", toCoefficient, (corrected(-0.004+1e-7, 45)-corrected(-0.004-1e-7, 45))/2e-7, 1e-4)
}

func TestOutputAtOneSun(t *testing.T) {
	in := newInputs()
	outputs := in.value(480, 3)
	irradiances := in.value(2400, 50)
	sameValue(t, "output", OutputAtOneSun(outputs, irradiances), outputs.Div(irradiances).Scale(1000))
	near(t, "suns", Suns(850), 0.85, 0)
}

func TestInsolation(t *testing.T) {
	var h Insolation
	for _, c := range []struct {
		hour, irradiance, total float64
		isNew                   bool
	}{
		{6, 100, 100, true},  // a lone reading stands for an hour
		{10, 600, 100, true}, // a gap
		{10.5, 800, 350, true},
		{10.5, 999, 350, false},
		{13.5, 400, 350 + 1800, true},
		{16.5 + 1.0/3600, 200, 2150, true},
	} {
		if isNew := h.Add(c.hour*3600, c.irradiance); isNew != c.isNew {
			t.Errorf("the reading at %g h is taken: %t", c.hour, isNew)
		}
		near(t, "insolation", h.Total, c.total, 1e-9)
	}
}

func TestWelford(t *testing.T) {
	var w Welford
	w.Add(2)
	if !math.IsNaN(w.SD()) {
		t.Errorf("one number has the SD %g", w.SD())
	}
	w.Add(4)
	near(t, "SD of two", w.SD(), math.Sqrt2, 1e-12)
	w.Add(9)
	near(t, "mean", w.Mean, 5, 1e-12)
	near(t, "SD", w.SD(), math.Sqrt((9+1+16)/2.0), 1e-12)
}

func TestSideOf(t *testing.T) {
	in := newInputs()
	a := Output{Mean: in.value(190, 2), Noise: in.value(0, 0.5)}
	b := Output{Mean: in.value(72, 1), Noise: in.value(0, 0.3)}
	references := []uncertainty.Value{in.value(200, 3), in.value(80, 2)}
	side := SideOf([]Output{a, b}, references)
	sameValue(t, "mean", side.Mean, a.Mean.Div(references[0]).Add(b.Mean.Div(references[1])).Scale(0.5))
	sameValue(t, "noise", side.Noise, a.Noise.Scale(1.0/200).Add(b.Noise.Scale(1.0/80)).Scale(1/(0.95+0.9)))
	sameValue(t, "an empty side", SideOf(nil, nil).Mean, uncertainty.Exact(1))
}

func TestPairedReadings(t *testing.T) {
	soiled := [][]float64{{90, 110}, {7, 13}} // their courses are 1 ∓ 0.1 and 1 ∓ 0.3
	ratios, common := PairedReadings(soiled, [][]float64{{45, 55}})
	near(t, "first ratio", ratios[0], 0.8/0.9, 1e-12)
	near(t, "second ratio", ratios[1], 1.2/1.1, 1e-12)
	near(t, "common course", common[1], 1.15, 1e-12)
	ratios, common = PairedReadings(soiled, nil)
	near(t, "unpaired course", ratios[1], 1.2, 1e-12)
	if common != nil {
		t.Errorf("with no clean side the common course is %v", common)
	}
}
