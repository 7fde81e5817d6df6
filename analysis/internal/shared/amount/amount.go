// Package amount reads inputs that cannot be negative: sums of money, prices, soiling rates and soiling ratios.
package amount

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

// Currency returns the currency of a sum of money, or of a price such as ZAR/kWh.
func Currency(env *kind.Env, q spec.Quantity) (string, error) {
	written, err := env.UnitOf(q)
	if err != nil {
		return "", err
	}
	currency, _, _ := strings.Cut(written, "/")
	currency = strings.TrimSpace(currency)
	if !unit.IsMoney(currency) {
		return "", diag.Errorf(q.Span, "%s names no currency", q.Text).
			Hintf("write its code after the number, as in 1.59 ZAR or 0.12 EUR/kWh")
	}
	return currency, nil
}

// Read returns a quantity in a unit that may be known only at run time, such as a currency. It is zero if not set.
// A negative one is refused, unless it is a soiling rate that an analysis measured, which may scatter below zero.
// Name is that of the quantity in messages, and of its source of uncertainty.
func Read(env *kind.Env, q spec.Quantity, name phrase.Text, wanted string) (uncertainty.Value, error) {
	const largest = 1e15
	if !q.IsSet() {
		return uncertainty.Exact(0), nil
	}
	written, err := env.UnitOf(q)
	if err != nil {
		return uncertainty.Missing(), err
	}
	v, err := env.Quantity(q, name)
	if err != nil {
		return v, err
	}
	conversion, err := unit.Between(cmp.Or(written, wanted), wanted)
	isMeasuredRate := q.Ref != "" && wanted == SoilingRateUnit
	switch {
	case err != nil:
		return v, diag.Errorf(q.Span, "the %s: %v", name.String(), err).Hintf("give it in %s", wanted)
	case v.X < 0 && isMeasuredRate:
		env.Warn("The measured rate %s is below zero, so it shows no soiling.", phrase.Verbatim(q.Ref))
	case v.X < 0:
		return v, diag.Errorf(q.Span, "the %s is negative (%g), which it cannot be", name.String(), v.X).
			Hintf("check its sign")
	case v.X > largest:
		return v, diag.Errorf(q.Span, "the %s is too large (%g)", name.String(), v.X).
			Hintf("check the number and its unit")
	}
	return v.Scale(conversion.Scale), nil
}

// Reader reads several quantities in turn, and keeps the first fault.
type Reader struct {
	env *kind.Env
	err error
}

// NewReader returns a Reader for the options of one analysis.
func NewReader(env *kind.Env) *Reader { return &Reader{env: env} }

// Amount is Read.
func (r *Reader) Amount(q spec.Quantity, name phrase.Text, wanted string) uncertainty.Value {
	return r.keep(Read(r.env, q, name, wanted))
}

// Quantity is Env.Quantity, for a key whose tags give its unit and its bounds.
func (r *Reader) Quantity(q spec.Quantity, name phrase.Text) uncertainty.Value {
	return r.keep(r.env.Quantity(q, name))
}

// Err returns the first fault, or nil.
func (r *Reader) Err() error { return r.err }

func (r *Reader) keep(v uncertainty.Value, err error) uncertainty.Value {
	r.err = cmp.Or(r.err, err)
	return v
}
