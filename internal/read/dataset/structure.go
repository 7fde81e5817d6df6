package dataset

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"pvreport/internal/core/phrase"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/known"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/scan"
	"pvreport/internal/read/source"
)

// Structure is how a file is written: its format and encoding, and the layout of its table.
type Structure struct {
	Form     source.Form
	Layout   *layout.Layout
	Repaired bool          // some of its bytes are not UTF-8
	Known    *known.Layout // nil if it has none, or the recipe does not use it
	IsTracer bool          // Layout is that of the table of its sweeps
}

func (p *plan) structureOf(f *file, repaired bool) Structure {
	s := Structure{Form: f.form, Layout: f.layout, Repaired: repaired, IsTracer: p.options.Layout.Value == Tracer}
	if p.known != nil {
		s.Known = p.known.Layout
	}
	return s
}

// Preview is what the start of a dataset's first file shows.
type Preview struct {
	Structure
	Facts     known.Facts
	Time      []string        // the columns that a known layout takes it from
	Mappings  []known.Mapping // of a known layout
	HasCurves bool            // it is a tracer's, and some sweep looks like an I-V curve
}

// Preview returns what the start of the first file shows. It reads no rows.
func (d *Dataset) Preview(ctx context.Context) (Preview, error) {
	files, _, err := d.detectLayouts(ctx)
	if err != nil {
		return Preview{}, err
	}
	p := &plan{options: d.Options}
	p.known, err = d.Options.sharedLayout(files)
	first := files[0]
	preview := Preview{Structure: p.structureOf(first, first.layout.Repaired), HasCurves: first.hasCurves}
	switch {
	case p.known != nil:
		preview.Facts = p.known.facts
		preview.Time = p.known.time
		preview.Mappings = p.known.mappings
	case first.head != nil:
		preview.Facts = first.head.Facts(nil, cmp.Or(first.layout.HeaderLine, first.layout.DataLine))
	}
	return preview, err
}

// Encoding names the encoding of a text.
func (s Structure) Encoding() phrase.Text {
	switch {
	case s.Repaired:
		return "Windows-1252"
	case s.Form.HasMark:
		return phrase.Fill("%s with a byte-order mark", phrase.Verbatim(s.Form.Encoding))
	}
	return phrase.Verbatim(s.Form.Encoding)
}

// HasDecimalComma reports whether any column's numbers have one.
func (s Structure) HasDecimalComma() bool {
	return slices.ContainsFunc(s.Layout.Columns, func(c layout.Column) bool { return c.Mark == cell.Comma })
}

// Description says how the file is read: "text, UTF-8, separator semicolon, decimal comma".
func (s Structure) Description() phrase.Text {
	switch {
	case s.IsTracer:
		return phrase.Join(", ", "I-V tracer", s.Form.Format)
	case s.Known != nil:
		return phrase.Join(", ", phrase.Verbatim(s.Known.Title), s.writing())
	}
	return s.writing()
}

func (s Structure) writing() phrase.Text {
	switch {
	case s.Form.Sheet != "":
		return phrase.Fill("workbook, sheet %s", Quoted(s.Form.Sheet))
	case s.Form.Native():
		return s.Form.Format
	}
	items := []phrase.Text{s.Form.Format, s.Encoding(), Separator(s.Layout.Separator).description()}
	if s.HasDecimalComma() {
		items = append(items, "decimal comma")
	}
	return phrase.Join(", ", items...)
}

// description says what parts the cells.
func (s Separator) description() phrase.Text {
	switch s {
	case ',':
		return "separator comma"
	case ';':
		return "separator semicolon"
	case '\t':
		return "separator tab"
	case scan.Spaces:
		return "separator space"
	case layout.NoSeparator:
		return "separator none"
	}
	return phrase.Fill("separator %s", phrase.Verbatim(s.String()))
}

// Quoted returns text from a file within quotes, with its invisible characters spelt out.
func Quoted(text string) phrase.Text {
	quoted := strconv.Quote(text)
	return phrase.Verbatim(quoted)
}
