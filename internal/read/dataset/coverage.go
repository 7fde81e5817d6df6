package dataset

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/read/records"
	"pvreport/internal/read/screen"
)

// Coverage is the time that a dataset's rows cover.
type Coverage struct {
	First, Last   float64 // instants
	Zone          civil.Zone
	Step          float64 // the usual one, in seconds
	Shift         float64 // seconds that moved each time to the middle of its interval; negative if it marked the end
	Gaps          []records.Spell
	PausesAtNight bool
}

// Readings describes a column of numbers.
type Readings struct {
	Name, Unit  string
	From        string  // its name in the files, as the recipe has it
	Least, Most float64 // NaN if all are missing
	Missing     int

	UncertaintyFrom    string // the column that gives each reading's uncertainty, or ""
	WithoutUncertainty Lines  // where that column is empty, and the reading is not
}

// isFar reports whether a row's date is flagged as far from the rest. Such a row does not stretch the record.
func (r *rowSet) isFar(row int) bool { return r.columns[r.plan.time].FlagsAt(row)&table.FarDate != 0 }

// period returns the first and the last instant of the rows, as a records.Series has them.
func (r *rowSet) period() table.Span {
	period := table.Span{From: math.Inf(1), To: math.Inf(-1)}
	for _, s := range r.timing().Series {
		body := s.Whole()
		for r.isFar(s.Row(body.First)) {
			body.First++
		}
		for r.isFar(s.Row(body.Last)) {
			body.Last--
		}
		period.From = min(period.From, s.Instants[body.First])
		period.To = max(period.To, s.Instants[body.Last])
	}
	return period
}

// coverage is nil unless the rows are a series of instants.
func (r *rowSet) coverage() *Coverage {
	timing := r.timing()
	if timing.Grain != table.Time || timing.Series[0].Step == 0 {
		return nil
	}
	period := r.period()
	c := &Coverage{First: period.From, Last: period.To, Zone: timing.Zone, Step: timing.Series[0].Step, Shift: r.shift}
	var gaps [][]screen.Run
	times := table.Collect(timing.Series, func(s *records.Series) screen.Times { return s.Times })
	gaps, c.PausesAtNight = screen.Gaps(times...)
	for i, s := range timing.Series {
		for _, gap := range gaps[i] {
			if !r.isFar(s.Row(gap.First)) && !r.isFar(s.Row(gap.Last)) {
				c.Gaps = append(c.Gaps,
					records.Spell{Series: s.Name, From: s.Instants[gap.First], To: s.Instants[gap.Last]})
			}
		}
	}
	return c
}

// describeReadings describes the columns of numbers that are in every read.
func (r *rowSet) describeReadings() []Readings {
	columns := slices.DeleteFunc(slices.Clone(r.plan.columns), func(c *column) bool {
		return !c.base || c == r.plan.system || !r.columns[c].IsNumeric()
	})
	return parallel.Map(columns, r.describeColumn)
}

func (r *rowSet) describeColumn(c *column) Readings {
	cells := r.columns[c]
	readings := Readings{Name: c.Name, Unit: c.Unit, From: c.from[0].Value}
	readings.Least, readings.Most, readings.Missing = extremes(cells.Numbers)
	if u := r.columns[c.u]; u != nil {
		var lacking rowList
		for row, x := range u.Numbers {
			if math.IsNaN(x) && !cells.IsMissing(row) {
				lacking.Add(r.rawRow(row))
			}
		}
		readings.UncertaintyFrom = c.options.U.Value
		readings.WithoutUncertainty = r.linesOf(lacking)
	}
	return readings
}

// extremes returns the least and the greatest of the numbers that are not NaN, and how many are.
func extremes(numbers []float64) (least, most float64, missing int) {
	least, most = math.NaN(), math.NaN()
	for _, x := range numbers {
		if math.IsNaN(x) {
			missing++
			continue
		}
		if x < least || math.IsNaN(least) {
			least = x
		}
		if x > most || math.IsNaN(most) {
			most = x
		}
	}
	return least, most, missing
}
