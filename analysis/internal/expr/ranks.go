package expr

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/rolling"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// rank gives each row its place in its group, from 1 for the smallest. Ties share their mean rank.
func rank(s *Scope, call *syntax, args []term) (term, error) {
	if args[0].typ == table.Text {
		return term{}, needNumbers(call, args[0])
	}
	samples, err := s.samples(call, args, 1)
	ranks := slices.Repeat([]float64{math.NaN()}, s.length())
	for _, m := range samples {
		for i, place := range summary.Ranks(m.numbers(0)) {
			ranks[m.rows[i]] = place
		}
	}
	t := columnTerm(table.Numbers(table.Meta{}, ranks))
	t.measure = measure{unit: "1", scaled: true}
	return t, err
}

// readShare reads the argument that says which quantile is wanted.
func readShare(t term, at diag.Span) (float64, error) {
	if !t.isNumber() || !t.fixed || !(t.x(0) >= 0 && t.x(0) <= 1) {
		return 0, diag.Errorf(at, "this must be a number from 0 to 1").Hintf("write 0.9 for the 90th percentile")
	}
	return t.x(0), nil
}

// quantile compiles quantile(x, p, condition).
func quantile(s *Scope, call *syntax, args []term) (term, error) {
	p, errShare := readShare(args[1], call.args[1].at)
	if err := cmp.Or(needNumbers(call, args[0]), errShare); err != nil {
		return term{}, err
	}
	samples, err := s.samples(call, args, 2)
	if err != nil {
		return term{}, err
	}
	values := make([]uncertainty.Value, len(samples))
	isInTail := false
	for i, m := range samples {
		var isBounded bool
		values[i], isBounded = s.quantileOf(call, m, p)
		isInTail = isInTail || !isBounded
	}
	if isInTail {
		s.warn(call, "%s has too few readings beyond it, so its uncertainty may be too small")
	}
	return s.byGroup(table.Values(table.Meta{}, values), args[0].settled().measure), nil
}

// quantileOf returns the p-quantile of a sample, and whether there are readings enough to bound it on both sides.
// Like a mean, it has the errors that the readings share, and the larger of their scatter and their own errors.
// The smallest and the largest reading are only picked.
func (s *Scope) quantileOf(call *syntax, m sample, p float64) (q uncertainty.Value, isBounded bool) {
	if len(m.rows) == 0 {
		return uncertainty.Missing(), true
	}
	x := m.numbers(0)
	readings := table.Collect(m.rows, m.columns[0].Value)
	pick := rolling.Quantile(x, []rolling.Window{{To: len(x)}}, p)[0]
	q = uncertainty.Linear(pick.Of(x), []float64{1 - pick.Share, pick.Share}, readings[pick.Low], readings[pick.High])
	if p == 0 || p == 1 || len(x) == 1 {
		return q, true
	}
	how := s.scatter(call, m)
	u, count, isBounded := woodruff(x, p, how.Serial)
	shared, own := uncertainty.Split(q, readings)
	// For normal errors of size σ, the quantile of n readings has σ·√(p(1 − p)/n) / φ(Φ⁻¹(p)).
	z := math.Sqrt2 * math.Erfinv(2*p-1)
	density := math.Exp(-z*z/2) / math.Sqrt(2*math.Pi)
	sigma := own.U() / math.Hypot(1-pick.Share, pick.Share)
	stated := sigma * min(math.Sqrt(p*(1-p)/float64(len(x)))/density, 1)
	source := uncertainty.Source{Name: how.Name, Unit: how.Unit, U: max(u, stated), Dof: count - 1}
	return shared.Add(s.sources(call, m).Input(0, source)), isBounded
}

// woodruff returns the standard error of the p-quantile Q of x, whatever their distribution (Woodruff 1952).
// The share of readings below Q has the 95 % interval p ± δ, δ = 1.96·√(p(1 − p)/n), so that of Q runs from Q(p − δ)
// to Q(p + δ). The error is the longer side over 1.96, since the interval that is made of it is symmetric.
// n is the count of readings, reduced if serial for the autocorrelation of being below Q.
func woodruff(x []float64, p float64, serial bool) (u, n float64, isBounded bool) {
	const z = 1.96
	sorted := slices.Sorted(slices.Values(x))
	q := uncertainty.Percentile(sorted, p)
	n = float64(len(x))
	if serial {
		n = max(2, uncertainty.EffectiveCount(table.Collect(x, func(x float64) float64 { return truth(x <= q) })))
	}
	reach := z * math.Sqrt(p*(1-p)/n)
	below := q - uncertainty.Percentile(sorted, max(p-reach, 0))
	above := uncertainty.Percentile(sorted, min(p+reach, 1)) - q
	return max(below, above) / z, n, reach <= min(p, 1-p)
}
