//go:build !purego

package cell

import "golang.org/x/sys/cpu"

// quickVector does the work of Quick four cells at a time, and reports whether it could.
func quickVector(out []float64, text []byte, starts, cells []int32, point byte) bool {
	return cpu.X86.HasAVX2 && len(cells) >= 4 && len(starts) > 0 && cap(text) >= 8 &&
		quickAVX2(out, text, starts, cells, point)
}

// quickAVX2 gives up on an index outside starts, or a cell that starts in the last seven bytes of the text's capacity.
//
//go:noescape
func quickAVX2(out []float64, text []byte, starts, cells []int32, point byte) bool
