package result_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

// bracketing is a style that can be told from the Plain one.
type bracketing struct{ phrase.Style }

func (bracketing) Numeral(n phrase.Numeral) string { return "<" + n.Digits + ">" }

var (
	unworded = phrase.Fill("above %s", phrase.Number(2.5))
	textType = reflect.TypeFor[phrase.Text]()
)

// visitPhrases calls visit on every phrase that a value can hold. It gives an element to each empty slice or pointer.
func visitPhrases(v reflect.Value, path string, visit func(path string, text reflect.Value)) {
	switch {
	case !v.CanSet():
	case strings.Count(path, ".Panels") > 1: // a figure holds figures
	case v.Type() == textType:
		visit(path, v)
	case v.Kind() == reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		visitPhrases(v.Elem(), path, visit)
	case v.Kind() == reflect.Slice:
		if v.Len() == 0 {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		visitPhrases(v.Index(0), path, visit)
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			visitPhrases(v.Field(i), path+"."+v.Type().Field(i).Name, visit)
		}
	}
}

// checkWording fills every phrase of a T, so that a field which is added later cannot be forgotten.
func checkWording[T any](t *testing.T, word func(T) T) {
	t.Helper()
	var original T
	name := reflect.TypeFor[T]().String()
	visitPhrases(reflect.ValueOf(&original).Elem(), name, func(_ string, text reflect.Value) {
		text.Set(reflect.ValueOf(unworded))
	})
	expect := func(item *T, want string) {
		visitPhrases(reflect.ValueOf(item).Elem(), name, func(path string, text reflect.Value) {
			if got := text.Interface().(phrase.Text).String(); got != want {
				t.Errorf("%s reads %q, want %q", path, got, want)
			}
		})
	}
	worded := word(original)
	expect(&worded, "above <2.5>")
	expect(&original, "above 2.5")
}

func TestWordingReachesEveryPhraseAndLeavesTheOriginal(t *testing.T) {
	w := result.NewWording(bracketing{phrase.Plain})
	checkWording(t, w.Figure)
	checkWording(t, w.Meta)
	checkWording(t, w.Lineage)
	checkWording[[]uncertainty.BudgetLine](t, w.Budget)
}

func TestWordingATable(t *testing.T) {
	reasons := table.Phrases(table.Meta{Name: "reason", Label: unworded}, []phrase.Text{unworded, ""})
	reasons.Group = unworded
	names := table.Texts(table.Meta{Name: "module_name"}, []string{"P2.5", "P3"})
	original := &table.Table{
		Caption: unworded, Notes: []phrase.Text{unworded}, Columns: []*table.Column{reasons, names},
	}
	worded := result.NewWording(bracketing{phrase.Plain}).Table(original)
	first := worded.Columns[0]
	texts := phrase.Strings([]phrase.Text{worded.Caption, worded.Notes[0], first.Label, first.Group, first.Phrase(0)})
	if !slices.Equal(texts, slices.Repeat([]string{"above <2.5>"}, 5)) || !first.IsMissing(1) {
		t.Errorf("the table reads %q", texts)
	}
	if second := worded.Columns[1]; second.Text(0) != "P2.5" || second.Label.String() != "Module name" {
		t.Errorf("the user's column is %+v", second)
	}
	if got := reasons.Text(0); got != "above 2.5" {
		t.Errorf("the original cell became %q", got)
	}
}
