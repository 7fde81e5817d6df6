// Package bulk allocates long columns. Touching fresh memory for the first time is a large part of a build,
// and costs about half as much in huge pages.
package bulk

import "unsafe"

// Cell is what a column holds.
type Cell interface{ ~float64 | ~int32 | ~int }

// Make returns n zeroes.
func Make[T Cell](n int) []T {
	const hugePage = 2 << 20
	cells := make([]T, n)
	if size := n * int(unsafe.Sizeof(T(0))); size >= hugePage {
		preferHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&cells[0])), size))
	}
	return cells
}
