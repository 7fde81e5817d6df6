// Package cell reads single cells: numbers, dates and times as people and loggers write them.
// The usual spellings are read without allocating.
package cell

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"strings"
)

// Mark is a decimal mark.
type Mark byte

// The marks. Where it is Unknown, a point is decimal, and so is a comma that cannot part thousands.
const (
	Unknown Mark = 0
	Point   Mark = '.'
	Comma   Mark = ','
)

// point returns the byte that is taken for the decimal mark without a second look.
func (m Mark) point() byte {
	if m == Comma {
		return byte(Comma)
	}
	return byte(Point)
}

// The ways in which a cell fails to be a number.
var (
	ErrNotNumber = errors.New("is not a number")
	ErrMark      = errors.New("has a comma that can be a decimal mark or part thousands")
)

var powersOfTen = [16]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Number returns the number in a cell, or NaN if the cell is empty or says that its value is missing.
func Number(b []byte, mark Mark) (float64, error) {
	const exactDigits = 15 // so many make an exact integer, and its quotient by a power of ten is correctly rounded
	point := mark.point()
	var value int64
	sign := 1.0
	digits := 0
	whole := -1 // the digits before the decimal mark, once it has come
	for i, c := range b {
		switch {
		case isDigit(c):
			value = 10*value + int64(c-'0')
			digits++
		case c == point && whole < 0:
			whole = digits
		case c == '-' && i == 0:
			sign = -1
		default:
			return otherNumber(b, mark)
		}
	}
	switch {
	case digits == 0 || digits > exactDigits:
		return otherNumber(b, mark)
	case whole < 0:
		return sign * float64(value), nil
	}
	return sign * float64(value) / powersOfTen[digits-whole], nil
}

// otherNumber reads all but the commonest spelling.
func otherNumber(b []byte, mark Mark) (float64, error) {
	b = Trim(b)
	if len(b) == 0 {
		return math.NaN(), nil
	}
	if mark != Comma && isPlain(b) {
		if x, err := strconv.ParseFloat(string(b), 64); err == nil {
			return x, nil
		}
	}
	if IsMissing(b) {
		return math.NaN(), nil
	}
	var room [32]byte
	plain, err := appendPlain(room[:0], b, mark)
	if err != nil {
		return math.NaN(), err
	}
	x, err := strconv.ParseFloat(string(plain), 64)
	if err != nil {
		return math.NaN(), ErrNotNumber
	}
	return x, nil
}

func isPlain(b []byte) bool {
	for _, c := range b {
		if !isDigit(c) && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return false
		}
	}
	return true
}

func isDigit(c byte) bool { return c-'0' < 10 }

// Trim removes the spaces and control characters around a cell.
func Trim(b []byte) []byte {
	if len(b) > 0 && b[0]-'!' < 0x5e && b[len(b)-1]-'!' < 0x5e { // both ends are visible ASCII
		return b
	}
	return bytes.TrimFunc(b, func(r rune) bool {
		switch r {
		case '\u00a0', '\u202f', '\u3000', '\ufeff', '\u200b':
			return true
		}
		return r <= ' ' && r != '\x1b'
	})
}

// IsMissing reports whether a trimmed cell is empty, or is one of the usual words for a number that is not there.
func IsMissing(b []byte) bool {
	var lower [10]byte
	if len(b) > len(lower) {
		return false
	}
	for i, c := range b {
		lower[i] = c
		if 'A' <= c && c <= 'Z' {
			lower[i] |= 0x20
		}
	}
	switch string(lower[:len(b)]) {
	case "", "nan", "-nan", "+nan", "nat", "na", "n/a", "n.a.", "<na>", "null", "none", "-", "--", "---", "–", "—", "?",
		"inf", "-inf", "+inf", "infinity", "-infinity", "+infinity", "∞", "-∞",
		"#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!":
		return true
	}
	return false
}

// Plain returns a number with a decimal point, an ordinary minus and no thousands marks. Its digits are kept.
func Plain(b []byte, mark Mark) (string, error) {
	plain, err := appendPlain(nil, Trim(b), mark)
	return string(plain), err
}

// Step returns the value of a number's last digit: 0.01 for 15.80, and 100 for 1.2e3.
func Step(b []byte, mark Mark) float64 {
	plain, err := Plain(b, mark)
	if err != nil {
		return math.NaN()
	}
	mantissa, exponent, _ := strings.Cut(strings.ToLower(plain), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent)
	return math.Pow10(power - len(decimals))
}

// MarkOf returns the decimal mark that a cell shows, if it can be read with only one of them.
func MarkOf(b []byte) Mark {
	if !bytes.ContainsAny(b, ".,") {
		return Unknown
	}
	_, withPoint := Number(b, Point)
	_, withComma := Number(b, Comma)
	switch {
	case withPoint == nil && withComma != nil:
		return Point
	case withComma == nil && withPoint != nil:
		return Comma
	}
	return Unknown
}

// appendPlain appends what Plain returns.
func appendPlain(to, b []byte, mark Mark) ([]byte, error) {
	if mark == Unknown {
		mark = Point
		if bytes.IndexByte(b, ',') >= 0 {
			mark = MarkOf(bytes.Clone(b))
			if mark == Unknown {
				if _, err := appendPlain(nil, b, Comma); err == nil {
					return nil, ErrMark
				}
				return nil, ErrNotNumber
			}
		}
	}
	b, negative := cutSign(bytes.TrimRight(bytes.TrimSuffix(toASCII(b), []byte("%")), " "))
	if negative {
		to = append(to, '-')
	}
	whole := len(to)
	to, b, ok := appendWhole(to, b, mark)
	digits := len(to) - whole
	if len(b) > 0 && b[0] == byte(mark) {
		n := countDigits(b[1:])
		to = append(append(to, '.'), b[1:1+n]...)
		b = b[1+n:]
		digits += n
	}
	if !ok || digits == 0 || len(b) > 0 && !isExponent(b) {
		return nil, ErrNotNumber
	}
	return append(to, b...), nil
}

// toASCII replaces typographic minus signs, spaces and apostrophes, and full-width characters.
func toASCII(b []byte) []byte {
	for _, c := range b {
		if c < 0x80 {
			continue
		}
		return []byte(strings.Map(func(r rune) rune {
			switch {
			case r == '−' || r == '–':
				return '-'
			case r == '\u00a0' || r == '\u202f' || r == '\u2009':
				return ' '
			case r == '’':
				return '\''
			case '！' <= r && r <= '～':
				return r - '！' + '!'
			}
			return r
		}, string(b)))
	}
	return b
}

// cutSign removes a sign before or after a number, or an accountant's brackets around it.
func cutSign(b []byte) (rest []byte, negative bool) {
	switch last := len(b) - 1; {
	case last < 1:
	case b[0] == '-' || b[0] == '+':
		return b[1:], b[0] == '-'
	case b[0] == '(' && b[last] == ')':
		return b[1:last], true
	case b[last] == '-':
		return b[:last], true
	}
	return b, false
}

// appendWhole moves the digits before the decimal mark. Thousands marks must be alike and part groups of three.
func appendWhole(to, b []byte, mark Mark) (plain, rest []byte, ok bool) {
	n := countDigits(b)
	to = append(to, b[:n]...)
	rest = b[n:]
	if len(rest) == 0 || rest[0] == byte(mark) || strings.IndexByte(".,' ", rest[0]) < 0 {
		return to, rest, true
	}
	if n == 0 || n > 3 || b[0] == '0' {
		return to, rest, false
	}
	for thousands := rest[0]; len(rest) > 0 && rest[0] == thousands; rest = rest[4:] {
		if countDigits(rest[1:]) != 3 {
			return to, rest, false
		}
		to = append(to, rest[1:4]...)
	}
	return to, rest, true
}

func countDigits(b []byte) int {
	n := 0
	for n < len(b) && isDigit(b[n]) {
		n++
	}
	return n
}

func isExponent(b []byte) bool {
	if len(b) < 2 || b[0]|0x20 != 'e' {
		return false
	}
	b = b[1:]
	if b[0] == '-' || b[0] == '+' {
		b = b[1:]
	}
	return len(b) > 0 && countDigits(b) == len(b)
}
