package uncertainty

// Size returns the number of parts, each of which is visited for every row. It is zero for a series of cells.
func (s Series) Size() int { return len(s.parts) }
