package dataset

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/load"
	"pvreport/internal/read/scan"
	"pvreport/internal/read/source"
	"pvreport/internal/read/standard"
)

// Structure is how a file is written: its format and encoding, and the layout of its table.
type Structure struct {
	Form     source.Form
	Layout   *layout.Layout
	Repaired bool // some of its bytes are not UTF-8
}

// Structure returns what the start of the first file shows. It reads no rows.
func (d *Dataset) Structure(ctx context.Context) (Structure, error) {
	files, _, err := d.detectLayouts(ctx)
	if err != nil {
		return Structure{}, err
	}
	first := files[0]
	return Structure{Form: first.form, Layout: first.layout, Repaired: first.layout.Repaired}, nil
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

// TimeColumns returns the columns that look as if they hold the time, as the time key would list them.
func (s Structure) TimeColumns() []string {
	if names := s.dateAndClock(); names != nil {
		return names
	}
	if names := s.partsOfTime(); names != nil {
		return names
	}
	if count := s.firstColumn(isCountSinceEpoch); count != nil {
		return []string{count.Name}
	}
	return nil
}

// firstColumn returns the first column that passes a test, or nil.
func (s Structure) firstColumn(passes func(layout.Column) bool) *layout.Column {
	i := slices.IndexFunc(s.Layout.Columns, passes)
	if i < 0 {
		return nil
	}
	return &s.Layout.Columns[i]
}

var timeWords = regexp.MustCompile(`time|date|stamp|epoch|unix`)

func isNamedAsTime(c layout.Column) bool { return timeWords.MatchString(standard.Fold(c.Name)) }

// dateAndClock returns a column of dates, along with one of times of day if the dates have none; or nil.
func (s Structure) dateAndClock() []string {
	date := s.firstColumn(func(c layout.Column) bool { return c.Kind == cell.Dated && isNamedAsTime(c) })
	if date == nil {
		date = s.firstColumn(func(c layout.Column) bool { return c.Kind == cell.Dated && c.Pure })
	}
	if date == nil {
		return nil
	}
	clock := s.firstColumn(func(c layout.Column) bool { return c.Kind == cell.Timed })
	if clock != nil && !strings.Contains(date.Example, ":") {
		return []string{date.Name, clock.Name}
	}
	return []string{date.Name}
}

// partsOfTime returns the columns of the year, the month, the day and any finer parts; or nil.
func (s Structure) partsOfTime() []string {
	var parts []string
	for _, role := range []load.Role{load.Year, load.Month, load.Day, load.Hour, load.Minute, load.Second} {
		part := s.firstColumn(func(c layout.Column) bool {
			named, isUsual := roleNames[standard.Fold(c.Name)]
			return c.Kind != cell.Worded && isUsual && named == role
		})
		if part == nil {
			break
		}
		parts = append(parts, part.Name)
	}
	if len(parts) < 3 {
		return nil
	}
	return parts
}

// isCountSinceEpoch reports whether a column holds times as single numbers, such as Unix seconds.
func isCountSinceEpoch(c layout.Column) bool {
	_, isTime := cell.Format{}.Read([]byte(c.Example), cell.DMY, c.Mark)
	return isTime && c.Largest > lastYear && c.Unit == "" && isNamedAsTime(c)
}
