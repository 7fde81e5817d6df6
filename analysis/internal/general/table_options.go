package general

import (
	"slices"
	"strings"
	"unicode"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const tableTitle = "Table"

var tableKind = kind.Kind{
	Name: "table", Title: tableTitle, Purpose: kind.Arranges,
	Doc: "Reshapes a table: filters, derives, joins, groups, aggregates, pivots, sorts and stacks it, carrying " +
		"the uncertainty through. The keys act in the order they are written; use `steps` to repeat one.",
	Tables: []kind.Output{
		{Name: "result", Doc: "The table after the last step."},
		{Name: "<name>", Doc: "Each table kept by `save`."},
	},
	Values: []kind.Output{
		{Name: "<name>", Doc: "Each entry of `values`; with `by`, one for each group, as `<name>.<group>`."},
	},
	Findings: []kind.Output{valuesFinding},
	New:      func() kind.Options { return &tableOptions{} },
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
	Resample  *resample             `yaml:"resample" doc:"Makes this step's aggregate give a row for each period of time, in each group."`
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

type resample struct {
	Every expr.Interval `yaml:"every,short,required" doc:"The length of a period, such as 15 min, 6 h, day, week, month, quarter or year."`
	From  *civil.Date   `yaml:"from" doc:"A date on which a period starts. If absent, the first day, or the Monday or the 1 January up to it."`
}

type change struct {
	Of       []spec.Text `yaml:"of,required" doc:"The columns. Each gives a new one, with _change after its name."`
	Baseline expr.Expr   `yaml:"baseline,required" doc:"A condition that one row of each group meets."`
	As       string      `yaml:"as" enum:"percent,difference,ratio" default:"percent" doc:"How the change is expressed."`
}

type join struct {
	spec.Place
	With      spec.Ref    `yaml:"with,short,required" doc:"The other table."`
	On        []spec.Text `yaml:"on" doc:"The columns that must match. If absent, all that the tables share; an empty list matches every row."`
	To        []spec.Text `yaml:"to" doc:"Their names in the other table, if those differ."`
	Columns   []spec.Text `yaml:"columns" doc:"The columns to bring. If absent, all the others."`
	Prefix    string      `yaml:"prefix" doc:"Put before their names."`
	Within    float64     `yaml:"within" unit:"s" min:"0" doc:"How far a time may be from the nearest one that it matches."`
	Unmatched string      `yaml:"unmatched" enum:"keep,drop,refuse" default:"keep" doc:"What becomes of a row with no match. A kept one gets blanks."`
	Repeat    bool        `yaml:"repeat" doc:"Whether a row with several matches is repeated for each. Otherwise that is a fault."`
}

// Check implements spec.Checker.
func (o *join) Check(faults *diag.List) {
	if o.Has("to") && len(o.To) != len(o.On) {
		faults.Addf(o.At("to"), "on names %d columns, and to names %d", len(o.On), len(o.To)).
			Hintf("give each column's name in both tables")
	}
}

type stack struct {
	With  []spec.Ref `yaml:"with,short,required" doc:"The tables. Columns are matched by name, and are blank where a table lacks them."`
	Names string     `yaml:"names" doc:"A new column that says which table each row is from."`
	As    []string   `yaml:"as" doc:"What that column calls the tables, starting with the one at hand."`
}

// Check implements spec.Checker.
func (o *stack) Check(faults *diag.List) {
	if o.As != nil && len(o.With) > 0 && (len(o.As) != len(o.With)+1 || o.Names == "") {
		faults.Addf(o.With[0].Span, "as needs %d entries, and a column to stand in", len(o.With)+1).
			Hintf("give names, and one entry for each table, starting with the one at hand")
	}
}

type pivot struct {
	Names  []spec.Text `yaml:"names,required" doc:"The columns whose cells name the new columns."`
	Values []spec.Text `yaml:"values,required" doc:"The columns whose cells fill them. With several, each name starts with that of its column."`
	Under  spec.Text   `yaml:"under" doc:"A column whose cell is the header over each new column."`
}

type unpivot struct {
	Columns []spec.Text `yaml:"columns,short" doc:"The columns that become rows; if absent, all but the keys. If their units differ, a column unit says which is which."`
	Names   string      `yaml:"names" default:"name" doc:"The new column of their names."`
	Values  string      `yaml:"values" default:"value" doc:"The new column of their cells."`
	Labels  bool        `yaml:"labels" doc:"Whether the column of names holds their labels instead."`
}

// Run implements kind.Options.
func (o *tableOptions) Run(env *kind.Env) error {
	reshaped, err := reshape(env, o)
	if err != nil {
		return err
	}
	reshaped.tell(env)
	return nil
}

// task is one operation of a step, which its key names.
type task struct {
	key  string
	step *step
}

// tasks returns all the operations, in the order they are written.
func (o *tableOptions) tasks() []task { return o.Step.tasks(o.Steps) }

// tasks returns the step's operations in the order they are written, with those of inner where the key steps stands.
func (s *step) tasks(inner []step) []task {
	var tasks []task
	for _, key := range s.Keys() {
		switch {
		case key == "steps":
			for i := range inner {
				tasks = append(tasks, inner[i].tasks(nil)...)
			}
		case operations[key] != nil && s.Has(key):
			tasks = append(tasks, task{key, s})
		}
	}
	return tasks
}

// formulas returns those that the task evaluates on the table as it finds it.
func (t task) formulas() []expr.Expr {
	switch t.key {
	case "keep":
		return []expr.Expr{t.step.Keep}
	case "derive":
		return formulasOf(valuesOf(t.step.Derive)...)
	case "aggregate":
		return formulasOf(valuesOf(t.step.Aggregate)...)
	case "values":
		return formulasOf(valuesOf(t.step.Values)...)
	}
	return nil
}

// Check implements spec.Checker.
func (o *tableOptions) Check(faults *diag.List) {
	workOnGroups := []string{"keep", "derive", "change", "aggregate", "pivot", "values"}
	for _, s := range append([]step{o.Step}, o.Steps...) {
		if s.Has("by") && !slices.ContainsFunc(workOnGroups, s.Has) {
			faults.Addf(s.At("by"), "nothing in this step works on groups").
				Hintf("put by in the same step as aggregate, pivot, derive, change, keep or values")
		}
		if s.Has("resample") && !s.Has("aggregate") {
			faults.Addf(s.At("resample"), "nothing says how the rows of a period become one").
				Hintf("add aggregate to this step, as in aggregate: {power: mean(power)}")
		}
	}
	taken := []string{"result"} // in lower case, since some file systems do not tell cases apart
	for _, t := range o.tasks() {
		if t.key != "save" {
			continue
		}
		name := t.step.Save.Name
		if !canNameTable(name.Value) || slices.Contains(taken, strings.ToLower(name.Value)) {
			faults.Addf(name.Span, "%q cannot name this table", name.Value).
				Hintf("choose a new name of at most %d letters, digits, _ and -", longestTableName)
		}
		taken = append(taken, strings.ToLower(name.Value))
	}
}

const longestTableName = 64

// canNameTable reports whether a name is safe as a part of a file's name.
func canNameTable(name string) bool {
	isUnsafe := func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) && r != '-' && r != '_'
	}
	return name != "" && len(name) <= longestTableName && !strings.ContainsFunc(name, isUnsafe)
}

// Needs implements kind.Needer, for the formulas that come before the table changes its shape.
func (o *tableOptions) Needs() []kind.Need {
	need := kind.Need{Data: o.Data}
	var defined []string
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
