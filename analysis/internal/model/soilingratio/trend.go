package soilingratio

// Point is one day of a series, which runs in order of time.
type Point struct {
	Day, Ratio float64
	Variance   float64 // of the ratio, as far as it is known beforehand
	Spell      int     // the same for days with no cleaning between them; negative for a day that is left out
}

// Noise is how a series scatters about a steady trend. See FitTrend.
type Noise struct {
	Scale float64 // corrects the variances of the points
	Daily float64 // variance of an error that each day has to itself
	Walk  float64 // variance gained each day by a departure that persists, as when dust settles unevenly
}

// Trend is a slope that all spells share, each from a level of its own.
type Trend struct {
	Noise
	Slope, U float64   // in ratio per day; NaN if no spell has a length
	Dof      float64   // of U
	DayDof   float64   // of a day's variance, Scale × Variance + Daily
	Steps    int       // between neighbouring days of one spell
	Weights  []float64 // Slope = Σ Weights[i] × points[i].Ratio
}

// FewestSteps is how many steps it takes to say anything of the noise.
const FewestSteps = 3

// FitTrend fits the local level model with drift (Harvey 1989). Within a spell the true ratio L is a random walk
// with a steady slope b, and each day's reading R has an error of its own:
//
//	R(t) = L(t) + e,             var(e) = Scale × Variance + Daily
//	L(t + Δt) = L(t) + b Δt + w,  var(w) = Walk × |Δt|
//
// The residuals about a straight line are then autocorrelated, and the slope's uncertainty allows for it.
// The noise is found by restricted maximum likelihood, and b by generalised least squares. With fewer than
// FewestSteps steps the points' variances are taken as they are.
//
// Those variances share a size that has dof degrees of freedom, or is certain if dof is zero.
func FitTrend(points []Point, dof float64) Trend {
	s := newSteps(points)
	if s.len() < FewestSteps {
		trend := s.generalisedLeastSquares(Noise{Scale: 1})
		trend.DayDof = dof
		return trend
	}
	best := s.fitNoise(dof)
	trend := s.generalisedLeastSquares(best.noise(best.own, best.walk))
	trend.Dof, trend.DayDof = best.satterthwaiteDofs()
	return trend
}

// Within returns the trend of other points, such as one spell, that have the same noise.
func (t Trend) Within(points []Point) Trend {
	within := newSteps(points).generalisedLeastSquares(t.Noise)
	within.Dof = t.Dof
	return within
}
