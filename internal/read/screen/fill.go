package screen

import (
	"math"
	"slices"

	"pvreport/internal/core/unit"
)

// fillCodes are what loggers and weather files write for no reading: rows of nines, Campbell Scientific's 6999 and
// 7999, and the ends of 16-bit and 32-bit registers, some with a decimal point put in.
var fillCodes = []float64{
	-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -9999999, -9900,
	-6999, -7999, -8888, -3276.8, -32767, -32768, -2147483648,
	999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, 9999999,
	6999, 7999, 3276.7, 6553.5, 32767, 65535, 2147483647, 4294967295,
}

// overload is the size from which a reading in a log is a code, such as 9.9e37 or the largest float.
const overload = 1e15

// FillValues returns the rows that hold a logger's code for no reading. The conversion is that which the readings have
// had since they were logged. A table that is no log has only the codes from −999 down.
//
// A number that could be a code is one only if it stands apart from the other readings. A positive one is a third
// above them all. A negative one has no other reading within a third of it, or else it occurs five times or more, and
// ten times as often as all those within 2 % of it.
func FillValues(readings []float64, converted unit.Conversion, isLog bool) []Run {
	extent := Extent(readings)
	logged := func(x float64) float64 { return (x - converted.Offset) / converted.Scale }
	least := min(logged(extent.Least), logged(extent.Most))
	most := max(logged(extent.Least), logged(extent.Most))
	mayHoldNegative := least < -98
	mayHoldPositive := isLog && (most >= overload || codeOf(most) != 0)
	if extent == noReading || !mayHoldNegative && !mayHoldPositive {
		return nil
	}
	counts := map[float64]int{}
	var others []float64 // that are large enough to lie near a code
	for _, reading := range readings {
		x := logged(reading)
		code := codeOf(x)
		switch {
		case code != 0:
			counts[code]++
		case math.Abs(x) > 70 && math.Abs(x) < overload:
			others = append(others, x)
		}
	}
	slices.Sort(others)
	for code, count := range counts {
		if !isLog && code > -999 || !standsApart(code, count, others) {
			delete(counts, code)
		}
	}
	return Where(len(readings), func(row int) bool {
		x := logged(readings[row])
		return isLog && math.Abs(x) >= overload || len(counts) > 0 && counts[codeOf(x)] > 0
	})
}

// codeOf returns the code that a number is, to the digits of a 32-bit float, or else zero.
func codeOf(x float64) float64 {
	if !(x < -98 || x > 998) {
		return 0
	}
	for _, code := range fillCodes {
		if math.Abs(x-code) <= 1e-7*math.Abs(code) {
			return code
		}
	}
	return 0
}

// standsApart judges a code that occurs so many times by the other readings, which are sorted.
func standsApart(code float64, count int, others []float64) bool {
	const apart = 4.0 / 3
	between := func(from, to float64) int {
		first, _ := slices.BinarySearch(others, from)
		end, _ := slices.BinarySearch(others, to)
		return end - first
	}
	if code > 0 {
		return between(code/apart, math.Inf(1)) == 0
	}
	return between(code*apart, code/apart) == 0 || count >= 5 && count >= 10*between(1.02*code, 0.98*code)
}
