package dataset

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/screen"
)

// lightTotal is the unit in which an irradiance is read if the file gives each row's irradiation.
const lightTotal = "J/m2"

// isLightTotal reports whether a standard column of irradiance is given in a unit of irradiation.
func isLightTotal(name, statedUnit string) bool {
	_, err := unit.Between(statedUnit, lightTotal)
	return screen.IsRadiometer(name) && statedUnit != "" && err == nil
}

// blankMissing blanks the numbers that stand for no value in this column alone.
func (r *rowSet) blankMissing(c *column) {
	if len(c.options.Missing) == 0 {
		return
	}
	codes := table.Collect(c.options.Missing, r.plan.conversionOf(c).Apply)
	numbers := r.columns[c].Numbers
	for row, x := range numbers {
		if slices.Contains(codes, x) {
			numbers[row] = math.NaN()
		}
	}
}

// addParts adds the columns of the key plus. A blank in any of them leaves the sum blank.
func (r *rowSet) addParts(c *column) {
	r.blankMissing(c)
	for _, part := range c.plus {
		r.blankMissing(part)
		floats.Add(r.columns[c].Numbers, r.columns[part].Numbers)
	}
}

// divideBySpans turns each row's irradiation into the mean irradiance of its interval, day or month.
func (r *rowSet) divideBySpans(c *column) error {
	if r.plan.time == nil {
		return diag.Errorf(r.plan.options.Span(), "%s is given as an irradiation, but the rows have no time", c.Name).
			Hintf("add the time key")
	}
	series := r.series()
	ids := make([]float64, r.len())
	for row := range ids {
		ids[row] = float64(series(row))
	}
	numbers := r.columns[c].Numbers
	for _, rows := range table.Group(r.inTimeOrder(), table.Numbers(table.Meta{}, ids)) {
		times := timeline.AsMonths(r.columns[r.plan.time].Take(rows))
		for i, span := range timeline.SpansOfTotals(times) {
			seconds := span.Seconds()
			if r.plan.options.Interval > 0 {
				seconds = r.plan.options.Interval
			}
			if seconds == 0 {
				return diag.Errorf(r.origin(rows[i]), "one row does not show how long its irradiation took").
					Hintf("give the dataset a stamp and an interval")
			}
			numbers[rows[i]] /= seconds
		}
	}
	return nil
}
