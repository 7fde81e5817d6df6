package uncertainty

import (
	"math"
	"slices"
	"sync"
)

// accumulator gathers the terms of a new value. Its memory is reused, so only the merged terms are allocated.
type accumulator struct{ terms, spare []term }

var accumulators = sync.Pool{New: func() any { return new(accumulator) }}

func newAccumulator() *accumulator { return accumulators.Get().(*accumulator) }

// addScaled adds terms times a slope.
func (t *accumulator) addScaled(terms []term, slope float64) {
	for _, one := range terms {
		// A cancelled source stays at zero even where the slope is infinite.
		if one.c != 0 {
			one.c *= slope
		}
		one.naive *= math.Abs(slope)
		t.terms = append(t.terms, one)
	}
}

// merged returns the terms in order, with those of the same member added up, and ends the accumulator's use.
// One that cancels stays, at zero, for the budget.
func (t *accumulator) merged() []term {
	const rounding = 1e-13
	t.sort()
	terms, n := t.terms, 0
	for start := 0; start < len(terms); n++ {
		sum := terms[start]
		end := start + 1
		squares := sum.naive * sum.naive
		for ; end < len(terms) && terms[end].compare(sum) == 0; end++ {
			sum.c += terms[end].c
			squares += terms[end].naive * terms[end].naive
		}
		sum.naive = math.Sqrt(squares)
		if math.Abs(sum.c) < rounding*sum.naive && !math.IsInf(squares, 1) {
			sum.c = 0
		}
		terms[n], start = sum, end
	}
	merged := slices.Clone(terms[:n])
	t.terms = terms[:0]
	accumulators.Put(t)
	return merged
}

// sort is a stable merge of the runs that are in order already, as each value's terms are.
func (t *accumulator) sort() {
	for runEnd(t.terms, 0) < len(t.terms) {
		from := t.terms
		to := t.spare[:0]
		for start := 0; start < len(from); {
			middle := runEnd(from, start)
			end := runEnd(from, middle)
			a := from[start:middle]
			b := from[middle:end]
			for len(a) > 0 && len(b) > 0 {
				if b[0].before(&a[0]) {
					to = append(to, b[0])
					b = b[1:]
				} else {
					to = append(to, a[0])
					a = a[1:]
				}
			}
			to = append(to, a...)
			to = append(to, b...)
			start = end
		}
		t.terms, t.spare = to, from
	}
}

// runEnd returns where the terms from start on cease to be in order.
func runEnd(terms []term, start int) int {
	end := min(start+1, len(terms))
	for end < len(terms) && !terms[end].before(&terms[end-1]) {
		end++
	}
	return end
}

func (t *term) before(o *term) bool {
	return t.source.key < o.source.key || t.source.key == o.source.key && t.index < o.index
}

// combine returns the terms of Σ slopes[i] × args[i].
func combine(slopes []float64, args []Value) []term {
	t := newAccumulator()
	for i, arg := range args {
		t.addScaled(arg.terms(), slopes[i])
	}
	return t.merged()
}
