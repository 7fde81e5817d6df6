package soiling

import (
	"cmp"
	"slices"
	"sync"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

const (
	stcIrradiance  = 1000 // W/m²
	stcTemperature = 25   // °C
)

// module is the usable readings of one module.
type module struct {
	id          string
	output      *table.Column
	poa         *table.Column     // scales the output to 1000 W/m²; nil if it is not to be
	temperature *table.Column     // corrects the output to 25 °C; nil if it is not to be
	coefficient uncertainty.Value // of that correction, per kelvin

	dates []civil.Date
	rows  map[civil.Date][]int // in order of time
	mu    sync.Mutex           // guards means, since comparisons are evaluated in parallel
	means map[civil.Date]split
	// probes are a few readings far apart. A source that several carry is systematic; the rest is noise.
	probes []uncertainty.Value
}

// correction returns the factor that takes a row's output to 25 °C.
func (m *module) correction(row int) float64 {
	if m.temperature == nil {
		return 1
	}
	return 1 / (1 + m.coefficient.X*(m.temperature.Numbers[row]-stcTemperature))
}

// weight returns what a row counts for in a mean: its light, where the output is scaled by that.
func (m *module) weight(row int) float64 {
	if m.poa == nil {
		return 1
	}
	return m.poa.At(row) / stcIrradiance
}

// reading returns a row's corrected and scaled output.
func (m *module) reading(row int) float64 {
	return m.output.Numbers[row] * m.correction(row) / m.weight(row)
}

// mean returns the weighted mean of the readings of rows, with the uncertainty that their instruments give it.
func (m *module) mean(rows []int) uncertainty.Value {
	total := m.output.Sum(rows, table.Collect(rows, m.correction))
	if m.temperature != nil {
		total = total.Add(m.correctionError(rows))
	}
	if m.poa == nil {
		return total.Div(uncertainty.Exact(float64(len(rows)))).Linearized()
	}
	light := m.poa.Sum(rows, nil)
	mean := total.X / light.X * stcIrradiance
	return uncertainty.Linear(mean, []float64{mean / total.X, -mean / light.X}, total, light)
}

// split is a mean with its systematic errors, and apart from it the noise that the data states.
type split struct{ mean, noise uncertainty.Value }

// splitMean returns the mean of some rows of a date. That of all of them is kept, since most comparisons ask for it.
func (m *module) splitMean(date civil.Date, rows []int) split {
	whole := len(rows) == len(m.rows[date])
	m.mu.Lock()
	s, known := m.means[date]
	m.mu.Unlock()
	if !whole || !known {
		s.mean, s.noise = uncertainty.Split(m.mean(rows), m.probes)
	}
	if whole && !known {
		m.mu.Lock()
		m.means[date] = s
		m.mu.Unlock()
	}
	return s
}

// correctionError returns the error that the thermometer and the coefficient give to the sum of corrected outputs.
func (m *module) correctionError(rows []int) uncertainty.Value {
	slopes := make([]float64, len(rows))
	perCoefficient := 0.0
	for i, row := range rows {
		k := m.correction(row)
		slopes[i] = -m.output.Numbers[row] * k * k * m.coefficient.X
		perCoefficient -= m.output.Numbers[row] * k * k * (m.temperature.Numbers[row] - stcTemperature)
	}
	sum := m.temperature.Sum(rows, slopes).Add(m.coefficient.Scale(perCoefficient))
	return sum.Shift(-sum.X)
}

// index puts the readings in order once all are in.
func (m *module) index(times []float64) {
	const probes = 4
	for date, rows := range m.rows {
		m.dates = append(m.dates, date)
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
	}
	slices.Sort(m.dates)
	if len(m.dates) == 0 {
		return
	}
	var chosen []int
	for i := range probes {
		rows := m.rows[m.dates[i*(len(m.dates)-1)/(probes-1)]]
		chosen = append(chosen, rows[i*(len(rows)-1)/(probes-1)])
	}
	slices.Sort(chosen)
	m.probes = table.Collect(slices.Compact(chosen), func(row int) uncertainty.Value { return m.mean([]int{row}) })
}

func ids(modules []*module) []string {
	return table.Collect(modules, func(m *module) string { return m.id })
}
