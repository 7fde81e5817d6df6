package dataset

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/glob"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/known"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/scan"
	"pvreport/internal/read/source"
	"pvreport/internal/read/standard"
)

// file is one of a dataset's files, or its inline rows, with the layout that its start shows.
type file struct {
	glob.Match
	form   source.Form
	layout *layout.Layout
	open   func() (*source.Stream, error)
	where  func(line int) diag.Span
	at     diag.Span // where the recipe names it

	known     *recognised // nil if it has no known layout
	head      *known.Head // kept for the first file alone
	hasCurves bool        // it is a tracer's, and some sweep looks like an I-V curve

	exact, folded map[string]*layout.Column // a folded name that two columns share has nil
}

// match expands the paths. A file that several of them name is read once.
func (d *Dataset) match() ([]*file, error) {
	var files []*file
	var faults diag.List
	seen := map[string]bool{}
	for _, path := range d.Options.Path {
		matches, err := glob.Files(d.files, path.Value)
		faults.Add(path.Span, err)
		for _, m := range matches {
			if !seen[m.Name] {
				seen[m.Name] = true
				files = append(files, d.newFile(m, path.Span))
			}
		}
	}
	return files, faults.Err()
}

func (d *Dataset) newFile(m glob.Match, at diag.Span) *file {
	f := &file{Match: m, at: at, where: func(line int) diag.Span { return diag.Span{File: m.Name, Line: line} }}
	f.open = func() (*source.Stream, error) {
		choices := source.Choices{Encoding: d.Options.Encoding, Sheet: d.Options.Sheet}
		stream, err := source.Open(d.files, m.Name, choices)
		if err == nil && f.layout != nil && stream.Size != f.form.Size {
			stream.Close()
			return nil, inputs.Changed(m.Name)
		}
		return stream, err
	}
	return f
}

// inline returns the recipe's own rows as a file, with a column for every key that any of them has.
func (o *Options) inline() *file {
	var names []string
	index := map[string]int{}
	for _, row := range o.Rows {
		for _, key := range row.Keys() {
			if _, known := index[key]; !known {
				index[key] = len(names)
				names = append(names, key)
			}
		}
	}
	text := source.AppendRecord(nil, names)
	// A table that is too wide will be refused, and until then must not fill the memory.
	mostRows := len(o.Rows) * layout.MaxColumns / max(1, len(names))
	for _, row := range o.Rows[:min(len(o.Rows), mostRows)] {
		cells := make([]string, len(names))
		for _, entry := range row {
			cells[index[entry.Key.Value]] = entry.Value.Value
		}
		text = source.AppendRecord(text, cells)
	}
	return &file{
		at:   o.At("rows"),
		open: func() (*source.Stream, error) { return source.OfText(text), nil },
		where: func(line int) diag.Span {
			if row := line - 2; 0 <= row && row < len(o.Rows) && len(o.Rows[row]) > 0 {
				return o.Rows[row][0].Key.Span
			}
			return o.At("rows")
		},
	}
}

// hints returns what the options, and the format of a file, settle of its layout.
func (o *Options) hints(form source.Form) layout.Hints {
	h := layout.Hints{
		Separator: byte(o.Separator), Decimal: cell.Mark(o.Decimal), Footer: o.FooterLines,
		HeaderLine: o.HeaderLine, UnitLine: o.UnitsLine, DataLine: o.DataLine,
	}
	if o.Has("header_line") && o.HeaderLine == 0 {
		h.HeaderLine = layout.NoHeader
	}
	isMade := len(o.Rows) > 0 || o.Layout.Value == Tracer
	h.Native = form.Native() || isMade
	if h.Native {
		h.Separator = ','
	}
	if isMade || form.Format == source.Parquet {
		h.HeaderLine = 1
		h.UnitLine = 0
		h.DataLine = 2
		h.Footer = new(int)
	}
	return h
}

// detectLayouts finds the layout of every file. Among several, those that are empty are set apart.
func (d *Dataset) detectLayouts(ctx context.Context) (files, empty []*file, err error) {
	files, err = d.matches()
	if err != nil {
		return nil, nil, err
	}
	if len(d.Options.Path) == 0 {
		files = []*file{d.Options.inline()}
	}
	layouts, err := d.candidates()
	if err != nil {
		return nil, nil, err
	}
	folder := sharedFolder(files)
	errs := make([]error, len(files))
	err = parallel.For(ctx, len(files), func(i int) error {
		if d.Options.Layout.Value == Tracer && !files[i].isInline() {
			errs[i] = d.readAsTracer(files[i], folder)
		}
		if errs[i] == nil {
			errs[i] = files[i].detect(d.Options, layouts)
		}
		if i > 0 {
			files[i].head = nil
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	var faults diag.List
	for i, f := range files {
		if errors.Is(errs[i], layout.ErrEmpty) {
			empty = append(empty, f)
			if len(empty) == len(files) {
				faults.Addf(f.where(0), "%v", layout.ErrEmpty).Hintf("export or copy it again")
			}
		} else {
			faults.Add(f.at, errs[i])
		}
	}
	files = slices.DeleteFunc(slices.Clone(files), func(f *file) bool { return f.layout == nil })
	return files, empty, faults.Err()
}

// detect finds the layout, and indexes the columns by name.
func (f *file) detect(o *Options, layouts known.List) error {
	stream, err := f.open()
	if err != nil {
		return err
	}
	defer stream.Close()
	f.form = stream.Form
	err = f.readLayout(stream, o.hints(f.form), layouts)
	if errors.Is(err, layout.ErrEmpty) {
		return errors.Join(err, stream.Finish())
	}
	if err != nil {
		fault := source.Explain(f.Name, err)
		fault.Span = f.where(fault.Span.Line)
		return fault
	}
	f.exact = map[string]*layout.Column{}
	f.folded = map[string]*layout.Column{}
	for i := range f.layout.Columns {
		c := &f.layout.Columns[i]
		f.exact[c.Name] = c
		for _, name := range slices.Compact([]string{standard.Fold(c.Name), standard.Fold(c.Bare)}) {
			if _, taken := f.folded[name]; taken {
				f.folded[name] = nil
			} else {
				f.folded[name] = c
			}
		}
	}
	return nil
}

// readLayout detects the layout, with what a known one says of it.
func (f *file) readLayout(text io.Reader, hints layout.Hints, layouts known.List) error {
	start, _, err := scan.Fill(text, nil, known.HeadSize)
	if err != nil {
		return err
	}
	f.head = known.NewHead(start)
	l := layouts.Recognise(f.head)
	if l != nil {
		l.Hint(f.head, &hints)
	}
	f.layout, err = layout.Detect(io.MultiReader(bytes.NewReader(start), text), hints)
	if l != nil && err == nil {
		f.known = &recognised{
			Layout:   l,
			facts:    f.head.Facts(l, cmp.Or(f.layout.HeaderLine, f.layout.DataLine)),
			time:     l.TimeColumns(f.layout.Columns),
			mappings: l.Mappings(f.head, f.layout.Columns),
		}
	}
	return err
}

// find returns the column of that name; or else the one column that differs only in letter case, spaces or a unit.
func (f *file) find(name string) *layout.Column {
	if c := f.exact[cell.Text([]byte(name))]; c != nil {
		return c
	}
	return f.folded[standard.Fold(cell.Text([]byte(name)))]
}

func (f *file) isInline() bool { return f.Name == "" }

// title is what a message calls the file.
func (f *file) title() string {
	if f.isInline() {
		return "the table of rows"
	}
	return f.Name
}

// noColumn is the fault for a column that the recipe names at a place, and the file lacks.
func (f *file) noColumn(name string, at diag.Span) error {
	var names []string
	for _, c := range f.layout.Columns {
		names = append(names, c.Name)
	}
	fault := diag.Errorf(at, "%s has no column %q", f.title(), name).Suggest(name, names)
	_, isNearAnother := diag.Nearest(name, names)
	mayBeMisread := len(names) < 2 || f.layout.HeaderLine == 0 || f.layout.Repaired
	if !isNearAnother && !f.isInline() && mayBeMisread {
		fault.Hint += "; if those are not its columns, set separator, header_line or encoding"
	}
	return fault
}
