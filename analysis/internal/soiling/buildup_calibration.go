package soiling

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/shared/amount"
	"pvreport/analysis/internal/shared/dated"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// buildupObservation is the measured soiling ratio of a date.
type buildupObservation struct {
	date  civil.Date
	ratio uncertainty.Value
	rows  []int // of the weather, on that date
}

// buildupTrial is the fit at one threshold of rain.
type buildupTrial struct {
	buildup.Calibration
	threshold float64
}

// buildupCalibration is a model's fit to measured soiling ratios.
type buildupCalibration struct {
	observations  []buildupObservation // those that the model has a ratio for, in order
	measuredDates int                  // with the others
	trials        []buildupTrial
	best          buildupTrial
	scale         uncertainty.Value // of the best trial
	test          uncertainty.Test  // of that scale against zero
}

// calibrate finds the scale and the threshold at which a model suits the measured ratios best.
func (o *buildupCalibrationOptions) calibrate(env *kind.Env, m *buildupModel) (*buildupCalibration, error) {
	const fewestDates = 3
	measured, err := o.readObservations(env)
	if err != nil {
		return nil, err
	}
	thresholds := o.Thresholds
	if len(thresholds) == 0 {
		thresholds = []float64{m.threshold}
	}
	// The highest threshold cleans least often, so a date that has a ratio under it has one under every other.
	modelled := m.withWeather(measured, slices.Max(thresholds))
	c := &buildupCalibration{observations: modelled, measuredDates: len(measured)}
	used := len(c.observations)
	env.Filtered("measured on a date with no modelled ratio", len(measured)-used, used)
	if used < fewestDates {
		const fault = "only %d measured dates have a modelled ratio, and the fit needs %d"
		return nil, diag.Errorf(o.Data.Span, fault, used, fewestDates).
			Hintf("check that the weather covers them, or set fill_gaps")
	}
	var lastFailure error
	for _, threshold := range thresholds {
		trial, err := c.fitAt(m, threshold)
		if err != nil {
			lastFailure = err
		} else {
			c.trials = append(c.trials, trial)
		}
		if err := env.Context.Err(); err != nil {
			return nil, err
		}
	}
	if len(c.trials) == 0 {
		return nil, diag.Errorf(o.Data.Span, "the model cannot be fitted: %v", lastFailure).
			Hintf("it needs measurements in a dry spell, after any grace period")
	}
	c.best = slices.MinFunc(c.trials, func(a, b buildupTrial) int { return cmp.Compare(a.RMSE(), b.RMSE()) })
	const autocorrelated = true
	c.scale = c.best.Values(env.Scope, "scatter about the calibrated model", c.measured(), autocorrelated)[0]
	c.test = uncertainty.TTest(c.scale, env.Coverage())
	return c, nil
}

// readObservations returns the mean measured ratio of each date, in order.
func (o *buildupCalibrationOptions) readObservations(env *kind.Env) ([]buildupObservation, error) {
	t, err := env.Table(o.Data, "soiling_ratio", "pairing", "date")
	if err != nil {
		return nil, err
	}
	times, err := dated.Column(t, o.Data.Span)
	if err != nil {
		return nil, err
	}
	ratio, err := amount.SoilingRatios(t, o.Data.Span)
	if err != nil {
		return nil, err
	}
	rows, err := o.rowsOfPairing(t)
	if err != nil {
		return nil, err
	}
	dates := table.New(dated.Meta, table.Date, timeline.Dates(times))
	var observations []buildupObservation
	for _, day := range table.Group(table.Present(rows, ratio, dates), dates) {
		observations = append(observations, buildupObservation{
			date:  civil.Date(dates.Numbers[day[0]]),
			ratio: uncertainty.Average(table.Collect(day, ratio.Value)...),
		})
	}
	slices.SortFunc(observations, func(a, b buildupObservation) int { return cmp.Compare(a.date, b.date) })
	return observations, nil
}

// rowsOfPairing returns the rows of the pairing that the recipe names, or of the only one.
func (o *buildupCalibrationOptions) rowsOfPairing(t *table.Table) ([]int, error) {
	if t.Column("pairing") == nil && !o.Has("pairing") {
		return t.Rows(nil), nil
	}
	pairings, _, err := t.Subsets([]string{"pairing"}, o.Data.Span)
	if err != nil {
		return nil, err
	}
	names := table.Collect(pairings, func(s table.Subset) string { return s.Keys[0] })
	named := slices.Index(names, o.Pairing.Value)
	switch {
	case named >= 0:
		return pairings[named].Rows, nil
	case o.Has("pairing"):
		return nil, diag.Errorf(o.Pairing.Span, "%q has no pairing %q", t.Name, o.Pairing).
			Suggest(o.Pairing.Value, names)
	case len(names) > 1:
		return nil, diag.Errorf(o.Data.Span, "%q has %d pairings", t.Name, len(names)).
			Hintf("choose one, as in {data: %s, pairing: %s}", t.Name, names[0])
	}
	return pairings[0].Rows, nil
}

// withWeather returns the observations on whose dates the model has a ratio for every row, and gives them those rows.
func (m *buildupModel) withWeather(observations []buildupObservation, threshold float64) []buildupObservation {
	modelled := table.Numbers(amount.SoilingRatioMeta, m.at(m.scale.X, uncertainty.Estimates(m.inputs), threshold))
	days := m.rain.RowsByDate()
	byDate := func(rows []int, date civil.Date) int { return cmp.Compare(m.rain.Dates[rows[0]], date) }
	var kept []buildupObservation
	for _, observation := range observations {
		day, found := slices.BinarySearchFunc(days, observation.date, byDate)
		if found && !slices.ContainsFunc(days[day], modelled.IsMissing) {
			observation.rows = days[day]
			kept = append(kept, observation)
		}
	}
	return kept
}

func (c *buildupCalibration) measured() []uncertainty.Value {
	return table.Collect(c.observations, func(o buildupObservation) uncertainty.Value { return o.ratio })
}

// fitAt fits the model's daily means to the observations, at one threshold.
func (c *buildupCalibration) fitAt(m *buildupModel, threshold float64) (buildupTrial, error) {
	inputs := uncertainty.Estimates(m.inputs)
	predict := func(scale float64, means []float64) {
		ratio := table.Numbers(amount.SoilingRatioMeta, m.at(scale, inputs, threshold))
		for i, observation := range c.observations {
			means[i] = m.rain.TimeMean(ratio, observation.rows).X
		}
	}
	calibration, err := buildup.Calibrate(predict, uncertainty.Estimates(c.measured()), m.typicalScale)
	return buildupTrial{Calibration: calibration, threshold: threshold}, err
}
