package uncertainty

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// studentQuantile returns a quantile of the t distribution several times faster than gonum, since every cell of
// a table needs one. It takes the Cornish-Fisher series (Abramowitz and Stegun, 26.7.5), then Halley's method.
func studentQuantile(p, dof float64) float64 {
	t := distuv.StudentsT{Sigma: 1, Nu: dof}
	z := distuv.UnitNormal.Quantile(p)
	zz := z * z
	if !(dof >= max(2, zz/2)) {
		return t.Quantile(p)
	}
	g1 := (zz + 1) / 4
	g2 := ((5*zz+16)*zz + 3) / 96
	g3 := (((3*zz+19)*zz+17)*zz - 15) / 384
	g4 := ((((79*zz+776)*zz+1482)*zz-1920)*zz - 945) / 92160
	x := z * (1 + (g1+(g2+(g3+g4/dof)/dof)/dof)/dof)
	for step := 1.0; dof < 40*max(zz, 2) && math.Abs(step) > 1e-4; x += step {
		step = (p - t.CDF(x)) / t.Prob(x)
		step /= 1 - step*x*(dof+1)/(2*(dof+x*x))
	}
	return x
}
