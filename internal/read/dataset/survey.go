package dataset

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/source"
)

// Survey is what the start of a file shows.
type Survey struct {
	Form     source.Form
	Layout   *layout.Layout
	Repaired bool // some of its bytes are not UTF-8
}

// Survey returns what the start of the first file shows. It reads no rows.
func (d *Dataset) Survey(ctx context.Context) (Survey, error) {
	files, _, err := d.survey(ctx)
	if err != nil {
		return Survey{}, err
	}
	return Survey{files[0].form, files[0].layout, files[0].layout.Repaired}, nil
}

// Encoding names the encoding of a text.
func (s Survey) Encoding() string {
	if s.Repaired {
		return "Windows-1252"
	}
	return s.Form.Encoding
}

var (
	timeParts = [][]string{
		{"year", "yyyy", "yr"}, {"month", "mo", "mon"}, {"day", "date", "dd", "dy"},
		{"hour", "hr", "hh", "hhmm", "time"}, {"minute", "min"}, {"second", "sec", "ss"},
	}
	timeLike = regexp.MustCompile(`time|date|stamp|epoch|unix`)
)

// Time returns the columns that look as if they hold the time, as the time key would list them.
func (s Survey) Time() []string {
	columns := s.Layout.Columns
	find := func(is func(layout.Column) bool) int { return slices.IndexFunc(columns, is) }
	dated := find(func(c layout.Column) bool { return c.Kind == cell.Dated && timeLike.MatchString(fold(c.Name)) })
	if dated < 0 {
		dated = find(func(c layout.Column) bool { return c.Kind == cell.Dated && c.Pure })
	}
	if dated >= 0 {
		if clock := find(func(c layout.Column) bool { return c.Kind == cell.Timed }); clock >= 0 && !strings.Contains(columns[dated].Example, ":") {
			return []string{columns[dated].Name, columns[clock].Name}
		}
		return []string{columns[dated].Name}
	}
	var parts []string
	for _, names := range timeParts {
		i := find(func(c layout.Column) bool { return c.Kind != cell.Worded && slices.Contains(names, fold(c.Name)) })
		if i < 0 {
			break
		}
		parts = append(parts, columns[i].Name)
	}
	if len(parts) >= 3 {
		return parts
	}
	if i := find(func(c layout.Column) bool {
		_, ok := cell.Format{}.Read([]byte(c.Example), cell.DMY, c.Mark)
		return ok && c.Largest > 9999 && c.Unit == "" && timeLike.MatchString(fold(c.Name))
	}); i >= 0 {
		return []string{columns[i].Name}
	}
	return nil
}
