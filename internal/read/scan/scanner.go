// Package scan splits delimited text into blocks of whole records, and records into cells.
package scan

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"pvreport/internal/read/cell"
)

// Spaces is the separator that stands for any run of spaces and tabs.
const Spaces = ' '

// ErrQuote is the fault of a record whose quotes do not pair.
var ErrQuote = errors.New("a cell opens with a quote that is not closed where the cell ends")

// Scanner walks the records of a block whose lines end in LF or CRLF. Quoting follows RFC 4180, except that
// spaces may surround a quoted cell and a quote inside a bare cell is text. An empty line is a record of one cell.
type Scanner struct {
	Line  int    // of the record's start, from 0
	Lines int    // passed so far
	Count int    // cells in the record
	Raw   []byte // the record as it is written, without its line end
	Err   error

	rest      []byte
	separator byte
	need      int
	quotes    bool    // the block has some
	text      []byte  // the cells, with one byte between each two
	starts    []int32 // of cells in text, and of the one after the last
	unquoted  bool    // text is in room, and starts is complete
	room      []byte
}

// Reset starts on a block. Only the first need cells of a record can be asked for.
func (s *Scanner) Reset(block []byte, separator byte, need int) {
	*s = Scanner{
		rest: block, separator: separator, need: need, room: s.room,
		quotes: bytes.IndexByte(block, '"') >= 0, starts: slices.Grow(s.starts[:0], need+spare),
	}
}

// Next moves to the next record. It returns false at the end of the block, or with Err set.
func (s *Scanner) Next() bool {
	if len(s.rest) == 0 || s.Err != nil {
		return false
	}
	s.Line = s.Lines
	s.Lines++
	end := lineEnd(s.rest, 0)
	s.unquoted = s.separator == Spaces || s.quotes && bytes.IndexByte(s.rest[:end], '"') >= 0
	if s.unquoted {
		end = s.unquote(end)
	}
	s.Raw = trimCR(s.rest[:end])
	s.rest = s.rest[min(end+1, len(s.rest)):]
	if !s.unquoted {
		s.split()
	}
	return s.Err == nil
}

// Cell returns a cell of the record, which is empty if the record is too short. It is valid until Next.
func (s *Scanner) Cell(i int) []byte {
	if i+1 >= len(s.starts) {
		return nil
	}
	return s.text[s.starts[i] : s.starts[i+1]-1]
}

// Numbers reads those of the cells, which must be needed ones, that cell.Quick can. It gives NaN for the others.
func (s *Scanner) Numbers(out []float64, cells []int32, mark cell.Mark) {
	if len(s.starts) > s.need {
		cell.Quick(out, s.text, s.starts, cells, mark)
		return
	}
	for i := range out {
		out[i] = math.NaN()
	}
}

// Filled returns the number of cells up to the last that is not blank.
func (s *Scanner) Filled() int {
	n := s.Count
	if s.unquoted {
		for n > 0 && len(cell.Trim(s.Cell(n-1))) == 0 {
			n--
		}
		return n
	}
	for i := len(s.text) - 1; i >= 0; i-- {
		if c := s.text[i]; c == s.separator {
			n--
		} else if c > ' ' {
			return n
		}
	}
	return 0
}

func lineEnd(b []byte, from int) int {
	if i := bytes.IndexByte(b[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(b)
}

func trimCR(b []byte) []byte {
	for len(b) > 0 && b[len(b)-1] == '\r' {
		b = b[:len(b)-1]
	}
	return b
}

// split finds the separators of a record with no quotes, and only counts those that it does not need.
func (s *Scanner) split() {
	line := s.Raw
	starts := s.starts[:s.need+spare]
	starts[0] = 0
	found, at := separators(starts[1:], line, s.separator, s.need)
	n := 1 + found
	s.Count = n
	if at < len(line) {
		s.Count += bytes.Count(line[at:], []byte{s.separator})
	} else {
		starts[n] = int32(len(line) + 1)
		n++
	}
	s.text = line
	s.starts = starts[:n]
}

// unquote copies out the cells of a record whose first line ends at end, and returns where the record ends.
func (s *Scanner) unquote(end int) int {
	b := s.rest
	s.room = s.room[:0]
	s.starts = append(s.starts[:0], 0)
	for at := 0; at <= end; at++ {
		first := at
		for first < end && (b[first] == ' ' || s.separator == Spaces && b[first] < ' ') {
			first++
		}
		if s.separator == Spaces {
			at = first
			if at == end && len(s.starts) > 1 {
				break
			}
		}
		spans := false
		if first < end && b[first] == '"' {
			closing := closingQuote(b, first)
			if closing < 0 {
				s.Err = ErrQuote
				return end
			}
			s.room = appendUnescaped(s.room, b[first+1:closing])
			at = closing + 1
			spans = closing > end
			if spans {
				s.Lines += bytes.Count(b[first:closing], []byte("\n"))
				end = lineEnd(b, closing)
			}
		}
		from := at
		for at < end && b[at] != s.separator && (s.separator != Spaces || b[at] != '\t') {
			at++
		}
		if spans && len(cell.Trim(b[from:at])) > 0 {
			s.Err = ErrQuote
		}
		s.room = append(append(s.room, trimCR(b[from:at])...), s.separator)
		s.starts = append(s.starts, int32(len(s.room)))
	}
	s.text = s.room
	s.Count = len(s.starts) - 1
	return end
}

// closingQuote returns the place of the quote that closes the one at open, or -1.
func closingQuote(b []byte, open int) int {
	for at := open + 1; ; at += 2 {
		i := bytes.IndexByte(b[at:], '"')
		if i < 0 {
			return -1
		}
		at += i
		if at+1 == len(b) || b[at+1] != '"' {
			return at
		}
	}
}

func appendUnescaped(to, quoted []byte) []byte {
	for i := 0; i < len(quoted); i++ {
		c := quoted[i]
		if c == '"' || c == '\r' && i+1 < len(quoted) && quoted[i+1] == '\n' {
			i++
		}
		to = append(to, quoted[i])
	}
	return to
}
