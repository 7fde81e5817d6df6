package dust

import (
	"slices"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

const mostParticles = 1_000_000

// population is the particles that were measured, either in a table or in images.
type population struct {
	diameters  []float64         // µm, in the order of the rows or the images
	scale      uncertainty.Value // 1, with the relative uncertainty that all lengths share
	candidates int               // the rows or blobs that they were chosen from

	column *sizeColumn  // nil if they come from images
	images []micrograph // nil if they come from a table
}

// sizesResult is what the kind particle-sizes computes. Lengths are in µm.
type sizesResult struct {
	population
	sorted []float64 // the diameters

	descriptive        []sizeEstimate
	byNumber, byVolume []sizeEstimate // of each of the percentiles
	resamples          int            // of the bootstrap behind them

	classes []sizeClass // the finest first
}

// sizeClass is a phi class with its shares of the particles, in per cent.
type sizeClass struct {
	particle.Class
	byNumber, byVolume uncertainty.Value
}

func (o *sizesOptions) compute(env *kind.Env) (*sizesResult, error) {
	const smallestDust, largestDust = 1e-6, 1e6 // µm
	p, err := o.measure(env)
	if err != nil {
		return nil, err
	}
	r := &sizesResult{population: p, sorted: slices.Sorted(slices.Values(p.diameters))}
	smallest := r.sorted[0]
	largest := r.sorted[len(r.sorted)-1]
	if smallest < smallestDust || largest > largestDust {
		const notDust = "the diameters run from %.3g to %.3g µm, which no dust does"
		return nil, diag.Errorf(o.Span(), notDust, smallest, largest).Hintf("check the scale and the unit")
	}
	if err := r.estimateStatistics(env, o.ModeStep); err != nil {
		return nil, err
	}
	classes := particle.PhiClasses(r.sorted)
	byNumber := particle.ClassShares(env.Scope, classes, particle.ByNumber)
	byVolume := particle.ClassShares(env.Scope, classes, particle.ByVolume)
	for i, class := range classes {
		r.classes = append(r.classes, sizeClass{Class: class, byNumber: byNumber[i], byVolume: byVolume[i]})
	}
	return r, nil
}

// measure returns one or more particles.
func (o *sizesOptions) measure(env *kind.Env) (population, error) {
	scale, err := env.Quantity(o.Scale, "scale of the particle sizes")
	switch {
	case err != nil:
		return population{}, err
	case len(o.Images) > 0:
		return o.measureImages(env, scale)
	}
	return o.readTable(env, scale)
}

// cumulative returns the diameter below which each whole per cent of the particles lies, from 0 to 100,
// by number and by volume.
func (r *sizesResult) cumulative() (byNumber, byVolume []float64) {
	for p := percentile(0); p <= 100; p++ {
		byNumber = append(byNumber, uncertainty.Percentile(r.sorted, p.fraction()))
		byVolume = append(byVolume, particle.VolumeQuantile(r.sorted, p.fraction()))
	}
	return byNumber, byVolume
}
