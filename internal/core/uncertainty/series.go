package uncertainty

import (
	"math"
	"slices"
)

// Series is the uncertainty of a column of numbers. A long column has a Part for each cause and no
// object for each row; a short one may hold a Value for each cell. The zero Series is exact.
// Its functions are called late and from several goroutines, so they must be pure.
type Series struct {
	parts []Part
	cell  func(row int) Value
}

// Part is what one cause contributes to each row.
type Part struct {
	// Source gives the row's source, the same for all rows or one for each module. It may give nil.
	Source func(row int) *Source
	// Member, if set, gives the row's member of that source: its own number, for independent noise.
	Member func(row int) int
	// Contribution gives sensitivity × u, in the column's unit.
	Contribution func(row int) float64
}

// Parts returns the series made of these causes.
func Parts(parts ...Part) Series { return Series{parts: parts} }

// Shared returns the part of a source that every row shares.
func (s *Source) Shared(contribution func(row int) float64) Part {
	return Part{Source: func(int) *Source { return s }, Contribution: contribution}
}

// PerRow returns the part of a source that strikes each row independently.
func (s *Source) PerRow(contribution func(row int) float64) Part {
	part := s.Shared(contribution)
	part.Member = func(row int) int { return row }
	return part
}

// Cells returns the series whose rows are made on demand by cell.
func Cells(cell func(row int) Value) Series { return Series{cell: cell} }

// Constant returns the series whose every row is v, such as a nameplate figure.
func Constant(v Value) Series {
	var s Series
	for _, t := range v.terms() {
		part := t.source.Shared(func(int) float64 { return t.c })
		if t.index != 0 {
			part.Member = func(int) int { return int(t.index) }
		}
		s.parts = append(s.parts, part)
	}
	return s
}

// IsExact reports whether no row has an uncertainty.
func (s Series) IsExact() bool { return s.cell == nil && len(s.parts) == 0 }

// Size returns the number of parts, each of which is visited for every row. It is zero for a series of cells.
func (s Series) Size() int { return len(s.parts) }

// At returns the value of a row whose estimate is x.
func (s Series) At(row int, x float64) Value {
	switch {
	case s.IsExact() || math.IsNaN(x):
		return Exact(x)
	case s.cell != nil:
		return Value{x, s.cell(row).node}
	}
	sum := newAccumulator()
	for _, part := range s.parts {
		if t, ok := part.term(row, 1); ok {
			sum.terms = append(sum.terms, t)
		}
	}
	return linear(x, sum.merged())
}

func (p Part) term(row int, weight float64) (term, bool) {
	source := p.Source(row)
	if source == nil {
		return term{}, false
	}
	t := term{source: source, c: weight * p.Contribution(row)}
	if p.Member != nil {
		t.index = int32(p.Member(row))
	}
	t.naive = math.Abs(t.c)
	return t, t.naive > 0
}

// Select returns the series whose row i is row from(i) of s, or exact where that is negative.
func (s Series) Select(from func(row int) int) Series {
	if s.cell != nil {
		return Cells(func(row int) Value {
			if i := from(row); i >= 0 {
				return s.cell(i)
			}
			return Missing()
		})
	}
	var selected Series
	for _, p := range s.parts {
		q := Part{
			Source: func(row int) *Source {
				if i := from(row); i >= 0 {
					return p.Source(i)
				}
				return nil
			},
			Contribution: func(row int) float64 { return p.Contribution(from(row)) },
		}
		if p.Member != nil {
			q.Member = func(row int) int { return p.Member(from(row)) }
		}
		selected.parts = append(selected.parts, q)
	}
	return selected
}

// Concat returns the series of columns of the given lengths, end to end.
func Concat(pieces []Series, lengths []int) Series {
	ends := make([]int, len(pieces))
	total := 0
	for k, n := range lengths {
		total += n
		ends[k] = total
	}
	if slices.ContainsFunc(pieces, func(s Series) bool { return s.cell != nil }) {
		return Cells(func(row int) Value {
			k, _ := slices.BinarySearch(ends, row+1)
			return pieces[k].At(row-ends[k]+lengths[k], 0)
		})
	}
	if len(pieces) == 1 {
		return pieces[0]
	}
	var all Series
	for k, piece := range pieces {
		from := ends[k] - lengths[k]
		to := ends[k]
		all.parts = append(all.parts, piece.Select(func(row int) int {
			if row >= to {
				return -1
			}
			return row - from
		}).parts...)
	}
	return all
}

// Link is one argument of a derived column: its series, and the column's slope in it.
type Link struct {
	Series Series
	Slope  func(row int) float64 // nil is 1
}

func (l Link) slope(row int) float64 {
	if l.Slope == nil {
		return 1
	}
	return l.Slope(row)
}

// Chain returns the series of a column derived from others, to first order.
func Chain(links ...Link) Series {
	if slices.ContainsFunc(links, func(l Link) bool { return l.Series.cell != nil }) {
		return Cells(func(row int) Value {
			sum := newAccumulator()
			for _, link := range links {
				sum.addScaled(link.Series.At(row, 0).terms(), link.slope(row))
			}
			return linear(0, sum.merged())
		})
	}
	var s Series
	for _, link := range links {
		for _, p := range link.Series.parts {
			if slope, contribution := link.Slope, p.Contribution; slope != nil {
				p.Contribution = func(row int) float64 { return slope(row) * contribution(row) }
			}
			s.parts = append(s.parts, p)
		}
	}
	return s
}

// Sum returns Σ weights[i] × x(rows[i]), where x gives the column's estimates. Nil weights are ones.
// For a series of parts it allocates nothing for a row's shared sources.
func (s Series) Sum(x func(row int) float64, rows []int, weights []float64) Value {
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(rows))
	}
	if s.cell != nil {
		values := make([]Value, len(rows))
		for i, row := range rows {
			values[i] = s.At(row, x(row))
		}
		return Dot(weights, values)
	}
	total := 0.0
	for i, row := range rows {
		total += weights[i] * x(row)
	}
	sum := newAccumulator()
	terms := sum.terms
	for _, part := range s.parts {
		start := len(terms)
		for i, row := range rows {
			// Runs of one member are added on the spot; naive holds a square until the end.
			switch t, ok := part.term(row, weights[i]); {
			case !ok:
			case len(terms) > start && terms[len(terms)-1].compare(t) == 0:
				terms[len(terms)-1].c += t.c
				terms[len(terms)-1].naive += t.c * t.c
			default:
				t.naive = t.c * t.c
				terms = append(terms, t)
			}
		}
	}
	for i := range terms {
		terms[i].naive = math.Sqrt(terms[i].naive)
	}
	sum.terms = terms
	return linear(total, sum.merged())
}
