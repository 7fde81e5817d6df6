package soilingratio

import (
	"math"
	"slices"
	"testing"

	"pvreport/internal/core/uncertainty"
)

// dayOf returns a day with exact sides, whose ratio is read twice, at 1 ± scatter, or once if scatter is 0.
// The mean of two such readings has the standard uncertainty scatter.
func dayOf(number, soiled, clean, scatter float64) Day {
	d := Day{Number: number, Soiled: Side{Mean: uncertainty.Exact(soiled)}, Clean: Side{Mean: uncertainty.Exact(clean)}}
	d.Readings = uncertainty.Run{T: []float64{0}, X: []float64{1}}
	if scatter > 0 {
		d.Readings = uncertainty.Run{T: []float64{0, 600}, X: []float64{1 - scatter, 1 + scatter}}
		d.Common = []float64{0.97, 1.03}
	}
	return d
}

func TestPointsAllowForTheCleanSidesDust(t *testing.T) {
	d := dayOf(12, 1.8, 2, 0.01)
	d.CleanAge = 5
	known := Fit([]Day{d}, Assumptions{CleanRate: 0.004}).Points[0]
	near(t, "ratio at a known rate", known.Ratio, 0.9*0.98, 1e-12)
	near(t, "its day", known.Day, 12, 0)
	near(t, "its variance", known.Variance, 0.009*0.009, 1e-12)
	same := Fit([]Day{d}, Assumptions{SameRate: true}).Points[0]
	near(t, "ratio at the same rate", same.Ratio, 0.9, 1e-12)
	near(t, "its day", same.Day, 12-0.9*5, 1e-12)
}

func TestARecoveryStartsASpell(t *testing.T) {
	var days []Day
	for day := range 15 {
		days = append(days, dayOf(float64(day), 1-0.01*float64(day%5), 1, 0))
	}
	days[7].Spell = -1
	days[14].Spell = 1
	m := Fit(days, Assumptions{})
	var spells []int
	for _, p := range m.Points {
		spells = append(spells, p.Spell)
	}
	if want := []int{0, 0, 0, 0, 0, 1, 1, -1, 1, 1, 2, 2, 2, 2, 3}; !slices.Equal(spells, want) {
		t.Errorf("the spells are %v", spells)
	}
	near(t, "slope", m.Trend.Slope, -0.01, 1e-9)
}

func TestWelchSatterthwaiteDof(t *testing.T) {
	m := Model{
		Within: uncertainty.Pooled{SD: 0.002, CommonDof: 50, OwnDof: 8},
		Points: []Point{{Variance: 1e-6}, {Variance: 3e-6}},
		Trend:  Trend{Noise: Noise{Scale: 1.5}, DayDof: 20},
		Daily:  1e-6,
	}
	// The scatter within a day is 3 of 4 parts of its variance.
	near(t, "dof", m.WelchSatterthwaiteDof(), 1/(1.0/20+9.0/16/8), 1e-12)
	m.Trend.DayDof = 0
	near(t, "dof with none from the steps", m.WelchSatterthwaiteDof(), 1/(1.0/50+9.0/16/8), 1e-12)
	m.Trend.DayDof = 20
	m.Within = uncertainty.Pooled{}
	near(t, "dof of single readings", m.WelchSatterthwaiteDof(), 20, 0)
}

// modelWith returns the model of one day, with a variance of 9e-6 between days.
func modelWith(within float64) Model {
	return Model{Within: uncertainty.Pooled{U: []float64{within}}, Trend: Trend{Noise: Noise{Scale: 1.44}}, Daily: 9e-6}
}

func TestPropagateScatter(t *testing.T) {
	in := newInputs()
	d := dayOf(0, 0, 0, 0.002)
	d.Soiled = Side{Mean: in.value(1.5, 0.01), Noise: in.value(0, 0.001)} // stated noise that the scatter exceeds
	d.Clean = Side{Mean: in.value(2, 0.03)}
	scatter := in.errors(12)
	common := in.errors(40)
	got := modelWith(0.002).Propagate([]Day{d}, scatter, common)[0]

	e := scatter(0, math.Hypot(1.2*0.002, 0.003/0.75))
	clouds := common(0, 0.03)
	sameValue(t, "soiled side", got.Soiled, d.Soiled.Mean.Mul(clouds.Add(e.Scale(0.5)).Shift(1)))
	sameValue(t, "clean side", got.Clean, d.Clean.Mean.Mul(clouds.Sub(e.Scale(0.5)).Shift(1)))
	sameValue(t, "ratio", got.Ratio, d.Soiled.Mean.Div(d.Clean.Mean).Mul(e.Shift(1)))
	sameValue(t, "noise", got.Noise, e)
	near(t, "dof of the noise", got.Noise.Dof(), 12, 1e-9)
}

func TestPropagateStatedNoise(t *testing.T) {
	in := newInputs()
	d := dayOf(0, 1.5, 2, 0.002)
	shared := in.value(0, 0.05) // it cancels, so it does not count as stated noise
	d.Soiled.Noise = in.value(0, 0.003).Add(shared)
	d.Clean.Noise = in.value(0, 0.004).Add(shared)
	scatter := in.errors(12)
	got := modelWith(0.0049).Propagate([]Day{d}, scatter, in.errors(40))[0]
	noise := d.Soiled.Noise.Sub(d.Clean.Noise).Add(scatter(0, 0.003/0.75))
	sameValue(t, "noise", got.Noise, noise)
	sameValue(t, "ratio", got.Ratio, noise.Shift(1).Scale(0.75))
	near(t, "variance of the point", Fit([]Day{d}, Assumptions{}).Points[0].Variance, 0.75*0.75*25e-6, 1e-15)
}

func TestPropagateWithNoCleanSide(t *testing.T) {
	in := newInputs()
	d := dayOf(0, 1.5, 1, 0.002)
	d.Common = nil
	m := modelWith(0.002)
	m.Unpaired = true
	got := m.Propagate([]Day{d}, in.errors(12), in.errors(40))[0]
	near(t, "u of the module", got.Soiled.U(), math.Hypot(1.5*1.2*0.002, 0.003), 1e-12)
	sameValue(t, "clean side", got.Clean, uncertainty.Exact(1))
	sameValue(t, "ratio", got.Ratio, got.Noise.Shift(1).Scale(1.5))
}

func TestStatedErrorsCanBeTrusted(t *testing.T) {
	in := newInputs()
	var days []Day
	for day := range 20 {
		d := dayOf(float64(day), 1+0.01*float64(day%2), 1, 0)
		d.Soiled.Noise = in.value(0, 0.001)
		days = append(days, d)
	}
	// The days lie 0.005 either side of their line, and the fit of that line takes two degrees of freedom.
	near(t, "added variance", Fit(days, Assumptions{}).Daily, 25e-6*(20-100.0/665)/18-1e-6, 1e-6)
	near(t, "added variance if trusted", Fit(days, Assumptions{TrustStated: true}).Daily, 0, 0)
}

func TestReferenceNoiseIsSharedByAllDays(t *testing.T) {
	in := newInputs()
	first := in.value(0, 0.003)
	second := in.value(0, 0.004)
	noise := ReferenceNoise([]uncertainty.Value{first, second})
	near(t, "u of two days", noise.U(), 0.0025, 1e-15)
	sameValue(t, "that of no day", ReferenceNoise(nil), uncertainty.Exact(0))
	ratio := in.value(0.9, 0.002)
	sameValue(t, "ratio", Refer(ratio, noise), ratio.Div(noise.Shift(1)))
	sameValue(t, "the reference day itself", Refer(first.Shift(1), first), uncertainty.Exact(1))
	sameValue(t, "output", ReferenceOutput(uncertainty.Exact(200), noise), noise.Scale(200).Shift(200))
}

func TestCorrectForCleanSide(t *testing.T) {
	in := newInputs()
	m := Model{Trend: Trend{Noise: Noise{Walk: 1e-6}, Dof: 1}}
	uneven := in.errors(m.UnevenDof())
	rate := in.value(0.003, 0.0005)
	ratio := in.value(0.9, 0.002)
	got := m.CorrectForCleanSide(ratio, rate, 104, 4, uneven)
	near(t, "ratio", got.X, 0.9*0.988, 1e-12)
	w := uneven(100, 0.002) // of the wash on day 100
	sameValue(t, "ratio", got, ratio.Mul(uncertainty.Exact(1).Sub(rate.Scale(4)).Add(w)))
	near(t, "dof of w", w.Dof(), 2, 1e-12)
}

func TestMeanOf(t *testing.T) {
	in := newInputs()
	ratios := []uncertainty.Value{in.value(0.99, 0.002), in.value(0.97, 0.003), in.value(0.95, 0.006)}
	mean := MeanOf(ratios, []float64{5, 3, 2})
	near(t, "mean", mean.Plain.X, 0.97, 1e-12)
	near(t, "its u", mean.Plain.U(), 0.007/3, 1e-12)
	sameValue(t, "weighted", mean.Weighted, uncertainty.Dot([]float64{0.5, 0.3, 0.2}, ratios))
	sameValue(t, "loss", mean.Loss(), uncertainty.Exact(1).Sub(mean.Plain).Scale(100))
	near(t, "effect size", mean.EffectSize(), 0.03/0.02, 1e-9)
	if !MeanOf(ratios, []float64{0, 0, 0}).Weighted.IsMissing() || !MeanOf(nil, nil).Plain.IsMissing() {
		t.Error("a mean with no light, or with no days, is not missing")
	}
	if d := CohensD(0.1, 1e-15); !math.IsNaN(d) {
		t.Errorf("the effect size against rounding is %g", d)
	}
}

func TestRateKeepsTheErrorsThatDaysShare(t *testing.T) {
	in := newInputs()
	gain := in.value(1, 0.01)
	var ratios []uncertainty.Value
	for day := range 4 {
		ratios = append(ratios, in.value(1-0.002*float64(day), 0.001).Mul(gain))
	}
	trend := Trend{Steps: 3, Weights: []float64{-0.3, -0.1, 0.1, 0.3}}
	fitError := in.value(0, 0.0004)
	rate := Rate(Model{Trend: trend}.Slope(trend, ratios), fitError)
	sameValue(t, "rate", rate, gain.Scale(0.002).Sub(fitError))
	trend.Steps = 2
	if slope := (Model{Trend: trend}).Slope(trend, ratios); !slope.IsMissing() {
		t.Errorf("two steps give the slope %g", slope.X)
	}
}

func TestSampleSize(t *testing.T) {
	in := newInputs()
	sd := DayNoise([]uncertainty.Value{in.value(0, 0.001), in.value(0, 0.007)})
	near(t, "noise of a day", sd, 0.005, 1e-12)
	near(t, "days", SampleSize(0.25, sd, 0.95), 64, 0) // Cohen (1988), table 2.4.1, for d = 0.5
	// For a large n, n = 2 (z₀.₉₇₅ + z₀.₈)² / d².
	loss := 100 * sd * 2.801585 * math.Sqrt(2.0/LargestSample)
	near(t, "days near the limit", SampleSize(1.001*loss, sd, 0.95), LargestSample/1.002, 3)
	for _, n := range []float64{SampleSize(0.999*loss, sd, 0.95), SampleSize(1, 0, 0.95)} {
		if !math.IsNaN(n) {
			t.Errorf("a hopeless case needs %g", n)
		}
	}
}
