package screen

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
)

// Plant is the output of one system, with the light that it had.
type Plant struct {
	Times
	Output     []float64 // the mean power of each row, in W
	Light      []float64 // the mean irradiance, in W/m²; nil if it was not measured
	Resolution Resolution

	high, bright float64 // the High of the output and of the light
	gain         float64 // the usual output for each W/m²; NaN if there is no light
}

// NewPlant returns nil if the output is never above zero. Light that never is counts as not measured.
func NewPlant(times Times, output, light []float64) *Plant {
	p := &Plant{Times: times, Output: output, Resolution: ResolutionOf(output), high: High(output)}
	if math.IsNaN(p.high) {
		return nil
	}
	p.bright = High(light)
	p.gain = sampleOf(len(light), func(row int) float64 {
		return onlyIf(light[row] >= 0.3*p.bright && output[row] > 0, output[row]/light[row])
	}).quantile(0.5)
	if !math.IsNaN(p.gain) {
		p.Light = light
	}
	return p
}

// Sensor returns the plant's meter.
func (p *Plant) Sensor() Sensor { return OutputSensor(p.high) }

// IsHeldAtLimit reports whether a spell of equal output is an inverter at its limit, and not a stuck meter.
// Nothing within twelve hours then exceeds it, and the light is enough for it throughout. If the light is not known,
// the spell lies within a day, and is neither reached from nothing nor left for nothing.
func (p *Plant) IsHeldAtLimit(spell Run) bool {
	level := p.Output[spell.First]
	around := p.Within(p.Instants[spell.First]-civil.Day/2, p.Instants[spell.Last]+civil.Day/2)
	if !p.HasIntervals() {
		around = Run{0, len(p.Output) - 1}
	}
	if Extent(around.of(p.Output)).Most > 1.01*level {
		return false
	}
	if p.Light != nil {
		return p.gain*Extent(spell.of(p.Light)).Least >= 0.6*level
	}
	withNeighbours := Run{max(spell.First-1, 0), min(spell.Last+1, len(p.Output)-1)}
	return !p.HasIntervals() || p.lasted(spell) <= 14*hour && Extent(withNeighbours.of(p.Output)).Least > 0
}

// Outages returns the spells in which the plant gives under 1 % of what the light should give.
// A spell reaches a fifth of the high light, and loses half an hour and three steps of a coarse meter.
//
// If the light is not known, they are the IdleDays.
func (p *Plant) Outages() []Run {
	if p.Light == nil {
		return p.IdleDays()
	}
	spells := Where(len(p.Output), func(row int) bool {
		return p.Light[row] >= 0.05*p.bright && p.Output[row] <= 0.01*p.gain*p.Light[row]
	})
	return slices.DeleteFunc(spells, func(spell Run) bool {
		light := spell.of(p.Light)
		lost := 0.0
		for _, g := range light {
			lost += p.gain * g
		}
		return slices.Max(light) < 0.2*p.bright || p.lasted(spell)+p.Step < 30*minute || lost < 3*p.Resolution.Step
	})
}

// IdleDays returns the spells with no output that last 30 hours, or a day of daily totals.
func (p *Plant) IdleDays() []Run {
	spells := Where(len(p.Output), func(row int) bool { return p.Output[row] <= 0.002*p.high })
	return slices.DeleteFunc(spells, func(spell Run) bool {
		if !p.HasIntervals() {
			return p.Resolution.Step > 0.05*p.high
		}
		return p.lasted(spell) < 30*hour || float64(spell.Len())*p.Step < p.lasted(spell)/4
	})
}

// WithoutLight returns the spells with an output, but under 5 % of the light that it needs. A spell reaches a tenth of
// the high output, or a fiftieth in daily totals, and its light is under 2 % of the high light.
// It runs on through dark rows that have no output.
//
// Either reading may be the wrong one. It is the output if the plant is seldom lit at that time of day,
// and mostly gives nothing; otherwise it is the light.
func (p *Plant) WithoutLight() (wrongLight, wrongOutput []Run) {
	if p.Light == nil {
		return nil, nil
	}
	spells := Where(len(p.Output), func(row int) bool {
		output := p.Output[row]
		isUnexplained := output > 0.005*p.high && p.gain*p.Light[row] < 0.05*output
		return p.Light[row] < 0.02*p.bright && (isUnexplained || math.IsNaN(output))
	})
	least := max(0.1*p.high, 2.5*p.Resolution.Step)
	if !p.HasIntervals() { // no dawn can explain a whole day
		least = 0.02 * p.high
	}
	var isNight *[24]bool
	for _, spell := range spells {
		if Extent(spell.of(p.Output)).Most < least {
			continue
		}
		if isNight == nil {
			isNight = p.nightHours()
		}
		for row := spell.First; row <= spell.Last; row++ {
			if isNight[hourOf(p.Instants[row])] {
				wrongOutput = extend(wrongOutput, row)
			} else {
				wrongLight = extend(wrongLight, row)
			}
		}
	}
	return wrongLight, wrongOutput
}

// hourOf returns the hour of the day in UTC.
func hourOf(instant float64) int { return (int(math.Floor(instant/hour))%24 + 24) % 24 }

// nightHours tells, for each hour of the day in UTC, whether the record shows it to be night.
func (p *Plant) nightHours() *[24]bool {
	var rows, lit, working [24]int
	for row, t := range p.Instants {
		h := hourOf(t)
		rows[h]++
		if p.Light[row] >= 0.02*p.bright {
			lit[h]++
		}
		if p.Output[row] > 0.005*p.high {
			working[h]++
		}
	}
	var isNight [24]bool
	for h := range isNight {
		isNight[h] = p.HasIntervals() && 50*lit[h] < rows[h] && 2*working[h] < rows[h]
	}
	return &isNight
}

// MostPower returns the highest mean power that an array can give over so many seconds: one and a half times its
// rating, which bright clouds and cold cells can reach, and no more than 14 hours at its rating in each day.
func MostPower(rating, seconds float64) float64 {
	days := math.Ceil(seconds/civil.Day - 0.05) // the clocks' change makes a day of 25 hours
	return rating * min(1.5, 14*hour*max(days, 1)/seconds)
}
