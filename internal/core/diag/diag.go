// Package diag describes faults in a user's files: where, what, and the remedy.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Span is a place in a file. Line and Column count from 1; zero means unknown.
type Span struct {
	File   string
	Line   int
	Column int
	Width  int    // in characters
	Source string // the whole line, where it helps to show it
}

func (s Span) String() string {
	switch {
	case s.Line == 0:
		return s.File
	case s.Column == 0:
		return fmt.Sprintf("%s:%d", s.File, s.Line)
	}
	return fmt.Sprintf("%s:%d:%d", s.File, s.Line, s.Column)
}

// Fault is one thing wrong with the input.
type Fault struct {
	Span    Span
	Message string
	Hint    string // the remedy
}

// Errorf returns a fault at a place.
func Errorf(at Span, format string, args ...any) *Fault {
	return &Fault{Span: at, Message: fmt.Sprintf(format, args...)}
}

// Hintf sets the remedy.
func (f *Fault) Hintf(format string, args ...any) *Fault {
	f.Hint = fmt.Sprintf(format, args...)
	return f
}

// Suggest sets the remedy to the known name nearest to got, or else to the list of them.
func (f *Fault) Suggest(got string, known []string) *Fault {
	if hint := Suggestion(got, known); hint != "" {
		f.Hint = hint
	}
	return f
}

func (f *Fault) Error() string {
	text := f.Message
	if place := f.Span.String(); place != "" {
		text = place + ": " + text
	}
	if f.Span.Source != "" && f.Span.Column > 0 {
		return text + "\n" + f.excerpt()
	}
	if f.Hint != "" {
		text += "; " + f.Hint
	}
	return text
}

// excerpt shows the source line, cut to a terminal's width, with the span underlined.
func (f *Fault) excerpt() string {
	const before, after = 70, 50
	line := []rune(strings.Map(printable, f.Span.Source))
	column := min(f.Span.Column-1, len(line))
	line = line[:min(len(line), column+after)]
	if cut := column - before; cut > 0 {
		line = append([]rune("…"), line[cut+1:]...)
		column = before
	}
	marks := strings.Repeat("^", max(1, min(f.Span.Width, len(line)-column)))
	excerpt := fmt.Sprintf("%5d | %s\n      | %*s%s %s", f.Span.Line, string(line), column, "", marks, f.Hint)
	return strings.TrimRight(excerpt, " ")
}

func printable(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

// List gathers faults, so that one run reports them all. It is not safe for concurrent use.
type List []*Fault

// Addf records a fault and returns it, ready for a hint.
func (l *List) Addf(at Span, format string, args ...any) *Fault {
	fault := Errorf(at, format, args...)
	*l = append(*l, fault)
	return fault
}

// Add records err, if any. An error with no place of its own is put at the given one.
func (l *List) Add(at Span, err error) {
	var list List
	var fault *Fault
	switch {
	case err == nil:
	case errors.As(err, &list):
		*l = append(*l, list...)
	case errors.As(err, &fault):
		placed := *fault
		if placed.Span.File == "" {
			placed.Span = at
		}
		*l = append(*l, &placed)
	default:
		l.Addf(at, "%v", err)
	}
}

// Err returns the faults in file order without repeats, or nil if there are none.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	sorted := slices.Clone(l)
	slices.SortStableFunc(sorted, func(a, b *Fault) int {
		return cmp.Or(cmp.Compare(a.Span.File, b.Span.File), a.Span.Line-b.Span.Line, a.Span.Column-b.Span.Column,
			cmp.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(sorted, func(a, b *Fault) bool { return *a == *b })
}

func (l List) Error() string {
	const most = 100
	var lines []string
	for _, fault := range l[:min(len(l), most)] {
		lines = append(lines, fault.Error())
	}
	if len(l) > most {
		lines = append(lines, fmt.Sprintf("and %d more faults", len(l)-most))
	}
	return strings.Join(lines, "\n")
}
