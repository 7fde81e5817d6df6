package plant

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/study/spec"
)

// network is a block diagram with its names resolved.
type network struct {
	nodes  []node // the components, then the blocks, each after its members
	blocks []reliability.Block
}

// node is a component or a block.
type node struct {
	name       string
	label      phrase.Text
	rating     float64 // the power generated within it, W
	canDegrade bool    // it can work at a part of its output
	boxes      int     // in its drawing
}

// find returns the place of a node, or −1 if there is none of that name.
func (n *network) find(name string) int {
	return slices.IndexFunc(n.nodes, func(candidate node) bool { return candidate.name == name })
}

// block returns the block of a node, or nil for a component.
func (n *network) block(i int) *reliability.Block {
	components := len(n.nodes) - len(n.blocks)
	if i < components {
		return nil
	}
	return &n.blocks[i-components]
}

// link resolves the names of the diagram.
func (o *reliabilityOptions) link(faults *diag.List) *network {
	l := linker{options: o, faults: faults}
	for _, c := range o.Components {
		label := phrase.Verbatim(cmp.Or(c.Value.Label, c.Key.Value))
		l.nodes = append(l.nodes, node{name: c.Key.Value, label: label, rating: c.Value.Rating, boxes: 1})
	}
	for _, b := range o.Blocks {
		if _, taken := o.Components.Get(b.Key.Value); taken {
			faults.Addf(b.Key.Span, "%q is both a component and a block", b.Key.Value).Hintf("rename one of them")
		}
		l.resolve(b.Key, nil)
	}
	for _, system := range o.Systems {
		if i := l.resolve(system, nil); i >= 0 && l.nodes[i].boxes > mostDrawn {
			faults.Addf(system.Span, "%q has more than %d boxes", system.Value, mostDrawn).
				Hintf("write repeats as 22 x module")
		}
	}
	return &l.network
}

// linker builds a network from the options, depth first.
type linker struct {
	network
	options *reliabilityOptions
	faults  *diag.List
}

// resolve returns the place of a name's node, which it adds after its members if it is new. It is −1 on a fault.
// Ancestors are the blocks that are being resolved, and so must not occur within it.
func (l *linker) resolve(name spec.Text, ancestors []string) int {
	if i := l.find(name.Value); i >= 0 {
		return i
	}
	b, known := l.options.Blocks.Get(name.Value)
	switch {
	case !known:
		l.faults.Addf(name.Span, "%q is neither a component nor a block", name.Value).
			Suggest(name.Value, slices.Concat(l.options.Components.Keys(), l.options.Blocks.Keys()))
		return -1
	case slices.Contains(ancestors, name.Value):
		l.faults.Addf(name.Span, "block %q contains itself", name.Value).Hintf("remove it from these members")
		return -1
	}
	var members []reliability.Member
	for _, m := range b.members() {
		if i := l.resolve(m.name, append(ancestors, name.Value)); i >= 0 {
			members = append(members, reliability.Member{Node: i, Count: m.count})
		}
	}
	l.addBlock(name.Value, &b, members)
	return len(l.nodes) - 1
}

// addBlock adds a block whose members are nodes already.
func (l *linker) addBlock(name string, b *block, members []reliability.Member) {
	added := node{name: name, label: phrase.Verbatim(cmp.Or(b.Label, name))}
	for _, m := range members {
		within := l.nodes[m.Node]
		added.rating += float64(m.Count) * within.rating
		added.boxes = min(added.boxes+within.boxes, mostDrawn+1) // capped, since it can double at every level
		added.canDegrade = added.canDegrade || within.canDegrade
	}
	if b.Redundant && added.canDegrade {
		l.faults.Addf(b.At("redundant"), "the members of a redundant block must work wholly or not at all").
			Hintf("mark the parallel blocks within it as redundant too")
	}
	model := reliability.Block{Members: members, Redundant: b.Redundant}
	if len(b.Parallel) > 0 {
		model.Need = b.Need
		l.shareOutput(members, b.copies(), added.rating)
		if !b.Redundant && b.Need < b.copies() {
			added.canDegrade = true
		}
	}
	l.nodes = append(l.nodes, added)
	l.blocks = append(l.blocks, model)
}

// shareOutput parts a parallel block's output among its copies: by their ratings if all have one, and else equally.
func (n *network) shareOutput(members []reliability.Member, copies int, rating float64) {
	anyUnrated := slices.ContainsFunc(members, func(m reliability.Member) bool { return n.nodes[m.Node].rating == 0 })
	for i, m := range members {
		if anyUnrated {
			members[i].Share = 1 / float64(copies)
		} else {
			members[i].Share = n.nodes[m.Node].rating / rating
		}
	}
}
