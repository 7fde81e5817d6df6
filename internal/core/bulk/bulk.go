// Package bulk allocates for speed. Touching fresh memory for the first time is a large part of a build,
// and costs about half as much in huge pages.
package bulk

import (
	"runtime"
	"unsafe"
)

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

// Prepare asks for huge pages for the next so many bytes of the heap, whatever comes to lie there. It touches nothing,
// and is for a program to call once at its start.
func Prepare(size int) {
	if runtime.GOOS != "linux" {
		return
	}
	// In pieces, because the runtime clears the whole of an allocation that overlaps used memory.
	const piece = 4 << 20
	pieces := make([][]int32, size/piece)
	for i := range pieces {
		pieces[i] = Make[int32](piece / 4)
	}
	runtime.GC()
}

// Private returns n zeroes that share no cache line with anything else, for one goroutine to write to at speed.
func Private[T any](n int) []T {
	var zero T
	const line = 64
	pad := line/int(unsafe.Sizeof(zero)) + 1
	return make([]T, n+2*pad)[pad : pad+n : pad+n]
}
