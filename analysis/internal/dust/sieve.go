package dust

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// sieveResult is what the kind sieve computes.
type sieveResult struct {
	keys    []*table.Column   // of the data, which tell the samples apart
	area    uncertainty.Value // that each sample was collected from, m²; it may be missing
	samples []sievedSample
}

// sievedSample is one sample that was passed through a stack of sieves.
type sievedSample struct {
	table.Subset
	fractions []sieveFraction     // the coarsest first
	mass      uncertainty.Value   // g
	diameters []uncertainty.Value // µm, at each of the percentiles; missing outside the range of the sieves
}

// sieveFraction is the dust that lay between two sieves.
type sieveFraction struct {
	row      int     // of the data
	from, to float64 // the apertures in µm; an open end is 0 or +Inf

	mass           uncertainty.Value // g
	share, passing uncertainty.Value // the per cent of the sample in this fraction, and in the finer ones
}

// label names the fraction by its apertures.
func (f sieveFraction) label() phrase.Text {
	const digits = 6
	from := phrase.Digits(f.from, digits)
	to := phrase.Digits(f.to, digits)
	switch {
	case math.IsInf(f.to, 1):
		return phrase.Fill("above %s", from.In("um"))
	case f.from == 0:
		return phrase.Fill("below %s", to.In("um"))
	}
	return phrase.Fill("%s to %s", from, to.In("um"))
}

func (o *sieveOptions) compute(env *kind.Env) (*sieveResult, error) {
	t, err := env.Table(o.Data)
	if err != nil {
		return nil, err
	}
	subsets, keys, errKeys := t.Subsets(spec.Strings(o.By), o.Data.Span)
	area, errArea := env.Quantity(o.Area, "collecting area")
	all, errFractions := o.readFractions(t)
	if err := cmp.Or(errKeys, errArea, errFractions); err != nil {
		return nil, err
	}
	r := &sieveResult{keys: keys, area: area}
	for _, subset := range subsets {
		s := sievedSample{Subset: subset}
		s.fractions = table.Collect(subset.Rows, func(row int) sieveFraction { return all[row] })
		slices.SortStableFunc(s.fractions, func(a, b sieveFraction) int { return cmp.Compare(b.from, a.from) })
		if err := o.checkStack(t, s.fractions); err != nil {
			return nil, err
		}
		s.weigh()
		if s.mass.X == 0 {
			return nil, diag.Errorf(t.Where(subset.Rows[0], o.Data.Span), "the sample has no mass").
				Hintf("leave it out")
		}
		apertures, passing := s.passingCurve()
		for _, p := range percentiles {
			s.diameters = append(s.diameters, particle.SieveDiameter(env.Scope, apertures, passing, float64(p)))
		}
		r.samples = append(r.samples, s)
	}
	return r, nil
}

// readFractions returns the apertures and the mass of each row.
func (o *sieveOptions) readFractions(t *table.Table) ([]sieveFraction, error) {
	from, errFrom := t.NeedAmounts("min_diameter", "um", o.Data.Span)
	to, errTo := t.NeedAmounts("max_diameter", "um", o.Data.Span)
	mass, errMass := t.NeedAmounts("mass", "g", o.Data.Span)
	if err := cmp.Or(errFrom, errTo, errMass); err != nil {
		return nil, err
	}
	return table.Collect(t.Rows(nil), func(row int) sieveFraction {
		f := sieveFraction{row: row, to: math.Inf(1), mass: mass.Value(row)}
		if !from.IsMissing(row) {
			f.from = from.Numbers[row]
		}
		if !to.IsMissing(row) {
			f.to = to.Numbers[row]
		}
		return f
	}), nil
}

// checkStack refuses fractions, the coarsest first, that were not all weighed, or that leave a gap or overlap.
func (o *sieveOptions) checkStack(t *table.Table, fractions []sieveFraction) error {
	const rounding = 1e-9 // of a change of unit
	for i, f := range fractions {
		at := t.Where(f.row, o.Data.Span)
		switch {
		case f.mass.IsMissing():
			return diag.Errorf(at, "the fraction %s has no mass", f.label()).Hintf("write 0 if the sieve was empty")
		case f.from >= f.to:
			return diag.Errorf(at, "the fraction %s does not run from a smaller diameter to a larger one", f.label()).
				Hintf("check min_diameter and max_diameter")
		case i > 0 && math.Abs(f.to-fractions[i-1].from) > rounding*f.from+rounding:
			return diag.Errorf(at, "the fractions %s and %s do not meet", f.label(), fractions[i-1].label()).
				Hintf("give each fraction once, or name the column of samples under by")
		}
	}
	return nil
}

// weigh gives the sample its mass, and each fraction its shares of it.
func (s *sievedSample) weigh() {
	masses := table.Collect(s.fractions, func(f sieveFraction) uncertainty.Value { return f.mass })
	s.mass = uncertainty.Sum(masses...)
	for i := range s.fractions {
		s.fractions[i].share = masses[i].Div(s.mass).Scale(100)
		s.fractions[i].passing = uncertainty.Sum(masses[i+1:]...).Div(s.mass).Scale(100)
	}
}

// passingCurve returns the apertures in rising order, and the per cent of the mass that passed each.
func (s *sievedSample) passingCurve() (apertures []float64, passing []uncertainty.Value) {
	for _, f := range slices.Backward(s.fractions) {
		if f.from > 0 {
			apertures = append(apertures, f.from)
			passing = append(passing, f.passing)
		}
	}
	if top := s.fractions[0].to; !math.IsInf(top, 1) {
		apertures = append(apertures, top)
		passing = append(passing, uncertainty.Exact(100))
	}
	return apertures, passing
}
