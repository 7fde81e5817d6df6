package soilingratio

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"pvreport/internal/core/uncertainty"
)

// Drift is how far the ratio of a pair would move with no dust at all. Since the reference, at t₀, that is
//
//	D(t) = θ · (φ(t) − φ(t₀)) + a(t) − a(t₀)
//
// The terms φ are the years that have passed (unequal ageing), the sine and cosine of the year (unequal tilts), and
// a 1 on every day but the reference (dirt on that day). The error a lingers: it is autoregressive, with a time
// constant of ten days. The ratio is not corrected for D, since a cleaning may be incomplete. So D's size is an error:
// θ has the second moments that the anchors give it, which hold its estimate as well as its variance (JCGM 100,
// F.2.4.5).
type Drift struct {
	Anchors   int     // that it was estimated from
	Evidence  float64 // from 0, if the anchors speak no more for a drift than against, to 1
	Lingering float64 // the variance of a

	moments       *mat.SymDense // of θ
	referenceTime float64
}

const (
	driftTerms    = 4
	lingeringDays = 10
	mostAnchors   = 60
	daysInYear    = 365.25
)

func driftTermsAt(day, referenceTime float64) []float64 {
	sin, cos := math.Sincos(2 * math.Pi * (day - referenceTime) / daysInYear)
	return []float64{(day - referenceTime) / daysInYear, sin, cos - 1, 1}
}

// driftSize is one hypothesis of the standard deviations of the drift's parts, with its prior weight.
type driftSize struct{ lingering, slow, reference, weight float64 }

// driftSizes returns every hypothesis but that of no drift. Their weights add up to 1.
func driftSizes() (sizes []driftSize) {
	type choice struct{ size, weight float64 }
	total := 0.0
	for _, lingering := range []choice{{0, 4}, {0.0007, 1}, {0.0015, 1}, {0.003, 0.6}, {0.008, 0.2}} {
		for _, slow := range []choice{{0, 2.5}, {0.002, 1}, {0.006, 2.5}, {0.02, 0.2}} {
			for _, reference := range []choice{{0, 10}, {0.005, 1}} {
				size := driftSize{
					lingering.size, slow.size, reference.size, lingering.weight * slow.weight * reference.weight,
				}
				if size.lingering+size.slow+size.reference > 0 {
					sizes = append(sizes, size)
					total += size.weight
				}
			}
		}
	}
	for i := range sizes {
		sizes[i].weight /= total
	}
	return sizes
}

// driftData is the anchors as a Gaussian process sees them.
type driftData struct {
	rises     *mat.VecDense // of each anchor over the reference
	terms     *mat.Dense    // φ(t) − φ(t₀) of each
	noise     *mat.SymDense // the covariance of the rises with no drift
	lingering *mat.SymDense // the same of a(t) − a(t₀), for a variance of 1
}

// newDriftData takes the variance that all anchors share besides that of the reference.
func newDriftData(anchors []Anchor, reference Anchor, shared float64) driftData {
	n := len(anchors)
	d := driftData{
		rises: mat.NewVecDense(n, nil), terms: mat.NewDense(n, driftTerms, nil),
		noise: mat.NewSymDense(n, nil), lingering: mat.NewSymDense(n, nil),
	}
	correlation := func(a, b Anchor) float64 { return math.Exp(-math.Abs(a.Time-b.Time) / lingeringDays) }
	for i, a := range anchors {
		d.rises.SetVec(i, a.Level-reference.Level)
		d.terms.SetRow(i, driftTermsAt(a.Time, reference.Time))
		for j, b := range anchors[:i+1] {
			d.noise.SetSym(i, j, reference.Variance+shared)
			d.lingering.SetSym(i, j, 1+correlation(a, b)-correlation(a, reference)-correlation(b, reference))
		}
		d.noise.SetSym(i, i, d.noise.At(i, i)+a.Variance+rounding)
	}
	return d
}

// weigh returns the logarithm of the anchors' likelihood under a hypothesis, and θ's posterior second moments:
// with C their covariance and P the prior's, μ = P Φᵀ C⁻¹ y, and the moments are P − P Φᵀ C⁻¹ Φ P + μ μᵀ.
func (d driftData) weigh(size driftSize) (logLikelihood float64, moments *mat.SymDense) {
	n := d.rises.Len()
	sds := []float64{size.slow, size.slow, size.slow, size.reference}
	var scaled mat.Dense // Φ √P
	scaled.Mul(d.terms, mat.NewDiagDense(driftTerms, sds))
	covariance := mat.NewSymDense(n, nil)
	covariance.ScaleSym(size.lingering*size.lingering, d.lingering)
	covariance.AddSym(covariance, d.noise)
	covariance.SymRankK(covariance, 1, &scaled)
	moments = mat.NewSymDense(driftTerms, nil)
	var factor mat.Cholesky
	if !factor.Factorize(covariance) {
		return math.Inf(-1), moments
	}
	var solved, mean mat.VecDense
	var solvedTerms, explained mat.Dense
	_ = factor.SolveVecTo(&solved, d.rises) // their only error is a warning of the condition number
	_ = factor.SolveTo(&solvedTerms, &scaled)
	mean.MulVec(scaled.T(), &solved)
	explained.Mul(scaled.T(), &solvedTerms)
	for i := range driftTerms {
		for j := range i + 1 {
			moment := mean.AtVec(i)*mean.AtVec(j) - explained.At(i, j)
			if i == j {
				moment++
			}
			moments.SetSym(i, j, moment*sds[i]*sds[j])
		}
	}
	return -(factor.LogDet() + mat.Dot(d.rises, &solved)) / 2, moments
}

// FitDrift estimates the drift from the anchors of a pair, given the indexes of its reference days.
// It averages over the sizes of the drift's parts. With B their Bayes factor against no drift, the variances are taken
// by the share (B² − 1) / (B² + 1), so a pair that shows no drift gets none, and nor does one that could not show it.
func (m Model) FitDrift(days []Day, reference []int) Drift {
	anchors := m.Anchors(days)
	// When dust starts to settle after a cleaning, and how much the reference had, are known only to about a day.
	shared := math.Pow(0.7*m.fall(), 2)
	if m.ShowsNoDust(days) {
		anchors = m.Blocks(days)
		shared = 0
	}
	isReference := func(i int) bool { return slices.Contains(reference, i) }
	anchors = slices.DeleteFunc(anchors, func(a Anchor) bool { return slices.ContainsFunc(a.Days, isReference) })
	own := m.anchorOf(days, reference)
	drift := Drift{Anchors: len(anchors), referenceTime: own.Time, moments: mat.NewSymDense(driftTerms, nil)}
	if len(anchors) == 0 {
		return drift
	}
	data := newDriftData(thinned(anchors), own, shared)
	without, _ := data.weigh(driftSize{})
	sizes := driftSizes()
	logWeights := make([]float64, len(sizes))
	moments := make([]*mat.SymDense, len(sizes))
	for k, size := range sizes {
		logWeights[k], moments[k] = data.weigh(size)
		logWeights[k] += math.Log(size.weight)
	}
	with := floats.LogSumExp(logWeights)
	drift.Evidence = max(math.Tanh(with-without), 0)
	for k, size := range sizes {
		weight := drift.Evidence * math.Exp(logWeights[k]-with)
		drift.Lingering += weight * size.lingering * size.lingering
		moments[k].ScaleSym(weight, moments[k])
		drift.moments.AddSym(drift.moments, moments[k])
	}
	return drift
}

// LingeringOnly returns the drift without its slow parts, for a pair whose slow drift is known.
func (d Drift) LingeringOnly() Drift {
	d.moments = mat.NewSymDense(driftTerms, nil)
	return d
}

// thinned returns up to mostAnchors of some, spread evenly.
func thinned(anchors []Anchor) []Anchor {
	kept := make([]Anchor, min(len(anchors), mostAnchors))
	for i := range kept {
		kept[i] = anchors[i*len(anchors)/len(kept)]
	}
	return kept
}

// Errors returns the drift of each day as an error of zero, given the indexes of the reference days.
// Its parts are members of one new source.
func (d Drift) Errors(days []Day, reference []int, members Errors) []uncertainty.Value {
	errors := make([]uncertainty.Value, len(days))
	var eigen mat.EigenSym
	if d.Evidence == 0 || !eigen.Factorize(d.moments, true) {
		return errors
	}
	var directions mat.Dense
	eigen.VectorsTo(&directions)
	parts := make([]uncertainty.Value, driftTerms)
	for k, variance := range eigen.Values(nil) {
		parts[k] = members(k, math.Sqrt(variance))
	}
	lingering := d.lingeringErrors(days, members)
	atReference := make([]uncertainty.Value, len(reference))
	for k, i := range reference {
		atReference[k] = lingering[i]
	}
	start := uncertainty.Average(atReference...).Linearized()
	for i, day := range days {
		terms := driftTermsAt(day.Number, d.referenceTime)
		if slices.Contains(reference, i) {
			terms[driftTerms-1] = 0
		}
		var weights mat.VecDense
		weights.MulVec(directions.T(), mat.NewVecDense(driftTerms, terms))
		errors[i] = uncertainty.Dot(weights.RawVector().Data, parts).Add(lingering[i]).Sub(start).Linearized()
	}
	return errors
}

// lingeringErrors returns a(t) of each day, as a moving average of a new error every two days, over 24 days.
func (d Drift) lingeringErrors(days []Day, members Errors) []uncertainty.Value {
	const spacing, length = 2, 12
	weights := make([]float64, length)
	for j := range weights {
		weights[j] = math.Exp(-float64(j*spacing) / lingeringDays)
	}
	floats.Scale(1/floats.Norm(weights, 2), weights)
	errors := make([]uncertainty.Value, len(days))
	past := make([]uncertainty.Value, length)
	for i, day := range days {
		latest := driftTerms + length + int(day.Number-days[0].Number)/spacing
		for j := range past {
			past[j] = members(latest-j, math.Sqrt(d.Lingering))
		}
		errors[i] = uncertainty.Linear(0, weights, past...)
	}
	return errors
}

// Baseline returns the clean ratio of each day, drawn straight between anchors and held level beyond them.
// The levels are those of the anchors, with their errors. There must be one at least.
func Baseline(days []Day, anchors []Anchor, levels []uncertainty.Value) []uncertainty.Value {
	baseline := make([]uncertainty.Value, len(days))
	next := 0
	for i, d := range days {
		for next < len(anchors) && anchors[next].Time < d.Number {
			next++
		}
		if next == 0 || next == len(anchors) {
			baseline[i] = levels[min(next, len(anchors)-1)]
			continue
		}
		share := (d.Number - anchors[next-1].Time) / (anchors[next].Time - anchors[next-1].Time)
		baseline[i] = uncertainty.Dot([]float64{1 - share, share}, levels[next-1:next+1])
	}
	return baseline
}
