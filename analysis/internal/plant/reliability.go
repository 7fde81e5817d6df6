package plant

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var reliabilityKind = kind.Kind{
	Name: "reliability", Title: "Reliability",
	Doc: "Evaluates reliability block diagrams: components with exponential or Weibull lives, in series, in parallel " +
		"or k out of n. Repeats are not expanded, so a plant of any size is exact and quick. Nothing is repaired.",
	Tables: []kind.Output{
		{Name: "summary", Doc: "Each system's mean time to failure, and its reliability and capacity at the horizon."},
		{Name: "yearly", Doc: "Reliability, unreliability, failure density and expected capacity of each system, by year."},
		{Name: "components", Doc: "Each component's life in calendar years."},
		{Name: "importance", Doc: "The components of each system, those that most often stop it first."},
	},
	Values: []kind.Output{
		{Name: "mttf.<system>", Doc: "The mean time to failure."},
		{Name: "reliability.<system>", Doc: "The chance that it still works at the horizon."},
		{Name: "capacity.<system>", Doc: "The expected share of its capacity at the horizon."},
	},
	Figures: []kind.Output{
		{Name: "reliability", Doc: "R(t) of each system."},
		{Name: "unreliability", Doc: "F(t) of each system."},
		{Name: "density", Doc: "The failure density of each system."},
		{Name: "capacity", Doc: "The expected share of capacity of each system."},
		{Name: "diagram.<system>", Doc: "The block diagram."},
	},
	New: func() kind.Options { return &reliabilityOptions{} },
}

type reliabilityOptions struct {
	spec.Place
	Components   spec.Map[component] `yaml:"components,required" doc:"The kinds of component, by a name of your choice; at most 40."`
	Blocks       spec.Map[block]     `yaml:"blocks" doc:"Arrangements of components and of other blocks, by name; at most 40. Each use of a name is an independent copy."`
	Systems      []spec.Text         `yaml:"systems,required" doc:"The blocks to evaluate; at most 10."`
	HoursPerYear float64             `yaml:"hours_per_year" unit:"h" above:"0" max:"8784" doc:"Operating hours in a year. Needed if a rate or a life is in hours."`
	Years        int                 `yaml:"years" min:"1" max:"100" default:"25" doc:"The horizon."`
}

// Check implements spec.Checker.
func (o *reliabilityOptions) Check(faults *diag.List) {
	const mostDiagrams = 10
	names := spec.Strings(o.Systems)
	switch {
	case max(len(o.Components), len(o.Blocks)) > mostNames:
		faults.Addf(o.Span(), "a diagram takes at most %d components and as many blocks", mostNames).Hintf("write repeats as 22 x module")
	case len(names) == 0 || len(names) > mostDiagrams || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names):
		faults.Addf(o.At("systems"), "systems must name 1 to %d different blocks", mostDiagrams).Hintf("name each block once")
	default:
		o.link(faults)
	}
}

// fleet is the systems of one analysis, as a model of its uncertain inputs: each component's scale and shape.
type fleet struct {
	inputs
	*network
	years int
}

func (f *fleet) diagram(x []float64) reliability.Diagram {
	d := reliability.Diagram{Blocks: f.blocks, Components: make([]reliability.Weibull, len(x)/2)}
	for i := range d.Components {
		// A Monte Carlo draw may stray below zero: a rate there is no failure at all.
		d.Components[i] = (reliability.Weibull{Scale: x[2*i], Shape: max(x[2*i+1], 0.01)})
		if !(x[2*i] > 0) {
			d.Components[i].Scale = math.Inf(1)
		}
	}
	return d
}

// at returns one property of a node at a time.
func (f *fleet) at(node int, t float64, property func(reliability.State) float64) uncertainty.Value {
	return f.of(node, func(d reliability.Diagram) float64 { return property(d.At(node, t)) })
}

// of returns a result for a node, with the uncertainty of the components within it.
func (f *fleet) of(node int, result func(reliability.Diagram) float64) uncertainty.Value {
	args := slices.Clone(f.values)
	copies := f.diagram(uncertainty.Estimates(f.values)).Copies(node)
	for i, arg := range args {
		if copies[i/2] == 0 {
			args[i] = uncertainty.Exact(arg.X)
		}
	}
	return uncertainty.Apply(func(x []float64) float64 { return result(f.diagram(x)) }, args...)
}

// Run implements kind.Options.
func (o *reliabilityOptions) Run(env *kind.Env) error {
	f := &fleet{inputs: inputs{env: env}, years: o.Years}
	f.network = o.link(&f.faults)
	var lives []componentLife
	for i := range o.Components {
		life := o.lifeOf(&f.inputs, &o.Components[i].Value, f.nodes[i])
		lives = append(lives, life)
		f.values = append(f.values, life.scale, life.shape)
	}
	if err := f.faults.Err(); err != nil {
		return err
	}
	systems := table.Collect(o.Systems, func(name spec.Text) system { return f.system(f.find(name.Value)) })
	if err := env.Context.Err(); err != nil {
		return err // the systems may lack their parts
	}
	f.report(systems, lives)
	f.describe(lives)
	return nil
}

// componentLife is a component's Weibull law in calendar years.
type componentLife struct {
	node
	stated       string
	hours        float64 // operating in a year; NaN if its life is stated in calendar time
	scale, shape uncertainty.Value
}

var calendarUnit = regexp.MustCompile(`(?i)\b(y|yr|d|(year|month|week|day)s?)\b`)

func (o *reliabilityOptions) lifeOf(in *inputs, c *component, n node) componentLife {
	q := c.life()
	before := len(in.faults)
	life := componentLife{node: n, stated: q.Text, hours: math.NaN(), shape: uncertainty.Exact(1)}
	period := "yr"
	perYear := 1.0
	stated := in.unitOf(q)
	if !calendarUnit.MatchString(stated) {
		life.hours = cmp.Or(c.HoursPerYear, o.HoursPerYear)
		period, perYear = "h", life.hours
	}
	if c.Has("shape") {
		life.shape = in.quantity(c.Shape, "Weibull shape of "+n.label)
	}
	if c.Has("rate") {
		life.scale = uncertainty.Exact(1).Div(in.convert(q, "failure rate of "+n.label, "1/"+period).Scale(perYear))
	} else {
		life.scale = in.convert(q, "life of "+n.label, period).Scale(1 / perYear)
	}
	if c.Has("mttf") {
		life.scale = life.scale.Div(uncertainty.Apply(func(x []float64) float64 { return math.Gamma(1 + 1/x[0]) }, life.shape))
	}
	switch {
	case len(in.faults) > before:
	case stated == "":
		in.faults.Addf(q.Span, "%s has no unit", q.Text).Hintf("give that value a unit, such as 1/h or yr")
	case perYear == 0:
		in.faults.Addf(q.Span, "%q counts operating hours, and their number in a year is not given", q.Text).
			Hintf("add hours_per_year: 8760 if it ages day and night")
	case life.scale.X < 1e-6 || life.scale.X > 1e12:
		in.faults.Addf(q.Span, "%q is a life of %.3g years", q.Text, life.scale.X).Hintf("check the number and its unit")
	}
	return life
}

// system is what is known of one evaluated block.
type system struct {
	node
	index                       int
	mttf, reliability, capacity uncertainty.Value
	parts                       []part
}

// part is the role of one kind of component in a system.
type part struct {
	system, component string
	copies            float64
	stops, costs      uncertainty.Value
}

func reliabilityOf(s reliability.State) float64 { return s.R }

func capacityOf(s reliability.State) float64 { return s.Capacity }

func (f *fleet) system(i int) system {
	nominal := f.diagram(uncertainty.Estimates(f.values))
	horizon := float64(f.years)
	life := nominal.Life(i)
	s := system{
		node: f.nodes[i], index: i,
		mttf:        f.of(i, life.MTTF).Linearized(),
		reliability: f.at(i, horizon, reliabilityOf), capacity: f.at(i, horizon, capacityOf),
	}
	for c, copies := range nominal.Copies(i)[:len(nominal.Components)] {
		if copies == 0 || f.env.Context.Err() != nil {
			continue
		}
		stops := f.of(i, func(d reliability.Diagram) float64 { return 100 * life.BarlowProschan(d, c) })
		costs := f.of(i, func(d reliability.Diagram) float64 {
			actual := d.MeanCapacity(i, horizon)
			d.Components[c].Scale = math.Inf(1)
			return 100 * (d.MeanCapacity(i, horizon) - actual)
		})
		s.parts = append(s.parts, part{s.name, f.nodes[c].label, copies, stops.Linearized(), costs.Linearized()})
	}
	slices.SortStableFunc(s.parts, func(a, b part) int { return cmp.Compare(b.stops.X, a.stops.X) })
	return s
}
