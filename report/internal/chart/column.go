package chart

import (
	"math"
	"strconv"

	"pvreport/internal/core/civil"
	"pvreport/internal/result"
)

// column is the JSON of a list of numbers, with null for a gap: [1.5,null,2], or {"steps":[…]} for times.
// Those are seconds of the figure's wall clock, each after the one before, so that no reader's zone can move them.
type column []byte

// MarshalJSON implements json.Marshaler.
func (c column) MarshalJSON() ([]byte, error) { return c, nil }

// digits is how many significant digits a number keeps beyond those that it shares with its neighbours.
const digits = 5

// column adds the numbers of an axis, unless the chart has them already, and returns their index.
func (c *Chart) column(a result.Axis, xs []float64) int {
	var encoded column
	if a.IsTime() {
		encoded = steps(a, xs)
	} else {
		encoded = values(a, xs)
	}
	index, known := c.known[string(encoded)]
	if !known {
		index = len(c.Columns)
		c.known[string(encoded)] = index
		c.Columns = append(c.Columns, encoded)
	}
	return index
}

func values(a result.Axis, xs []float64) column {
	kept := digits
	if lo, hi := extent(xs); hi > lo {
		kept += int(min(max(math.Log10(max(-lo, hi)/(hi-lo)), 0), 10))
	}
	return list(nil, xs, func(out []byte, x float64) []byte {
		switch {
		case a.Scale == result.Log && x <= 0:
			return append(out, "null"...)
		case math.Abs(x) >= math.Pow10(kept) && math.Abs(x) < 1e15:
			return strconv.AppendFloat(out, x, 'f', 0, 64)
		}
		return strconv.AppendFloat(out, x, 'g', kept, 64)
	})
}

func steps(a result.Axis, xs []float64) column {
	calendar := a.Zone.Calendar()
	last := 0.0
	return append(list([]byte(`{"steps":`), xs, func(out []byte, x float64) []byte {
		wall := x * civil.Day
		if a.Scale == result.TimeScale {
			date, clock := calendar.Split(x)
			wall = float64(date)*civil.Day + float64(clock)
		}
		milliseconds := math.Round(wall * 1000)
		if !result.Finite(milliseconds) {
			return append(out, "null"...)
		}
		out = strconv.AppendFloat(out, (milliseconds-last)/1000, 'f', -1, 64)
		last = milliseconds
		return out
	}), '}')
}

func list(out []byte, xs []float64, write func([]byte, float64) []byte) column {
	out = append(out, '[')
	for i, x := range xs {
		if i > 0 {
			out = append(out, ',')
		}
		if result.Finite(x) {
			out = write(out, x)
		} else {
			out = append(out, "null"...)
		}
	}
	return append(out, ']')
}

// extent returns the least and greatest of the finite numbers, or +Inf and -Inf if there is none.
func extent(xs []float64) (lo, hi float64) {
	lo = math.Inf(1)
	hi = math.Inf(-1)
	for _, x := range xs {
		if result.Finite(x) {
			lo = min(lo, x)
			hi = max(hi, x)
		}
	}
	return lo, hi
}
