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
	checks := c.Recipe.Published.Keys()
	names := spec.Strings(b.Published)
	everything := slices.Equal(names, []string{all}) && !slices.Contains(checks, all)
	if everything {
		names = append([]string{publishedSummary}, checks...)
	}
	for _, name := range b.Published {
		if !everything && !slices.Contains(checks, name.Value) && (name.Value != publishedSummary || len(checks) == 0) {
			c.faults.Addf(name.Span, "there is no comparison %q", name.Value).Hintf("add it under published").Suggest(name.Value, checks)
		}
	}
	if !c.computed() || c.Results.Analysis(recipe.Published) == nil {
		return
	}
	a := c.Results.Analysis(recipe.Published)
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

func (c *composer) verdictCounts(a *result.Analysis, t *table.Table, b *outline.Block) {
	t = t.Clone()
	t.Columns = slices.DeleteFunc(t.Columns, func(column *table.Column) bool {
		rare := column.Name == "within_rounding" || column.Name == "not_computed"
		return column.Name == "check" || rare && !slices.ContainsFunc(column.Numbers, func(n float64) bool { return n > 0 })
	})
	out := c.layOut(t, make([]outline.Format, len(t.Columns)), &outline.Block{Rows: t.Len()}, nil)
	out.File = result.CSVFile(a, t)
	out.Columns[0].Key = true
	if t.Len() > 1 {
		total := document.Row{Summary: true, Cells: []document.Cell{textCell("All")}}
		for _, column := range t.Columns[1:] {
			sum := 0
			for _, n := range column.Numbers {
				sum += int(n)
			}
			total.Cells = append(total.Cells, c.countCell(sum))
		}
		out.Rows = append(out.Rows, total)
	}
	for _, paragraph := range a.Method.Paragraphs {
		out.Notes = append(out.Notes, document.Note{Text: c.generated(c.markdown(paragraph), true)})
	}
	c.addTable(out, b, heading{stem: "published", caption: t.Caption.TODOString()})
}

// comparedTable is the result of one check: a row for each printed cell.
type comparedTable struct {
	keys                                       []*table.Column
	quantity, printed, computed, verdict, note *table.Column
}

// shape returns the columns that name the rows of the printed table, and the one whose cells head its columns, if any.
func (in comparedTable) shape(cells []int) (down []*table.Column, across *table.Column) {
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
	in := comparedTable{
		keys:     slices.DeleteFunc(slices.Clone(t.Columns), func(column *table.Column) bool { return !column.Key || column.Name == "quantity" }),
		quantity: t.Column("quantity"), printed: t.Column("printed"), computed: t.Column("computed"), verdict: t.Column("verdict"), note: t.Column("note"),
	}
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
	out.Data = t
	out.File = result.CSVFile(a, t)
	columnOf := make([]int, len(cells))
	for i, members := range columns {
		out.Columns = append(out.Columns, c.comparedHead(in, across, members))
		for _, cell := range members {
			columnOf[cell] = i
		}
	}
	c.note(out, legend(in.verdict))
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
	c.addTable(out, b, heading{stem: "published-" + t.Name, caption: t.Caption.TODOString(), simulated: a.Lineage.Simulated}, t.Name)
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
func (in comparedTable) differencesFirst(rows [][]int) bool {
	order := []document.Verdict{document.Agrees, document.WithinRounding, document.NotComputed, document.Differs}
	worst := func(row []int) int {
		return slices.Max(table.Collect(row, func(cell int) int { return slices.Index(order, document.Verdict(in.verdict.Text(cell))) }))
	}
	slices.SortStableFunc(rows, func(a, b []int) int { return worst(b) - worst(a) })
	return worst(rows[0]) > 0
}

func (c *composer) comparedHead(in comparedTable, across *table.Column, members []int) document.Column {
	head := document.Column{Label: "Result", Numeric: true}
	if across == in.quantity {
		head.Label = in.quantity.Text(members[0])
	} else if across != nil {
		head.Group = in.quantity.Text(members[0])
		head.Label = c.cells(across.Take(members[:1]), 1, outline.Format{}, nil)[0].Text
		if _, isNumber := number.Parse(across.Text(members[0])); isNumber {
			head.Label = c.head(across).Label + " " + head.Label
			head.Unit = c.head(across).Unit
		}
	}
	return head
}

// beside rounds a computed number like the printed one. It gets one more digit where the two are close, or the print is coarse.
func beside(printed number.Rounded, x float64, verdict document.Verdict) number.Rounded {
	const enough, plenty, tooMany = 3, 6, 9 // significant digits
	like := printed.Like(x, 0)
	switch digits := len(strings.TrimLeft(strings.ReplaceAll(like.X, ".", ""), "-0")); {
	case digits >= tooMany && (verdict == document.Agrees || !strings.HasPrefix(printed.X, like.X[:len(like.X)-digits+plenty-1])):
		return number.Significant(x, plenty)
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

func (c *composer) verdictCell(out *document.Table, in comparedTable, row int, lineage *document.Lineage) document.Cell {
	printed := in.printed.Text(row)
	verdict := document.Verdict(in.verdict.Text(row))
	e := estimateAt(in.computed, row)
	cell := textCell(number.Missing)
	switch digits, isNumber := number.Parse(printed); {
	case isNumber:
		cell = c.numberCell(e.X, beside(digits, e.X, verdict))
		printed = c.doc.Locale.Text(digits)
		if !in.computed.IsMissing(row) {
			meta := table.Meta{Name: in.computed.Name, Label: phrase.TODO(in.quantity.Text(row))}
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
	cell.Printed, cell.Verdict = printed, verdict
	if in.note.Text(row) != "" {
		cell.Note = mark(out, c.plain(sentence(in.note.Text(row))))
	}
	return cell
}

// legend explains the signs of these verdicts, and counts them.
func legend(verdicts *table.Column) string {
	counts := map[document.Verdict]int{}
	for row := range verdicts.Len() {
		counts[document.Verdict(verdicts.Text(row))]++
	}
	if counts[document.Agrees] == verdicts.Len() {
		return document.Agrees.Sign() + " Every computed result agrees with the printed one."
	}
	var parts []string
	for _, sign := range []struct {
		document.Verdict
		meaning string
	}{
		{document.Agrees, "agrees with print"}, {document.WithinRounding, "within the rounding of its inputs"},
		{document.Differs, "differs"}, {document.NotComputed, "not computed"},
	} {
		if n := counts[sign.Verdict]; n > 0 {
			parts = append(parts, sign.Sign()+"\u00a0"+sign.meaning+"\u00a0("+strconv.Itoa(n)+")")
		}
	}
	return "Computed results, each followed by the printed one where that is not the same: " + strings.Join(parts, "; ") + "."
}
