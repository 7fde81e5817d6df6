// Package inspect shows how a file is read, for someone who is about to write its dataset.
package inspect

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/words"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/layout"
	"pvreport/internal/result"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// File writes the layout of the file that options name, then reads it all and writes what its columns hold.
// It returns the warnings that a build would give. The layout is written even if the rows have a fault.
func File(ctx context.Context, to io.Writer, options dataset.Options) (warnings []string, err error) {
	files := inputs.New(inputs.Folder("."))
	survey, err := dataset.New("", &options, &study.Setup{}, files).Survey(ctx)
	if err != nil {
		return nil, err
	}
	if len(options.Time) == 0 {
		options.Time = table.Collect(survey.Time(), func(name string) spec.Text { return spec.Text{Value: name} })
	}
	out := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	defer out.Flush()
	writeLayout(out, survey)
	d := dataset.New("inspect", &options, &study.Setup{}, files)
	t, err := d.Table(ctx)
	if err != nil {
		return nil, err
	}
	quality := dataset.Quality([]*dataset.Dataset{d})
	line(out, "Rows", fmt.Sprint(t.Len()))
	if _, dropped, err := (&result.Set{Analyses: []*result.Analysis{quality}}).Table(spec.Text{Value: "quality.dropped"}); err == nil {
		for row := range dropped.Len() {
			text := func(name string) string { return dropped.Column(name).Text(row) }
			line(out, "Left out", fmt.Sprintf("%s: %s (%s)", text("reason"), text("lines"), text("where")))
		}
	}
	if times := t.Column("time"); len(options.Time) > 0 {
		writeTimes(out, times, spec.Strings(options.Time))
	}
	writeColumns(out, t)
	return table.Collect(phrase.TODOStrings(quality.Warnings), func(w string) string { return strings.TrimPrefix(w, d.Name+": ") }), nil
}

// line writes one row of cells, without the control characters that would move a terminal's cursor.
func line(out io.Writer, cells ...string) {
	for i, text := range cells {
		cells[i] = strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return ' '
			}
			return r
		}, text)
	}
	fmt.Fprintln(out, strings.TrimRight(strings.Join(cells, "\t"), "\t"))
}

func writeLayout(out io.Writer, s dataset.Survey) {
	line(out, "Format", s.Form.Format)
	if s.Form.Sheet != "" {
		line(out, "Sheet", fmt.Sprintf("%q, of %q", s.Form.Sheet, s.Form.Sheets))
	}
	if !s.Form.Native() {
		line(out, "Encoding", s.Encoding())
		line(out, "Separator", dataset.Separator(s.Layout.Separator).String())
		comma := slices.ContainsFunc(s.Layout.Columns, func(c layout.Column) bool { return c.Mark == ',' })
		line(out, "Decimal mark", map[bool]string{true: "comma", false: "point"}[comma])
	}
	header := "none"
	if s.Layout.HeaderLine > 0 {
		header = fmt.Sprintf("line %d", s.Layout.HeaderLine)
	}
	if s.Layout.UnitLine > 0 {
		header += fmt.Sprintf(", with units on line %d", s.Layout.UnitLine)
	}
	line(out, "Header", header)
	line(out, "Data", fmt.Sprintf("from line %d, in %d columns", s.Layout.DataLine, len(s.Layout.Columns)))
}

func writeTimes(out io.Writer, times *table.Column, from []string) {
	line(out, "Time", strings.Join(from, ", "))
	least, most := extremes(times)
	period := times.Text(least) + " to " + times.Text(most)
	if step := timeline.Step(times.Numbers); times.Type == table.Time && step > 0 {
		period += ", usually " + words.Duration(step) + " apart"
	}
	line(out, "Period", period)
	if times.Type == table.Time && times.Zone == "" {
		line(out, "Zone", "shown in UTC; times that give no zone take the site's in a recipe")
	}
}

// brief returns a cell, with a number cut to six digits unless it is whole.
func brief(c *table.Column, row int) string {
	if x := c.Numbers[row]; c.IsNumeric() && !c.IsMissing(row) && x != math.Trunc(x) {
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	return c.Text(row)
}

// extremes returns the rows of the least and greatest cells, which are 0 if all are missing.
func extremes(c *table.Column) (least, most int) {
	for row, x := range c.Numbers {
		if !c.IsMissing(row) && !(x >= c.Numbers[least]) {
			least = row
		}
		if !c.IsMissing(row) && !(x <= c.Numbers[most]) {
			most = row
		}
	}
	return least, most
}

var typeNames = map[table.Type]string{table.Text: "text", table.Time: "time", table.Date: "date", table.Month: "month"}

func writeColumns(out io.Writer, t *table.Table) {
	line(out)
	line(out, "Column", "Type", "Unit", "Missing", "Values")
	for _, c := range t.Columns {
		missing := len(t.Rows(c.IsMissing))
		line(out, c.Name, cmp.Or(typeNames[c.Type], "number"), c.Unit, fmt.Sprint(missing), values(c))
	}
}

// values returns the range of a column, or the first few of its texts.
func values(c *table.Column) string {
	if c.Type != table.Text {
		least, most := extremes(c)
		return strings.Join(slices.Compact([]string{brief(c, least), brief(c, most)}), " to ")
	}
	const shown = 4
	texts := slices.DeleteFunc(slices.Clone(c.Levels), func(text string) bool { return text == "" })
	list := strings.Join(table.Collect(texts[:min(len(texts), shown)], func(text string) string { return fmt.Sprintf("%.40q", text) }), ", ")
	if len(texts) > shown {
		list += fmt.Sprintf(" and %d more", len(texts)-shown)
	}
	return list
}
