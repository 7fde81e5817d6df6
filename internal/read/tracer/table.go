package tracer

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/source"
	"pvreport/internal/read/standard"
)

// The columns of a table of sweeps, besides voltage and current.
const (
	SweepColumn   = "sweep"
	DensityColumn = "current_density" // in place of current, where the file gives that
	densityUnit   = "mA/cm2"
)

// mostColumns bounds the settings that become columns, since each is repeated for every point.
const mostColumns = 120

// Table returns sweeps as CSV with a row for each point, and the line of the file that each row comes from.
// The column sweep holds the name, followed by the sweep's number and label if there are several.
// Each setting and each other series is a column under its own name.
func Table(name string, sweeps []Sweep) (text []byte, lines []int) {
	columns := &header{places: map[string]int{}}
	columns.place(SweepColumn, "")
	rows := make([][]string, len(sweeps))
	for n, sweep := range sweeps {
		rows[n] = make([]string, mostColumns+1) // the last cell takes what has no place
		rows[n][0] = sweep.title(name, n, len(sweeps))
		columns.placesOf(sweep.series())
		columns.fill(rows[n], sweep)
	}
	text = source.AppendRecord(nil, columns.names)
	for n, sweep := range sweeps {
		row := rows[n]
		series := sweep.series()
		places := columns.placesOf(series)
		for k, line := range sweep.Lines {
			if math.IsNaN(sweep.Voltage.Numbers[k]) && math.IsNaN(sweep.Current.Numbers[k]) {
				continue // it is shorter than a sweep beside it
			}
			for i := len(series) - 1; i >= 0; i-- { // of two with one name, the first stays
				row[places[i]] = table.FormatNumber(series[i].Numbers[k])
			}
			text = source.AppendRecord(text, row[:len(columns.names)])
			lines = append(lines, line)
		}
	}
	return text, lines
}

func (s Sweep) title(name string, n, of int) string {
	if of == 1 {
		return name
	}
	return strings.TrimSpace(name + " " + strconv.Itoa(n+1) + " " + s.Label)
}

// series returns the voltages, the currents and the others, under the names of their columns.
func (s Sweep) series() []Series {
	current := s.Current.as("current", "A")
	if s.Current.isIn(densityUnit) {
		current = s.Current.as(DensityColumn, densityUnit)
	}
	return append([]Series{s.Voltage.as("voltage", "V"), current}, s.Others...)
}

// as returns a series under another name, and in another unit if it has one.
func (s Series) as(name, wanted string) Series {
	conversion, err := unit.Between(s.Unit, wanted)
	if err != nil {
		return Series{Name: name, Numbers: s.Numbers}
	}
	return Series{Name: name, Unit: wanted, Numbers: table.Collect(s.Numbers, conversion.Apply)}
}

// header is the columns so far.
type header struct {
	names  []string
	places map[string]int
}

// place returns that of a column, which is added if it is new. Past the limit it is mostColumns.
func (h *header) place(name, unitText string) int {
	key := standard.Fold(name)
	if _, isKnown := h.places[key]; !isKnown && len(h.names) < mostColumns {
		h.places[key] = len(h.names)
		if unitText != "" {
			name += " [" + unitText + "]"
		}
		h.names = append(h.names, name)
	}
	if place, isKnown := h.places[key]; isKnown {
		return place
	}
	return mostColumns
}

func (h *header) placesOf(series []Series) []int {
	return table.Collect(series, func(s Series) int { return h.place(s.Name, s.Unit) })
}

var numberAndUnit = regexp.MustCompile(`^([-+]?\d*[.,]?\d+(?:[eE][-+]?\d+)?) *(.*)$`)

// fill puts a sweep's settings into its row. Of two with one name, the first stays.
func (h *header) fill(row []string, sweep Sweep) {
	for _, setting := range sweep.Settings {
		name, unitText := layout.CutUnit(setting.Name)
		value := setting.Value
		if m := numberAndUnit.FindStringSubmatch(value); m != nil && (m[2] == "" || layout.IsUnit(m[2])) {
			value = strings.Replace(m[1], ",", ".", 1)
			if m[2] != "" {
				unitText = layout.Spelling(m[2])
			}
		}
		if place := h.place(name, unitText); row[place] == "" {
			row[place] = value
		}
	}
}
