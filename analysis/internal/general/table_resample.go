package general

import (
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

// mergingScope returns the scope of an aggregate, whose groups are parted further by the periods of resample.
func (p *pipeline) mergingScope(s *step) (*expr.Scope, error) {
	if s.Resample == nil {
		return p.scope(s), nil
	}
	starts, err := p.periods(s)
	if err != nil {
		return nil, err
	}
	scope := p.scope(s)
	if slices.Contains(scope.By, p.t.Column(starts.Name)) {
		return nil, diag.Errorf(s.At("by"), "resample already parts the rows by %q", starts.Name).
			Hintf("take it out of by")
	}
	scope.By = append([]*table.Column{starts}, scope.By...)
	return scope, nil
}

// groupingKeys names the keys that part the step's rows, for a message.
func (s *step) groupingKeys() string {
	if s.Resample != nil {
		return "by or resample"
	}
	return "by"
}

// periods returns the start of each row's period, under the name of the column of times.
// It first puts the table in time order, and leaves out the rows that have no time.
func (p *pipeline) periods(s *step) (*table.Column, error) {
	times, err := expr.Times(p.t, s.At("resample"))
	if err != nil {
		return nil, err
	}
	rows := table.Present(p.t.Rows(nil), times)
	if len(rows) < p.t.Len() {
		p.env.Filtered("no time", p.t.Len()-len(rows), len(rows))
	}
	inTime := orderOf(times, 1)
	if len(rows) < p.t.Len() || !slices.IsSortedFunc(rows, inTime) {
		slices.SortStableFunc(rows, inTime)
		p.t = p.t.Take(rows)
	}
	starts, err := s.Resample.Every.Periods(p.t.Column(times.Name), s.Resample.From, s.At("resample"))
	if err != nil {
		return nil, err
	}
	starts.Meta = table.Meta{Name: times.Name, Label: "Start of period"}
	return starts, nil
}
