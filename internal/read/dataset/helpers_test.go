package dataset_test

import (
	"strings"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/inputs"
	"pvreport/internal/studytest"
)

type files = studytest.Files

// open returns the dataset with these options, written in YAML's flow style. More keys of the recipe may follow them.
func open(t testing.TB, options string, content ...files) (*dataset.Dataset, error) {
	t.Helper()
	return first(studytest.Write(t, "datasets:\n  d: "+options, content...))
}

func first(path string) (*dataset.Dataset, error) {
	r, err := studytest.Load(path)
	if err != nil {
		return nil, err
	}
	return dataset.New(r.Datasets[0].Key.Value, &r.Datasets[0].Value, &r.Setup, inputs.New(r.Store)), nil
}

func mustOpen(t testing.TB, options string, content ...files) *dataset.Dataset {
	t.Helper()
	d, err := open(t, options, content...)
	studytest.Must(t, err)
	return d
}

func mustRead(t testing.TB, d *dataset.Dataset, names ...string) *table.Table {
	t.Helper()
	read, err := d.Table(t.Context(), names...)
	studytest.Must(t, err)
	return read
}

// show spells a table with bars between cells and slashes between rows. Text is in quotes.
func show(t *table.Table) string {
	lines := []string{strings.Join(t.Names(), "|")}
	for row := range t.Len() {
		lines = append(lines, strings.Join(table.Collect(t.Columns, func(c *table.Column) string {
			if c.Type == table.Text {
				return "'" + c.Text(row) + "'"
			}
			return c.Text(row)
		}), "|"))
	}
	return strings.Join(lines, " / ")
}

// outcome returns all of a dataset as show spells it, or the fault.
func outcome(t testing.TB, options string, content ...files) string {
	t.Helper()
	d, err := open(t, options, content...)
	if err != nil {
		return "fault: " + err.Error()
	}
	read, err := d.Table(t.Context())
	if err != nil {
		return "fault: " + err.Error()
	}
	return show(read)
}
