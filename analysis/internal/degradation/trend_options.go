package degradation

import (
	"pvreport/analysis/internal/shared/dailyindex"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const withSensorAndSky = "with `normalise: clear-sky`, `poa`, and clear days in four months"

var trendKind = kind.Kind{
	Name: "degradation-trend", Title: "Degradation trend",
	Doc: "Estimates a plant's yearly change in performance from two or more years of readings: year on year, " +
		"with a bootstrap interval, and by ordinary least squares. A negative rate is a loss.",
	Tables: []kind.Output{
		{Name: "rates", Doc: "The rate by each method."},
		{Name: "daily", Doc: "The daily performance index."},
		{Name: "pairs", Doc: "Each pair of days a year apart, with its rate."},
		{Name: "steps", Doc: "The steps in level, found or stated.", When: "if there are any"},
	},
	Values: []kind.Output{
		{Name: "rate", Doc: "The year-on-year rate, with the usual bootstrap, which takes the pairs as independent."},
		{Name: "rate_blocked", Doc: "The same rate, with an uncertainty that allows for errors that last for days or " +
			"weeks, and for a step too small to be sure of. This is the one to quote."},
		{Name: "rate_ols", Doc: "The rate of the least-squares line, allowing for autocorrelation."},
		{Name: "loss_rate", Doc: "The year-on-year rate as a positive loss, " +
			"with the uncertainty of rate_blocked; for projections and economics."},
		{Name: "pairs", Doc: "The number of pairs."},
		{Name: "sensor_drift", Doc: "The yearly change of the sensor against a clear sky.", When: withSensorAndSky},
		{
			Name: "initial_index", Doc: "The first year's median of output over expected output.",
			When: "with `rated_power`",
		},
	},
	Figures: []kind.Output{
		{Name: "index", Doc: "The daily index with both trends."},
		{Name: "pairs", Doc: "The distribution of the pairs' rates."},
	},
	Findings: []kind.Output{
		{Name: "rate", Doc: "Whether a change was detected, by the uncertainty of rate_blocked. " +
			"The direction of a loss is negative."},
		{Name: "sensor", Doc: "Whether the sensor drifts.", When: withSensorAndSky},
		{Name: "cross_check", Doc: "The rate by the other methods."},
	},
	AlsoLeavesOut: dailyindex.Biasing,
	New:           func() kind.Options { return &trendOptions{} },
}

type trendOptions struct {
	Index       dailyindex.Options `yaml:",inline"`
	Normalise   string             `yaml:"normalise" enum:"sensor,clear-sky" default:"sensor" doc:"What the power is divided by. With no poa, the sensor's is ghi transposed; with no ghi either, a clear sky is used."`
	Plane       skylight.Plane     `yaml:",inline"`
	SensorDrift spec.Quantity      `yaml:"sensor_drift" unit:"%/yr" min:"-10" max:"10" doc:"The yearly change in the irradiance sensor's gain, such as 0 ± 0.2; it is corrected for."`
	Resamples   int                `yaml:"resamples" min:"1000" max:"100000" default:"10000" doc:"Of each bootstrap."`
}

// Check implements spec.Checker.
func (o *trendOptions) Check(faults *diag.List) {
	o.Index.CheckKeys(faults)
	o.Index.Plane = o.Plane
	o.Index.Light = dailyindex.Best
	if o.Normalise != "clear-sky" {
		return
	}
	o.Index.Light = dailyindex.ClearSky
	for _, key := range []string{"index", "sensor_drift"} {
		if o.Index.Has(key) {
			faults.Addf(o.Index.At(key), "%s has no use with a clear sky", key).Hintf("remove it, or remove normalise")
		}
	}
}

// Needs implements kind.Needer.
func (o *trendOptions) Needs() []kind.Need { return o.Index.Needs() }

// Run implements kind.Options.
func (o *trendOptions) Run(env *kind.Env) error {
	t, err := o.estimate(env)
	if err != nil {
		return err
	}
	o.tell(env, t)
	return nil
}
