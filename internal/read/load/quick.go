package load

import (
	"math"
	"slices"

	"pvreport/internal/core/bulk"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/scan"
)

// quickRow is the cells of a channel that should hold numbers, laid out for cell.Quick to read in few calls.
type quickRow struct {
	*Channel
	numbers []float64 // the voltages, the currents, then the fields; NaN where a cell must be read on its own
	slots   []int     // where each field's numbers start, or -1
	runs    []quickRun
	plain   bool // no point needs converting
}

// quickRun is neighbours in numbers whose cells have one decimal mark.
type quickRun struct {
	from  int
	cells []int32
	mark  cell.Mark
}

var usualParts = []Role{Year, Month, Day, Hour, Minute, Second}

func newQuickRow(fields []Field, channel *Channel) quickRow {
	q := quickRow{Channel: channel, slots: slices.Repeat([]int{-1}, len(fields)), plain: true}
	var refs []Ref
	for _, b := range slices.Concat(channel.V, channel.I) {
		refs = append(refs, b.Ref)
		q.plain = q.plain && b.Conversion == nil
	}
	for i, f := range fields {
		if f.Type == Number || f.Type == Time && f.Year == 0 && slices.Equal(f.Roles, usualParts) {
			q.slots[i] = len(refs)
			refs = append(refs, channel.Bindings[i].Ref)
			refs = append(refs, channel.Bindings[i].More...)
		}
	}
	q.numbers = bulk.Private[float64](len(refs))
	for slot, ref := range refs {
		q.numbers[slot] = math.NaN()
		if ref.Index < 0 {
			continue
		}
		if slot == 0 || refs[slot-1].Index < 0 || (refs[slot-1].Mark == cell.Comma) != (ref.Mark == cell.Comma) {
			q.runs = append(q.runs, quickRun{from: slot, mark: ref.Mark})
		}
		run := &q.runs[len(q.runs)-1]
		run.cells = append(run.cells, int32(ref.Index))
	}
	return q
}

func (q *quickRow) read(s *scan.Scanner) {
	for _, run := range q.runs {
		s.Numbers(q.numbers[run.from:run.from+len(run.cells)], run.cells, run.mark)
	}
}
