// Package stated words the quantities of a recipe for a method note.
package stated

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/study/spec"
)

// Quantity returns a quantity in the unit of its key, with its standard uncertainty if it has one.
// One that names a result is that name.
func Quantity(q spec.Quantity) phrase.Text {
	const uncertaintyDigits = 3
	switch {
	case q.Ref != "":
		return phrase.Verbatim(q.Ref)
	case q.U == 0:
		return phrase.Number(q.Value).In(q.Unit)
	}
	return phrase.Fill("%s ± %s", phrase.Number(q.Value), phrase.Digits(q.U, uncertaintyDigits).In(q.Unit))
}
