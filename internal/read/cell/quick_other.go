//go:build !amd64 || purego

package cell

func quickVector([]float64, []byte, []int32, []int32, byte) bool { return false }
