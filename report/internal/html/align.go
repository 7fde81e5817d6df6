package html

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

// Numbers are set flush right in digits of one width. To bring their decimal marks under each other,
// each is followed, unseen, by the characters that others of its column have and it lacks.

// tails holds the most of each character that any fraction of a column has, and any rest.
type tails struct{ fraction, rest []rune }

func longestTails(rows []document.Row, column int) tails {
	var t tails
	for _, row := range rows {
		parts := row.Cells[column].Parts
		t.fraction = append(t.fraction, without(shapes(parts.Fraction), t.fraction)...)
		t.rest = append(t.rest, without(shapes(parts.Rest), t.rest)...)
	}
	return t
}

// shapes returns the characters of text, with one standing for all those of its width.
func shapes(text string) []rune {
	return []rune(strings.Map(func(c rune) rune {
		switch {
		case '0' <= c && c <= '9':
			return '0'
		case strings.ContainsRune("¹²³⁴⁵⁶⁷⁸⁹", c):
			return '⁰'
		}
		return c
	}, text))
}

// without returns what is left of all when each of some is taken out once.
func without(all, some []rune) []rune {
	left := slices.Clone(all)
	for _, c := range some {
		if i := slices.Index(left, c); i >= 0 {
			left = slices.Delete(left, i, i+1)
		}
	}
	return left
}

func (t tails) padding(p number.Parts) string {
	lacking := append(without(t.fraction, shapes(p.Fraction)), without(t.rest, shapes(p.Rest))...)
	if len(lacking) > 0 {
		return `<i data-pad="` + escape(string(lacking)) + `"></i>`
	}
	return ""
}

// layout is the room that a table takes.
type layout struct {
	Size      float64 // of its type on A4 paper, in points
	Landscape bool
	Whole     bool // short enough to keep on one page
	Narrow    bool // too slight to stretch across the text
}

// Measures in points, and the mean width of a character in ems.
const (
	portraitWidth, landscapeWidth = 476, 722
	usualType, smallestType       = 8.5, 6.5
	characterWidth                = 0.54
	narrowEms                     = 28
	rowsOnAPage                   = 16
)

// The characters that a compared cell takes for its sign, and for the word before its printed number.
const verdictWidth, printedWidth = 3, 6

// fit estimates a table's width from its characters: a browser would shrink every page to fit one wide table.
func fit(t *document.Table) layout {
	characters := 0
	for i, c := range t.Columns {
		widest := utf8.RuneCountInString(c.Unit) + 2
		for word := range strings.FieldsSeq(c.Label) {
			widest = max(widest, utf8.RuneCountInString(word))
		}
		tails := longestTails(t.Rows, i)
		whole := 0
		sign := 0
		for _, row := range t.Rows {
			cell := row.Cells[i]
			whole = max(whole, utf8.RuneCountInString(cell.Parts.Whole))
			widest = max(widest, min(utf8.RuneCountInString(cell.Text), longText))
			if cell.Verdict != "" {
				sign = verdictWidth
			}
			if cell.Verdict != "" && cell.Verdict != document.Agrees {
				widest = max(widest, printedWidth+utf8.RuneCountInString(cell.Printed))
			}
		}
		characters += max(widest, whole+len(tails.fraction)+len(tails.rest)) + sign + 2
	}
	ems := characterWidth * float64(max(characters, 1))
	f := layout{Size: portraitWidth / ems, Whole: min(t.Shown, len(t.Rows)) <= rowsOnAPage, Narrow: ems < narrowEms}
	if f.Size < smallestType {
		f.Size = landscapeWidth / ems
		f.Landscape = true
	}
	f.Size = math.Floor(10*min(f.Size, usualType)) / 10
	return f
}
