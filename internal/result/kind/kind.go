// Package kind is what an analysis kind is written against: its description, and the environment it runs in.
package kind

import (
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// Kind describes one kind of analysis.
type Kind struct {
	Name  string // in recipes
	Title string // of its results, unless the recipe gives one
	Doc   string // a short paragraph of Markdown for the reference
	// Tables, Values and Figures list all that it can give. They feed the reference, and let check find a wrong name.
	Tables, Values, Figures []Output
	// New returns a pointer to an empty options struct, tagged for package spec.
	New func() Options
}

// Output names one result. A part in angle brackets stands for any text: "change.<pairing>".
type Output struct{ Name, Doc string }

// Offers reports whether name can be one of the outputs.
func Offers(outputs []Output, name string) bool {
	return slices.ContainsFunc(outputs, func(o Output) bool {
		prefix, _, open := strings.Cut(o.Name, "<")
		suffix := o.Name[strings.LastIndex(o.Name, ">")+1:]
		return o.Name == name || open && len(name) > len(prefix+suffix) && strings.HasPrefix(name, prefix) && strings.HasSuffix(name, suffix)
	})
}

// Options is an analysis as the recipe has it, ready to run.
// Its spec.Ref and spec.Quantity fields tell the engine what must run first.
type Options interface {
	Run(env *Env) error
}

// Validator is Options that can be checked against the set-up before anything is read.
type Validator interface {
	Validate(setup *study.Setup, faults *diag.List)
}

// Needer is Options that know columns they will ask for, so that check can look for them in a file's header.
type Needer interface {
	Needs() []Need
}

// Need is columns that a table must have.
type Need struct {
	Data    spec.Ref
	Columns []spec.Text
}

// List is the kinds that a recipe may use.
type List []Kind

// Lookup returns the kind of that name.
func (l List) Lookup(name string) (Kind, bool) {
	if i := slices.IndexFunc(l, func(k Kind) bool { return k.Name == name }); i >= 0 {
		return l[i], true
	}
	return Kind{}, false
}

// Names returns the names of the kinds.
func (l List) Names() []string {
	return table.Collect(l, func(k Kind) string { return k.Name })
}
