package soilingratio

import "math"

// steps are the differences between neighbouring days of a spell: x in time, and y in the ratio.
// They are free of the spells' levels, so y = b x + error. With v the variance of a day's own error,
// their covariance matrix V is tridiagonal:
//
//	V[k,k] = v(from) + v(to) + Walk × |x|
//	V[k,k−1] = −v(from), if step k starts on the day that step k − 1 ends on
type steps struct {
	points   []Point
	from, to []int // the indexes of each step's points
	// variance is that of the steps about a common slope, or the points' own if that is larger. It bounds the noise.
	variance      float64
	pointVariance float64 // the mean Variance of the points that steps end on
	hasSlope      bool    // some step is at least half a day long
}

// shortestStep is the least, in days, that says anything of a slope.
const shortestStep = 0.5

func newSteps(points []Point) *steps {
	const leastVariance = rounding * rounding
	s := &steps{points: points}
	var xx, xy, yy, pointVariances float64
	previous := -1
	for i, p := range points {
		if p.Spell < 0 {
			continue
		}
		if previous >= 0 && points[previous].Spell == p.Spell {
			s.from = append(s.from, previous)
			s.to = append(s.to, i)
			x, y := s.step(s.len() - 1)
			xx += x * x
			xy += x * y
			yy += y * y
			pointVariances += p.Variance
			s.hasSlope = s.hasSlope || math.Abs(x) >= shortestStep
		}
		previous = i
	}
	squares := yy // of the residuals, by ordinary least squares
	if s.hasSlope {
		squares -= xy * xy / xx
	}
	dof := float64(max(s.len()-1, 1))
	s.variance = max(max(squares, pointVariances)/dof, leastVariance)
	s.pointVariance = pointVariances / float64(max(s.len(), 1))
	return s
}

func (s *steps) len() int { return len(s.to) }

// step returns x and y of step k.
func (s *steps) step(k int) (days, change float64) {
	from := s.points[s.from[k]]
	to := s.points[s.to[k]]
	return to.Day - from.Day, to.Ratio - from.Ratio
}

// continues reports whether there is a step k, and it starts on the day that the step before it ends on.
func (s *steps) continues(k int) bool { return 0 < k && k < s.len() && s.to[k-1] == s.from[k] }

// normalSums are what generalised least squares needs: xᵀV⁻¹x, xᵀV⁻¹y, yᵀV⁻¹y and ln|V|.
type normalSums struct{ xx, xy, yy, logDeterminant float64 }

// factorise finds V = L·D·Lᵀ row by row, with L bidiagonal, and solves for L⁻¹x and L⁻¹y on the way.
// It shows visit, unless that is nil, each row's entry of L below the diagonal and its entry of D⁻¹L⁻¹x.
func (s *steps) factorise(noise Noise, visit func(k int, lower, solved float64)) normalSums {
	const floor = 1e-9 // of the steps' variance; it keeps a series with no noise solvable
	daily := noise.Daily + floor*s.variance
	var sums normalSums
	var x, y, pivot float64
	determinant := 1.0 // the product of the pivots that are not yet in the logarithm
	for k := range s.to {
		days, change := s.step(k)
		fromVariance := noise.Scale*s.points[s.from[k]].Variance + daily
		diagonal := fromVariance + noise.Scale*s.points[s.to[k]].Variance + daily + noise.Walk*math.Abs(days)
		lower := 0.0
		if s.continues(k) {
			lower = -fromVariance / pivot
		}
		pivot = diagonal + lower*fromVariance
		x = days - lower*x
		y = change - lower*y
		inverse := 1 / pivot
		sums.xx += x * x * inverse
		sums.xy += x * y * inverse
		sums.yy += y * y * inverse
		determinant *= pivot
		if determinant < 1e-200 || determinant > 1e200 {
			sums.logDeterminant += math.Log(determinant)
			determinant = 1
		}
		if visit != nil {
			visit(k, lower, x*inverse)
		}
	}
	sums.logDeterminant += math.Log(determinant)
	return sums
}

// restrictedDeviance returns −2 times the restricted log likelihood (Patterson and Thompson 1971), less a constant,
//
//	ln|V| + ln(xᵀV⁻¹x) + yᵀV⁻¹y − (xᵀV⁻¹y)² / xᵀV⁻¹x
//
// and the variance of the slope. With no slope to fit, the terms in x fall away and that variance is NaN.
func (s *steps) restrictedDeviance(noise Noise) (deviance, slopeVariance float64) {
	sums := s.factorise(noise, nil)
	if !s.hasSlope {
		return sums.logDeterminant + sums.yy, math.NaN()
	}
	return sums.logDeterminant + math.Log(sums.xx) + sums.yy - sums.xy*sums.xy/sums.xx, 1 / sums.xx
}

// generalisedLeastSquares returns the trend for a known noise: b = xᵀV⁻¹y / xᵀV⁻¹x, with u²(b) = 1 / xᵀV⁻¹x.
func (s *steps) generalisedLeastSquares(noise Noise) Trend {
	t := Trend{Noise: noise, Slope: math.NaN(), U: math.NaN(), Steps: s.len(), Dof: float64(s.len() - 1)}
	if !s.hasSlope {
		return t
	}
	lowers := make([]float64, s.len()+1)
	solution := make([]float64, s.len()+1)
	sums := s.factorise(noise, func(k int, lower, solved float64) {
		lowers[k] = lower
		solution[k] = solved
	})
	t.Slope = sums.xy / sums.xx
	t.U = math.Sqrt(1 / sums.xx)
	// Back substitution completes V⁻¹x, which gives each step's weight, and so those of its two points.
	t.Weights = make([]float64, len(s.points))
	for k := s.len() - 1; k >= 0; k-- {
		solution[k] -= lowers[k+1] * solution[k+1]
		weight := solution[k] / sums.xx
		t.Weights[s.to[k]] += weight
		t.Weights[s.from[k]] -= weight
	}
	return t
}
