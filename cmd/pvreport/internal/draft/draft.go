// Package draft writes a first recipe from a user's own files. It guesses what their columns are, says so in
// comments, and runs what it wrote, so that the recipe it returns builds.
package draft

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/core/table"
	"pvreport/internal/engine"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/inputs"
	"pvreport/internal/store/output"
)

// drafter is a recipe on its way.
type drafter struct {
	dir      string // absolute; it need not exist
	title    string
	zone     string // an offset that the files give
	sources  []*source
	analyses []*analysis
	names    map[string]bool // of datasets and analyses
}

// Recipe returns a commented recipe for the files, to be saved in dir.
func Recipe(ctx context.Context, dir string, files []string) (string, error) {
	d := &drafter{dir: output.Resolve(dir), names: map[string]bool{recipe.Quality: true, "published": true}}
	d.title = filepath.Base(d.dir)
	if err := d.gather(ctx, files); err != nil {
		return "", err
	}
	d.sources = slices.Concat(table.Collect(d.sources, d.separate)...)
	for _, s := range d.sources {
		if err := d.complete(ctx, s); err != nil {
			return "", err
		}
	}
	d.propose()
	if d.run(ctx, d.analyses) != nil {
		for _, a := range d.analyses {
			a.failure = d.run(ctx, []*analysis{a})
		}
	}
	return d.write(d.sources, d.analyses), ctx.Err()
}

// unique returns a name for a dataset or an analysis that no other has.
func (d *drafter) unique(name string) string {
	for n, stem := 2, name; d.names[name]; n++ {
		name = fmt.Sprintf("%s_%d", stem, n)
	}
	d.names[name] = true
	return name
}

// settlement is a key that settles what a file leaves open, with the line that sets it.
type settlement struct{ key, line string }

// settlements are each tried when a fault's remedy names their key.
var settlements = []settlement{
	{"date_order", dayFirst},
	{"decimal", `decimal: ","  ` + check + "the numbers do not show whether their comma is a decimal mark"},
	{"duplicates", "duplicates: keep  " + check + "the files have different rows for the same time"},
}

const (
	openOrder  = check + "the dates do not show whether the day or the month comes first"
	dayFirst   = "date_order: dmy  " + openOrder
	monthFirst = "date_order: mdy  " + openOrder
)

// complete guesses a dataset's columns from its header, then reads it and looks at what they hold.
func (d *drafter) complete(ctx context.Context, s *source) error {
	s.guess()
	d.locate(s)
	for err := d.read(ctx, s); err != nil; err = d.read(ctx, s) {
		i := slices.IndexFunc(settlements, func(t settlement) bool {
			return strings.Contains(err.Error(), "set "+t.key) && !slices.Contains(s.settled, t.line)
		})
		switch {
		case i >= 0:
			s.settled = append(s.settled, settlements[i].line)
		case !s.dropColumnIn(err):
			return err
		}
	}
	d.orderDates(ctx, s)
	s.examine()
	if times := s.table.Column("time"); times != nil && d.zone == "" {
		d.zone = string(times.Zone)
	}
	return nil
}

// read fills in a dataset's table, as the draft now describes it.
func (d *drafter) read(ctx context.Context, s *source) error {
	r, err := d.load(d.write([]*source{s}, nil))
	if err != nil {
		return err
	}
	data := dataset.New(s.name, &r.Datasets[0].Value, &r.Setup, inputs.New(r.Store))
	s.table, err = data.Table(ctx, s.wanted()...)
	return err
}

// orderDates puts the month first where that is open and makes a logger's record shorter:
// days on end are likelier than one day in each month.
func (d *drafter) orderDates(ctx context.Context, s *source) {
	i := slices.Index(s.settled, dayFirst)
	times := s.table.Column("time")
	if i < 0 || times == nil || times.Type != table.Time {
		return
	}
	other := *s
	other.settled = slices.Replace(slices.Clone(s.settled), i, i+1, monthFirst)
	length := func(c *table.Column) float64 { return slices.Max(c.Numbers) - slices.Min(c.Numbers) }
	if d.read(ctx, &other) == nil && length(other.table.Column("time")) < length(times) {
		*s = other
	}
}

// trialStore is the store of a recipe that is not yet in its folder, which need not exist.
type trialStore struct{ dir, recipe string }

const trialName = "recipe.yaml"

func (t trialStore) Locate(name string) (string, error) {
	switch {
	case name == trialName:
		return t.recipe, nil
	case filepath.IsAbs(name):
		return name, nil
	}
	return filepath.Join(t.dir, name), nil
}

func (t trialStore) List(dir string) ([]string, error) {
	place, _ := t.Locate(dir)
	return inputs.Folder(place).List(".")
}

// load reads a draft as if it lay in its folder.
func (d *drafter) load(text string) (*recipe.Recipe, error) {
	file, err := os.CreateTemp("", "pvreport-draft-")
	if err != nil {
		return nil, err
	}
	defer os.Remove(file.Name())
	defer file.Close()
	if _, err := file.WriteString(text); err != nil {
		return nil, err
	}
	return recipe.LoadFrom(trialStore{d.dir, file.Name()}, trialName, "the draft", pipeline.Kinds)
}

// run computes the datasets with these analyses.
func (d *drafter) run(ctx context.Context, analyses []*analysis) error {
	r, err := d.load(d.write(d.sources, analyses))
	if err == nil {
		_, err = engine.New(r, inputs.New(r.Store)).Run(ctx)
	}
	return err
}
