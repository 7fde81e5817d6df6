package soiling

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// module is the usable readings of one module.
type module struct {
	id          string
	output      *table.Column
	poa         *table.Column     // scales the output to 1000 W/m²; nil if it is not to be
	temperature *table.Column     // corrects the output to 25 °C; nil if it is not to be
	coefficient uncertainty.Value // of that correction, per kelvin

	offered, lost int // the readings that the recipe's rules let through, and those of them with no value

	dates []civil.Date
	rows  map[civil.Date][]int // in order of time
	// probes are a few readings far apart. A source that several of them carry is systematic; the rest is noise.
	probes []uncertainty.Value

	mu        sync.Mutex                         // guards wholeDays, since comparisons are evaluated in parallel
	wholeDays map[civil.Date]soilingratio.Output // of all of a date's rows, which most comparisons ask for
}

func newModule(id string, output *table.Column) *module {
	return &module{
		id: id, output: output, rows: map[civil.Date][]int{}, wholeDays: map[civil.Date]soilingratio.Output{},
	}
}

func moduleIDs(modules []*module) []string {
	return table.Collect(modules, func(m *module) string { return m.id })
}

// comesCorrected reports whether the data gives the output at 25 °C.
func (m *module) comesCorrected() bool { return strings.HasSuffix(m.output.Name, "_25") }

// temperatureFactor returns the factor that takes a row's output to 25 °C.
func (m *module) temperatureFactor(row int) float64 {
	if m.temperature == nil {
		return 1
	}
	return soilingratio.TemperatureFactor(m.coefficient.X, m.temperature.Numbers[row])
}

// weight returns what a row counts for in a mean: its light, where the output is scaled by that.
func (m *module) weight(row int) float64 {
	if m.poa == nil {
		return 1
	}
	return soilingratio.Suns(m.poa.At(row))
}

// reading returns a row's corrected and scaled output.
func (m *module) reading(row int) float64 {
	return m.output.Numbers[row] * m.temperatureFactor(row) / m.weight(row)
}

// mean returns the weighted mean of the readings of rows, with the uncertainty that their instruments give it.
func (m *module) mean(rows []int) uncertainty.Value {
	total := m.output.Sum(rows, table.Collect(rows, m.temperatureFactor))
	if m.temperature != nil {
		total = total.Add(m.correctionError(rows))
	}
	if m.poa == nil {
		return total.Div(uncertainty.Exact(float64(len(rows)))).Linearized()
	}
	return soilingratio.OutputAtOneSun(total, m.poa.Sum(rows, nil))
}

// correctionError returns the error that the thermometer and the coefficient give to the sum of corrected outputs.
func (m *module) correctionError(rows []int) uncertainty.Value {
	temperatureSlopes := make([]float64, len(rows))
	coefficientSlope := 0.0
	for i, row := range rows {
		toTemperature, toCoefficient := soilingratio.TemperatureSensitivities(
			m.output.Numbers[row], m.coefficient.X, m.temperature.Numbers[row])
		temperatureSlopes[i] = toTemperature
		coefficientSlope += toCoefficient
	}
	sum := m.temperature.Sum(rows, temperatureSlopes).Add(m.coefficient.Scale(coefficientSlope))
	return sum.Shift(-sum.X)
}

// outputOn returns the mean of some rows of a date, with its systematic errors and its noise apart.
func (m *module) outputOn(date civil.Date, rows []int) soilingratio.Output {
	if len(rows) != len(m.rows[date]) {
		return m.outputOf(rows)
	}
	m.mu.Lock()
	output, known := m.wholeDays[date]
	m.mu.Unlock()
	if !known {
		output = m.outputOf(rows)
		m.mu.Lock()
		m.wholeDays[date] = output
		m.mu.Unlock()
	}
	return output
}

func (m *module) outputOf(rows []int) soilingratio.Output {
	mean, noise := uncertainty.Split(m.mean(rows), m.probes)
	return soilingratio.Output{Mean: mean, Noise: noise}
}

// index puts the readings in order once all are in, and chooses the probes.
func (m *module) index(times []float64) {
	const probes = 4
	m.dates = slices.Sorted(maps.Keys(m.rows))
	if len(m.dates) == 0 {
		return
	}
	for _, rows := range m.rows {
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
	}
	var chosen []int
	for i := range probes { // from the first reading of the first day to the last of the last
		date := m.dates[i*(len(m.dates)-1)/(probes-1)]
		rows := m.rows[date]
		chosen = append(chosen, rows[i*(len(rows)-1)/(probes-1)])
	}
	slices.Sort(chosen)
	m.probes = table.Collect(slices.Compact(chosen), func(row int) uncertainty.Value { return m.mean([]int{row}) })
}

// steps returns the times between neighbouring readings of a day, from the first days on, and at most so many.
func (m *module) steps(times []float64, most int) []float64 {
	var steps []float64
	for _, date := range m.dates {
		rows := m.rows[date]
		for i := 1; i < len(rows) && len(steps) < most; i++ {
			steps = append(steps, times[rows[i]]-times[rows[i-1]])
		}
	}
	return steps
}

// firstRepeat returns the first row that has the time and the reading of the one before it.
func (m *module) firstRepeat(times []float64) (row int, found bool) {
	for _, date := range m.dates {
		rows := m.rows[date]
		for i := 1; i < len(rows); i++ {
			if times[rows[i-1]] == times[rows[i]] && m.reading(rows[i-1]) == m.reading(rows[i]) {
				return rows[i], true
			}
		}
	}
	return 0, false
}
