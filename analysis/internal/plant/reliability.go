package plant

import (
	"cmp"
	"context"
	"math"
	"slices"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// reliabilityResult is what the kind reliability computes. Time is in calendar years.
type reliabilityResult struct {
	network    *network
	horizon    int
	lives      []componentLife
	curveTimes []float64 // from zero to the horizon
	systems    []systemReliability
}

// systemReliability is what is known of one evaluated block.
type systemReliability struct {
	node
	place int // of its node in the network

	mttf        uncertainty.Value
	atHorizon   systemState
	yearly      []systemState         // at the end of each year, from the first
	curve       []systemState         // at each of the curve times
	importances []componentImportance // of its components, the one that most often stops it first
}

// systemState is reliability.State with uncertainties.
type systemState struct {
	reliability, unreliability, density, capacity uncertainty.Value
}

// componentImportance is the role of one kind of component in a system.
type componentImportance struct {
	system       string
	component    phrase.Text
	copies       float64
	failureShare uncertainty.Value // Barlow and Proschan's importance, per cent
	capacityCost uncertainty.Value // per cent of the full output, on average up to the horizon
}

func (o *reliabilityOptions) compute(env *kind.Env) (*reliabilityResult, error) {
	const curveSteps = 100
	reader := &quantityReader{env: env}
	r := &reliabilityResult{network: o.link(&reader.faults), horizon: o.Years}
	model := diagramModel{blocks: r.network.blocks}
	for i := range o.Components {
		life := o.readLife(reader, &o.Components[i].Value, r.network.nodes[i].label)
		r.lives = append(r.lives, life)
		model.parameters = append(model.parameters, life.scale, life.shape)
	}
	if err := reader.faults.Err(); err != nil {
		return nil, err
	}
	warnOfExactLives(env, r.lives)
	for step := range curveSteps + 1 {
		r.curveTimes = append(r.curveTimes, float64(step*o.Years)/curveSteps)
	}
	for _, name := range o.Systems {
		s, err := r.evaluateSystem(env.Context, model, r.network.find(name.Value))
		if err != nil {
			return nil, err
		}
		r.systems = append(r.systems, s)
	}
	return r, nil
}

// evaluateSystem evaluates one node. Monte Carlo replays only its state at the horizon; the rest would take too long.
func (r *reliabilityResult) evaluateSystem(ctx context.Context, m diagramModel, place int) (systemReliability, error) {
	horizon := float64(r.horizon)
	nominal := m.nominal()
	life := nominal.Life(place)
	s := systemReliability{
		node:      r.network.nodes[place],
		place:     place,
		mttf:      m.evaluate(place, life.MTTF).Linearized(),
		atHorizon: m.stateAt(place, horizon),
		curve:     table.Collect(r.curveTimes, func(t float64) systemState { return m.stateAt(place, t) }),
	}
	for year := 1; year <= r.horizon; year++ {
		s.yearly = append(s.yearly, m.stateAt(place, float64(year)).linearized())
	}
	for c, copies := range nominal.Copies(place)[:len(nominal.Components)] {
		if err := ctx.Err(); err != nil {
			return s, err
		}
		if copies == 0 {
			continue
		}
		failureShare := func(d reliability.Diagram) float64 { return 100 * life.BarlowProschan(d, c) }
		capacityCost := func(d reliability.Diagram) float64 { return 100 * d.CapacityCost(place, c, horizon) }
		s.importances = append(s.importances, componentImportance{
			system:       s.name,
			component:    r.network.nodes[c].label,
			copies:       copies,
			failureShare: m.evaluate(place, failureShare).Linearized(),
			capacityCost: m.evaluate(place, capacityCost).Linearized(),
		})
	}
	slices.SortStableFunc(s.importances, func(a, b componentImportance) int {
		return cmp.Compare(b.failureShare.X, a.failureShare.X)
	})
	return s, nil
}

func (s systemState) linearized() systemState {
	return systemState{
		reliability:   s.reliability.Linearized(),
		unreliability: s.unreliability.Linearized(),
		density:       s.density.Linearized(),
		capacity:      s.capacity.Linearized(),
	}
}

// diagramModel is a block diagram as a function of its uncertain parameters.
type diagramModel struct {
	blocks     []reliability.Block
	parameters []uncertainty.Value // the scale and then the shape of each component in turn
}

// diagram returns the diagram whose parameters have the values x.
func (m diagramModel) diagram(x []float64) reliability.Diagram {
	const leastShape = 0.01
	d := reliability.Diagram{Blocks: m.blocks, Components: make([]reliability.Weibull, len(x)/2)}
	for i := range d.Components {
		// A Monte Carlo draw may stray below zero. A rate there means no failure at all.
		scale := x[2*i]
		if !(scale > 0) {
			scale = math.Inf(1)
		}
		d.Components[i] = reliability.Weibull{Scale: scale, Shape: max(x[2*i+1], leastShape)}
	}
	return d
}

func (m diagramModel) nominal() reliability.Diagram {
	return m.diagram(uncertainty.Estimates(m.parameters))
}

// evaluate returns a property of a node, with the uncertainty of only the components within it.
func (m diagramModel) evaluate(place int, property func(reliability.Diagram) float64) uncertainty.Value {
	copies := m.nominal().Copies(place)
	parameters := slices.Clone(m.parameters)
	for i, parameter := range parameters {
		if copies[i/2] == 0 {
			parameters[i] = uncertainty.Exact(parameter.X)
		}
	}
	return uncertainty.Apply(func(x []float64) float64 { return property(m.diagram(x)) }, parameters...)
}

// stateAt returns the state of a node at a time.
func (m diagramModel) stateAt(place int, t float64) systemState {
	return systemState{
		reliability:   m.evaluate(place, func(d reliability.Diagram) float64 { return d.At(place, t).R }),
		unreliability: m.evaluate(place, func(d reliability.Diagram) float64 { return d.At(place, t).F }),
		density:       m.evaluate(place, func(d reliability.Diagram) float64 { return d.At(place, t).Density }),
		capacity:      m.evaluate(place, func(d reliability.Diagram) float64 { return d.At(place, t).Capacity }),
	}
}
