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
	"pvreport/internal/study/spec"
)

const (
	pointPlaceholder   = "{" + pointName + "}"
	voltagePlaceholder = "{voltage}"
)

// isPoints reports whether the recipe spreads a column's points across each row.
func (p *plan) isPoints(name string) bool {
	from := func(name string) string { c, _ := p.options.Columns.Get(name); return c.From.Value }
	headers := strings.Contains(from("current"), voltagePlaceholder)
	return (name == "voltage" || name == "current") && (strings.Contains(from(name), pointPlaceholder) || headers)
}

// hasVoltageHeaders reports whether the files have no voltage or current, but many columns named by numbers, not years.
func (p *plan) hasVoltageHeaders() bool {
	const fewest, firstYear = 5, 1900
	points := p.files[0].points(voltagePlaceholder, voltagePlaceholder)
	return p.byName["voltage"] == nil && p.byName["current"] == nil && len(points) >= fewest && points[0].value < firstYear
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
	for i := 0; err == nil && i < len(p.files); i++ {
		for k := 0; err == nil && k < len(job.Files[i].Channels); k++ {
			err = p.bindPoints(p.files[i], p.values(p.files[i], k), &job.Files[i].Channels[k])
		}
	}
	return job, err
}

func (p *plan) bindPoints(f *file, values glob.Values, channel *load.Channel) error {
	pointsOf := func(name string) *column {
		o, _ := p.options.Columns.Get(name)
		return &column{Meta: standards[name], options: o, from: []spec.Text{o.From}}
	}
	voltage := pointsOf("voltage")
	current := pointsOf("current")
	pattern := values.Fill(cmp.Or(current.options.From.Value, voltagePlaceholder))
	placeholder := pointPlaceholder
	if strings.Contains(pattern, voltagePlaceholder) {
		placeholder = voltagePlaceholder
	} else if !p.isPoints("voltage") || !p.isPoints("current") {
		return diag.Errorf(p.options.At("columns"), "only one of voltage and current has a column for each point").Hintf("use {point} in both")
	}
	currents := f.points(pattern, placeholder)
	leads := currents // the points of a sweep are those that have a voltage
	if placeholder == pointPlaceholder {
		leads = f.points(values.Fill(voltage.options.From.Value), placeholder)
	}
	if len(leads) == 0 {
		return f.noColumn(cmp.Or(voltage.options.From.Value, pattern), cmp.Or(voltage.options.From.Span, current.options.From.Span, f.at))
	}
	if extra := len(currents) - len(leads); extra > 0 && len(p.options.Channels) == 0 {
		return diag.Errorf(current.options.From.Span, "%s has %d columns of current but %d of voltage", f.title(), len(currents), len(leads)).
			Hintf("if each row holds several modules, use channels and {channel}")
	}
	byNumber := map[float64]point{}
	for _, c := range slices.Backward(currents) {
		byNumber[c.value] = c
	}
	for _, lead := range leads {
		v := load.Binding{Ref: constant(lead.Name, lead.text)}
		own := lead
		var errV, errI error
		v.Conversion, errV = f.conversion(voltage, nil, values)
		if placeholder == pointPlaceholder {
			v.Ref = refTo(lead.Column)
			own = byNumber[lead.value]
			v.Conversion, errV = f.conversion(voltage, lead.Column, values)
		}
		if own.Column == nil {
			return f.noColumn(strings.Replace(pattern, placeholder, lead.text, 1), current.options.From.Span)
		}
		i := load.Binding{Ref: refTo(own.Column)}
		if placeholder == pointPlaceholder || !strings.HasSuffix(own.Unit, "V") {
			i.Conversion, errI = f.conversion(current, own.Column, values)
		} else {
			i.Conversion, errI = f.conversion(current, nil, values)
		}
		if err := cmp.Or(errV, errI); err != nil {
			return err
		}
		channel.V = append(channel.V, v)
		channel.I = append(channel.I, i)
	}
	return nil
}
