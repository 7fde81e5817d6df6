// Package number rounds numbers to the digits that they deserve, and writes them and dates in a locale's style.
package number

import (
	"math"
	"strconv"
	"strings"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

// Rounded is (X ± U) × 10^Exponent, in digits that belong to no locale. The zero value is a missing number.
type Rounded struct {
	X, U     string // such as "-1.039" and "0.019"; U is empty for an exact number
	Exponent int
}

const (
	uncertaintyDigits = 2 // JCGM 100, 7.2.6
	exactDigits       = 4 // of a number that has no uncertainty and does not end sooner
	typedDigits       = 6 // a number that ends within so many digits was probably typed, and is kept whole

	// Numbers outside 10^smallest to 10^largest get an exponent.
	smallest, largest = -4, 9
	// noise is the relative size of what is left when floating-point terms cancel.
	noise = 1e-11
)

// magnitude returns the power of ten of the first digit of x, once it is rounded to so many digits.
func magnitude(x float64, digits int) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	n, _ := strconv.Atoi(exponent)
	return n
}

// fixed writes x with so many decimals; a negative count rounds to tens, hundreds and so on.
func fixed(x float64, decimals int) string {
	if decimals < 0 {
		step := math.Pow10(-decimals)
		x = math.Round(x/step) * step
		decimals = 0
	}
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// shift returns x / 10^exponent, also where that power is not a float64.
func shift(x float64, exponent int) float64 {
	return x / math.Pow10(exponent/2) / math.Pow10(exponent-exponent/2)
}

// exponentFor returns the exponent to write a number of this magnitude with.
func exponentFor(magnitude int) int {
	if magnitude < smallest || magnitude >= largest {
		return magnitude
	}
	return 0
}

// Fixed rounds x to a number of decimals.
func Fixed(x float64, decimals int) Rounded {
	switch {
	case !result.Finite(x):
		return Rounded{}
	case math.Abs(x) >= 1e15:
		return Exact(x)
	}
	return Rounded{X: fixed(x, decimals)}
}

// Significant rounds x to a number of significant digits, but keeps all those before the decimal mark.
func Significant(x float64, digits int) Rounded {
	if !result.Finite(x) || x == 0 {
		return Fixed(x, 0)
	}
	first := magnitude(x, digits)
	exponent := exponentFor(first)
	return Rounded{X: fixed(shift(x, exponent), max(0, digits-1-first+exponent)), Exponent: exponent}
}

// ownDigits returns the number of significant digits after which x ends, but for floating-point noise.
func ownDigits(x float64) int {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', 11, 64), "e")
	return max(1, len(strings.TrimRight(mantissa, "0"))-1)
}

// Exact rounds a number that has no uncertainty: as it is if it is short, and otherwise to four digits.
// A fraction just short of one, such as R² = 0.99997, keeps enough digits to show it.
func Exact(x float64) Rounded {
	if !result.Finite(x) {
		return Rounded{}
	}
	if digits := ownDigits(x); digits <= typedDigits {
		return Significant(x, digits)
	}
	if gap := 1 - math.Abs(x); gap > 0 && gap < 1e-3 {
		return Significant(x, min(typedDigits, 1-magnitude(gap, 1)))
	}
	return Significant(x, exactDigits)
}

// IsUncertain reports whether an estimate has an uncertainty beyond floating-point noise.
func IsUncertain(e uncertainty.Estimate) bool {
	scale := math.Abs(e.X)
	if result.Finite(e.Naive) {
		scale = max(scale, e.Naive)
	}
	return result.Finite(e.X) && result.Finite(e.U) && e.U > noise*scale
}

// uncertaintyPlace returns the decimal place of the second significant digit of an uncertainty.
func uncertaintyPlace(u float64) int { return Place(u, uncertaintyDigits) }

// Estimate rounds the standard uncertainty to two digits, and the value to the same place.
func Estimate(e uncertainty.Estimate) Rounded {
	if !IsUncertain(e) {
		return Exact(e.X)
	}
	return Pair(e.X, e.U, uncertaintyPlace(e.U))
}

// Pair rounds x ± u to a decimal place. An uncertainty that would vanish there gets the place of its first digit.
func Pair(x, u float64, decimals int) Rounded {
	if !result.Finite(x) || !result.Finite(u) {
		return Fixed(x, decimals)
	}
	decimals = max(decimals, -magnitude(u, 1))
	exponent := exponentFor(magnitude(max(math.Abs(x), u), typedDigits))
	decimals += exponent
	return Rounded{X: fixed(shift(x, exponent), decimals), U: fixed(shift(u, exponent), decimals), Exponent: exponent}
}

// Bounds rounds the ends of the coverage interval to the place of the estimate.
func Bounds(e uncertainty.Estimate) (lo, hi Rounded) {
	if !IsUncertain(e) || !result.Finite(e.Lo) || !result.Finite(e.Hi) {
		return Exact(e.Lo), Exact(e.Hi)
	}
	return Pair(e.Lo, e.U, uncertaintyPlace(e.U)).Bare(), Pair(e.Hi, e.U, uncertaintyPlace(e.U)).Bare()
}

// Bare returns the number without its uncertainty.
func (r Rounded) Bare() Rounded { return Rounded{X: r.X, Exponent: r.Exponent} }

// Place returns the decimal place of the last of so many significant digits of x.
func Place(x float64, digits int) int { return digits - 1 - magnitude(x, digits) }
