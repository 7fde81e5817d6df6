//go:build !purego

package scan

import "golang.org/x/sys/cpu"

var vectors = cpu.X86.HasAVX2 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

// separators is separatorsPortable, with vector instructions where the line and after have room for a whole last step.
func separators(after []int32, line []byte, separator byte, need int) (n, at int) {
	const step = 32
	if !vectors || cap(line)-len(line) < step || len(after) < need+step {
		return separatorsPortable(after, line, separator, need)
	}
	return separatorsAVX2(after, line, separator, need, &bitPlaces)
}

//go:noescape
func separatorsAVX2(after []int32, line []byte, separator byte, need int, places *[256][8]byte) (n, at int)

// bitPlaces lists the set bits of each byte, counting from 1.
var bitPlaces = func() (places [256][8]byte) {
	for set := range places {
		n := 0
		for bit := range byte(8) {
			if set>>bit&1 == 1 {
				places[set][n] = bit + 1
				n++
			}
		}
	}
	return places
}()
