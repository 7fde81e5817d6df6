package dust

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// sizeStatistic is one number that describes sorted diameters.
type sizeStatistic struct {
	table.Meta
	of          func(sorted []float64) float64
	lengthPower float64 // of the length in its unit
	isResampled bool    // it estimates a property of all the dust, and not just of the particles seen
}

// sizeEstimate is a statistic with its value.
type sizeEstimate struct {
	table.Meta
	value uncertainty.Value
}

// estimator returns a length that estimates a property of all the dust.
func estimator(name string, label, formula phrase.Text, of func(sorted []float64) float64) sizeStatistic {
	s := descriptor(name, label, formula, of)
	s.isResampled = true
	return s
}

// descriptor returns a length that describes only the particles seen.
func descriptor(name string, label, formula phrase.Text, of func(sorted []float64) float64) sizeStatistic {
	meta := table.Meta{Name: name, Label: label, Unit: "um", Formula: formula}
	return sizeStatistic{Meta: meta, of: of, lengthPower: 1}
}

func descriptiveStatistics(modeStep float64) []sizeStatistic {
	median := func(sorted []float64) float64 { return uncertainty.Percentile(sorted, 0.5) }
	mode := func(sorted []float64) float64 { return particle.Mode(sorted, modeStep) }
	varianceMeta := table.Meta{Name: "variance", Label: "Variance", Unit: "um2", Formula: "sd²"}
	skewnessMeta := table.Meta{Name: "skewness", Label: "Skewness", Formula: "sample skewness G₁"}
	kurtosisMeta := table.Meta{Name: "kurtosis", Label: "Excess kurtosis", Formula: "sample excess kurtosis G₂"}
	return []sizeStatistic{
		estimator("mean", "Mean", "mean of the diameters", summary.Mean),
		descriptor("standard_error", "Standard error", "standard error of the mean diameter", particle.StandardError),
		estimator("median", "Median", "median of the diameters", median),
		estimator("mode", "Mode", "mode of the diameters", mode),
		estimator("sd", "Standard deviation", "sample standard deviation of the diameters", summary.SD),
		{Meta: varianceMeta, of: particle.Variance, lengthPower: 2, isResampled: true},
		{Meta: skewnessMeta, of: summary.Skewness, isResampled: true},
		{Meta: kurtosisMeta, of: summary.Kurtosis, isResampled: true},
		descriptor("min", "Minimum", "smallest of the diameters", floats.Min),
		descriptor("max", "Maximum", "largest of the diameters", floats.Max),
		descriptor("range", "Range", "range of the diameters", summary.Range),
		descriptor("sum", "Sum", "sum of the diameters", floats.Sum),
	}
}

// The formulas of the percentiles.
const (
	byNumberFormula phrase.Text = "percentile of the diameters"
	byVolumeFormula phrase.Text = "percentile weighted by diameter³"
)

func (p percentile) byNumber() sizeStatistic {
	of := func(sorted []float64) float64 { return uncertainty.Percentile(sorted, p.fraction()) }
	s := estimator(p.name(), phrase.Fill("%s by number", p.label()), byNumberFormula, of)
	s.Symbol = p.symbol()
	return s
}

func (p percentile) byVolume() sizeStatistic {
	of := func(sorted []float64) float64 { return particle.VolumeQuantile(sorted, p.fraction()) }
	return estimator("volume_"+p.name(), phrase.Fill("%s by volume", p.label()), byVolumeFormula, of)
}

// estimateStatistics gives each statistic its value, with the uncertainties of the sampling and of the scale.
func (r *sizesResult) estimateStatistics(env *kind.Env, modeStep float64) error {
	descriptive := descriptiveStatistics(modeStep)
	all := slices.Concat(descriptive,
		table.Collect(percentiles, percentile.byNumber), table.Collect(percentiles, percentile.byVolume))
	r.resamples = particle.Resamples(len(r.sorted))
	replicates, err := bootstrap(env, all, r.sorted, r.resamples)
	if err != nil {
		return err
	}
	estimates := make([]sizeEstimate, len(all))
	for i, s := range all {
		value := particle.BootstrapValue(env.Scope, s.of(r.sorted), replicates[i])
		if s.lengthPower > 0 {
			value = value.Mul(r.scale.Pow(uncertainty.Exact(s.lengthPower)))
		}
		estimates[i] = sizeEstimate{Meta: s.Meta, value: value}
	}
	r.descriptive, estimates = estimates[:len(descriptive)], estimates[len(descriptive):]
	r.byNumber, r.byVolume = estimates[:len(percentiles)], estimates[len(percentiles):]
	return nil
}

// bootstrap returns each statistic of each resample, or NaN for a statistic that is not resampled.
// Each resample has a random stream of its own, so the result does not depend on the number of cores.
func bootstrap(env *kind.Env, statistics []sizeStatistic, sorted []float64, resamples int) ([][]float64, error) {
	replicates := make([][]float64, len(statistics))
	for i := range replicates {
		replicates[i] = slices.Repeat([]float64{math.NaN()}, resamples)
	}
	err := parallel.For(env.Context, resamples, func(n int) error {
		resample := particle.Resample(sorted, env.Rand("resample "+strconv.Itoa(n)))
		for i, s := range statistics {
			if s.isResampled {
				replicates[i][n] = s.of(resample)
			}
		}
		return nil
	})
	return replicates, err
}
