package iv_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// cell returns a cell with its uncertainty, found as by Results.Cell.
func cell(r studytest.Results, name, column string, where ...string) uncertainty.Value {
	c, row := r.Cell(name, column, where...)
	return c.Value(row)
}

// nearValue checks an estimate and its standard uncertainty, each to a share of itself.
func nearValue(t *testing.T, what string, got uncertainty.Value, x, u, share float64) {
	t.Helper()
	studytest.Near(t, what, got.X, x, share*math.Abs(x))
	studytest.Near(t, "u of "+what, got.U(), u, share*u)
}

func square(x float64) float64 { return x * x }

// equal checks that something prints as wanted.
func equal(t *testing.T, what string, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("%s:\n got %s\nwant %s", what, text, want)
	}
}

// cells returns a column as its file has it, parted by commas.
func cells(r studytest.Results, name, column string) string {
	t := r.Table(name)
	return strings.Join(table.Collect(t.Rows(nil), t.Column(column).Text), ",")
}

// codes returns all of a finding but its words: the verdict, the quantity, what it rests on, and the period.
func codes(f *result.Finding) string {
	return fmt.Sprintf("%s %q %d/%d %v", f.Code(), f.Quantity, f.Used, f.Of, f.Period)
}

func figureNames(r studytest.Results, analysis string) []string {
	return table.Collect(r.Analysis(analysis).Figures, func(f *result.Figure) string { return f.Name })
}

func figure(t *testing.T, r studytest.Results, analysis, name string) *result.Figure {
	t.Helper()
	k := slices.Index(figureNames(r, analysis), name)
	if k < 0 {
		t.Fatalf("there is no figure %s among %s", name, figureNames(r, analysis))
	}
	return r.Analysis(analysis).Figures[k]
}

func seriesNames(f *result.Figure) string {
	return strings.Join(table.Collect(f.Series, func(s result.Series) string { return s.Name.String() }), "; ")
}
