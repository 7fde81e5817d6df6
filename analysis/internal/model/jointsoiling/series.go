package jointsoiling

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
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

// termSizes are the standard deviations of the terms' normal priors.
var termSizes = terms{1, 0.02, 0.03, 0.03, 0.01, 0.01, 0.003, 0.003, 0.03}

// weather is a class of days that share a chance of being cleaned.
type weather uint8

const (
	dry       weather = iota // or not known
	drizzle                  // under 1 mm
	shower                   // under 5 mm
	downpour                 // the rest
	afterRain                // dry, after a day of 1 mm or more, which may have fallen after that day's readings
	cleaned                  // as the caller knows
	weathers
)

// series is a plant's data, with an entry for each date from the first to the last.
type series struct {
	y         []float64 // ln PI; NaN if there is none, or it is an outlier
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
	usual := summary.Median(table.Collect(plant.Days, func(d perfindex.Day) float64 { return d.Insolation }))
	for _, d := range plant.Days {
		t := d.Date - first
		s.weight[t] = d.Insolation
		if d.Index > 0 && d.Insolation > 0 {
			light := min(max(d.Insolation/usual, 0.1), 3)
			s.y[t] = math.Log(d.Index)
			s.dimness[t] = 1 / (light * light)
			s.terms[t][lightTerm] = math.Log(light)
		}
	}
	floats.Scale(1/floats.Sum(s.weight), s.weight)
	s.findOutliersAndRises()
	return s
}

func (p Plant) weatherOn(date civil.Date) weather {
	switch rain := p.Rain[date]; {
	case p.Cleaned[date]:
		return cleaned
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

// smooth returns the level, the degradation and the seasons of a day.
func (s *series) smooth(t int, coefficients terms) float64 {
	return floats.Dot(s.terms[t][:lightTerm], coefficients[:lightTerm])
}
