package iv

import (
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study"
)

// addConditions takes each condition from the options, or else from the sweeps, or else from the weather.
// It then estimates the cell temperature.
func (r *ivRun) addConditions(sweeps *table.Table) error {
	var known conditions
	join := r.weather.joinTo(sweeps)
	for c := range conditionCount {
		if (c == airTemperature || c == windSpeed) && !r.needsAir(&known) {
			continue
		}
		column, err := r.conditionColumn(c, sweeps, join)
		if err != nil {
			return err
		}
		known[c] = fromColumn(column)
		if column != nil && r.column(conditionMeta[c]) == nil {
			r.add(column)
		}
	}
	r.warnOfLackingWeather()

	noct := r.rated(func(s study.Datasheet) uncertainty.Value { return s.NOCT })
	cells, model, err := r.thermal.column(&known, noct, sweeps.Len())
	if err != nil {
		return err
	}
	r.thermalModel = model
	if model != nil && model.name != measuredCells {
		r.add(cells)
	}
	return nil
}

// needsAir reports whether the cell temperature will be estimated from the air's.
func (r *ivRun) needsAir(known *conditions) bool {
	if model := r.CellTemperature.Model; model != "" {
		return model != kingModel
	}
	return !known[moduleTemperature].exists() && !known[cellTemperature].exists()
}

// conditionColumn returns one condition of every sweep, or nil if nothing supplies it.
func (r *ivRun) conditionColumn(c condition, sweeps *table.Table, join weatherJoin) (*table.Column, error) {
	meta := conditionMeta[c]
	if r.given[c].exists() {
		return newFormula(identity, r.given[c]).column(meta, sweeps.Len()).Whole(), nil
	}
	carried := sweeps.Column(meta.Name)
	source := r.weather.source(meta.Name)
	if source == nil || carried != nil && !slices.ContainsFunc(carried.Numbers, math.IsNaN) {
		return carried, nil
	}
	logged, err := join.column(meta.Name)
	if err != nil {
		return nil, err
	}
	r.joined = append(r.joined, c)
	r.tolerance = max(r.tolerance, source.tolerance)
	if carried == nil {
		return logged, nil
	}
	filled := newFormula(firstPresent, fromColumn(carried), fromColumn(logged))
	return filled.column(carried.Meta, carried.Len()).Whole(), nil
}

// firstPresent returns the first of two numbers, or the second if that is missing.
func firstPresent(x args) float64 {
	if math.IsNaN(x[0]) {
		return x[1]
	}
	return x[0]
}

// warnOfLackingWeather counts the sweeps with a result that found no weather.
func (r *ivRun) warnOfLackingWeather() {
	power := r.column(pmaxMeta).Numbers
	for _, c := range r.joined {
		column := r.column(conditionMeta[c])
		lacking := 0
		for row, p := range power {
			if p > 0 && column.IsMissing(row) {
				lacking++
			}
		}
		if lacking > 0 {
			r.env.Warn("the weather has no %s for %s of the sweeps, so what depends on it is blank there",
				phrase.Verbatim(column.Name), phrase.Count(lacking))
		}
	}
}
