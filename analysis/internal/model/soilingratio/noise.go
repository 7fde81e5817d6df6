package soilingratio

import (
	"math"

	"pvreport/internal/core/numeric"
)

const (
	// largestSD bounds the search for a part of the noise, as a multiple of the standard deviation of the steps.
	largestSD = 1.5
	// fewestDof is the least that an estimated number of degrees of freedom is taken to be.
	fewestDof = 2
)

// noiseFit is one model of the noise of the steps, fitted by restricted maximum likelihood. It has two parameters.
// The first, own, sets the error that each day has to itself. The second, walk, is the standard deviation of the random
// walk in a day, as a multiple of that of the steps.
type noiseFit struct {
	steps     *steps
	noise     func(own, walk float64) Noise
	prior     func(own float64) float64 // the deviance of what is known of own beforehand
	own, walk float64
	deviance  float64 // at those, where it is least
}

// fitNoise chooses between two models of a day's own error, given the degrees of freedom of the points' variances.
// An added variance has to earn its place by Akaike's criterion (1974), which charges 2 for a parameter:
// to add whatever chance suggests would widen the intervals of every series that needs none.
func (s *steps) fitNoise(dof float64) *noiseFit {
	const akaikePenalty = 2
	added := s.fitAddedVariance()
	if dof == 0 || s.pointVariance == 0 {
		return added
	}
	scaled := s.fitScaledVariance(dof)
	if added.deviance+akaikePenalty < scaled.deviance {
		return added
	}
	return scaled
}

// fitAddedVariance takes the points' variances as they are, and adds Daily = own² × the variance of the steps.
func (s *steps) fitAddedVariance() *noiseFit {
	f := &noiseFit{
		steps: s,
		noise: func(own, walk float64) Noise {
			return Noise{Scale: 1, Daily: own * own * s.variance, Walk: walk * walk * s.variance}
		},
		prior: func(float64) float64 { return 0 },
	}
	f.minimise(0, largestSD)
	return f
}

// fitScaledVariance lets the steps refine the size of the points' variances, by Scale = exp(own). That size was
// estimated with ν degrees of freedom, so it is distributed as χ²/ν, and its deviance is ν (own + exp(−own) − 1).
// The search reaches four standard deviations √(2/ν) of own, and at most 2.
func (s *steps) fitScaledVariance(dof float64) *noiseFit {
	f := &noiseFit{
		steps: s,
		noise: func(own, walk float64) Noise { return Noise{Scale: math.Exp(own), Walk: walk * walk * s.variance} },
		prior: func(own float64) float64 { return dof * (own + math.Exp(-own) - 1) },
	}
	reach := min(4*math.Sqrt(2/dof), 2)
	f.minimise(-reach, reach)
	return f
}

// at returns the deviance of the steps and the prior together, and the variance of the slope.
func (f *noiseFit) at(own, walk float64) (deviance, slopeVariance float64) {
	deviance, slopeVariance = f.steps.restrictedDeviance(f.noise(own, walk))
	return deviance + f.prior(own), slopeVariance
}

// minimise sets the parameters to where the deviance is least, with own between two limits.
func (f *noiseFit) minimise(lo, hi float64) {
	const tolerance = 0.015
	profile := func(own float64) float64 { // the least deviance for this own; it sets f.walk
		ofWalk := func(walk float64) float64 {
			deviance, _ := f.at(own, walk)
			return deviance
		}
		f.walk = numeric.GoldenSection(ofWalk, 0, largestSD, tolerance)
		return ofWalk(f.walk)
	}
	f.own = numeric.GoldenSection(profile, lo, hi, tolerance)
	f.deviance = profile(f.own)
}

// satterthwaiteDofs returns the degrees of freedom of the variance of the slope, and of the variance of a typical day.
// Neither exceeds what the data holds: one less than the steps, and for a day those of the prior as well.
func (f *noiseFit) satterthwaiteDofs() (ofSlope, ofDay float64) {
	const h = 0.02
	var deviance, slopeVariance, dayVariance stencil
	for i := range deviance {
		for j := range deviance[i] {
			own := f.own + float64(i-1)*h
			walk := f.walk + float64(j-1)*h
			noise := f.noise(own, walk)
			deviance[i][j], slopeVariance[i][j] = f.at(own, walk)
			dayVariance[i][j] = noise.Scale*f.steps.pointVariance + noise.Daily
		}
	}
	stepDof := float64(f.steps.len() - 1)
	priorDof := (f.prior(h) + f.prior(-h)) / (h * h) // its curvature at 0
	return satterthwaite(slopeVariance, deviance, stepDof), satterthwaite(dayVariance, deviance, stepDof+priorDof)
}

// stencil is a function of two parameters on a square grid, one step either side of their estimates.
type stencil [3][3]float64

// satterthwaite returns the degrees of freedom of an estimated variance v (Satterthwaite 1946):
//
//	ν = 2 v² / var(v) = 1 / (gᵀ H⁻¹ g)
//
// Here g is the gradient of ln v in the two parameters, and H is the Hessian of the deviance, so that 2H⁻¹ is
// the parameters' covariance. Both come from central differences, whose step cancels. The result is kept between
// fewestDof and most, and is most where the formula gives nothing positive.
func satterthwaite(v, deviance stencil, most float64) float64 {
	g1 := (v[2][1] - v[0][1]) / (2 * v[1][1])
	g2 := (v[1][2] - v[1][0]) / (2 * v[1][1])
	h11 := deviance[2][1] - 2*deviance[1][1] + deviance[0][1]
	h22 := deviance[1][2] - 2*deviance[1][1] + deviance[1][0]
	h12 := (deviance[2][2] - deviance[2][0] - deviance[0][2] + deviance[0][0]) / 4
	dof := (h11*h22 - h12*h12) / (h22*g1*g1 - 2*h12*g1*g2 + h11*g2*g2)
	if !(dof > 0) {
		return most
	}
	return min(max(dof, fewestDof), most)
}
