package jointsoiling

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
)

// The linear terms: the level, the years, three harmonics of the year, and the logarithm of the insolation.
const (
	yearsTerm  = 1
	seasonTerm = 2
	harmonics  = 3
	lightTerm  = seasonTerm + 2*harmonics
	termCount  = lightTerm + 1
)

type terms [termCount]float64

// usualDegradation is the mean of that term's prior, in 1/year (Jordan and Kurtz 2013). The others have zero.
const usualDegradation = -0.005

// termSizes are the standard deviations of the terms' normal priors.
var termSizes = terms{1, 0.01, 0.03, 0.03, 0.01, 0.01, 0.003, 0.003, 0.03}

// weather is a class of days that share a chance of being cleaned.
type weather uint8

const (
	dry       weather = iota // or not known
	drizzle                  // under 1 mm
	shower                   // under 5 mm
	downpour                 // the rest
	afterRain                // dry, after a day of 1 mm or more, which may have fallen after that day's readings
	likely                   // a wash is on record, or falls due by a schedule that the index shows
	cleaned                  // as the caller knows
	weathers
)

// series is a plant's data, with an entry for each date from the first to the last.
type series struct {
	y         []float64 // ln PI less the usual degradation; NaN if there is none, or it is an outlier
	weight    []float64 // the share of the insolation
	dimness   []float64 // (the median insolation / the day's)², within limits
	terms     []terms
	weather   []weather
	rise      []float64 // of the index's median from the days before to those after, in units of scatter; 0 at least
	scatter   float64   // of y from day to day
	outliers  int
	isPerfect bool
}

func (s *series) len() int { return len(s.y) }

func newSeries(plant Plant) *series {
	first := plant.Days[0].Date
	n := int(plant.Days[len(plant.Days)-1].Date-first) + 1
	s := &series{
		y: make([]float64, n), weight: make([]float64, n), dimness: make([]float64, n),
		terms: make([]terms, n), weather: make([]weather, n), rise: make([]float64, n),
		isPerfect: plant.IsPerfect,
	}
	for t := range n {
		s.y[t] = math.NaN()
		s.weather[t] = plant.weatherOn(first + civil.Date(t))
		years := (float64(t) - float64(n)/2) / 365.25
		s.terms[t] = terms{1, years}
		for h := range harmonics {
			s.terms[t][seasonTerm+2*h], s.terms[t][seasonTerm+2*h+1] = math.Sincos(2 * math.Pi * float64(h+1) * years)
		}
	}
	insolations := make([]float64, len(plant.Days))
	for i, d := range plant.Days {
		insolations[i] = d.Insolation
	}
	usual := summary.Median(insolations)
	for _, d := range plant.Days {
		t := d.Date - first
		s.weight[t] = d.Insolation
		if d.Index > 0 && d.Insolation > 0 {
			light := min(max(d.Insolation/usual, 0.1), 3)
			s.y[t] = math.Log(d.Index) - usualDegradation*s.terms[t][yearsTerm]
			s.dimness[t] = 1 / (light * light)
			s.terms[t][lightTerm] = math.Log(light)
		}
	}
	floats.Scale(1/floats.Sum(s.weight), s.weight)
	s.findOutliersAndRises()
	s.findSchedule()
	return s
}

func (p Plant) weatherOn(date civil.Date) weather {
	switch rain := p.Rain[date]; {
	case p.Cleaned[date]:
		return cleaned
	case p.Washed[date]:
		return likely
	case rain >= 5:
		return downpour
	case rain >= 1:
		return shower
	case p.Rain[date-1] >= 1:
		return afterRain
	case rain > 0:
		return drizzle
	}
	return dry
}

// findOutliersAndRises sets each day against the medians of the five readings before it and the five after.
// A day beyond both, by four times the scatter and by 1 %, is an outlier; the day of a step lies beyond neither.
func (s *series) findOutliersAndRises() {
	const side = 5
	var days []int
	var y, steps []float64
	for t, x := range s.y {
		if !math.IsNaN(x) {
			days = append(days, t)
			y = append(y, x)
		}
	}
	for i := 1; i < len(y); i++ {
		steps = append(steps, math.Abs(y[i]-y[i-1]))
	}
	s.scatter = max(summary.OrZero(summary.Median(steps))/(0.6745*math.Sqrt2), leastNoise)
	limit := max(4*s.scatter, 0.01)
	for i, t := range days {
		before := summary.Median(y[max(i-side, 0):max(i, 1)])
		after := summary.Median(y[min(i+1, len(y)-1):min(i+1+side, len(y))])
		s.rise[t] = max(after-before, 0) / s.scatter
		if y[i] < min(before, after)-limit || y[i] > max(before, after)+limit {
			s.y[t] = math.NaN()
			s.outliers++
		}
	}
}

// findSchedule looks for washes at a fixed period of 3 to 31 days, which are too frequent to show one by one.
// It takes the period and phase whose days step up most, if their median step is five standard errors above the mean
// of all. A step has the deviation σ√2, so the median of n has σ√(π/n).
func (s *series) findSchedule() {
	const shortest, longest, fewestSteps = 3, 31, 8
	best, bestPeriod, bestPhase := 5.0, 0, 0
	for period := shortest; period <= longest; period++ {
		steps := make([][]float64, period)
		var all summary.RunningMean
		for t := 1; t < s.len(); t++ {
			if step := s.y[t] - s.y[t-1]; !math.IsNaN(step) {
				steps[t%period] = append(steps[t%period], step)
				all.Add(step)
			}
		}
		for phase, own := range steps {
			score := (summary.Median(own) - all.Mean()) * math.Sqrt(float64(len(own))/math.Pi) / s.scatter
			if len(own) >= fewestSteps && score > best {
				best, bestPeriod, bestPhase = score, period, phase
			}
		}
	}
	for t := bestPhase; bestPeriod > 0 && t < s.len(); t += bestPeriod {
		s.weather[t] = max(s.weather[t], likely)
	}
}

// smooth returns the level, the degradation and the seasons of a day.
func (s *series) smooth(t int, coefficients terms) float64 {
	return usualDegradation*s.terms[t][yearsTerm] + floats.Dot(s.terms[t][:lightTerm], coefficients[:lightTerm])
}
