package general

import (
	"strings"
	"testing"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var undetected = phrase.Fill("below %s", phrase.Number(0.5))

// verdicts returns an earlier analysis whose table has verdicts, with or without their codes.
func verdicts(name string, codes bool, conclusions ...result.Conclusion) *result.Analysis {
	t := &table.Table{Name: "tests", Columns: []*table.Column{
		table.Texts(table.Meta{Name: "site"}, []string{"north", "north"}).AsKey(),
		table.Texts(table.Meta{Name: "module"}, []string{"P1", "P2"}).AsKey(),
		table.Numbers(table.Meta{Name: "loss"}, []float64{0.1, 2}),
		table.Phrases(table.Meta{Name: result.VerdictColumn}, []phrase.Text{undetected, "lower"}),
	}}
	if codes {
		t = t.With(result.CodeOf(func(c result.Conclusion) result.Conclusion { return c })(conclusions))
	}
	return &result.Analysis{Name: name, Tables: []*table.Table{t}}
}

// runOnVerdicts runs a kind on the table of the analysis a, and returns its first table. There is an analysis b too.
func runOnVerdicts(t *testing.T, k kind.Kind, options string, codes bool) (*table.Table, error) {
	t.Helper()
	raw, err := spec.Parse("recipe.yaml", "{data: a, "+options+"}")
	if err != nil {
		t.Fatal(err)
	}
	var faults diag.List
	o := k.New()
	spec.Decode(raw, &o, &faults)
	if err := faults.Err(); err != nil {
		t.Fatal(err)
	}
	none := result.Conclusion{Verdict: result.NotDetected}
	lower := result.Conclusion{Verdict: result.Detected, Direction: result.Negative}
	earlier := []*result.Analysis{verdicts("a", codes, none, lower), verdicts("b", codes, lower, none)}
	env := &kind.Env{
		Context: t.Context(),
		Setup:   &study.Setup{},
		Scope:   uncertainty.NewScope("test"),
		Earlier: &result.Set{Analyses: earlier},
		Result:  &result.Analysis{Name: "t"},
	}
	if err := o.Run(env); err != nil {
		return nil, err
	}
	return env.Result.Tables[0], nil
}

func cellsOf(columns []*table.Column) string {
	return strings.Join(table.Collect(columns, func(c *table.Column) string {
		return c.Name + ": " + strings.Join(table.Collect(upTo(c.Len()), c.Text), ", ")
	}), "; ")
}

func TestVerdictCodesChangeNoOtherColumn(t *testing.T) {
	for _, c := range []struct {
		kind      kind.Kind
		options   string
		keepsCode bool
	}{
		{tableKind, "derive: {twice: 2 * loss}", true},
		{tableKind, "change: {of: loss, baseline: module == 'P1'}", true},
		{tableKind, "join: b", true},
		{tableKind, "rename: {own: verdict}, join: b", true},
		{tableKind, "join: {with: b, on: module, prefix: b_}", true},
		{tableKind, "derive: {twice: 2 * loss}, rename: {own: verdict}, stack: {with: b, names: from}", true},
		{tableKind, "unpivot: {names: what}", true},
		{tableKind, "unpivot: [loss]", true},
		{tableKind, "drop: loss, pivot: {names: module, values: verdict}", false},
		{tableKind, "rename: {verdict_code: loss}", false},
		{tableKind, "derive: {a: 1, verdict_code: 2, b: 3}", false},
		{formulaKind, "outputs: {twice: 2 * loss}", true},
		{statisticsKind, "by: verdict", false},
	} {
		before, errBefore := runOnVerdicts(t, c.kind, c.options, false)
		after, errAfter := runOnVerdicts(t, c.kind, c.options, true)
		if errBefore != nil || errAfter != nil {
			t.Fatalf("%s: %v, %v", c.options, errBefore, errAfter)
		}
		columns := after.Columns
		if last := columns[len(columns)-1]; last.ForPrograms != c.keepsCode {
			t.Errorf("%s: the columns are %v", c.options, after.Names())
		} else if c.keepsCode {
			columns = columns[:len(columns)-1]
		}
		if got, want := cellsOf(columns), cellsOf(before.Columns); got != want {
			t.Errorf("%s\n got %s\nwant %s", c.options, got, want)
		}
	}
	if _, err := runOnVerdicts(t, tableKind, "drop: [site, module, loss, verdict]", true); err == nil {
		t.Error("a table of codes alone was not refused")
	}
}

func TestVerdictCodesTakePartWhenNamed(t *testing.T) {
	const options = "join: {with: b, on: module, columns: verdict_code, prefix: b_}, " +
		"keep: verdict_code == 'not-detected', select: [module, b_verdict_code]"
	got, err := runOnVerdicts(t, tableKind, options, true)
	if err != nil {
		t.Fatal(err)
	}
	if cells := cellsOf(got.Columns); cells != "module: P1; b_verdict_code: detected-negative" {
		t.Errorf("the table is %s", cells)
	}
}

func TestGeneratedWordsKeepTheirWording(t *testing.T) {
	for options, column := range map[string]string{
		"sort: loss, stack: b":                                "verdict",
		"derive: {copy: verdict}":                             "copy",
		"by: verdict, aggregate: {n: count()}":                "verdict",
		"aggregate: {first: first(verdict)}":                  "first",
		"drop: loss, pivot: {names: module, values: verdict}": "P1",
		"unpivot: [verdict]":                                  "value",
		"join: {with: b, on: module, prefix: b_}":             "b_verdict",
	} {
		got, err := runOnVerdicts(t, tableKind, options, true)
		if err != nil {
			t.Fatal(err)
		}
		if cell := got.Column(column).Phrase(0); cell != undetected {
			t.Errorf("%s: the cell is %q", options, cell)
		}
	}
}
