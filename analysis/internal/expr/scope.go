package expr

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// shortTable is the most rows for which a column keeps a Value for each cell, which Monte Carlo can replay.
const shortTable = 2000

// Scope is what the names of a formula stand for. Columns may be added to its Table between formulas, but no rows.
type Scope struct {
	Env    *kind.Env       // for the values and tables of earlier analyses
	Table  *table.Table    // optional
	By     []*table.Column // part the rows into the groups that summaries such as mean are taken over
	Values []*table.Column // of one cell each; they hide columns of the same name

	Sources     *uncertainty.Scope // of the scatter of means; that of Env if nil
	Independent bool               // readings in time order are not taken as autocorrelated

	grouped [][]int
	group   []int32 // of each row; nil if there is one group
	defined []*table.Column
}

// Define lets later formulas use a summary by its name, unless a column of the table has that name.
func (s *Scope) Define(summary *table.Column) { s.defined = append(s.defined, summary) }

func (s *Scope) length() int {
	if s.Table == nil {
		return 1
	}
	return s.Table.Len()
}

// groups returns the rows of each group. Without By there is one, even if it is empty.
func (s *Scope) groups() [][]int {
	switch {
	case s.grouped != nil || s.Table == nil:
	case len(s.By) == 0:
		s.grouped = [][]int{s.Table.Rows(nil)}
	default:
		s.grouped, s.group = table.Group(s.Table.Rows(nil), s.By...), make([]int32, s.length())
		for i, rows := range s.grouped {
			for _, row := range rows {
				s.group[row] = int32(i)
			}
		}
	}
	return s.grouped
}

func (s *Scope) groupOf(row int) int {
	if s.group == nil {
		return 0
	}
	return int(s.group[row])
}

// Firsts returns the first row of each group.
func (s *Scope) Firsts() []int {
	if len(s.By) == 0 {
		return []int{0}
	}
	return table.Collect(s.groups(), func(rows []int) int { return rows[0] })
}

// compile returns the term of a part of a formula, unless it would take too long to evaluate.
func (s *Scope) compile(n *syntax) (term, error) {
	const mostTerms = 100_000_000 // sensitivities, over all the rows of a long table
	t, err := s.build(n)
	switch {
	case err != nil:
		return t, err
	case t.cost > maxCost:
		return t, tooInvolved(n.at)
	case s.length() > shortTable && t.varies && t.series.Size()*s.length() > mostTerms:
		return t, diag.Errorf(n.at, "this gives each of %d rows %d sources of uncertainty, which is too many to carry",
			s.length(), t.series.Size()).
			Hintf("aggregate first, or drop the uncertainty of a part with value(x)")
	}
	return t, nil
}

func (s *Scope) build(n *syntax) (term, error) {
	switch n.form {
	case formNumber:
		if n.number == math.Trunc(n.number) && n.number < 1e15 {
			return literal(table.Integer, n.number), nil
		}
		return literal(table.Number, n.number), nil
	case formBool:
		return literal(table.Bool, n.number), nil
	case formText:
		return term{typ: table.Text, fixed: true, text: func(int) string { return n.text }}, nil
	case formMissing:
		t := literal(table.Number, math.NaN())
		t.blank = true
		return t, nil
	case formName:
		return s.resolve(n)
	case formOperator:
		return s.operator(n)
	case formList:
		return term{}, diag.Errorf(n.at, "a list can only follow in").Hintf(`write module in ["P1", "P3"]`)
	}
	if n.text == "cell" {
		return s.cell(n)
	}
	args, err := s.compileAll(n.args)
	if err != nil {
		return term{}, err
	}
	return functions[n.text].apply(s, n, args)
}

func (s *Scope) compileAll(nodes []*syntax) ([]term, error) {
	var faults diag.List
	terms := table.Collect(nodes, func(n *syntax) term {
		t, err := s.compile(n)
		faults.Add(n.at, err)
		return t
	})
	return terms, faults.Err()
}

// resolve finds a name among the values, the columns and the values of earlier analyses, in that order.
func (s *Scope) resolve(n *syntax) (term, error) {
	values := &table.Table{Columns: s.Values}
	if c := values.Column(n.text); c != nil {
		return single(c), nil
	}
	known := values.Names()
	if s.Table != nil {
		if c := s.Table.Column(n.text); c != nil {
			t := columnTerm(c)
			t.varies = !slices.Contains(s.By, c)
			if c.Type == table.Text {
				t.stray = func() error { return s.strayCell(c, n.at) }
			}
			return t, nil
		}
		defined := &table.Table{Columns: s.defined}
		if c := defined.Column(n.text); c != nil {
			return s.byGroup(c, measureOfColumn(c)), nil
		}
		known = slices.Concat(known, defined.Names(), s.columnNames())
	}
	switch {
	case isPi(n.text):
		return literal(table.Number, math.Pi), nil
	case strings.Contains(n.text, ".") && s.Env.Earlier.Analysis(kind.Owner(n.text)) != nil:
		value, err := s.Env.Lookup(spec.Text{Value: n.text, Span: n.at})
		if err != nil {
			return term{}, err
		}
		if value.Type == table.Text {
			return term{}, diag.Errorf(n.at, "%s is text for prose, and cannot be computed with", n.text).
				Hintf("read its table with cell")
		}
		c := table.Values(value.Meta, []uncertainty.Value{value.Live()})
		c.Type = value.Type
		return single(c), nil
	}
	if slices.Contains(known, n.text) {
		return term{}, diag.Errorf(n.at, "column %q of the file goes by another name here", n.text).
			Suggest(n.text, s.Table.Names())
	}
	fault := diag.Errorf(n.at, "there is no column or value %q", n.text).
		Hintf("define it, or put quotes around it if it is text")
	return term{}, Advise(fault, n.text, known)
}

// strayCell returns the fault of the first cell that is not a number, in a column of text where most are.
func (s *Scope) strayCell(c *table.Column, at diag.Span) error {
	numbers, others := 0, 0
	for row := range c.Len() {
		if _, err := strconv.ParseFloat(c.Text(row), 64); err == nil {
			numbers++
		} else if !c.IsMissing(row) {
			others++
		}
	}
	if others == 0 || others > numbers {
		return nil
	}
	_, err := s.Table.NeedNumbers(c.Name, "", at)
	return err
}

// columnNames returns the names to suggest, with those of a dataset that were not read.
func (s *Scope) columnNames() []string {
	names := s.Table.Names()
	if d := s.Env.Dataset(spec.Ref{Value: s.Table.Name}); d != nil {
		header, _ := d.Header(s.Env.Context) // it was read before
		others := slices.DeleteFunc(slices.Clone(header),
			func(name string) bool { return slices.Contains(names, name) })
		names = append(names, others...)
	}
	return names
}

// single returns the term that is a column's one cell in every row.
func single(c *table.Column) term {
	t := spread(c, func(int) int { return 0 })
	t.varies = false
	if t.value != nil {
		t.series = uncertainty.Constant(c.Value(0))
	}
	return t
}

// column evaluates a term at some rows, or at all of them if rows is nil.
func (s *Scope) column(t term, meta table.Meta, rows []int) *table.Column {
	all := rows == nil
	meta.Unit = cmp.Or(meta.Unit, t.label())
	if all {
		rows = make([]int, s.length())
		for i := range rows {
			rows[i] = i
		}
	}
	switch {
	case t.typ == table.Text:
		meta.Unit = ""
		return table.Texts(meta, table.Collect(rows, t.text))
	case t.value != nil && (!all || len(rows) <= shortTable):
		return table.Values(meta, table.Collect(rows, t.at))
	}
	c := table.New(meta, t.typ, table.Collect(rows, t.x))
	c.Zone = t.zone
	if t.value != nil {
		return c.WithSeries(t.series)
	}
	return c
}
