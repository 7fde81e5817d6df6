package spec

import (
	"cmp"
	"encoding"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/unit"
)

// Placed is a TextUnmarshaler that wants to know where its text stands. It is told before it is given the text.
type Placed interface {
	SetSpan(diag.Span)
}

func (d *decoder) notSingle(it item) {
	d.failf(it.node, "%s must be a single value", it.name()).
		Hintf("put quotes around text that starts with { or [, or holds a colon")
}

func (d *decoder) decodeScalar(it item, v reflect.Value, shape Shape, field Field) {
	if it.node.Kind != yaml.ScalarNode {
		d.notSingle(it)
		return
	}
	text := Text{it.node.Value, d.document.span(it.node)}
	if isNull(it.node) {
		text.Value = ""
	}
	switch shape {
	case ShapeBool:
		v.SetBool(d.parseBool(it, text))
	case ShapeInteger:
		d.setInteger(it, v, text, field)
	case ShapeNumber:
		field.Unit = cmp.Or(field.Unit, "1")
		q := d.decodeQuantity(it, field)
		if q.Ref != "" || q.U != 0 {
			d.failf(it.node, "%s must be a plain number, not %q", it.name(), text.Value).
				Hintf("write a number, with no uncertainty")
		}
		v.SetFloat(q.Value)
	default:
		d.setText(it, v, text, field)
	}
}

// otherNames are those that textbooks also use for a choice.
var otherNames = map[string]string{
	"uniform": "rectangular", "gaussian": "normal", "student": "t", "u-shaped": "arcsine", "mc": "monte-carlo",
}

func (d *decoder) setText(it item, v reflect.Value, text Text, field Field) {
	if len(field.Enum) > 0 && !slices.Contains(field.Enum, text.Value) {
		meant := strings.ToUpper(cmp.Or(otherNames[strings.ToLower(text.Value)], text.Value))
		d.failf(it.node, "%s cannot be %q", it.name(), text.Value).Suggest(meant, field.Enum)
	}
	if placed, ok := reflect.TypeAssert[Placed](v.Addr()); ok {
		placed.SetSpan(text.Span)
	}
	switch parser, ok := reflect.TypeAssert[encoding.TextUnmarshaler](v.Addr()); {
	case ok:
		d.faults.Add(text.Span, parser.UnmarshalText([]byte(text.Value)))
	case v.Kind() == reflect.String:
		v.SetString(text.Value)
	default:
		v.Set(reflect.ValueOf(text).Convert(v.Type()))
	}
}

func (d *decoder) parseBool(it item, text Text) bool {
	switch strings.ToLower(text.Value) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
	default:
		d.failf(it.node, "%s cannot be %q", it.name(), text.Value).Hintf("write true or false")
	}
	return false
}

func (d *decoder) setInteger(it item, v reflect.Value, text Text, field Field) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(text.Value, "_", ""), 64)
	switch {
	case err != nil || x != math.Trunc(x) || math.Abs(x) >= 1<<53:
		d.failf(it.node, "%s must be a whole number, not %q", it.name(), text.Value).
			Hintf("write digits only, at most 15")
	case v.CanUint():
		field.Min = "0"
		v.SetUint(uint64(max(x, 0)))
		d.checkBounds(it, x, field)
	default:
		v.SetInt(int64(x))
		d.checkBounds(it, x, field)
	}
}

func (d *decoder) checkBounds(it item, x float64, field Field) {
	rule := field.brokenBound(x)
	if rule == "" {
		return
	}
	fault := d.failf(it.node, "%s must be %s, not %g", it.name(), rule, x).Hintf("check the number and its unit")
	if field.Unit == "1" && 1 < x && x < 100 && field.brokenBound(2) != "" && field.brokenBound(x/100) == "" {
		fault.Hintf("if it is in per cent, write %g %%", x)
	}
}

// brokenBound returns the bound that x breaks, in words, or "".
func (f Field) brokenBound(x float64) string {
	bound := func(text string) float64 {
		limit, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return math.NaN()
		}
		return limit
	}
	var rule string
	switch {
	case x < bound(f.Min):
		rule = "at least " + f.Min
	case x > bound(f.Max):
		rule = "at most " + f.Max
	case x <= bound(f.Above):
		rule = "above " + f.Above
	default:
		return ""
	}
	return strings.TrimSpace(rule + " " + unit.Symbol(f.Unit))
}
