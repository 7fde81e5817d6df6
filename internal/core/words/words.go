// Package words puts lists, counts and durations into sentences.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// List joins items as a sentence does: "a, b and c".
func List(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Some is List, cut short where that would be long: "a, b, c, d, e, f, g and 12 more".
func Some(items []string) string {
	const most = 8
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most-1], ", "), len(items)-most+1)
	}
	return List(items)
}

// Whole gives a count to the nearest one, grouped from 10 000 up by a narrow space, as a report's other numbers are.
func Whole(n float64) string {
	return Grouped(strconv.FormatFloat(n, 'f', 0, 64), "\u202f")
}

// Grouped parts five or more digits into threes.
func Grouped(digits, separator string) string {
	if len(digits) > 4 {
		for at := len(digits) - 3; at > 0; at -= 3 {
			digits = digits[:at] + separator + digits[at:]
		}
	}
	return digits
}

// Count gives a number with a noun whose plural ends in s: "1 input", "2 inputs".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Duration gives seconds in the largest unit, up to the hour, of which they are a whole number.
func Duration(seconds float64) string {
	switch {
	case seconds > 0 && math.Mod(seconds, 3600) == 0:
		return fmt.Sprintf("%g h", seconds/3600)
	case seconds > 0 && math.Mod(seconds, 60) == 0:
		return fmt.Sprintf("%g min", seconds/60)
	}
	return fmt.Sprintf("%.6g s", seconds)
}
