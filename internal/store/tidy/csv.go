// Package tidy writes results for programs: tables as CSV, and values as JSON.
package tidy

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/table"
)

// The endings of the columns that an uncertain one adds.
const (
	U  = "_u"
	Lo = "_lo"
	Hi = "_hi"
)

// CSV returns a settled table at full precision.
func CSV(t *table.Table) []byte {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	record := header(t)
	_ = w.Write(record) // a buffer takes everything
	for row := range t.Len() {
		record = record[:0]
		for _, c := range t.Columns {
			cell := c.Text(row)
			if c.Type == table.Text {
				cell = Guard(cell)
			}
			record = append(record, cell)
			if len(c.Estimates) > 0 {
				e := &c.Estimates[row]
				record = append(record, table.FormatNumber(e.U), table.FormatNumber(e.Lo), table.FormatNumber(e.Hi))
			}
		}
		if len(record) == 1 && record[0] == "" {
			// Unquoted, it would be an empty line, which readers skip.
			w.Flush()
			out.WriteString("\"\"\n")
			continue
		}
		_ = w.Write(record)
	}
	w.Flush()
	return out.Bytes()
}

// header names the columns. One whose own name is that of another's uncertainty gets an underscore more.
func header(t *table.Table) []string {
	var added, names []string
	for _, c := range t.Columns {
		if len(c.Estimates) > 0 {
			added = append(added, c.Name+U, c.Name+Lo, c.Name+Hi)
		}
	}
	for _, c := range t.Columns {
		name := c.Name
		for slices.Contains(added, name) || name != c.Name && t.Column(name) != nil {
			name += "_"
		}
		names = append(names, name)
		if len(c.Estimates) > 0 {
			names = append(names, name+U, name+Lo, name+Hi)
		}
	}
	return table.Collect(names, Guard)
}

var signedNumber = regexp.MustCompile(`^[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

// Guard puts an apostrophe before text that a spreadsheet would run as a formula. A signed number stays as it is.
func Guard(text string) string {
	start := strings.TrimLeft(text, " ")
	if start != "" && strings.ContainsRune("=+-@\t\r\n", rune(start[0])) && !signedNumber.MatchString(start) {
		return "'" + text
	}
	return text
}
