package dataset

import (
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/records"
)

// timing returns the series among the rows that count. It must not be asked for until their times are settled.
func (r *rowSet) timing() records.Timing {
	if r.settledTiming == nil {
		timing := records.NewTiming(r.keys(), r.series())
		r.settledTiming = &timing
	}
	return *r.settledTiming
}

// keys returns the table of the time, the module and the system, or those of them that there are.
func (r *rowSet) keys() *table.Table {
	keys := &table.Table{}
	for _, key := range []*column{r.plan.time, r.plan.module, r.plan.system} {
		if key != nil {
			keys.Columns = append(keys.Columns, r.columns[key])
		}
	}
	return keys
}

// series returns a function that numbers the separate time series among the rows that count.
func (r *rowSet) series() func(row int) int {
	series := r.numberSeries(r.columns[r.plan.module], r.rawRow)
	if r.plan.system == nil {
		return series
	}
	systems := r.columns[r.plan.system].AsText()
	return func(row int) int { return series(row)*len(systems.Levels) + int(systems.Codes[row]) }
}

// numberSeries returns a function that numbers the separate time series: one for each module and channel, and for
// each part of the files. The function is quick on rows in order, and is not safe for concurrent use.
func (r *rowSet) numberSeries(modules *table.Column, rawRow func(int) int) func(row int) int {
	channels := r.plan.options.channelCount()
	partOfFile, parts := r.plan.partFiles()
	modulesNameChannels := modules != nil && strings.Contains(r.plan.module.template, channelPlaceholder)
	if parts == 1 && (channels == 1 || modulesNameChannels) {
		return func(row int) int { // the usual case: nothing but the module parts the series
			if modules == nil {
				return 0
			}
			return int(modules.Codes[row])
		}
	}
	file := 0
	return func(row int) int {
		raw := rawRow(row)
		if t := &r.raw.Tallies[file]; raw < t.FirstRow || raw >= t.FirstRow+t.Rows {
			file = r.raw.FileOf(raw)
		}
		id := 0
		if modules != nil {
			id = int(modules.Codes[row])
		}
		id = id*parts + partOfFile[file]
		if channels > 1 {
			id = id*channels + raw%channels
		}
		return id
	}
}

// partFiles numbers the files by the values of the path's placeholders, and counts the different numbers.
// Where the recipe makes the module from the path, the files of a log of instants are all one part.
func (p *plan) partFiles() (partOfFile []int, parts int) {
	var placeholders []string
	if p.module == nil || p.module.template == "" || p.isDated() {
		placeholders = p.options.placeholders()
	}
	numbers := map[string]int{}
	for _, f := range p.files {
		key := strings.Join(table.Collect(placeholders, func(name string) string { return f.Values[name] }), "/")
		if _, known := numbers[key]; !known {
			numbers[key] = len(numbers)
		}
		partOfFile = append(partOfFile, numbers[key])
	}
	return partOfFile, len(numbers)
}

// isDated reports whether the times look like dates alone, of which a module can have several series.
func (p *plan) isDated() bool {
	if p.time == nil {
		return true
	}
	sample := p.sampleOf(p.time)
	return len(p.time.from) == 1 && sample != nil && len(sample.Example) <= len("2016-05-11")
}
