package simulate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// The diameters of the dust's particles are log-normal by number.
const (
	medianDiameter = 8.0 // µm
	geometricSD    = 3.0
)

// view is what a microscope shows at one magnification: particles that it resolves and that fit in its field.
type view struct {
	magnification     int
	smallest, largest float64 // diameters in µm
	particles         int     // how many are measured
}

var views = []view{{30, 6, 2000, 600}, {250, 0.8, 240, 250}, {1500, 0.15, 10, 50}}

// diameter draws a particle that the view shows, in µm.
func (v view) diameter(random *rand.Rand) float64 {
	for {
		d := medianDiameter * math.Pow(geometricSD, random.NormFloat64())
		if v.smallest <= d && d <= v.largest {
			return d
		}
	}
}

// particles returns the projected area of each measured particle, πD²/4 in µm².
func (s *Station) particles() string {
	text := []byte("magnification,area\n")
	for _, v := range views {
		random := s.stream("particles", v.magnification)
		for range v.particles {
			d := v.diameter(random)
			text = fmt.Appendf(text, "%d,%.2f\n", v.magnification, math.Pi*d*d/4)
		}
	}
	return string(text)
}

var elements = [...]string{"C", "O", "Na", "Al", "Si", "Ca"}

// shares are the amounts of the elements, in their order.
type shares [len(elements)]float64

// constituent is a substance in the dust. Hydrogen is left out, since X-ray analysis does not detect it.
type constituent struct {
	formula shares // atoms in a formula unit
	tenths  int    // its mean share of the dust's atoms
}

var constituents = []constituent{
	{shares{6, 5, 0, 0, 0, 0}, 4}, // cellulose
	{shares{0, 2, 0, 0, 1, 0}, 3}, // quartz
	{shares{0, 8, 1, 1, 3, 0}, 2}, // albite
	{shares{1, 3, 0, 0, 0, 1}, 1}, // calcite
}

// drawSpot draws the composition of one spot, in per cent of its atoms.
// A sum of k exponential draws is a gamma variate, so the constituents' shares follow a Dirichlet distribution.
func drawSpot(random *rand.Rand) shares {
	var spot shares
	total := 0.0
	for _, c := range constituents {
		amount := 0.0
		for range c.tenths {
			amount += random.ExpFloat64()
		}
		for i, atoms := range c.formula {
			spot[i] += amount * atoms / floats.Sum(c.formula[:])
		}
		total += amount
	}
	floats.Scale(100/total, spot[:])
	return spot
}

// spots returns point analyses of the dust, a row each.
func (s *Station) spots() string {
	const count = 20
	text := fmt.Appendf(nil, "sample,%s\n", strings.Join(elements[:], ","))
	for n := 1; n <= count; n++ {
		text = fmt.Append(text, n)
		for _, share := range drawSpot(s.stream("spot", n)) {
			text = fmt.Appendf(text, ",%.1f", share)
		}
		text = append(text, '\n')
	}
	return string(text)
}

const dustNote = `# A simulated dust sample

Nothing here was measured. The sample depends on the seed alone, and has no bearing on the soiling in the logs.

| File | Holds | The truth |
|---|---|---|
| particles.csv | Each particle's area in µm², at three magnifications that each see a range of sizes ` +
	`| Log-normal diameters, with a median of %g µm and a geometric standard deviation of %g |
| elements.csv | Point analyses, in per cent of the atoms other than hydrogen ` +
	`| On average 40 %% of those atoms are in cellulose, 30 %% in quartz, 20 %% in albite and 10 %% in calcite |
`
