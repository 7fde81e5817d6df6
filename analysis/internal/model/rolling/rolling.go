// Package rolling gives statistics over windows that move along a series in time.
// The readings are in time order and hold no NaN. For n of them, no function takes more than n log n steps,
// however wide the windows are. A statistic of a window with too few readings is NaN.
package rolling

import "math"

// Window is the readings from the place From up to, but without, To.
// In a list of windows, neither end ever moves back.
type Window struct{ From, To int }

// Len returns the number of readings in the window.
func (w Window) Len() int { return w.To - w.From }

// Windows returns, for each t of at, the readings whose times lie in (t − before, t + after]. Both lists rise.
func Windows(times, at []float64, before, after float64) []Window {
	windows := make([]Window, len(at))
	var w Window
	for i, t := range at {
		for w.From < len(times) && times[w.From] <= t-before {
			w.From++
		}
		for w.To < len(times) && times[w.To] <= t+after {
			w.To++
		}
		windows[i] = w
	}
	return windows
}

// Fold returns the items of each window merged into one. The zero T must stand for no items.
//
// It is a queue of two stacks, and so merges each item at most twice. Nothing is ever subtracted,
// so a huge reading leaves no rounding error behind once it has left the window.
func Fold[T any](items []T, windows []Window, merge func(a, b T) T) []T {
	folded := make([]T, len(windows))
	var none T
	var older []T // older[k] merges the k items before split
	newer := none // merges the items from split to end
	split, end := 0, 0
	for i, w := range windows {
		if w.From >= split {
			older = append(older[:0], none)
			for j := w.To - 1; j >= w.From; j-- {
				older = append(older, merge(items[j], older[len(older)-1]))
			}
			split, end = w.To, w.To
			newer = none
		}
		for ; end < w.To; end++ {
			newer = merge(newer, items[end])
		}
		folded[i] = merge(older[split-w.From], newer)
	}
	return folded
}

// Sum returns Σx over each window.
func Sum(x []float64, windows []Window) []float64 {
	sums := Fold(x, windows, func(a, b float64) float64 { return a + b })
	for i, w := range windows {
		if w.Len() == 0 {
			sums[i] = math.NaN()
		}
	}
	return sums
}

// Mean returns Σx / n over each window. Equal readings give exactly their value.
func Mean(x []float64, windows []Window) []float64 {
	return ofMoments(x, windows, 1, func(m moments) float64 { return m.mean })
}

// SD returns the sample standard deviation √(Σ(x − x̄)² / (n − 1)) over each window.
func SD(x []float64, windows []Window) []float64 {
	return ofMoments(x, windows, 2, func(m moments) float64 { return math.Sqrt(m.squares / (m.n - 1)) })
}

// moments is the count, the mean and Σ(x − x̄)² of some readings.
type moments struct{ n, mean, squares float64 }

// merge is the pairwise update of Chan, Golub and LeVeque (1979).
func (a moments) merge(b moments) moments {
	switch {
	case a.n == 0:
		return b
	case b.n == 0:
		return a
	}
	n := a.n + b.n
	step := b.mean - a.mean
	return moments{n, a.mean + step*b.n/n, a.squares + b.squares + step*step*a.n*b.n/n}
}

func ofMoments(x []float64, windows []Window, fewest float64, statistic func(moments) float64) []float64 {
	each := make([]moments, len(x))
	for i := range x {
		each[i] = moments{n: 1, mean: x[i]}
	}
	results := make([]float64, len(windows))
	for i, m := range Fold(each, windows, moments.merge) {
		results[i] = math.NaN()
		if m.n >= fewest {
			results[i] = statistic(m)
		}
	}
	return results
}
