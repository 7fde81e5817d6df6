package degradation

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/shared/naming"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// inspection is the outcome of a visual inspection.
type inspection struct {
	by      []*table.Column // the columns that together name a group
	tallies []tally         // never empty
	period  *result.Period
}

// tally is one defect in one group.
type tally struct {
	row                 int // the group's first
	defect              naming.Group
	affected, inspected int
	share               uncertainty.Value // in per cent
}

func (o *inspectionOptions) inspect(env *kind.Env) (*inspection, error) {
	const (
		mostTallies = 500
		quantiles   = 1000 // that stand for the distribution of a share
	)
	t, columns, err := o.read(env)
	if err != nil {
		return nil, err
	}
	by := columns[:len(o.By)]
	rest := columns[len(o.By):]
	var tallies []tally
	if len(o.Defects) > 0 {
		tallies, err = countChecklist(t, by, rest, o.Data.Span)
	} else {
		tallies, err = addUpTallies(t, by, rest[0], o.Data.Span)
	}
	if err != nil {
		return nil, err
	}
	tallies = slices.DeleteFunc(tallies, func(t tally) bool { return t.inspected == 0 })
	if len(tallies) == 0 || len(tallies) > mostTallies {
		return nil, diag.Errorf(o.Data.Span, "%q gives %d tallies, and there must be 1 to %d",
			t.Name, len(tallies), mostTallies).Hintf("check by and keep")
	}
	for i, sum := range tallies {
		tallies[i].share = fit.Proportion(env.Scope, "sampling of modules", sum.affected, sum.inspected, quantiles)
	}
	return &inspection{by: by, tallies: tallies, period: result.PeriodOf(timeline.Find(t), t.Rows(nil))}, nil
}

// read returns the kept rows, and their columns in the order of columnNames.
func (o *inspectionOptions) read(env *kind.Env) (*table.Table, []*table.Column, error) {
	names := o.columnNames()
	all, err := env.Table(o.Data, append(spec.Strings(names), o.Keep.Names()...)...)
	if err != nil {
		return nil, nil, err
	}
	t, err := o.Keep.Filter(env, all)
	if err != nil {
		return nil, nil, err
	}
	var columns []*table.Column
	var faults diag.List
	for _, name := range names {
		c, err := t.Need(name.Value, name.Span)
		faults.Add(name.Span, err)
		columns = append(columns, c)
	}
	return t, columns, faults.Err()
}

// countChecklist tallies a table that has a row for each module, and a column for each defect.
func countChecklist(t *table.Table, by, defects []*table.Column, at diag.Span) ([]tally, error) {
	var tallies []tally
	var faults diag.List
	for _, rows := range table.Group(t.Rows(nil), by...) {
		for _, c := range defects {
			sum := tally{row: rows[0], defect: naming.Group{Name: c.Title().String(), Label: c.Title()}}
			for _, row := range rows {
				cell := c.Text(row)
				if cell == "" {
					continue
				}
				isAffected, ok := parseCheck(cell)
				if !ok {
					faults.Addf(t.Where(row, at), "%q in column %s is not yes, no or a count", cell, c.Name).
						Hintf("correct it, or leave it empty")
				}
				sum.inspected++
				if isAffected {
					sum.affected++
				}
			}
			tallies = append(tallies, sum)
		}
	}
	return tallies, faults.Err()
}

// parseCheck reads a cell of a checklist that is not empty: yes, no, or how often the defect was seen on the module.
func parseCheck(cell string) (isAffected, ok bool) {
	switch strings.ToLower(cell) {
	case "yes", "y", "true", "x":
		return true, true
	case "no", "n", "false", "0":
		return false, true
	}
	isCount := strings.Trim(cell, "0123456789") == ""
	return isCount, isCount
}

// addUpTallies sums the columns affected and inspected, for each defect in each group.
func addUpTallies(t *table.Table, by []*table.Column, defect *table.Column, at diag.Span) ([]tally, error) {
	affected, errAffected := t.NeedNumbers("affected", "", at)
	inspected, errInspected := t.NeedNumbers("inspected", "", at)
	if err := cmp.Or(errAffected, errInspected); err != nil {
		return nil, err
	}
	var tallies []tally
	var faults diag.List
	for _, rows := range table.Group(t.Rows(nil), append(slices.Clone(by), defect)...) {
		sum := tally{row: rows[0], defect: naming.GroupOf(defect, rows[0])}
		for _, row := range rows {
			if !isTally(affected.Numbers[row], inspected.Numbers[row]) {
				faults.Addf(t.Where(row, at), "%q affected of %q inspected is not a tally",
					affected.Text(row), inspected.Text(row)).
					Hintf("write whole numbers up to ten million, with no more affected than inspected")
				continue
			}
			sum.affected += int(affected.Numbers[row])
			sum.inspected += int(inspected.Numbers[row])
		}
		tallies = append(tallies, sum)
	}
	return tallies, faults.Err()
}

func isTally(affected, inspected float64) bool {
	const mostModules = 1e7
	areWhole := affected == math.Trunc(affected) && inspected == math.Trunc(inspected)
	return areWhole && 0 <= affected && affected <= inspected && inspected <= mostModules
}

// mostCommon returns the first of the tallies with the largest share.
func (in *inspection) mostCommon() tally {
	return slices.MaxFunc(in.tallies, func(a, b tally) int { return cmp.Compare(a.share.X, b.share.X) })
}
