package draft

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/glob"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/standard"
	"pvreport/internal/store/output"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var tableFile = regexp.MustCompile(`(?i)\.(csv|tsv|txt|dat|epw|xlsx|parquet)(\.gz)?$`)

// relative returns a file's path as the recipe has it.
func (d *drafter) relative(file string) string {
	path := filepath.Join(output.Resolve(filepath.Dir(file)), filepath.Base(file))
	if relative, err := filepath.Rel(d.dir, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// expand returns the files that a name stands for: itself, those that match it, or the tables in a folder.
func expand(here *inputs.Files, name string) ([]glob.Match, error) {
	if _, notFolder := here.List(name); notFolder != nil {
		return glob.Files(here, name) // not every shell expands patterns
	}
	matches, _ := glob.Files(here, name+"/*")
	matches = slices.DeleteFunc(matches, func(m glob.Match) bool { return !tableFile.MatchString(m.Name) })
	if len(matches) == 0 {
		return nil,
			diag.Errorf(diag.Span{File: name}, "this folder holds no csv, tsv, txt, dat, epw, xlsx or parquet file").
				Hintf("name the files themselves")
	}
	return matches, nil
}

// gather makes one dataset of the files that have the same layout and columns.
func (d *drafter) gather(ctx context.Context, names []string) error {
	var faults diag.List
	here := inputs.New(inputs.Folder("."))
	bySignature := map[string]*source{}
	for _, name := range names {
		matches, err := expand(here, name)
		faults.Add(diag.Span{}, err)
		for _, m := range matches {
			s, err := d.open(ctx, here, m.Name)
			faults.Add(diag.Span{}, err)
			if err != nil {
				continue
			}
			if earlier := bySignature[s.signature()]; earlier != nil {
				earlier.shareNamesWith(s)
				s = earlier
			} else {
				bySignature[s.signature()] = s
				d.sources = append(d.sources, s)
			}
			if path := d.relative(m.Name); !slices.Contains(s.paths, path) {
				s.paths = append(s.paths, path)
			}
		}
	}
	if len(names) == 0 {
		faults.Addf(diag.Span{}, "there are no files to start from").Hintf("name at least one")
	}
	return faults.Err()
}

// signature is the same for files that can be one dataset. Their columns may differ in units that convert.
func (s *source) signature() string {
	columns := table.Collect(s.Layout.Columns, func(c layout.Column) string {
		if c.Unit == "" || s.Known != nil {
			return c.Name
		}
		return c.Bare + " " + unit.Dimension(c.Unit)
	})
	return fmt.Sprintf("%q %q %q %v %q", s.layout, s.sheet, s.Facts.Site.Timezone, s.Facts.Site.Position(), columns)
}

// shareNamesWith drops the unit from each name in which another file of the dataset has another.
func (s *source) shareNamesWith(other *source) {
	for i, c := range other.Layout.Columns {
		if own := &s.Layout.Columns[i]; own.Name != c.Name {
			own.Name = own.Bare
		}
	}
}

// open finds how a file is to be read: by a known layout, as a tracer's, or as a table on its likeliest sheet.
func (d *drafter) open(ctx context.Context, here *inputs.Files, file string) (*source, error) {
	preview := func(layoutName, sheet string) (*source, error) {
		options := &dataset.Options{Path: []spec.Text{{Value: file}}, Layout: spec.Text{Value: layoutName},
			Sheet: sheet}
		p, err := dataset.New("", options, &study.Setup{}, here).Preview(ctx)
		return &source{Preview: p, layout: layoutName, sheet: sheet}, err
	}
	s, err := preview(d.Layout, "")
	switch {
	case err == nil && s.Known != nil && d.Layout == "":
		s.layout = s.Known.Name
		return s, nil
	case d.Layout != "" && strings.Contains(d.Layout, "."):
		s.layout = d.relative(d.Layout)
		return s, err
	case d.Layout != "":
		return s, err
	}
	if err != nil || s.MayBeOfTracer() {
		if traced, errTraced := preview(dataset.Tracer, ""); errTraced == nil && traced.HasCurves {
			return traced, nil
		}
	}
	const mostSheets = 10
	for _, sheet := range s.Form.Sheets[:min(len(s.Form.Sheets), mostSheets)] {
		if other, errOther := preview("", sheet); err == nil && errOther == nil && other.promise() > s.promise() {
			s = other
		}
	}
	return s, err
}

// promise says how likely a sheet is to hold the data: 1 for a time, and 1 for a column of light or output.
func (s *source) promise() (points int) {
	isAnswerable := func(c layout.Column) bool {
		unitText, _ := unitOf(c)
		quantity, _ := classify(standard.Words(c.Bare), unitText)
		return quantity == anyLight || slices.Contains(answerable, quantity)
	}
	for _, holds := range []bool{s.TimeColumns() != nil, slices.ContainsFunc(s.Layout.Columns, isAnswerable)} {
		if holds {
			points++
		}
	}
	return points
}
