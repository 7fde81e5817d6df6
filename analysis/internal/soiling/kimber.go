package soiling

import (
	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/shared/amount"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// The places of the inputs of Kimber's model, which are in per cent. Its scale is the soiling rate.
const (
	kimberMaxLoss = iota
	kimberInitialLoss
)

func (o *kimberOptions) compute(env *kind.Env) (*buildupResult, error) {
	const typicalRate = 0.15 // %/day
	rain, err := o.Common.readWeather(env)
	if err != nil {
		return nil, err
	}
	read := amount.NewReader(env)
	rate := read.Amount(o.Rate, "soiling rate", amount.SoilingRateUnit)
	inputs := []uncertainty.Value{
		kimberMaxLoss:     read.Quantity(o.MaxLoss, "greatest loss"),
		kimberInitialLoss: read.Quantity(o.InitialLoss, "initial loss"),
	}
	if err := read.Err(); err != nil {
		return nil, err
	}
	ratios := func(rate float64, x []float64, threshold float64) []float64 {
		model := buildup.Kimber{
			Rate:      rate / 100,
			MaxLoss:   x[kimberMaxLoss] / 100,
			Initial:   x[kimberInitialLoss] / 100,
			Threshold: threshold,
			Grace:     o.Grace,
			Strict:    o.followsPvlib(),
		}
		return model.Ratio(rain.Weather)
	}
	return o.Common.evaluate(env, &buildupModel{
		rain:         rain,
		ratios:       ratios,
		scale:        rate,
		typicalScale: typicalRate,
		inputs:       inputs,
		threshold:    o.Threshold,
	})
}
