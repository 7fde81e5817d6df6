package cell

import (
	"bytes"
	"math"

	"golang.org/x/text/unicode/norm"
)

// Kind is what a cell looks like.
type Kind uint8

// The kinds.
const (
	Empty   Kind = iota
	Missing      // a word such as NaN
	Numeric
	Dated // a date, with or without a time of day
	Timed // a time of day alone
	Worded
)

// KindOf returns what a cell looks like, with either decimal mark and any order of day and month.
func KindOf(b []byte) Kind {
	b = Trim(b)
	if len(b) == 0 {
		return Empty
	}
	x, err := Number(b, Point)
	if err != nil {
		x, err = Number(b, Comma)
	}
	switch {
	case err == nil && math.IsNaN(x):
		return Missing
	case err == nil:
		return Numeric
	}
	for _, order := range []Order{DMY, MDY, YMD} {
		if _, ok := Time(b, order); ok {
			return Dated
		}
	}
	if _, ok := Clock(b); ok && bytes.IndexByte(b, ':') > 0 {
		return Timed
	}
	return Worded
}

// IsIdentifier reports whether a cell is digits that would not survive as a number: 010, or a long serial number.
func IsIdentifier(b []byte) bool {
	b = Trim(b)
	return countDigits(b) == len(b) && (len(b) > 15 || len(b) > 2 && b[0] == '0')
}

// Text returns a cell as text: trimmed, with its accents composed.
func Text(b []byte) string { return norm.NFC.String(string(Trim(b))) }
