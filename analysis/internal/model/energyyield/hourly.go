package energyyield

import "pvreport/internal/core/civil"

// HourlyMeans is the mean power in bins of whole days and of one hour of the day.
type HourlyMeans struct {
	First, Last civil.Date // of the readings; the first column starts on First
	Width       int        // the days in a column
	FirstHour   int        // the earliest hour of the day that has a reading
	// Means[j][i] is for the hour that starts at FirstHour + j, in column i. It is NaN where there is no reading.
	Means [][]float64
}

// MeanByDayAndHour bins the readings, of which there must be at least one. A column is one day wide, or as many as
// are needed to make no more than mostColumns.
func MeanByDayAndHour(r Readings, mostColumns int) HourlyMeans {
	const hoursInDay = 24
	calendar := r.Zone.Calendar()
	var h HourlyMeans
	h.First, _ = calendar.Split(r.Times[r.Rows[0]])
	h.Last, _ = calendar.Split(r.Times[r.Rows[len(r.Rows)-1]])
	h.Width = int(h.Last-h.First)/mostColumns + 1
	columns := int(h.Last-h.First)/h.Width + 1

	sums := make([][hoursInDay]float64, columns)
	counts := make([][hoursInDay]float64, columns)
	h.FirstHour = hoursInDay - 1
	lastHour := 0
	for _, row := range r.Rows {
		date, clock := calendar.Split(r.Times[row])
		column := int(date-h.First) / h.Width
		hour := int(clock) / 3600
		sums[column][hour] += r.Power[row]
		counts[column][hour]++
		h.FirstHour = min(h.FirstHour, hour)
		lastHour = max(lastHour, hour)
	}
	for hour := h.FirstHour; hour <= lastHour; hour++ {
		means := make([]float64, columns)
		for column := range means {
			means[column] = sums[column][hour] / counts[column][hour]
		}
		h.Means = append(h.Means, means)
	}
	return h
}
