package iv

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/study"
)

// count accounts for every sweep.
func (r *ivRun) count() {
	env := r.env
	total := r.curves.Len()
	all := env.AddCount(table.Meta{Name: "sweeps", Label: "Sweeps"}, total)
	good := env.AddCount(table.Meta{Name: "good", Label: "Sweeps with a result"}, r.flags[ivcurve.Good])
	env.AddCount(table.Meta{Name: "dark", Label: "Dark sweeps"}, r.flags[ivcurve.Dark])
	env.AddCount(table.Meta{Name: "failed", Label: "Sweeps with another flag"}, total-r.flags[ivcurve.Good]-r.flags[ivcurve.Dark])

	var raised []ivcurve.Flag
	var reasons []string
	for flag, kept := ivcurve.Good+1, total; flag < flagCount; flag++ {
		if n := r.flags[flag]; n > 0 {
			kept -= n
			env.Filtered(phrase.TODO("flagged "+flagNames[flag]), n, kept)
			raised = append(raised, flag)
			reasons = append(reasons, fmt.Sprintf("%s: %d", flagNames[flag], n))
		}
	}
	if len(raised) > 0 {
		env.AddTable(table.From("flags", "Sweeps with no result, by reason", raised,
			table.TextOf(flagMeta, func(f ivcurve.Flag) string { return flagNames[f] }).Key(),
			table.IntegerOf(table.Meta{Name: "sweeps", Label: "Sweeps"}, func(f ivcurve.Flag) int { return r.flags[f] }),
			table.NumberOf(table.Meta{Name: "share", Digits: 2, Label: "Share", Unit: "%", Formula: "100 × sweeps / all sweeps"},
				func(f ivcurve.Flag) float64 { return 100 * float64(r.flags[f]) / float64(total) }),
			table.TextOf(table.Meta{Name: "meaning", Label: "Meaning"}, r.meaning)))
	}

	power := r.column(pmaxMeta)
	best := 0
	for row, p := range power.Numbers {
		if p > power.Numbers[best] || math.IsNaN(power.Numbers[best]) {
			best = row
		}
	}
	highest := env.AddValue(table.Meta{Name: "highest_pmax", Label: "Highest power", Unit: "W", Formula: "the largest pmax"}, power.Value(best))
	highest.Rows = r.flags[ivcurve.Good]
	switch {
	case highest.Rows == 0:
		highest.Note = "no sweep has a result"
		env.Warnf("every sweep is flagged (%s); check the columns of voltage and current (scale: -1 turns a negative voltage round), the keys under by, and the limits", words.List(reasons))
		env.Findingf("No sweep gave a result.")
	case total == 1:
		env.Findingf("The sweep has a maximum power of %s.", env.Cite(highest))
	case len(raised) == 0:
		env.Findingf("All %s sweeps gave a result; the highest power was %s (%s).", env.Cite(all), env.Cite(highest), label(r.keys, best))
	default:
		env.Findingf("Of %s sweeps, %s gave a result; the highest power was %s (%s).", env.Cite(all), env.Cite(good), env.Cite(highest), label(r.keys, best))
	}
}

func (r *ivRun) meaning(flag ivcurve.Flag) string {
	return [flagCount]string{
		ivcurve.TooFewPoints: fmt.Sprintf("Fewer than %d points between short and open circuit", ivcurve.MinPoints),
		ivcurve.Dark:         "Next to no current or voltage, as at night",
		ivcurve.Noisy:        "Noise above " + short(r.Limits.Noise) + " % of the current, as at dawn or under a passing cloud",
		ivcurve.Truncated:    "Stops more than " + short(r.Limits.Extrapolation) + " % short of an axis, or misses its maximum",
		ivcurve.Stepped:      "A dent deeper than " + short(r.deepestStep()) + " %, as from partial shade",
		ivcurve.PoorFit:      "No curve of the chosen form follows the points",
	}[flag]
}

// record is one module's sweeps.
type record struct {
	module string
	sheet  study.Datasheet
	rows   []int32 // in order of time, where there is one
	good   int
}

// records parts the sweeps by module, in the recipe's order and then the data's.
// There are none if other keys tell the sweeps apart, for then a module's sweeps are different experiments.
func (r *ivRun) records() []*record {
	if slices.ContainsFunc(r.keys, func(c *table.Column) bool { return !slices.Contains([]string{"time", "module", "sweep"}, c.Name) }) && r.times() == nil {
		return nil
	}
	names := []string{""}
	code := func(int) int32 { return 0 }
	if r.modules != nil {
		names = r.modules.Levels
		code = func(row int) int32 { return r.modules.Codes[row] }
	}
	records := make([]*record, len(names))
	counts := make([]int, len(names))
	power := r.column(pmaxMeta).Numbers
	for row := range power {
		counts[code(row)]++
	}
	for k, name := range names {
		records[k] = &record{module: name, sheet: r.sheets[k], rows: make([]int32, 0, counts[k])}
	}
	for row, p := range power {
		m := records[code(row)]
		m.rows = append(m.rows, int32(row))
		if p > 0 {
			m.good++
		}
	}
	records = slices.DeleteFunc(records, func(m *record) bool { return len(m.rows) == 0 })
	if times := r.times(); times != nil {
		byTime := func(a, b int32) int { return cmp.Compare(times.Numbers[a], times.Numbers[b]) }
		parallel.Each(records, func(_ int, m *record) {
			if !slices.IsSortedFunc(m.rows, byTime) {
				slices.SortStableFunc(m.rows, byTime)
			}
		})
	}
	listed := r.env.Setup.ModuleIDs()
	slices.SortStableFunc(records, func(a, b *record) int { // unlisted modules, at −1, come last
		return cmp.Compare(uint(slices.Index(listed, a.module)), uint(slices.Index(listed, b.module)))
	})
	return records
}

// times returns the column of instants, or nil.
func (r *ivRun) times() *table.Column {
	if c := r.curves.Column("time"); c != nil && c.Type == table.Time {
		return c
	}
	return nil
}

// shown returns the record that figures show, or nil.
func (r *ivRun) shown(records []*record) (*record, error) {
	for _, m := range records {
		if r.Has("show") && m.module == r.Show.Value || !r.Has("show") && m.good > 0 {
			return m, nil
		}
	}
	if r.Has("show") {
		return nil, diag.Errorf(r.Show.Span, "the sweeps have no module %q", r.Show.Value).
			Hintf("remove show").Suggest(r.Show.Value, table.Collect(records, func(m *record) string { return m.module }))
	}
	return nil, nil
}

// summariseModules sets each module's means in bright light against its datasheet.
func (r *ivRun) summariseModules(records []*record) {
	irradiance := r.column(conditionMeta[poa])
	if len(records) == 0 || irradiance == nil || r.column(efficiencyMeta) == nil && r.column(pmax25Meta) == nil && r.column(stcMeta(pmaxMeta, "")) == nil {
		return
	}
	power := r.column(pmaxMeta).Numbers
	bright := map[*record][]int32{}
	found := 0
	rowsOf := parallel.Map(records, func(m *record) []int32 {
		rows := make([]int32, 0, m.good/2)
		for _, row := range m.rows {
			if power[row] > 0 && irradiance.At(int(row)) >= r.STC.MinPOA {
				rows = append(rows, row)
			}
		}
		return rows
	})
	for k, m := range records {
		bright[m] = rowsOf[k]
		found += len(rowsOf[k])
	}
	if found == 0 {
		return
	}
	most := max(20, min(200, 2400/len(records)))
	means := func(meta table.Meta, f formula) map[*record]uncertainty.Value {
		values := map[*record]uncertainty.Value{}
		each := parallel.Map(records, func(m *record) uncertainty.Value {
			return brightMean(r.env.Scope.Child(meta.Name).Child(m.module), meta, f, bright[m], most)
		})
		for k, m := range records {
			values[m] = each[k]
		}
		return values
	}
	fields := []table.Field[*record]{
		table.IntegerOf(table.Meta{Name: "sweeps", Label: "Bright sweeps"}, func(m *record) int { return len(bright[m]) }),
	}
	for _, meta := range []table.Meta{efficiencyMeta, efficiency25Meta} {
		if f := apply(identity, r.operand(meta)); f.possible() {
			values := means(meta, f)
			fields = append(fields, table.ValueOf(computed(meta, "mean of "+meta.Name), func(m *record) uncertainty.Value { return values[m] }))
		}
	}
	meta := stcMeta(pmaxMeta, "mean of pmax_stc")
	f := apply(identity, r.operand(meta))
	if !f.possible() {
		meta.Formula = "mean of pmax_25 × 1000 / poa"
		f = apply(func(x args) float64 { return x[0] * ivcurve.STCIrradiance / x[1] }, r.operand(pmax25Meta), of(irradiance))
	}
	if f.possible() {
		fields = append(fields, againstDatasheet(meta, means(meta, f), records)...)
	}
	if r.modules != nil {
		fields = slices.Insert(fields, 0, table.TextOf(moduleMeta, func(m *record) string { return m.module }).Key())
	}
	t := table.From("modules", phrase.TODO("Means of the sweeps at "+short(r.STC.MinPOA)+" W/m² or more"), records, fields...)
	t.Detail = len(records) > shortTable
	r.env.AddTable(t)
	r.env.Methodf("A module's means take all its sweeps at %s W/m² or more. Their scatter, allowing for autocorrelation, is evaluated on at most %d of them, evenly spread.",
		short(r.STC.MinPOA), most)
}

// brightMean returns the mean of a formula over rows, with the uncertainty of the mean of at most so many of them.
func brightMean(scope *uncertainty.Scope, meta table.Meta, f formula, rows []int32, most int) uncertainty.Value {
	var x args
	var readings []uncertainty.Value
	sum := 0.0
	n := 0
	series := f.series()
	for _, row := range rows {
		f.gather(int(row), &x)
		if y := f.f(x); !math.IsNaN(y) {
			sum += y
			n++
			if len(readings)*len(rows) < n*most {
				readings = append(readings, series.At(int(row), y))
			}
		}
	}
	m := scope.Mean(readings, uncertainty.Scatter{Name: "scatter between sweeps", Unit: meta.Unit, Serial: true})
	return m.Shift(sum/float64(n) - m.X).Linearized()
}

func againstDatasheet(meta table.Meta, power map[*record]uncertainty.Value, records []*record) []table.Field[*record] {
	fields := []table.Field[*record]{table.ValueOf(meta, func(m *record) uncertainty.Value { return power[m] })}
	if !slices.ContainsFunc(records, func(m *record) bool { return !m.sheet.Pmax.IsMissing() }) {
		return fields
	}
	return append(fields,
		table.ValueOf(table.Meta{Name: "rated_pmax", Label: "Rated power", Unit: "W"}, func(m *record) uncertainty.Value { return m.sheet.Pmax }),
		table.ValueOf(table.Meta{Name: "deviation", Label: "Deviation from rating", Unit: "%", Formula: "100 × (pmax_stc / rated_pmax − 1)"},
			func(m *record) uncertainty.Value { return power[m].Div(m.sheet.Pmax).Shift(-1).Scale(100) }),
		table.ValueOf(accuracyMeta, func(m *record) uncertainty.Value {
			return uncertainty.Apply(func(x []float64) float64 { return accuracy(args{x[0], x[1]}) }, power[m], m.sheet.Pmax)
		}))
}
