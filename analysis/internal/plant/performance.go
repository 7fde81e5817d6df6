package plant

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var performanceKind = kind.Kind{
	Name: "performance", Title: "Plant performance",
	Doc: "Gives the yields, losses and ratios of IEC 61724-1 by day, month and year, from interval readings or from daily " +
		"or monthly totals. It reads `power` or `energy`; `poa`, `irradiation`, `ghi` or `horizontal_irradiation`; and, if they are there, " +
		"`dc_power` or `dc_energy`, a temperature, and `system`. Several systems are compared month by month.",
	Tables: []kind.Output{
		{Name: "summary", Doc: "Each system over its whole record."},
		{Name: "yearly", Doc: "Each system by calendar year."},
		{Name: "monthly", Doc: "Each system by month."},
		{Name: "daily", Doc: "Each system by day, unless the data is monthly."},
		{Name: "variability", Doc: "The mean, standard deviation and coefficient of variation across whole years, if there are two or more."},
		{Name: "comparison", Doc: "Paired differences between systems."},
	},
	Values: indicatorOutputs(),
	Figures: []kind.Output{
		{Name: "final_yield", Doc: "The final yield over time."},
		{Name: "performance_ratio", Doc: "The performance ratio over time."},
		{Name: "losses", Doc: "The yields by calendar month; the gaps between them are the losses."},
		{Name: "yearly_<indicator>", Doc: "Bars by year, of energy, reference_yield, final_yield, performance_ratio, capacity_utilisation or efficiency."},
	},
	New: func() kind.Options { return &performanceOptions{} },
}

type performanceOptions struct {
	spec.Place
	Data                 spec.Ref        `yaml:"data,required" doc:"The readings or totals."`
	Keep                 expr.Expr       `yaml:"keep" doc:"A condition on the rows to use."`
	Systems              spec.Map[array] `yaml:"systems" doc:"What sets each system apart, by its name in the column system. With no such column, each names its own columns."`
	Common               array           `yaml:",inline"`
	Gamma                spec.Quantity   `yaml:"gamma" unit:"%/K" min:"-2" max:"0" doc:"The temperature coefficient of power, for the corrected ratios."`
	NOCT                 spec.Quantity   `yaml:"noct" unit:"degC" min:"20" max:"90" doc:"The nominal operating cell temperature, if only air_temperature was measured."`
	ReferenceTemperature spec.Quantity   `yaml:"reference_temperature" unit:"degC" min:"-50" max:"100" doc:"Of the weather-corrected ratio; the record's irradiation-weighted mean if absent."`
	Daylight             float64         `yaml:"daylight" unit:"W/m2" above:"0" max:"1000" default:"50" doc:"The irradiance from which a system that gives no power counts as unavailable."`
	Albedo               float64         `yaml:"albedo" min:"0" max:"1" default:"0.2" doc:"Of the ground, for transposing ghi."`
	TranspositionError   float64         `yaml:"transposition_error" unit:"%" min:"0" max:"50" default:"3" doc:"The standard uncertainty that transposing ghi adds."`
}

// array describes a system, or all of them.
type array struct {
	RatedPower  spec.Quantity       `yaml:"rated_power" unit:"W" above:"0" doc:"Of the array at STC."`
	Area        spec.Quantity       `yaml:"area" unit:"m2" above:"0" doc:"Of the modules, for the efficiency."`
	Tilt        *float64            `yaml:"tilt" unit:"deg" min:"0" max:"180" doc:"From horizontal; the site's if absent."`
	Azimuth     *float64            `yaml:"azimuth" unit:"deg" min:"0" max:"360" doc:"Clockwise from north; the site's if absent."`
	Orientation string              `yaml:"orientation" doc:"In your words, where one azimuth does not describe it: east-west."`
	Columns     spec.Map[spec.Text] `yaml:"columns" doc:"Columns to read in place of the standard ones, as in power: east_ac."`
}

var meterColumns = []string{"power", "energy", "dc_power", "dc_energy", "poa", "irradiation", "ghi", "horizontal_irradiation"}

const mostSystems = 30

// Check implements spec.Checker.
func (o *performanceOptions) Check(faults *diag.List) {
	if len(o.Systems) == 0 && !o.Common.RatedPower.IsSet() {
		faults.Addf(o.Span(), "yields need the array's rating").Hintf("add rated_power: 20 kW")
	}
	for _, key := range []string{"noct", "reference_temperature"} {
		if o.Has(key) && !o.Has("gamma") {
			faults.Addf(o.At(key), "%s has no use without the temperature coefficient", key).Hintf("add gamma: -0.4 %%/K")
		}
	}
	known := slices.Concat(meterColumns, operating.Columns)
	for _, c := range o.renamed() {
		if !slices.Contains(known, c.Key.Value) {
			faults.Addf(c.Key.Span, "%q is not a column that this kind reads", c.Key.Value).Suggest(c.Key.Value, known)
		}
	}
}

func (o *performanceOptions) renamed() spec.Map[spec.Text] {
	all := slices.Clone(o.Common.Columns)
	for _, s := range o.Systems {
		all = append(all, s.Value.Columns...)
	}
	return all
}

// Needs implements kind.Needer.
func (o *performanceOptions) Needs() []kind.Need {
	columns := o.Keep.Columns()
	for _, c := range o.renamed() {
		columns = append(columns, c.Value)
	}
	return []kind.Need{{Data: o.Data, Columns: columns}}
}

// survey is one run of the kind.
type survey struct {
	inputs
	*performanceOptions
	rating, area, gamma, noct, reference uncertainty.Value // shared by the systems
	records                              []*record
	indicators                           []indicator // those that the data allows
}

// Run implements kind.Options.
func (o *performanceOptions) Run(env *kind.Env) error {
	wanted := slices.Concat(meterColumns, operating.Columns, o.Keep.Names(), spec.Strings(o.Needs()[0].Columns), []string{"system"})
	t, err := env.Table(o.Data, wanted...)
	if err != nil {
		return err
	}
	s := &survey{inputs: inputs{env: env}, performanceOptions: o}
	missing := uncertainty.Missing()
	s.rating, s.area = s.optional(o.Common.RatedPower, "rated power", missing), s.optional(o.Common.Area, "module area", missing)
	s.gamma, s.noct = s.optional(o.Gamma, "temperature coefficient", missing).Scale(0.01), s.optional(o.NOCT, "NOCT", missing)
	s.reference = s.optional(o.ReferenceTemperature, "reference temperature", missing)
	parts, err := s.split(t)
	if err != nil {
		return err
	}
	for _, part := range parts {
		r, err := s.read(part.Key.Value, part.Value)
		s.faults.Add(o.Data.Span, err)
		if r != nil {
			s.records = append(s.records, r)
		}
	}
	if err := s.faults.Err(); err != nil {
		return err
	}
	if len(s.records) == 0 {
		return diag.Errorf(o.Data.Span, "no row of %q is left with a time", t.Name).Hintf("check keep, and the dataset's time key")
	}
	s.report()
	return nil
}

// split returns the rows of each system. A lone system has no name.
func (s *survey) split(t *table.Table) (parts spec.Map[*table.Table], err error) {
	add := func(name string, rows *table.Table) {
		parts = append(parts, spec.Entry[*table.Table]{Key: spec.Text{Value: name}, Value: rows})
	}
	switch names := t.Column("system"); {
	case names != nil:
		for _, rows := range table.Group(t.Rows(nil), names) {
			if names.IsMissing(rows[0]) {
				return nil, diag.Errorf(t.Where(rows[0], s.Data.Span), "this row names no system").Hintf("fill the column system")
			}
			add(names.Text(rows[0]), t.Take(rows))
		}
		for _, system := range s.Systems {
			if _, ok := parts.Get(system.Key.Value); !ok {
				s.faults.Addf(system.Key.Span, "%q has no rows of system %q", t.Name, system.Key.Value).Suggest(system.Key.Value, parts.Keys())
			}
		}
	case len(s.Systems) == 0:
		add("", t)
	default:
		for _, system := range s.Systems {
			add(system.Key.Value, t)
			if len(system.Value.Columns) == 0 && len(s.Systems) > 1 {
				s.faults.Addf(system.Key.Span, "nothing tells the readings of system %q from the others", system.Key.Value).
					Hintf("give the data a column system, or the system its own columns")
			}
		}
	}
	if len(parts) > mostSystems {
		return nil, diag.Errorf(s.Data.Span, "%q has %d systems, and one analysis takes %d", t.Name, len(parts), mostSystems).Hintf("split the data")
	}
	return parts, nil
}

// describeSystem returns a record that has its description, but no readings yet.
func (s *survey) describeSystem(name string) (*record, error) {
	own, _ := s.Systems.Get(name)
	site := s.env.Setup.Site
	r := &record{
		name:    name,
		rating:  s.optional(own.RatedPower, "rated power of system "+name, s.rating).Scale(1e-3),
		area:    s.optional(own.Area, "module area of system "+name, s.area),
		tilt:    cmp.Or(own.Tilt, s.Common.Tilt, site.Tilt),
		azimuth: cmp.Or(own.Azimuth, s.Common.Azimuth, site.Azimuth),
	}
	r.orientation = cmp.Or(own.Orientation, s.Common.Orientation)
	if r.orientation != "" {
		r.azimuth = own.Azimuth // the site's does not describe it
	} else if r.azimuth != nil {
		r.orientation = fmt.Sprintf("%g°", *r.azimuth)
	}
	if !own.RatedPower.IsSet() && !s.Common.RatedPower.IsSet() {
		return nil, diag.Errorf(s.At("systems"), "system %q has no rating", name).Hintf("give it rated_power, or give one for all")
	}
	return r, nil
}

// withColumns returns the table with the system's own columns under their standard names.
func (s *survey) withColumns(t *table.Table, name string) (*table.Table, error) {
	own, _ := s.Systems.Get(name)
	renamed := t
	for _, entry := range slices.Concat(s.Common.Columns, own.Columns) {
		c, err := t.Need(entry.Value.Value, entry.Value.Span)
		if err != nil {
			return nil, err
		}
		c = c.Clone()
		c.Name = entry.Key.Value
		renamed = renamed.With(c)
	}
	return renamed, nil
}

// rivals are the columns that can each give the same quantity.
var rivals = [][]string{
	{"energy", "power"}, {"dc_energy", "dc_power"}, {"irradiation", "poa", "horizontal_irradiation", "ghi"},
	{"cell_temperature", "module_temperature", "air_temperature"},
}

// withoutRivals returns the table without the columns that would be read in place of one that the recipe names.
func (s *survey) withoutRivals(t *table.Table, name string) *table.Table {
	own, _ := s.Systems.Get(name)
	t = t.Clone()
	for _, group := range rivals {
		for _, named := range [][]string{own.Columns.Keys(), s.Common.Columns.Keys()} {
			if slices.ContainsFunc(named, func(key string) bool { return slices.Contains(group, key) }) {
				t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool { return slices.Contains(group, c.Name) && !slices.Contains(named, c.Name) })
				break
			}
		}
	}
	return t
}

// title is how a legend or a sentence names the system.
func (r *record) title() string {
	switch {
	case r.name == "":
		return "The system"
	case strings.HasPrefix(strings.ToLower(r.name), "system"):
		return r.name
	}
	return "System " + r.name
}
