package diff

import (
	"cmp"
	"math"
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

// note adds n to list if the readings differ, and to the conclusions if it is a yes or no.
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
	if isYesOrNo(a.x) {
		c.flip(n.Place(), a.x, b.x)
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

func (c *comparison) compareValues(older, newer map[string]tidy.Value) {
	for _, name := range keysOfBoth(older, newer) {
		_, had := older[name]
		a := readingOf(older[name])
		b := readingOf(newer[name])
		c.note(&c.Values, Number{Name: name, Unit: cmp.Or(newer[name].Unit, older[name].Unit), Added: !had}, a, b)
		c.flip(name, a.side(), b.side())
	}
}
