package scan

import (
	"encoding/binary"
	"math/bits"
)

// spare is the room that a record's starts need past those of the needed cells:
// a whole step of separators, and both ends.
const spare = 64 + 2

// separatorsPortable stores the place after each separator of a line, in steps of 64 bytes, until it has found
// as many as are needed. It returns how many it found, and the place where it stopped.
func separatorsPortable(after []int32, line []byte, separator byte, need int) (n, at int) {
	pattern := uint64(separator) * 0x0101010101010101
	for ; at < len(line) && n < need; at += 64 {
		var found uint64
		if at+64 <= cap(line) {
			found = find((*[64]byte)(line[at:at+64]), pattern)
		} else {
			var padded [64]byte
			copy(padded[:], line[at:])
			found = find(&padded, pattern)
		}
		if left := len(line) - at; left < 64 {
			found &= 1<<left - 1
		}
		for ; found != 0; found &= found - 1 {
			after[n] = int32(at + bits.TrailingZeros64(found) + 1)
			n++
		}
	}
	return n, at
}

// find returns a bit for each byte that equals those of the pattern.
func find(b *[64]byte, pattern uint64) uint64 {
	eight := func(at int) uint64 {
		const low = 0x7f7f7f7f7f7f7f7f
		x := binary.LittleEndian.Uint64(b[at:]) ^ pattern
		return ^(x&low + low | x | low) * 0x0002040810204081 >> 56 << at
	}
	return eight(0) | eight(8) | eight(16) | eight(24) | eight(32) | eight(40) | eight(48) | eight(56)
}
