package timeline

import (
	"math"
	"slices"

	"pvreport/internal/core/table"
)

// Index answers Nearest for one instant at a time, as a streaming reader needs. It is quickest on instants
// in order. Each goroutine needs a copy of its own.
type Index struct {
	instants []float64
	rows     []int32
	next     int  // where the last search ended
	pace     Pace // zero unless the index is Paced
}

// NewIndex returns the index of instants. It keeps them.
func NewIndex(instants []float64) Index { return Index{instants: instants, rows: order(instants)} }

// Paced returns the index in which each row also serves for half of the logger's step at its time, on either side.
func (x Index) Paced() Index {
	rising := x.instants
	if len(x.rows) < len(rising) || !slices.IsSorted(x.rows) {
		rising = table.Collect(x.rows, func(row int32) float64 { return x.instants[row] })
	}
	x.pace = PaceOf(rising, step(x.instants, x.rows))
	return x
}

// Nearest returns the row nearest to t, the earlier of two equally near, or -1 if none lies within tolerance seconds.
func (x *Index) Nearest(t, tolerance float64) int {
	x.next = seek(x.instants, x.rows, x.next, t)
	row, distance := -1, math.Inf(1)
	for _, candidate := range x.rows[max(x.next-1, 0):min(x.next+1, len(x.rows))] {
		logged := x.instants[candidate]
		if d := math.Abs(logged - t); d < distance && (d <= tolerance || d <= x.pace.At(logged)/2) {
			row = int(candidate)
			distance = d
		}
	}
	return row
}
