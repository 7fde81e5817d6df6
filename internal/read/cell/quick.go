package cell

import (
	"bytes"
	"encoding/binary"
	"math"
)

const ones = 0x0101010101010101

// shape is where the decimal mark stands in a number that ends a word of eight bytes.
type shape struct {
	zero   uint64 // turns digits into their values, and the mark into 0
	excess uint64 // added to those, it sets the top bit of a byte that was anything else
	before uint64 // the bytes before the mark
	least  int    // bytes that such a number has, without its sign
	scale  float64
}

func shapeOf(text []byte, point byte) shape {
	s := shape{zero: '0' * ones, excess: 0x76 * ones, least: 1, scale: 1}
	if at := bytes.IndexByte(text, point); at >= 0 && len(text)-at <= 8 {
		decimals := len(text) - at - 1
		shift := 8 * (7 - decimals)
		s.zero ^= uint64(point^'0') << shift
		s.excess |= 0x7f << shift
		s.before = 1<<shift - 1
		s.least = max(2, decimals+1)
		s.scale = powersOfTen[decimals]
	}
	return s
}

// lastBytes[n] keeps the last n bytes of a word.
var lastBytes = func() (masks [9]uint64) {
	for n := range masks {
		masks[n] = ^(math.MaxUint64 >> (8 * n))
	}
	return masks
}()

// Quick reads many cells of a row, where cell i is text[starts[i] : starts[i+1]-1]. It takes the commonest
// spelling, up to eight bytes of a minus, digits and a decimal mark, unless the cell lies within eight bytes of
// either end of the text. For a cell that it does not take it gives NaN, and Number must be asked.
func Quick(out []float64, text []byte, starts, cells []int32, mark Mark) {
	out = out[:len(cells)]
	if !quickVector(out, text, starts, cells, mark.point()) {
		quickPortable(out, text, starts, cells, mark.point())
	}
}

// quickPortable works on all bytes of a cell at once, as one word. It is quickest where cells have as many
// decimals as the one before, as a logger's do.
func quickPortable(out []float64, text []byte, starts, cells []int32, point byte) {
	s := shapeOf(nil, point)
	for k := 0; k < len(cells); k++ {
		k += s.read(out[k:], text, starts, cells[k:])
		if k < len(cells) {
			s = shapeOf(text[starts[cells[k]]:starts[cells[k]+1]-1], point)
			if s.read(out[k:], text, starts, cells[k:k+1]) == 0 {
				out[k] = math.NaN()
			}
		}
	}
}

// read reads cells for as long as they have the shape, and returns how many did.
func (s *shape) read(out []float64, text []byte, starts, cells []int32) int {
	out = out[:len(cells)]
	zero := s.zero
	excess := s.excess
	before := s.before
	least := uint(s.least)
	scale := s.scale
	for k, i := range cells {
		bounds := starts[i : i+2 : i+2]
		length := uint(bounds[1] - 1 - bounds[0])
		end := int(bounds[1]) - 1
		if end < 8 || length-1 > 8 {
			return k
		}
		minus := (uint64(text[bounds[0]]^'-') - 1) >> 63
		n := length - uint(minus)
		if n > 8 || n < least {
			return k
		}
		word := (binary.LittleEndian.Uint64(text[end-8:end:end]) ^ zero) & lastBytes[n]
		if (word+excess|word)&(0x80*ones) != 0 {
			return k
		}
		// The digits before the mark move up into its place, and then pairs, fours and eights are added up.
		word += word & before * 0xff
		word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
		word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
		word = word * (10000<<32 + 1) >> 32
		// Both operands are exact, so the quotient is correctly rounded.
		out[k] = math.Float64frombits(math.Float64bits(float64(int64(word))/scale) | minus<<63)
	}
	return len(cells)
}
