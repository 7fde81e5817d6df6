package study

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

// Screening is the recipe's word on the flags that screening sets.
type Screening struct {
	Exclude []Exclusion  `yaml:"exclude" doc:"Periods that every analysis leaves out."`
	Accept  []Acceptance `yaml:"accept" doc:"Flags to overrule: the readings are used as they stand."`
	Steps   []LevelStep  `yaml:"steps" doc:"Known steps in level, such as the swap of a sensor. No trend is taken across one."`
}

// Selection picks readings. Whatever it leaves open is not narrowed.
type Selection struct {
	Data    []spec.Text `yaml:"data" doc:"The datasets that it holds for; all if absent."`
	Columns []spec.Text `yaml:"columns" doc:"The columns that it holds for; all if absent."`
	Modules []spec.Text `yaml:"modules" doc:"The modules, groups or systems that it holds for; all if absent."`
	Period  `yaml:",inline"`
}

// Period is a stretch of time. Either end may be open.
type Period struct {
	From *Moment `yaml:"from" doc:"The first day, or a day and a time in the site's zone."`
	To   *Moment `yaml:"to" doc:"The last day, or a day and a time."`
}

// Exclusion is readings that the author knows to be bad.
type Exclusion struct {
	spec.Place
	Selection `yaml:",inline"`
	Reason    string `yaml:"reason,required" doc:"Why; the report prints it."`
}

// Check implements spec.Checker.
func (e *Exclusion) Check(faults *diag.List) {
	e.CheckOrder(e.Place, faults)
	if e.From == nil && e.To == nil && len(e.Columns)+len(e.Modules) == 0 {
		faults.Addf(e.Span(), "this would exclude every reading").Hintf("add from and to, or columns or modules")
	}
}

// Acceptance is flagged readings that the author knows to be good.
type Acceptance struct {
	spec.Place
	Flags     []string `yaml:"flags,short,required" enum:"all,fill-value,impossible,stuck,interpolated,beyond-rating,no-light,loose-sensor,far-date,clipped,outage,clock,coarse,night-offset,step" doc:"The flags to overrule."`
	Selection `yaml:",inline"`
	Reason    string `yaml:"reason" doc:"Why; the report prints it."`
}

// Check implements spec.Checker.
func (a *Acceptance) Check(faults *diag.List) { a.CheckOrder(a.Place, faults) }

// Overruled returns the flags that it names. The recipe's own exclusions are never among them.
func (a *Acceptance) Overruled() (flags table.Flags) {
	for _, code := range a.Flags {
		flags |= table.FlagOf(code)
	}
	if slices.Contains(a.Flags, "all") {
		return table.AllFlags &^ table.Excluded
	}
	return flags
}

// LevelStep is a day from which a record has another level.
type LevelStep struct {
	spec.Place
	Date   civil.Date  `yaml:"date,short,required" doc:"The first day at the new level."`
	Data   []spec.Text `yaml:"data" doc:"The datasets that it holds for; all if absent."`
	Reason string      `yaml:"reason" doc:"What happened; the report prints it."`
}

// CheckOrder reports a period that ends before it starts.
func (s *Period) CheckOrder(place spec.Place, faults *diag.List) {
	if during := s.During(""); during.To <= during.From {
		faults.Addf(place.At("to"), "the period ends before it starts").Hintf("swap from and to")
	}
}

// Describe returns the names and the period that the selection is narrowed to.
func (s *Selection) Describe() phrase.Text {
	parts := phrase.Verbatims(spec.Strings(slices.Concat(s.Data, s.Columns, s.Modules)))
	switch {
	case s.From != nil && s.To != nil:
		parts = append(parts, phrase.Fill("%s to %s", s.From.describe(), s.To.describe()))
	case s.From != nil:
		parts = append(parts, phrase.Fill("from %s", s.From.describe()))
	case s.To != nil:
		parts = append(parts, phrase.Fill("until %s", s.To.describe()))
	}
	return cmp.Or(phrase.Join(", ", parts...), "all readings")
}

// During returns the period in a zone: From is in it, and To is not.
func (s *Period) During(zone civil.Zone) table.Span {
	during := table.Span{From: math.Inf(-1), To: math.Inf(1)}
	if s.From != nil {
		during.From = s.From.Start(zone)
	}
	if s.To != nil {
		during.To = s.To.End(zone)
	}
	return during
}

// CheckNames reports the names under data that are not among those known.
func (s *Screening) CheckNames(known []string, faults *diag.List) {
	var names []spec.Text
	for _, rule := range s.Exclude {
		names = append(names, rule.Data...)
	}
	for _, rule := range s.Accept {
		names = append(names, rule.Data...)
	}
	for _, step := range s.Steps {
		names = append(names, step.Data...)
	}
	for _, name := range names {
		if owner, _, _ := strings.Cut(name.Value, "."); !slices.Contains(known, owner) {
			faults.Addf(name.Span, "there is no dataset %q", name.Value).Suggest(name.Value, known)
		}
	}
}

// Lists reports whether a list of a rule takes in one of some names. An empty list takes in everything.
func Lists(list []spec.Text, names ...string) bool {
	return len(list) == 0 || slices.ContainsFunc(list, func(t spec.Text) bool {
		return slices.Contains(names, t.Value)
	})
}

// Moment is a day, or a time on a day.
type Moment struct {
	Date  civil.Date
	Clock *civil.Clock // nil for the whole day
}

var clockAtEnd = regexp.MustCompile(`^(.*?)[ T](\d{1,2}:\d\d(?::\d\d)?)$`)

// UnmarshalText reads 2016-05-11 or 2016-05-11 09:30.
func (m *Moment) UnmarshalText(text []byte) error {
	parts := clockAtEnd.FindSubmatch(text)
	if parts == nil {
		return m.Date.UnmarshalText(text)
	}
	m.Clock = new(civil.Clock)
	return cmp.Or(m.Date.UnmarshalText(parts[1]), m.Clock.UnmarshalText(parts[2]))
}

func (m Moment) String() string {
	if m.Clock == nil {
		return m.Date.String()
	}
	return m.Date.String() + " " + m.Clock.String()
}

func (m Moment) describe() phrase.Text {
	if m.Clock == nil {
		return phrase.Date(m.Date)
	}
	return phrase.Instant(m.Start(""), "")
}

// Start returns its first instant.
func (m Moment) Start(zone civil.Zone) float64 {
	if m.Clock == nil {
		return zone.Instant(m.Date, 0)
	}
	return zone.Instant(m.Date, *m.Clock)
}

// End returns the first instant after it: the next midnight, or the next second.
func (m Moment) End(zone civil.Zone) float64 {
	if m.Clock == nil {
		return zone.Instant(m.Date+1, 0)
	}
	return m.Start(zone) + 1
}
