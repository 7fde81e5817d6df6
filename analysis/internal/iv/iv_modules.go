package iv

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/analysis/internal/model/sampling"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study"
)

// moduleSweeps is the sweeps of one module.
type moduleSweeps struct {
	id    string // empty if the sweeps name no module
	sheet study.Datasheet
	rows  []int32 // of the curves; in order of time, where there is one
	good  int     // how many have a result
	days  []dailyEnergy
}

// partByModule parts the sweeps by module, in the recipe's order and then the data's.
// It gives nil if the sweeps are different experiments, and so no series to summarise.
func (r *ivRun) partByModule() []*moduleSweeps {
	if r.areExperiments() {
		return nil
	}
	ids := []string{""}
	code := func(int) int32 { return 0 }
	if r.modules != nil {
		ids = r.modules.Levels
		code = func(row int) int32 { return r.modules.Codes[row] }
	}
	power := r.column(pmaxMeta).Numbers
	counts := make([]int, len(ids))
	for row := range power {
		counts[code(row)]++
	}
	modules := make([]*moduleSweeps, len(ids))
	for k, id := range ids {
		modules[k] = &moduleSweeps{id: id, sheet: r.sheets[k], rows: make([]int32, 0, counts[k])}
	}
	for row, p := range power {
		m := modules[code(row)]
		m.rows = append(m.rows, int32(row))
		if p > 0 {
			m.good++
		}
	}
	modules = slices.DeleteFunc(modules, func(m *moduleSweeps) bool { return len(m.rows) == 0 })
	if times := r.instants(); times != nil {
		parallel.Each(modules, func(_ int, m *moduleSweeps) { m.sortByTime(times.Numbers) })
	}
	sortAsListed(modules, r.env.Setup.ModuleIDs())
	return modules
}

// areExperiments reports whether the sweeps have no times, and a key of their own tells them apart.
func (r *ivRun) areExperiments() bool {
	usual := []string{"time", moduleMeta.Name, sweepNumberMeta.Name}
	isOwn := func(key *table.Column) bool { return !slices.Contains(usual, key.Name) }
	return r.instants() == nil && slices.ContainsFunc(r.keys, isOwn)
}

func (m *moduleSweeps) sortByTime(times []float64) {
	byTime := func(a, b int32) int { return cmp.Compare(times[a], times[b]) }
	if !slices.IsSortedFunc(m.rows, byTime) {
		slices.SortStableFunc(m.rows, byTime)
	}
}

// sortAsListed puts modules in the order of a list of ids, and those that are not on it last.
func sortAsListed(modules []*moduleSweeps, listed []string) {
	place := func(m *moduleSweeps) int {
		if k := slices.Index(listed, m.id); k >= 0 {
			return k
		}
		return len(listed)
	}
	slices.SortStableFunc(modules, func(a, b *moduleSweeps) int { return cmp.Compare(place(a), place(b)) })
}

// moduleToShow returns the module that the options name, or else the first with a result, or nil.
func (r *ivRun) moduleToShow() (*moduleSweeps, error) {
	if !r.Has("show") {
		for _, m := range r.byModule {
			if m.good > 0 {
				return m, nil
			}
		}
		return nil, nil
	}
	ids := table.Collect(r.byModule, func(m *moduleSweeps) string { return m.id })
	k := slices.Index(ids, r.Show.Value)
	if k < 0 {
		return nil, diag.Errorf(r.Show.Span, "the sweeps have no module %q", r.Show.Value).
			Hintf("remove show").Suggest(r.Show.Value, ids)
	}
	return r.byModule[k], nil
}

// brightMeans is each module's means over its sweeps at stc.min_poa or more.
// Each slice is in the order of ivResult.byModule, and nil if the data cannot give it.
type brightMeans struct {
	sweeps                     []int
	efficiency, efficiency25   []uncertainty.Value // %
	power                      []uncertainty.Value // at STC, W
	rated, deviation, accuracy []uncertainty.Value // the datasheet's power, and the mean against it in %
	sampleSize                 int                 // the most sweeps of a module that its scatter was evaluated on
}

// meansInBrightLight gives nil if there are no bright sweeps, or nothing to average.
func (r *ivRun) meansInBrightLight() *brightMeans {
	irradiance := r.column(conditionMeta[poa])
	averaged := cmp.Or(r.column(efficiencyMeta), r.column(pmax25Meta), r.column(pmaxSTCMeta))
	if irradiance == nil || averaged == nil {
		return nil
	}
	rows := parallel.Map(r.byModule, func(m *moduleSweeps) []int32 { return r.brightRows(m, irradiance) })
	if !slices.ContainsFunc(rows, func(own []int32) bool { return len(own) > 0 }) {
		return nil
	}
	b := &brightMeans{
		sweeps: table.Collect(rows, func(own []int32) int { return len(own) }),
		// A sweep with its uncertainty is dear, so many modules share about 2400 of them.
		sampleSize: max(20, min(200, 2400/len(r.byModule))),
	}
	means := func(meta table.Meta, f formula) []uncertainty.Value { return r.meansOf(meta, f, rows, b.sampleSize) }
	b.efficiency = means(efficiencyMeta, newFormula(identity, r.operand(efficiencyMeta)))
	b.efficiency25 = means(efficiency25Meta, newFormula(identity, r.operand(efficiency25Meta)))
	b.power = means(pmaxSTCMeta, r.powerAtSTC())
	b.compareWithRatings(r.byModule)
	return b
}

// brightRows returns a module's sweeps that have a result at stc.min_poa or more.
func (r *ivRun) brightRows(m *moduleSweeps, irradiance *table.Column) []int32 {
	power := r.column(pmaxMeta).Numbers
	rows := make([]int32, 0, m.good/2)
	for _, row := range m.rows {
		if power[row] > 0 && irradiance.At(int(row)) >= r.STC.MinPOA {
			rows = append(rows, row)
		}
	}
	return rows
}

// powerAtSTC returns the translated power, or else the power at 25 °C scaled to one sun.
func (r *ivRun) powerAtSTC() formula {
	if translated := r.operand(pmaxSTCMeta); translated.exists() {
		return newFormula(identity, translated)
	}
	atOneSun := func(x args) float64 { return ivcurve.AtOneSun(x[0], x[1]) }
	return newFormula(atOneSun, r.operand(pmax25Meta), r.operand(conditionMeta[poa]))
}

// meansOf returns the mean of a formula over each module's rows, or nil if the formula lacks an operand.
func (r *ivRun) meansOf(meta table.Meta, f formula, rowsOfModules [][]int32, sampleSize int) []uncertainty.Value {
	if !f.possible() {
		return nil
	}
	series := f.series()
	scatter := uncertainty.Scatter{Name: "scatter between sweeps", Unit: meta.Unit, Serial: true}
	means := make([]uncertainty.Value, len(rowsOfModules))
	parallel.Each(rowsOfModules, func(module int, rows []int32) {
		readings := sampling.Series{
			Len:      len(rows),
			Estimate: func(k int) float64 { return f.at(int(rows[k])) },
			Value:    func(k int, x float64) uncertainty.Value { return series.At(int(rows[k]), x) },
		}
		scope := r.env.Scope.Child(meta.Name).Child(r.byModule[module].id)
		means[module] = sampling.SystematicMean(scope, readings, sampleSize, scatter)
	})
	return means
}

// compareWithRatings sets the mean powers at STC against the datasheets, if any of those gives a power.
func (b *brightMeans) compareWithRatings(modules []*moduleSweeps) {
	rated := table.Collect(modules, func(m *moduleSweeps) uncertainty.Value { return m.sheet.Pmax })
	if b.power == nil || !anyPresent(rated) {
		return
	}
	b.rated = rated
	accuracy := func(x []float64) float64 { return ivcurve.Accuracy(x[0], x[1]) }
	for k, power := range b.power {
		b.deviation = append(b.deviation, power.Div(rated[k]).Shift(-1).Scale(100))
		b.accuracy = append(b.accuracy, uncertainty.Apply(accuracy, power, rated[k]))
	}
}
