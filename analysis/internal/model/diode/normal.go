package diode

import "math"

// The unknowns of one Gauss-Newton step. Diode currents are taken at the sweep's open-circuit voltage, where they are
// of the size of the photocurrent.
const (
	light  = iota // IL + I01 + I02
	first         // the current of the first diode
	second        // the current of the second diode; for one diode, the first's current times the change in 1/A
	shunt
	series
	unknowns
)

type vector [unknowns]float64

// normal holds the normal equations a·x = b of a least-squares problem, with a in its lower triangle.
// They are solved in place of gonum's, on the stack, because a station-year has millions of them.
type normal struct {
	a [unknowns]vector
	b vector
}

// held is a set of unknowns that are kept at zero, a bit for each.
type held uint8

func (h held) has(k int) bool { return h>>k&1 != 0 }

// factors is a = L·D·Lᵀ, for the unknowns that are not held.
type factors struct {
	l       [unknowns]vector // below its unit diagonal
	inverse vector           // 1/D, or zero for an unknown that is held or cannot be told from the ones before it
}

func (n *normal) factor(zero held, f *factors) {
	for i := range unknowns {
		var scaled vector // row i of L·D
		pivot := n.a[i][i]
		for j := range i {
			sum := n.a[i][j]
			for k := range j {
				sum -= scaled[k] * f.l[j][k]
			}
			scaled[j] = sum
			f.l[i][j] = sum * f.inverse[j]
			pivot -= sum * f.l[i][j]
		}
		f.inverse[i] = 0
		if !zero.has(i) && pivot > 1e-13*n.a[i][i] {
			f.inverse[i] = 1 / pivot
		}
	}
}

func (f *factors) solve(x vector) vector {
	x[1] -= f.l[1][0] * x[0]
	x[2] -= f.l[2][0]*x[0] + f.l[2][1]*x[1]
	x[3] -= f.l[3][0]*x[0] + f.l[3][1]*x[1] + f.l[3][2]*x[2]
	x[4] -= f.l[4][0]*x[0] + f.l[4][1]*x[1] + f.l[4][2]*x[2] + f.l[4][3]*x[3]
	x[4] *= f.inverse[4]
	x[3] = x[3]*f.inverse[3] - f.l[4][3]*x[4]
	x[2] = x[2]*f.inverse[2] - f.l[4][2]*x[4] - f.l[3][2]*x[3]
	x[1] = x[1]*f.inverse[1] - f.l[4][1]*x[4] - f.l[3][1]*x[3] - f.l[2][1]*x[2]
	x[0] = x[0]*f.inverse[0] - f.l[4][0]*x[4] - f.l[3][0]*x[3] - f.l[2][0]*x[2] - f.l[1][0]*x[1]
	return x
}

// nonNegative returns the least-squares solution in which no bounded unknown is negative, and those that it holds
// at zero. Starting from a guess of them, it swaps the last unknown that breaks a condition of the optimum (Murty 1974).
func (n *normal) nonNegative(bounded, zero held, f *factors) (x vector, _ held) {
	for range 1 << unknowns {
		n.factor(zero, f)
		x = f.solve(n.b)
		k := series
		for ; k > light; k-- {
			if zero.has(k) && n.descent(k, &x) > 1e-13*math.Abs(n.b[k]) || bounded.has(k) && x[k] < 0 {
				break
			}
		}
		if k == light {
			break
		}
		zero ^= 1 << k
	}
	return x, zero
}

// descent returns (b − a·x)[k], which is positive if raising unknown k would improve the fit.
func (n *normal) descent(k int, x *vector) float64 {
	sum := n.b[k]
	for j := range unknowns {
		sum -= n.a[max(j, k)][min(j, k)] * x[j]
	}
	return sum
}

// spread returns the upper triangular s with s·sᵀ = variance × a⁻¹, the covariance of the unknowns.
func (f *factors) spread(variance float64) (s [unknowns]vector) {
	for j := range unknowns {
		s[j][j] = math.Sqrt(variance * f.inverse[j])
		for i := j - 1; i >= 0; i-- {
			for k := i + 1; k <= j; k++ {
				s[i][j] -= f.l[k][i] * s[k][j]
			}
		}
	}
	return s
}
