package cleaning

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var (
	modelTables = []kind.Output{
		{Name: "monthly", Doc: "The mean soiling ratio and the rain of each month."},
		{Name: "daily", Doc: "The same for each date."},
		{Name: "series", Doc: "The soiling ratio of each row."},
		{Name: "calibration", Doc: "The measured and the fitted ratio of each date."},
		{Name: "thresholds", Doc: "The fit at each threshold tried."},
	}
	modelValues = []kind.Output{
		{Name: "mean", Doc: "The mean soiling ratio over time."},
		{Name: "min", Doc: "The lowest."},
		{Name: "last", Doc: "That of the last row."},
		{Name: "threshold", Doc: "The rain that cleans, as given or as chosen."},
		{Name: "rmse", Doc: "The root mean square residual of the calibration."},
	}
	modelFigures = []kind.Output{{Name: "daily", Doc: "The daily soiling ratio and rain, with any measured ratio."}}
)

// modelKeys are the keys that every model of soiling has.
type modelKeys struct {
	Data      spec.Ref     `yaml:"data,required" doc:"The weather."`
	Washes    []civil.Date `yaml:"washes" doc:"Dates on which the modules were washed, before the day's first row."`
	FillGaps  bool         `yaml:"fill_gaps" doc:"Takes gaps as dry, with the mean dust. Otherwise the ratio is blank from a gap until the next cleaning."`
	Calibrate *calibration `yaml:"calibrate" doc:"Fits the model to a measured soiling ratio."`
}

// model is a soiling model on a record. Its first argument scales the deposition, and is the one that can be fitted.
type model struct {
	*record
	ratio     func(x []float64, threshold float64) []float64
	args      []value
	threshold float64
	fitted    table.Meta // of the first argument
	typical   float64    // a usual size of it
	parameter *result.Value
	measured  *comparison // nil if it is not calibrated
}

// at returns the ratio of each row. Below zero the first argument mirrors its effect, so that a fit to
// a clean module can scatter to both sides.
func (m *model) at(x []float64, threshold float64) []float64 {
	if x[0] >= 0 {
		return m.ratio(x, threshold)
	}
	mirrored := m.ratio(append([]float64{-x[0]}, x[1:]...), threshold)
	none := m.ratio(append([]float64{0}, x[1:]...), threshold)
	for row := range mirrored {
		mirrored[row] = 2*none[row] - mirrored[row]
	}
	return mirrored
}

func (k modelKeys) read(env *kind.Env, columns ...string) (*record, error) {
	r, err := readRecord(env, k.Data, k.FillGaps, columns...)
	if err != nil {
		return nil, err
	}
	for _, date := range k.Washes {
		if row, _ := slices.BinarySearch(r.dates, date); date >= r.dates[0] && row < len(r.dates) {
			r.Washed[row] = true
		} else {
			env.Warnf("The wash of %s lies outside the weather, and has no effect.", date)
		}
	}
	return r, nil
}

const unknownWeather = "the weather has a gap since the last cleaning"

func (k modelKeys) run(env *kind.Env, m *model) error {
	if k.Calibrate != nil {
		var err error
		m.measured, err = k.Calibrate.fit(env, m)
		if err != nil {
			return err
		}
	}
	y, slopes := differentiate(func(x []float64) []float64 { return m.at(x, m.threshold) }, m.args)
	var links []uncertainty.Link
	for j, slope := range slopes {
		if slope != nil {
			links = append(links, uncertainty.Link{Series: uncertainty.Constant(m.args[j]), Slope: func(row int) float64 { return slope[row] }})
		}
	}
	meta := ratioMeta
	meta.Formula = "modelled from the weather"
	ratio := table.Numbers(meta, y).WithSeries(uncertainty.Chain(links...))
	known := m.table.Rows(func(row int) bool { return !ratio.IsMissing(row) })
	if len(known) == 0 {
		return diag.Errorf(k.Data.Span, "no ratio can be modelled, since %s", unknownWeather).Hintf("set fill_gaps: true to take gaps as dry")
	}
	env.Filtered(unknownWeather, len(y)-len(known), len(known))
	m.parameter = env.AddValue(m.fitted, m.args[0])
	env.AddValue(table.Meta{Name: "threshold", Label: "Rain that cleans", Unit: "mm"}, uncertainty.Exact(m.threshold))
	m.addValues(env, ratio, known)
	figure := m.addTables(env, ratio, len(known) < len(y))
	if m.measured != nil {
		m.measured.report(env, m, ratio, figure)
	}
	env.AddFigure(figure)
	return nil
}

func (m *model) addValues(env *kind.Env, ratio *table.Column, known []int) {
	lowest := known[0]
	for _, row := range known {
		if ratio.Numbers[row] < ratio.Numbers[lowest] {
			lowest = row
		}
	}
	mean := env.AddValue(table.Meta{Name: "mean", Label: "Mean soiling ratio", Formula: "mean over time"}, m.mean(ratio, known))
	least := env.AddValue(table.Meta{Name: "min", Label: "Lowest soiling ratio", Formula: "least of the rows"}, ratio.Value(lowest))
	last := env.AddValue(table.Meta{Name: "last", Label: "Last soiling ratio", Formula: "ratio of the last row"}, ratio.Value(ratio.Len()-1))
	mean.Rows = len(known)
	least.Rows = len(known)
	if last.Live().IsMissing() {
		last.Note = unknownWeather
	}
	if blank := ratio.Len() - len(known); blank > 0 {
		mean.Note = "rows after a gap in the weather are left out"
		env.Warnf("%d of %d rows have no ratio, since %s; fill_gaps takes gaps as dry.", blank, ratio.Len(), unknownWeather)
	}
	env.Findingf("The modelled soiling ratio averages %s, and falls to %s on %s.", env.Cite(mean), env.Cite(least), m.dates[lowest])
}

func (m *model) addTables(env *kind.Env, ratio *table.Column, blanks bool) *result.Figure {
	first := func(rows []int) civil.Date { return m.dates[rows[0]] }
	mean := table.ValueOf(ratio.Meta, func(rows []int) value { return m.mean(ratio, rows) })
	rain := table.NumberOf(rainMeta, func(rows []int) float64 {
		total := 0.0
		for _, row := range rows {
			total += m.Rain[row]
		}
		return math.Round(total*1e6) / 1e6
	})
	monthly := table.From("monthly", "Modelled soiling ratio by month", runs(table.Collect(m.dates, monthOf)),
		table.MonthOf(table.Meta{Name: "month", Label: "Month"}, first).Key(), mean, rain)
	daily := table.From("daily", "Modelled soiling ratio by day", runs(m.dates), table.DateOf(dateMeta, first).Key(), mean, rain)
	series := &table.Table{Name: "series", Caption: "Modelled soiling ratio", Columns: []*table.Column{m.times.AsKey(), ratio, table.Numbers(rainMeta, m.Rain)}}
	daily.Detail, series.Detail = true, true
	for _, t := range []*table.Table{monthly, daily, series} {
		if blanks {
			t.Notes = []phrase.Text{"A blank means that " + unknownWeather + "."}
		}
		env.AddTable(t)
	}
	dates := daily.Columns[0].Numbers
	return &result.Figure{
		Name: "daily", Caption: "Modelled soiling ratio and daily rain",
		X: result.AxisOf(daily.Columns[0]), Y: result.Axis{Label: ratioMeta.Label}, Y2: &result.Axis{Label: "Rain", Unit: "mm", FromZero: true},
		Series: []result.Series{
			env.Series("Model", result.Line, dates, table.Collect(daily.Rows(nil), daily.Columns[1].Value)),
			{Name: "Rain", Style: result.Bars, X: dates, Y: daily.Columns[2].Numbers, OnY2: true},
		},
	}
}
