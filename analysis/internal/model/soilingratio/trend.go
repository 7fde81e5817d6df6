// Package soilingratio holds the statistics of a daily soiling ratio: its trend between cleanings, its jumps and its outliers.
package soilingratio

import "math"

// Point is one day of a series, which runs in order of time.
type Point struct {
	Day, Ratio float64
	Variance   float64 // of the ratio, as far as it is known beforehand
	Spell      int     // the same for days with no cleaning between them; negative for a day that is left out
}

// Noise is how a series scatters about a steady trend.
type Noise struct {
	Scale float64 // corrects the variances of the points
	Daily float64 // variance of an error that each day has to itself
	Walk  float64 // variance gained each day by a departure that persists, as when dust settles unevenly
}

// Trend is a slope that all spells share, each from a level of its own.
type Trend struct {
	Noise
	Slope, U, Dof float64   // in ratio per day; NaN if no spell has a length
	DayDof        float64   // of a day's variance, Scale × Variance + Daily
	Steps         int       // between neighbouring days of one spell
	Weights       []float64 // Slope = Σ Weights[i] × points[i].Ratio
}

// FewestSteps is how many steps it takes to say anything of the noise.
const FewestSteps = 3

// FitTrend fits a local level with drift (Harvey 1989) by restricted maximum likelihood: within a spell the true ratio
// is a random walk with a steady drift, and each day's reading has an error of its own. The residuals about a straight
// line are then autocorrelated, and the slope's uncertainty allows for it.
//
// The points' variances share a size that has dof degrees of freedom, or is certain if dof is zero.
func FitTrend(points []Point, dof float64) Trend {
	s := newSteps(points)
	if len(s.to) < FewestSteps {
		trend := s.trend(Noise{Scale: 1})
		trend.DayDof = dof
		return trend
	}
	best := s.bestFit(dof)
	trend := s.trend(best.noise(best.own, best.walk))
	trend.Dof, trend.DayDof = best.dofs()
	return trend
}

// Within returns the trend of other points, such as one spell, that have the same noise.
func (t Trend) Within(points []Point) Trend {
	within := newSteps(points).trend(t.Noise)
	within.Dof = t.Dof
	return within
}

// steps are the differences between neighbouring days of a spell. They are free of the spells' levels,
// and their covariance matrix is tridiagonal.
type steps struct {
	points   []Point
	from, to []int
	scale    float64 // their variance about a common slope, which bounds the noise
	known    float64 // the mean variance of their points
	moves    bool    // some step is at least half a day long
}

func newSteps(points []Point) *steps {
	s := &steps{points: points}
	var xx, xy, yy, known float64
	last := -1
	for i, p := range points {
		if p.Spell < 0 {
			continue
		}
		if last >= 0 && points[last].Spell == p.Spell {
			s.from = append(s.from, last)
			s.to = append(s.to, i)
			x, y := s.step(len(s.to) - 1)
			xx += x * x
			xy += x * y
			yy += y * y
			known += p.Variance
			s.moves = s.moves || math.Abs(x) >= 0.5
		}
		last = i
	}
	if s.moves {
		yy -= xy * xy / xx
	}
	s.scale = max(max(yy, known)/float64(max(len(s.to)-1, 1)), 1e-24)
	s.known = known / float64(max(len(s.to), 1))
	return s
}

func (s *steps) step(k int) (days, change float64) {
	a, b := s.points[s.from[k]], s.points[s.to[k]]
	return b.Day - a.Day, b.Ratio - a.Ratio
}

// sweep factorises the covariance as L·D·Lᵀ. It returns the sums that generalised least squares needs and ln|D|,
// and shows visit each row's entry of L and of D⁻¹L⁻¹x.
func (s *steps) sweep(noise Noise, visit func(k int, lower, solved float64)) (xx, xy, yy, logDeterminant float64) {
	var x, y, pivot float64
	determinant := 1.0
	own := noise.Daily + 1e-9*s.scale // the floor keeps a series with no noise solvable
	for k := range s.to {
		days, change := s.step(k)
		shared := noise.Scale*s.points[s.from[k]].Variance + own
		lower := 0.0
		if k > 0 && s.to[k-1] == s.from[k] {
			lower = -shared / pivot
		}
		pivot = shared + noise.Scale*s.points[s.to[k]].Variance + own + noise.Walk*math.Abs(days) + lower*shared
		x = days - lower*x
		y = change - lower*y
		inverse := 1 / pivot
		xx += x * x * inverse
		xy += x * y * inverse
		yy += y * y * inverse
		determinant *= pivot
		if determinant < 1e-200 || determinant > 1e200 {
			logDeterminant += math.Log(determinant)
			determinant = 1
		}
		if visit != nil {
			visit(k, lower, x*inverse)
		}
	}
	return xx, xy, yy, logDeterminant + math.Log(determinant)
}

// deviance returns −2 times the restricted log likelihood, and the variance of the slope.
func (s *steps) deviance(noise Noise) (deviance, variance float64) {
	xx, xy, yy, logDeterminant := s.sweep(noise, nil)
	if !s.moves {
		return logDeterminant + yy, math.NaN()
	}
	return logDeterminant + math.Log(xx) + yy - xy*xy/xx, 1 / xx
}

func (s *steps) trend(noise Noise) Trend {
	t := Trend{Noise: noise, Slope: math.NaN(), U: math.NaN(), Steps: len(s.to), Dof: float64(len(s.to) - 1)}
	if !s.moves {
		return t
	}
	lower := make([]float64, len(s.to)+1)
	solved := make([]float64, len(s.to)+1)
	xx, xy, _, _ := s.sweep(noise, func(k int, l, x float64) { lower[k], solved[k] = l, x })
	t.Slope = xy / xx
	t.U = math.Sqrt(1 / xx)
	t.Weights = make([]float64, len(s.points))
	for k := len(s.to) - 1; k >= 0; k-- {
		solved[k] -= lower[k+1] * solved[k+1]
		t.Weights[s.to[k]] += solved[k] / xx
		t.Weights[s.from[k]] -= solved[k] / xx
	}
	return t
}
