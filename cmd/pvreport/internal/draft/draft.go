// Package draft writes a first recipe from a user's own files. It works out what their columns are, proposes the
// analyses that answer their owner's question, and runs what it wrote, so that the recipe it returns builds.
//
// A column is guessed from its name and unit (vocabulary.go), and then held against its values (guess*.go).
package draft

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/known"
	"pvreport/internal/read/screen"
	"pvreport/internal/store/output"
	"pvreport/internal/study"
)

// Draft is a recipe, with the questions whose answers would make it say more.
type Draft struct {
	Recipe    string
	Questions []Question
}

// drafter is a recipe on its way.
type drafter struct {
	Answers
	dir       string // absolute; it need not exist
	title     string
	site      study.Site // from the user, or else from the files
	zoneNote  string     // a comment on where its zone comes from
	sources   []*source
	analyses  []*analysis
	remarks   []string // comments under the analyses
	questions []Question
	names     map[string]bool // of datasets and analyses
}

// Write returns a commented recipe for the files, to be saved in dir.
// If they give nothing to report it fails, and still returns its questions.
func Write(ctx context.Context, dir string, files []string, answers Answers) (Draft, error) {
	d := &drafter{Answers: answers, dir: output.Resolve(dir), site: answers.Site}
	d.names = map[string]bool{recipe.Quality: true, recipe.Published: true}
	d.title = phrase.Verbatim(strings.NewReplacer("_", " ", "-", " ").Replace(filepath.Base(d.dir))).Capital().String()
	if err := d.gather(ctx, files); err != nil {
		return Draft{}, err
	}
	gathered := d.sources
	d.sources = nil
	for _, s := range gathered {
		if err := d.addDatasets(ctx, s); err != nil {
			return Draft{}, err
		}
	}
	if err := d.checkAnswers(); err != nil {
		return Draft{}, err
	}
	d.settleSite()
	d.propose()
	d.try(ctx)
	return Draft{Recipe: d.write(d.sources, d.analyses), Questions: d.questions},
		cmp.Or(ctx.Err(), d.checkReport(files))
}

// unique returns a name for a dataset or an analysis that no other has.
func (d *drafter) unique(name string) string {
	for n, stem := 2, name; d.names[name]; n++ {
		name = fmt.Sprintf("%s_%d", stem, n)
	}
	d.names[name] = true
	return name
}

// addDatasets adds a dataset for some files with the same columns. If no pattern names just them, and they are of
// different modules, it adds one for each. Logs that follow each other in time are of one, whatever their names.
func (d *drafter) addDatasets(ctx context.Context, s *source) error {
	names := maps.Clone(d.names)
	parts := d.separate(s)
	for _, part := range parts {
		if err := d.complete(ctx, part); err != nil {
			return err
		}
	}
	periods := table.Collect(parts, func(part *source) screen.Range { return screen.Extent(part.times.Instants) })
	if len(parts) == 1 || parts[0].hasSweeps() || overlap(periods) {
		d.sources = append(d.sources, parts...)
		return nil
	}
	d.names = names
	d.sources = append(d.sources, s)
	return d.complete(ctx, s)
}

// complete finds a dataset's time, reads the columns that may be of use, and maps those whose values fit.
func (d *drafter) complete(ctx context.Context, s *source) error {
	s.guessTime(d.Columns)
	s.takeKnown(d.Columns)
	if s.Mappings == nil && !s.IsTracer {
		s.guessPoints()
	}
	d.locate(s)
	s.mapModule(d.Columns)
	if s.Mappings == nil || d.Columns != nil {
		s.listCandidates(d.Columns)
	}
	if err := d.settle(ctx, s); err != nil {
		return err
	}
	s.takeReadings()
	if s.Mappings == nil || d.Columns != nil {
		d.guess(s)
		d.settleDensity(s)
	}
	if s.repeated > 0 && 50*s.repeated < s.table.Len() && !s.hasSweeps() && !s.has("system") {
		const why = "some times come twice; if the logger follows daylight saving, name its timezone instead"
		s.settled = append(slices.DeleteFunc(s.settled, func(line string) bool { return line == lastOfTwo }),
			"duplicates: first  "+check+why)
	}
	return nil
}

// settle reads a dataset, and adds the keys that its rows turn out to need.
func (d *drafter) settle(ctx context.Context, s *source) error {
	if err := d.probeUntilRead(ctx, s); err != nil {
		return err
	}
	d.orderDates(ctx, s)
	isChanged := s.listCodes()
	if times := s.table.Column("time"); times != nil && timeline.IsTypicalYear(times) {
		s.settled = append(s.settled, oneYear)
		isChanged = true
	}
	if strings.Contains(s.module, "{name}") && !s.wide && !s.IsTracer && !s.modulesOverlap() {
		s.paths[0] = strings.Replace(s.paths[0], "{name}", "*", 1)
		s.module = ""
		isChanged = true
	}
	if isChanged {
		return d.probeUntilRead(ctx, s)
	}
	return nil
}

// takeKnown takes over the columns of a known layout, but for those of which the user says otherwise.
// An output that is the sum of several inverters' becomes a system for each.
func (s *source) takeKnown(stated []Meaning) {
	for _, m := range s.Mappings {
		isOverruled := slices.ContainsFunc(stated, func(own Meaning) bool {
			return own.Quantity == m.Name && s.column(own.Column) != nil
		})
		if isOverruled {
			continue
		}
		s.columns = append(s.columns, &mapping{name: m.Name, from: m.From[0], plus: m.From[1:], isKnown: true})
		if m.All && len(m.From) > 1 && s.systems == nil {
			s.addKnownSystems(m)
		}
	}
}

func (s *source) addKnownSystems(m known.Mapping) {
	names := systemNames(table.Collect(m.From, func(name string) string { return s.column(name).Bare }))
	for i, from := range m.From {
		own := &mapping{name: fmt.Sprintf("%s_%d", m.Name, i+1), from: from, unit: m.Unit, cumulative: m.Cumulative}
		s.columns = append(s.columns, own)
		s.systems = append(s.systems, system{name: names[i], quantity: m.Name, column: own.name})
	}
}

// mapModule maps the column that names each row's module.
func (s *source) mapModule(stated []Meaning) {
	from := s.moduleColumn()
	for _, m := range stated {
		if c := s.column(m.Column); c != nil && m.Quantity == "module" {
			from = c.Name
			s.module = ""
		}
	}
	if from != "" && len(s.channels) == 0 {
		s.columns = append(s.columns, &mapping{name: "module", from: from})
	}
}

// checkAnswers refuses a column or a module that the user names, and no file has.
func (d *drafter) checkAnswers() error {
	var faults diag.List
	var columns, modules []string
	for _, s := range d.sources {
		for _, c := range s.Layout.Columns {
			columns = append(columns, c.Name)
		}
		modules = append(modules, s.names("module")...)
	}
	isColumn := func(name string) bool {
		return slices.ContainsFunc(d.sources, func(s *source) bool { return s.column(name) != nil })
	}
	for _, m := range d.Columns {
		if !isColumn(m.Column) {
			faults.Addf(diag.Span{}, "no file has a column %q",
				m.Column).Hintf("see pvreport inspect").Suggest(m.Column, columns)
		}
	}
	for _, name := range slices.Concat(d.Clean, d.Soiled) {
		if !isColumn(name) && !slices.Contains(modules, name) {
			faults.Addf(diag.Span{}, "no file has a column or a module %q", name).Hintf("see pvreport inspect").
				Suggest(name, slices.Concat(modules, columns))
		}
	}
	return faults.Err()
}

// settleSite completes the user's site from the first file that states one.
func (d *drafter) settleSite() {
	for _, s := range d.sources {
		stated := s.Facts.Site
		if d.site.Position() == nil && stated.Position() != nil {
			d.site.Latitude = stated.Latitude
			d.site.Longitude = stated.Longitude
			d.site.Altitude = stated.Altitude
		}
		d.site.Tilt = cmp.Or(d.site.Tilt, stated.Tilt)
		d.site.Azimuth = cmp.Or(d.site.Azimuth, stated.Azimuth)
	}
	d.settleZone()
}

// checkReport fails a draft in which no analysis runs.
func (d *drafter) checkReport(files []string) error {
	if slices.ContainsFunc(d.analyses, func(a *analysis) bool { return a.failure == nil }) {
		return nil
	}
	fault := diag.Errorf(diag.Span{File: files[0]},
		"there is nothing to report: no column is of light, output or sweeps").
		Hintf("see how the file is read with pvreport inspect, and say what a column is with --column")
	first := d.sources[0]
	isText := func(c *candidate) bool { return c.readings == nil && c.Kind == cell.Worded && c.isNamedAsReading() }
	switch text := slices.IndexFunc(first.candidates, isText); {
	case d.analyses != nil:
		fault.Message = "there is nothing to report: " + reason(d.analyses[0].failure)
		fault.Hintf("see how the file is read with pvreport inspect")
	case text >= 0:
		c := first.candidates[text]
		fault.Message = fmt.Sprintf("there is nothing to report: column %s holds text such as %q", c.Name, c.Example)
		fault.Hintf("export it with plain numbers")
	case first.time == nil && !first.IsTracer:
		fault.Message = "there is nothing to report: there are no sweeps, and no column is known to be the time"
	}
	return fault
}
