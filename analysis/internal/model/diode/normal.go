package diode

import "math"

// The unknowns of one Gauss-Newton step, as indexes into a vector. The diode currents are taken at the sweep's
// open-circuit voltage, where they are of the size of the photocurrent, so that the equations are well scaled.
const (
	light  = iota // IL + I01 + I02, A
	first         // the current of the first diode, A
	second        // that of the second diode, A; in the one-diode model, the first's current times the change in 1/A
	shunt         // Gsh, S
	series        // Rs, Ω
	unknowns
)

// vector holds a number for each unknown.
type vector [unknowns]float64

// matrix holds a row for each unknown.
type matrix [unknowns]vector

// normalEquations are a·x = b for the least-squares problem J·x ≈ y.
// They are solved here, on the stack, and not by gonum, because a station-year has millions of them.
type normalEquations struct {
	a matrix // JᵀJ, which is symmetric; only the lower triangle and the diagonal are filled
	b vector // Jᵀy
}

// unknownSet is a set of unknowns, with bit k for unknown k.
type unknownSet uint8

func (s unknownSet) has(k int) bool { return s>>k&1 != 0 }

// ldl is Cholesky's factorisation without square roots, a = L·D·Lᵀ (Golub and Van Loan 2013, chapter 4).
type ldl struct {
	l matrix // the unit lower triangular L; only the part below the diagonal is filled
	// inverseD is the diagonal of D⁻¹. A zero takes that unknown out of the equations, so that it is solved as zero.
	inverseD vector
}

// roundoff is the share of a sum below which what is left of it after a subtraction is taken for rounding error.
const roundoff = 1e-13

// factorise computes L and D, row by row. It takes out the unknowns that are held at zero,
// and any whose column of J depends linearly on the columns before it.
func (n *normalEquations) factorise(held unknownSet, f *ldl) {
	for i := range unknowns {
		var scaled vector // row i of L·D
		pivot := n.a[i][i]
		for j := range i {
			sum := n.a[i][j]
			for k := range j {
				sum -= scaled[k] * f.l[j][k]
			}
			scaled[j] = sum
			f.l[i][j] = sum * f.inverseD[j]
			pivot -= sum * f.l[i][j]
		}
		f.inverseD[i] = 0
		if !held.has(i) && pivot > roundoff*n.a[i][i] {
			f.inverseD[i] = 1 / pivot
		}
	}
}

// solve returns the solution of L·D·Lᵀ·x = b. Its loops are written out, for speed.
func (f *ldl) solve(b vector) vector {
	// Forward substitution gives L⁻¹·b.
	x := b
	x[1] -= f.l[1][0] * x[0]
	x[2] -= f.l[2][0]*x[0] + f.l[2][1]*x[1]
	x[3] -= f.l[3][0]*x[0] + f.l[3][1]*x[1] + f.l[3][2]*x[2]
	x[4] -= f.l[4][0]*x[0] + f.l[4][1]*x[1] + f.l[4][2]*x[2] + f.l[4][3]*x[3]

	// Back substitution divides by D and solves with Lᵀ.
	x[4] *= f.inverseD[4]
	x[3] = x[3]*f.inverseD[3] - f.l[4][3]*x[4]
	x[2] = x[2]*f.inverseD[2] - f.l[4][2]*x[4] - f.l[3][2]*x[3]
	x[1] = x[1]*f.inverseD[1] - f.l[4][1]*x[4] - f.l[3][1]*x[3] - f.l[2][1]*x[2]
	x[0] = x[0]*f.inverseD[0] - f.l[4][0]*x[4] - f.l[3][0]*x[3] - f.l[2][0]*x[2] - f.l[1][0]*x[1]
	return x
}

// solveNonNegative returns the least-squares solution in which no bounded unknown is negative, and the unknowns
// that it holds at zero. It starts from a guess of those, and leaves the last factorisation in f.
//
// The method is principal pivoting, one unknown at a time in a fixed order (Murty 1974), which tries no set twice.
// The unknown light cannot be bounded.
func (n *normalEquations) solveNonNegative(bounded, held unknownSet, f *ldl) (vector, unknownSet) {
	var x vector
	for range 1 << unknowns {
		n.factorise(held, f)
		x = f.solve(n.b)
		k, found := n.lastViolation(bounded, held, &x)
		if !found {
			break
		}
		held ^= 1 << k
	}
	return x, held
}

// lastViolation returns the last unknown that breaks the Karush-Kuhn-Tucker conditions of the optimum:
// it is bounded and negative, or it is held at zero although raising it would improve the fit.
func (n *normalEquations) lastViolation(bounded, held unknownSet, x *vector) (k int, found bool) {
	for k := series; k > light; k-- {
		if held.has(k) && n.descent(k, x) > roundoff*math.Abs(n.b[k]) {
			return k, true
		}
		if bounded.has(k) && x[k] < 0 {
			return k, true
		}
	}
	return 0, false
}

// descent returns (b − a·x)[k], which is positive if raising unknown k would lower the sum of squares.
func (n *normalEquations) descent(k int, x *vector) float64 {
	sum := n.b[k]
	for j := range unknowns {
		sum -= n.a[max(j, k)][min(j, k)] * x[j]
	}
	return sum
}

// covarianceRoot returns the upper triangular S = L⁻ᵀ·√(σ²·D⁻¹), for residuals of variance σ².
// S·Sᵀ = σ²·a⁻¹ is the covariance of the unknowns.
func (f *ldl) covarianceRoot(variance float64) (s matrix) {
	for j := range unknowns {
		s[j][j] = math.Sqrt(variance * f.inverseD[j])
		for i := j - 1; i >= 0; i-- {
			for k := i + 1; k <= j; k++ {
				s[i][j] -= f.l[k][i] * s[k][j]
			}
		}
	}
	return s
}
