// Package timeofuse sets a plant's production against a tariff whose price depends on the weekday and the time of day.
//
// Months are numbered from 0, weekdays from Sunday, and minutes from midnight on the clock of the site.
package timeofuse

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
)

// MinutesPerDay is the resolution of tariffs and of production.
const MinutesPerDay = 24 * 60

// Week is the number of the tariff's period that applies in each minute of each weekday.
type Week [7][MinutesPerDay]uint8

// Profile is the energy produced by month, weekday and minute, in any one unit.
type Profile [12][7][MinutesPerDay]float64

// AddReading spreads the energy power × seconds evenly over so many seconds, centred on an instant in Unix seconds.
// It cuts them into equal parts of at most a minute, and gives each part to the minute that holds its middle.
func (p *Profile) AddReading(calendar *civil.Calendar, instant, seconds, power float64) {
	parts := math.Ceil(seconds / 60)
	for part := range int(parts) {
		offset := seconds * ((float64(part)+0.5)/parts - 0.5)
		date, clock := calendar.Split(instant + offset)
		day := date.Time()
		p[day.Month()-1][day.Weekday()][int(clock)/60] += power * seconds / parts
	}
}

// AddEveryDay adds an energy to each of some consecutive minutes, on every weekday of a month.
// Minutes past midnight fall at the start of the day.
func (p *Profile) AddEveryDay(month, firstMinute, minutes int, energy float64) {
	for day := range p[month] {
		for i := range minutes {
			p[month][day][(firstMinute+i)%MinutesPerDay] += energy
		}
	}
}

// Hourly returns the energy of each of the 24 hours, summed over months and weekdays.
func (p *Profile) Hourly() []float64 {
	hours := make([]float64, 24)
	for month := range p {
		for day := range p[month] {
			for minute, energy := range &p[month][day] {
				hours[minute/60] += energy
			}
		}
	}
	return hours
}

// FirstIdleHour returns the first hour that never has production, though an earlier and a later hour have some.
func (p *Profile) FirstIdleHour() (hour int, found bool) {
	hours := p.Hourly()
	produces := func(energy float64) bool { return energy > 0 }
	for h, energy := range hours {
		if energy == 0 && slices.ContainsFunc(hours[:h], produces) && slices.ContainsFunc(hours[h:], produces) {
			return h, true
		}
	}
	return 0, false
}

// ByPeriod returns the energy of a month in each period of a tariff, which has so many.
func (p *Profile) ByPeriod(month int, week *Week, periods int) []float64 {
	energy := make([]float64, periods)
	for day := range week {
		for minute, period := range &week[day] {
			energy[period] += p[month][day][minute]
		}
	}
	return energy
}

// Sales is the energy sold at each of some prices.
type Sales struct {
	Energy []float64
	Prices []uncertainty.Value
}

// WeightedPrice returns the mean price, p = Σ pₖ·Eₖ / Σ Eₖ. It is missing if nothing was sold.
func (s Sales) WeightedPrice() uncertainty.Value {
	total := floats.Sum(s.Energy)
	if !(total > 0) {
		return uncertainty.Missing()
	}
	weights := floats.ScaleTo(make([]float64, len(s.Energy)), 1/total, s.Energy)
	return uncertainty.Dot(weights, s.Prices)
}

// Shares returns the per cent of the energy that was sold at each price. They are NaN if nothing was sold.
func (s Sales) Shares() []float64 {
	total := floats.Sum(s.Energy)
	shares := make([]float64, len(s.Energy))
	for k, energy := range s.Energy {
		shares[k] = 100 * energy / total
	}
	return shares
}
