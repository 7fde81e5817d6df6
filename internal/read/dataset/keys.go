package dataset

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/load"
	"pvreport/internal/read/source"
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
	field := load.Field{Type: load.Time, Format: p.options.TimeFormat, Year: p.options.Year, Clock: o.Type == "time"}
	if len(from) > 1 || p.options.Year != 0 && roleByName(from[0]) == load.Month && !p.holdsDate(from[0]) {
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
	case own != nil && p.isTimeOfDay(own) && p.sample("date") != nil:
		return []spec.Text{{Value: "date"}, {Value: "time"}}, false
	case mapped || own != nil && (own.Kind == cell.Dated || isCountSinceEpoch(*own) || p.options.Has("time_format")):
		return []spec.Text{{Value: "time", Span: o.Span()}}, mapped
	}
	return nil, false
}

// isTimeOfDay reports whether a column holds times of day, or the hours that a workbook shows as elapsed time.
// Numbers up to 1 may be fractions of a day, and are left as they are.
func (p *plan) isTimeOfDay(c *layout.Column) bool {
	isHours := c.Kind == cell.Numeric && c.Unit == "" && c.Largest > 1 && c.Largest <= 24
	return c.Kind == cell.Timed || isHours && p.files[0].form.Format == source.Workbook
}

// checkYear refuses a time that has no year, and a year with no time.
func (p *plan) checkYear() error {
	switch year := p.options.Year; {
	case p.time == nil && year != 0:
		return diag.Errorf(p.options.At("year"), "the dataset has no time to put into a year").Hintf("add the time key")
	case p.time == nil || year != 0 || p.time.field.Roles == nil:
		return nil
	case slices.Contains(p.time.field.Roles, load.Year) || slices.Contains(p.time.field.Roles, load.Date):
		return nil
	}
	return diag.Errorf(p.options.At("time"), "the parts of the time give no year").
		Hintf("list its column too, or add year: 2001 to the dataset")
}

// lastYear is the greatest number that can be a part of a time. A greater one is a whole date, such as 20160511.
const lastYear = 9999

// roleNames are the usual names of the parts of a time, in the five languages.
var roleNames = [...]string{
	load.Year:      "year yyyy yr ano anio annee jahr",
	load.Month:     "month mo mon mes mois monat monate",
	load.Day:       "day date dd dy dia jour tag",
	load.DayOfYear: "doy dayofyear jday julianday",
	load.Hour:      "hour hr hh hhmm time hora heure stunde",
	load.Minute:    "minute min minuto",
	load.Second:    "second sec ss segundo seconde sekunde",
}

// usualRole returns the role that a name has, if it is a usual one.
func usualRole(name string) (role load.Role, isUsual bool) {
	word := strings.ReplaceAll(standard.Words(name), " ", "")
	i := slices.IndexFunc(roleNames[:], func(names string) bool { return slices.Contains(strings.Fields(names), word) })
	return load.Role(max(i, 0)), i >= 0
}

// roleByName returns the role that a column's name suggests. One that suggests none gives load.Year.
func roleByName(name spec.Text) load.Role {
	role, _ := usualRole(name.Value)
	return role
}

// holdsDate reports whether a column, or a part of the file's name, holds whole dates.
func (p *plan) holdsDate(name spec.Text) bool {
	sample := p.sample(name.Value)
	if sample == nil {
		return len(p.files[0].Values[name.Value]) > len("2016")
	}
	x, _ := strconv.ParseFloat(sample.Example, 64)
	return sample.Kind == cell.Dated || x > lastYear || sample.Kind == cell.Worded && p.options.Has("time_format")
}

// namesTellRoles reports whether each part of a time has a usual name, and no two the same.
func namesTellRoles(from []spec.Text) bool {
	seen := map[load.Role]bool{}
	for _, name := range from {
		role, isUsual := usualRole(name.Value)
		if !isUsual || seen[role] {
			return false
		}
		seen[role] = true
	}
	return true
}

// roles tells what each of several columns gives to the time: by their names and contents, and else by their order.
func (p *plan) roles(from []spec.Text) ([]spec.Text, []load.Role) {
	if !slices.ContainsFunc(from, p.holdsDate) && namesTellRoles(from) {
		from = slices.SortedFunc(slices.Values(from), func(a, b spec.Text) int {
			return cmp.Compare(roleByName(a), roleByName(b))
		})
		return from, table.Collect(from, roleByName)
	}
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
	if p.options.Year != 0 && roleByName(from[0]) == load.Month && roles[0] == load.Year {
		roles = []load.Role{load.Month, load.Day}
	}
	roles = append(roles, load.Hour, load.Minute, load.Second)
	n := min(len(from), len(roles))
	return from[:n], roles[:n]
}
