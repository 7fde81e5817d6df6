package dust

import (
	"fmt"
	"math"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// class is the particles from phi to phi + 1.
type class struct {
	phi       int
	diameters []float64
}

func (c class) label() string {
	return short(particle.FromPhi(float64(c.phi+1))) + "–" + short(particle.FromPhi(float64(c.phi)))
}

// shares returns the per cent of Σ diameter^power in each class.
// Each particle is a Poisson count, which makes the shares by number multinomial.
func shares(env *kind.Env, classes []class, power float64) []value {
	sums := table.Collect(classes, func(c class) value {
		var sum, variance float64
		for _, d := range c.diameters {
			weight := math.Pow(d, power)
			sum += weight
			variance += weight * weight
		}
		return env.Scope.Input(sum, uncertainty.Source{Name: "counting of the particles", U: math.Sqrt(variance)})
	})
	total := uncertainty.Sum(sums...)
	return table.Collect(sums, func(sum value) value { return sum.Div(total).Scale(100).Linearized() })
}

func addClasses(env *kind.Env, sorted []float64) {
	classOf := func(d float64) int { return int(math.Ceil(particle.Phi(d))) - 1 }
	finest := classOf(sorted[0])
	coarsest := classOf(sorted[len(sorted)-1])
	classes := make([]class, finest-coarsest+1)
	for i := range classes {
		classes[i].phi = finest - i
	}
	for _, d := range sorted {
		c := &classes[finest-classOf(d)]
		c.diameters = append(c.diameters, d)
	}
	byNumber := shares(env, classes, 0)
	env.AddTable(table.From("classes", "Particles by Krumbein phi class", classes,
		table.TextOf(table.Meta{Name: "phi", Label: "Phi"}, func(c class) string { return fmt.Sprintf("%d to %d", c.phi, c.phi+1) }).Key(),
		table.TextOf(table.Meta{Name: "grade", Label: "Grade"}, func(c class) string { return particle.Grade(c.phi) }),
		table.TextOf(table.Meta{Name: "diameters", Label: "Diameter", Unit: "um"}, class.label),
		table.IntegerOf(table.Meta{Name: "count", Label: "Count"}, func(c class) int { return len(c.diameters) }),
	).With(
		table.Values(table.Meta{Name: "share", Label: "Share by number", Unit: "%", Formula: "count / all particles"}, byNumber),
		table.Values(table.Meta{Name: "volume_share", Label: "Share by volume", Unit: "%", Formula: "Σ diameter³ in the class / Σ diameter³"}, shares(env, classes, 3))))
	env.AddFigure(&result.Figure{
		Name: "classes", Caption: phrase.TODO(fmt.Sprintf("Sizes of %d particles, by phi class from %d down to %d", len(sorted), finest+1, coarsest)),
		X:      result.Axis{Label: "Diameter", Unit: "um", Scale: result.Category, Categories: phrase.TODOs(table.Collect(classes, class.label))},
		Y:      result.Axis{Label: "Share by number", Unit: "%", FromZero: true},
		Series: []result.Series{env.Series("Share by number", result.Bars, result.Positions(len(classes)), byNumber)},
	})
}

// short prints the edge of a class: whole from 10 up, and else to two digits.
func short(x float64) string {
	if x >= 10 {
		return fmt.Sprintf("%.0f", math.Round(x))
	}
	return fmt.Sprintf("%.2g", x)
}
