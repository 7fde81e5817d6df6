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
	"pvreport/internal/engine/quality"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/inputs"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// File writes the layout of the file that options name, then reads it all and writes what its columns hold, exactly as
// a dataset with those options gives them. It returns the warnings that a build would give. The layout is written
// even if the rows have a fault.
func File(ctx context.Context, to io.Writer, options dataset.Options) (warnings []string, err error) {
	open := func(options dataset.Options) *dataset.Dataset {
		return dataset.New("inspect", &options, &study.Setup{}, inputs.New(inputs.Folder(".")))
	}
	out := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	defer out.Flush()
	preview, err := open(options).Preview(ctx)
	if err == nil {
		writeStructure(out, preview)
	}
	if options.Layout.Value == "" && preview.Known == nil && (err != nil || preview.MayBeOfTracer()) {
		traced := options
		traced.Layout.Value = dataset.Tracer
		if p, _ := open(traced).Preview(ctx); p.HasCurves {
			line(out, "Sweeps",
				"this looks like a tracer's file; read it with --layout tracer, or layout: tracer in a recipe")
		}
	}
	if err != nil {
		return nil, err
	}
	d := open(options)
	t, err := d.Table(ctx)
	if err != nil {
		return nil, err
	}
	account := d.Account()
	line(out, "Rows", fmt.Sprint(t.Len()))
	for _, dropped := range account.Dropped {
		reason := quality.Reason(dropped.Reason).String()
		where := quality.Where(dropped.Lines).String()
		line(out, "Left out", fmt.Sprintf("%s: %d (%s)", reason, dropped.Count, where))
	}
	if times := t.Column("time"); times != nil && times.IsTemporal() {
		line(out, "Time", strings.Join(d.TimeColumns(ctx), ", "))
		writePeriod(out, times)
	} else if likely := preview.TimeColumns(); likely != nil {
		line(out, "Time", fmt.Sprintf("none until the dataset has time: [%s]", strings.Join(likely, ", ")))
		options.Time = table.Collect(likely, func(name string) spec.Text { return spec.Text{Value: name} })
		timed, err := open(options).Table(ctx, "time")
		if err != nil {
			warnings = append(warnings, err.Error())
		} else {
			writePeriod(out, timed.Column("time"))
		}
	}
	writeColumns(out, t)
	return append(warnings, phrase.Strings(quality.Warnings(account))...), nil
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

func writeStructure(out io.Writer, s dataset.Preview) {
	line(out, "Format", s.Form.Format.String())
	if s.Known != nil {
		line(out, "Layout", fmt.Sprintf("%s (%s)", s.Known.Name, s.Known.Title))
	}
	if place := s.Facts.Site.Position(); place != nil {
		line(out, "Site", fmt.Sprintf("latitude %g, longitude %g", place.Latitude, place.Longitude))
	}
	if s.IsTracer {
		line(out, "Layout", dataset.Tracer)
		return
	}
	if s.Form.Sheet != "" {
		line(out, "Sheet", fmt.Sprintf("%q, of %q", s.Form.Sheet, s.Form.Sheets))
	}
	if !s.Form.Native() {
		line(out, "Encoding", s.Encoding().String())
		line(out, "Separator", dataset.Separator(s.Layout.Separator).String())
		mark := "point"
		if s.HasDecimalComma() {
			mark = "comma"
		}
		line(out, "Decimal mark", mark)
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

func writePeriod(out io.Writer, times *table.Column) {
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
		line(out, c.Name, cmp.Or(typeNames[c.Type], "number"), c.Unit, fmt.Sprint(missing), contents(c))
	}
}

// contents returns the range of a column, or the first few of its texts.
func contents(c *table.Column) string {
	if c.Type != table.Text {
		least, most := extremes(c)
		return strings.Join(slices.Compact([]string{brief(c, least), brief(c, most)}), " to ")
	}
	const shown = 4
	texts := slices.DeleteFunc(slices.Clone(c.Levels), func(text string) bool { return text == "" })
	quote := func(text string) string { return fmt.Sprintf("%.40q", text) }
	list := strings.Join(table.Collect(texts[:min(len(texts), shown)], quote), ", ")
	if len(texts) > shown {
		list += fmt.Sprintf(" and %d more", len(texts)-shown)
	}
	return list
}
