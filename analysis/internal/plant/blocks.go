package plant

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/diag"
	"pvreport/internal/study/spec"
)

// The limits of a block diagram.
const (
	mostNames  = 40        // components, and blocks
	mostCopies = 1_000_000 // of one member
	mostMixed  = 24        // copies in a k-of-n block whose members are not alike
	mostDrawn  = 150       // boxes in a system's drawing
)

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
		faults.Addf(c.Span(), "a component needs exactly one of rate, mttf and scale").Hintf("write, say, rate: 2.5e-6 /h")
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

type block struct {
	spec.Place
	Label     string   `yaml:"label" doc:"What the report calls it."`
	Series    []member `yaml:"series,short" doc:"Components and blocks that must all work. Write 22 x module for 22 of them."`
	Parallel  []member `yaml:"parallel" doc:"Components and blocks of which some must work; written like series."`
	Need      int      `yaml:"need" min:"1" default:"1" doc:"How many of the parallel members must work: the k of k out of n."`
	Redundant bool     `yaml:"redundant" doc:"Whether that many carry the whole output. Otherwise each member carries its own share."`
}

func (b *block) members() []member { return slices.Concat(b.Series, b.Parallel) }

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
		faults.Addf(b.Span(), "a block needs members in either series or parallel").Hintf("to mix them, make one block a member of another")
	case len(b.members()) > mostNames:
		faults.Addf(b.Span(), "a block takes at most %d members", mostNames).Hintf("write repeats as 22 x module")
	case len(b.Series) > 0 && (b.Has("need") || b.Redundant):
		faults.Addf(b.Span(), "need and redundant belong to a parallel block").Hintf("write parallel in place of series")
	case b.Need > b.copies():
		faults.Addf(b.At("need"), "the block needs %d members, but has %d", b.Need, b.copies()).Hintf("lower need")
	case b.Need > 1 && len(b.Parallel) > 1 && b.copies() > mostMixed:
		faults.Addf(b.At("need"), "k out of n takes at most %d members unless they are all alike", mostMixed).Hintf("group them into blocks")
	}
}

// member is "module" or "22 x module".
type member struct {
	name  spec.Text
	count int
}

var repeated = regexp.MustCompile(`^([-+\d.,_]+)\s*(?:[×*]|x\s)\s*(\S.*)$`)

// SetSpan implements spec.Placed.
func (m *member) SetSpan(at diag.Span) { m.name.Span = at }

// UnmarshalText reads a name, perhaps after a count.
func (m *member) UnmarshalText(text []byte) error {
	m.name.Value = strings.TrimSpace(string(text))
	m.count = 1
	parts := repeated.FindStringSubmatch(m.name.Value)
	if parts == nil {
		return nil
	}
	count, err := strconv.Atoi(strings.ReplaceAll(parts[1], "_", ""))
	if err != nil || count < 1 || count > mostCopies {
		return diag.Errorf(m.name.Span, "%q is not a count from 1 to %d", parts[1], mostCopies).Hintf("write digits only, as in 22 x module")
	}
	m.name.Value, m.count = parts[2], count
	return nil
}

// network is a block diagram with its names resolved.
type network struct {
	nodes  []node // the components, then the blocks, each after its members
	blocks []reliability.Block
}

type node struct {
	name, label string
	rating      float64 // W generated within it
	partial     bool    // it can work at a part of its output
	boxes       int     // in its drawing
}

func (n *network) find(name string) int {
	return slices.IndexFunc(n.nodes, func(o node) bool { return o.name == name })
}

// block returns the block of a node, or nil for a component.
func (n *network) block(i int) *reliability.Block {
	if first := len(n.nodes) - len(n.blocks); i >= first {
		return &n.blocks[i-first]
	}
	return nil
}

// link resolves the names of the diagram.
func (o *reliabilityOptions) link(faults *diag.List) *network {
	n := &network{}
	for _, c := range o.Components {
		n.nodes = append(n.nodes, node{name: c.Key.Value, label: cmp.Or(c.Value.Label, c.Key.Value), rating: c.Value.Rating, boxes: 1})
	}
	for _, b := range o.Blocks {
		if _, taken := o.Components.Get(b.Key.Value); taken {
			faults.Addf(b.Key.Span, "%q is both a component and a block", b.Key.Value).Hintf("rename one of them")
		}
		o.resolve(n, b.Key, nil, faults)
	}
	for _, system := range o.Systems {
		if i := o.resolve(n, system, nil, faults); i >= 0 && n.nodes[i].boxes > mostDrawn {
			faults.Addf(system.Span, "%q has more than %d boxes", system.Value, mostDrawn).Hintf("write repeats as 22 x module")
		}
	}
	return n
}

// resolve returns the node of a name, adding it after its members; -1 if there is none.
func (o *reliabilityOptions) resolve(n *network, name spec.Text, within []string, faults *diag.List) int {
	if i := n.find(name.Value); i >= 0 {
		return i
	}
	b, known := o.Blocks.Get(name.Value)
	switch {
	case !known:
		faults.Addf(name.Span, "%q is neither a component nor a block", name.Value).
			Suggest(name.Value, slices.Concat(o.Components.Keys(), o.Blocks.Keys()))
		return -1
	case slices.Contains(within, name.Value):
		faults.Addf(name.Span, "block %q contains itself", name.Value).Hintf("remove it from these members")
		return -1
	}
	self := node{name: name.Value, label: cmp.Or(b.Label, name.Value)}
	model := reliability.Block{Redundant: b.Redundant}
	rated := true
	for _, m := range b.members() {
		i := o.resolve(n, m.name, append(within, name.Value), faults)
		if i < 0 {
			continue
		}
		model.Members = append(model.Members, reliability.Member{Node: i, Count: m.count})
		self.rating += float64(m.count) * n.nodes[i].rating
		self.boxes = min(self.boxes+n.nodes[i].boxes, mostDrawn+1)
		self.partial = self.partial || n.nodes[i].partial
		rated = rated && n.nodes[i].rating > 0
	}
	if b.Redundant && self.partial {
		faults.Addf(b.At("redundant"), "the members of a redundant block must work wholly or not at all").
			Hintf("mark the parallel blocks within it as redundant too")
	}
	if len(b.Parallel) > 0 {
		model.Need, self.partial = b.Need, self.partial || !b.Redundant && b.Need < b.copies()
		for i, m := range model.Members {
			model.Members[i].Share = 1 / float64(b.copies())
			if rated {
				model.Members[i].Share = n.nodes[m.Node].rating / self.rating
			}
		}
	}
	n.nodes = append(n.nodes, self)
	n.blocks = append(n.blocks, model)
	return len(n.nodes) - 1
}
