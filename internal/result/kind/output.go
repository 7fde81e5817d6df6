package kind

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

// AddTable adds a table to the results. The first one stands for the analysis where no table is named.
func (e *Env) AddTable(t *table.Table) { e.Result.Tables = append(e.Result.Tables, t) }

// AddFigure adds a figure to the results.
func (e *Env) AddFigure(f *result.Figure) { e.Result.Figures = append(e.Result.Figures, f) }

// AddValue adds a named value, and returns it for its Rows, Note or Type to be set.
func (e *Env) AddValue(meta table.Meta, v uncertainty.Value) *result.Value {
	meta.Name = citable(meta.Name)
	value := result.NewValue(meta, v)
	e.Result.Values = append(e.Result.Values, value)
	return value
}

var signsOfProse = strings.NewReplacer("{", "(", "}", ")", "|", "/")

// citable returns a name without the signs and spaces that would end it in prose. A pairing or a module may have any.
func citable(name string) string {
	return strings.Join(strings.Fields(signsOfProse.Replace(name)), " ")
}

// AddCount adds a whole number as a named value.
func (e *Env) AddCount(meta table.Meta, n int) *result.Value {
	value := e.AddValue(meta, uncertainty.Exact(float64(n)))
	value.Type = table.Integer
	return value
}

// Cite returns the prose that prints a value of this analysis, rounded and with its unit.
func (e *Env) Cite(v *result.Value) result.Markdown {
	return result.Markdown("{{ " + e.Result.Name + "." + citable(v.Name) + " }}")
}

// Findingf adds a sentence for the summary, formatted by result.Markdownf. Give its numbers through Cite.
func (e *Env) Findingf(format string, args ...any) {
	e.Result.Findings = append(e.Result.Findings, result.Markdownf(format, args...))
}

// Methodf adds a paragraph to the method note, formatted by result.Markdownf.
func (e *Env) Methodf(format string, args ...any) {
	e.Result.Method.Paragraphs = append(e.Result.Method.Paragraphs, result.Markdownf(format, args...))
}

// Equation adds a displayed equation, in TeX, to the method note.
func (e *Env) Equation(tex string) {
	e.Result.Method.Paragraphs = append(e.Result.Method.Paragraphs, result.Markdown("$$"+tex+"$$"))
}

// Follows names a standard or paper that the method follows.
func (e *Env) Follows(reference string) {
	if !slices.Contains(e.Result.Method.Sources, reference) {
		e.Result.Method.Sources = append(e.Result.Method.Sources, reference)
	}
}

// Warnf adds a warning, in plain text, for the terminal and the report.
func (e *Env) Warnf(format string, args ...any) {
	e.Result.Warnings = append(e.Result.Warnings, fmt.Sprintf(format, args...))
}

// Filtered records that a rule set rows aside.
func (e *Env) Filtered(rule string, dropped, kept int) {
	e.Result.Lineage.Filters = append(e.Result.Lineage.Filters, result.Filter{Rule: rule, Dropped: dropped, Kept: kept})
}

// Series returns values as a series of a figure, with their coverage intervals if any is uncertain.
func (e *Env) Series(name string, style result.Style, x []float64, y []uncertainty.Value) result.Series {
	s := result.Series{Name: name, Style: style, X: x, Y: make([]float64, len(y))}
	uncertain := slices.ContainsFunc(y, func(v uncertainty.Value) bool { return v.U() > 0 })
	for i, v := range y {
		s.Y[i] = v.X
		if v.IsMissing() {
			s.Y[i] = math.NaN()
		}
		if uncertain {
			estimate := v.Estimate(e.Coverage())
			s.Lo = append(s.Lo, estimate.Lo)
			s.Hi = append(s.Hi, estimate.Hi)
		}
	}
	return s
}
