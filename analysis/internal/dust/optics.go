package dust

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var opticsKind = kind.Kind{
	Name: "dust-optics", Title: "Light lost to dust",
	Doc: "Size parameter, extinction and direct-beam transmittance of a layer of equal spheres, against their number, " +
		"with the number at which the linear law ends.",
	Tables: []kind.Output{
		{Name: "particles", Doc: "Extinction of each size of particle, and the end of the linear range."},
		{Name: "transmittance", Doc: "Transmittance against the number of particles."},
	},
	Values: []kind.Output{
		{Name: "cross_section.<particle>", Doc: "The area of beam that one particle removes."},
		{Name: "linear_limit.<particle>", Doc: "The number per cm² at which the linear range ends."},
		{Name: "attenuation.<particle>", Doc: "The share of the beam lost at count."},
	},
	Figures: []kind.Output{{Name: "transmittance", Doc: "Transmittance against the number of particles."}},
	New:     func() kind.Options { return &optics{} },
}

type optics struct {
	spec.Place
	Diameters       spec.Map[spec.Quantity] `yaml:"diameters,required" unit:"um" min:"0.001" max:"5000" doc:"Particle diameters, by a name of your choice."`
	Count           spec.Quantity           `yaml:"count" unit:"1/cm2" min:"0" doc:"A number of particles per area at which to state the attenuation."`
	Wavelength      float64                 `yaml:"wavelength" unit:"nm" min:"200" max:"5000" default:"550" doc:"Of the light."`
	Extinction      spec.Quantity           `yaml:"extinction" unit:"1" above:"0" max:"10" doc:"The extinction efficiency, 2 for large particles. If absent, it comes from Mie theory."`
	RefractiveIndex float64                 `yaml:"refractive_index" above:"1" max:"4" default:"1.53" doc:"Its real part, for Mie theory. The default suits mineral dust."`
	AbsorptionIndex float64                 `yaml:"absorption_index" min:"0" max:"4" default:"0.003" doc:"Its imaginary part."`
	LinearLimit     float64                 `yaml:"linear_limit" unit:"%" above:"0" max:"100" default:"50" doc:"The attenuation at which particles start to overlap, and the linear law ends."`
}

func (o *optics) Check(faults *diag.List) {
	const most = 20
	if len(o.Diameters) == 0 || len(o.Diameters) > most {
		faults.Addf(o.At("diameters"), "there are %d diameters", len(o.Diameters)).Hintf("give from 1 to %d", most)
	}
}

var (
	crossSectionMeta = table.Meta{Name: "cross_section", Label: "Extinction cross-section", Unit: "cm2", Symbol: `\sigma_e`, Formula: "extinction × π × diameter² / 4"}
	limitMeta        = table.Meta{Name: "linear_limit", Label: "End of the linear range", Unit: "1/cm2", Formula: "limiting attenuation / cross-section"}
	attenuationMeta  = table.Meta{Name: "attenuation", Label: "Attenuation", Unit: "%", Formula: "count × cross-section"}
	particleMeta     = table.Meta{Name: "particle", Label: "Particle"}
	diameterMeta     = table.Meta{Name: "diameter", Label: "Diameter", Unit: "um", Symbol: "D"}
)

const pastLinear = "past the linear range, where particles overlap"

// sphere is one size of particle.
type sphere struct {
	name                                      string
	diameter, efficiency, crossSection, limit value
}

// attenuation returns the per cent of the beam lost by the linear law, or missing past its range.
func (s sphere) attenuation(count value) value {
	if count.X > s.limit.X*(1+1e-12) {
		return uncertainty.Missing()
	}
	return count.Mul(s.crossSection).Scale(100)
}

// overlapping returns the transmittance of particles that lie at random, on top of each other too.
func (s sphere) overlapping(count value) value { return count.Mul(s.crossSection).Scale(-1).Exp() }

func (o *optics) Run(env *kind.Env) error {
	count, errCount := env.Quantity(o.Count, "number of particles")
	stated, errStated := env.Quantity(o.Extinction, "extinction efficiency")
	if err := cmp.Or(errCount, errStated); err != nil {
		return err
	}
	var spheres []sphere
	for _, entry := range o.Diameters {
		d, err := env.Quantity(entry.Value, phrase.TODO("diameter ("+entry.Key.Value+")"))
		if err != nil {
			return err
		}
		s := sphere{name: entry.Key.Value, diameter: d, efficiency: stated}
		if stated.IsMissing() {
			s.efficiency = o.mie(d)
		}
		const cm2PerUm2 = 1e-8
		s.crossSection = s.efficiency.Mul(d.Pow(uncertainty.Exact(2))).Scale(math.Pi / 4 * cm2PerUm2)
		s.limit = uncertainty.Exact(o.LinearLimit / 100).Div(s.crossSection)
		spheres = append(spheres, s)
		o.addValues(env, s, count)
	}
	env.AddTable(o.particleTable(spheres, count))
	addTransmittance(env, spheres)
	o.describe(env)
	return nil
}

// mie returns the extinction efficiency. Its slope is taken across the diameter's uncertainty, since it ripples.
func (o *optics) mie(diameter value) value {
	q := func(d float64) float64 {
		return particle.Mie(particle.SizeParameter(d, o.Wavelength/1000), complex(o.RefractiveIndex, o.AbsorptionIndex))
	}
	step := min(max(diameter.U(), 1e-6*diameter.X), diameter.X/2)
	return diameter.Map(q, (q(diameter.X+step)-q(diameter.X-step))/(2*step)).Linearized()
}

func (o *optics) addValues(env *kind.Env, s sphere, count value) {
	of := table.Subset{Keys: []string{s.name}}
	env.AddValue(of.Meta(crossSectionMeta), s.crossSection)
	limit := env.AddValue(of.Meta(limitMeta), s.limit)
	if count.IsMissing() {
		env.Findingf("For the %s particle, attenuation is linear up to %s.", s.name, env.Cite(limit))
		return
	}
	lost := env.AddValue(of.Meta(attenuationMeta), s.attenuation(count))
	if lost.Live().IsMissing() {
		lost.Note = pastLinear
		env.Findingf("For the %s particle, the stated count lies past the linear range, which ends at %s.", s.name, env.Cite(limit))
		return
	}
	env.Findingf("%s particles per cm² of the %s size remove %s of the direct beam.", words.Whole(count.X), s.name, env.Cite(lost))
}

func (o *optics) particleTable(spheres []sphere, count value) *table.Table {
	t := table.From("particles", "Extinction by one size of particle", spheres,
		table.TextOf(particleMeta, func(s sphere) string { return s.name }).Key(),
		table.ValueOf(diameterMeta, func(s sphere) value { return s.diameter }),
		table.ValueOf(table.Meta{Name: "size_parameter", Label: "Size parameter", Symbol: `\alpha`, Formula: "π × diameter / wavelength"},
			func(s sphere) value { return s.diameter.Scale(particle.SizeParameter(1, o.Wavelength/1000)) }),
		table.ValueOf(table.Meta{Name: "extinction", Label: "Extinction efficiency", Symbol: "Q_e"}, func(s sphere) value { return s.efficiency }),
		table.ValueOf(crossSectionMeta, func(s sphere) value { return s.crossSection }),
		table.ValueOf(limitMeta, func(s sphere) value { return s.limit }))
	if !count.IsMissing() {
		t = t.With(table.ValueOf(attenuationMeta, func(s sphere) value { return s.attenuation(count) })(spheres))
		t.Notes = []phrase.Text{phrase.TODO("Attenuation is at " + words.Whole(count.X) + " particles per cm².")}
		if slices.ContainsFunc(spheres, func(s sphere) bool { return s.attenuation(count).IsMissing() }) {
			t.Notes = append(t.Notes, "It is blank where that is "+pastLinear+".")
		}
	}
	return t
}

func addTransmittance(env *kind.Env, spheres []sphere) {
	type point struct {
		sphere
		count value
	}
	linear := func(p point) value { return p.attenuation(p.count).Scale(-0.01).Shift(1) }
	random := func(p point) value { return p.overlapping(p.count) }
	countMeta := table.Meta{Name: "count", Label: "Particles", Unit: "1/cm2", Symbol: "N"}
	figure := &result.Figure{
		Name: "transmittance", Caption: "Direct-beam transmittance against the number of particles: the linear law over its range (solid), and particles that overlap at random (dashed)",
		X: result.Axis{Label: countMeta.Label, Unit: countMeta.Unit}, Y: result.Axis{Label: "Transmittance", FromZero: true},
	}
	end := 1.5 * floats.Max(table.Collect(spheres, func(s sphere) float64 { return s.limit.X }))
	var all []point
	for _, s := range spheres {
		const within, beyond = 10, 20
		counts := floats.Span(make([]float64, within+1), 0, s.limit.X)
		counts = append(counts, floats.LogSpan(make([]float64, beyond+1), s.limit.X, end)[1:]...)
		points := table.Collect(counts, func(n float64) point { return point{s, uncertainty.Exact(n)} })
		figure.Series = append(figure.Series,
			env.Series(phrase.TODO(s.name), result.Line, counts[:within+1], table.Collect(points[:within+1], linear)),
			env.Series(phrase.TODO(s.name), result.Dashed, counts, table.Collect(points, random)))
		all = append(all, points...)
	}
	t := table.From("transmittance", "Transmittance against the number of particles", all,
		table.TextOf(particleMeta, func(p point) string { return p.name }).Key(),
		table.NumberOf(countMeta, func(p point) float64 { return p.count.X }).Key(),
		table.ValueOf(table.Meta{Name: "linear", Label: "Linear law", Symbol: `\tau`, Formula: "1 − count × cross-section"}, linear),
		table.ValueOf(table.Meta{Name: "overlapping", Label: "Random overlap", Formula: "exp(−count × cross-section)"}, random))
	t.Detail = true
	t.Notes = []phrase.Text{"The linear law is blank " + pastLinear + "."}
	env.AddTable(t)
	env.AddFigure(figure)
}

func (o *optics) describe(env *kind.Env) {
	env.Methodf(`A particle of diameter $D$ has the size parameter $\alpha = \pi D/\lambda$, here at %g nm. `+
		`$N$ such particles per area, side by side, let through this share of a beam at normal incidence:`, o.Wavelength)
	env.Equation(`\tau = 1 - N\sigma_e, \qquad \sigma_e = Q_e\,\pi D^2/4`)
	if o.Extinction.IsSet() {
		env.Methodf("The extinction efficiency $Q_e$ was set to %s.", o.Extinction)
	} else {
		env.Methodf("The extinction efficiency $Q_e$ is that of Mie theory for a sphere of refractive index %g + %gi.", o.RefractiveIndex, o.AbsorptionIndex)
		env.Follows("Bohren, C. F. and Huffman, D. R. (1983). Absorption and Scattering of Light by Small Particles. Wiley.")
	}
	env.Methodf(`The law is used up to an attenuation of %g %%. Particles that overlap at random give $\tau = \exp(-N\sigma_e)$. `+
		"Much of the light taken from the beam is scattered forwards and still reaches the cell, so both overstate the loss of power.", o.LinearLimit)
	env.Follows("Al-Hasan, A. Y. (1998). A new correlation for direct beam solar radiation received by photovoltaic panel with sand dust accumulated on its surface. Solar Energy 63(5), 323–333.")
}
