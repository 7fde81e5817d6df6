package dust

import (
	"cmp"
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// compositionResult is what the kind composition computes.
type compositionResult struct {
	samples []string
	major   []constituent // each element that reaches the cut-off in some sample, the largest first
	others  *constituent  // all the rest together; nil if there is none
}

// constituent is one element, or several together. Its shares are in per cent.
type constituent struct {
	elements []string
	shares   []uncertainty.Value // in each sample
	mean     uncertainty.Value   // with the scatter between samples
	reaching int                 // the samples in which it reaches the cut-off
}

func (o *compositionOptions) compute(env *kind.Env) (*compositionResult, error) {
	t, err := env.Table(o.Data)
	if err != nil {
		return nil, err
	}
	a, err := o.readAssay(t)
	if err != nil {
		return nil, err
	}
	kept, err := o.keptElements(a)
	if err != nil {
		return nil, err
	}
	if err := o.checkTotals(env, a, kept); err != nil {
		return nil, err
	}
	if len(o.Exclude) > 0 {
		a.normalise(kept)
	}

	r := &compositionResult{samples: a.samples}
	var minor []string
	for _, element := range a.elements {
		if c := o.average(env.Scope, a, element); c.reaching > 0 {
			r.major = append(r.major, c)
		} else {
			minor = append(minor, element)
		}
	}
	slices.SortStableFunc(r.major, func(a, b constituent) int { return cmp.Compare(b.mean.X, a.mean.X) })
	if len(minor) > 0 {
		r.others = new(o.average(env.Scope, a, minor...))
	}
	return r, nil
}

// average returns some elements as one constituent, in which each sample has the same weight.
func (o *compositionOptions) average(scope *uncertainty.Scope, a *assay, elements ...string) constituent {
	c := constituent{elements: elements}
	c.shares = table.Collect(a.samples, func(sample string) uncertainty.Value { return a.sum(sample, elements...) })
	c.mean = scope.Mean(c.shares, uncertainty.Scatter{Name: "scatter between samples", Unit: "%"})
	for _, share := range c.shares {
		if share.X >= o.CutOff {
			c.reaching++
		}
	}
	return c
}
