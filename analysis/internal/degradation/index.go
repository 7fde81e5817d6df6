package degradation

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// indexOptions turn a plant's readings into one performance index a day.
type indexOptions struct {
	spec.Place
	Data          spec.Ref      `yaml:"data,required" doc:"Readings of power, poa and a temperature; or any series, with index."`
	Keep          expr.Expr     `yaml:"keep" doc:"A condition on the rows to use; one on power can leave out clipping."`
	Index         spec.Text     `yaml:"index" doc:"A column that is a performance index already, such as a daily performance ratio. It is weighted by irradiation or poa, if there is one."`
	RatedPower    spec.Quantity `yaml:"rated_power" unit:"W" above:"0" doc:"Of the array at STC. It sets only the level of the index, and no rate or ratio depends on it."`
	Gamma         spec.Quantity `yaml:"gamma" unit:"%/K" min:"-2" max:"0" doc:"The temperature coefficient of power. Without it the index keeps its seasons."`
	NOCT          spec.Quantity `yaml:"noct" unit:"degC" min:"20" max:"90" doc:"The nominal operating cell temperature, if only air_temperature was measured."`
	MinIrradiance float64       `yaml:"min_irradiance" unit:"W/m2" above:"0" max:"1200" default:"200" doc:"Readings of power below this irradiance are left out."`
}

func (o *indexOptions) check(faults *diag.List) {
	for _, key := range []string{"rated_power", "gamma", "noct", "min_irradiance"} {
		if o.Has("index") && o.Has(key) {
			faults.Addf(o.At(key), "%s has no use when the index is given", key).Hintf("remove it, or remove index")
		}
	}
}

// Needs implements kind.Needer.
func (o *indexOptions) Needs() []kind.Need {
	columns := []spec.Text{o.Index}
	if !o.Has("index") {
		columns = []spec.Text{{Value: "power", Span: o.Data.Span}, {Value: "poa", Span: o.Data.Span}}
	}
	return []kind.Need{{Data: o.Data, Columns: append(columns, o.Keep.Columns()...)}}
}

// production is the readings that an index is made of, in order of time.
type production struct {
	all           *table.Table // before any filter
	rows          []int
	dates         []float64
	ratio, weight []float64 // the ratio has no temperature correction
	temperature   []float64 // nil if there is no correction
	gamma         uncertainty.Value
}

func (o *indexOptions) read(env *kind.Env, more ...string) (*production, error) {
	at := o.Data.Span
	all, err := env.Table(o.Data, slices.Concat(o.Keep.Names(), operating.Columns, more, []string{cmp.Or(o.Index.Value, "power"), "poa", "irradiation"})...)
	if err != nil {
		return nil, err
	}
	t, err := o.Keep.Filter(env, all)
	if err != nil {
		return nil, err
	}
	times, err := operating.Time(t, at)
	if err != nil {
		return nil, err
	}
	p := &production{all: all, dates: times.Numbers, weight: slices.Repeat([]float64{1}, t.Len()), gamma: uncertainty.Exact(0)}
	p.rows, err = operating.InOrder(t, times, at, "choose one system with keep")
	if err != nil {
		return nil, err
	}
	if times.Type == table.Time {
		p.dates = timeline.Dates(times)
		for i, seconds := range operating.Durations(times.Take(p.rows).Numbers, all) {
			p.weight[p.rows[i]] = seconds
		}
	}
	if o.Has("index") {
		err = o.readIndex(env, p, t)
	} else {
		err = o.readPower(env, p, t)
	}
	if err != nil {
		return nil, err
	}
	return p, p.dropOutages(env, at)
}

func (p *production) drop(env *kind.Env, rule string, unfit func(row int) bool) {
	before := len(p.rows)
	p.rows = slices.DeleteFunc(p.rows, unfit)
	if len(p.rows) < before {
		env.Filtered(phrase.TODO(rule), before-len(p.rows), len(p.rows))
	}
}

func (p *production) weigh(c *table.Column) {
	for row, x := range c.Numbers {
		p.weight[row] *= x
	}
}

func (o *indexOptions) readIndex(env *kind.Env, p *production, t *table.Table) error {
	index, err := operating.Readings(env, t, o.Index.Value, "", o.Index.Span)
	if err != nil {
		return err
	}
	p.ratio = index.Numbers
	env.Methodf("The performance index is the column %s of %s, averaged over each day.", o.Index, o.Data)
	if light := cmp.Or(t.Column("irradiation"), t.Column("poa")); light != nil && light.IsNumeric() {
		light, err = operating.Readings(env, t, light.Name, "", o.Data.Span)
		if err != nil {
			return err
		}
		if _, notPower := unit.Between(light.Unit, "W/m2"); light.Name == "irradiation" && notPower != nil {
			p.weight = light.Numbers // a total holds its row's duration already
		} else {
			p.weigh(light)
		}
		env.Methodf("Means are weighted by the column %s.", light.Name)
	}
	p.drop(env, "no index or no light", func(row int) bool { return index.IsMissing(row) || !(p.weight[row] > 0) })
	return nil
}

func (o *indexOptions) readPower(env *kind.Env, p *production, t *table.Table) error {
	at := o.Data.Span
	power, errPower := operating.Readings(env, t, "power", "W", at)
	poa, errPOA := operating.Readings(env, t, "poa", "W/m2", at)
	rating, errRating := env.Quantity(o.RatedPower, "rated power")
	if err := cmp.Or(errPower, errPOA, errRating); err != nil {
		return err
	}
	if rating.IsMissing() {
		rating = uncertainty.Exact(1000)
	}
	p.weigh(poa)
	for row, watts := range power.Numbers {
		p.ratio = append(p.ratio, watts/rating.X*ivcurve.STCIrradiance/poa.Numbers[row])
	}
	p.drop(env, "power or irradiance is missing", func(row int) bool { return power.IsMissing(row) || poa.IsMissing(row) })
	p.drop(env, "irradiance below "+table.FormatNumber(o.MinIrradiance)+" W/m²", func(row int) bool { return poa.Numbers[row] < o.MinIrradiance })
	env.Methodf("Each reading of the power $P$ at an irradiance $G$ of %g W/m² or more is divided by what the array should have given. "+
		"A day's performance index is the mean of these, weighted by insolation.", o.MinIrradiance)
	if !o.Has("gamma") {
		env.Equation(`\mathrm{PI} = \frac{P}{P_0\,G / G_\mathrm{STC}}`)
		env.Warnf("with no gamma the index is not corrected for temperature, so seasons and warm years show in it")
		return nil
	}
	gamma, errGamma := env.Quantity(o.Gamma, "temperature coefficient")
	noct, errNOCT := env.Quantity(o.NOCT, "NOCT")
	cell, origin, errCell := operating.Temperature(env, t, poa, noct, at)
	if err := cmp.Or(errGamma, errNOCT, errCell); err != nil {
		return err
	}
	if cell == nil {
		return diag.Errorf(o.At("gamma"), "%q has no temperature to correct by", t.Name).
			Hintf("name a column cell_temperature or module_temperature, or air_temperature with noct")
	}
	p.gamma = gamma.Scale(0.01)
	p.temperature = cell.Numbers
	p.drop(env, "temperature is missing, or outside −60 to 120 °C", cell.IsMissing)
	env.Equation(`\mathrm{PI} = \frac{P}{P_0\,(G / G_\mathrm{STC})\,[1 + \gamma\,(T_\mathrm{c} - 25\,{}^\circ\mathrm{C})]}`)
	env.Methodf(`Here $\gamma$ = %g %%/K, and the cell temperature is %s.`, gamma.X, origin)
	return nil
}

func (p *production) dropOutages(env *kind.Env, at diag.Span) error {
	const longest = 100 * 366 // days
	usual := summary.Median(table.Collect(p.rows, func(row int) float64 { return p.ratio[row] }))
	if !(usual > 0) {
		return diag.Errorf(at, "%q has no usable readings, or most show no output", p.all.Name).
			Hintf("check keep, the columns' units, and that output is positive")
	}
	p.drop(env, "outage: below 1 % of the usual output", func(row int) bool { return p.ratio[row] <= 0.01*usual })
	if p.dates[p.rows[len(p.rows)-1]]-p.dates[p.rows[0]] > longest {
		return diag.Errorf(at, "%q spans more than 100 years", p.all.Name).Hintf("look for a wrong date")
	}
	env.Methodf("Readings below 1 %% of the usual output are outages, and are left out. The index is divided by its median over the first year.")
	return nil
}

// days returns the recentred index at a temperature coefficient, in 1/K, and the level that it was divided by.
func (p *production) days(gamma float64) (days []lossrate.Day, level float64) {
	for _, row := range p.rows {
		if date := civil.Date(p.dates[row]); len(days) == 0 || days[len(days)-1].Date != date {
			days = append(days, lossrate.Day{Date: date})
		}
		ratio := p.ratio[row]
		if p.temperature != nil {
			ratio = ivcurve.At25(ratio, p.temperature[row], gamma)
		}
		weight := max(p.weight[row], math.SmallestNonzeroFloat32) // a lone reading has no duration
		days[len(days)-1].Index += ratio * weight
		days[len(days)-1].Insolation += weight
	}
	for i := range days {
		days[i].Index /= days[i].Insolation
	}
	return lossrate.Recentre(days)
}

// gammaError returns the error that the temperature coefficient gives an estimate, by moving it one uncertainty each way.
func (p *production) gammaError(estimate func([]lossrate.Day) float64) uncertainty.Value {
	u := p.gamma.U()
	if u == 0 {
		return uncertainty.Exact(0)
	}
	above, _ := p.days(p.gamma.X + u)
	below, _ := p.days(p.gamma.X - u)
	return p.gamma.Shift(-p.gamma.X).Scale((estimate(above) - estimate(below)) / (2 * u))
}

var (
	dateMeta  = table.Meta{Name: "date", Label: "Date"}
	indexMeta = table.Meta{Name: "index", Label: "Performance index", Symbol: `\mathrm{PI}`, Formula: "output / expected output, over its first-year median"}
)

func dailyTable(days []lossrate.Day) *table.Table {
	t := table.From("daily", "Daily performance index", days,
		table.DateOf(dateMeta, func(d lossrate.Day) civil.Date { return d.Date }).Key(),
		table.NumberOf(indexMeta, func(d lossrate.Day) float64 { return d.Index }))
	t.Detail = true
	return t
}
