package dataset

import (
	"math"
	"slices"
)

// replaceTotals turns a column of running totals into their rises, and notes where they fall.
func (r *rowSet) replaceTotals(c *column) {
	var falls rowList
	for _, row := range toRises(r.columns[c].Numbers, r.series()) {
		falls.Add(r.rawRow(row))
	}
	if falls.Count > 0 {
		r.falls = append(r.falls, Fall{Column: c.Name, Lines: r.linesOf(falls)})
	}
}

// toRises replaces each reading of a running total by its rise since the last reading of the same series.
// The first of a series becomes NaN.
//
// A fall to under half is a reset, after which the reading itself is the rise. Any other fall is a fault: its row
// becomes NaN, and is returned. So is a fall to zero, or to no less than half, from which the next reading recovers;
// that reading then rises from the one before the fall.
func toRises(x []float64, series func(row int) int) (falls []int) {
	next := nextReadings(x, series)
	last := map[int]float64{}
	for row, total := range x {
		before, started := last[series(row)]
		x[row] = math.NaN()
		switch {
		case math.IsNaN(total):
			continue
		case !started:
		case total >= before:
			x[row] = total - before
		case next[row] >= before && (total == 0 || total >= before/2):
			falls = append(falls, row)
			continue
		case total < before/2:
			x[row] = total
		default:
			falls = append(falls, row)
		}
		last[series(row)] = total
	}
	return falls
}

// nextReadings returns for each row the next number of its series that is not NaN, or 0 if there is none.
func nextReadings(x []float64, series func(row int) int) []float64 {
	next := make([]float64, len(x))
	following := map[int]float64{}
	for row, reading := range slices.Backward(x) {
		next[row] = following[series(row)]
		if !math.IsNaN(reading) {
			following[series(row)] = reading
		}
	}
	return next
}
