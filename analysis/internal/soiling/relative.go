package soiling

import (
	"slices"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// relativeResult is what the kind relative-efficiency finds. Efficiencies are in per cent.
type relativeResult struct {
	*fieldData
	pairings       []*comparison
	singles        []*comparison // each module on its own
	initial, final civil.Date

	// The means over the days of each pairing, and of each module on its own.
	cleanMeans, soiledMeans, ratioMeans, differenceMeans, moduleMeans map[*comparison]uncertainty.Value
	meanEfficiency                                                    uncertainty.Value // of all modules and days

	ratioChanges, moduleChanges []changeBetweenDays
	meanChange                  meanChange
}

// changeBetweenDays is a quantity of a comparison on the initial and the final day, with the test of their difference.
type changeBetweenDays struct {
	testedComparison
	initial, final uncertainty.Value
}

// meanChange is the mean efficiency of the modules that were read on both days.
type meanChange struct {
	modules                int
	initial, final, change uncertainty.Value
}

func relativeEfficiency(d *day) uncertainty.Value   { return d.Clean.Div(d.Soiled) }
func efficiencyDifference(d *day) uncertainty.Value { return d.Clean.Sub(d.Soiled) }
func cleanEfficiency(d *day) uncertainty.Value      { return d.Clean }
func soiledEfficiency(d *day) uncertainty.Value     { return d.Soiled }

func computeRelative(env *kind.Env, o *relativeOptions) (*relativeResult, error) {
	what := measurand{columns: []string{"efficiency_25", "efficiency"}, unit: "%"}
	if o.Has("column") {
		what.columns = []string{o.Column.Value}
	}
	data, err := readFieldData(env, &o.selection, o.Place, what)
	if err != nil {
		return nil, err
	}
	r := &relativeResult{fieldData: data}
	if err := r.compareDays(); err != nil {
		return nil, err
	}
	if err := r.chooseDays(o); err != nil {
		return nil, err
	}
	r.findMeans()
	r.ratioChanges = r.changes(r.pairings, relativeEfficiency)
	r.moduleChanges = r.changes(r.singles, soiledEfficiency)
	if r.hasTwoDays() {
		r.meanChange = r.meanOfModuleChanges()
	}
	return r, nil
}

// compareDays gives each pairing and each module its days.
func (r *relativeResult) compareDays() error {
	pairings, err := r.findPairings()
	if err != nil {
		return err
	}
	singles := r.eachModule()
	for _, c := range slices.Concat(pairings, singles) {
		r.match(c)
		r.evaluate(c, soilingratio.Assumptions{TrustStated: true})
	}
	r.countUnmatched(pairings)
	r.pairings, err = r.dropEmpty(pairings, needsPairedDay)
	if err != nil {
		return err
	}
	r.singles = slices.DeleteFunc(singles, (*comparison).isEmpty)
	r.warnOfChangingSides(r.pairings)
	return nil
}

// chooseDays sets the initial and the final day.
func (r *relativeResult) chooseDays(o *relativeOptions) error {
	dates := usedDates(r.pairings...)
	var faults diag.List
	choose := func(key string, given *civil.Date, otherwise civil.Date) civil.Date {
		if given == nil {
			return otherwise
		}
		if !slices.Contains(dates, *given) {
			faults.Add(o.At(key), r.unusableDayFault(*given, dates))
		}
		return *given
	}
	r.initial = choose("initial", o.Initial, dates[0])
	r.final = choose("final", o.Final, dates[len(dates)-1])
	return faults.Err()
}

func (r *relativeResult) hasTwoDays() bool { return r.initial < r.final }

// findMeans averages over the days, in an order that must stay, since it fixes the random stream of each source.
func (r *relativeResult) findMeans() {
	r.cleanMeans = r.meansOverDays(r.pairings, cleanEfficiency, "%", "scatter of the clean side's days (%s)")
	r.soiledMeans = r.meansOverDays(r.pairings, soiledEfficiency, "%", "scatter of the soiled side's days (%s)")
	r.ratioMeans = r.meansOverDays(r.pairings, relativeEfficiency, "", "scatter of the daily ratio (%s)")
	r.differenceMeans = r.meansOverDays(r.pairings, efficiencyDifference, "%", "scatter of the daily difference (%s)")
	r.moduleMeans = r.meansOverDays(r.singles, soiledEfficiency, "%", "scatter of the daily efficiency (%s)")
	r.meanEfficiency = r.meanOfAll()
}

// meansOverDays returns each comparison's mean of a quantity, with the uncertainty that the scatter of its days
// gives it. The template names that source, and takes the comparison's label.
func (r *relativeResult) meansOverDays(
	comparisons []*comparison, get dayQuantity, unit string, template phrase.Text,
) map[*comparison]uncertainty.Value {
	means := map[*comparison]uncertainty.Value{}
	for _, c := range comparisons {
		scatter := uncertainty.Scatter{Name: phrase.Fill(template, c.label), Unit: unit, Serial: true}
		means[c] = r.env.Scope.Mean(table.Collect(c.days, get), scatter)
	}
	return means
}

// meanOverModules returns the mean of an efficiency of each module, with the uncertainty that their scatter gives it.
func (r *relativeResult) meanOverModules(efficiencies []uncertainty.Value) uncertainty.Value {
	return r.env.Scope.Mean(efficiencies, uncertainty.Scatter{Name: "scatter between modules", Unit: "%"})
}

// meanOfAll returns the mean over the days of the mean of each day's modules. The weather moves all modules
// together, so it is the days that are the independent readings. With a single day the modules are.
func (r *relativeResult) meanOfAll() uncertainty.Value {
	var dailyMeans []uncertainty.Value
	for _, modules := range table.Runs(daysByDate(r.singles), dateOfDay) {
		efficiencies := table.Collect(modules, func(d comparisonDay) uncertainty.Value { return d.Soiled })
		if r.first == r.last {
			return r.meanOverModules(efficiencies)
		}
		dailyMeans = append(dailyMeans, uncertainty.Average(efficiencies...).Linearized())
	}
	scatter := uncertainty.Scatter{Name: "scatter of the daily efficiency", Unit: "%", Serial: true}
	return r.env.Scope.Mean(dailyMeans, scatter)
}

// at returns a quantity of a comparison on a date, or missing.
func (c *comparison) at(date civil.Date, get dayQuantity) uncertainty.Value {
	if d := c.on(date); d != nil {
		return get(d)
	}
	return uncertainty.Missing()
}

// changes tests the change of a quantity from the initial day to the final one.
func (r *relativeResult) changes(comparisons []*comparison, get dayQuantity) []changeBetweenDays {
	change := func(c *comparison) uncertainty.Value { return c.at(r.final, get).Sub(c.at(r.initial, get)) }
	return table.Collect(r.testEach(comparisons, change), func(c testedComparison) changeBetweenDays {
		return changeBetweenDays{testedComparison: c, initial: c.at(r.initial, get), final: c.at(r.final, get)}
	})
}

func (r *relativeResult) meanOfModuleChanges() meanChange {
	var initial, final, changes []uncertainty.Value
	for _, c := range r.moduleChanges {
		if !c.test.difference.IsMissing() {
			initial = append(initial, c.initial)
			final = append(final, c.final)
			changes = append(changes, c.test.difference)
		}
	}
	if len(changes) == 0 {
		return meanChange{}
	}
	return meanChange{
		modules: len(changes),
		initial: r.meanOverModules(initial),
		final:   r.meanOverModules(final),
		change:  r.meanOverModules(changes),
	}
}

// againstIrradiance returns the irradiance and the relative efficiency of each of a pairing's pairs of readings.
func (r *relativeResult) againstIrradiance(c *comparison) (irradiances, efficiencies []float64) {
	for _, d := range c.days {
		ratios, _ := d.pairedReadings() // soiled over clean, as fractions of the day's Ratio
		for i, row := range d.soiled[0].rows {
			irradiances = append(irradiances, r.poa.At(row))
			efficiencies = append(efficiencies, 1/(ratios[i]*d.Ratio.X))
		}
	}
	return irradiances, efficiencies
}
