package soilingratio

import "math"

// Insolation integrates the irradiance of one day by the trapezium rule, H = Σ ½ (Gᵢ + Gᵢ₊₁)(tᵢ₊₁ − tᵢ).
// A step of more than three hours is a gap, and adds nothing. Until a step has been added, the first reading stands
// for an hour, so that a day with a lone reading still has a weight. The zero value has no readings.
type Insolation struct {
	Total float64 // in Wh/m²

	time, irradiance float64 // of the last reading
	started, stepped bool
}

// Add takes the next reading, at a time in seconds and in W/m². It passes over one that repeats the last one's time,
// and reports whether it took the reading.
func (h *Insolation) Add(time, irradiance float64) bool {
	const hour = 3600
	const longestStep = 3 * hour
	step := time - h.time
	switch {
	case !h.started:
		h.Total = irradiance
		h.started = true
	case step == 0:
		return false
	case step <= longestStep:
		if !h.stepped {
			h.Total = 0
			h.stepped = true
		}
		h.Total += (irradiance + h.irradiance) / 2 * step / hour
	}
	h.time = time
	h.irradiance = irradiance
	return true
}

// Welford is the mean and the spread of numbers that come one at a time (Welford 1962). The zero value has none.
type Welford struct {
	Count, Mean float64
	squares     float64 // Σ(x − mean)²
}

// Add takes the next number.
func (w *Welford) Add(x float64) {
	w.Count++
	before := x - w.Mean
	w.Mean += before / w.Count
	w.squares += before * (x - w.Mean)
}

// SD returns the sample standard deviation, √(Σ(x − mean)² / (n − 1)). It is NaN for fewer than two numbers.
func (w Welford) SD() float64 {
	if w.Count < 2 {
		return math.NaN()
	}
	return math.Sqrt(w.squares / (w.Count - 1))
}
