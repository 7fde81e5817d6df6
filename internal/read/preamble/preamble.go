// Package preamble reads the settings that stand above or below a file's table, such as its site, or the conditions of
// a sweep.
package preamble

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/scan"
)

// Line is a line of a text that is not blank, parted into cells.
type Line struct {
	Number int // from 1
	Cells  []string
}

// Split parts a text into lines of trimmed cells. Each line has its own separator: a tab, else a semicolon, else a
// comma. A line of numbers with none of these is parted at its spaces.
func Split(text []byte) (lines []Line) {
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if cells := splitLine(bytes.TrimRight(line, "\r\n")); len(cells) > 0 {
			lines = append(lines, Line{number, cells})
		}
	}
	return lines
}

func splitLine(line []byte) (cells []string) {
	var s scan.Scanner
	s.Reset(slices.Grow(slices.Clone(line), 64), separatorOf(line), min(len(line)+1, layout.MaxColumns))
	if !s.Next() {
		return nil
	}
	for i := range min(s.Filled(), layout.MaxColumns) {
		cells = append(cells, cell.Text(s.Cell(i)))
	}
	return cells
}

var (
	quotedText = regexp.MustCompile(`"[^"]*"`)
	// A setting such as "Isc: 8,92 A", whose one comma is a decimal mark.
	commaInValue = regexp.MustCompile(`^[^,]+[:=] *[-+]?\d+,\d+[^,]*$`)
)

func separatorOf(line []byte) byte {
	bare := quotedText.ReplaceAll(line, nil)
	fields := bytes.Fields(line)
	isWord := func(field []byte) bool { return cell.KindOf(field) != cell.Numeric }
	switch {
	case bytes.IndexByte(bare, '\t') >= 0:
		return '\t'
	case bytes.IndexByte(bare, ';') >= 0:
		return ';'
	case len(fields) > 1 && !slices.ContainsFunc(fields, isWord):
		return scan.Spaces
	case commaInValue.Match(bare):
		return layout.NoSeparator
	}
	return ','
}

// Setting is a name with its value, as the file has them.
type Setting struct{ Name, Value string }

// Settings returns those of some lines. They may be written as "name: value" or "name = value" in one cell, as names
// and values in turn along a line, or as a line of names above a line of values.
func Settings(lines []Line) (settings []Setting) {
	for i := 0; i < len(lines); i++ {
		if i+1 < len(lines) && namesStandOver(lines[i], lines[i+1]) {
			for k, value := range lines[i+1].Cells {
				settings = append(settings, Setting{lines[i].Cells[k], value})
			}
			i++
			continue
		}
		settings = append(settings, along(lines[i].Cells)...)
	}
	for i := range settings {
		settings[i].Name = strings.Trim(settings[i].Name, "#:= \t")
	}
	return slices.DeleteFunc(settings, func(s Setting) bool { return s.Name == "" || s.Value == "" })
}

func isWorded(text string) bool { return cell.KindOf([]byte(text)) == cell.Worded }

// namesStandOver reports whether a line has three or more names, and the next has their values.
// Two lines of names and values in turn have words in their first cells, and something else only in every second.
func namesStandOver(names, values Line) bool {
	const fewest = 3
	isValue := func(text string) bool { return text != "" && !isWorded(text) }
	if values.Number != names.Number+1 || len(values.Cells) < fewest || len(values.Cells) > len(names.Cells) {
		return false
	}
	if slices.ContainsFunc(names.Cells, isValue) || strings.HasSuffix(names.Cells[0], ":") {
		return false
	}
	for k := 0; k < len(values.Cells); k += 2 {
		if isValue(values.Cells[k]) {
			return true
		}
	}
	return false
}

var nameAndValue = regexp.MustCompile(`^(\PN[^:=]*?)\s*[:=]\s*(\S.*)$`)

// along returns the settings of one line. A unit in the cell after a number stays with it.
func along(cells []string) (settings []Setting) {
	cells = slices.DeleteFunc(slices.Clone(cells), func(text string) bool { return text == "" || text == "=" })
	for i := 0; i < len(cells); i++ {
		m := nameAndValue.FindStringSubmatch(cells[i])
		switch {
		case !isWorded(cells[i]):
			continue
		case m != nil:
			settings = append(settings, Setting{m[1], m[2]})
		case i+1 < len(cells):
			settings = append(settings, Setting{cells[i], cells[i+1]})
			i++
		default:
			continue
		}
		last := &settings[len(settings)-1]
		if i+1 < len(cells) && !isWorded(last.Value) && layout.IsUnit(cells[i+1]) {
			last.Value += " " + cells[i+1]
			i++
		}
	}
	return settings
}
