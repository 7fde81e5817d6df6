// Package composetest composes documents from fixed results, so that tests of wording do not depend on any kind of analysis.
package composetest

import (
	"flag"
	"os"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
	"pvreport/report/internal/compose"
	"pvreport/report/internal/document"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// Golden holds text against a file, which the flag -update rewrites.
func Golden(t testing.TB, path, got string) {
	t.Helper()
	if *update {
		studytest.Must(t, os.WriteFile(path, []byte(got), 0o644))
	}
	want, err := os.ReadFile(path)
	studytest.Must(t, err)
	if got != string(want) {
		t.Errorf("%s has changed; run the test with -update and read the difference. It is now:\n%s", path, got)
	}
}

// Analyses is the part of a recipe that goes with Results. Its kind does not exist, so the loader checks no name of it.
const Analyses = "analyses:\n  pair: {kind: fixed, window: 12:00-13:00}\n"

// Compose returns the document of the recipe at path, with these results. The loader's own faults are passed over.
func Compose(t testing.TB, path string, set *result.Set) (*document.Document, error) {
	t.Helper()
	r, err := studytest.Load(path)
	if r == nil {
		t.Fatal(err)
	}
	return compose.Document(compose.Input{Recipe: r, Results: set, Files: inputs.New(r.Store), Version: "1.0.0"})
}

func settled(v uncertainty.Value) uncertainty.Estimate {
	e := v.Estimate(0.95)
	e.Budget = v.Budget()
	return e
}

func column(meta table.Meta, group string, values ...uncertainty.Value) *table.Column {
	c := table.Values(meta, values)
	c.Group = phrase.TODO(group)
	c.Estimates = table.Collect(values, settled)
	return c
}

// Results returns an analysis "pair" and a comparison "paper". The word stands wherever a user's text can.
//
// Two efficiencies of 16 % and 15 % share a gain error of 2 %, and have errors of their own of 0.6 % and 0.8 %.
// Their ratio of 1.0667 thus has a relative uncertainty of 1 %, and of 3 % if the gain is counted twice.
func Results(word string) *result.Set {
	scope := uncertainty.NewScope("test")
	gain := func(name string, u float64) uncertainty.Value {
		return scope.Child(name).Input(100, uncertainty.Source{Name: phrase.TODO(name), U: u, Unit: "%"}).Scale(0.01)
	}
	shared := gain("pyranometer", 2)
	clean := shared.Mul(gain("load of "+word, 0.6)).Scale(16)
	soiled := shared.Mul(gain("load of P1", 0.8)).Scale(15)
	ratio := table.Meta{Name: "ratio", Label: phrase.TODO("Ratio for " + word), Symbol: "R", Formula: "clean / soiled"}
	day := float64(civil.NewDate(2016, 5, 11))
	hours := make([]float64, 70)
	for i := range hours {
		hours[i] = day*civil.Day + 3600*float64(i)
	}
	pair := &result.Analysis{
		Name: "pair", Kind: "fixed", Title: phrase.TODO("Pair " + word),
		Values: []*result.Value{
			{Meta: ratio, Estimate: settled(clean.Div(soiled))},
			{Meta: table.Meta{Name: "power", Label: "Power", Unit: "W", Symbol: `P_\mathrm{max}`}, Estimate: settled(shared.Scale(255.14))},
			{Meta: table.Meta{Name: "count." + word, Label: "Readings"}, Type: table.Integer, Estimate: settled(uncertainty.Exact(12345))},
			{Meta: table.Meta{Name: "washed", Label: "Last wash"}, Type: table.Date, Estimate: settled(uncertainty.Exact(day))},
			{Meta: table.Meta{Name: "rate", Label: "Soiling rate", Unit: "%/day"}, Estimate: settled(uncertainty.Missing()), Note: phrase.TODO("too few days of " + word)},
			{Meta: table.Meta{Name: "equation"}, Type: table.Text, Estimate: settled(uncertainty.Missing()), Text: phrase.Markdown("the *line* $y = 2x$")},
		},
		Tables: []*table.Table{
			{Name: "daily", Caption: phrase.TODO("Days of " + word), Notes: []phrase.Text{phrase.TODO("A note on " + word + ".")}, Columns: []*table.Column{
				table.New(table.Meta{Name: "date"}, table.Date, []float64{day, day + 1}).AsKey(),
				table.Texts(table.Meta{Name: "module", Label: phrase.TODO("Module " + word)}, []string{word, "P1"}),
				column(table.Meta{Name: "clean", Unit: "%"}, "Efficiency", clean, clean.Scale(0.5)),
				column(table.Meta{Name: "soiled", Unit: "%"}, "Efficiency", soiled, uncertainty.Missing()),
				table.Numbers(table.Meta{Name: "wind_speed", Unit: "m/s"}, []float64{1.0 / 3, -12.5}),
			}},
			{Name: "hours", Caption: "Hours", Detail: true, Columns: []*table.Column{table.Times(table.Meta{Name: "time"}, hours, "+02:00")}},
		},
		Figures: []*result.Figure{{
			Name: "daily", Caption: phrase.TODO("Ratio of " + word), Thinned: 50000, X: result.Axis{Label: "Day"}, Y: result.Axis{Label: phrase.TODO(word), Unit: "W/m2"},
			Series: []result.Series{{Name: phrase.TODO(word), X: []float64{1}, Y: []float64{2}}},
		}},
		Method:   result.Method{Paragraphs: []phrase.Text{phrase.Markdown("The ratio for %s is", phrase.Verbatim(word)), phrase.Markdown("$$R = a / b$$")}, Sources: []string{"A standard on " + word}},
		Findings: []*result.Finding{{Name: "ratio", Statement: phrase.Markdown("The ratio for %s is %s.", phrase.Verbatim(word), phrase.Value("pair.ratio"))}},
		Warnings: []phrase.Text{phrase.TODO("the clock of " + word + " jumps")},
		Lineage: result.Lineage{
			Simulated: true, Parameters: []spec.Setting{{Key: "window", Value: "12:00-13:00"}, {Key: "module", Value: word}},
			Filters: []result.Filter{{Rule: phrase.TODO("shade on " + word), Dropped: 3, Kept: 97}},
		},
	}
	return &result.Set{Analyses: []*result.Analysis{pair, published(word)}}
}

func published(word string) *result.Analysis {
	texts := func(name string, cells ...string) *table.Column { return table.Texts(table.Meta{Name: name}, cells) }
	return &result.Analysis{Name: recipe.Published, Title: "Printed and computed results", Tables: []*table.Table{
		{Name: "paper", Caption: phrase.TODO("Table 4 of " + word), Columns: []*table.Column{
			texts("module", word, word, "P1", "P1").AsKey(),
			texts("quantity", "Ratio", "Loss (%)", "Ratio", "Loss (%)").AsKey(),
			texts("printed", "1.07", "6.2", "1.20", "3"),
			column(table.Meta{Name: "computed"}, "", uncertainty.Exact(1.0667), uncertainty.Exact(6.26), uncertainty.Exact(1.0204), uncertainty.Missing()),
			texts("verdict", "agrees", "within rounding", "differs", "not computed"),
			texts("note", "", "", "Two digits of "+word+" change places", ""),
		}},
		{Name: "summary", Caption: "Agreement", Columns: []*table.Column{
			texts("check", "paper").AsKey(), texts("title", "Table 4 of "+word), table.New(table.Meta{Name: "cells"}, table.Integer, []float64{4}),
		}},
	}}
}
