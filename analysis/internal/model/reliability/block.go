package reliability

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Member is Count independent copies of a node.
type Member struct {
	Node, Count int
	Share       float64 // of a parallel block's output, that one copy carries
}

// Block is members in series, or in parallel.
type Block struct {
	Members   []Member
	Need      int  // of a parallel block, how many copies must work; zero for a series
	Redundant bool // that many carry the whole output
}

// IsSeries reports whether all the members must work.
func (b Block) IsSeries() bool { return b.Need == 0 }

// Size returns the number of copies of all members together.
func (b Block) Size() (copies int) {
	for _, m := range b.Members {
		copies += m.Count
	}
	return copies
}

// state returns the state of the block, given those of the nodes before it.
func (b Block) state(states []State) State {
	var s State
	switch b.Need {
	case 0:
		s = series(b.Members, func(m Member) State { return states[m.Node] })
	case 1:
		s = series(b.Members, func(m Member) State { return states[m.Node].dual() }).dual()
	default:
		s = b.kOutOfN(states)
	}
	s.Capacity = b.capacity(s.R, states)
	return s
}

// series returns R = ΠRᵢ, with its density by the product rule.
func series(members []Member, state func(Member) State) State {
	var logR, density float64 // of the members so far
	for _, m := range members {
		s := state(m)
		n := float64(m.Count)
		logOfCopy := s.logR()
		fromEarlier := product(math.Exp(n*logOfCopy), density)
		fromThis := product(n*math.Exp(logR+product(n-1, logOfCopy)), s.Density)
		density = fromEarlier + fromThis
		logR += n * logOfCopy
	}
	return State{R: math.Exp(logR), F: -math.Expm1(logR), Density: density}
}

// product multiplies, with zero times infinity as zero.
func product(a, b float64) float64 {
	if a == 0 {
		return 0
	}
	return a * b
}

// kOutOfN returns the state of a block that works while k = Need copies do. Its density is Σ fᵢ·P(copy i is critical),
// and a copy is critical when exactly k − 1 of the others work (Birnbaum 1969).
func (b Block) kOutOfN(states []State) State {
	var s State
	s.R, s.F = b.atLeast(b.Need, noMember, states)
	for i, m := range b.Members {
		critical := b.exactly(b.Need-1, i, states)
		s.Density += product(float64(m.Count)*critical, states[m.Node].Density)
	}
	return s
}

// capacity returns the expected share of the block's output, given its reliability. Shares multiply along a series.
// A parallel copy gives its own share while Need − 1 of the others work, and a redundant block gives all or nothing.
func (b Block) capacity(reliability float64, states []State) float64 {
	switch {
	case b.IsSeries():
		capacity := 1.0
		for _, m := range b.Members {
			capacity *= math.Pow(states[m.Node].Capacity, float64(m.Count))
		}
		return capacity
	case b.Redundant:
		return reliability
	}
	capacity := 0.0
	for i, m := range b.Members {
		enoughOthers, _ := b.atLeast(b.Need-1, i, states)
		capacity += float64(m.Count) * m.Share * states[m.Node].Capacity * enoughOthers
	}
	return capacity
}

// noMember leaves every copy in, where one copy of a member can be left out.
const noMember = -1

// copiesWithout returns the number of copies of a member, less one if it is the member skip.
func (b Block) copiesWithout(member, skip int) int {
	if member == skip {
		return b.Members[member].Count - 1
	}
	return b.Members[member].Count
}

// atLeast returns the chance that k or more copies work, and its complement, leaving out one copy of member skip.
// For n copies that are alike, this tail of the binomial law is the incomplete beta function I_R(k, n − k + 1).
func (b Block) atLeast(k, skip int, states []State) (chance, complement float64) {
	if k == 0 {
		return 1, 0
	}
	if len(b.Members) == 1 {
		s := states[b.Members[0].Node]
		needed := float64(k)
		fatal := float64(b.copiesWithout(0, skip) - k + 1) // so many failures leave too few
		return mathext.RegIncBeta(needed, fatal, min(s.R, 1)), mathext.RegIncBeta(fatal, needed, min(s.F, 1))
	}
	for working, p := range b.poissonBinomial(skip, states) {
		if working >= k {
			chance += p
		} else {
			complement += p
		}
	}
	return chance, complement
}

// exactly returns the chance that k copies work, leaving out one copy of member skip.
// For n copies that are alike it is C(n, k)·Rᵏ·Fⁿ⁻ᵏ, with C(n, k) = 1 / ((n + 1)·B(k + 1, n − k + 1)).
func (b Block) exactly(k, skip int, states []State) float64 {
	if len(b.Members) > 1 {
		return b.poissonBinomial(skip, states)[k]
	}
	s := states[b.Members[0].Node]
	n := float64(b.copiesWithout(0, skip))
	working := float64(k)
	logChoose := -math.Log(n+1) - mathext.Lbeta(working+1, n-working+1)
	return math.Exp(logChoose + product(working, s.logR()) + product(n-working, s.dual().logR()))
}

// poissonBinomial returns the chance of each number of working copies, leaving out one copy of member skip.
// It convolves the copies one at a time, so they need not be alike.
func (b Block) poissonBinomial(skip int, states []State) []float64 {
	p := []float64{1}
	for i, m := range b.Members {
		s := states[m.Node]
		for range b.copiesWithout(i, skip) {
			p = append(p, 0)
			for k := len(p) - 1; k > 0; k-- {
				p[k] = p[k]*s.F + p[k-1]*s.R
			}
			p[0] *= s.F
		}
	}
	return p
}
