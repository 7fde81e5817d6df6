package soiling

import (
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// plan is what it would take to detect a loss with a pairing like this one.
type plan struct {
	*comparison
	loss          float64 // in per cent
	days, modules float64
}

// dayNoise returns the rms uncertainty, as a share of the ratio, that each day has to itself.
func (c *comparison) dayNoise() float64 {
	return math.Sqrt(average(table.Collect(c.days, func(d *day) float64 { return uncertainty.Covariance(d.own, d.own) })))
}

func (r *soilingRun) addPlanning(families []*family) {
	needed := func(loss, sd float64) float64 {
		if !(sd > 0) {
			return math.NaN()
		}
		return uncertainty.Needed(loss/100, sd, r.env.Coverage())
	}
	losses := r.options.Detect
	if len(losses) == 0 {
		losses = []float64{0.2, 0.5, 1}
	}
	var plans []plan
	for _, c := range r.pairings {
		between := math.NaN()
		if i := slices.IndexFunc(families, func(f *family) bool { return f.moduleType == r.typeOf(c.soiled[0]) }); i >= 0 {
			between = families[i].sd
		}
		for _, loss := range losses {
			plans = append(plans, plan{c, loss, needed(loss, c.dayNoise()), needed(loss, between)})
		}
	}
	count := func(name, label string, get func(plan) float64) table.Field[plan] {
		meta := table.Meta{Name: name, Label: phrase.TODO(label), Formula: "least n for which a two-sample t test finds the loss four times in five"}
		return func(plans []plan) *table.Column { return table.New(meta, table.Integer, table.Collect(plans, get)) }
	}
	t := table.From("planning", "Days or modules needed to detect a loss", plans,
		table.TextOf(pairingMeta, func(p plan) string { return p.name }).Key(),
		table.NumberOf(table.Meta{Name: "loss", Label: "Loss", Unit: "%"}, func(p plan) float64 { return p.loss }).Key(),
		count("days", "Days needed", func(p plan) float64 { return p.days }),
		count("modules", "Modules needed", func(p plan) float64 { return p.modules }))
	t.Notes = []phrase.Text{
		"Days: usable days with both sides clean, and as many again with the loss, for this pairing's modules. " +
			"Modules: on each side, for a study as long as this one, to show that the loss holds for the module type.",
	}
	if slices.ContainsFunc(plans, func(p plan) bool { return math.IsNaN(p.days + p.modules) }) {
		t.Notes = append(t.Notes, "A blank means that the scatter is unknown, or that 100,000 would be too few.")
	}
	t.Detail = len(r.pairings) > 4
	r.env.AddTable(t)
}
