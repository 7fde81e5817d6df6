package general

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
)

// totalUnits has the standard columns that hold a total of their row's time, each with a unit of such a total.
var totalUnits = map[string]string{
	"energy": "kWh", "dc_energy": "kWh", "irradiation": "kWh/m2", "horizontal_irradiation": "kWh/m2", "rain": "mm",
}

// isTotal reports whether a column holds totals, which must be added up and not picked where the steps differ.
func isTotal(c *table.Column) bool {
	wanted, isKnown := totalUnits[c.Name]
	_, err := unit.Between(c.Unit, wanted)
	return c.IsNumeric() && (c.Covers != nil || isKnown && (c.Unit == "" || err == nil))
}

// seriesPair is the rows of both tables that agree in all keys but the time, in order of time, with their spans.
type seriesPair struct {
	leftRows, rightRows   []int
	leftSpans, rightSpans []table.Span
}

// unevenSeries returns the series of a join on instants, if the two tables differ in their steps. Otherwise it is nil.
func (j *joining) unevenSeries() (pairs []seriesPair) {
	const jitter = 0.05
	i := slices.IndexFunc(j.leftKeys, func(c *table.Column) bool { return c.Type == table.Time })
	if i < 0 || j.rightKeys[i].Type != table.Time || j.Repeat {
		return nil
	}
	left := rowsBySeries(j.left, j.leftKeys, i)
	right := rowsBySeries(j.right, j.rightKeys, i)
	differs := false
	for _, key := range slices.Sorted(maps.Keys(left)) {
		leftTimes := j.leftKeys[i].Take(left[key])
		rightTimes := j.rightKeys[i].Take(right[key])
		leftPace := timeline.PaceOf(leftTimes.Numbers, timeline.Step(leftTimes.Numbers))
		rightPace := timeline.PaceOf(rightTimes.Numbers, timeline.Step(rightTimes.Numbers))
		hasTies := len(slices.Compact(slices.Clone(leftTimes.Numbers))) < leftTimes.Len()
		if hasTies || leftPace.Usual == 0 || rightPace.Usual == 0 { // such rows are no log
			return nil
		}
		differs = differs || slices.ContainsFunc(leftTimes.Numbers, func(t float64) bool {
			return math.Abs(leftPace.At(t)/rightPace.At(t)-1) > jitter
		})
		pairs = append(pairs, seriesPair{
			leftRows: left[key], leftSpans: timeline.SpansOfTotals(leftTimes),
			rightRows: right[key], rightSpans: timeline.SpansOfTotals(rightTimes),
		})
	}
	if !differs {
		return nil
	}
	return pairs
}

// rowsBySeries parts a table's rows by all its keys but that of the times, and puts each part in order of time.
func rowsBySeries(t *table.Table, keys []*table.Column, timeKey int) map[string][]int {
	times := keys[timeKey]
	others := slices.Delete(slices.Clone(keys), timeKey, timeKey+1)
	series := map[string][]int{}
	for _, rows := range table.Group(table.Present(t.Rows(nil), keys...), others...) {
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(times.At(a), times.At(b)) })
		series[keyText(others, rows[0], "\x00")] = rows
	}
	return series
}

// resampled returns the totals of the right table over the span of each row of the left one.
func (j *joining) resampled(totals *table.Column, series []seriesPair) *table.Column {
	values := slices.Repeat([]uncertainty.Value{uncertainty.Missing()}, j.left.Len())
	for _, s := range series {
		own := totals.Take(s.rightRows)
		from := s.rightSpans
		if own.Covers != nil {
			from = own.Covers
		}
		for i, parts := range timeline.Resample(from, s.leftSpans) {
			if parts.Rows != nil && !slices.ContainsFunc(parts.Rows, own.IsMissing) {
				values[s.leftRows[i]] = own.Sum(parts.Rows, parts.Shares).Linearized()
			}
		}
	}
	return table.Values(totals.Meta, values)
}

// withCovers returns the left table, with each of its totals tied to its span. A total then keeps its own time,
// though the join drops the rows beside it.
func (j *joining) withCovers(series []seriesPair) *table.Table {
	t := j.left.Clone()
	for i, c := range t.Columns {
		if !isTotal(c) || c.Covers != nil {
			continue
		}
		t.Columns[i] = c.Clone()
		t.Columns[i].Covers = make([]table.Span, c.Len())
		for _, s := range series {
			for k, row := range s.leftRows {
				t.Columns[i].Covers[row] = s.leftSpans[k]
			}
		}
	}
	return t
}
