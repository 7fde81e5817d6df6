package dataset

import (
	"fmt"
	"math"
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/inputs"
)

// warnings returns what the author should look at, each with its remedy.
func (a *audit) warnings() (all []string) {
	warn := func(format string, args ...any) { all = append(all, a.Name+": "+fmt.Sprintf(format, args...)) }
	a.warnOfFiles(warn)
	a.warnOfColumns(warn)
	for _, d := range a.drops {
		if d.warning != "" {
			warn("%s left out as %s (%s); %s", counted(d.count, "line was", "lines were"), d.reason, d.places, d.warning)
		}
	}
	if n, where := a.lines(a.account.repeated.First, a.account.repeated.Count); n > 0 {
		warn("%s the time of an earlier one, with other values (%s), and both were kept; "+
			"if the logger follows daylight saving give its timezone by name, or else set duplicates", counted(n, "row has", "rows have"), where)
	}
	if n, where := a.lines(a.account.backwards.First, a.account.backwards.Count); n > 0 {
		warn("time runs backwards at %s, and the rows were put in order; check the logger's clock and the timezone", where)
	}
	for _, f := range a.account.falls {
		if n, where := a.lines(f.rows.First, f.rows.Count); n > 0 {
			warn("the running total %s falls without being reset at %s; the rise there is left empty", f.column, where)
		}
	}
	for _, s := range a.sensors {
		a.warnOfSensor(s, warn)
	}
	return all
}

func (a *audit) warnOfFiles(warn func(string, ...any)) {
	p := a.reading.plan
	if names := table.Collect(p.empty, func(f *file) string { return inputs.Public(f.Name) }); len(names) > 0 {
		warn("%s empty: %s", counted(len(names), "file is", "files are"), places(names, len(names)))
	}
	for i, tally := range a.raw.Tallies {
		if tally.Doubtful > 0 {
			warn("%s:%d is not UTF-8, and was read as Windows-1252; if its letters come out wrong, set encoding", inputs.Public(p.files[i].Name), tally.Doubtful)
			break
		}
	}
}

func (a *audit) warnOfColumns(warn func(string, ...any)) {
	p := a.reading.plan
	for _, c := range p.columns {
		own := p.sampleOf(c)
		if !c.base || own == nil {
			continue
		}
		spellings := map[string]string{}
		for _, text := range a.columns[c].Levels {
			if other, alike := spellings[fold(text)]; alike && fold(text) != "" {
				warn("%s has both %q and %q, which count as different; if they are the same, spell them alike", c.Name, other, text)
				break
			}
			spellings[fold(text)] = text
		}
		if own.Repeated && own == p.files[0].exact[own.Name] && p.files[0].exact[own.Name+"_2"] != nil {
			warn("several columns are called %s, and %s is the first; the next is %s_2", own.Name, c.Name, own.Name)
		}
		_, isStandard := standards[c.Name]
		switch stated := statedUnit(c, own); {
		case isStandard && !unit.Known(stated):
			warn("the unit %q of column %s is not known, and was taken to be %s; give the column its unit", own.Unit, own.Name, c.Unit)
		case isStandard && stated == "" && !c.options.Has("scale") && CustomaryUnit(own.Name, c.Unit) != "":
			warn("column %s was taken to be in %s, though its name suggests %s; give the column its unit", own.Name, c.Unit, CustomaryUnit(own.Name, c.Unit))
		}
	}
	if own := p.sample("module"); own != nil && own.Unit == "" && p.module != nil && p.module.template != "" && !p.renamed()[own.Name] {
		warn("column %s is not used, since the recipe names the modules %s; to use it, write module: %s", own.Name, p.module.template, own.Name)
	}
}

func (a *audit) warnOfSensor(s sensor, warn func(string, ...any)) {
	cells := a.columns[s.column]
	if usual := habits[s.Name]; s.implausible.Count > 0 {
		_, where := a.lines(s.implausible.First, s.implausible.Count)
		warn("%s has %s outside %g to %g %s (%s); check its unit, or list the logger's codes under missing",
			s.Name, counted(s.implausible.Count, "reading", "readings"), usual.least, usual.most, unit.Symbol(s.Unit), where)
	}
	if len(s.spells) > 0 {
		longest := slices.MaxFunc(s.spells, func(a, b gap) int { return int(a.hours() - b.hours()) })
		warn("%s is stuck in %s, the longest for %.0f h from %s; check the sensor, and leave that period out", s.Name,
			counted(len(s.spells), "spell", "spells"), longest.hours(), a.times().Zone.Time(longest.from).Format("2006-01-02 15:04"))
	}
	if u := a.columns[s.u]; u != nil {
		var lacking rowList
		for row, x := range u.Numbers {
			if math.IsNaN(x) && !cells.IsMissing(row) {
				lacking.Add(a.rawRow(row))
			}
		}
		if n, where := a.lines(lacking.First, lacking.Count); n > 0 {
			warn("%s has no uncertainty in column %s at %s, so none was counted there", s.Name, s.options.U.Value, where)
		}
	}
	site := a.setup.Site
	const farFromNoon, aslant = 40 * 60, 15
	facesNoon := s.Name == "poa" && (site.Azimuth == nil || math.Abs(math.Remainder(*site.Azimuth, 180)) <= aslant)
	if site.Longitude == nil || a.step == 0 || s.Name != "ghi" && !facesNoon {
		return
	}
	if offset, month := a.noonOffset(cells, *site.Longitude); math.Abs(offset) > farFromNoon {
		side := map[bool]string{true: "after", false: "before"}[offset > 0]
		warn("in %s the peak of %s lies %.1f h %s solar noon; check the timezone, daylight saving, the stamp and the site's longitude",
			month.Time().Format("January 2006"), s.Name, math.Abs(offset)/3600, side)
	}
}
