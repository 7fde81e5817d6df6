package dust

import (
	"slices"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	monthlyMeta = table.Meta{
		Name: "monthly_mass", Label: "Mass in a month", Unit: "g",
		Formula: phrase.Fill("mass × %s days / exposure", phrase.Number(particle.DaysPerMonth)),
	}
	rateMeta = table.Meta{
		Name: "deposition_rate", Label: "Deposition rate", Unit: "mg/m2/day", Formula: "mass / (area × exposure)",
	}
)

func (r *massResult) tell(env *kind.Env) {
	r.tellValues(env)
	t := r.sampleTable()
	env.AddTable(t)
	env.AddFigure(r.sampleFigure(env, t))
	r.describe(env)
}

func (r *massResult) hasMassPerArea() bool { return r.perArea != nil && r.perArea.count > 0 }

func (r *massResult) tellValues(env *kind.Env) {
	totalMeta := table.Meta{Name: "total", Label: "Mass collected", Unit: "g", Formula: "sum of the samples"}
	total := env.AddValue(totalMeta, r.total)
	total.Rows = r.weighed
	env.Find("total", result.Estimated, "The dust collected weighs %s in all.", env.Quote(total)).
		RestsOn(r.weighed, len(r.masses))
	if r.perArea != nil {
		mean := r.perArea.addValue(env, perAreaMeta, "mean of mass / area")
		if r.hasMassPerArea() {
			env.Find("mass_per_area", result.Estimated, "That is %s on average.", env.Quote(mean)).
				RestsOn(r.perArea.count, len(r.masses))
		}
	}
	if r.rate != nil {
		r.rate.addValue(env, rateMeta, "mean of mass / (area × exposure)")
	}
}

// addValue names the mean after the column of the samples.
func (m *sampleMean) addValue(env *kind.Env, meta table.Meta, formula phrase.Text) *result.Value {
	meta.Formula = formula
	value := env.AddValue(meta, m.mean)
	value.Rows = m.count
	if m.count == 0 {
		value.Note = "no sample has all that it needs"
	}
	return value
}

// sampleKeys returns the columns that name the samples, or else one that numbers them.
func (r *massResult) sampleKeys() []*table.Column {
	if len(r.keys) > 0 {
		return r.keys
	}
	numbers := make([]float64, len(r.masses))
	for row := range numbers {
		numbers[row] = float64(number(row))
	}
	return []*table.Column{table.New(sampleMeta, table.Integer, numbers).AsKey()}
}

func (r *massResult) sampleTable() *table.Table {
	t := &table.Table{Name: "samples", Caption: "Mass of dust collected"}
	t = t.With(table.Values(massMeta, r.masses))
	rows := t.Rows(nil)
	t = t.Keyed(r.sampleKeys(), rows)
	if r.monthly != nil {
		t = t.With(table.Values(monthlyMeta, r.monthly))
	}
	if r.perArea != nil {
		t = t.With(table.Values(perAreaMeta, r.perArea.samples))
	}
	if r.rate != nil {
		t = t.With(table.Values(rateMeta, r.rate.samples))
	}
	last := t.Columns[len(t.Columns)-1] // it is blank wherever another is
	if slices.ContainsFunc(rows, last.IsMissing) {
		t.Notes = append(t.Notes, "A blank means that the sample's mass, area or exposure is missing.")
	}
	return t
}

// sampleFigure draws the mass per area of each row of the table of samples, or else its mass.
func (r *massResult) sampleFigure(env *kind.Env, t *table.Table) *result.Figure {
	var caption phrase.Text = "Mass of each dust sample"
	meta, values := massMeta, r.masses
	if r.hasMassPerArea() {
		caption = "Mass per area of each dust sample"
		meta, values = perAreaMeta, r.perArea.samples
	}
	keys := r.sampleKeys()
	names := table.Collect(t.Rows(nil), func(row int) phrase.Text { return table.SubsetOf(keys, []int{row}).Title("") })
	return &result.Figure{
		Name:    "samples",
		Caption: caption,
		X:       result.Axis{Label: keys[0].Title(), Scale: result.Category, Categories: names},
		Y:       result.Axis{Label: meta.Label, Unit: meta.Unit, FromZero: true},
		Series:  []result.Series{env.Series(meta.Label, result.Bars, result.Positions(len(values)), values)},
	}
}

// describe writes the method note.
func (r *massResult) describe(env *kind.Env) {
	env.Method("Each row is one weighed sample of mass $m$.")
	if r.monthly != nil {
		env.Method("The mass in a month is $m$ times a twelfth of a year, over the time of exposure $t$.")
	}
	if r.perArea != nil {
		env.Method(`The mass per area is $\omega = m/A$. ` +
			"The uncertainty of its mean includes the scatter between samples.")
	}
	if r.rate != nil {
		env.Method(`The deposition rate $\omega/t$ is net of whatever wind and rain removed.`)
	}
}
