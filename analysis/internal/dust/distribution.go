package dust

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// statistic is one number that describes sorted diameters.
type statistic struct {
	table.Meta
	power     float64 // of the length in its unit
	resampled bool    // it estimates a property of all the dust, not just of the particles seen
	of        func(sorted []float64) float64
	value     value
}

func (o *sizes) statistics() (descriptive, byNumber, byVolume []*statistic) {
	length := func(name, label string, resampled bool, of func([]float64) float64) *statistic {
		return &statistic{Meta: table.Meta{Name: name, Label: phrase.TODO(label), Unit: "um", Formula: phrase.TODO(name + " of the diameters")}, power: 1, resampled: resampled, of: of}
	}
	quantile := func(p float64) func([]float64) float64 {
		return func(x []float64) float64 { return uncertainty.Percentile(x, p) }
	}
	descriptive = []*statistic{
		length("mean", "Mean", true, summary.Mean),
		length("standard_error", "Standard error", false, func(x []float64) float64 { return summary.SD(x) / math.Sqrt(float64(len(x))) }),
		length("median", "Median", true, quantile(0.5)),
		length("mode", "Mode", true, func(x []float64) float64 { return particle.Mode(x, o.ModeStep) }),
		length("sd", "Standard deviation", true, summary.SD),
		{Meta: table.Meta{Name: "variance", Label: "Variance", Unit: "um2", Formula: "sd²"}, power: 2, resampled: true, of: func(x []float64) float64 { return math.Pow(summary.SD(x), 2) }},
		{Meta: table.Meta{Name: "skewness", Label: "Skewness", Formula: "sample skewness G₁"}, resampled: true, of: summary.Skewness},
		{Meta: table.Meta{Name: "kurtosis", Label: "Excess kurtosis", Formula: "sample excess kurtosis G₂"}, resampled: true, of: summary.Kurtosis},
		length("min", "Minimum", false, floats.Min),
		length("max", "Maximum", false, floats.Max),
		length("range", "Range", false, summary.Range),
		length("sum", "Sum", false, floats.Sum),
	}
	for _, percent := range percentiles {
		p := float64(percent) / 100
		number := length(fmt.Sprintf("d%d", percent), fmt.Sprintf("D%d by number", percent), true, quantile(p))
		number.Symbol = fmt.Sprintf("D_{%d}", percent)
		byNumber = append(byNumber, number)
		byVolume = append(byVolume, length(fmt.Sprintf("volume_d%d", percent), fmt.Sprintf("D%d by volume", percent), true,
			func(x []float64) float64 { return particle.VolumeQuantile(x, p) }))
	}
	return descriptive, byNumber, byVolume
}

func (o *sizes) describe(env *kind.Env, p population) error {
	sorted := slices.Sorted(slices.Values(p.diameters))
	if smallest, largest := sorted[0], sorted[len(sorted)-1]; smallest < 1e-6 || largest > 1e6 {
		return diag.Errorf(o.Span(), "the diameters run from %.3g to %.3g µm, which no dust does", smallest, largest).Hintf("check the scale and the unit")
	}
	descriptive, byNumber, byVolume := o.statistics()
	all := slices.Concat(descriptive, byNumber, byVolume)
	resamples, err := estimate(env, all, sorted, p.scale)
	if err != nil {
		return err
	}
	count := env.AddCount(table.Meta{Name: "count", Label: "Particles"}, len(sorted))
	cite := map[string]result.Markdown{}
	for _, s := range all {
		v := env.AddValue(s.Meta, s.value)
		v.Rows, cite[s.Name] = len(sorted), env.Cite(v)
		if s.value.IsMissing() {
			v.Note = tooFew
		}
	}
	if len(sorted) == 1 {
		env.Findingf("The one particle has a diameter of %s, which says nothing of a distribution.", cite["median"])
	} else {
		env.Findingf("The %s particles have a median diameter of %s; D10 is %s and D90 is %s, by number.", env.Cite(count), cite["median"], cite["d10"], cite["d90"])
	}
	env.AddTable(statisticsTable(descriptive, len(sorted)))
	env.AddTable(table.From("percentiles", "Diameter below which a share of the particles lies", []int{0, 1, 2},
		table.TextOf(table.Meta{Name: "percentile", Label: "Percentile"}, func(i int) string { return fmt.Sprintf("D%d", percentiles[i]) }).Key(),
		table.ValueOf(table.Meta{Name: "by_number", Label: "By number", Unit: "um", Formula: "percentile of the diameters"}, func(i int) value { return byNumber[i].value }),
		table.ValueOf(table.Meta{Name: "by_volume", Label: "By volume", Unit: "um", Formula: "percentile weighted by diameter³"}, func(i int) value { return byVolume[i].value })))
	addClasses(env, sorted)
	env.AddFigure(cumulativeFigure(sorted))
	if p.images != nil {
		env.AddTable(p.images)
	}
	scaled := uncertainty.Chain(uncertainty.Link{Series: uncertainty.Constant(p.scale), Slope: func(row int) float64 { return p.diameters[row] }})
	particles := p.table.With(table.Numbers(diameterMeta, p.diameters).WithSeries(scaled), table.Numbers(phiMeta, table.Collect(p.diameters, particle.Phi)))
	particles.Name = "particles"
	particles.Caption = "Each particle"
	particles.Detail = true
	env.AddTable(particles)
	env.Methodf("Classes are whole steps of the phi scale, and hold their lower diameter:")
	env.Equation(`\phi = -\log_2 (D / 1\,\mathrm{mm})`)
	env.Methodf("Shares by volume take the particles as spheres. The mode is the commonest diameter to the nearest %g µm. "+
		"Uncertainties come from %d bootstrap resamples of the particles, with any uncertainty of the scale added, and those of counts are binomial. "+
		"They do not cover how well the sample stands for the dust on a module.", o.ModeStep, resamples)
	env.Follows("Krumbein, W. C. (1934). Size frequency distributions of sediments. Journal of Sedimentary Petrology 4(2), 65–77.")
	return nil
}

const tooFew = "too few different diameters"

var phiMeta = table.Meta{Name: "phi", Label: "Phi", Symbol: `\phi`, Formula: "−log₂(diameter / 1 mm)"}

// estimate gives each statistic its value, and returns the number of bootstrap resamples behind them.
func estimate(env *kind.Env, all []*statistic, sorted []float64, scale value) (int, error) {
	resamples := min(max(5_000_000/len(sorted), 200), 1000)
	drawn := make([][]float64, resamples)
	err := parallel.For(env.Context, resamples, func(i int) error {
		r := env.Rand(fmt.Sprint("resample ", i))
		times := make([]int32, len(sorted))
		for range sorted {
			times[r.IntN(len(sorted))]++
		}
		resample := make([]float64, 0, len(sorted))
		for j, n := range times {
			for range n {
				resample = append(resample, sorted[j])
			}
		}
		drawn[i] = table.Collect(all, func(s *statistic) float64 {
			if !s.resampled {
				return math.NaN()
			}
			return s.of(resample)
		})
		return nil
	})
	if err != nil {
		return 0, err
	}
	for j, s := range all {
		samples := summary.Present(table.Collect(drawn, func(row []float64) float64 { return row[j] }))
		s.value = uncertainty.Exact(s.of(sorted))
		if !s.value.IsMissing() && len(samples) > 1 && summary.Range(samples) > 0 {
			s.value = env.Scope.Sampled("sampling of the particles", s.value.X, samples)
		}
		if s.power > 0 {
			s.value = s.value.Mul(scale.Pow(uncertainty.Exact(s.power)))
		}
	}
	return resamples, nil
}

func statisticsTable(descriptive []*statistic, count int) *table.Table {
	rows := append(slices.Clip(descriptive), &statistic{Meta: table.Meta{Label: "Count"}, value: uncertainty.Exact(float64(count))})
	t := table.From("statistics", "Descriptive statistics of the particle diameter", rows,
		table.TextOf(table.Meta{Name: "statistic", Label: "Statistic"}, func(s *statistic) string { return s.Label.TODOString() }).Key(),
		table.ValueOf(table.Meta{Name: "value", Label: "Value"}, func(s *statistic) value { return s.value }),
		table.TextOf(table.Meta{Name: "unit", Label: "Unit"}, func(s *statistic) string { return unit.Symbol(s.Unit) }))
	t.Detail = true // the values say the same
	if slices.ContainsFunc(rows, func(s *statistic) bool { return s.value.IsMissing() }) {
		t.Notes = []phrase.Text{"A blank means " + tooFew + "."}
	}
	return t
}

func cumulativeFigure(sorted []float64) *result.Figure {
	number := result.Series{Name: "By number", Style: result.Line}
	volume := result.Series{Name: "By volume", Style: result.Dashed}
	for percent := range 101 {
		p := float64(percent) / 100
		number.X, volume.X = append(number.X, uncertainty.Percentile(sorted, p)), append(volume.X, particle.VolumeQuantile(sorted, p))
	}
	number.Y = result.Positions(101)
	volume.Y = result.Positions(101)
	return &result.Figure{
		Name: "cumulative", Caption: "Cumulative size distribution", Series: []result.Series{number, volume},
		X: result.Axis{Label: "Diameter", Unit: "um", Scale: result.Log}, Y: result.Axis{Label: "Share finer", Unit: "%", FromZero: true},
	}
}
