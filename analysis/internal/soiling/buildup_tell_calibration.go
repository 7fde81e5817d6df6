package soiling

import (
	"math"

	"pvreport/analysis/internal/shared/dated"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var buildupRMSEMeta = table.Meta{Name: "rmse", Label: "RMS residual", Formula: "√(Σ residual² / n)", Digits: 2}

func (r *buildupResult) tellCalibration(env *kind.Env, scale *result.Value) {
	c := r.calibration
	used := len(c.observations)
	scale.Rows = used
	rmse := env.AddValue(buildupRMSEMeta, uncertainty.Exact(c.best.RMSE()))
	rmse.Rows = used

	env.AddTable(r.calibrationTable())
	thresholdMeta := table.Meta{Name: "threshold", Label: "Threshold", Unit: "mm"}
	env.AddTable(table.From("thresholds", "Fit of the model at each threshold of rain", c.trials,
		table.NumberOf(thresholdMeta, func(t buildupTrial) float64 { return t.threshold }).Key(),
		table.NumberOf(scale.Meta, buildupTrial.Scale),
		table.NumberOf(buildupRMSEMeta, buildupTrial.RMSE)))

	c.tellFinding(env, scale, rmse).
		Over(c.observations[0].date, c.observations[used-1].date).
		RestsOn(used, c.measuredDates)
}

func (r *buildupResult) calibrationTable() *table.Table {
	c := r.calibration
	modelled := func(o buildupObservation) uncertainty.Value { return r.rain.TimeMean(r.ratio, o.rows) }
	t := table.From("calibration", "Measured and modelled soiling ratio", c.observations,
		table.DateOf(dated.Meta, func(o buildupObservation) civil.Date { return o.date }).Key())
	t.Detail = true
	return t.With(
		table.Values(table.Meta{Name: "measured", Label: "Measured"}, c.measured()),
		table.Values(table.Meta{Name: "modelled", Label: "Modelled", Formula: "mean of the date's rows"},
			table.Collect(c.observations, modelled)),
		table.Numbers(table.Meta{Name: "residual", Label: "Residual", Formula: "measured − modelled"},
			c.best.Residuals))
}

// tellFinding says whether the fitted scale is above zero. One that is below it is no soiling, however sure.
func (c *buildupCalibration) tellFinding(env *kind.Env, scale, rmse *result.Value) *result.Finding {
	label := scale.Label.Lower()
	if c.test.P > 1-env.Coverage() || c.test.T < 0 {
		return env.Find("calibration", result.NotDetected,
			"The fitted %s is %s: no soiling detected, though anything above %s would probably have been.",
			label, env.Quote(scale), phrase.Digits(c.test.Detectable, 2).In(scale.Unit))
	}
	verdict := result.Detected
	if math.IsNaN(c.test.P) {
		verdict = result.NotTested
	}
	return env.Find("calibration", verdict, "The fitted %s is %s, which leaves an RMS residual of %s.",
		label, env.Quote(scale), env.Quote(rmse))
}

func (c *buildupCalibration) measuredSeries(env *kind.Env) result.Series {
	dates := table.Collect(c.observations, func(o buildupObservation) float64 { return float64(o.date) })
	return env.Series("Measured", result.Points, dates, c.measured())
}

// tellCalibrationMethod adds to the method note how the scale was fitted, if it was.
func (r *buildupResult) tellCalibrationMethod(env *kind.Env, scale *result.Value) {
	c := r.calibration
	if c == nil {
		return
	}
	env.Method("The %s was fitted by least squares, setting the model's daily mean against the measured ratio "+
		"on %s dates. Its uncertainty allows for autocorrelated residuals, and for errors that the measurements share.",
		scale.Label.Lower(), phrase.Count(len(c.observations)))
	if len(c.trials) > 1 {
		env.Method("Of %s thresholds of rain, the one with the least residual was kept; "+
			"that choice adds nothing to the stated uncertainty.", phrase.Count(len(c.trials)))
	}
}
