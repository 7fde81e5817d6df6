package dataset

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/read/load"
)

// rowList counts raw rows, and keeps the first few.
type rowList = load.Lines

// account is what became of the raw rows.
type account struct {
	untimed    rowList // dropped: no time
	identical  rowList // dropped: the same as an earlier row
	superseded rowList // dropped by duplicates: first or last
	repeated   rowList // kept: the time of an earlier row, with other values
	backwards  rowList // kept and put in order
	tidy       bool    // times repeat by design, as in a table with a row for each point or group
	shift      float64 // seconds added to the times
	falls      []fall
}

// fall is the rows at which a running total fell without being reset.
type fall struct {
	column string
	rows   rowList
}

// series returns a function that numbers the separate time series: one for each module,
// or, where there are no modules, for each value of the path's placeholders. It is quick on rows in order.
func (r *reading) series(modules *table.Column, rawRow func(int) int) func(row int) int {
	channels := max(1, len(r.plan.options.Channels))
	ids := map[string]int{}
	parts := make([]int, len(r.plan.files))
	for i, f := range r.plan.files {
		var key []string
		for _, name := range r.plan.options.placeholders() {
			if modules == nil || r.plan.module.template == "" || r.plan.isDated() {
				key = append(key, f.Values[name])
			}
		}
		text := strings.Join(key, "/")
		if _, known := ids[text]; !known {
			ids[text] = len(ids)
		}
		parts[i] = ids[text]
	}
	if len(ids) == 1 && (channels == 1 || modules != nil && strings.Contains(r.plan.module.template, "{"+channelName+"}")) {
		return func(row int) int { // the usual case: nothing but the module parts the series
			if modules == nil {
				return 0
			}
			return int(modules.Codes[row])
		}
	}
	file := 0
	return func(row int) int {
		raw := rawRow(row)
		id := 0
		if t := &r.raw.Tallies[file]; raw < t.FirstRow || raw >= t.FirstRow+t.Rows {
			file = r.raw.FileOf(raw)
		}
		if modules != nil {
			id = int(modules.Codes[row])
		}
		id = id*len(ids) + parts[file]
		if channels > 1 {
			id = id*channels + raw%channels
		}
		return id
	}
}

// isDated reports whether the times look like dates alone, of which a module can have several series.
func (p *plan) isDated() bool {
	if p.time == nil {
		return true
	}
	sample := p.sampleOf(p.time)
	return len(p.time.from) == 1 && sample != nil && len(sample.Example) <= len("2016-05-11")
}

// settleRows drops the rows that have no time or are duplicates, and puts instants in order.
func (r *reading) settleRows(ctx context.Context, times, modules *table.Column) error {
	t := times.Numbers
	series := r.series(modules, func(row int) int { return row })
	repeats, unordered := r.scanTimes(t, series)
	if !repeats && !unordered && r.account.untimed.Count == 0 {
		return nil
	}
	rows := make([]int32, 0, len(t))
	for row, x := range t {
		if !math.IsNaN(x) {
			rows = append(rows, int32(row))
		}
	}
	ids := make([]int, len(t))
	for row := range ids {
		ids[row] = series(row)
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
	if times.Type != table.Time || r.account.tidy {
		r.account.backwards = rowList{}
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

// scanTimes counts the rows with no time, and those at which time runs backwards within a file that mostly runs forwards.
func (r *reading) scanTimes(t []float64, series func(int) int) (repeats, unordered bool) {
	type latest struct {
		time float64
		file int
	}
	all := map[int]*latest{}
	var last *latest
	for i, file := range r.raw.Tallies {
		lastID, forwards, before := -1, 0, r.account.backwards
		for row := file.FirstRow; row < file.FirstRow+file.Rows; row++ {
			if math.IsNaN(t[row]) {
				r.account.untimed.Add(row)
				continue
			}
			if id := series(row); id != lastID {
				lastID, last = id, all[id]
				if last == nil {
					last = &latest{time: math.Inf(-1)}
					all[id] = last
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
					r.account.backwards.Add(row)
				}
			}
			*last = latest{t[row], i}
		}
		if r.account.backwards.Count-before.Count > forwards { // the newest row comes first
			r.account.backwards = before
		}
	}
	return repeats, unordered
}

// findDuplicates marks the rows to drop among those, sorted by compare, that share a time and a series.
func (r *reading) findDuplicates(ctx context.Context, times *table.Column, sorted []int32, compare func(a, b int32) int) ([]bool, error) {
	var groups [][]int32
	keys, spanned := 0, false
	for start, end := 0, 0; start < len(sorted); start, keys = end, keys+1 {
		for end++; end < len(sorted) && compare(sorted[start], sorted[end]) == 0; {
			end++
		}
		if end-start > 1 {
			groups = append(groups, sorted[start:end])
			spanned = spanned || r.raw.FileOf(int(sorted[start])) != r.raw.FileOf(int(sorted[end-1]))
		}
	}
	dropped := make([]bool, times.Len())
	rule := r.plan.options.Duplicates
	const pointsPerSweep = 4 // with so many rows for each time, a file is no plain series
	manyPerTime := len(sorted) > pointsPerSweep*keys
	r.account.tidy = len(groups) > 0 && (times.Type != table.Time || manyPerTime || rule == "keep")
	if rule == "first" || rule == "last" {
		r.account.tidy = false
		for _, rows := range groups {
			for i, row := range rows {
				dropped[row] = rule == "first" && i > 0 || rule == "last" && i < len(rows)-1
				if dropped[row] {
					r.account.superseded.Add(int(row))
				}
			}
		}
		return dropped, nil
	}
	if len(groups) == 0 || rule == "keep" || r.account.tidy && !spanned {
		return dropped, nil
	}
	prints, err := r.plan.load(ctx, []*column{r.plan.fingerprint()})
	if err != nil {
		return nil, err
	}
	return dropped, r.dropIdentical(times, groups, keys, prints.Columns[0].Numbers, dropped)
}

// dropIdentical drops the rows that an earlier file has too, and, in a plain series, those that their own file repeats.
func (r *reading) dropIdentical(times *table.Column, groups [][]int32, keys int, prints []float64, dropped []bool) error {
	varied := 0 // groups whose rows differ within one file
	for _, rows := range groups {
		file := r.raw.FileOf(int(rows[0]))
		if slices.ContainsFunc(rows, func(row int32) bool { return prints[row] != prints[rows[0]] && r.raw.FileOf(int(row)) == file }) {
			varied++
		}
	}
	r.account.tidy = times.Type != table.Time && varied > 0 || 2*varied > keys
	for _, rows := range groups {
		firstFile := r.raw.FileOf(int(rows[0]))
		seen := map[float64]bool{}
		for i, row := range rows {
			own := r.raw.FileOf(int(row)) == firstFile
			known := seen[prints[row]]
			seen[prints[row]] = true
			switch {
			case i == 0 || own && (r.account.tidy || times.Type != table.Time):
			case known:
				dropped[row] = true
				r.account.identical.Add(int(row))
			case own:
				r.account.repeated.Add(int(row))
			default:
				return diag.Errorf(r.raw.Where(int(row)), "this row and %s are both for %s, but differ", r.raw.Where(int(rows[0])), times.Text(int(row))).
					Hintf("if the files are of different modules, tell them apart with {module} in the path; else set duplicates: first, last or keep")
			}
		}
	}
	return nil
}
