package dust

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// opticsResult is what the kind dust-optics computes.
type opticsResult struct {
	count   uncertainty.Value // the particles per cm² that the recipe states; it may be missing
	spheres []sphere
}

// sphere is one size of particle, and the layer that such particles form.
type sphere struct {
	particle.Layer
	name          string
	diameter      uncertainty.Value // µm
	sizeParameter uncertainty.Value
	efficiency    uncertainty.Value // of extinction
	attenuation   uncertainty.Value // per cent at the stated count; missing with none, or past the linear range
	curve         []transmittance   // the first linearSteps + 1 points span the linear range
}

// transmittance is the share of the beam that passes a number of particles per cm², by the two laws.
type transmittance struct {
	particle            string
	count               float64
	linear, overlapping uncertainty.Value
}

// The steps of a curve: even ones over the linear range, and then logarithmic ones.
const (
	linearSteps  = 10
	furtherSteps = 20
)

func (o *opticsOptions) compute(env *kind.Env) (*opticsResult, error) {
	const nmPerUm = 1000
	count, errCount := env.Quantity(o.Count, "number of particles")
	statedEfficiency, errEfficiency := env.Quantity(o.Extinction, "extinction efficiency")
	if err := cmp.Or(errCount, errEfficiency); err != nil {
		return nil, err
	}
	wavelength := o.Wavelength / nmPerUm
	r := &opticsResult{count: count}
	for _, entry := range o.Diameters {
		diameter, err := env.Quantity(entry.Value, phrase.Fill("diameter (%s)", phrase.Verbatim(entry.Key.Value)))
		if err != nil {
			return nil, err
		}
		efficiency := statedEfficiency
		if efficiency.IsMissing() {
			efficiency = particle.MieEfficiency(diameter, wavelength, complex(o.RefractiveIndex, o.AbsorptionIndex))
		}
		layer := particle.NewLayer(diameter, efficiency, o.LinearLimit/100)
		r.spheres = append(r.spheres, sphere{
			Layer:         layer,
			name:          entry.Key.Value,
			diameter:      diameter,
			sizeParameter: diameter.Scale(particle.SizeParameter(1, wavelength)),
			efficiency:    efficiency,
			attenuation:   layer.Attenuation(count),
		})
	}
	r.traceCurves()
	return r, nil
}

// traceCurves gives each sphere its curve. All end at one count, half as far again as the longest linear range.
func (r *opticsResult) traceCurves() {
	const overshoot = 1.5
	end := overshoot * floats.Max(table.Collect(r.spheres, func(s sphere) float64 { return s.LinearLimit.X }))
	for i, s := range r.spheres {
		within := floats.Span(make([]float64, linearSteps+1), 0, s.LinearLimit.X)
		further := floats.LogSpan(make([]float64, furtherSteps+1), s.LinearLimit.X, end)
		r.spheres[i].curve = table.Collect(slices.Concat(within, further[1:]), s.transmittanceAt)
	}
}

func (s sphere) transmittanceAt(count float64) transmittance {
	return transmittance{
		particle:    s.name,
		count:       count,
		linear:      s.LinearTransmittance(uncertainty.Exact(count)),
		overlapping: s.BeerLambertTransmittance(uncertainty.Exact(count)),
	}
}
