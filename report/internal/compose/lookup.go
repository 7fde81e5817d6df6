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
	"pvreport/report/internal/number"
)

// quantity is a named value or a cell.
type quantity struct {
	document.Number
	words result.Markdown // if its type is text
	zone  civil.Zone
}

// cellPattern matches "analysis.table[column, key=value, ...]".
var cellPattern = regexp.MustCompile(`^([^\[]+?)\s*\[(.*)\]$`)

// lookup finds a value or a cell. Before computing, it checks the name as far as it can and finds nothing.
func (c *composer) lookup(name spec.Text) (q quantity, found bool) {
	cell := cellPattern.FindStringSubmatch(name.Value)
	if !c.computed() {
		if cell == nil {
			c.checkReference(spec.Reference{Text: name, To: spec.ValueReference})
		} else if !c.Recipe.CheckReference(spec.Reference{Text: name, To: spec.ValueReference}, new(diag.List)) {
			c.checkReference(spec.Reference{Text: spec.Text{Value: cell[1], Span: name.Span}, To: spec.TableReference})
		}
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
	q := quantity{Number: document.Number{Meta: v.Meta, Estimate: v.Estimate, Type: v.Type, Rows: v.Rows, Note: v.Note.TODOString(), Lineage: c.lineage(a, nil)}, words: c.markdown(v.Text)}
	q.Label = v.Title()
	q.Name = a.Name + "." + v.Name
	q.zone = c.Recipe.Site.Timezone
	return q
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
	var where spec.Map[[]spec.Text]
	var picks []string
	for _, term := range terms[1:] {
		key, value, ok := strings.Cut(term, "=")
		if !ok {
			return quantity{}, diag.Errorf(ref.Span, "%q does not pick a row", strings.TrimSpace(term)).Hintf("write column=value")
		}
		key = strings.TrimSpace(key)
		value = strings.TrimSpace(value)
		where = append(where, spec.Entry[[]spec.Text]{Key: spec.Text{Value: key, Span: ref.Span}, Value: []spec.Text{{Value: value, Span: ref.Span}}})
		picks = append(picks, c.display(key, value))
	}
	rows, err := rowsWhere(t, where, ref.Span)
	if err != nil {
		return quantity{}, err
	}
	if len(rows) != 1 {
		return quantity{}, diag.Errorf(ref.Span, "this picks %d rows of %q, not one", len(rows), ref.Value).
			Hintf("add column=value for more of its columns: %s", strings.Join(t.Names(), ", "))
	}
	q := quantity{Number: document.Number{Meta: column.Meta, Type: column.Type, Lineage: c.lineage(a, t)}, zone: column.Zone}
	q.Label = phrase.TODO(strings.Join(slices.Insert(picks, 0, column.Title().TODOString()), ", "))
	if column.Type == table.Text {
		q.words = result.Escape(c.display(column.Name, column.Text(rows[0])))
	} else {
		q.Estimate = estimateAt(column, rows[0])
	}
	return q, nil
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
		return nil, diag.Errorf(at, "%q is too long to pick rows from here", t.Name).Hintf("filter it with an analysis of kind table")
	}
	rows := t.Rows(nil)
	for _, entry := range where {
		column, err := t.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return nil, err
		}
		for _, value := range entry.Value {
			if len(t.Rows(func(row int) bool { return holds(column, row, value.Value) })) == 0 {
				known := table.Collect(table.Group(t.Rows(nil), column), func(group []int) string { return column.Text(group[0]) })
				return nil, diag.Errorf(value.Span, "no row of %q has %s %q", t.Name, column.Name, value.Value).Suggest(value.Value, known)
			}
		}
		rows = slices.DeleteFunc(rows, func(row int) bool {
			return !slices.ContainsFunc(entry.Value, func(value spec.Text) bool { return holds(column, row, value.Value) })
		})
	}
	if len(rows) == 0 && len(where) > 0 {
		return nil, diag.Errorf(at, "no row of %q meets all these conditions", t.Name).Hintf("remove or widen one")
	}
	return rows, nil
}

func holds(column *table.Column, row int, value string) bool {
	if column.IsNumeric() {
		x, err := strconv.ParseFloat(value, 64)
		return err == nil && math.Abs(column.Numbers[row]-x) <= 1e-12*math.Abs(x)
	}
	return column.Text(row) == value
}

// lineage returns the shared record of an analysis, or of a dataset's table if there is no analysis.
func (c *composer) lineage(a *result.Analysis, t *table.Table) *document.Lineage {
	var l document.Lineage
	if a != nil {
		l = document.Lineage{Name: a.Name, Title: c.title(a), Kind: a.Kind, Lineage: a.Lineage}
	} else {
		options, _ := c.Recipe.Datasets.Get(t.Name)
		l = document.Lineage{Name: t.Name, Title: readable(t.Name), Lineage: result.Lineage{Simulated: options.Simulated, Rows: t.Len() + t.Omitted}}
	}
	if c.lineages[l.Name] == nil {
		l.Parameters = table.Collect(l.Parameters, func(s spec.Setting) spec.Setting { return spec.Setting{Key: s.Key, Value: public(s.Value)} })
		c.lineages[l.Name] = &l
		c.doc.Lineages = append(c.doc.Lineages, &l)
	}
	return c.lineages[l.Name]
}

func readable(name string) string { return capital(table.Meta{Name: name}.Title().TODOString()) }

// title returns what the report calls an analysis. Its name tells it from others of the same title.
func (c *composer) title(a *result.Analysis) string {
	if slices.ContainsFunc(c.Results.Analyses, func(other *result.Analysis) bool {
		return other != a && other.Title.TODOString() == a.Title.TODOString()
	}) {
		return a.Title.TODOString() + " (" + strings.ReplaceAll(a.Name, "_", " ") + ")"
	}
	return cmp.Or(a.Title.TODOString(), readable(a.Name))
}

// display returns a text cell for the reader: a pairing by its label, and a unit by its symbol.
func (c *composer) display(column, text string) string {
	switch column {
	case "pairing":
		pairing, _ := c.Recipe.Pairings.Get(text)
		return cmp.Or(pairing.Label, text)
	case "unit":
		return number.Unit(text)
	}
	return text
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

// conversion returns the way from one unit to another for the numbers x. Degrees that are asked for in K are a temperature.
func conversion(from string, to spec.Text, x ...float64) (unit.Conversion, error) {
	const room = 300 // K
	by, err := unit.BetweenLike(cmp.Or(from, "1"), to.Value, x, []float64{room})
	if err != nil {
		return by, diag.Errorf(to.Span, "%v", err).Hintf("name a unit of the same kind")
	}
	return by, nil
}
