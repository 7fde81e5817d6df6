package rolling

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// ordered keeps the readings of a moving window in order of size. It is a Fenwick (1994) tree of counts
// over the ranks of all the readings, so that each operation takes log n steps.
type ordered struct {
	x      []float64
	byRank []int // the places of the readings, from the smallest to the largest
	rank   []int // of each place
	counts []int32
	window Window
}

func newOrdered(x []float64) *ordered {
	o := &ordered{x: x, byRank: make([]int, len(x)), rank: make([]int, len(x)), counts: make([]int32, len(x)+1)}
	for i := range x {
		o.byRank[i] = i
	}
	slices.SortFunc(o.byRank, func(a, b int) int { return cmp.Or(cmp.Compare(x[a], x[b]), a-b) })
	for rank, place := range o.byRank {
		o.rank[place] = rank
	}
	return o
}

func (o *ordered) moveTo(w Window) {
	for ; o.window.To < w.To; o.window.To++ {
		o.add(o.window.To, 1)
	}
	for ; o.window.From < w.From; o.window.From++ {
		o.add(o.window.From, -1)
	}
}

func (o *ordered) add(place int, count int32) {
	for i := o.rank[place] + 1; i < len(o.counts); i += i & -i {
		o.counts[i] += count
	}
}

// search descends to the first rank at which holds is false, and returns it with the window's count below it.
// holds is given a rank and the count up to and with it, and must be true for the lower ranks only.
func (o *ordered) search(holds func(rank, count int) bool) (rank, count int) {
	for step := 1 << bits.Len(uint(len(o.x))); step > 0; step /= 2 {
		next := rank + step
		if next < len(o.counts) && holds(next-1, count+int(o.counts[next])) {
			rank = next
			count += int(o.counts[next])
		}
	}
	return rank, count
}

// nth returns the place of the window's k-th smallest reading, from 0.
func (o *ordered) nth(k int) int {
	rank, _ := o.search(func(_, count int) bool { return count <= k })
	return o.byRank[rank]
}

// count returns how many of the window's readings pass a test that only the smaller ones pass.
func (o *ordered) count(passes func(x float64) bool) int {
	_, count := o.search(func(rank, _ int) bool { return passes(o.x[o.byRank[rank]]) })
	return count
}

// Pick is a quantile as a share of the way from one reading to another. Its places are −1 for an empty window.
type Pick struct {
	Low, High int
	Share     float64
}

// Of returns the quantile among the readings that it was picked from.
func (p Pick) Of(x []float64) float64 {
	if p.Low < 0 {
		return math.NaN()
	}
	return x[p.Low] + p.Share*(x[p.High]-x[p.Low])
}

func (o *ordered) quantile(p float64) Pick {
	if o.window.Len() == 0 {
		return Pick{Low: -1, High: -1}
	}
	whole, share := math.Modf(p * float64(o.window.Len()-1))
	low := o.nth(int(whole))
	if share == 0 {
		return Pick{Low: low, High: low}
	}
	return Pick{Low: low, High: o.nth(int(whole) + 1), Share: share}
}

// Quantile returns the p-quantile of each window, for p from 0 to 1 (definition 7 of Hyndman and Fan, 1996).
func Quantile(x []float64, windows []Window, p float64) []Pick {
	o := newOrdered(x)
	picks := make([]Pick, len(windows))
	for i, w := range windows {
		o.moveTo(w)
		picks[i] = o.quantile(p)
	}
	return picks
}
