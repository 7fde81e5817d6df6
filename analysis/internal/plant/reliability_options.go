package plant

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var reliabilityKind = kind.Kind{
	Name: "reliability", Title: "Reliability",
	Doc: "Evaluates reliability block diagrams: components with exponential or Weibull lives, in series, in " +
		"parallel or k out of n. Repeats are not expanded, so a plant of any size is exact and quick. " +
		"Nothing is repaired.",
	Tables: []kind.Output{
		{Name: "summary", Doc: "Each system's mean time to failure, and its reliability and capacity at the horizon."},
		{
			Name: "yearly",
			Doc:  "Reliability, unreliability, failure density and expected capacity of each system, by year.",
		},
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
	Findings: []kind.Output{
		{Name: "life.<system>", Doc: "Its mean time to failure, its weakest component, and its state at the horizon."},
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
	names := spec.Strings(o.Systems)
	distinct := slices.Compact(slices.Sorted(slices.Values(names)))
	switch {
	case max(len(o.Components), len(o.Blocks)) > mostNames:
		faults.Addf(o.Span(), "a diagram takes at most %d components and as many blocks", mostNames).
			Hintf("write repeats as 22 x module")
	case len(names) == 0 || len(names) > mostDiagrams || len(distinct) < len(names):
		faults.Addf(o.At("systems"), "systems must name 1 to %d different blocks", mostDiagrams).
			Hintf("name each block once")
	default:
		o.link(faults)
	}
}

// Run implements kind.Options.
func (o *reliabilityOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	r.tell(env)
	return nil
}

// The limits of a block diagram.
const (
	mostDiagrams = 10        // systems
	mostNames    = 40        // components, and blocks
	mostCopies   = 1_000_000 // of one member
	mostMixed    = 24        // copies in a k-of-n block whose members are not alike
	mostDrawn    = 150       // boxes in a system's drawing
)

// component is a kind of part, with its law of life.
type component struct {
	spec.Place
	Label        string        `yaml:"label" doc:"What the report calls it."`
	Rate         spec.Quantity `yaml:"rate,short" above:"0" doc:"A constant failure rate, with its unit: /h or FIT count operating hours, /yr calendar years."`
	MTTF         spec.Quantity `yaml:"mttf" above:"0" doc:"The mean time to failure, in place of a rate: h counts operating hours, yr calendar years."`
	Scale        spec.Quantity `yaml:"scale" above:"0" doc:"The characteristic life of a Weibull law, in place of a rate; units as for mttf."`
	Shape        spec.Quantity `yaml:"shape" unit:"1" min:"0.2" max:"50" doc:"The shape of a Weibull law: below 1 for early failures, above 1 for wear. It goes with scale or mttf."`
	HoursPerYear float64       `yaml:"hours_per_year" unit:"h" above:"0" max:"8784" doc:"Its own operating hours in a year, if they are not the system's."`
	Rating       float64       `yaml:"rating" unit:"W" above:"0" doc:"The power it generates. Parallel branches share the output by their ratings, or else equally."`
}

// Check implements spec.Checker.
func (c *component) Check(faults *diag.List) {
	given := slices.DeleteFunc([]string{"rate", "mttf", "scale"}, func(key string) bool { return !c.Has(key) })
	switch life := c.life(); {
	case len(given) != 1:
		faults.Addf(c.Span(), "a component needs exactly one of rate, mttf and scale").
			Hintf("write, say, rate: 2.5e-6 /h")
	case c.Has("rate") && c.Has("shape"):
		faults.Addf(c.At("shape"), "a constant rate has no shape").Hintf("write scale or mttf in place of rate")
	case c.Has("scale") && !c.Has("shape"):
		faults.Addf(c.At("scale"), "a Weibull law needs its shape").Hintf("add shape")
	case life.Ref == "" && life.Unit == "":
		faults.Addf(life.Span, "the %s has no unit, and hours and years differ by thousands", given[0]).
			Hintf("write a rate in /h, FIT or /yr, and a life in h or yr")
	}
}

// life returns whichever of rate, mttf and scale is set.
func (c *component) life() spec.Quantity {
	for _, q := range []spec.Quantity{c.Rate, c.MTTF} {
		if q.IsSet() {
			return q
		}
	}
	return c.Scale
}

// block is an arrangement of components and of other blocks.
type block struct {
	spec.Place
	Label     string   `yaml:"label" doc:"What the report calls it."`
	Series    []member `yaml:"series,short" doc:"Components and blocks that must all work. Write 22 x module for 22 of them."`
	Parallel  []member `yaml:"parallel" doc:"Components and blocks of which some must work; written like series."`
	Need      int      `yaml:"need" min:"1" default:"1" doc:"How many of the parallel members must work: the k of k out of n."`
	Redundant bool     `yaml:"redundant" doc:"Whether that many carry the whole output. Otherwise each member carries its own share."`
}

func (b *block) members() []member { return slices.Concat(b.Series, b.Parallel) }

// copies counts the members with their repeats.
func (b *block) copies() (n int) {
	for _, m := range b.members() {
		n += m.count
	}
	return n
}

// Check implements spec.Checker.
func (b *block) Check(faults *diag.List) {
	switch {
	case (len(b.Series) == 0) == (len(b.Parallel) == 0):
		faults.Addf(b.Span(), "a block needs members in either series or parallel").
			Hintf("to mix them, make one block a member of another")
	case len(b.members()) > mostNames:
		faults.Addf(b.Span(), "a block takes at most %d members", mostNames).Hintf("write repeats as 22 x module")
	case len(b.Series) > 0 && (b.Has("need") || b.Redundant):
		faults.Addf(b.Span(), "need and redundant belong to a parallel block").
			Hintf("write parallel in place of series")
	case b.Need > b.copies():
		faults.Addf(b.At("need"), "the block needs %d members, but has %d", b.Need, b.copies()).Hintf("lower need")
	case b.Need > 1 && len(b.Parallel) > 1 && b.copies() > mostMixed:
		faults.Addf(b.At("need"), "k out of n takes at most %d members unless they are all alike", mostMixed).
			Hintf("group them into blocks")
	}
}

// member is "module" or "22 x module".
type member struct {
	name  spec.Text
	count int
}

// repeatedMember matches a count, a sign of multiplication and a name.
var repeatedMember = regexp.MustCompile(`^([-+\d.,_]+)\s*(?:[×*]|x\s)\s*(\S.*)$`)

// SetSpan implements spec.Placed.
func (m *member) SetSpan(at diag.Span) { m.name.Span = at }

// UnmarshalText reads a name, perhaps after a count.
func (m *member) UnmarshalText(text []byte) error {
	m.name.Value = strings.TrimSpace(string(text))
	m.count = 1
	parts := repeatedMember.FindStringSubmatch(m.name.Value)
	if parts == nil {
		return nil
	}
	count, err := strconv.Atoi(strings.ReplaceAll(parts[1], "_", ""))
	if err != nil || count < 1 || count > mostCopies {
		return diag.Errorf(m.name.Span, "%q is not a count from 1 to %d", parts[1], mostCopies).
			Hintf("write digits only, as in 22 x module")
	}
	m.name.Value = parts[2]
	m.count = count
	return nil
}
