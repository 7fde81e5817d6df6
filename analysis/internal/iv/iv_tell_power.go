package iv

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

var deviationMeta = table.Meta{
	Name: "deviation", Label: "Deviation from rating", Unit: "%", Formula: "100 × (pmax_stc / rated_pmax − 1)",
}

// tellPower gives the finding: what the modules gave, and then the account of the sweeps.
func (t ivTeller) tellPower() {
	env := t.env
	total := t.curves.Len()
	good := t.withResult()
	account := t.accountForSweeps()
	highestMeta := table.Meta{Name: "highest_pmax", Label: "Highest power", Unit: "W", Formula: "the largest pmax"}
	highest := env.AddValue(highestMeta, t.column(pmaxMeta).Value(t.best))
	highest.Rows = good

	var finding *result.Finding
	switch {
	case good == 0:
		highest.Note = "no sweep has a result"
		finding = env.Find("power", result.NoData, "No sweep gave a result.").About(highest)
	case total == 1:
		lead := phrase.Markdown("The sweep has a maximum power of %s.", env.Quote(highest))
		finding = env.Find("power", result.Estimated, "%s", phrase.Join(" ", lead, t.sayMeans()))
	default:
		lead := t.sayMeans()
		if lead == "" {
			lead = t.sayPowers(highest)
		}
		finding = env.Find("power", result.Estimated, "%s %s", lead, account)
	}
	finding.RestsOn(good, total)
	finding.Period = t.period
}

// accountForSweeps adds the counts of the sweeps, and returns a sentence on them.
func (t ivTeller) accountForSweeps() phrase.Text {
	env := t.env
	total := t.curves.Len()
	good := t.withResult()
	unflagged := t.flags[ivcurve.Good]
	dark := t.flags[ivcurve.Dark]
	all := env.Quote(env.AddCount(sweepsMeta, total))
	clean := env.Quote(env.AddCount(table.Meta{Name: "good", Label: "Sweeps with no flag"}, unflagged))
	darkOnes := env.Quote(env.AddCount(table.Meta{Name: "dark", Label: "Dark sweeps"}, dark))
	env.AddCount(table.Meta{Name: "failed", Label: "Sweeps with another flag"}, total-unflagged-dark)
	switch {
	case good > unflagged:
		return phrase.Markdown("Of %s sweeps, %s gave a result with no flag, and %s with one.",
			all, clean, phrase.Count(good-unflagged))
	case good == total:
		return phrase.Markdown("All %s sweeps gave a result.", all)
	case dark > 1:
		return phrase.Markdown("Of %s sweeps, %s gave a result, and %s were taken in the dark.", all, clean, darkOnes)
	}
	return phrase.Markdown("Of %s sweeps, %s gave a result.", all, clean)
}

// sayMeans returns sentences on the modules' means in bright light, or nothing if there are none.
func (t ivTeller) sayMeans() phrase.Text {
	b := t.bright
	if b == nil {
		return ""
	}
	power := t.sayOfModules(withFormula(pmaxSTCMeta, "mean of the bright sweeps"), b.power,
		"At standard test conditions the module gives %s.",
		"At standard test conditions the modules give from %s (%s) to %s (%s).")
	deviation := t.sayOfModules(deviationMeta, b.deviation,
		"That differs from its rating by %s.",
		"They differ from their ratings by %s (%s) to %s (%s).")
	var efficiency phrase.Text
	if deviation == "" {
		efficiency = t.sayOfModules(withFormula(efficiencyMeta, "mean of the bright sweeps"), b.efficiency,
			"The module's efficiency as measured is %s.",
			"The modules' efficiencies as measured run from %s (%s) to %s (%s).")
	}
	said := phrase.Join(" ", power, deviation, efficiency)
	if said == "" || t.curves.Len() == 1 {
		return said
	}
	basis := phrase.Markdown("This rests on the sweeps at %s or more, with any dirt that was on the glass.",
		t.stcLimit())
	return phrase.Join(" ", said, basis)
}

// sayOfModules adds the value of a lone module, or the lowest and the highest of several, and returns a sentence on
// them. The values are in the order of the modules. It returns nothing if no module has one.
func (t ivTeller) sayOfModules(meta table.Meta, values []uncertainty.Value, ofOne, ofSeveral phrase.Text) phrase.Text {
	var present []int
	for k, v := range values {
		if !v.IsMissing() {
			present = append(present, k)
		}
	}
	switch {
	case len(present) == 0:
		return ""
	case len(values) == 1:
		return phrase.Markdown(ofOne, t.env.Quote(t.env.AddValue(meta, values[0])))
	}
	slices.SortStableFunc(present, func(a, b int) int { return cmp.Compare(values[a].X, values[b].X) })
	// end adds the value of module k, and returns it with the module's name.
	end := func(suffix string, label phrase.Text, k int) []phrase.Text {
		id := phrase.Verbatim(t.byModule[k].id)
		own := meta
		own.Name += suffix
		own.Label = phrase.Fill(label, meta.Label, id)
		return []phrase.Text{t.env.Quote(t.env.AddValue(own, values[k])), id}
	}
	lowest := end(".lowest", "%s, lowest (%s)", present[0])
	highest := end(".highest", "%s, highest (%s)", present[len(present)-1])
	if len(present) == 1 {
		return phrase.Markdown("%s is known for module %s alone: %s.", meta.Label, lowest[1], lowest[0])
	}
	return phrase.Markdown(ofSeveral, slices.Concat(lowest, highest)...)
}

// sayPowers returns a sentence on the powers as measured: the range of a few sweeps, or else each module's peak.
func (t ivTeller) sayPowers(highest *result.Value) phrase.Text {
	power := t.column(pmaxMeta)
	best := []phrase.Text{t.env.Quote(highest), rowLabel(t.keys, t.best)}
	switch {
	case t.withResult() > 1 && (t.byModule == nil || t.curves.Len() <= fewSweeps):
		rows := table.Present(t.curves.Rows(nil), power)
		worst := slices.MinFunc(rows, func(a, b int) int { return cmp.Compare(power.At(a), power.At(b)) })
		meta := table.Meta{Name: "lowest_pmax", Label: "Lowest power", Unit: "W", Formula: "the smallest pmax"}
		lowest := t.env.Quote(t.env.AddValue(meta, power.Value(worst)))
		return phrase.Markdown("The maximum power runs from %[3]s (%[4]s) to %[1]s (%[2]s).",
			append(best, lowest, rowLabel(t.keys, worst))...)
	case len(t.byModule) > 1:
		meta := table.Meta{Name: "peak", Label: "Peak power", Unit: "W", Formula: "the largest pmax of a module"}
		return t.sayOfModules(meta, table.Collect(t.byModule, t.peakOf), "",
			"In the light that they had, the modules peaked at between %s (%s) and %s (%s).")
	}
	return phrase.Markdown("In the light that it had, the module peaked at %s (%s).", best...)
}

// peakOf returns a module's highest power, which is missing if it has no result.
func (t ivTeller) peakOf(m *moduleSweeps) uncertainty.Value {
	power := t.column(pmaxMeta)
	best := slices.MaxFunc(m.rows, func(a, b int32) int { return cmp.Compare(power.Numbers[a], power.Numbers[b]) })
	return power.Value(int(best))
}

// drawModules sets several modules side by side, against their ratings if all have one. The first figure, which is
// of one module, then becomes a detail.
func (t ivTeller) drawModules() {
	b := t.bright
	figures := t.env.Result.Figures
	if b == nil || len(t.byModule) < 2 || len(t.byModule) > shortTable || len(figures) == 0 {
		return
	}
	f := &result.Figure{Name: "modules"}
	meta := efficiencyMeta
	values := b.efficiency
	switch {
	case b.deviation != nil && !slices.ContainsFunc(b.rated, uncertainty.Value.IsMissing):
		meta = deviationMeta
		values = b.deviation
		f.Marks = []result.Mark{{Label: "Rated power", Horizontal: true}}
	case anyPresent(b.power):
		meta = pmaxSTCMeta
		values = b.power
	}
	if !anyPresent(values) {
		return
	}
	ids := table.Collect(t.byModule, func(m *moduleSweeps) phrase.Text { return phrase.Verbatim(m.id) })
	f.Caption = phrase.Fill("%s of each module, as the mean of its sweeps at %s or more", meta.Label, t.stcLimit())
	f.X = result.Axis{Label: moduleMeta.Label, Scale: result.Category, Categories: ids}
	f.Y = result.Axis{Label: meta.Label, Unit: meta.Unit}
	f.Series = []result.Series{t.env.Series(meta.Label, result.Points, result.Positions(len(values)), values)}
	figures[0].Detail = true
	t.env.Result.Figures = slices.Insert(figures, 1, f)
}
