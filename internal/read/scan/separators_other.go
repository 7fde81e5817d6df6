//go:build !amd64 || purego

package scan

func separators(after []int32, line []byte, separator byte, need int) (n, at int) {
	return separatorsPortable(after, line, separator, need)
}
