package diff

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/store/tidy"
)

// Number is a value or a cell that differs. Its sides are as the files have them, and empty where it is missing.
type Number struct {
	Name   string `json:"name"`             // of the value or the table
	Row    string `json:"row,omitempty"`    // its keys: "date=2016-05-11, pairing=a"
	Column string `json:"column,omitempty"` // empty for a whole row or table that one side lacks
	Old    string `json:"old"`
	New    string `json:"new"`
	OldU   string `json:"old_u,omitempty"`
	NewU   string `json:"new_u,omitempty"`
	Unit   string `json:"unit,omitempty"`
	// Sigmas is the change in units of the old standard uncertainty, or of the new one if the old has none.
	Sigmas *float64 `json:"change_in_u,omitempty"`
	Added  bool     `json:"added,omitempty"` // the old report has no such value, table or column
}

// Place names the value or cell.
func (n Number) Place() string {
	place := n.Name
	if n.Row != "" {
		place += " [" + n.Row + "]"
	}
	return strings.TrimSpace(place + " " + n.Column)
}

// reading is a value or cell with its uncertainty, as text.
type reading struct{ x, u, lo, hi string }

type comparison struct {
	Diff
	tolerance float64
}

func parse(text string) float64 {
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return x
	}
	return math.NaN()
}

// note adds n to list if the readings differ, and to the conclusions if it is a yes or no, or a verdict.
func (c *comparison) note(list *[]Number, n Number, a, b reading) {
	// The floor lets a result that is zero but for rounding stay equal to itself.
	size := 1e-3
	for _, text := range []string{a.x, b.x, a.u} {
		if x := math.Abs(parse(text)); x > size {
			size = x
		}
	}
	same := func(p, q string) bool {
		return p == q || c.tolerance > 0 && math.Abs(parse(p)-parse(q)) <= c.tolerance*size
	}
	if same(a.x, b.x) && same(a.u, b.u) && same(a.lo, b.lo) && same(a.hi, b.hi) {
		return
	}
	n.Old, n.New, n.OldU, n.NewU = a.x, b.x, a.u, b.u
	for _, u := range []string{b.u, a.u} {
		if sigmas := (parse(b.x) - parse(a.x)) / parse(u); result.Finite(sigmas) {
			n.Sigmas = &sigmas
		}
	}
	*list = append(*list, n)
	decides := a.x == "true" || a.x == "false" || slices.Contains([]string{"verdict", "conclusion", "decision"}, n.Column)
	gist := func(verdict string) string { return strings.Split(verdict, ";")[0] } // what follows is the limit of detection
	if decides && gist(a.x) != gist(b.x) && a.x != "" && b.x != "" {
		c.Conclusions = append(c.Conclusions, Change{n.Place(), a.x, b.x})
	}
}

func readingOf(v tidy.Value) reading {
	text := func(x *float64) string {
		if x == nil {
			return ""
		}
		return table.FormatNumber(*x)
	}
	if v.Text != "" {
		return reading{x: v.Text}
	}
	return reading{text(v.Value), text(v.U), text(v.Lo), text(v.Hi)}
}

// side says where an uncertain reading's interval lies, or "" if it has none.
func (r reading) side() string {
	switch {
	case !(parse(r.u) > 0):
		return ""
	case parse(r.lo) > 0:
		return "above zero"
	case parse(r.hi) < 0:
		return "below zero"
	}
	return "not distinguishable from zero"
}

func (c *comparison) compareValues(older, newer map[string]tidy.Value) {
	for _, name := range keysOfBoth(older, newer) {
		_, had := older[name]
		a := readingOf(older[name])
		b := readingOf(newer[name])
		c.note(&c.Values, Number{Name: name, Unit: cmp.Or(newer[name].Unit, older[name].Unit), Added: !had}, a, b)
		if a.side() != b.side() && a.side() != "" && b.side() != "" {
			c.Conclusions = append(c.Conclusions, Change{name, a.side(), b.side()})
		}
	}
}

// sheet is a CSV table, with its rows under their keys.
type sheet struct {
	header []string
	order  []string
	rows   map[string][]string
}

func readSheet(data []byte, keys []string) (*sheet, error) {
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(records) == 0 {
		return &sheet{}, err
	}
	s := &sheet{header: records[0], rows: map[string][]string{}}
	seen := map[string]int{}
	for _, record := range records[1:] {
		parts := table.Collect(keys, func(key string) string { return key + "=" + s.cell(record, key) })
		name := strings.Join(parts, ", ")
		seen[name]++
		if seen[name] > 1 || name == "" {
			name = strings.Join(append(parts, "row "+strconv.Itoa(seen[name])), ", ")
		}
		s.order = append(s.order, name)
		s.rows[name] = record
	}
	return s, nil
}

func (s *sheet) cell(record []string, column string) string {
	if i := slices.Index(s.header, column); i >= 0 {
		return record[i]
	}
	return ""
}

func (s *sheet) reading(row, column string) reading {
	cell := func(ending string) string { return s.cell(s.rows[row], column+ending) }
	return reading{cell(""), cell(tidy.U), cell(tidy.Lo), cell(tidy.Hi)}
}

// columns returns the header without the columns that hold another's uncertainty.
func (s *sheet) columns() []string {
	return slices.DeleteFunc(slices.Clone(s.header), func(name string) bool {
		cut := max(strings.LastIndex(name, "_"), 0)
		return slices.Contains([]string{tidy.U, tidy.Lo, tidy.Hi}, name[cut:]) && slices.Contains(s.header, name[:cut])
	})
}

func inEither(a, b []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Concat(a, b), func(name string) bool {
		again := seen[name]
		seen[name] = true
		return again
	})
}

func (c *comparison) compareTable(file string, older, newer report) error {
	name := strings.TrimSuffix(strings.TrimPrefix(file, "tables/"), ".csv")
	keys := older.manifest.Keys[file]
	a, errOld := readSheet(older.outputs[file], keys)
	b, errNew := readSheet(newer.outputs[file], keys)
	if err := errors.Join(errOld, errNew); err != nil {
		return fmt.Errorf("%s: %w; verify shows which copy is damaged", file, err)
	}
	presence := func(present bool, what string) reading { return reading{x: map[bool]string{true: what}[present]} }
	if a.header == nil || b.header == nil {
		c.note(&c.Cells, Number{Name: name, Added: a.header == nil}, presence(a.header != nil, "a table"), presence(b.header != nil, "a table"))
		return nil
	}
	columns := inEither(a.columns(), b.columns())
	for _, row := range inEither(a.order, b.order) {
		if a.rows[row] == nil || b.rows[row] == nil {
			c.note(&c.Cells, Number{Name: name, Row: row}, presence(a.rows[row] != nil, "a row"), presence(b.rows[row] != nil, "a row"))
			continue
		}
		for _, column := range columns {
			n := Number{Name: name, Row: row, Column: column, Added: !slices.Contains(a.header, column)}
			c.note(&c.Cells, n, a.reading(row, column), b.reading(row, column))
		}
	}
	return nil
}
