package compose

import (
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

const (
	gum        = "JCGM 100:2008. Evaluation of measurement data: Guide to the expression of uncertainty in measurement"
	supplement = "JCGM 101:2008. Evaluation of measurement data: Supplement 1 to the GUM, Propagation of distributions using a Monte Carlo method"
)

func (c *composer) anyUncertain() bool {
	return slices.ContainsFunc(c.Results.Analyses, func(a *result.Analysis) bool {
		return slices.ContainsFunc(a.Values, func(v *result.Value) bool { return number.IsUncertain(v.Estimate) }) ||
			slices.ContainsFunc(a.Tables, func(t *table.Table) bool {
				return slices.ContainsFunc(t.Columns, func(column *table.Column) bool { return column.Estimates != nil })
			})
	})
}

func (c *composer) uncertaintyMethod() {
	u, locale := c.Recipe.Uncertainty, c.doc.Locale
	c.sayf("Each result keeps its sensitivity to every independent source of error, so an error that two quantities share is counted once: "+
		"it cancels in their ratio as far as it really does, and it does not shrink in their mean. To first order %s, the standard uncertainty $u$ of a result $y$ is\n\n"+
		`$$u^2(y) = \sum_i \left( \frac{\partial y}{\partial x_i} \right)^2 u^2(x_i)$$`+"\n\n"+
		"where the $x_i$ are the sources. A linear %s interval uses Student's $t$ with the effective degrees of freedom of Welch and Satterthwaite.",
		c.citeSources(gum), locale.Percent(u.Coverage))
	if u.Method == "monte-carlo" {
		c.sayf("The uncertainties and intervals of values are from Monte Carlo propagation through the same formulas %s, with %s, seed %d and %s intervals. Budgets are to first order.",
			c.citeSources(supplement), c.count(u.Draws, "draw"), u.Seed, u.Interval)
	}
	var rows [][]string
	for _, entry := range u.Instruments {
		i := entry.Value
		shape := string(i.Distribution)
		if i.K > 0 {
			shape += ", k = " + locale.Text(number.Exact(i.K))
		}
		if i.Dof > 0 {
			shape += ", " + locale.Text(number.Exact(i.Dof)) + " degrees of freedom"
		}
		shared := map[string]string{"module": "one module", "study": "all readings"}[i.OnePer]
		if !i.Has("systematic") {
			shape, shared = "", ""
		}
		rows = append(rows, []string{readable(entry.Key.Value), c.typed(i.Systematic.Text), shape, shared, c.typed(i.Random.Text)})
	}
	t := textTable([]string{"Instrument", "Systematic error", "Distribution", "Shared by", "Noise"}, rows)
	c.instrumentNotes(t)
	c.addOwn(t, "instruments", "Instruments and their stated errors")
}

func (c *composer) instrumentNotes(t *document.Table) {
	c.note(t, "Figures are standard uncertainties, unless they have a coverage factor k or a bounded distribution, for which they are half-widths.")
	for _, r := range c.Recipe.Uncertainty.Correlations {
		c.note(t, "The errors of "+and(spec.Strings(r.Between))+" are correlated, with r = "+c.doc.Locale.Text(number.Exact(r.R))+".")
	}
}

// typed returns a quantity as the recipe has it, with the locale's decimal mark and printed units.
func (c *composer) typed(text string) string {
	return strings.Join(table.Collect(strings.Fields(text), func(word string) string {
		if word != "1" {
			word = number.Unit(word)
		}
		return strings.ReplaceAll(word, ".", c.doc.Locale.Decimal)
	}), " ")
}
