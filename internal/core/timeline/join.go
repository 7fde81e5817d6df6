// Package timeline joins series by time and gives each row the duration that it stands for.
// Instants are Unix seconds. They may come in any order, and NaN is a missing one.
package timeline

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
)

// order returns the rows that have an instant, earliest first, and in row order where instants are equal.
func order(instants []float64) []int32 {
	rows := bulk.Make[int32](len(instants))[:0]
	sorted := true
	for row, t := range instants {
		if !math.IsNaN(t) {
			sorted = sorted && (len(rows) == 0 || instants[rows[len(rows)-1]] <= t)
			rows = append(rows, int32(row))
		}
	}
	if !sorted {
		slices.SortFunc(rows, func(a, b int32) int { return cmp.Or(cmp.Compare(instants[a], instants[b]), int(a-b)) })
	}
	return rows
}

// Nearest returns, for each instant of at, the row of among that is nearest to it, or -1 if none lies
// within tolerance seconds. Of two that are equally near, the earlier wins. The result suits Column.Take.
func Nearest(at, among []float64, tolerance float64) []int {
	return table.Collect(NewIndex(among).nearestToEach(at, tolerance), func(row int32) int { return int(row) })
}

func (x Index) nearestToEach(at []float64, tolerance float64) []int32 {
	nearest := bulk.Make[int32](len(at))
	parallel.Rows(len(at), func(from, to int) {
		own := x
		for i := from; i < to; i++ {
			nearest[i] = -1
			if !math.IsNaN(at[i]) {
				nearest[i] = int32(own.Nearest(at[i], tolerance))
			}
		}
	})
	return nearest
}

// seek returns the first of rows whose instant is not before t. It is quickest when that lies just past from.
func seek(instants []float64, rows []int32, from int, t float64) int {
	const near = 16
	if 0 < from && from+near < len(rows) && instants[rows[from-1]] < t && t <= instants[rows[from+near]] {
		for instants[rows[from]] < t {
			from++
		}
		return from
	}
	low := 0
	high := len(rows)
	if from == 0 || instants[rows[from-1]] < t {
		low = from
	}
	return low + sort.Search(high-low, func(i int) bool { return instants[rows[low+i]] >= t })
}

// Join returns, for each row of left, the row of right that is nearest in time, or -1 if none lies within
// tolerance seconds. Both need a column "time", and x is the index of right's.
// If either holds dates, rows match by civil date: the first of that date in right.
// A join in which no row finds a partner is a fault, placed at the key that asked for it.
func (x Index) Join(left, right *table.Table, tolerance float64, at diag.Span) ([]int32, error) {
	a, err := Column(left, at)
	if err != nil {
		return nil, err
	}
	b, err := Column(right, at)
	if err != nil {
		return nil, err
	}
	var rows []int32
	if a.Type == table.Time && b.Type == table.Time {
		rows = x.nearestToEach(a.Numbers, tolerance)
	} else {
		tolerance = 0
		rows = NewIndex(Dates(b)).nearestToEach(Dates(a), 0)
	}
	if len(rows) > 0 && slices.Max(rows) < 0 {
		return nil, diag.Errorf(at, "no row of %q (%s) lies within %s of a row of %q (%s)",
			left.Name, extent(a), words.Duration(max(tolerance, x.pace.Usual/2)), right.Name, extent(b)).
			Hintf("check that both cover the same days and are read in the right timezone, or widen the tolerance")
	}
	return rows, nil
}

// Dates returns the civil date of each cell of a column of instants or dates, as days since 1970-01-01.
func Dates(c *table.Column) []float64 {
	if c.Type != table.Time {
		return c.Numbers
	}
	calendar := c.Zone.Calendar()
	return table.Collect(c.Numbers, func(t float64) float64 {
		if math.IsNaN(t) {
			return t
		}
		date, _ := calendar.Split(t)
		return float64(date)
	})
}

func extent(c *table.Column) string {
	rows := order(c.Numbers)
	if len(rows) == 0 {
		return "empty"
	}
	return c.Text(int(rows[0])) + " to " + c.Text(int(rows[len(rows)-1]))
}
