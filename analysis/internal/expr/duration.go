package expr

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
)

// duration returns the hours that each row stands for among those of its group, as the kinds that sum energy have it.
func duration(s *Scope, call *syntax, args []term) (term, error) {
	var times *table.Column
	if s.Table != nil {
		times = s.Table.Column(call.args[0].text)
	}
	if times == nil || !times.IsTemporal() {
		return term{}, diag.Errorf(call.args[0].at, "duration cannot take %s", args[0].describe()).
			Hintf("name the column of times, as in duration(time)")
	}
	hours := slices.Repeat([]float64{math.NaN()}, times.Len())
	for _, group := range s.groups() {
		rows := table.Present(group, times)
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(times.At(a), times.At(b)) })
		for i, span := range timeline.Spans(times.Take(rows), 0) {
			if i > 0 && times.At(rows[i]) == times.At(rows[i-1]) {
				return term{}, diag.Errorf(call.at, "several rows have the time %s", times.Text(rows[i])).
					Hintf("part the modules or systems with by")
			}
			hours[rows[i]] = span.Seconds() / 3600
		}
	}
	return columnTerm(table.Numbers(table.Meta{Unit: "h"}, hours)), nil
}
