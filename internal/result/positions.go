package result

// Positions returns 0, 1, ... n − 1: the places of n categories on their axis.
func Positions(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(i)
	}
	return x
}
