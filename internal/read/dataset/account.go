package dataset

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/records"
	"pvreport/internal/read/standard"
)

// Account says what was read from a dataset, what became of each line, and what screening found.
// But for what is Flagged, it rests only on the columns that are in every read, so it does not depend on which
// analyses asked for what. Files go by their public names.
type Account struct {
	Name      string
	Title     phrase.Text
	Simulated bool

	Files      []FileAccount // none for inline rows
	EmptyFiles []string
	Channels   int // rows that each line gives

	Kept      int       // lines
	Dropped   []Dropped // one for each reason that occurs
	Repeated  Lines     // kept, though an earlier row has the same time and other values
	Backwards Lines     // kept and put in order, since time runs backwards there

	Coverage *Coverage // nil unless the rows are a series of instants
	Extent   *Extent   // nil unless the rows are a log
	// ExpectsNotes says that the files' layout has notes under its table.
	ExpectsNotes bool
	// IsTypicalYear says that the months come from different years, and the recipe leaves them there.
	IsTypicalYear bool

	Mappings []Mapping
	Falls    []Fall
	// MeterAtMidnight says that a meter is stamped 00:00 with no stamp key, so each row was booked to the day before.
	MeterAtMidnight bool
	Readings        []Readings
	Flagged         []records.Flagged // in any column that was read

	// UnusedModules is the file's column of modules, if the recipe names them by ModuleTemplate instead.
	UnusedModules, ModuleTemplate string
}

// FileAccount says how one file was read.
type FileAccount struct {
	Name string
	Structure
	Rows          int // lines that were read as rows
	DoubtfulLine  int // the first whose letters rest on a guess at the code page, or 0
	UncomputedRow int // the first of a workbook with a formula that has no stored value, or 0
}

// Lines counts some lines, and says where the first few are.
type Lines struct {
	Count  int
	Places []string // such as "a.csv:3"
}

// Reason is why a line was left out.
type Reason uint8

// The reasons.
const (
	Blank Reason = iota
	Comment
	HeaderAgain
	Footer       // it looks like a note or a total under the table
	StatedFooter // footer_lines says that it is not data
	CutShort
	Untimed
	Identical   // to an earlier row
	NotFirst    // of its time, under duplicates: first
	NotLast     // of its time, under duplicates: last
	Overlapping // another row, once the clock is corrected
)

// Dropped is the lines that were left out for one reason.
type Dropped struct {
	Reason Reason
	Lines
}

// Mapping ties a column to the one in the files that it was read from, and says how that may be wrong.
type Mapping struct {
	Name, Unit     string
	Header         string   // its name in the files
	IsFirstOfName  bool     // the header has that name several times
	UnknownUnit    string   // a unit in the header that is not known, in place of which Unit was assumed
	SuggestedUnit  string   // a unit that Header suggests, though Unit was assumed
	GuessedUnit    string   // of which the recipe is unsure
	AlikeSpellings []string // two of its texts that differ only in letter case or spacing, or nil
}

// Fall is the lines at which a running total did not rise as it should.
type Fall struct {
	Column string
	Fault  MeterFault
	Lines
}

// LinesRead returns how many lines stand under the headers.
func (a *Account) LinesRead() int { return a.Kept + a.LinesDropped() }

// LinesDropped returns how many lines were left out for the given reasons, or for any if none is given.
func (a *Account) LinesDropped(reasons ...Reason) int {
	n := 0
	for _, dropped := range a.Dropped {
		if len(reasons) == 0 || slices.Contains(reasons, dropped.Reason) {
			n += dropped.Count
		}
	}
	return n
}

// Account accounts for the rows. It returns nil if no rows have been read.
func (d *Dataset) Account() *Account {
	d.mu.Lock()
	defer d.mu.Unlock()
	r := d.kept
	if r == nil {
		return nil
	}
	p := r.plan
	a := &Account{
		Name:            d.Name,
		Title:           p.options.Title(d.Name),
		Simulated:       p.options.Simulated,
		Files:           r.fileAccounts(),
		EmptyFiles:      table.Collect(p.empty, func(f *file) string { return inputs.Public(f.Name) }),
		Channels:        p.options.channelCount(),
		Kept:            r.len() / p.options.channelCount(),
		Dropped:         r.droppedLines(),
		Repeated:        r.linesOf(r.tally.repeated),
		Backwards:       r.linesOf(r.tally.backwards),
		Mappings:        r.mappings(),
		Falls:           r.falls,
		MeterAtMidnight: r.meterAtMidnight,
		Flagged:         r.flaggedInOrder(),
	}
	if unused := p.unusedModuleColumn(); unused != nil {
		a.UnusedModules = unused.Name
		a.ModuleTemplate = p.module.template
	}
	a.ExpectsNotes = p.known != nil && p.known.Notes
	a.IsTypicalYear = p.time != nil && timeline.IsTypicalYear(r.columns[p.time])
	a.Coverage = r.coverage()
	a.Readings = r.describeReadings()
	a.Extent = r.extent()
	return a
}

func (r *rowSet) fileAccounts() (files []FileAccount) {
	for i, f := range r.plan.files {
		if f.isInline() {
			continue
		}
		tally := r.raw.Tallies[i]
		files = append(files, FileAccount{
			Name:          inputs.Public(f.Name),
			Structure:     r.plan.structureOf(f, tally.Repaired),
			Rows:          tally.Rows / r.plan.options.channelCount(),
			DoubtfulLine:  tally.Doubtful,
			UncomputedRow: tally.Uncomputed,
		})
	}
	return files
}

// linesOf returns the lines behind some raw rows. A line gives a row for each channel.
func (r *rowSet) linesOf(rows rowList) Lines {
	channels := r.plan.options.channelCount()
	places := table.Collect(rows.First, func(row int) string { return r.where(row).String() })
	return Lines{Count: (rows.Count + channels - 1) / channels, Places: slices.Compact(places)}
}

// skippedLines returns the lines of one kind, in all files, that were not read as rows.
func (r *rowSet) skippedLines(kind layout.Line) (lines Lines) {
	for i, tally := range r.raw.Tallies {
		lines.Count += tally.Skipped[kind].Count
		for _, line := range tally.Skipped[kind].First {
			at := r.public(r.plan.files[i].where(line))
			at.Column = 0
			lines.Places = append(lines.Places, at.String())
		}
	}
	return lines
}

func (r *rowSet) droppedLines() []Dropped {
	footer := Footer
	if r.plan.options.FooterLines != nil {
		footer = StatedFooter
	}
	superseded := NotFirst
	if r.plan.options.Duplicates == "last" {
		superseded = NotLast
	}
	all := []Dropped{
		{Blank, r.skippedLines(layout.Blank)},
		{Comment, r.skippedLines(layout.Comment)},
		{HeaderAgain, r.skippedLines(layout.Header)},
		{footer, r.skippedLines(layout.Footer)},
		{CutShort, r.skippedLines(layout.CutShort)},
		{Untimed, r.linesOf(r.tally.untimed)},
		{Identical, r.linesOf(r.tally.identical)},
		{superseded, r.linesOf(r.tally.superseded)},
		{Overlapping, r.linesOf(r.tally.overlapping)},
	}
	return slices.DeleteFunc(all, func(d Dropped) bool { return d.Count == 0 })
}

func (r *rowSet) mappings() (all []Mapping) {
	headers := r.plan.files[0].exact
	for _, c := range r.plan.columns {
		if !c.base {
			continue
		}
		own := r.plan.sampleOf(c)
		if own == nil {
			continue
		}
		m := Mapping{
			Name:           c.Name,
			Unit:           c.Unit,
			Header:         own.Name,
			IsFirstOfName:  own.Repeated && own == headers[own.Name] && headers[own.Name+"_2"] != nil,
			GuessedUnit:    r.columns[c].GuessedUnit,
			AlikeSpellings: alikeSpellings(r.columns[c].Levels),
		}
		switch stated := statedUnit(c, own); {
		case !standard.Is(c.Name):
		case !unit.Known(stated):
			m.UnknownUnit = own.Unit
		case stated == "" && !c.options.Has("scale"):
			m.SuggestedUnit = standard.CustomaryUnit(own.Name, c.Unit)
		}
		all = append(all, m)
	}
	return all
}

// alikeSpellings returns the first two texts that differ only in letter case or spacing, or nil.
func alikeSpellings(texts []string) []string {
	byFolded := map[string]string{}
	for _, text := range texts {
		folded := standard.Fold(text)
		if earlier, seen := byFolded[folded]; seen && folded != "" {
			return []string{earlier, text}
		}
		byFolded[folded] = text
	}
	return nil
}

// unusedModuleColumn returns the files' column of modules, if the recipe names them otherwise and leaves it unused.
func (p *plan) unusedModuleColumn() *layout.Column {
	own := p.sample("module")
	isOverruled := p.module != nil && p.module.template != ""
	if own == nil || own.Unit != "" || !isOverruled || p.renamed()[own.Name] {
		return nil
	}
	return own
}
