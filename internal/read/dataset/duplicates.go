package dataset

import (
	"cmp"
	"context"
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/read/load"
)

// rowList counts raw rows, and keeps the first few.
type rowList = load.Lines

// rowTally is what became of the raw rows.
type rowTally struct {
	untimed     rowList // dropped: no time
	identical   rowList // dropped: the same as an earlier row
	superseded  rowList // dropped by duplicates: first or last
	overlapping rowList // dropped: moved by the key clock to the time of another
	repeated    rowList // kept: the time of an earlier row, with other values
	backwards   rowList // kept and put in order

	repeatsByDesign bool // times repeat because the table has a row for each point or group
}

// settleRows drops the rows that have no time or are duplicates, and puts instants in order.
func (r *rowSet) settleRows(ctx context.Context, times, modules *table.Column) error {
	t := times.Numbers
	series := r.numberSeries(modules, func(row int) int { return row })
	repeats, unordered := r.scanTimes(t, series)
	if !repeats && !unordered && r.tally.untimed.Count == 0 {
		return nil
	}
	rows := make([]int32, 0, len(t))
	ids := make([]int, len(t))
	for row := range t {
		ids[row] = series(row)
		if !math.IsNaN(t[row]) {
			rows = append(rows, int32(row))
		}
	}
	compare := func(a, b int32) int { return cmp.Or(cmp.Compare(t[a], t[b]), ids[a]-ids[b]) }
	sorted := rows
	if !slices.IsSortedFunc(rows, compare) {
		sorted = slices.SortedFunc(slices.Values(rows), func(a, b int32) int { return cmp.Or(compare(a, b), int(a-b)) })
	}
	dropped, err := r.findDuplicates(ctx, times, sorted, compare)
	if err != nil {
		return err
	}
	if times.Type != table.Time || r.tally.repeatsByDesign {
		r.tally.backwards = rowList{}
	}
	if unordered && times.Type == table.Time {
		rows = sorted
	}
	rows = slices.DeleteFunc(rows, func(row int32) bool { return dropped[row] })
	if len(rows) < len(t) || !slices.IsSorted(rows) {
		r.order = rows
	}
	return nil
}

// scanTimes reports whether any series repeats a time, and whether any is out of order. It counts the rows with
// no time, and those at which time runs backwards within a file that mostly runs forwards.
func (r *rowSet) scanTimes(t []float64, series func(int) int) (repeats, unordered bool) {
	type latest struct {
		time float64
		file int
	}
	bySeries := map[int]*latest{}
	var last *latest
	for i, file := range r.raw.Tallies {
		lastID := -1
		forwards := 0
		inEarlierFiles := r.tally.backwards
		for row := file.FirstRow; row < file.FirstRow+file.Rows; row++ {
			if math.IsNaN(t[row]) {
				r.tally.untimed.Add(row)
				continue
			}
			if id := series(row); id != lastID {
				lastID = id
				last = bySeries[id]
				if last == nil {
					last = &latest{time: math.Inf(-1)}
					bySeries[id] = last
				}
			}
			switch {
			case t[row] == last.time:
				repeats = true
			case t[row] > last.time:
				forwards++
			default:
				unordered = true
				if last.file == i {
					r.tally.backwards.Add(row)
				}
			}
			*last = latest{t[row], i}
		}
		if r.tally.backwards.Count-inEarlierFiles.Count > forwards { // the file has its newest row first
			r.tally.backwards = inEarlierFiles
		}
	}
	return repeats, unordered
}

// ties returns the groups of two or more sorted rows that compare as equal, and counts the distinct rows.
// Unlike table.Runs it keeps nothing for a row that stands alone, as nearly all of a long log do.
func ties(sorted []int32, compare func(a, b int32) int) (groups [][]int32, distinct int) {
	for start := 0; start < len(sorted); distinct++ {
		end := start + 1
		for end < len(sorted) && compare(sorted[start], sorted[end]) == 0 {
			end++
		}
		if end-start > 1 {
			groups = append(groups, sorted[start:end])
		}
		start = end
	}
	return groups, distinct
}

// findDuplicates marks the raw rows to drop among those, sorted by compare, that share a time and a series.
func (r *rowSet) findDuplicates(
	ctx context.Context, times *table.Column, sorted []int32, compare func(a, b int32) int,
) (dropped []bool, err error) {
	groups, distinct := ties(sorted, compare)
	dropped = make([]bool, times.Len())
	if len(groups) == 0 {
		return dropped, nil
	}
	switch rule := r.plan.options.Duplicates; {
	case rule == "first", rule == "last":
		r.dropSuperseded(groups, rule, dropped)
		return dropped, nil
	case rule == "keep", r.plan.options.Layout.Value == Tracer:
		r.tally.repeatsByDesign = true
		return dropped, nil
	}
	const mostPerTime = 4 // with more rows for each time, a file is no plain series
	r.tally.repeatsByDesign = times.Type != table.Time || len(sorted) > mostPerTime*distinct
	if r.tally.repeatsByDesign && !slices.ContainsFunc(groups, r.spansFiles) {
		return dropped, nil
	}
	read, err := r.plan.load(ctx, []*column{r.plan.fingerprint()})
	if err != nil {
		return nil, err
	}
	fingerprints := read.Columns[0].Numbers
	varied := r.countVaried(groups, fingerprints)
	r.tally.repeatsByDesign = times.Type != table.Time && varied > 0 || 2*varied > distinct
	return dropped, r.dropIdentical(times, groups, fingerprints, dropped)
}

func (r *rowSet) fileOf(rawRow int32) int { return r.raw.FileOf(int(rawRow)) }

// spansFiles reports whether some raw rows, which are in order, come from more than one file.
func (r *rowSet) spansFiles(rows []int32) bool {
	return r.fileOf(rows[0]) != r.fileOf(rows[len(rows)-1])
}

// dropSuperseded drops all but the first or the last row of each group.
func (r *rowSet) dropSuperseded(groups [][]int32, rule string, dropped []bool) {
	for _, rows := range groups {
		superseded := rows[1:]
		if rule == "last" {
			superseded = rows[:len(rows)-1]
		}
		for _, row := range superseded {
			dropped[row] = true
			r.tally.superseded.Add(int(row))
		}
	}
}

// countVaried counts the groups whose rows differ within the first file that has them.
func (r *rowSet) countVaried(groups [][]int32, fingerprints []float64) (varied int) {
	for _, rows := range groups {
		first := rows[0]
		differs := func(row int32) bool {
			return fingerprints[row] != fingerprints[first] && r.fileOf(row) == r.fileOf(first)
		}
		if slices.ContainsFunc(rows, differs) {
			varied++
		}
	}
	return varied
}

// dropIdentical drops the rows that an earlier file has too, and, in a plain series, those that their own file repeats.
// It refuses a row that conflicts with another file's.
func (r *rowSet) dropIdentical(times *table.Column, groups [][]int32, fingerprints []float64, dropped []bool) error {
	isPlainSeries := times.Type == table.Time && !r.tally.repeatsByDesign
	for _, rows := range groups {
		firstFile := r.fileOf(rows[0])
		seen := map[float64]bool{fingerprints[rows[0]]: true}
		for _, row := range rows[1:] {
			inFirstFile := r.fileOf(row) == firstFile
			isIdentical := seen[fingerprints[row]]
			seen[fingerprints[row]] = true
			switch {
			case inFirstFile && !isPlainSeries:
			case isIdentical:
				dropped[row] = true
				r.tally.identical.Add(int(row))
			case inFirstFile:
				r.tally.repeated.Add(int(row))
			default:
				return r.conflict(times, int(row), int(rows[0]))
			}
		}
	}
	return nil
}

// conflict is the fault for two raw rows, in different files, that have one time but not the same values.
func (r *rowSet) conflict(times *table.Column, row, earlier int) error {
	return diag.Errorf(r.raw.Where(row), "this row and %s are both for %s, but differ",
		r.raw.Where(earlier), times.Text(row)).
		Hintf("if the files are of different modules, tell them apart with {module} in the path; " +
			"else set duplicates: first, last or keep")
}
