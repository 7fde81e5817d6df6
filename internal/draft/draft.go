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

	"pvreport/internal/dataset"
	"pvreport/internal/dataset/glob"
	"pvreport/internal/dataset/layout"
	"pvreport/internal/diag"
	"pvreport/internal/engine"
	"pvreport/internal/inputs"
	"pvreport/internal/recipe"
	"pvreport/internal/spec"
	"pvreport/internal/study"
	"pvreport/internal/table"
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
	d := &drafter{dir: resolve(dir), names: map[string]bool{recipe.Quality: true, "published": true}}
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

// resolve returns an absolute path without links, as far as it exists, so that ".." leads where it seems to.
func resolve(path string) string {
	path, _ = filepath.Abs(path) // it fails only if there is no working folder, and then so does reading
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolve(parent), filepath.Base(path))
	}
	return path
}

// relative returns a file's path as the recipe has it.
func (d *drafter) relative(file string) string {
	path := filepath.Join(resolve(filepath.Dir(file)), filepath.Base(file))
	if relative, err := filepath.Rel(d.dir, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// gather makes one dataset of the files that have the same columns.
func (d *drafter) gather(ctx context.Context, patterns []string) error {
	var faults diag.List
	here, byHeader := inputs.New(inputs.Folder(".")), map[string]*source{}
	for _, pattern := range patterns {
		matches, err := glob.Files(here, pattern) // not every shell expands them
		faults.Add(diag.Span{}, err)
		for _, m := range matches {
			options := &dataset.Options{Path: []spec.Text{{Value: m.Name}}}
			survey, err := dataset.New("", options, &study.Setup{}, here).Survey(ctx)
			if faults.Add(diag.Span{}, err); err != nil {
				continue
			}
			header := strings.Join(table.Collect(survey.Layout.Columns, func(c layout.Column) string { return c.Name }), "\n")
			if byHeader[header] == nil {
				byHeader[header] = &source{Survey: survey}
				d.sources = append(d.sources, byHeader[header])
			}
			if s, path := byHeader[header], d.relative(m.Name); !slices.Contains(s.paths, path) {
				s.paths = append(s.paths, path)
			}
		}
	}
	if len(patterns) == 0 {
		faults.Addf(diag.Span{}, "there are no files to start from").Hintf("name at least one")
	}
	return faults.Err()
}

// unique returns a name for a dataset or an analysis that no other has.
func (d *drafter) unique(name string) string {
	for n, stem := 2, name; d.names[name]; n++ {
		name = fmt.Sprintf("%s_%d", stem, n)
	}
	d.names[name] = true
	return name
}

// settlements are keys that settle what a file leaves open, each tried when a fault's remedy names it.
var settlements = []struct{ key, line string }{
	{"date_order", "date_order: dmy  # CHECK: the dates do not show whether the day or the month comes first"},
	{"decimal", `decimal: ","  # CHECK: the numbers do not show whether their comma is a decimal mark`},
	{"duplicates", "duplicates: keep  # CHECK: the files have different rows for the same time"},
}

// complete guesses a dataset's columns from its header, then reads it and looks at what they hold.
func (d *drafter) complete(ctx context.Context, s *source) error {
	s.guess()
	d.locate(s)
	for {
		r, err := d.load(d.write([]*source{s}, nil))
		if err == nil {
			s.table, err = dataset.New(s.name, &r.Datasets[0].Value, &r.Setup, inputs.New(r.Store)).Table(ctx, s.wanted()...)
		}
		if err == nil {
			break
		}
		i := slices.IndexFunc(settlements, func(t struct{ key, line string }) bool {
			return strings.Contains(err.Error(), "set "+t.key) && !slices.Contains(s.settled, t.line)
		})
		switch {
		case i >= 0:
			s.settled = append(s.settled, settlements[i].line)
		case !s.dropColumnIn(err):
			return err
		}
	}
	s.examine()
	if times := s.table.Column("time"); times != nil && d.zone == "" {
		d.zone = string(times.Zone)
	}
	return nil
}

// trial is the store of a recipe that is not yet in its folder, which need not exist.
type trial struct{ dir, recipe string }

const trialName = "recipe.yaml"

func (t trial) Locate(name string) (string, error) {
	switch {
	case name == trialName:
		return t.recipe, nil
	case filepath.IsAbs(name):
		return name, nil
	}
	return filepath.Join(t.dir, name), nil
}

func (t trial) List(dir string) ([]string, error) {
	place, _ := t.Locate(dir)
	return inputs.Folder(place).List(".")
}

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
	return recipe.LoadFrom(trial{d.dir, file.Name()}, trialName, "the draft")
}

// run computes the datasets with these analyses.
func (d *drafter) run(ctx context.Context, analyses []*analysis) error {
	r, err := d.load(d.write(d.sources, analyses))
	if err == nil {
		_, err = engine.New(r, inputs.New(r.Store)).Run(ctx)
	}
	return err
}
