package uncertainty

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// draw fills out with errors of one member of a source, in units of its u (JCGM 101, 6.4).
func (m *machine) draw(member term, stream uint64, out []float64) {
	source := member.source
	m.stream.Seed(mix(stream), mix(source.key+uint64(member.index)))
	random := rand.New(&m.stream)
	halfWidth := source.Distribution.Divisor()
	one := random.NormFloat64
	switch {
	case source.samples != nil:
		one = func() float64 { return source.samples[random.IntN(len(source.samples))] }
	case source.Distribution == Rectangular:
		one = func() float64 { return halfWidth * (2*random.Float64() - 1) }
	case source.Distribution == Triangular:
		one = func() float64 { return halfWidth * (random.Float64() + random.Float64() - 1) }
	case source.Distribution == Arcsine:
		one = func() float64 { return halfWidth * math.Cos(math.Pi*random.Float64()) }
	}
	for i := range out {
		out[i] = one()
	}
	if !source.isT() {
		return
	}
	// t = z / √(χ²/ν). Joint members share their χ², which makes them a multivariate t.
	if source.joint {
		m.stream.Seed(mix(stream), ^source.key)
	}
	chi := distuv.ChiSquared{K: source.Dof, Src: &m.stream}
	for i := range out {
		out[i] *= math.Sqrt(source.Dof / chi.Rand())
	}
}

func (s *Source) isT() bool { return s.Dof > 0 && s.samples == nil && s.Distribution.Divisor() == 1 }
