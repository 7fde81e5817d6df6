package compose

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/document"
)

// quantity is a named value or a cell. Its phrases are not yet worded; explain does that.
type quantity struct {
	document.Number
	words phrase.Text // if its type is text
	note  phrase.Text
	zone  civil.Zone
}

func (q quantity) isNumeric() bool { return q.Type == table.Number || q.Type == table.Integer }

// cellPattern matches "analysis.table[column, key=value, ...]".
var cellPattern = regexp.MustCompile(`^([^\[]+?)\s*\[(.*)\]$`)

// lookup finds a value or a cell. Before computing, it checks the name as far as it can and finds nothing.
func (c *composer) lookup(name spec.Text) (q quantity, found bool) {
	cell := cellPattern.FindStringSubmatch(name.Value)
	if !c.computed() {
		ref := spec.Reference{Text: name, To: spec.ValueReference}
		if cell != nil && !c.Recipe.CheckReference(ref, new(diag.List)) {
			ref = spec.Reference{Text: spec.Text{Value: cell[1], Span: name.Span}, To: spec.TableReference}
		}
		c.checkReference(ref)
		return q, false
	}
	a, v, err := c.Results.Value(name)
	switch {
	case err == nil:
		q = c.quantityOf(a, v)
	case cell != nil:
		q, err = c.cell(spec.Text{Value: cell[1], Span: name.Span}, strings.Split(cell[2], ","))
	}
	c.faults.Add(name.Span, err)
	return q, err == nil
}

func (c *composer) quantityOf(a *result.Analysis, v *result.Value) quantity {
	n := document.Number{Meta: v.Meta, Estimate: v.Estimate, Type: v.Type, Rows: v.Rows, Lineage: c.lineage(a, nil)}
	n.Label = v.Title()
	n.Name = a.Name + "." + v.Name
	return quantity{Number: n, words: v.Text, note: v.Note, zone: c.Recipe.Site.Timezone}
}

// cell finds the cell of the column that is named first, in the one row that the other terms pick.
func (c *composer) cell(ref spec.Text, terms []string) (quantity, error) {
	a, t, err := c.Results.Table(ref)
	if err != nil {
		return quantity{}, err
	}
	column, err := t.Need(strings.TrimSpace(terms[0]), ref.Span)
	if err != nil {
		return quantity{}, err
	}
	where, err := parseConditions(terms[1:], ref.Span)
	if err != nil {
		return quantity{}, err
	}
	rows, err := rowsWhere(t, where, ref.Span)
	if err != nil {
		return quantity{}, err
	}
	if len(rows) != 1 {
		return quantity{}, diag.Errorf(ref.Span, "this picks %d rows of %q, not one", len(rows), ref.Value).
			Hintf("add column=value for more of its columns: %s", strings.Join(t.Names(), ", "))
	}
	labels := []phrase.Text{column.Title()}
	for _, condition := range where {
		labels = append(labels, c.display(t.Column(condition.Key.Value), rows[0]))
	}
	n := document.Number{Meta: column.Meta, Type: column.Type, Lineage: c.lineage(a, t)}
	q := quantity{Number: n, zone: column.Zone}
	q.Label = phrase.Join(", ", labels...)
	if column.Type == table.Text {
		q.words = c.display(column, rows[0])
	} else {
		q.Estimate = estimateAt(column, rows[0])
	}
	return q, nil
}

// parseConditions reads terms of the form column=value.
func parseConditions(terms []string, at diag.Span) (where spec.Map[[]spec.Text], err error) {
	trimmed := func(text string) spec.Text { return spec.Text{Value: strings.TrimSpace(text), Span: at} }
	for _, term := range terms {
		key, value, ok := strings.Cut(term, "=")
		if !ok {
			return nil, diag.Errorf(at, "%q does not pick a row", strings.TrimSpace(term)).Hintf("write column=value")
		}
		where = append(where, spec.Entry[[]spec.Text]{Key: trimmed(key), Value: []spec.Text{trimmed(value)}})
	}
	return where, nil
}

func estimateAt(column *table.Column, row int) uncertainty.Estimate {
	if column.Estimates != nil {
		return column.Estimates[row]
	}
	x := column.Numbers[row]
	return uncertainty.Estimate{X: x, Lo: x, Hi: x, Dof: math.Inf(1)}
}

// rowsWhere returns the rows whose cell in each column is one of the given values. Every value must occur.
func rowsWhere(t *table.Table, where spec.Map[[]spec.Text], at diag.Span) ([]int, error) {
	if t.Omitted > 0 && len(where) > 0 {
		return nil, diag.Errorf(at, "%q is too long to pick rows from here", t.Name).
			Hintf("filter it with an analysis of kind table")
	}
	rows := t.Rows(nil)
	for _, entry := range where {
		column, err := t.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return nil, err
		}
		isWanted := make([]bool, t.Len())
		for _, value := range entry.Value {
			holding := t.Rows(func(row int) bool { return holds(column, row, value.Value) })
			if len(holding) == 0 {
				return nil, noSuchCell(t, column, value)
			}
			for _, row := range holding {
				isWanted[row] = true
			}
		}
		rows = slices.DeleteFunc(rows, func(row int) bool { return !isWanted[row] })
	}
	if len(rows) == 0 && len(where) > 0 {
		return nil, diag.Errorf(at, "no row of %q meets all these conditions", t.Name).Hintf("remove or widen one")
	}
	return rows, nil
}

func noSuchCell(t *table.Table, column *table.Column, value spec.Text) error {
	known := table.Collect(table.Group(t.Rows(nil), column), func(group []int) string { return column.Text(group[0]) })
	fault := diag.Errorf(value.Span, "no row of %q has %s %q", t.Name, column.Name, value.Value)
	return fault.Suggest(value.Value, known)
}

func holds(column *table.Column, row int, value string) bool {
	if column.IsNumeric() {
		x, err := strconv.ParseFloat(value, 64)
		return err == nil && math.Abs(column.Numbers[row]-x) <= 1e-12*math.Abs(x)
	}
	return column.Text(row) == value
}

// lineage returns what the numbers of an analysis share, or those of a dataset's table if there is no analysis.
func (c *composer) lineage(a *result.Analysis, t *table.Table) *document.Lineage {
	var name string
	if a != nil {
		name = a.Name
	} else {
		name = t.Name
	}
	if known := c.lineages[name]; known != nil {
		return known
	}
	l := &document.Lineage{Name: name}
	if a != nil {
		l.Title = c.written(c.title(a))
		l.Kind = a.Kind
		l.Lineage = c.wording.Lineage(a.Lineage)
		l.Parameters = table.Collect(l.Parameters, publicSetting)
	} else {
		options, _ := c.Recipe.Datasets.Get(name)
		l.Title = c.written(options.Title(name))
		l.Simulated = options.Simulated
		l.Rows = t.Len() + t.Omitted
	}
	c.lineages[name] = l
	c.doc.Lineages = append(c.doc.Lineages, l)
	return l
}

// converted returns an estimate in another unit.
func converted(e uncertainty.Estimate, by unit.Conversion) uncertainty.Estimate {
	e.X = by.Apply(e.X)
	e.Lo = by.Apply(e.Lo)
	e.Hi = by.Apply(e.Hi)
	e.U *= by.Scale
	e.Naive *= by.Scale
	e.Budget = table.Collect(e.Budget, func(l uncertainty.BudgetLine) uncertainty.BudgetLine {
		l.Sensitivity *= by.Scale
		l.Contribution *= by.Scale
		l.Naive *= by.Scale
		return l
	})
	return e
}

// conversion returns the way from one unit to another for the numbers x.
// Degrees that are asked for in K are a temperature.
func conversion(from string, to spec.Text, x ...float64) (unit.Conversion, error) {
	const room = 300 // K
	by, err := unit.BetweenLike(cmp.Or(from, "1"), to.Value, x, []float64{room})
	if err != nil {
		return by, diag.Errorf(to.Span, "%v", err).Hintf("name a unit of the same kind")
	}
	return by, nil
}
