// Package tracer finds the sweeps in the files of I-V tracers, which are no plain tables: they have conditions above
// or below the points, several sweeps one after another or side by side, or a row of voltages above a row of currents.
package tracer

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"pvreport/internal/read/cell"
	"pvreport/internal/read/preamble"
)

// fewestPoints is how many a sweep must have.
const fewestPoints = 5

// Sweep is the points of one sweep, with what the file says about it.
type Sweep struct {
	Label            string // that tells it from others beside it; "" if there are none
	Voltage, Current Series
	Others           []Series // that were logged with each point
	Lines            []int    // of the points
	Settings         []preamble.Setting
}

// Series is a number for each point, or NaN.
type Series struct {
	Name, Unit string
	Numbers    []float64
}

// section is sweeps that stand together, from one of a text's lines up to but not including another.
type section struct {
	from, to int
	sweeps   []Sweep
}

// Find returns the sweeps of a text. Settings belong to the points under them. Those under the last points belong to
// these too if there is only one section, or if the first has none above it; then all belong to the points above them.
func Find(lines []preamble.Line) (sweeps []Sweep) {
	sections := findSections(lines)
	for k, s := range sections {
		above, below := lines[:s.from], lines[s.to:]
		if k > 0 {
			above = lines[sections[k-1].to:s.from]
		}
		if k+1 < len(sections) {
			below = lines[s.to:sections[k+1].from]
		}
		settings := settingsOf(above)
		switch {
		case len(sections) == 1:
			settings = append(settings, settingsOf(below)...)
		case sections[0].from == 0:
			settings = settingsOf(below)
		}
		for _, sweep := range s.sweeps {
			sweep.Settings = settings
			sweeps = append(sweeps, sweep)
		}
	}
	return sweeps
}

func findSections(lines []preamble.Line) (sections []section) {
	free := 0 // the first line that is in no section
	for i := 0; i < len(lines); {
		s := inRows(lines, i)
		if s.sweeps == nil {
			s = inColumns(lines, free, i)
		}
		if s.sweeps != nil {
			sections = append(sections, s)
			free = s.to
		}
		i = max(s.to, i+1)
	}
	return sections
}

// settingsOf returns the settings of some lines. A line of nothing but a date, or a date and a time, is one too.
func settingsOf(lines []preamble.Line) []preamble.Setting {
	settings := preamble.Settings(lines)
	for _, line := range lines {
		if text := strings.Join(line.Cells, " "); cell.KindOf([]byte(text)) == cell.Dated {
			settings = append(settings, preamble.Setting{Name: "date and time", Value: text})
		}
	}
	return settings
}

// IsCurve reports whether points look like an I-V curve, and not like a log: the voltage runs through its range
// once or twice, and the current at the lowest voltage gives way as the voltage rises.
func IsCurve(voltages, currents []float64) bool {
	const mostPasses, leastCorrelation = 3, 0.3
	var v, i []float64
	travelled := 0.0
	for k, voltage := range voltages {
		if math.IsNaN(voltage + currents[k]) {
			continue
		}
		if v != nil {
			travelled += math.Abs(voltage - v[len(v)-1])
		}
		v = append(v, voltage)
		i = append(i, currents[k])
	}
	if len(v) < fewestPoints {
		return false
	}
	first := i[slices.Index(v, slices.Min(v))]
	falls := math.Copysign(1, first)*stat.Correlation(v, i, nil) < -leastCorrelation
	return falls && first != 0 && travelled <= mostPasses*(slices.Max(v)-slices.Min(v))
}
