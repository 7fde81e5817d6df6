package draft

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/engine"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
)

// settlement is a key that settles what a file leaves open, with the line that sets it.
type settlement struct{ remedy, line string }

const lastOfTwo = "duplicates: last  " + check + "the files have different rows for the same time"

// settlements returns the lines that are each tried when a fault's remedy names their key.
func (s *source) settlements() []settlement {
	const openMark = check + "the numbers do not show whether their comma is a decimal mark"
	mark := `decimal: ","  `
	if s.Layout.Separator == ',' {
		mark = `decimal: "."  `
	}
	return []settlement{
		{"set date_order", dayFirst},
		{"set decimal", mark + openMark},
		{"set duplicates", lastOfTwo},
		{"add year: 2001", oneYear},
		{"set year to a leap year", leapYear},
	}
}

// probeUntilRead is probe, with the keys added that settle its faults. A time of a tracer's that cannot be read is
// given up, since sweeps need none.
func (d *drafter) probeUntilRead(ctx context.Context, s *source) error {
	for {
		err := d.probe(ctx, s)
		if err == nil {
			return nil
		}
		settlements := s.settlements()
		i := slices.IndexFunc(settlements, func(t settlement) bool {
			return strings.Contains(err.Error(), t.remedy) && !slices.Contains(s.settled, t.line)
		})
		switch {
		case i >= 0:
			isReplaced := func(line string) bool { return line == oneYear && settlements[i].line == leapYear }
			s.settled = append(slices.DeleteFunc(s.settled, isReplaced), settlements[i].line)
		case s.IsTracer && s.time != nil:
			s.time = nil
		default:
			return err
		}
	}
}

// probe fills in a dataset's table, with what is mapped so far and its candidates.
func (d *drafter) probe(ctx context.Context, s *source) error {
	probed := *s
	probed.columns = slices.Concat(s.columns, s.probes())
	r, err := d.load(d.write([]*source{&probed}, nil))
	if err != nil {
		return err
	}
	data := dataset.New(s.name, &r.Datasets[0].Value, &r.Setup, inputs.New(r.Store))
	wanted := table.Collect(probed.columns, func(m *mapping) string { return m.name })
	s.table, err = data.Table(ctx, append(wanted, "time", "file")...)
	if err == nil {
		s.repeated = data.Account().Repeated.Count
	}
	return err
}

// try runs the analyses, and marks those that fail. One that needs a failed one fails with it.
func (d *drafter) try(ctx context.Context) {
	if d.analyses == nil || d.run(ctx, d.analyses) == nil {
		return
	}
	// Soiling stands first, as the answer, but may read the sweeps.
	inOrder := slices.Clone(d.analyses)
	if first := inOrder[0]; first.lines[0] == "kind: soiling" {
		inOrder = append(inOrder[1:], first)
	}
	var sound []*analysis
	for _, a := range inOrder {
		a.failure = d.run(ctx, append(slices.Clip(sound), a))
		if a.failure != nil && a.fallback != nil {
			a.lines = a.fallback
			a.failure = nil
			a.failure = d.run(ctx, append(slices.Clip(sound), a))
		}
		if a.failure == nil {
			sound = append(sound, a)
		}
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

// run computes the datasets with these analyses. One whose main finding has no data fails.
func (d *drafter) run(ctx context.Context, analyses []*analysis) error {
	r, err := d.load(d.write(d.sources, analyses))
	if err != nil {
		return err
	}
	outcome, err := engine.New(r, inputs.New(r.Store)).Run(ctx)
	if err != nil {
		return err
	}
	for _, a := range outcome.Set.Analyses {
		if len(a.Findings) > 0 && a.Findings[0].Verdict == result.NoData {
			return errors.New(strings.Join(append(phrase.Strings(a.Warnings), a.Name+" gives no result"), "; "))
		}
	}
	return nil
}
