// Package composetest composes documents from fixed results,
// so that tests of wording do not depend on any kind of analysis.
package composetest

import (
	"flag"
	"math"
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

// Analyses is the part of a recipe that goes with Results.
// Its kind does not exist, so the loader checks no name of it.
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

func column(group phrase.Text, meta table.Meta, values ...uncertainty.Value) *table.Column {
	c := table.Values(meta, values)
	c.Group = group
	c.Estimates = table.Collect(values, settled)
	return c
}

// Results returns an analysis "pair" and a comparison "paper". The word stands wherever a user's text can.
//
// Two efficiencies of 16 % and 15 % share a gain error of 2 %, and have errors of their own of 0.6 % and 0.8 %.
// Their ratio of 1.0667 thus has a relative uncertainty of 1 %, and of 3 % if the gain is counted twice.
func Results(word string) *result.Set {
	name := phrase.Verbatim(word)
	scope := uncertainty.NewScope("test")
	gain := func(source phrase.Text, u float64) uncertainty.Value {
		return scope.Child(source.String()).Input(100, uncertainty.Source{Name: source, U: u, Unit: "%"}).Scale(0.01)
	}
	shared := gain("pyranometer", 2)
	clean := shared.Mul(gain(phrase.Fill("load of %s", name), 0.6)).Scale(16)
	soiled := shared.Mul(gain("load of P1", 0.8)).Scale(15)
	finding := phrase.Markdown("The ratio for %s is %s.", name, phrase.Value("pair.ratio"))
	pair := &result.Analysis{
		Name:   "pair",
		Kind:   "fixed",
		Title:  phrase.Fill("Pair %s", name),
		Values: values(word, clean.Div(soiled), shared.Scale(255.14)),
		Tables: []*table.Table{days(word, clean, soiled), hours()},
		Figures: []*result.Figure{{
			Name:    "daily",
			Caption: phrase.Fill("Ratio of %s", name),
			Thinned: 50000,
			X:       result.Axis{Label: "Day"},
			Y:       result.Axis{Label: name, Unit: "W/m2"},
			Series:  []result.Series{{Name: name, X: []float64{1}, Y: []float64{2}}},
		}},
		Method: result.Method{
			Paragraphs: []phrase.Text{phrase.Markdown("The ratio for %s is", name), phrase.Markdown("$$R = a / b$$")},
			Sources:    []string{"A standard on " + word},
		},
		Findings: []*result.Finding{{Name: "ratio", Statement: finding}},
		Warnings: []phrase.Text{phrase.Fill("the clock of %s jumps", name)},
		Lineage: result.Lineage{
			Simulated:  true,
			Parameters: []spec.Setting{{Key: "window", Value: "12:00-13:00"}, {Key: "module", Value: word}},
			Filters:    []result.Filter{{Rule: phrase.Fill("shade on %s", name), Dropped: 3, Kept: 97}},
		},
	}
	return &result.Set{Analyses: []*result.Analysis{pair, published(word)}}
}

var day = float64(civil.NewDate(2016, 5, 11))

func values(word string, ratio, power uncertainty.Value) []*result.Value {
	name := phrase.Verbatim(word)
	value := func(meta table.Meta, t table.Type, v uncertainty.Value) *result.Value {
		return &result.Value{Meta: meta, Type: t, Estimate: settled(v)}
	}
	rate := value(table.Meta{Name: "rate", Label: "Soiling rate", Unit: "%/day"}, table.Number, uncertainty.Missing())
	rate.Note = phrase.Fill("too few days of %s", name)
	equation := value(table.Meta{Name: "equation"}, table.Text, uncertainty.Missing())
	equation.Text = phrase.Markdown("the *line* $y = 2x$")
	ratioLabel := phrase.Fill("Ratio for %s", name)
	return []*result.Value{
		value(table.Meta{Name: "ratio", Label: ratioLabel, Symbol: "R", Formula: "clean / soiled"},
			table.Number, ratio),
		value(table.Meta{Name: "power", Label: "Power", Unit: "W", Symbol: `P_\mathrm{max}`}, table.Number, power),
		value(table.Meta{Name: "count." + word, Label: "Readings"}, table.Integer, uncertainty.Exact(12345)),
		value(table.Meta{Name: "washed", Label: "Last wash"}, table.Date, uncertainty.Exact(day)),
		rate,
		equation,
	}
}

func days(word string, clean, soiled uncertainty.Value) *table.Table {
	name := phrase.Verbatim(word)
	return &table.Table{
		Name:    "daily",
		Caption: phrase.Fill("Days of %s", name),
		Notes:   []phrase.Text{phrase.Fill("A note on %s.", name)},
		Columns: []*table.Column{
			table.New(table.Meta{Name: "date"}, table.Date, []float64{day, day + 1}).AsKey(),
			table.Texts(table.Meta{Name: "module", Label: phrase.Fill("Module %s", name)}, []string{word, "P1"}),
			column("Efficiency", table.Meta{Name: "clean", Unit: "%"}, clean, clean.Scale(0.5)),
			column("Efficiency", table.Meta{Name: "soiled", Unit: "%"}, soiled, uncertainty.Missing()),
			table.Numbers(table.Meta{Name: "wind_speed", Unit: "m/s"}, []float64{1.0 / 3, -12.5}),
		},
	}
}

func hours() *table.Table {
	seconds := make([]float64, 70)
	for i := range seconds {
		seconds[i] = day*civil.Day + 3600*float64(i)
	}
	times := table.Times(table.Meta{Name: "time"}, seconds, "+02:00")
	return &table.Table{Name: "hours", Caption: "Hours", Detail: true, Columns: []*table.Column{times}}
}

func published(word string) *result.Analysis {
	texts := func(name string, cells ...string) *table.Column { return table.Texts(table.Meta{Name: name}, cells) }
	computed := table.Collect([]float64{1.0667, 6.26, 1.0204, math.NaN()}, uncertainty.Exact)
	paper := &table.Table{Name: "paper", Caption: phrase.Fill("Table 4 of %s", phrase.Verbatim(word))}
	paper.Columns = []*table.Column{
		texts("module", word, word, "P1", "P1").AsKey(),
		texts("quantity", "Ratio", "Loss (%)", "Ratio", "Loss (%)").AsKey(),
		texts("printed", "1.07", "6.2", "1.20", "3"),
		column("", table.Meta{Name: "computed"}, computed...),
		texts("note", "", "", "Two digits of "+word+" change places", ""),
		texts(result.CodeColumn, "agrees", "within-rounding", "differs", "no-data"),
	}
	summary := &table.Table{Name: "summary", Caption: "Agreement", Columns: []*table.Column{
		texts("check", "paper").AsKey(),
		texts("title", "Table 4 of "+word),
		table.New(table.Meta{Name: "cells"}, table.Integer, []float64{4}),
	}}
	tables := []*table.Table{paper, summary}
	return &result.Analysis{Name: recipe.Published, Title: "Printed and computed results", Tables: tables}
}
