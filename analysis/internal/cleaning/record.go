package cleaning

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// record is a series of rain in order of time.
type record struct {
	buildup.Weather
	table   *table.Table
	times   *table.Column
	dates   []civil.Date
	lengths []float64 // that the rows stand for, in usual steps
}

// timesOf returns the column "time", or else a column "date" that holds dates.
func timesOf(t *table.Table, at diag.Span) (*table.Column, error) {
	if c := t.Column("date"); t.Column("time") == nil && c != nil && c.Type == table.Date {
		return c, nil
	}
	return timeline.Column(t, at)
}

// readRecord reads rain, and the other columns named. With fill, rain that is not recorded counts as none.
func readRecord(env *kind.Env, data spec.Ref, fill bool, columns ...string) (*record, error) {
	t, err := env.Table(data, append(columns, "rain", "date")...)
	if err != nil {
		return nil, err
	}
	times, err := timesOf(t, data.Span)
	if err != nil {
		return nil, err
	}
	rows, err := operating.InOrder(t, times, data.Span, "give one series of rain")
	if err != nil {
		return nil, err
	}
	env.Filtered("no time", t.Len()-len(rows), len(rows))
	if len(rows) < 2 {
		return nil, diag.Errorf(data.Span, "%q has fewer than two rows with a time", data).Hintf("give a series of rain")
	}
	r := &record{table: t.Take(rows), times: times.Take(rows)}
	rain, err := r.table.NeedAmounts("rain", "mm", data.Span)
	if err != nil {
		return nil, err
	}
	r.dates = table.Collect(timeline.Dates(r.times), func(d float64) civil.Date { return civil.Date(d) })
	r.Weather = buildup.Weather{Time: r.times.Numbers, Rain: slices.Clone(rain.Numbers), Washed: make([]bool, len(rows)), Gap: make([]bool, len(rows))}
	if times.Type != table.Time {
		r.Time = table.Collect(r.Time, func(date float64) float64 { return date * civil.Day })
	}
	return r, r.findGaps(env, data, fill)
}

// findGaps marks the steps that are longer than one and a half usual ones, and than three hours, and sets the lengths of the rows.
func (r *record) findGaps(env *kind.Env, data spec.Ref, fill bool) error {
	const mostYears = 200
	step := timeline.Step(r.Time)
	filled := 0
	if first, last := r.dates[0], r.dates[len(r.dates)-1]; step > 1.5*civil.Day || last-first > mostYears*366 {
		return diag.Errorf(data.Span, "%q runs from %s to %s in steps of %.3g days", data, first, last, step/civil.Day).
			Hintf("give the rain of every day or hour, dry ones too, for at most %d years", mostYears)
	}
	longest := max(1.5*step, 3*3600)
	r.lengths = table.Collect(timeline.Durations(r.Time, longest), func(seconds float64) float64 { return seconds / step })
	for row, t := range r.Time {
		r.Gap[row] = row > 0 && t-r.Time[row-1] > longest
		if fill && (r.Gap[row] || math.IsNaN(r.Rain[row])) {
			r.Gap[row] = false
			filled++
			if math.IsNaN(r.Rain[row]) {
				r.Rain[row] = 0
			}
		}
	}
	if filled > 0 {
		env.Methodf("Gaps in the record of rain (%d) were taken as dry.", filled)
	}
	return nil
}

// mean returns the mean over time of some rows, which is missing if any of them is.
func (r *record) mean(c *table.Column, rows []int) value {
	if slices.ContainsFunc(rows, c.IsMissing) {
		return uncertainty.Missing()
	}
	lengths := table.Collect(rows, func(row int) float64 { return r.lengths[row] })
	return c.Sum(rows, lengths).Div(uncertainty.Exact(floats.Sum(lengths)))
}

// runs parts the rows into runs with the same key.
func runs[K comparable](keys []K) [][]int {
	var all [][]int
	for row, key := range keys {
		if row == 0 || key != keys[row-1] {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], row)
	}
	return all
}

var (
	dateMeta = table.Meta{Name: "date", Label: "Date"}
	rainMeta = table.Meta{Name: "rain", Label: "Rain", Unit: "mm"}
)
