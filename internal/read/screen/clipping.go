package screen

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

// Clipping returns the readings at an inverter's limit, where they last for three readings or 45 minutes.
//
// A limit is looked for in the whole record, and then in each 30 days of it, since it may change. Two signs show one:
// the output piles up at its highest level, or it stops rising with the light.
func (p *Plant) Clipping() []Run {
	const block = 30 * civil.Day
	whole := Run{0, len(p.Output) - 1}
	periods := []Run{whole}
	for first := 0; p.HasIntervals() && p.lasted(whole) > block && first <= whole.Last; {
		period := p.Within(p.Instants[first], p.Instants[first]+block)
		periods = append(periods, period)
		first = period.Last + 1
	}
	isAtLimit := make([]bool, len(p.Output))
	for _, period := range periods {
		limit, found := p.pileUp(period)
		if !found {
			limit, found = p.saturation(period)
		}
		for row := period.First; found && row <= period.Last; row++ {
			isAtLimit[row] = isAtLimit[row] || limit.Contains(p.Output[row])
		}
	}
	spells := Where(len(p.Output), func(row int) bool { return isAtLimit[row] })
	return slices.DeleteFunc(spells, func(s Run) bool { return s.Len() < 3 && float64(s.Len())*p.Step < 45*minute })
}

// pileUp looks for a narrow band at the top of the output that holds three times as many readings as the three bands
// below it. Under a smooth peak, whose density goes as 1/√(top − x), it holds as many. The top is the 98th percentile
// of the days' highest readings.
//
// The light must also vary across the band's readings by more than the output does. If it is not known,
// two days must stay in the band for longer than the peak of a clear day can.
func (p *Plant) pileUp(period Run) (limit Range, found bool) {
	const fewest = 12
	top := p.dailyPeaks(period).quantile(0.98)
	for _, width := range []float64{0.001, 0.0025, 0.005, 0.01} {
		band := Range{top * (1 - width), top * (1 + width)}
		if !(top > 0.2*p.high) || width*top < p.Resolution.Step {
			continue
		}
		output := period.of(p.Output)
		spells := Inside(output, band)
		below := Count(Inside(output, Range{top * (1 - 4*width), math.Nextafter(band.Least, 0)}))
		if Count(spells) < max(fewest, 3*below) {
			continue
		}
		if p.Light != nil && lightVaries(period.of(p.Light), output, band, 2*width+0.02) {
			return band, true
		}
		if p.Light == nil && p.staysFlat(period, spells, width) {
			return band, true
		}
	}
	return noReading, false
}

func (p *Plant) dailyPeaks(period Run) (peaks sample) {
	for first := period.First; first <= period.Last; {
		day := p.Within(p.Instants[first], p.Instants[first]+civil.Day-hour)
		day.Last = min(day.Last, period.Last)
		if peak := Extent(day.of(p.Output)).Most; peak > 0 {
			peaks = append(peaks, peak)
		}
		first = day.Last + 1
	}
	slices.Sort(peaks)
	return peaks
}

// lightVaries reports whether the light spreads by more than a share of itself while the output is in a band.
func lightVaries(light, output []float64, band Range, share float64) bool {
	var during sample
	for row, x := range output {
		if band.Contains(x) && light[row] > 0 {
			during = append(during, light[row])
		}
	}
	slices.Sort(during)
	return during.quantile(0.9) > (1+share)*during.quantile(0.1)
}

// staysFlat reports whether two spells in a band, or the one of a single day, outlast the peak of a clear day.
// That falls by about ½(ωt)² at a time t from noon, with ω the turning of the earth; a third of that is allowed for.
func (p *Plant) staysFlat(period Run, spells []Run, width float64) bool {
	const turning = 2 * math.Pi / civil.Day
	leastSeconds := 2 * math.Sqrt(6*width) / turning
	flat := 0
	for _, spell := range spells {
		spell = Run{period.First + spell.First, period.First + spell.Last}
		if spell.Len() >= 3 && p.lasted(spell) >= leastSeconds {
			flat++
		}
	}
	return flat >= 2 || flat == 1 && p.lasted(period) < 2*civil.Day
}

// saturation looks for a limit that noise has blurred. The output of the brightest 3 % of the readings is set beside
// that of the readings with 4 to 8 % less light. Each scatters by under 2.5 %, their medians agree within 1 %,
// and hardly any reading is higher.
func (p *Plant) saturation(period Run) (limit Range, found bool) {
	const fewest = 15 // in each of the two groups
	if p.Light == nil {
		return noReading, false
	}
	var rows []int
	for row := period.First; row <= period.Last; row += strideFor(period.Len() / 10) {
		if p.Light[row] >= 0.2*p.bright && p.Output[row] > 0 {
			rows = append(rows, row)
		}
	}
	if len(rows) < 10*fewest {
		return noReading, false
	}
	slices.SortFunc(rows, func(a, b int) int { return cmp.Or(cmp.Compare(p.Light[b], p.Light[a]), a-b) })
	brightest := slices.Clone(rows[:max(len(rows)*3/100, fewest)])
	light := p.Light[brightest[len(brightest)/2]]
	dimmerLight := Range{0.92 * light, 0.96 * light}
	dimmer := slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return !dimmerLight.Contains(p.Light[row]) })
	if len(dimmer) < fewest {
		return noReading, false
	}
	level, scatter := p.levelOf(brightest)
	dimmerLevel, dimmerScatter := p.levelOf(dimmer)
	reach := 3*scatter + 0.001*level
	limit = Range{level - reach, level + 2*reach}
	isNoHigher := func(row int) bool { return p.Output[row] <= level+reach }
	higher := len(slices.DeleteFunc(slices.Clone(rows), isNoHigher))
	isTight := max(scatter, dimmerScatter) < 0.025*level && p.Resolution.Step < 0.02*level
	return limit, isTight && math.Abs(dimmerLevel/level-1) < 0.01 && 100*higher <= len(rows)
}

// levelOf returns the median output of some rows, and its standard deviation from the median absolute deviation.
func (p *Plant) levelOf(rows []int) (level, scatter float64) {
	const madToSD = 1.4826
	output := table.Collect(rows, func(row int) float64 { return p.Output[row] })
	level = median(output)
	return level, madToSD * median(table.Collect(output, func(x float64) float64 { return math.Abs(x - level) }))
}
