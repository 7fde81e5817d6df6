package cleaning

import (
	"cmp"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// currencyOf returns the currency of a sum of money, or of a price such as ZAR/kWh.
func currencyOf(env *kind.Env, q spec.Quantity) (string, error) {
	written, err := env.UnitOf(q)
	currency, _, _ := strings.Cut(written, "/")
	currency = strings.TrimSpace(currency)
	if err == nil && !unit.IsMoney(currency) {
		err = diag.Errorf(q.Span, "%s names no currency", q.Text).Hintf("write its code after the number, as in 1.59 ZAR or 0.12 EUR/kWh")
	}
	return currency, err
}

// amount returns a quantity that cannot be negative, in a unit that is only known at run time. It is zero if not set.
// A measured soiling rate may scatter below zero.
func amount(env *kind.Env, q spec.Quantity, name, wanted string) (value, error) {
	if !q.IsSet() {
		return uncertainty.Exact(0), nil
	}
	written, errUnit := env.UnitOf(q)
	v, err := env.Quantity(q, phrase.TODO(name))
	if err = cmp.Or(errUnit, err); err != nil {
		return v, err
	}
	conversion, err := unit.Between(cmp.Or(written, wanted), wanted)
	switch {
	case err != nil:
		return v, diag.Errorf(q.Span, "the %s: %v", name, err).Hintf("give it in %s", wanted)
	case v.X < 0 && q.Ref != "" && wanted == rateMeta.Unit:
		env.Warnf("The measured rate %s is below zero, so it shows no soiling.", q.Ref)
	case v.X < 0:
		return v, diag.Errorf(q.Span, "the %s is negative (%g), which it cannot be", name, v.X).Hintf("check its sign")
	case v.X > 1e15:
		return v, diag.Errorf(q.Span, "the %s is too large (%g)", name, v.X).Hintf("check the number and its unit")
	}
	return v.Scale(conversion.Scale), nil
}

// quantities reads several quantities in turn, and keeps the first fault.
type quantities struct {
	env *kind.Env
	err error
}

func (r *quantities) get(q spec.Quantity, name string) value {
	v, err := r.env.Quantity(q, phrase.TODO(name))
	r.err = cmp.Or(r.err, err)
	return v
}

func (r *quantities) amount(q spec.Quantity, name, wanted string) value {
	v, err := amount(r.env, q, name, wanted)
	r.err = cmp.Or(r.err, err)
	return v
}

// lift returns the results of a costly model, to first order in its arguments.
func lift(model func(x []float64) []float64, args []value) []value {
	y, slopes := differentiate(model, args)
	results := make([]value, len(y))
	for i := range y {
		gradient := make([]float64, len(args))
		for j, slope := range slopes {
			if slope != nil {
				gradient[j] = slope[i]
			}
		}
		results[i] = uncertainty.WithGradient(func([]float64) float64 { return y[i] }, gradient, args...).Linearized()
	}
	return results
}

// differentiate returns a model's results, and their slopes in each argument that is uncertain.
// Steps go upwards, since the arguments may rest on a bound of zero.
func differentiate(model func(x []float64) []float64, args []value) (y []float64, slopes [][]float64) {
	x := uncertainty.Estimates(args)
	y = model(x)
	slopes = make([][]float64, len(args))
	for j, arg := range args {
		if step := 1e-4 * arg.Naive(); arg.X+step > arg.X {
			x[j] += step
			slopes[j] = model(x)
			step = x[j] - arg.X
			x[j] = arg.X
			for i := range y {
				slopes[j][i] = (slopes[j][i] - y[i]) / step
			}
		}
	}
	return y, slopes
}
