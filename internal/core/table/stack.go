package table

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
)

// Stack sets tables one under another, under the first one's name. Columns are matched by name and joined
// by Concat, and are blank where a table lacks them.
func Stack(tables []*Table, at diag.Span) (*Table, error) {
	if len(tables) == 1 {
		return tables[0], nil
	}
	stacked := &Table{Name: tables[0].Name}
	for _, t := range tables {
		for _, like := range t.Columns {
			if stacked.Column(like.Name) != nil {
				continue
			}
			c, err := Concat(Collect(tables, func(t *Table) *Column {
				if c := t.Column(like.Name); c != nil {
					return c
				}
				return like.Take(slices.Repeat([]int{-1}, t.Len()))
			}), at)
			if err != nil {
				return nil, err
			}
			stacked.Columns = append(stacked.Columns, c)
		}
	}
	return stacked, nil
}

// IsBlank reports whether every cell is missing.
func (c *Column) IsBlank() bool {
	for row := range c.Len() {
		if !c.IsMissing(row) {
			return false
		}
	}
	return true
}

// Concat puts whole columns end to end, in the first unit among them. Exact columns of different types become text.
func Concat(parts []*Column, at diag.Span) (*Column, error) {
	filled := slices.DeleteFunc(slices.Clone(parts), (*Column).IsBlank)
	whole := append(filled, parts[0])[0].Clone()
	whole.Screening = Screening{} // what was unsound is blank by now, and the rest can be checked again
	whole.Covers = concatCovers(parts)
	mixed := false
	for _, c := range filled {
		whole.Unit = cmp.Or(whole.Unit, c.Unit)
		if c.IsNumeric() && whole.IsNumeric() && c.Type != whole.Type {
			whole.Type = Number
		}
		mixed = mixed || c.Type != whole.Type && (!c.IsNumeric() || !whole.IsNumeric())
	}
	if !mixed && whole.Type != Text {
		return concatNumbers(whole, parts, at)
	}
	if k := slices.IndexFunc(filled, func(c *Column) bool { return !c.series.IsExact() }); k >= 0 {
		return nil, diag.Errorf(at, "column %q holds uncertain numbers in one part and something else in another",
			filled[k].Name).
			Hintf("rename one of them, or correct its cells")
	}
	texts := &Column{Meta: Meta{Name: whole.Name, Label: whole.Label}, Type: Text, Key: whole.Key, Group: whole.Group}
	texts.ForPrograms = whole.ForPrograms
	texts.concatTexts(parts)
	return texts, nil
}

// concatCovers returns the spans of a meter's rises, if every part is of a meter.
func concatCovers(parts []*Column) (covers []Span) {
	for _, part := range parts {
		if part.Covers == nil {
			return nil
		}
		covers = append(covers, part.Covers...)
	}
	return covers
}

func (c *Column) concatTexts(parts []*Column) {
	rows := 0
	codes := map[string]int32{}
	for _, part := range parts {
		rows += part.Len()
	}
	c.Wording = map[string]phrase.Text{}
	c.Codes = bulk.Make[int32](rows)[:0]
	for _, part := range parts {
		part = part.AsText()
		maps.Copy(c.Wording, part.Wording)
		recode := slices.Repeat([]int32{-1}, len(part.Levels))
		for _, old := range part.Codes {
			if recode[old] < 0 {
				recode[old] = c.Code(part.Levels[old], codes)
			}
			c.Codes = append(c.Codes, recode[old])
		}
	}
}

func concatNumbers(whole *Column, parts []*Column, at diag.Span) (*Column, error) {
	pieces := make([][]float64, len(parts))
	series := make([]uncertainty.Series, len(parts))
	for i, c := range parts {
		if c.IsBlank() {
			c = Numbers(c.Meta, slices.Repeat([]float64{math.NaN()}, c.Len()))
		} else if c.IsNumeric() && cmp.Or(c.Unit, whole.Unit) != whole.Unit {
			conversion, err := unit.BetweenLike(c.Unit, whole.Unit, c.Numbers, slices.Concat(pieces...))
			if err != nil {
				return nil, diag.Errorf(at, "column %q: %v", c.Name, err).
					Hintf("rename one of the columns, or correct its unit")
			}
			c = c.Converted(conversion, whole.Unit)
			if c.Type == Number {
				whole.Type = Number
			}
		}
		pieces[i], series[i] = c.Numbers, c.series
	}
	var adjoined bool
	whole.Numbers, adjoined = bulk.Adjoin(pieces)
	if !adjoined {
		whole.Numbers = slices.Concat(pieces...)
	}
	return whole.WithSeries(uncertainty.Concat(series, Collect(parts, (*Column).Len))), nil
}
