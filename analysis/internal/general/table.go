package general

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const tableTitle = "Table"

var tableKind = kind.Kind{
	Name: "table", Title: tableTitle,
	Doc: "Reshapes a table: filters, derives, joins, groups, aggregates, pivots, sorts and stacks it, carrying the uncertainty through. " +
		"The keys act in the order they are written; use `steps` to repeat one.",
	Tables: []kind.Output{{Name: "result", Doc: "The table after the last step."}, {Name: "<name>", Doc: "Each table kept by `save`."}},
	Values: []kind.Output{{Name: "<name>", Doc: "Each entry of `values`; with `by`, one for each group, as `<name>.<group>`."}},
	New:    func() kind.Options { return &tableOptions{} },
}

type tableOptions struct {
	spec.Place
	Data   spec.Ref `yaml:"data,required" doc:"The dataset or table to start from."`
	Step   step     `yaml:",inline"`
	Steps  []step   `yaml:"steps" doc:"Further steps, each with any of the keys from by to save."`
	Serial bool     `yaml:"autocorrelation" default:"true" doc:"Whether a mean of rows in time order allows for their autocorrelation."`
}

// step is some operations, and the groups that they work in.
type step struct {
	spec.Place
	By        []spec.Text           `yaml:"by" doc:"Columns that part the rows into groups, for this step's operations up to aggregate or pivot."`
	Keep      expr.Expr             `yaml:"keep" doc:"A condition on the rows to keep."`
	Derive    spec.Map[definition]  `yaml:"derive" doc:"New columns, each a formula on a row. A summary such as mean(x) is that of the row's group."`
	Change    *change               `yaml:"change" doc:"Adds the change of columns against a baseline row of the group."`
	Join      *join                 `yaml:"join" doc:"Adds the columns of the matching rows of another table."`
	Stack     *stack                `yaml:"stack" doc:"Adds the rows of other tables."`
	Aggregate spec.Map[definition]  `yaml:"aggregate" doc:"Makes one row of each group, with these formulas on summaries as its columns."`
	Pivot     *pivot                `yaml:"pivot" doc:"Makes a column of each name in a column, and a row of each group."`
	Unpivot   *unpivot              `yaml:"unpivot" doc:"Makes a row of each cell in some columns."`
	Sort      []spec.Text           `yaml:"sort" doc:"Columns to sort by; a minus before one reverses it. P2 comes before P10, and blanks last."`
	Limit     int                   `yaml:"limit" min:"1" doc:"Keeps this many of the first rows."`
	Select    []spec.Text           `yaml:"select" doc:"The columns to keep, in order."`
	Drop      []spec.Text           `yaml:"drop" doc:"Columns to remove."`
	Rename    spec.Map[spec.Text]   `yaml:"rename" doc:"New names, each followed by the old one."`
	Labels    spec.Map[string]      `yaml:"labels" doc:"What the report calls columns."`
	Headers   spec.Map[[]spec.Text] `yaml:"headers" doc:"Headers, each followed by the columns that share it."`
	Identity  []spec.Text           `yaml:"keys" doc:"The columns that identify a row."`
	Values    spec.Map[definition]  `yaml:"values" doc:"Named values for prose and later formulas, each a formula on summaries such as max(x) or only(x, condition)."`
	Save      *save                 `yaml:"save" doc:"Keeps the table as it is at this point, under a name."`
}

type save struct {
	Name    spec.Text `yaml:"name,short,required" doc:"Letters, digits, _ and -."`
	Caption string    `yaml:"caption" doc:"Its caption."`
}

// operation is one key of a step.
type operation struct {
	key   string
	apply func(*pipeline, *step) error
}

var operations = []operation{
	{"keep", (*pipeline).keep}, {"derive", (*pipeline).derive}, {"change", (*pipeline).change}, {"join", (*pipeline).join},
	{"stack", (*pipeline).stack}, {"aggregate", (*pipeline).aggregate}, {"pivot", (*pipeline).pivot}, {"unpivot", (*pipeline).unpivot},
	{"sort", (*pipeline).sort}, {"limit", (*pipeline).limit}, {"select", (*pipeline).choose}, {"drop", (*pipeline).drop},
	{"rename", (*pipeline).rename}, {"labels", (*pipeline).label}, {"headers", (*pipeline).headers}, {"keys", (*pipeline).keys},
	{"values", (*pipeline).lift}, {"save", (*pipeline).save},
}

// task is an operation of a particular step.
type task struct {
	operation
	step *step
}

// tasks returns the step's operations in the order they are written, with those of inner where the key steps stands.
func (s *step) tasks(inner []step) []task {
	var tasks []task
	for _, key := range s.Keys() {
		if i := slices.IndexFunc(operations, func(op operation) bool { return op.key == key }); i >= 0 && s.Has(key) {
			tasks = append(tasks, task{operations[i], s})
		}
		for i := 0; key == "steps" && i < len(inner); i++ {
			tasks = append(tasks, inner[i].tasks(nil)...)
		}
	}
	return tasks
}

func (o *tableOptions) tasks() []task { return o.Step.tasks(o.Steps) }

// Check implements spec.Checker.
func (o *tableOptions) Check(faults *diag.List) {
	for _, s := range append([]step{o.Step}, o.Steps...) {
		if s.Has("by") && !slices.ContainsFunc([]string{"keep", "derive", "change", "aggregate", "pivot", "values"}, s.Has) {
			faults.Addf(s.At("by"), "nothing in this step works on groups").Hintf("put by in the same step as aggregate, pivot, derive, change, keep or values")
		}
	}
	saved := []string{"result"}
	for _, t := range o.tasks() {
		if t.key != "save" {
			continue
		}
		name := t.step.Save.Name
		if name.Value == "" || len(name.Value) > 64 || fileName(name.Value) != name.Value || slices.Contains(saved, strings.ToLower(name.Value)) {
			faults.Addf(name.Span, "%q cannot name this table", name.Value).Hintf("choose a new name of at most 64 letters, digits, _ and -")
		}
		saved = append(saved, strings.ToLower(name.Value))
	}
}

// columnsRead returns the names that the analysis may read from its data, or nil if it may need every column.
// Only an analysis that starts by narrowing its data spares a logger's other columns from being parsed.
func (o *tableOptions) columnsRead() (names []string) {
	for _, t := range o.tasks() {
		names = append(names, namesIn(t.formulas(), t.step.By...)...)
		switch t.key {
		case "aggregate":
			return names
		case "select":
			return append(names, spec.Strings(t.step.Select)...)
		case "keep", "derive", "values":
		default:
			return nil
		}
	}
	return nil
}

func (t task) formulas() []expr.Expr {
	if t.key == "keep" {
		return []expr.Expr{t.step.Keep}
	}
	definitions := map[string]spec.Map[definition]{"derive": t.step.Derive, "aggregate": t.step.Aggregate, "values": t.step.Values}
	return formulasOf(valuesOf(definitions[t.key])...)
}

// Needs implements kind.Needer, for the formulas that come before the table changes its shape.
func (o *tableOptions) Needs() []kind.Need {
	need := kind.Need{Data: o.Data}
	defined := []string{}
	for _, t := range o.tasks() {
		if len(t.formulas()) == 0 {
			break
		}
		defined = slices.Concat(defined, t.step.Derive.Keys(), t.step.Aggregate.Keys(), t.step.Values.Keys())
		for _, name := range columnsIn(t.formulas()) {
			if !slices.Contains(defined, name.Value) {
				need.Columns = append(need.Columns, name)
			}
		}
		if t.key == "aggregate" {
			break
		}
	}
	return []kind.Need{need}
}

// pipeline is a table on its way through the steps.
type pipeline struct {
	env    *kind.Env
	serial bool
	t      *table.Table
	values []*table.Column // lifted so far
	saved  []*table.Table

	done     int
	grouped  map[*step]bool // the steps whose by has been used in full
	merged   map[*step]bool // the steps whose groups have become rows
	computed []string
	told     []result.Markdown // what was done, for the method note
}

// Run implements kind.Options.
func (o *tableOptions) Run(env *kind.Env) error {
	t, err := env.Table(o.Data, o.columnsRead()...)
	if err != nil {
		return err
	}
	entitle(env, tableTitle, "Table from "+o.Data.Value)
	t.Notes = nil // they speak of its old shape
	p := &pipeline{env: env, serial: o.Serial, t: t, grouped: map[*step]bool{}, merged: map[*step]bool{}}
	tasks := o.tasks()
	for _, task := range tasks {
		if err := cmp.Or(env.Context.Err(), task.apply(p, task.step)); err != nil {
			return err
		}
		p.done++
	}
	for _, task := range tasks {
		if by := task.step.By; by != nil && !p.grouped[task.step] {
			_, err := needAll(p.t, by)
			return cmp.Or[error](err, diag.Errorf(by[0].Span, "these columns are made after the step's last use of groups").Hintf("derive them first"))
		}
	}
	env.AddTable(p.finished("result", env.Result.Title.TODOString()))
	env.Result.Tables = append(env.Result.Tables, p.saved...)
	citeValues(env)
	p.describe(o.Data, tasks)
	return nil
}

// scope returns what formulas see. A column of by that the step has yet to derive does not group.
func (p *pipeline) scope(s *step) *expr.Scope {
	scope := &expr.Scope{Env: p.env, Table: p.t, Values: p.values, Independent: !p.serial, Sources: p.env.Scope.Child(strconv.Itoa(p.done))}
	if by, err := needAll(p.t, s.By); err == nil && s.By != nil && !p.merged[s] {
		scope.By, p.grouped[s] = by, true
	}
	return scope
}

func (p *pipeline) finished(name, caption string) *table.Table {
	t := p.t.Clone()
	t.Name, t.Caption, t.Detail = name, phrase.TODO(caption), false
	noteBlanks(t, p.computed)
	return t
}

func (p *pipeline) tellf(format string, args ...any) {
	p.told = append(p.told, result.Markdownf(format, args...))
}

// within words the groups of a step for the method note.
func (p *pipeline) within(s *step) result.Markdown {
	if s.By == nil || p.merged[s] || !p.grouped[s] {
		return ""
	}
	return " for each " + codes(s.By)
}

func (p *pipeline) describe(data spec.Ref, tasks []task) {
	text := result.Markdownf("The table starts from %s.", code(data.Value))
	for _, sentence := range p.told {
		text += " " + sentence
	}
	p.env.Methodf("%s", text)
	for _, t := range tasks {
		if slices.ContainsFunc(t.formulas(), func(e expr.Expr) bool { return e.Calls("mean", "weighted_mean", "median") }) {
			serial := ""
			if p.serial {
				serial = " Rows in time order count for fewer if they are autocorrelated."
			}
			p.env.Methodf("A mean carries the errors that its readings share, and either their scatter or their own stated errors, whichever is larger.%s", serial)
			p.env.Follows(gumReference)
			return
		}
	}
}
