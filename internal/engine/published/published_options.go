// Package published sets printed results beside computed ones, and marks how well each cell agrees.
package published

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// Kind describes the built-in analysis that runs the checks.
var Kind = kind.Kind{
	Name:     "published",
	Title:    "Printed and computed results",
	Tables:   []kind.Output{{Name: "<check>"}, {Name: Summary}},
	Values:   []kind.Output{{Name: "<count>"}},
	Findings: []kind.Output{{Name: "agreement"}},
}

// Check is one comparison, as the recipe has it: of two tables, or of single values.
type Check struct {
	spec.Place
	Title         string                `yaml:"title" doc:"The caption, such as the printed table's number and subject."`
	Printed       spec.Ref              `yaml:"printed" doc:"The dataset that holds the printed table, with its digits as printed."`
	Computed      spec.Ref              `yaml:"computed" doc:"The table to compare it with."`
	Keys          []Key                 `yaml:"keys" doc:"The columns that match a printed row to a computed one."`
	Columns       []Column              `yaml:"columns" doc:"The columns to compare."`
	Where         spec.Map[[]spec.Text] `yaml:"where" doc:"Use only the printed rows that have these cells."`
	ComputedWhere spec.Map[[]spec.Text] `yaml:"computed_where" doc:"Use only the computed rows that have these cells."`
	Values        []Value               `yaml:"values" doc:"Single printed figures, in place of tables."`
	Notes         []Note                `yaml:"notes" doc:"Likely reasons, for cells that do not agree. The first that fits is shown."`
}

// Check implements spec.Checker.
func (c *Check) Check(faults *diag.List) {
	tables := c.Has("printed") && c.Has("computed") && c.Has("columns")
	if tables == c.Has("values") || !tables && (c.Has("printed") || c.Has("computed")) {
		faults.Addf(c.Span(), "a comparison is of tables or of values").
			Hintf("give printed, computed and columns; or values alone")
	}
}

// Names are what the two tables call a column.
type Names struct {
	Printed  spec.Text `yaml:"printed,short,required" doc:"Its name in the printed table."`
	Computed spec.Text `yaml:"computed" doc:"Its name in the computed table, if that differs."`
}

// Key is a column that identifies rows in both tables.
type Key struct {
	Names `yaml:",inline"`
	Label string `yaml:"label" doc:"Its header."`
}

// How says how a computed number is held against a printed one.
type How struct {
	Label     string  `yaml:"label" doc:"What the report calls the quantity."`
	Field     string  `yaml:"field" enum:"value,u" default:"value" doc:"Whether the printed number is the value or its standard uncertainty."`
	Unit      string  `yaml:"unit" doc:"The printed unit, if it differs from the computed one; 1 for a fraction."`
	Scale     float64 `yaml:"scale" default:"1" doc:"A factor on the computed number, such as -1 for a loss printed as a gain."`
	Tolerance float64 `yaml:"tolerance" min:"0" doc:"How far rounded inputs can move the number, beyond what their rounded_to says."`
}

// Column is a column to compare.
type Column struct {
	Names `yaml:",inline"`
	How   `yaml:",inline"`
}

// Value is a single printed figure.
type Value struct {
	Value   spec.Text `yaml:"value,required" doc:"The computed value: analysis.name."`
	Printed spec.Text `yaml:"printed,required" doc:"The number with its digits as printed."`
	Note    string    `yaml:"note" doc:"The likely reason, if it does not agree."`
	How     `yaml:",inline"`
}

// References implements spec.Referrer.
func (v *Value) References() []spec.Reference {
	return []spec.Reference{{Text: v.Value, To: spec.ValueReference}}
}

// Note is a likely reason for a difference.
type Note struct {
	Text    string                `yaml:"text,short,required" doc:"The reason, in neutral words."`
	Where   spec.Map[[]spec.Text] `yaml:"where" doc:"The printed rows it holds for; all if absent."`
	Columns []spec.Text           `yaml:"columns" doc:"The printed columns it holds for; all if absent."`
}

// Checks are the comparisons by name. Together they run as the built-in analysis "published".
type Checks spec.Map[Check]

// Run implements kind.Options.
func (checks Checks) Run(env *kind.Env) error {
	comparisons, err := checks.compare(env)
	if err != nil {
		return err
	}
	tell(env, comparisons)
	return nil
}
