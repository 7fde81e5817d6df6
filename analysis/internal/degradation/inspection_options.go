package degradation

import (
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var inspectionKind = kind.Kind{
	Name: "inspection", Title: "Visual inspection",
	Doc: "Tallies a visual-inspection checklist, and gives the share of modules with each defect. " +
		"The data has a row for each module and a column for each defect, " +
		"or is tallied already in the columns `defect`, `affected` and `inspected`.",
	Tables:   []kind.Output{{Name: "defects", Doc: "The count and share of each defect in each group."}},
	Figures:  []kind.Output{{Name: "defects", Doc: "The shares, with their intervals."}},
	Findings: []kind.Output{{Name: "defects", Doc: "Whether any defect was seen, and the most common one."}},
	New:      func() kind.Options { return &inspectionOptions{} },
}

type inspectionOptions struct {
	spec.Place
	Data    spec.Ref    `yaml:"data,required" doc:"The checklist, or its tallies."`
	Keep    expr.Expr   `yaml:"keep" doc:"A condition on the rows to use."`
	Defects []spec.Text `yaml:"defects" doc:"The checklist's columns. A cell is yes, no, or a count; an empty one was not inspected."`
	By      []spec.Text `yaml:"by" doc:"Columns that together name a group, such as site and make."`
}

// Needs implements kind.Needer.
func (o *inspectionOptions) Needs() []kind.Need {
	return []kind.Need{{Data: o.Data, Columns: o.columnNames()}}
}

// columnNames returns those of by, and then those of the checklist or of the tallies.
func (o *inspectionOptions) columnNames() []spec.Text {
	names := slices.Concat(o.By, o.Defects)
	if len(o.Defects) == 0 {
		for _, name := range []string{"defect", "affected", "inspected"} {
			names = append(names, spec.Text{Value: name, Span: o.Data.Span})
		}
	}
	return names
}

// Run implements kind.Options.
func (o *inspectionOptions) Run(env *kind.Env) error {
	inspected, err := o.inspect(env)
	if err != nil {
		return err
	}
	inspected.tell(env)
	return nil
}
