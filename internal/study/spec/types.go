// Package spec decodes YAML strictly into option structs, and reports every fault with its place.
//
// A struct's tags are the one source for decoding, validation, the schema and the reference page:
//
//	yaml:"key,flags"  flags: required; short (a scalar or list in place of the mapping sets this field); inline
//	doc:"..."         one sentence for the reference
//	default:"..."     decoded when the key is absent
//	unit:"W/m2"       the unit that a float64 or Quantity is converted to, and that a bare number is in
//	enum:"a,b"        the allowed words
//	min, max, above   bounds of a number, in that unit
//
// A field is a string (kept as typed), bool, int, uint64, float64, Text, Ref, Quantity, Raw, Map, a struct,
// an encoding.TextUnmarshaler, or a pointer to or slice of one. A slice also takes a single item.
package spec

import (
	"maps"

	"pvreport/internal/core/diag"
)

// Place is embedded in a struct to learn where the struct and its keys stand in the file.
type Place struct {
	span   diag.Span
	keys   map[string]diag.Span
	order  []string
	faulty bool
}

// Keys returns the keys that the user wrote, in their order.
func (p Place) Keys() []string { return p.order }

// Sound reports whether the struct decoded without fault.
func (p Place) Sound() bool { return !p.faulty }

// Span returns where the struct starts.
func (p Place) Span() diag.Span { return p.span }

// At returns where a key's value stands, or where the struct does if the key is absent.
func (p Place) At(key string) diag.Span {
	if span, ok := p.keys[key]; ok {
		return span
	}
	return p.span
}

// Has reports whether the user wrote the key.
func (p Place) Has(key string) bool {
	_, ok := p.keys[key]
	return ok
}

// With returns the place as if the user had written more keys, where the struct starts.
func (p Place) With(keys ...string) Place {
	all := map[string]diag.Span{}
	for _, key := range keys {
		all[key] = p.span
	}
	maps.Copy(all, p.keys)
	p.keys = all
	return p
}

// Checker is a struct that checks its fields against each other. It is called once they have decoded without fault.
type Checker interface {
	Check(faults *diag.List)
}

// Text is a scalar as it was typed, with its place.
type Text struct {
	Value string
	Span  diag.Span // of a block scalar, the first line of its content
}

func (t Text) String() string { return t.Value }

// Strings returns the values of texts.
func Strings(texts []Text) []string {
	values := make([]string, len(texts))
	for i, text := range texts {
		values[i] = text.Value
	}
	return values
}

// Ref names a table: a dataset, an analysis (its first table), or analysis.table.
type Ref Text

func (r Ref) String() string { return r.Value }

// References implements Referrer.
func (r *Ref) References() []Reference { return []Reference{{Text(*r), TableReference}} }

// Reference is a use of another part of the recipe, which must then be computed first.
type Reference struct {
	Text
	To Target
}

// Target is what a reference points at.
type Target int

// The targets. A possible reference is a dotted name in an expression, which may also be a column's.
const (
	TableReference Target = iota
	ValueReference
	FigureReference
	PossibleReference
)

// Referrer is a decoded value that refers to other parts of the recipe.
type Referrer interface {
	References() []Reference
}

// Map is a mapping with keys of the user's choice, in the order of the file.
type Map[T any] []Entry[T]

// Entry is one key of a Map.
type Entry[T any] struct {
	Key   Text
	Value T
}

func (Map[T]) isMap() {}

// Get returns the value of a key.
func (m Map[T]) Get(key string) (value T, ok bool) {
	for _, entry := range m {
		if entry.Key.Value == key {
			return entry.Value, true
		}
	}
	return value, false
}

// Keys returns the keys in order.
func (m Map[T]) Keys() []string {
	keys := make([]string, len(m))
	for i, entry := range m {
		keys[i] = entry.Key.Value
	}
	return keys
}
