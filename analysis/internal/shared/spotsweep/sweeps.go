package spotsweep

import (
	"slices"

	"pvreport/analysis/internal/model/stc"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/study"
)

// Metas has the name, label and unit of each parameter.
var Metas = [stc.Count]table.Meta{
	stc.Isc:        {Name: "isc", Label: "Isc", Unit: "A"},
	stc.Voc:        {Name: "voc", Label: "Voc", Unit: "V"},
	stc.Imp:        {Name: "imp", Label: "Imp", Unit: "A"},
	stc.Vmp:        {Name: "vmp", Label: "Vmp", Unit: "V"},
	stc.Pmax:       {Name: "pmax", Label: "Pmax", Unit: "W"},
	stc.FillFactor: {Name: "fill_factor", Label: "Fill factor"},
	stc.Efficiency: {Name: "efficiency", Label: "Efficiency", Unit: "%"},
}

// Label returns what the report calls a parameter.
func Label(p stc.Parameter) phrase.Text { return Metas[p].Label }

// Sweep is one row of the data, translated to STC.
type Sweep struct {
	Row       int
	Datasheet study.Datasheet
	STC       stc.Parameters

	readings readings
}

// readings are a sweep's parameters as they were measured; zero where there is none.
type readings [stc.Measured]float64

// Visit is the sweeps of a table, and how they were translated.
type Visit struct {
	Table  *table.Table // the rows that pass keep
	Sweeps []Sweep      // those that are usable, in the order of their rows; never empty

	temperatureOrigin phrase.Text     // a sentence; empty if no parameter was corrected for temperature
	uncorrected       []stc.Parameter // those that were not, in some sweep
}

// Cell returns the text of a row in a column, or "" if there is no such column.
func (v *Visit) Cell(column string, row int) string {
	if c := v.Table.Column(column); c != nil {
		return c.Text(row)
	}
	return ""
}

// Period returns the days that some of the sweeps cover, or nil if they have no times.
func (v *Visit) Period(sweeps []Sweep) *result.Period {
	return result.PeriodOf(timeline.Find(v.Table), rowsOf(sweeps))
}

func rowsOf(sweeps []Sweep) []int { return table.Collect(sweeps, func(s Sweep) int { return s.Row }) }

// Groups parts the sweeps by equal cells in some columns, in order of first appearance. A nil column is passed over.
func (v *Visit) Groups(keys ...*table.Column) [][]Sweep {
	keys = slices.DeleteFunc(slices.Clone(keys), func(c *table.Column) bool { return c == nil })
	rows := rowsOf(v.Sweeps)
	sweepOf := func(row int) Sweep {
		i, _ := slices.BinarySearch(rows, row)
		return v.Sweeps[i]
	}
	var groups [][]Sweep
	for _, members := range table.Group(rows, keys...) {
		groups = append(groups, table.Collect(members, sweepOf))
	}
	return groups
}

// Distinct parts sweeps into sets whose readings repeat each other digit for digit.
func Distinct(sweeps []Sweep) [][]Sweep {
	sorted := slices.Clone(sweeps)
	slices.SortStableFunc(sorted, func(a, b Sweep) int { return slices.Compare(a.readings[:], b.readings[:]) })
	return table.Runs(sorted, func(s Sweep) readings { return s.readings })
}

// Mean returns the mean of a parameter over sweeps, with their scatter as a source of the given name.
// Copies of one sweep keep their weight in the mean, but count as one reading towards its uncertainty.
func Mean(scope *uncertainty.Scope, sweeps []Sweep, p stc.Parameter, source phrase.Text) uncertainty.Value {
	var values []uncertainty.Value
	var weights []float64
	for _, copies := range Distinct(sweeps) {
		value := uncertainty.Average(table.Collect(copies, func(s Sweep) uncertainty.Value { return s.STC[p] })...)
		if !value.IsMissing() {
			values = append(values, value)
			weights = append(weights, float64(len(copies)))
		}
	}
	return scope.Mean(values, uncertainty.Scatter{Name: source, Unit: Metas[p].Unit, Weights: weights})
}
