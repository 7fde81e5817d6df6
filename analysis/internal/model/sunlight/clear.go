package sunlight

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/summary"
)

// LongestStep is that of a record, in seconds, from which light can be transposed and clear periods found.
const LongestStep = 3600

// limits are how far a window of readings may depart from the clear sky's, in W/m² and minutes.
type limits struct {
	step, window      float64
	mean, peak        float64
	shortest, longest float64 // of the excess in the length of the line
	slopeSD           float64 // over the mean, in 1/min
	jump              float64 // the largest change of the difference from one reading to the next
}

// limitsByStep are Reno and Hansen's (2016) for one minute, and Jordan and Hansen's (2023) for 5, 15 and 30.
// Those for an hour are the last, over three readings.
var limitsByStep = []limits{
	{1, 10, 75, 75, -5, 10, 0.005, 8},
	{5, 60, 75, 65, -45, 80, 0.01, 60},
	{15, 90, 75, 75, -45, 80, 0.032, 75},
	{30, 120, 75, 90, -45, 80, 0.07, 96},
	{60, 180, 75, 90, -45, 80, 0.07, 96},
}

// limitsAt interpolates the limits for a step in minutes.
func limitsAt(step float64) limits {
	next := slices.IndexFunc(limitsByStep, func(l limits) bool { return l.step >= step })
	if next <= 0 {
		return limitsByStep[(next+len(limitsByStep))%len(limitsByStep)]
	}
	a, b := limitsByStep[next-1], limitsByStep[next]
	mix := func(x, y float64) float64 { return x + (y-x)*(step-a.step)/(b.step-a.step) }
	return limits{
		step, mix(a.window, b.window), mix(a.mean, b.mean), mix(a.peak, b.peak),
		mix(a.shortest, b.shortest), mix(a.longest, b.longest), mix(a.slopeSD, b.slopeSD), mix(a.jump, b.jump),
	}
}

// ClearPeriods returns which readings lie in a window that looks like the clear sky (Reno and Hansen 2016): in its
// mean, its peak, the length of its line, the scatter of its slopes, and its largest jump. The instants rise, usually
// by a step in seconds.
//
// The readings may be in any unit, such as a plant's power. The clear sky is scaled to them by least squares over the
// clear ones, anew in each quarter of a year, so that neither the seasons' haze nor a drift decides what is clear.
func ClearPeriods(instants, readings, clearSky []float64, step float64, inWatts bool) []bool {
	const quarter = 91 * civil.Day
	if stride := int(math.Round(60 / step)); stride > 1 {
		return clearByMinute(instants, readings, clearSky, step, stride, inWatts)
	}
	n := len(instants)
	blocks := max(1, int(math.Round((instants[n-1]-instants[0])/quarter)))
	starts := make([]int, blocks)
	for k := range starts {
		starts[k], _ = slices.BinarySearch(instants, instants[0]+float64(k)*(instants[n-1]-instants[0])/float64(blocks))
	}
	isClear := make([]bool, n)
	parallel.Each(starts, func(k, from int) {
		to := n
		if k+1 < blocks {
			to = starts[k+1]
		}
		if from == to {
			return
		}
		b := block{instants[from:to], readings[from:to], clearSky[from:to], step, limitsAt(step / 60)}
		copy(isClear[from:to], b.findClear(inWatts))
	})
	return isClear
}

// clearByMinute judges a log of seconds by one reading of each minute.
func clearByMinute(instants, readings, clearSky []float64, step float64, stride int, inWatts bool) []bool {
	var rows []int
	for row := 0; row < len(instants); row += stride {
		rows = append(rows, row)
	}
	byMinute := ClearPeriods(take(instants, rows), take(readings, rows), take(clearSky, rows), step*float64(stride),
		inWatts)
	return each(len(instants), func(row int) bool { return byMinute[row/stride] })
}

// block is a part of a record that has one scale.
type block struct {
	instants, readings, clearSky []float64
	step                         float64
	limits
}

// findClear finds the clear readings and the scale in turn, until that settles.
func (b block) findClear(inWatts bool) (isClear []bool) {
	const mostRounds = 20
	scale := 1.0
	if !inWatts {
		// The output is turned into W/m², in which the limits are.
		b.readings = floats.ScaleTo(make([]float64, len(b.readings)), 1/b.brightRatio(), b.readings)
	}
	for range mostRounds {
		isClear = b.windows(scale)
		var products, squares float64
		for row, is := range isClear {
			if is {
				products += b.readings[row] * b.clearSky[row]
				squares += b.clearSky[row] * b.clearSky[row]
			}
		}
		if squares == 0 || math.Abs(products/squares-scale) < 1e-4 {
			break
		}
		scale = products / squares
	}
	return isClear
}

// brightRatio returns the 90th percentile of the readings over the clear sky, where that is at least half its peak.
func (b block) brightRatio() float64 {
	var ratios []float64
	bright := floats.Max(b.clearSky) / 2
	for row, reading := range b.readings {
		if b.clearSky[row] > bright && reading > 0 {
			ratios = append(ratios, reading/b.clearSky[row])
		}
	}
	return summary.Quantile(ratios, 0.9)
}

// windows marks the readings in daylight of every window that passes.
func (b block) windows(scale float64) []bool {
	size := max(3, int(math.Round(60*b.window/b.step)))
	isClear := make([]bool, len(b.readings))
	slopes := make([]float64, size-1)
	for first := 0; first+size <= len(isClear); first++ {
		last := first + size - 1
		isEven := b.instants[last]-b.instants[first] < (float64(size)-0.5)*b.step
		isLit := b.clearSky[first] > 0 || b.clearSky[last] > 0
		if isEven && isLit && b.passes(b.readings[first:last+1], b.clearSky[first:last+1], scale, slopes) {
			for row := first; row <= last; row++ {
				isClear[row] = b.clearSky[row] > 0
			}
		}
	}
	return isClear
}

// passes applies the five tests to a window. One with a blank fails.
func (b block) passes(readings, clearSky []float64, scale float64, slopes []float64) bool {
	minutes := b.step / 60
	n := float64(len(readings))
	mean := floats.Sum(readings) / n
	if !(math.Abs(mean-scale*floats.Sum(clearSky)/n) < b.mean) {
		return false
	}
	excess := 0.0
	for i := range slopes {
		rise := readings[i+1] - readings[i]
		clearRise := scale * (clearSky[i+1] - clearSky[i])
		if math.Abs(rise-clearRise) >= b.jump {
			return false
		}
		slopes[i] = rise / minutes
		excess += math.Sqrt(rise*rise+minutes*minutes) - math.Sqrt(clearRise*clearRise+minutes*minutes)
	}
	return b.shortest < excess && excess < b.longest && mean > 0 &&
		math.Abs(floats.Max(readings)-scale*floats.Max(clearSky)) < b.peak && stat.StdDev(slopes, nil) < b.slopeSD*mean
}
