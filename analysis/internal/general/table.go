package general

import (
	"cmp"
	"slices"
	"strconv"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// operations holds what each key of a step does.
var operations = map[string]func(*pipeline, *step) error{
	"keep":      (*pipeline).keep,
	"derive":    (*pipeline).derive,
	"change":    (*pipeline).change,
	"join":      (*pipeline).join,
	"stack":     (*pipeline).stack,
	"aggregate": (*pipeline).aggregate,
	"pivot":     (*pipeline).pivot,
	"unpivot":   (*pipeline).unpivot,
	"sort":      (*pipeline).sort,
	"limit":     (*pipeline).limit,
	"select":    (*pipeline).selectColumns,
	"drop":      (*pipeline).drop,
	"rename":    (*pipeline).rename,
	"labels":    (*pipeline).setLabels,
	"headers":   (*pipeline).setHeaders,
	"keys":      (*pipeline).setKeys,
	"values":    (*pipeline).nameValues,
	"save":      (*pipeline).save,
}

// reshaping is the outcome of a table analysis.
type reshaping struct {
	options  *tableOptions
	final    snapshot
	saved    []snapshot
	values   []namedCell
	history  []finishedTask
	joinedOn map[*step][]spec.Text // the columns that each join matched
}

// snapshot is the table as it was at one point.
type snapshot struct {
	table    *table.Table
	computed []string // the names of the columns that formulas have made
	save     *save    // nil for the final table
}

// namedCell is the result of an entry of values, for one group.
type namedCell struct {
	meta   table.Meta
	column *table.Column // with a cell for each group
	row    int
	count  int // of the group's rows
	period *result.Period
}

// finishedTask is a task, and what it did.
type finishedTask struct {
	task
	inGroups              bool // it worked within the groups of its step's by
	rowsBefore, rowsAfter int
}

// pipeline is a table on its way through the steps.
type pipeline struct {
	reshaping
	env      *kind.Env
	t        *table.Table
	computed []string        // the names of the columns that formulas have made
	scalars  []*table.Column // the entries of values that later formulas can use
	grouped  map[*step]bool  // the steps that have found all the columns of their by
	merged   map[*step]bool  // the steps whose groups have become rows
}

func reshape(env *kind.Env, o *tableOptions) (*reshaping, error) {
	t, err := env.Table(o.Data, o.columnsRead()...)
	if err != nil {
		return nil, err
	}
	t.Notes = nil // they speak of its old shape
	p := &pipeline{
		reshaping: reshaping{options: o, joinedOn: map[*step][]spec.Text{}},
		env:       env,
		t:         t,
		grouped:   map[*step]bool{},
		merged:    map[*step]bool{},
	}
	for _, next := range o.tasks() {
		if err := p.perform(next); err != nil {
			return nil, err
		}
	}
	if err := p.checkGroupsWereUsed(); err != nil {
		return nil, err
	}
	p.final = p.snapshot(nil)
	return &p.reshaping, nil
}

// perform carries out a task, and adds it to the history.
func (p *pipeline) perform(t task) error {
	if err := p.env.Context.Err(); err != nil {
		return err
	}
	rowsBefore := p.t.Len()
	wasMerged := p.merged[t.step]
	if err := operations[t.key](p, t.step); err != nil {
		return err
	}
	p.history = append(p.history, finishedTask{
		task:       t,
		inGroups:   p.grouped[t.step] && !wasMerged,
		rowsBefore: rowsBefore,
		rowsAfter:  p.t.Len(),
	})
	return nil
}

// checkGroupsWereUsed refuses a by that no operation of its step could use, since a column of it was absent.
func (p *pipeline) checkGroupsWereUsed() error {
	for _, done := range p.history {
		by := done.step.By
		if by == nil || p.grouped[done.step] {
			continue
		}
		_, absent := needAll(p.t, by)
		late := diag.Errorf(by[0].Span, "these columns are made after the step's last use of groups").
			Hintf("derive them first")
		return cmp.Or[error](absent, late)
	}
	return nil
}

// scope returns what the formulas of a step see. A column of by that the step has yet to derive does not group.
// Each task has its own sources of uncertainty, which are named by its place in the order.
func (p *pipeline) scope(s *step) *expr.Scope {
	scope := &expr.Scope{
		Env:         p.env,
		Table:       p.t,
		Values:      p.scalars,
		Independent: !p.options.Serial,
		Sources:     p.env.Scope.Child(strconv.Itoa(len(p.history))),
	}
	if by, err := needAll(p.t, s.By); err == nil && s.By != nil && !p.merged[s] {
		scope.By = by
		p.grouped[s] = true
	}
	return scope
}

func (p *pipeline) snapshot(as *save) snapshot {
	return snapshot{table: p.t.Clone(), computed: slices.Clone(p.computed), save: as}
}

func (p *pipeline) save(s *step) error {
	p.saved = append(p.saved, p.snapshot(s.Save))
	return nil
}
