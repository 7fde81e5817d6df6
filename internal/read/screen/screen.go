// Package screen looks for the faults of field logs. Its functions take the plain numbers of one series, in order of
// time and with NaN for a blank. They return the rows that they find, and change nothing.
//
// Unless a source is named, the thresholds are pvreport's own. They are wide, so that they catch a broken sensor and
// not unusual weather. docs/screening.md states them.
package screen

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
)

const (
	minute = 60 // seconds
	hour   = 3600
)

// Times says when the rows of one series were logged.
type Times struct {
	Instants []float64  // Unix seconds, in order; none is NaN
	Step     float64    // the usual one, in seconds; above 0
	Zone     civil.Zone // in which days begin
}

// HasIntervals reports whether the rows are readings within the day, and not one for each day or month.
func (t Times) HasIntervals() bool { return t.Step < civil.Day/2 }

// lasted returns the seconds from the first row of a run to its last.
func (t Times) lasted(r Run) float64 { return t.Instants[r.Last] - t.Instants[r.First] }

// Within returns the rows from one instant up to another. The run is empty if there are none.
func (t Times) Within(from, to float64) Run {
	first, _ := slices.BinarySearch(t.Instants, from)
	end, _ := slices.BinarySearch(t.Instants, to)
	return Run{first, end - 1}
}

// Run is the rows from one to another, both included.
type Run struct{ First, Last int }

// Len returns the number of its rows.
func (r Run) Len() int { return r.Last - r.First + 1 }

func (r Run) of(x []float64) []float64 { return x[r.First : r.Last+1] }

// Where returns the runs of the first n rows for which a condition holds.
func Where(n int, holds func(row int) bool) (runs []Run) {
	for row := range n {
		if holds(row) {
			runs = extend(runs, row)
		}
	}
	return runs
}

// extend adds a row that comes after all those of the runs.
func extend(runs []Run, row int) []Run {
	if last := len(runs) - 1; last >= 0 && runs[last].Last == row-1 {
		runs[last].Last = row
		return runs
	}
	return append(runs, Run{row, row})
}

// Count returns the number of rows in some runs.
func Count(runs []Run) (rows int) {
	for _, r := range runs {
		rows += r.Len()
	}
	return rows
}

// Range is the readings from one number to another, both included.
type Range struct{ Least, Most float64 }

// Contains reports whether x lies in the range. NaN does not.
func (r Range) Contains(x float64) bool { return r.Least <= x && x <= r.Most }

var (
	anyReading = Range{math.Inf(-1), math.Inf(1)}
	noReading  = Range{math.Inf(1), math.Inf(-1)}
)

// Extent returns the range of some readings. It contains nothing if all are blank.
func Extent(readings []float64) Range {
	extent := noReading
	for _, x := range readings {
		if x < extent.Least {
			extent.Least = x
		}
		if x > extent.Most {
			extent.Most = x
		}
	}
	return extent
}

// sample is the sorted values of a few thousand rows, which stand for all.
type sample []float64

// sampleOf takes the values, but for NaN, of rows that are spread evenly over the first n.
func sampleOf(n int, value func(row int) float64) sample {
	var values sample
	for row, stride := 0, strideFor(n); row < n; row += stride {
		if x := value(row); !math.IsNaN(x) {
			values = append(values, x)
		}
	}
	slices.Sort(values)
	return values
}

// strideFor returns the distance between the rows of a sample. It shares no factor with the rows of a day,
// so that the sample meets every time of day.
func strideFor(rows int) int {
	const enough = 2000
	stride := max(rows/enough, 1)
	for stride%2 == 0 || stride%3 == 0 || stride%5 == 0 {
		stride++
	}
	return stride
}

// quantile is NaN for an empty sample.
func (s sample) quantile(p float64) float64 {
	if len(s) == 0 {
		return math.NaN()
	}
	return uncertainty.Percentile(s, p)
}

// High returns the level that a column reaches on a good day: the 98th percentile of its positive readings.
// It is NaN if there are none.
func High(readings []float64) float64 {
	positive := func(row int) float64 { return onlyIf(readings[row] > 0, readings[row]) }
	return sampleOf(len(readings), positive).quantile(0.98)
}

func onlyIf(condition bool, x float64) float64 {
	if condition {
		return x
	}
	return math.NaN()
}

// runningMedian returns the median of each value with so many neighbours on either side.
// Near an end the window keeps its length. A step in the values stays where it is.
func runningMedian(x []float64, neighbours int) []float64 {
	length := min(2*neighbours+1, len(x))
	medians := make([]float64, len(x))
	for i := range x {
		first := min(max(i-neighbours, 0), len(x)-length)
		medians[i] = median(x[first : first+length])
	}
	return medians
}

func median(x []float64) float64 { return sample(slices.Sorted(slices.Values(x))).quantile(0.5) }
