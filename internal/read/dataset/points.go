package dataset

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/glob"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/load"
	"pvreport/internal/read/standard"
	"pvreport/internal/study/spec"
)

// isOfPoints reports whether a column is one of the two that hold the points of a sweep.
func isOfPoints(name string) bool { return name == "voltage" || name == "current" }

// pointColumn returns the voltage or the current, as the recipe describes it.
func (p *plan) pointColumn(name string) *column {
	meta, _ := standard.Column(name)
	o, _ := p.options.Columns.Get(name)
	return &column{Meta: meta, options: o, from: []spec.Text{o.From}}
}

// isSpreadOverRow reports whether the recipe spreads a column's points across each row.
func (p *plan) isSpreadOverRow(name string) bool {
	pattern := func(name string) string { return p.pointColumn(name).options.From.Value }
	headersAreVoltages := strings.Contains(pattern("current"), voltagePlaceholder)
	return isOfPoints(name) && (headersAreVoltages || strings.Contains(pattern(name), pointPlaceholder) || p.hasLists())
}

// hasLists reports whether one cell of each row lists the voltages of a sweep.
func (p *plan) hasLists() bool {
	sample := p.sample(p.pointName("voltage").Value)
	return sample != nil && sample.Kind == cell.Worded && cell.IsList([]byte(sample.Example))
}

// pointName returns what the files call the voltage or the current.
func (p *plan) pointName(name string) spec.Text {
	return cmp.Or(p.pointColumn(name).options.From, spec.Text{Value: name, Span: p.options.Span()})
}

// hasVoltageHeaders reports whether the files have no voltage or current, but many columns named by numbers
// that are not years.
func (p *plan) hasVoltageHeaders() bool {
	const fewest, firstYear = 5, 1900
	if p.byName["voltage"] != nil || p.byName["current"] != nil {
		return false
	}
	points := p.files[0].points(voltagePlaceholder, voltagePlaceholder)
	return len(points) >= fewest && points[0].value < firstYear
}

// point is a column that a pattern matches, with the number in its name.
type point struct {
	*layout.Column
	text  string
	value float64
}

// points returns the columns whose names fit a pattern, in the order of their numbers.
func (f *file) points(pattern, placeholder string) []point {
	number := `(\d+)`
	if placeholder == voltagePlaceholder {
		number = `([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)(?: ?V)?`
	}
	before, after, _ := strings.Cut(strings.ToValidUTF8(pattern, ""), placeholder)
	matcher := regexp.MustCompile(`(?i)^` + regexp.QuoteMeta(before) + number + regexp.QuoteMeta(after) + `$`)
	var points []point
	for i := range f.layout.Columns {
		c := &f.layout.Columns[i]
		m := matcher.FindStringSubmatch(c.Name)
		if m == nil {
			m = matcher.FindStringSubmatch(c.Bare)
		}
		if m != nil {
			text := strings.Replace(m[1], ",", ".", 1)
			value, _ := cell.Number([]byte(text), cell.Point)
			points = append(points, point{c, text, value})
		}
	}
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.value, b.value) })
	return points
}

// sweepJob returns the read of these columns and of the points on each row.
func (p *plan) sweepJob(columns []*column) (load.Job, error) {
	job, err := p.job(columns)
	if err != nil {
		return job, err
	}
	for i, f := range p.files {
		channels := job.Files[i].Channels
		for k := range channels {
			if err := p.bindPoints(f, p.values(f, k), &channels[k]); err != nil {
				return job, err
			}
		}
	}
	return job, nil
}

// bindPoints finds the cells of a channel's voltages and currents in a file.
func (p *plan) bindPoints(f *file, values glob.Values, channel *load.Channel) error {
	b := pointBinder{file: f, values: values, voltage: p.pointColumn("voltage"), current: p.pointColumn("current")}
	if p.hasLists() {
		return b.bindLists(channel, p.pointName("voltage"), p.pointName("current"))
	}
	b.pattern = values.Fill(cmp.Or(b.current.options.From.Value, voltagePlaceholder))
	if strings.Contains(b.pattern, voltagePlaceholder) {
		return b.bindVoltageHeaders(channel)
	}
	if !p.isSpreadOverRow("voltage") || !p.isSpreadOverRow("current") {
		return diag.Errorf(p.options.At("columns"), "only one of voltage and current has a column for each point").
			Hintf("use {point} in both")
	}
	return b.bindNumberedPoints(channel, len(p.options.Channels) > 0)
}

// pointBinder finds the points of one channel in one file.
type pointBinder struct {
	*file
	values           glob.Values
	voltage, current *column
	pattern          string // of the names of the currents
}

// noPoints is the fault for a file in which no column fits the pattern.
func (b *pointBinder) noPoints() error {
	voltage := b.voltage.options.From
	current := b.current.options.From
	return b.noColumn(cmp.Or(voltage.Value, b.pattern), cmp.Or(voltage.Span, current.Span, b.at))
}

// bindLists binds the two cells that list a sweep's voltages and its currents.
func (b *pointBinder) bindLists(channel *load.Channel, voltage, current spec.Text) error {
	b.voltage.from = []spec.Text{voltage}
	b.current.from = []spec.Text{current}
	b.voltage.required = true
	b.current.required = true
	ofV, errV := b.bind(b.voltage, b.values)
	ofI, errI := b.bind(b.current, b.values)
	channel.V = []load.Binding{ofV}
	channel.I = []load.Binding{ofI}
	channel.Listed = true
	return cmp.Or(errV, errI)
}

// bindVoltageHeaders binds columns of currents whose names are their voltages.
func (b *pointBinder) bindVoltageHeaders(channel *load.Channel) error {
	points := b.points(b.pattern, voltagePlaceholder)
	if len(points) == 0 {
		return b.noPoints()
	}
	for _, point := range points {
		unitFrom := point.Column
		if strings.HasSuffix(point.Unit, "V") { // that is the unit of the name, not of the cells
			unitFrom = nil
		}
		toVolts, errV := b.conversion(b.voltage, nil, b.values)
		toAmperes, errI := b.conversion(b.current, unitFrom, b.values)
		if err := cmp.Or(errV, errI); err != nil {
			return err
		}
		channel.V = append(channel.V, load.Binding{Ref: constant(point.Name, point.text), Conversion: toVolts})
		channel.I = append(channel.I, load.Binding{Ref: refTo(point.Column), Conversion: toAmperes})
	}
	return nil
}

// bindNumberedPoints pairs each column of voltage with the column of current that has the same number.
func (b *pointBinder) bindNumberedPoints(channel *load.Channel, hasChannels bool) error {
	voltages := b.points(b.values.Fill(b.voltage.options.From.Value), pointPlaceholder)
	currents := b.points(b.pattern, pointPlaceholder)
	currentAt := b.current.options.From.Span
	if len(voltages) == 0 {
		return b.noPoints()
	}
	if len(currents) > len(voltages) && !hasChannels {
		return diag.Errorf(currentAt, "%s has %d columns of current but %d of voltage",
			b.title(), len(currents), len(voltages)).
			Hintf("if each row holds several modules, use channels and {channel}")
	}
	byNumber := map[float64]point{}
	for _, current := range slices.Backward(currents) {
		byNumber[current.value] = current
	}
	for _, voltage := range voltages {
		current, found := byNumber[voltage.value]
		if !found {
			return b.noColumn(strings.Replace(b.pattern, pointPlaceholder, voltage.text, 1), currentAt)
		}
		toVolts, errV := b.conversion(b.voltage, voltage.Column, b.values)
		toAmperes, errI := b.conversion(b.current, current.Column, b.values)
		if err := cmp.Or(errV, errI); err != nil {
			return err
		}
		channel.V = append(channel.V, load.Binding{Ref: refTo(voltage.Column), Conversion: toVolts})
		channel.I = append(channel.I, load.Binding{Ref: refTo(current.Column), Conversion: toAmperes})
	}
	return nil
}
