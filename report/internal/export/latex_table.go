package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"pvreport/internal/core/phrase"
	"pvreport/report/internal/document"
)

const (
	pageLines = 36 // of a table's body
	wideText  = 28 // characters past which a column of text wraps
	wideHead  = 14 // and a header

	wrapping = `>{\raggedright\arraybackslash}p{14em}`
)

// texColumn is a column of the document in LaTeX.
// What follows its numbers, such as a unit or a mark, needs a second one.
type texColumn struct {
	format string
	width  int
	cells  []string
}

// table writes a float, or several under one number if the rows need more than a page.
func (w texWriter) table(t *document.Table) string {
	rows := t.Printed()
	var columns []texColumn
	var format string
	for i := range t.Columns {
		columns = append(columns, w.column(t.Columns[i], rows, i))
		format += columns[i].format + " "
	}
	var b strings.Builder
	bodies := pages(rows, columns)
	for i, body := range bodies {
		b.WriteString("\\begin{table}[htbp]\n\\centering\n")
		if i == 0 {
			b.WriteString(`\caption[{` + escape(t.Title) + "}]{" + line(t.Caption) + `}\label{` + t.ID + "}\n")
		} else {
			label := phrase.Fill(`\tablename~\ref{%s}`, phrase.Verbatim(t.ID))
			b.WriteString(phrase.Fill("%s (continued)", label).Written(w.doc.Locale) + "\\par\n")
		}
		b.WriteString(`\small\sisetup{table-align-uncertainty=false,` + w.options() + "}\n")
		b.WriteString(`\medskip\pvfit{\begin{tabular}{` + format + "}\n")
		b.WriteString("\\toprule\n" + header(t, columns) + "\\midrule\n" + body + "\\bottomrule\n\\end{tabular}}\n")
		if i == len(bodies)-1 {
			b.WriteString(w.notes(t, len(rows)))
		}
		b.WriteString("\\end{table}\n" + flush(i))
	}
	return b.String()
}

// flush places the waiting floats after every few, since LaTeX holds only so many.
func flush(i int) string {
	const few = 6
	if i%few == few-1 {
		return "\\clearpage\n"
	}
	return ""
}

// pages returns the rows as LaTeX, in parts that each fit a page.
func pages(rows []document.Row, columns []texColumn) []string {
	bodies := []string{""}
	lines := 0
	for r, row := range rows {
		height := 1
		var cells []string
		for i, c := range columns {
			cells = append(cells, c.cells[r])
			if c.format == wrapping {
				height = max(height, 1+utf8.RuneCountInString(row.Cells[i].Text)/wideText)
			}
		}
		lines += height
		if lines > pageLines && r > 0 {
			bodies = append(bodies, "")
			lines = height
		} else if row.Summary && r > 0 && !rows[r-1].Summary {
			cells[0] = "\\midrule\n" + cells[0]
		}
		bodies[len(bodies)-1] += strings.Join(cells, " & ") + " \\\\\n"
	}
	return bodies
}

func raised(mark string) string {
	if mark == "" {
		return ""
	}
	return `\textsuperscript{` + mark + "}"
}

func (w texWriter) column(head document.Column, rows []document.Row, i int) texColumn {
	if head.Numeric {
		return w.numbers(rows, i)
	}
	c := texColumn{format: "l", width: 1}
	for _, row := range rows {
		cell := row.Cells[i]
		text := running(cell.Marked())
		if head.Code {
			text = `\texttt{` + text + "}"
		} else if utf8.RuneCountInString(cell.Text) > wideText {
			c.format = wrapping
		}
		c.cells = append(c.cells, text+raised(cell.Note))
	}
	return c
}

// numbers makes an S column, with room for the most digits in each part of its numbers.
func (w texWriter) numbers(rows []document.Row, i int) texColumn {
	var sign, exponent string
	var whole, fraction, uncertain int
	var cells, tails []string
	for _, row := range rows {
		cell := row.Cells[i]
		r := cell.Rounded
		tail := cell.Comparison()
		if r.X == "" {
			cells = append(cells, "{"+escape(cell.Text)+"}")
			tails = append(tails, escape(tail)+raised(cell.Note))
			continue
		}
		x, negative := strings.CutPrefix(r.X, "-")
		before, after, _ := strings.Cut(x, ".")
		whole = max(whole, len(before))
		fraction = max(fraction, len(after))
		uncertain = max(uncertain, len(strings.TrimLeft(strings.ReplaceAll(r.U, ".", ""), "0")))
		if negative {
			sign = "-"
		}
		if r.Exponent != 0 {
			exponent = "e-2"
		}
		tail = strings.TrimPrefix(cell.Text, w.doc.Locale.Text(r)) + tail
		cells = append(cells, digits(r))
		tails = append(tails, escape(tail)+raised(cell.Note))
	}
	shape := fmt.Sprintf("%s%d.%d", sign, max(whole, 1), fraction)
	if uncertain > 0 {
		shape += "(" + strconv.Itoa(uncertain) + ")"
	}
	c := texColumn{format: "S[table-format=" + shape + exponent + "]", width: 1, cells: cells}
	if slices.ContainsFunc(tails, func(tail string) bool { return tail != "" }) {
		c.format += "@{}l"
		c.width = 2
		for r, tail := range tails {
			c.cells[r] += " & {" + tail + "}"
		}
	}
	return c
}

func header(t *document.Table, columns []texColumn) string {
	var groups, heads []string
	var rules string
	next := 0
	position := 1
	for _, span := range t.Spans() {
		width := 0
		for _, c := range columns[next : next+span.Columns] {
			width += c.width
		}
		groups = append(groups, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, width, escape(span.Label)))
		if span.Label != "" {
			rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, position, position+width-1)
		}
		next += span.Columns
		position += width
	}
	for i, c := range t.Columns {
		align := "l"
		if c.Numeric {
			align = "c"
		}
		text := strings.Join(wrapped(c.Heading()), `\\`) + raised(c.Note)
		if strings.Contains(text, `\\`) {
			text = `\begin{tabular}[b]{@{}` + align + "@{}}" + text + `\end{tabular}`
		}
		heads = append(heads, fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, columns[i].width, align, text))
	}
	text := strings.Join(heads, " & ") + " \\\\\n"
	if groups != nil {
		text = strings.Join(groups, " & ") + " \\\\\n" + rules + "\n" + text
	}
	return text
}

// wrapped breaks a header into escaped lines.
func wrapped(text string) []string {
	var lines []string
	for _, word := range strings.Split(text, " ") {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < wideHead {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = running(line)
	}
	return lines
}

func (w texWriter) notes(t *document.Table, printed int) string {
	var notes []string
	for _, note := range t.Notes {
		notes = append(notes, raised(note.Mark)+line(note.Text))
	}
	if all := len(t.Rows) + t.Omitted; printed < all {
		shown := phrase.Fill("%s of %s rows are shown.", phrase.Count(printed), phrase.Count(all))
		notes = append(notes, escape(shown.Written(w.doc.Locale)))
	}
	if notes == nil {
		return ""
	}
	return `\par\smallskip{\footnotesize\raggedright\noindent ` + strings.Join(notes, "\\par\\noindent\n") + "\\par}\n"
}
