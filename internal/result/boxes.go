package result

import (
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Quartiles is one box of a box plot, after Tukey.
type Quartiles struct {
	At             float64 // its category
	Q1, Median, Q3 float64
	Lo, Hi         float64 // the whiskers: the last readings within 1.5 × (Q3 − Q1) of the box
}

// AddBoxes adds a series with a box for each category that has readings. The figure's axes must be set.
// The boxes rest on all the readings. Where those are many, the points are taken at even ranks, with both extremes.
func (f *Figure) AddBoxes(name phrase.Text, byCategory [][]float64) {
	s := Series{Name: name, Style: Boxes}
	most := min(max(mostPoints/max(len(byCategory), 1), 2), 400)
	total := 0
	for category, readings := range byCategory {
		sorted := slices.Sorted(slices.Values(summary.Present(readings)))
		if len(sorted) == 0 {
			continue
		}
		total += len(sorted)
		s.Boxes = append(s.Boxes, quartilesOf(sorted, float64(category)))
		shown := min(len(sorted), most)
		for i := range shown {
			s.X = append(s.X, float64(category))
			s.Y = append(s.Y, sorted[i*(len(sorted)-1)/max(shown-1, 1)])
		}
	}
	if len(s.X) < total {
		f.Thinned += total
	}
	if f.Sideways() {
		s.X, s.Y = s.Y, s.X
	}
	f.Series = append(f.Series, s)
}

func quartilesOf(sorted []float64, at float64) Quartiles {
	q := Quartiles{
		At:     at,
		Q1:     uncertainty.Percentile(sorted, 0.25),
		Median: uncertainty.Percentile(sorted, 0.5),
		Q3:     uncertainty.Percentile(sorted, 0.75),
	}
	reach := 1.5 * (q.Q3 - q.Q1)
	q.Lo, q.Hi = q.Q1, q.Q3
	for _, x := range sorted {
		if q.Q1-reach <= x && x <= q.Q3+reach {
			q.Lo = math.Min(q.Lo, x)
			q.Hi = math.Max(q.Hi, x)
		}
	}
	return q
}
