package iv

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/study"
)

// shortTable is the most rows of curves that the default chapters print.
const shortTable = 60

// tabulate builds the table of curves, and the method note along with it.
func (r *ivRun) tabulate(all *reduced) error {
	r.identify(all.Table)
	r.curves = &table.Table{Name: "curves", Caption: "Characteristic points of each sweep", Detail: all.Len() > shortTable}
	r.add(r.keys...)
	for _, c := range []*table.Column{all.Column("time"), r.modules} {
		if c != nil && r.curves.Column(c.Name) == nil {
			r.add(c)
		}
	}
	r.sample = r.sampler.claim(all.outputs[outStatus])
	flags := r.decode(all.outputs[outStatus])
	r.describeExtraction()
	for _, step := range []func(*reduced) error{r.addPoints, r.addConditions, r.addCorrected, r.addFit, r.addSTC, r.addChanges} {
		if err := step(all); err != nil {
			return err
		}
	}
	r.add(flags...)
	return nil
}

func (r *ivRun) add(columns ...*table.Column) { r.curves = r.curves.With(columns...) }

// derive adds a deferred column, if its operands exist.
func (r *ivRun) derive(meta table.Meta, f func(x args) float64, operands ...operand) {
	if formula := apply(f, operands...); formula.possible() {
		r.add(formula.column(meta, r.curves.Len()))
	}
}

func (r *ivRun) operand(meta table.Meta) operand { return of(r.column(meta)) }

// identify finds the keys, the modules and their datasheets.
func (r *ivRun) identify(t *table.Table) {
	r.sheets = []study.Datasheet{r.datasheet("")}
	if c := t.Column("module"); c != nil {
		r.modules = c.AsText()
		r.sheets = table.Collect(r.modules.Levels, r.datasheet)
	}
	for _, c := range t.Columns {
		if c.Key {
			r.keys = append(r.keys, c)
		}
	}
	if len(r.keys) == 0 {
		numbers := make([]float64, t.Len())
		for row := range numbers {
			numbers[row] = float64(row + 1)
		}
		r.keys = append(r.keys, table.New(table.Meta{Name: "sweep"}, table.Integer, numbers).AsKey())
	}
	var unknown []string
	for code, sheet := range r.sheets {
		if sheet.Type == "" && r.modules != nil && r.modules.Levels[code] != "" && len(r.env.Setup.ModuleTypes) > 0 {
			unknown = append(unknown, r.modules.Levels[code])
		}
	}
	if len(unknown) > 0 {
		r.env.Warnf("%d of the modules, %s first, have no type under modules, so nothing that needs a datasheet is given for them", len(unknown), unknown[0])
	}
}

// rated returns a figure of each row's datasheet.
func (r *ivRun) rated(get func(study.Datasheet) uncertainty.Value) operand {
	if r.modules == nil {
		return constant(get(r.sheets[0]))
	}
	return lookup(table.Collect(r.sheets, get), r.modules.Codes)
}

// flagNames are indexed by ivcurve.Flag.
var flagNames = [flagCount]string{"", "too few points", "dark", "noisy", "truncated", "stepped", "poor fit"}

// decode counts the flags, and returns the columns of the flag and the extrapolated ends.
func (r *ivRun) decode(statuses []float64) []*table.Column {
	flags := &table.Column{Meta: flagMeta, Type: table.Text, Levels: flagNames[:], Codes: bulk.Make[int32](len(statuses))}
	ends := &table.Column{
		Meta: table.Meta{Name: "extrapolated", Label: "Extrapolated"}, Type: table.Text,
		Levels: []string{"", "Isc", "Voc", "Isc and Voc"}, Codes: bulk.Make[int32](len(statuses)),
	}
	for row, x := range statuses {
		s := status(x)
		r.flags[s.flag()]++
		flags.Codes[row] = int32(s.flag())
		ends.Codes[row] = int32(s & (iscExtrapolated | vocExtrapolated) / iscExtrapolated)
	}
	return []*table.Column{flags, ends}
}

func (r *ivRun) addPoints(all *reduced) error {
	for k, meta := range []table.Meta{iscMeta, vocMeta, impMeta, vmpMeta} {
		c, err := r.measured(all, outIsc+k, meta)
		if err != nil {
			return err
		}
		r.add(c)
	}
	// The statuses have been decoded, so their memory can hold the power.
	vmp := r.operand(vmpMeta)
	imp := r.operand(impMeta)
	power := all.outputs[outStatus]
	for row := range power {
		p := vmp.numbers[row] * imp.numbers[row]
		power[row] = p + (p - p)
	}
	r.add(table.Numbers(pmaxMeta, power).WithSeries(uncertainty.Chain(
		uncertainty.Link{Series: vmp.series, Slope: imp.at}, uncertainty.Link{Series: imp.series, Slope: vmp.at})))
	r.derive(fillFactorMeta, func(x args) float64 { return x[0] / (x[1] * x[2]) }, r.operand(pmaxMeta), r.operand(iscMeta), r.operand(vocMeta))
	if !r.column(pmaxMeta).Series().IsExact() {
		r.env.Methodf("Each characteristic point carries the uncertainty of one reading of the voltage or current there.")
	}
	return nil
}

// addConditions takes each condition from the options, or else from the sweeps, or else from the weather.
func (r *ivRun) addConditions(all *reduced) error {
	var c conditions
	var joined []string
	joins := map[*station][]int32{}
	for k, meta := range conditionMeta {
		column := all.Column(meta.Name)
		switch {
		case r.given[k].exists():
			column = apply(identity, r.given[k]).column(meta, all.Len()).Whole()
		case condition(k) >= airTemperature && !r.needsAir(&c):
			continue
		case r.weather.source(meta.Name) != nil && (column == nil || slices.ContainsFunc(column.Numbers, math.IsNaN)):
			logged, err := r.weather.join(all.Table, meta.Name, joins)
			if err != nil {
				return err
			}
			column = either(column, logged)
			joined = append(joined, meta.Name)
		}
		c[k] = of(column)
		if column != nil && r.column(meta) == nil {
			r.add(column)
		}
	}
	r.describeJoin(joined)
	cells, err := r.thermal.column(r.env, &c, r.rated(func(s study.Datasheet) uncertainty.Value { return s.NOCT }), all.Len())
	if cells != nil && (r.column(cells.Meta) == nil || cells.Formula != "") {
		r.add(cells)
	}
	return err
}

// needsAir reports whether the cell temperature will be estimated from the air's.
func (r *ivRun) needsAir(c *conditions) bool {
	if model := r.CellTemperature.Model; model != "" {
		return model != "king"
	}
	return !c[moduleTemperature].exists() && !c[cellTemperature].exists()
}

// either returns a column, which may be nil, with its missing cells taken from another.
func either(first, second *table.Column) *table.Column {
	if first == nil {
		return second
	}
	return apply(func(x args) float64 {
		if math.IsNaN(x[0]) {
			return x[1]
		}
		return x[0]
	}, of(first), of(second)).column(first.Meta, first.Len()).Whole()
}

// addCorrected adds the power at 25 °C and both efficiencies.
func (r *ivRun) addCorrected(*reduced) (err error) {
	r.area, err = quantity(r.env, r.Area, "area")
	if err != nil {
		return err
	}
	r.gamma, err = quantity(r.env, r.Gamma, "gamma")
	if err != nil {
		return err
	}
	if !r.area.exists() {
		r.area = r.rated(func(s study.Datasheet) uncertainty.Value { return s.Area })
	}
	if !r.gamma.exists() {
		r.gamma = r.rated(func(s study.Datasheet) uncertainty.Value { return s.Gamma })
	}
	r.derive(pmax25Meta, at25, r.operand(pmaxMeta), r.operand(conditionMeta[cellTemperature]), r.gamma)
	if c := r.column(pmax25Meta); c != nil {
		r.add(c.Whole()) // the summaries here, and most later analyses, read all of it
	}
	irradiance := r.operand(conditionMeta[poa])
	least := r.MinPOA
	for _, pair := range [][2]table.Meta{{efficiencyMeta, pmaxMeta}, {efficiency25Meta, pmax25Meta}} {
		r.derive(pair[0], efficiency, r.operand(pair[1]), r.area, irradiance)
		r.blankBelow(pair[0], least)
	}
	r.describeCorrection()
	r.warnOfEfficiency()
	return nil
}

// warnOfEfficiency catches a slip of units: no module reaches 50 %, and none that works stays under 0.5 %.
func (r *ivRun) warnOfEfficiency() {
	c := r.column(efficiencyMeta)
	if c == nil {
		return
	}
	var known, odd int
	for _, kept := range r.sample {
		x := c.At(kept.row)
		if x > 50 || x < 0.5 {
			odd++
		}
		if !math.IsNaN(x) {
			known++
		}
	}
	if 2*odd > known {
		r.env.Warnf("most efficiencies lie outside 0.5 to 50 %%; check the units of current, voltage, irradiance and area")
	}
}

// at25 takes a reading, the cell temperature and a coefficient in %/K. A correction past belief is missing.
func at25(x args) float64 {
	if corrected := ivcurve.At25(x[0], x[1], x[2]/100); corrected > 0 && x[1] > -100 && x[1] < 200 {
		return corrected
	}
	return math.NaN()
}

// efficiency takes a power, an area and an irradiance.
func efficiency(x args) float64 { return 100 * x[0] / (x[1] * x[2]) }

// blankBelow empties a computed column, if it exists, where the irradiance is below a limit.
func (r *ivRun) blankBelow(meta table.Meta, least float64) {
	c := r.column(meta)
	irradiance := r.operand(conditionMeta[poa])
	if c == nil {
		return
	}
	r.add(table.Deferred(c.Meta, c.Len(), func(row int) float64 {
		if irradiance.at(row) < least {
			return math.NaN()
		}
		return c.At(row)
	}).WithSeries(c.Series()))
}

// addChanges compares each sweep with the baseline.
func (r *ivRun) addChanges(*reduced) (err error) {
	r.baseline = -1
	if len(r.Baseline) == 0 {
		return nil
	}
	r.baseline, err = r.findBaseline()
	if err != nil {
		return err
	}
	for _, meta := range []table.Meta{iscMeta, vocMeta, pmaxMeta} {
		change := table.Meta{Name: meta.Name + "_change", Label: phrase.TODO("Change in " + meta.Label.TODOString()), Unit: "%", Formula: phrase.TODO("100 × (" + meta.Name + " / the baseline's − 1)")}
		r.derive(change, percentOver, r.operand(meta), constant(r.column(meta).Value(r.baseline)))
		r.add(cleared(r.column(change)))
	}
	r.env.Methodf("Changes are against the baseline sweep (%s), so errors that both sweeps share cancel.", label(r.keys, r.baseline))
	return nil
}

func (r *ivRun) findBaseline() (int, error) {
	rows := r.curves.Rows(nil)
	for _, entry := range r.Baseline {
		c, err := r.curves.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return 0, err
		}
		amount, err := strconv.ParseFloat(entry.Value.Value, 64)
		rows = slices.DeleteFunc(rows, func(row int) bool {
			return c.Text(row) != entry.Value.Value && (err != nil || !c.IsNumeric() || c.At(row) != amount)
		})
	}
	switch {
	case len(rows) != 1:
		example := table.Collect(r.keys, func(c *table.Column) string { return c.Name + ": " + cmp.Or(c.Text(0), `""`) })
		return 0, diag.Errorf(r.At("baseline"), "%d sweeps match the baseline, which must be one", len(rows)).
			Hintf("name it by its keys; the first sweep has %s", words.List(example))
	case r.column(pmaxMeta).IsMissing(rows[0]):
		return 0, diag.Errorf(r.At("baseline"), "the baseline sweep is flagged, so it has no result").Hintf("choose another, or widen the limits")
	}
	return rows[0], nil
}
