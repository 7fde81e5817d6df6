package compose

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/result"
	"pvreport/internal/study/outline"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

// publishedSummary is the table that counts the verdicts.
const publishedSummary = "summary"

func (c *composer) publishedBlock(b *outline.Block) {
	names := c.comparisonNames(b)
	if !c.computed() {
		return
	}
	a := c.Results.Analysis(recipe.Published)
	if a == nil {
		return
	}
	for _, name := range names {
		_, t, err := c.Results.Table(spec.Text{Value: a.Name + "." + name})
		if err != nil {
			continue
		}
		if name == publishedSummary {
			c.verdictCounts(a, t, b)
		} else {
			c.verdicts(a, t, b)
		}
		b = &outline.Block{Rows: b.Rows} // the id and the caption are the first table's
	}
}

// comparisonNames checks and returns the names of the tables that a block asks for.
func (c *composer) comparisonNames(b *outline.Block) []string {
	checks := c.Recipe.Published.Keys()
	names := spec.Strings(b.Published)
	if slices.Equal(names, []string{all}) && !slices.Contains(checks, all) {
		return append([]string{publishedSummary}, checks...)
	}
	for _, name := range b.Published {
		isSummary := name.Value == publishedSummary && len(checks) > 0
		if !isSummary && !slices.Contains(checks, name.Value) {
			c.faults.Addf(name.Span, "there is no comparison %q", name.Value).
				Hintf("add it under published").Suggest(name.Value, checks)
		}
	}
	return names
}

// verdictCounts shows how many numbers of each comparison agree. The rarer verdicts show only if they occur.
func (c *composer) verdictCounts(a *result.Analysis, t *table.Table, b *outline.Block) {
	t = forReaders(t)
	t.Columns = slices.DeleteFunc(t.Columns, func(column *table.Column) bool {
		rare := column.Name == "within_rounding" || column.Name == "not_computed"
		return column.Name == "check" || rare && total(column) == 0
	})
	out := c.layOut(t, make([]outline.Format, len(t.Columns)), &outline.Block{Rows: t.Len()}, nil)
	out.File = result.CSVFile(a, t)
	out.Columns[0].Key = true
	if t.Len() > 1 {
		totals := document.Row{Summary: true, Cells: []document.Cell{c.phraseCell("All")}}
		for _, column := range t.Columns[1:] {
			totals.Cells = append(totals.Cells, c.countCell(total(column)))
		}
		out.Rows = append(out.Rows, totals)
	}
	for _, paragraph := range c.paragraphs(a) {
		out.Notes = append(out.Notes, document.Note{Text: c.generatedLine(paragraph)})
	}
	c.addTable(out, b, heading{stem: "published", caption: t.Caption})
}

func total(counts *table.Column) (sum int) {
	for _, n := range counts.Numbers {
		sum += int(n)
	}
	return sum
}

// comparison is the result of one check: a row for each printed cell.
type comparison struct {
	keys                                    []*table.Column
	quantity, printed, computed, code, note *table.Column
}

func comparisonOf(t *table.Table) comparison {
	in := comparison{
		quantity: t.Column("quantity"),
		printed:  t.Column("printed"),
		computed: t.Column("computed"),
		code:     t.Column(result.CodeColumn),
		note:     t.Column("note"),
	}
	for _, column := range t.Columns {
		if column.Key && column != in.quantity {
			in.keys = append(in.keys, column)
		}
	}
	return in
}

var verdictsByCode = map[result.Verdict]document.Verdict{
	result.Agrees:         document.Agrees,
	result.WithinRounding: document.WithinRounding,
	result.Differs:        document.Differs,
	result.NoData:         document.NotComputed,
}

func (in comparison) verdict(cell int) document.Verdict {
	return verdictsByCode[result.Verdict(in.code.Text(cell))]
}

// shape returns the columns that name the rows of the printed table, and the one whose cells head its columns, if any.
func (in comparison) shape(cells []int) (down []*table.Column, across *table.Column) {
	const widest, short = 12, 12
	everyKey := append(slices.Clone(in.keys), in.quantity)
	last := len(in.keys) - 1
	quantities := len(table.Group(cells, in.quantity))
	if last < 0 || quantities > widest || len(table.Group(cells, everyKey...)) < len(cells) {
		return everyKey, nil
	}
	if quantities == 1 && last > 0 && len(cells) > short { // one quantity by two keys was probably printed as a grid
		rows := len(table.Group(cells, in.keys[:last]...))
		columns := len(table.Group(cells, in.keys[last]))
		if columns > 1 && columns <= widest && 3*len(cells) >= 2*rows*columns {
			return in.keys[:last], in.keys[last]
		}
	}
	return in.keys, in.quantity
}

// verdicts shows a check in the printed table's shape, or else with a row for each printed number.
func (c *composer) verdicts(a *result.Analysis, t *table.Table, b *outline.Block) {
	in := comparisonOf(t)
	cells := t.Rows(nil)
	down, across := in.shape(cells)
	rows := table.Collect(cells, func(cell int) []int { return []int{cell} })
	columns := [][]int{cells}
	if across != nil && len(cells) > 0 {
		rows = table.Group(cells, down...)
		columns = table.Group(cells, across)
		inOrderOfFullest(columns, rows)
	}
	reordered := rowsToShow(len(rows), b) < len(rows) && in.differencesFirst(rows)
	keys := (&table.Table{Columns: down}).Take(table.Collect(rows, func(row []int) int { return row[0] }))
	out := c.layOut(keys, make([]outline.Format, len(down)), b, nil)
	out.File = result.CSVFile(a, t)
	columnOf := make([]int, len(cells))
	for i, members := range columns {
		out.Columns = append(out.Columns, c.comparedHead(in, across, members))
		for _, cell := range members {
			columnOf[cell] = i
		}
	}
	c.note(out, in.legend())
	if reordered {
		c.note(out, "The rows that do not agree come first.")
	}
	for r := range out.Rows {
		for i := range down {
			if key := &out.Rows[r].Cells[i]; key.Text == "" {
				key.Text = number.Missing
			}
		}
		row := slices.Repeat([]document.Cell{textCell("")}, len(columns))
		for _, cell := range rows[r] {
			row[columnOf[cell]] = c.verdictCell(out, in, cell, c.lineage(a, t))
		}
		out.Rows[r].Cells = append(out.Rows[r].Cells, row...)
	}
	h := heading{stem: "published-" + t.Name, caption: t.Caption, simulated: a.Lineage.Simulated}
	c.addTable(out, b, h, t.Name)
}

// inOrderOfFullest orders columns as the fullest row has them, since the first row may lack some.
func inOrderOfFullest(columns, rows [][]int) {
	fullest := slices.MaxFunc(rows, func(a, b []int) int { return len(a) - len(b) })
	place := func(column []int) int {
		if i := slices.IndexFunc(fullest, func(cell int) bool { return slices.Contains(column, cell) }); i >= 0 {
			return i
		}
		return len(fullest)
	}
	slices.SortStableFunc(columns, func(a, b []int) int { return place(a) - place(b) })
}

// differencesFirst keeps a table that is cut short from hiding what differs. It reports whether anything does.
func (in comparison) differencesFirst(rows [][]int) bool {
	order := []document.Verdict{document.Agrees, document.WithinRounding, document.NotComputed, document.Differs}
	severity := func(cell int) int { return slices.Index(order, in.verdict(cell)) }
	worst := func(row []int) int { return slices.Max(table.Collect(row, severity)) }
	slices.SortStableFunc(rows, func(a, b []int) int { return worst(b) - worst(a) })
	return worst(rows[0]) > 0
}

// comparedHead returns the head of the column that holds these cells.
func (c *composer) comparedHead(in comparison, across *table.Column, cells []int) document.Column {
	if across == nil {
		return c.numberHead("Result", "")
	}
	first := cells[0]
	if across == in.quantity {
		return c.numberHead(in.quantity.Phrase(first), "")
	}
	key := phrase.Verbatim(c.cells(across.Take([]int{first}), 1, outline.Format{}, nil)[0].Text)
	head := c.numberHead(key, "")
	if _, isNumber := number.Parse(across.Text(first)); isNumber { // a bare number would not say what it is
		head = c.numberHead(phrase.Fill("%s %s", phrase.Verbatim(c.head(across).Label), key), across.Unit)
	}
	head.Group = c.written(in.quantity.Phrase(first))
	return head
}

// roundLikePrinted rounds a computed number like the printed one.
// It gets one more digit where the two are close, or the print is coarse.
func roundLikePrinted(printed number.Rounded, x float64, verdict document.Verdict) number.Rounded {
	const enough, plenty, tooMany = 3, 6, 9 // significant digits
	like := printed.Like(x, 0)
	digits := len(strings.TrimLeft(strings.ReplaceAll(like.X, ".", ""), "-0"))
	if digits >= tooMany {
		leading := like.X[:len(like.X)-digits+plenty-1]
		if verdict == document.Agrees || !strings.HasPrefix(printed.X, leading) {
			return number.Significant(x, plenty)
		}
	}
	switch {
	case verdict == document.Agrees:
		return printed // a tie may round either way
	case like.X != printed.X && (verdict == document.Differs && digits >= enough || endsWithin(x, like)):
		return like
	}
	return printed.Like(x, 1)
}

// endsWithin reports whether x has no more digits than r, so that a further one would be a padded zero.
func endsWithin(x float64, r number.Rounded) bool {
	rounded, err := strconv.ParseFloat(r.X+"e"+strconv.Itoa(r.Exponent), 64)
	return err == nil && math.Abs(rounded-x) <= 1e-11*math.Abs(x)
}

func (c *composer) verdictCell(out *document.Table, in comparison, row int, lineage *document.Lineage) document.Cell {
	printed := in.printed.Text(row)
	verdict := in.verdict(row)
	e := estimateAt(in.computed, row)
	cell := textCell(number.Missing)
	switch digits, isNumber := number.Parse(printed); {
	case isNumber:
		cell = c.numberCell(e.X, roundLikePrinted(digits, e.X, verdict))
		printed = c.doc.Locale.Text(digits)
		if !in.computed.IsMissing(row) {
			meta := table.Meta{Name: in.computed.Name, Label: in.quantity.Phrase(row)}
			cell.Number = c.explain(quantity{Number: document.Number{Meta: meta, Estimate: e, Lineage: lineage}})
		}
	case verdict == document.Agrees:
		cell = textCell(printed)
	case in.computed.IsMissing(row):
	case (e.X == 0 || e.X == 1) && !strings.ContainsAny(printed, "0123456789"):
		cell = textCell(c.nonNumber(table.Bool, e.X, "", false))
	default:
		cell = c.numberCell(e.X, number.Exact(e.X))
	}
	cell.Printed = printed
	cell.Verdict = verdict
	if !in.note.IsMissing(row) {
		cell.Note = mark(out, c.plain(sentence(c.written(in.note.Phrase(row)))))
	}
	return cell
}

// legendEntries are templates that take a verdict's sign and its count.
var legendEntries = []struct {
	verdict  document.Verdict
	template phrase.Text
}{
	{document.Agrees, "%s\u00a0agrees with print\u00a0(%s)"},
	{document.WithinRounding, "%s\u00a0within the rounding of its inputs\u00a0(%s)"},
	{document.Differs, "%s\u00a0differs\u00a0(%s)"},
	{document.NotComputed, "%s\u00a0not computed\u00a0(%s)"},
}

// legend explains the signs of the verdicts that occur, and counts them.
func (in comparison) legend() phrase.Text {
	counts := map[document.Verdict]int{}
	for cell := range in.code.Len() {
		counts[in.verdict(cell)]++
	}
	if counts[document.Agrees] == in.code.Len() {
		sign := phrase.Verbatim(document.Agrees.Sign())
		return phrase.Fill("%s Every computed result agrees with the printed one.", sign)
	}
	var entries []phrase.Text
	for _, entry := range legendEntries {
		if n := counts[entry.verdict]; n > 0 {
			sign := phrase.Verbatim(entry.verdict.Sign())
			entries = append(entries, phrase.Fill(entry.template, sign, phrase.Count(n)))
		}
	}
	const legend = "Computed results, each followed by the printed one where that is not the same: %s."
	return phrase.Fill(legend, phrase.Join("; ", entries...))
}
