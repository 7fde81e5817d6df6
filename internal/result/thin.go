package result

import (
	"math"
	"slices"

	"pvreport/internal/core/table"
)

// mostPoints is about how many points of a figure are drawn.
const mostPoints = 3000

// Thin cuts the figure's longer series down to their share of mostPoints, so that extremes and gaps survive.
func (f *Figure) Thin() {
	total := 0
	for _, s := range f.Series {
		total += len(s.X)
	}
	if total <= mostPoints {
		return
	}
	f.BreakAtGaps() // they cannot be told once the steps are uneven
	for i, s := range f.Series {
		share := max(mostPoints*len(s.X)/total, 400)
		if len(s.X) <= share || s.Style == Strip || s.IsGuide {
			continue
		}
		rows := envelope(s.Y, share/3)
		if s.Style == Points {
			rows = spread(s, share)
		}
		for _, column := range []*[]float64{&s.X, &s.Y, &s.Lo, &s.Hi, &s.Color} {
			if xs := *column; len(xs) > 0 {
				*column = table.Collect(rows, func(row int) float64 { return xs[row] })
			}
		}
		f.Series[i] = s
		f.Thinned = max(f.Thinned, total)
	}
}

// envelope returns the ends, and the lowest, the highest and one missing row of each of so many stretches.
func envelope(y []float64, stretches int) []int {
	rows := []int{0, len(y) - 1}
	for n := range stretches {
		lowest, highest, gap := -1, -1, -1
		for i := n * len(y) / stretches; i < (n+1)*len(y)/stretches; i++ {
			switch {
			case !Finite(y[i]):
				gap = i
			case lowest < 0:
				lowest, highest = i, i
			case y[i] < y[lowest]:
				lowest = i
			case y[i] > y[highest]:
				highest = i
			}
		}
		rows = append(rows, max(lowest, 0), max(highest, 0), max(gap, 0))
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// spread returns the extremes of a cloud, and one point in each occupied cell of the finest grid that fits the share.
// Outliers have cells of their own, so all of them stay.
func spread(s Series, share int) []int {
	// envelope gives the ends, then the lowest and highest.
	extremes := slices.Concat(envelope(s.X, 1), envelope(s.Y, 1))
	cell := func(xs []float64) func(i, cells int) int {
		lo, hi := math.Inf(1), math.Inf(-1)
		for _, i := range extremes {
			if Finite(xs[i]) {
				lo = min(lo, xs[i])
				hi = max(hi, xs[i])
			}
		}
		return func(i, cells int) int {
			if t := (xs[i] - lo) / (hi - lo); t > 0 {
				return min(int(t*float64(cells)), cells-1)
			}
			return 0
		}
	}
	column := cell(s.X)
	row := cell(s.Y)
	var rows []int
	for i := range s.X {
		if Finite(s.X[i]) && Finite(s.Y[i]) {
			rows = append(rows, i)
		}
	}
	for cells := 400; len(rows) > share; cells = cells * 4 / 5 {
		taken := make([]bool, cells*cells)
		rows = slices.DeleteFunc(rows, func(i int) bool {
			at := column(i, cells)*cells + row(i, cells)
			crowded := taken[at]
			taken[at] = true
			return crowded
		})
	}
	rows = append(rows, extremes...)
	slices.Sort(rows)
	return slices.Compact(rows)
}
