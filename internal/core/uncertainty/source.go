// Package uncertainty propagates correlated uncertainty after JCGM 100 (linear) and JCGM 101 (Monte Carlo).
//
// A Value holds its sensitivity to each independent Source, and the operations that made it.
// The first gives the linear result; replaying the second on random draws gives the Monte Carlo one.
package uncertainty

import (
	"encoding/binary"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"pvreport/internal/core/phrase"

	"gonum.org/v1/gonum/stat"
)

// Distribution is the shape of a source's error.
type Distribution string

// The shapes. A normal source with finite degrees of freedom is a scaled t (JCGM 101, 6.4.9).
const (
	Normal      Distribution = "normal"
	Rectangular Distribution = "rectangular"
	Triangular  Distribution = "triangular"
	Arcsine     Distribution = "arcsine"
	StudentT    Distribution = "t"
)

// Divisor turns a half-width into a standard uncertainty; it is 1 for unbounded shapes.
func (d Distribution) Divisor() float64 {
	switch d {
	case Rectangular:
		return math.Sqrt(3)
	case Triangular:
		return math.Sqrt(6)
	case Arcsine:
		return math.Sqrt2
	}
	return 1
}

// Source is an independent cause of error. It may have many members, such as one for each row,
// which are independent of each other. Sources of the same name share a line of a budget.
type Source struct {
	Name         phrase.Text
	U            float64 // standard uncertainty, in Unit; zero where it differs from reading to reading
	Unit         string
	Distribution Distribution // "" is normal
	Dof          float64      // zero is infinite
	Rounding     bool         // it stands for the rounding of a printed input, and is rectangular

	key     uint64    // identity and order, the same in every run
	joint   bool      // the members' variances come from one estimate, so they share Dof
	samples []float64 // sorted errors in units of U, for an empirical distribution
}

// Error returns a value of zero whose uncertainty is the given contribution of this source.
func (s *Source) Error(contribution float64) Value { return s.member(0, 0, contribution) }

func (s *Source) member(index int32, x, contribution float64) Value {
	return Value{x, &node{terms: []term{{s, index, contribution, math.Abs(contribution)}}}}
}

// Scope hands out sources and random streams. Its sources depend on its name and on the order
// in which they are asked for, so each goroutine needs a scope of its own: see Child.
type Scope struct {
	key   uint64
	count uint64
}

// NewScope returns the scope of a name. Scopes of the same name hand out the same sources.
func NewScope(name string) *Scope { return &Scope{key: derive(0, name)} }

// Child returns the scope of a part, such as a module.
func (s *Scope) Child(name string) *Scope { return &Scope{key: derive(s.key, "/"+name)} }

func derive(parent uint64, name string) uint64 {
	h := fnv.New64a()
	h.Write(append(binary.LittleEndian.AppendUint64(nil, parent), name...))
	return mix(h.Sum64())
}

// mix is the finaliser of SplitMix64.
func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Rand returns the scope's random stream for a seed.
func (s *Scope) Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(mix(seed+1), s.key)) }

// Source returns a new source, independent of every other.
func (s *Scope) Source(source Source) *Source {
	s.count++
	source.key = derive(s.key, strconv.FormatUint(s.count, 10))
	if math.IsInf(source.Dof, 1) {
		source.Dof = 0
	}
	return &source
}

// Input returns x with a new source of its own, or exactly x if the source's U is zero.
func (s *Scope) Input(x float64, source Source) Value {
	if source.U == 0 {
		return Exact(x)
	}
	return s.Source(source).member(0, x, source.U)
}

// Sampled returns the estimate x with the distribution of samples, as from a bootstrap.
// Its coverage interval is that of their percentiles.
func (s *Scope) Sampled(name phrase.Text, x float64, samples []float64) Value {
	if len(samples) < 2 {
		return Exact(x)
	}
	u := stat.StdDev(samples, nil)
	errors := make([]float64, len(samples))
	for i, sample := range samples {
		errors[i] = (sample - x) / u
	}
	slices.Sort(errors)
	return s.Input(x, Source{Name: name, U: u, samples: errors})
}

// Family returns the independent errors of one new source whose sizes were estimated together,
// so that they share its degrees of freedom.
func (s *Scope) Family(source Source) func(member int, u float64) Value {
	source.joint = true
	family := s.Source(source)
	return func(member int, u float64) Value {
		if !(u > 0) {
			return Value{}
		}
		return family.member(int32(member), 0, u)
	}
}
