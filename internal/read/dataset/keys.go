package dataset

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/load"
	"pvreport/internal/read/standard"
	"pvreport/internal/study/spec"
)

// addTime adds the time, as the recipe gives it or as a column of the files bears its name.
func (p *plan) addTime() {
	from, stated := p.timeSource()
	if len(from) == 0 {
		return
	}
	o, _ := p.options.Columns.Get("time")
	field := load.Field{Type: load.Time, Format: p.options.TimeFormat, Clock: o.Type == "time"}
	if len(from) > 1 {
		from, field.Roles = p.roles(from)
	}
	if sample := p.sample(from[0].Value); sample != nil {
		field.Order = sample.Order
		// A day's mean that is stamped at the midnight that ends it belongs to the day before.
		field.Clock = field.Clock || p.options.Stamp == "end" && strings.Contains(sample.Example, ":")
	}
	meta := table.Meta{Name: "time", Label: phrase.Verbatim(o.Label)}
	p.time = p.add(&column{Meta: meta, from: from, field: field, required: stated, base: true})
}

// addModule adds the module, if the recipe, the path, a column of the files or the channels name it.
func (p *plan) addModule() {
	o, mapped := p.options.Columns.Get("module")
	meta := table.Meta{Name: "module", Label: cmp.Or(phrase.Verbatim(o.Label), "Module")}
	module := &column{Meta: meta, field: load.Field{Type: load.Text}, base: true}
	switch stated := p.options.Module; {
	case mapped && o.Has("from"):
		module.from = []spec.Text{o.From}
		module.required = true
	case stated.Value != "" && p.files[0].exact[stated.Value] != nil:
		module.from = []spec.Text{stated}
		module.required = true
	case stated.Value != "":
		module.template = stated.Value
	case slices.Contains(p.options.placeholders(), "module"):
		module.template = "{module}"
	case mapped || p.sample("module") != nil && p.sample("module").Unit == "":
		module.from = []spec.Text{{Value: "module", Span: o.Span()}}
		module.required = mapped
	case len(p.options.Channels) > 0:
		module.template = channelPlaceholder
	default:
		return
	}
	p.module = p.add(module)
}

// timeSource returns the columns that hold the time, and whether the recipe names them.
func (p *plan) timeSource() (from []spec.Text, stated bool) {
	o, mapped := p.options.Columns.Get("time")
	own := p.sample("time")
	switch {
	case len(p.options.Time) > 0:
		return p.options.Time, true
	case o.Has("from"):
		return []spec.Text{o.From}, true
	case own != nil && own.Kind == cell.Timed && p.sample("date") != nil:
		return []spec.Text{{Value: "date"}, {Value: "time"}}, false
	case mapped || own != nil && (own.Kind == cell.Dated || p.options.Has("time_format")):
		return []spec.Text{{Value: "time", Span: o.Span()}}, mapped
	}
	return nil, false
}

// lastYear is the greatest number that can be a part of a time. A greater one is a whole date, such as 20160511.
const lastYear = 9999

var roleNames = map[string]load.Role{
	"year": load.Year, "yyyy": load.Year, "yr": load.Year,
	"month": load.Month, "mo": load.Month, "mon": load.Month,
	"day": load.Day, "date": load.Day, "dd": load.Day, "dy": load.Day,
	"doy": load.DayOfYear, "dayofyear": load.DayOfYear, "jday": load.DayOfYear, "julianday": load.DayOfYear,
}

// roleByName returns the role that a column's name suggests. One that suggests none gives load.Year.
func roleByName(name spec.Text) load.Role { return roleNames[standard.Fold(name.Value)] }

// holdsDate reports whether a column, or a part of the file's name, holds whole dates.
func (p *plan) holdsDate(name spec.Text) bool {
	sample := p.sample(name.Value)
	if sample == nil {
		return len(p.files[0].Values[name.Value]) > len("2016")
	}
	x, _ := strconv.ParseFloat(sample.Example, 64)
	return sample.Kind == cell.Dated || x > lastYear || sample.Kind == cell.Worded && p.options.Has("time_format")
}

// roles tells what each of several columns gives to the time: by their names and contents, and else by their order.
func (p *plan) roles(from []spec.Text) ([]spec.Text, []load.Role) {
	roles := []load.Role{load.Year, load.Month, load.Day}
	if i := slices.IndexFunc(from, p.holdsDate); i >= 0 {
		from = slices.Concat(from[i:i+1], from[:i], from[i+1:])
		roles = []load.Role{load.Date}
	} else if roleByName(from[1]) == load.DayOfYear {
		roles = []load.Role{load.Year, load.DayOfYear}
	} else if len(from) >= 3 {
		named := table.Collect(from[:3], roleByName)
		if slices.Equal(slices.Sorted(slices.Values(named)), roles) {
			roles = named
		}
	}
	roles = append(roles, load.Hour, load.Minute, load.Second)
	n := min(len(from), len(roles))
	return from[:n], roles[:n]
}
