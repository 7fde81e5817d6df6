package tracer

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/preamble"
	"pvreport/internal/read/standard"
)

var (
	voltageName = regexp.MustCompile(`^(v|u|vm|vmeas|vpv|upv|bias)( |$)| [vu]$|volt|tension|tensao|spannung`)
	currentName = regexp.MustCompile(`^(i|j|im|imeas|ipv|amps?|amperes?)( |$)| ` +
		`[ij]$|current|corriente|courant|strom|corrente`)
	powerName = regexp.MustCompile(`^p( |$)|power|potencia|puissance|leistung`)
	// A curve or a point that was worked out from the measured one.
	derivedName = regexp.MustCompile(`\b(stc|corr|corrected|nom|nominal|fit|model|predicted|set|ref|translated)\b` +
		`|\b[vuij]?(oc|sc|mpp?)\b`)
	unitWithin = regexp.MustCompile(`[(\[]([^()\[\]]+)[)\]]`)
)

// headed returns a series with no numbers yet, from its name and the cell under that.
func headed(name, under string) Series {
	s := Series{}
	s.Name, s.Unit = layout.CutUnit(name)
	if m := unitWithin.FindStringSubmatch(name); s.Unit == "" && m != nil && layout.IsUnit(m[1]) {
		s.Name = strings.Replace(name, m[0], "", 1)
		s.Unit = layout.Spelling(m[1])
	}
	if layout.IsUnit(under) {
		s.Unit = layout.Spelling(under)
	}
	return s
}

func (s Series) isIn(wanted string) bool {
	_, err := unit.Between(s.Unit, wanted)
	return s.Unit != "" && err == nil
}

// IsVoltage reports whether a name and a unit, which may be "", are those of a voltage.
func IsVoltage(name, unitText string) bool { return Series{Name: name, Unit: unitText}.isVoltage() }

// IsCurrent reports whether they are those of a current, or of its density.
func IsCurrent(name, unitText string) bool { return Series{Name: name, Unit: unitText}.isCurrent() }

func (s Series) isVoltage() bool {
	return s.isIn("V") || s.Unit == "" && voltageName.MatchString(standard.Words(s.Name))
}

func (s Series) isCurrent() bool {
	words := standard.Words(s.Name)
	hasItsUnit := s.isIn("A") || s.isIn(densityUnit)
	return hasItsUnit && !powerName.MatchString(words) || s.Unit == "" && currentName.MatchString(words)
}

func (s Series) isDerived() bool { return derivedName.MatchString(standard.Words(s.Name)) }

// number reads a cell with either decimal mark. A tracer writes no thousands marks.
func number(text string) float64 {
	x, _ := cell.Number([]byte(strings.Replace(text, ",", ".", 1)), cell.Point)
	return x
}

func countNumbers(cells []string) (n int) {
	for _, text := range cells {
		if !math.IsNaN(number(text)) {
			n++
		}
	}
	return n
}

// isPoint reports whether a line is mostly numbers, and at least two.
func isPoint(line preamble.Line) bool {
	numbers := countNumbers(line.Cells)
	words := slices.DeleteFunc(slices.Clone(line.Cells), func(text string) bool {
		return cell.KindOf([]byte(text)) != cell.Worded
	})
	return numbers >= 2 && numbers > len(words)
}

// inRows returns the section that starts at a line, if that is a row of voltages above rows of currents and powers.
func inRows(lines []preamble.Line, at int) section {
	s := section{from: at, to: at}
	var rows []Series
	for ; s.to < len(lines); s.to++ {
		cells := lines[s.to].Cells
		row := headed(cells[0], "")
		isLabelled := math.IsNaN(number(cells[0])) && countNumbers(cells) >= fewestPoints
		if !isLabelled || row.isVoltage() != (s.to == at) {
			break
		}
		for _, text := range cells[1:] {
			row.Numbers = append(row.Numbers, number(text))
		}
		rows = append(rows, row)
	}
	if len(rows) < 2 || rows[0].isDerived() {
		return section{}
	}
	points := len(rows[0].Numbers)
	for k := range rows {
		rows[k].Numbers = append(rows[k].Numbers, slices.Repeat([]float64{math.NaN()}, points)...)[:points]
	}
	s.sweeps = pair(rows, slices.Repeat([]int{lines[at].Number}, points))
	return s
}

// inColumns returns the section whose points start at a line. Its names, and any units, stand above that, no higher
// than the line free. If it has none, it still says where its lines of numbers end.
func inColumns(lines []preamble.Line, free, at int) section {
	const reach = 3
	s := section{to: at}
	for s.to < len(lines) && isPoint(lines[s.to]) {
		s.to++
	}
	points := lines[at:s.to]
	for s.from = at - 1; len(points) >= fewestPoints && s.from >= max(free, at-reach); s.from-- {
		above := lines[s.from:at]
		if len(above) == 1 && s.from > free && isUnits(above[0]) && !isUnits(lines[s.from-1]) {
			if named := columnsUnder(lines[s.from-1:at], points); len(named) == len(above[0].Cells) {
				continue // the names are on the line above
			}
		}
		s.sweeps = pair(columnsUnder(above, points), numbersOf(points))
		if s.sweeps != nil {
			break
		}
	}
	return s
}

func isUnits(line preamble.Line) bool {
	return !slices.ContainsFunc(line.Cells, func(text string) bool { return text != "" && !layout.IsUnit(text) })
}

func numbersOf(lines []preamble.Line) (numbers []int) {
	for _, line := range lines {
		numbers = append(numbers, line.Number)
	}
	return numbers
}

var spacedName = regexp.MustCompile(`[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?`)

// columnsUnder returns the columns of some points, with the names on the first line above and the units on the second.
func columnsUnder(above, points []preamble.Line) (columns []Series) {
	names := above[0].Cells
	if len(names) == 1 {
		names = spacedName.FindAllString(strings.TrimLeft(names[0], "#"), -1)
	}
	for k, name := range names {
		under := ""
		if len(above) > 1 {
			under = cellOf(above[1], k)
		}
		column := headed(name, under)
		for _, line := range points {
			column.Numbers = append(column.Numbers, number(cellOf(line, k)))
		}
		columns = append(columns, column)
	}
	return columns
}

func cellOf(line preamble.Line, k int) string {
	if k < len(line.Cells) {
		return line.Cells[k]
	}
	return ""
}

// pair makes a sweep of each series of currents, with the voltages that have the same place among theirs; or, where
// those are fewer, the nearest before it. Curves that were worked out from measured ones are left out.
func pair(all []Series, lines []int) (sweeps []Sweep) {
	var voltages, currents []int
	var others []Series
	for k, s := range all {
		switch {
		case !slices.ContainsFunc(s.Numbers, func(x float64) bool { return !math.IsNaN(x) }), s.isDerived():
		case s.isVoltage():
			voltages = append(voltages, k)
		case s.isCurrent():
			currents = append(currents, k)
		default:
			others = append(others, s)
		}
	}
	if voltages == nil {
		return nil
	}
	currents = ofFirstKind(all, currents)
	for n, k := range currents {
		place := n
		if len(voltages) != len(currents) {
			before, _ := slices.BinarySearch(voltages, k)
			place = max(before-1, 0)
		}
		sweep := Sweep{Voltage: all[voltages[place]], Current: all[k], Lines: lines, Others: others}
		if len(currents) > 1 {
			sweep.Label = cmp.Or(all[k].Name, all[k].Unit)
			sweep.Others = nil
		}
		sweeps = append(sweeps, sweep)
	}
	return sweeps
}

// ofFirstKind returns the currents without their densities, where a file gives both.
func ofFirstKind(all []Series, currents []int) []int {
	plain := slices.DeleteFunc(slices.Clone(currents), func(k int) bool { return all[k].isIn(densityUnit) })
	if len(plain) > 0 {
		return plain
	}
	return currents
}
