package degradation

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var inspectionKind = kind.Kind{
	Name: "inspection", Title: "Visual inspection",
	Doc: "Tallies a visual-inspection checklist, and gives the share of modules with each defect. The data has a row for each module " +
		"and a column for each defect, or is tallied already in the columns `defect`, `affected` and `inspected`.",
	Tables:  []kind.Output{{Name: "defects", Doc: "The count and share of each defect in each group."}},
	Figures: []kind.Output{{Name: "defects", Doc: "The shares, with their intervals."}},
	New:     func() kind.Options { return &inspectionOptions{} },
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
	columns := o.Defects
	if len(columns) == 0 {
		columns = table.Collect([]string{"defect", "affected", "inspected"}, func(name string) spec.Text { return spec.Text{Value: name, Span: o.Data.Span} })
	}
	return []kind.Need{{Data: o.Data, Columns: slices.Concat(o.By, columns)}}
}

// tally is one defect in one group.
type tally struct {
	row                 int // the group's first
	defect              string
	affected, inspected int
}

// Run implements kind.Options.
func (o *inspectionOptions) Run(env *kind.Env) error {
	const mostTallies = 500
	needed := o.Needs()[0].Columns
	t, err := env.Table(o.Data, append(spec.Strings(needed), o.Keep.Names()...)...)
	if err == nil {
		t, err = o.Keep.Filter(env, t)
	}
	if err != nil {
		return err
	}
	var faults diag.List
	columns := table.Collect(needed, func(name spec.Text) *table.Column {
		c, err := t.Need(name.Value, name.Span)
		faults.Add(name.Span, err)
		return c
	})
	if len(faults) > 0 {
		return faults.Err()
	}
	by := columns[:len(o.By)]
	columns = columns[len(o.By):]
	var tallies []tally
	if len(o.Defects) > 0 {
		tallies = o.count(t, by, columns, &faults)
	} else {
		tallies = o.addUp(t, by, columns, &faults)
	}
	tallies = slices.DeleteFunc(tallies, func(t tally) bool { return t.inspected == 0 })
	if len(faults) == 0 && (len(tallies) == 0 || len(tallies) > mostTallies) {
		faults.Addf(o.Data.Span, "%q gives %d tallies, and there must be 1 to %d", t.Name, len(tallies), mostTallies).Hintf("check by and keep")
	}
	if len(faults) == 0 {
		addTallies(env, tallies, by)
	}
	return faults.Err()
}

func (o *inspectionOptions) count(t *table.Table, by, defects []*table.Column, faults *diag.List) (tallies []tally) {
	for _, rows := range table.Group(t.Rows(nil), by...) {
		for _, c := range defects {
			sum := tally{row: rows[0], defect: c.Title().TODOString()}
			for _, row := range rows {
				switch text := strings.ToLower(c.Text(row)); {
				case text == "":
					continue
				case slices.Contains([]string{"yes", "y", "true", "x"}, text) || strings.Trim(text, "0123456789") == "" && text != "0":
					sum.affected++
				case !slices.Contains([]string{"no", "n", "false", "0"}, text):
					faults.Addf(t.Where(row, o.Data.Span), "%q in column %s is not yes, no or a count", c.Text(row), c.Name).Hintf("correct it, or leave it empty")
				}
				sum.inspected++
			}
			tallies = append(tallies, sum)
		}
	}
	return tallies
}

func (o *inspectionOptions) addUp(t *table.Table, by, columns []*table.Column, faults *diag.List) (tallies []tally) {
	affected, errAffected := t.NeedNumbers("affected", "", o.Data.Span)
	inspected, errInspected := t.NeedNumbers("inspected", "", o.Data.Span)
	if err := cmp.Or(errAffected, errInspected); err != nil {
		faults.Add(o.Data.Span, err)
		return nil
	}
	for _, rows := range table.Group(t.Rows(nil), append(slices.Clone(by), columns[0])...) {
		sum := tally{row: rows[0], defect: blank(columns[0].Text(rows[0]))}
		for _, row := range rows {
			k, n := affected.Numbers[row], inspected.Numbers[row]
			if k != math.Trunc(k) || n != math.Trunc(n) || k < 0 || k > n || n > 1e7 {
				faults.Addf(t.Where(row, o.Data.Span), "%q affected of %q inspected is not a tally", affected.Text(row), inspected.Text(row)).
					Hintf("write whole numbers up to ten million, with no more affected than inspected")
				continue
			}
			sum.affected += int(k)
			sum.inspected += int(n)
		}
		tallies = append(tallies, sum)
	}
	return tallies
}

func addTallies(env *kind.Env, tallies []tally, by []*table.Column) {
	shareMeta := table.Meta{Name: "share", Label: "Share affected", Unit: "%", Formula: "100 × affected / inspected"}
	t := table.From("defects", "Modules with each visible defect", tallies,
		table.TextOf(table.Meta{Name: "defect", Label: "Defect"}, func(t tally) string { return t.defect }).Key(),
		table.IntegerOf(table.Meta{Name: "affected", Label: "Affected"}, func(t tally) int { return t.affected }),
		table.IntegerOf(table.Meta{Name: "inspected", Label: "Inspected"}, func(t tally) int { return t.inspected }),
		table.ValueOf(shareMeta, func(t tally) uncertainty.Value {
			return fit.Proportion(env.Scope, "sampling of modules", t.affected, t.inspected, 1000)
		}))
	rows := table.Collect(tallies, func(t tally) int { return t.row })
	t = (&table.Table{Name: t.Name, Caption: t.Caption}).
		With(table.Collect(by, func(c *table.Column) *table.Column { return c.Take(rows).AsKey() })...).With(t.Columns...)
	env.AddTable(t)

	names := table.Collect(tallies, func(t tally) string {
		if len(by) == 0 {
			return t.defect
		}
		return t.defect + " (" + strings.Join(table.Collect(by, func(c *table.Column) string { return blank(c.Text(t.row)) }), ", ") + ")"
	})
	shares := t.Column(shareMeta.Name)
	figure := bars(env, "defects", "Share of the inspected modules with each defect", result.Axis{Label: "Defect", Categories: phrase.TODOs(names)},
		result.AxisOf(shares), []string{shareMeta.Label.TODOString()}, func(_, i int) uncertainty.Value { return shares.Value(i) })
	// The names are long, so the bars lie on their side.
	series := &figure.Series[0]
	figure.X, figure.Y, series.X, series.Y = figure.Y, figure.X, series.Y, series.X
	env.AddFigure(figure)

	if worst := slices.Index(shares.Numbers, slices.Max(shares.Numbers)); tallies[worst].affected > 0 {
		env.Findingf("No defect was more common than %s, seen on %d of %d modules.", names[worst], tallies[worst].affected, tallies[worst].inspected)
	} else {
		env.Findingf("No defect was seen on the modules inspected.")
	}
	env.Methodf(`The share is $k/n$, for $k$ affected modules among $n$ inspected. Its interval is that of Jeffreys, from the distribution ` +
		`$\mathrm{Beta}(k + \tfrac12,\ n - k + \tfrac12)$, and takes the modules as a random sample of a larger number. It stays open even where none or all are affected.`)
	env.Follows("Brown, L. D., Cai, T. T. and DasGupta, A. (2001). Interval estimation for a binomial proportion. Statistical Science 16(2), 101–133")
}
