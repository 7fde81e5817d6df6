// Package rainfall reads a series of rain, in steps of a day or less, for the models of soiling and of washing.
package rainfall

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/shared/dated"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// Meta describes a column of rain.
var Meta = table.Meta{Name: "rain", Label: "Rain", Unit: "mm"}

// Series is the rows of a table of rain that have a time, in order of time. There are at least two.
type Series struct {
	buildup.Weather
	Table *table.Table  // the same rows, with the other columns that were asked for
	Times *table.Column // instants or dates, as the table has them
	Dates []civil.Date

	durations  []float64 // that the rows stand for, in usual steps
	filledGaps int
}

// Read reads the rain of a table, and the other columns named. With fillGaps, rain that is not recorded counts as none.
func Read(env *kind.Env, data spec.Ref, fillGaps bool, columns ...string) (*Series, error) {
	t, err := env.Table(data, append(columns, Meta.Name, dated.Meta.Name)...)
	if err != nil {
		return nil, err
	}
	times, err := dated.Column(t, data.Span)
	if err != nil {
		return nil, err
	}
	rows, err := operating.InOrder(t, times, data.Span, "give one series of rain")
	if err != nil {
		return nil, err
	}
	env.Filtered("no time", t.Len()-len(rows), len(rows))
	if len(rows) < 2 {
		return nil, diag.Errorf(data.Span, "%q has fewer than two rows with a time", data).
			Hintf("give a series of rain")
	}
	s := &Series{Table: t.Take(rows), Times: times.Take(rows)}
	rain, err := s.Table.NeedAmounts(Meta.Name, Meta.Unit, data.Span)
	if err != nil {
		return nil, err
	}
	s.Dates = table.Collect(timeline.Dates(s.Times), func(date float64) civil.Date { return civil.Date(date) })
	s.Weather = buildup.Weather{
		Time:   seconds(s.Times),
		Rain:   slices.Clone(rain.Numbers),
		Washed: make([]bool, len(rows)),
		Gap:    make([]bool, len(rows)),
	}
	step := timeline.Step(s.Time)
	if err := s.checkExtent(data, step); err != nil {
		return nil, err
	}
	s.markGaps(step)
	if fillGaps {
		s.takeGapsAsDry()
	}
	return s, nil
}

// seconds returns a column of instants or dates in seconds. A date stands for its midnight in UTC.
func seconds(times *table.Column) []float64 {
	if times.Type == table.Time {
		return times.Numbers
	}
	return table.Collect(times.Numbers, func(date float64) float64 { return date * civil.Day })
}

// checkExtent refuses a series that is too long, or whose usual step, in seconds, is coarser than daily.
func (s *Series) checkExtent(data spec.Ref, step float64) error {
	const longestStep = 1.5 * civil.Day
	const mostYears = 200
	if step > longestStep || s.Last()-s.First() > mostYears*366 {
		const fault = "%q runs from %s to %s in steps of %.3g days"
		return diag.Errorf(data.Span, fault, data, s.First(), s.Last(), step/civil.Day).
			Hintf("give the rain of every day or hour, dry ones too, for at most %d years", mostYears)
	}
	return nil
}

// markGaps marks each step that is longer than both 1.5 usual steps and three hours, and sets the rows' durations.
func (s *Series) markGaps(step float64) {
	longest := max(1.5*step, 3*3600)
	s.durations = table.Collect(timeline.Durations(s.Time, longest), func(d float64) float64 { return d / step })
	for row := 1; row < len(s.Time); row++ {
		s.Gap[row] = s.Time[row]-s.Time[row-1] > longest
	}
}

func (s *Series) takeGapsAsDry() {
	for row, rain := range s.Rain {
		if s.IsUnknown(row) {
			s.filledGaps++
		}
		s.Gap[row] = false
		if math.IsNaN(rain) {
			s.Rain[row] = 0
		}
	}
}

// First returns the date of the first row.
func (s *Series) First() civil.Date { return s.Dates[0] }

// Last returns the date of the last row.
func (s *Series) Last() civil.Date { return s.Dates[len(s.Dates)-1] }

// RowsByDate returns the rows of each date, in order.
func (s *Series) RowsByDate() [][]int {
	return table.Runs(s.Table.Rows(nil), func(row int) civil.Date { return s.Dates[row] })
}

// TimeMean returns the mean over time of some rows of a column, Σ xᵢ·Δtᵢ / Σ Δtᵢ. It is missing if any of them is.
func (s *Series) TimeMean(c *table.Column, rows []int) uncertainty.Value {
	if slices.ContainsFunc(rows, c.IsMissing) {
		return uncertainty.Missing()
	}
	durations := table.Collect(rows, func(row int) float64 { return s.durations[row] })
	return c.Sum(rows, durations).Div(uncertainty.Exact(floats.Sum(durations)))
}

// Total returns the rain of some rows in mm, which is NaN if any of them lacks it.
// It keeps six decimals, so that 0.1 mm and 0.2 mm make 0.3 mm.
func (s *Series) Total(rows []int) float64 {
	total := 0.0
	for _, row := range rows {
		total += s.Rain[row]
	}
	return math.Round(total*1e6) / 1e6
}
