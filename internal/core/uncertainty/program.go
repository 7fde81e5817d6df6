package uncertainty

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// block is how many draws are computed at a time. Each block of each member has a random stream of its own,
// which is why results do not depend on how blocks are shared among cores.
const block = 256

// program is the operations behind some values, in an order that can be replayed on blocks of draws.
// Its registers are first the members of sources, then the steps.
type program struct {
	members []term
	steps   []step
	outputs []int
}

// step fills a register from earlier ones: constant + Σ weights × inputs, or else node's operation.
type step struct {
	node     *node
	constant float64
	inputs   []int // of members; for a step, its index plus one, negated
	weights  []float64
}

type memberID struct {
	key   uint64
	index int32
}

func (t term) id() memberID { return memberID{t.source.key, t.index} }

type compiler struct {
	program
	uses      map[memberID]int // by linear nodes
	registers map[memberID]int
	placed    map[*node]int
}

func compile(values []Value) *program {
	c := &compiler{uses: map[memberID]int{}, registers: map[memberID]int{}, placed: map[*node]int{}}
	seen := map[*node]bool{}
	for _, v := range values {
		c.countUses(v.node, seen)
	}
	for _, v := range values {
		c.outputs = append(c.outputs, c.place(v))
	}
	return &c.program
}

func (c *compiler) countUses(n *node, seen map[*node]bool) {
	if n == nil || seen[n] {
		return
	}
	seen[n] = true
	for _, arg := range n.args {
		c.countUses(arg.node, seen)
	}
	if n.op == opLinear {
		for _, t := range n.terms {
			c.uses[t.id()]++
		}
	}
}

// place returns the input that holds v, adding the steps that compute it.
func (c *compiler) place(v Value) int {
	if input, ok := c.placed[v.node]; ok {
		return input
	}
	s := step{constant: v.X}
	switch {
	case v.node == nil:
	case v.node.op == opLinear:
		c.addTerms(&s, v.node.terms)
	default:
		s = step{weights: v.node.weights}
		if v.node.op != opSum {
			s.node = v.node
		}
		for _, arg := range v.node.args {
			s.inputs = append(s.inputs, c.place(arg))
		}
	}
	c.steps = append(c.steps, s)
	if v.node != nil {
		c.placed[v.node] = -len(c.steps)
	}
	return -len(c.steps)
}

// addTerms makes s the sum of terms. Normal members that nothing else uses are drawn as one,
// so that the noise of a million rows costs a single draw.
func (c *compiler) addTerms(s *step, terms []term) {
	pool := -1
	for _, t := range terms {
		poolable := c.uses[t.id()] == 1 && t.source.isNormal()
		switch {
		case t.c == 0:
		case poolable && pool >= 0:
			s.weights[pool] = math.Hypot(s.weights[pool], t.c)
		default:
			if poolable {
				pool = len(s.inputs)
			}
			register, known := c.registers[t.id()]
			if !known {
				register = len(c.members)
				c.registers[t.id()] = register
				c.members = append(c.members, t)
			}
			s.inputs = append(s.inputs, register)
			s.weights = append(s.weights, t.c)
		}
	}
}

func (s *Source) isNormal() bool {
	return s.Dof == 0 && s.samples == nil && s.Distribution.Divisor() == 1
}

// cost is about how many additions one draw takes.
func (p *program) cost() int {
	const perMember, perCall = 12, 40
	cost := perMember * len(p.members)
	for _, s := range p.steps {
		cost += 1 + len(s.inputs)
		if s.node != nil && s.node.op >= opUnary {
			cost += perCall
		}
	}
	return cost
}

// machine holds the registers of one goroutine.
type machine struct {
	*program
	memory []float64
	stream rand.PCG
}

func (p *program) machine() *machine {
	return &machine{program: p, memory: make([]float64, (len(p.members)+len(p.steps))*block)}
}

func (m *machine) register(input int) []float64 {
	if input < 0 {
		input = len(m.members) - input - 1
	}
	return m.memory[input*block:][:block]
}

// run computes the n-th block of draws.
func (m *machine) run(seed uint64, n int) {
	for i, member := range m.members {
		m.draw(member, mix(seed+1)+uint64(n), m.register(i))
	}
	for i, s := range m.steps {
		m.apply(s, m.register(-i-1))
	}
}

func (m *machine) apply(s step, out []float64) {
	if s.node == nil {
		for i := range out {
			out[i] = s.constant
		}
		for i, input := range s.inputs {
			floats.AddScaled(out, s.weights[i], m.register(input))
		}
		return
	}
	switch first := m.register(s.inputs[0]); s.node.op {
	case opMul:
		floats.MulTo(out, first, m.register(s.inputs[1]))
	case opDiv:
		floats.DivTo(out, first, m.register(s.inputs[1]))
	case opUnary:
		for i, x := range first {
			out[i] = s.node.unary(x)
		}
	default:
		args := make([]float64, len(s.inputs))
		for i := range out {
			for j, input := range s.inputs {
				args[j] = m.register(input)[i]
			}
			out[i] = s.node.f(args)
		}
	}
}
