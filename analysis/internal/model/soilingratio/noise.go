package soilingratio

import (
	"math"

	"pvreport/internal/core/uncertainty"
)

// fit is one account of the noise. It has two parameters: own, for the error of a day, and walk.
type fit struct {
	*steps
	noise     func(own, walk float64) Noise
	penalty   func(own float64) float64 // the deviance of what is known of own beforehand
	own, walk float64
	least     float64 // deviance
}

// bestFit weighs two accounts of a day's error. In one, the points' variances explain it, and the steps between days
// refine their size. In the other a variance of its own is added, which has to earn its place by Akaike's criterion:
// to add whatever chance suggests would widen the intervals of every series that needs none.
func (s *steps) bestFit(dof float64) *fit {
	const most = 1.5 // standard deviation, as a share of that of the steps
	const akaike = 2
	added := &fit{
		steps: s, penalty: func(float64) float64 { return 0 },
		noise: func(own, walk float64) Noise {
			return Noise{Scale: 1, Daily: own * own * s.scale, Walk: walk * walk * s.scale}
		},
	}
	added.search(0, most)
	if dof == 0 || s.known == 0 {
		return added
	}
	scaled := &fit{
		steps: s, penalty: func(own float64) float64 { return dof * (own + math.Exp(-own) - 1) }, // of a chi-squared estimate
		noise: func(own, walk float64) Noise { return Noise{Scale: math.Exp(own), Walk: walk * walk * s.scale} },
	}
	reach := min(4*math.Sqrt(2/dof), 2)
	scaled.search(-reach, reach)
	if added.least+akaike < scaled.least {
		return added
	}
	return scaled
}

func (f *fit) at(own, walk float64) (deviance, slopeVariance float64) {
	deviance, slopeVariance = f.deviance(f.noise(own, walk))
	return deviance + f.penalty(own), slopeVariance
}

func (f *fit) search(lo, hi float64) {
	const mostWalk, tolerance = 1.5, 0.015
	profile := func(own float64) float64 {
		deviance := func(walk float64) float64 { d, _ := f.at(own, walk); return d }
		f.walk = uncertainty.Least(deviance, 0, mostWalk, tolerance)
		return deviance(f.walk)
	}
	f.own = uncertainty.Least(profile, lo, hi, tolerance)
	f.least = profile(f.own)
}

// dofs returns Satterthwaite's degrees of freedom, 2v²/var(v), for the variance v of the slope and for that of a day.
// The variance of v comes from the curvature of the deviance in the two parameters.
func (f *fit) dofs() (slope, day float64) {
	const h = 0.02
	var d, ofSlope, ofDay [3][3]float64
	for i := range 3 {
		for j := range 3 {
			own := f.own + float64(i-1)*h
			walk := f.walk + float64(j-1)*h
			d[i][j], ofSlope[i][j] = f.at(own, walk)
			ofDay[i][j] = f.noise(own, walk).Scale*f.known + f.noise(own, walk).Daily
		}
	}
	oo := d[2][1] - 2*d[1][1] + d[0][1]
	ww := d[1][2] - 2*d[1][1] + d[1][0]
	ow := (d[2][2] - d[2][0] - d[0][2] + d[0][0]) / 4
	dof := func(v [3][3]float64, most float64) float64 {
		o := (v[2][1] - v[0][1]) / (2 * v[1][1])
		w := (v[1][2] - v[1][0]) / (2 * v[1][1])
		if dof := (oo*ww - ow*ow) / (ww*o*o - 2*ow*o*w + oo*w*w); dof > 0 {
			return min(max(dof, 2), most)
		}
		return most
	}
	steps := float64(len(f.to) - 1)
	return dof(ofSlope, steps), dof(ofDay, steps+(f.penalty(h)+f.penalty(-h))/(h*h))
}
