package result

import (
	"math"
	"slices"

	"pvreport/internal/core/summary"
)

// BreakAtGaps puts a gap in each line on an axis of time wherever readings are missing. It copies what it changes.
func (f *Figure) BreakAtGaps() {
	f.Series = slices.Clone(f.Series)
	for i, s := range f.Series {
		if !f.X.IsTime() || s.IsGuide || s.Style != Line && s.Style != LinePoints && s.Style != Dashed {
			continue
		}
		longest := longestStep(s.X)
		times := s.X
		for _, column := range []*[]float64{&s.X, &s.Y, &s.Lo, &s.Hi, &s.Color} {
			if len(*column) != len(times) || math.IsInf(longest, 1) {
				continue
			}
			var broken []float64
			for row, x := range *column {
				if row > 0 && times[row]-times[row-1] > longest {
					broken = append(broken, math.NaN())
				}
				broken = append(broken, x)
			}
			*column = broken
		}
		f.Series[i] = s
	}
}

// longestStep returns the longest step between times that is no gap. Where four steps in five are near the median, a
// single missing reading is a gap; where the times are irregular, it takes five median steps. A few times have none.
func longestStep(times []float64) float64 {
	const fewest = 5
	var steps []float64
	for i := 1; i < len(times); i++ {
		if step := times[i] - times[i-1]; step > 0 {
			steps = append(steps, step)
		}
	}
	if len(steps) < fewest {
		return math.Inf(1)
	}
	median := summary.Median(steps)
	regular := 0
	for _, step := range steps {
		if math.Abs(step-median) <= 0.12*median { // months differ by a tenth
			regular++
		}
	}
	if 5*regular >= 4*len(steps) {
		return 1.75 * median
	}
	return 5 * median
}
