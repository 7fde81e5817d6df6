package screen

// FillValues returns the rows that hold a logger's code for no reading.
func FillValues(readings []float64, isLog bool) (rows []int) {
	for row, x := range readings {
		if x == -999 || isLog && x > 1e30 {
			rows = append(rows, row)
		}
	}
	return rows
}
