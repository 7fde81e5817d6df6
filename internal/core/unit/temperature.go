package unit

import "slices"

// coldest is in K. No module is colder, and none is that much warmer than another.
const coldest = 150

// IsAbsolute reports whether numbers in K are temperatures, and not differences of two.
func IsAbsolute(kelvins ...float64) bool {
	return slices.ContainsFunc(kelvins, func(x float64) bool { return x > coldest })
}

// BetweenLike is Between for numbers x that are to stand beside the numbers like, which are in the unit to.
// Where one of the two units is K, its numbers tell temperatures from differences.
func BetweenLike(from, to string, x, like []float64) (Conversion, error) {
	c, err := Between(from, to)
	if err != nil || from == to {
		return c, err
	}
	a, _ := parse(from) // Between has read both
	b, _ := parse(to)
	switch {
	case a.sole == "K" && !IsAbsolute(x...):
		c.Offset = 0
	case b.sole == "K" && IsAbsolute(like...):
		c.Offset = -zeroes[a.sole] * c.Scale
	}
	return c, nil
}
