package soiling

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/shared/amount"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// The places of the inputs of the HSU model. Its scale is a factor on both velocities.
const (
	hsuFineVelocity = iota
	hsuCoarseVelocity
	hsuPM25Gain
	hsuPM10Gain
)

// hsuResult is the soiling ratios of the HSU model, and what went into it.
type hsuResult struct {
	*buildupResult
	tilt       float64 // degrees
	pm25, pm10 hsuConcentration
}

// hsuConcentration is a column of airborne particles.
type hsuConcentration struct {
	column   string
	readings []float64         // µg/m³
	gain     uncertainty.Value // 1, with the relative uncertainty of the readings' mean
	filled   int               // the missing readings that were taken as that mean
}

// gramsPerCubicMetre returns the readings in the model's unit, times a gain.
func (c hsuConcentration) gramsPerCubicMetre(gain float64) []float64 {
	return table.Collect(c.readings, func(reading float64) float64 { return gain * reading / 1e6 })
}

func (o *hsuOptions) compute(env *kind.Env) (*hsuResult, error) {
	rain, err := o.Common.readWeather(env, "pm2_5", "pm10")
	if err != nil {
		return nil, err
	}
	pm25, err := o.readConcentration(rain.Table, "pm2_5")
	if err != nil {
		return nil, err
	}
	pm10, err := o.readConcentration(rain.Table, "pm10")
	if err != nil {
		return nil, err
	}
	read := amount.NewReader(env)
	inputs := []uncertainty.Value{
		hsuFineVelocity:   read.Quantity(o.FineVelocity, "settling velocity of fine particles"),
		hsuCoarseVelocity: read.Quantity(o.CoarseVelocity, "settling velocity of coarse particles"),
		hsuPM25Gain:       pm25.gain,
		hsuPM10Gain:       pm10.gain,
	}
	if err := read.Err(); err != nil {
		return nil, err
	}
	if o.Common.Calibrate != nil { // the fitted factor takes up the errors of the inputs
		inputs = table.Collect(uncertainty.Estimates(inputs), uncertainty.Exact)
	}
	tilt := *cmp.Or(o.Tilt, env.Setup.Site.Tilt)
	ratios := func(factor float64, x []float64, threshold float64) []float64 {
		model := buildup.HSU{
			Fine:      factor * x[hsuFineVelocity],
			Coarse:    factor * x[hsuCoarseVelocity],
			Tilt:      tilt,
			Threshold: threshold,
			Window:    3600 * o.Window,
		}
		fine := pm25.gramsPerCubicMetre(x[hsuPM25Gain])
		all := pm10.gramsPerCubicMetre(x[hsuPM10Gain])
		return model.Ratio(rain.Weather, fine, all)
	}
	modelled, err := o.Common.evaluate(env, &buildupModel{
		rain:         rain,
		ratios:       ratios,
		scale:        uncertainty.Exact(1),
		typicalScale: 1,
		inputs:       inputs,
		threshold:    o.Threshold,
	})
	if err != nil {
		return nil, err
	}
	return &hsuResult{buildupResult: modelled, tilt: tilt, pm25: pm25, pm10: pm10}, nil
}

// readConcentration reads a column of particles, and refuses one whose mean shows that its unit is wrong.
func (o *hsuOptions) readConcentration(weather *table.Table, name string) (hsuConcentration, error) {
	const lowestMean, highestMean = 0.05, 50_000 // µg/m³
	at := o.Common.Data.Span
	c, err := weather.NeedAmounts(name, "ug/m3", at)
	if err != nil {
		return hsuConcentration{}, err
	}
	known := table.Present(weather.Rows(nil), c)
	if len(known) == 0 {
		return hsuConcentration{}, diag.Errorf(at, "the column %s is empty", name).
			Hintf("use the kind kimber, which needs rain alone")
	}
	mean := summary.Mean(summary.Present(c.Numbers))
	if mean < lowestMean || mean > highestMean {
		const fault = "the column %s has a mean of %.3g µg/m³, which no outdoor air has"
		return hsuConcentration{}, diag.Errorf(at, fault, name, mean).Hintf("give the column its unit, such as ug/m3")
	}
	total := c.Sum(known, nil)
	concentration := hsuConcentration{
		column:   name,
		readings: slices.Clone(c.Numbers),
		gain:     total.Div(uncertainty.Exact(total.X)),
	}
	if o.Common.FillGaps {
		concentration.filled = c.Len() - len(known)
		for row, reading := range concentration.readings {
			if math.IsNaN(reading) {
				concentration.readings[row] = mean
			}
		}
	}
	return concentration, nil
}
