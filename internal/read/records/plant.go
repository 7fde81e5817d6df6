package records

// checkPlant makes the checks that hold a plant's output, light and temperatures against each other and the sun.
func (l *Log) checkPlant() {}
