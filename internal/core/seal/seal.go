// Package seal lets the public packages hand internal values to each other without promising anything about them.
package seal

// Box holds a value that only this module can take out. A public type is defined as a Box.
type Box[T any] struct{ content *T }

// Wrap returns the public type P around content.
func Wrap[P ~struct{ content *T }, T any](content *T) *P { return &P{content} }

// Open returns what a public type holds.
func Open[P ~struct{ content *T }, T any](public *P) *T { return Box[T](*public).content }
