package dataset

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/load"
	"pvreport/internal/read/standard"
	"pvreport/internal/study/spec"
)

// TimeColumns returns the columns that look as if they hold the time, as the time key would list them.
// Those that give a time of day go before those that give only a date.
func (s Structure) TimeColumns() []string {
	var dates []string
	for _, found := range [][]string{s.dateAndClock(), s.partsOfTime(), s.countSinceEpoch()} {
		if found != nil && s.giveTimeOfDay(found) {
			return found
		}
		if dates == nil {
			dates = found
		}
	}
	return dates
}

// giveTimeOfDay reports whether the columns of a time say more than the date.
func (s Structure) giveTimeOfDay(names []string) bool {
	last := s.firstColumn(func(c layout.Column) bool { return c.Name == names[len(names)-1] })
	role, isUsual := usualRole(last.Name)
	if len(names) > 1 {
		return !isUsual || role >= load.Hour
	}
	return !isDateAlone(*last)
}

// firstColumn returns the first column that passes a test, or nil.
func (s Structure) firstColumn(passes func(layout.Column) bool) *layout.Column {
	i := slices.IndexFunc(s.Layout.Columns, passes)
	if i < 0 {
		return nil
	}
	return &s.Layout.Columns[i]
}

var (
	timeWords  = regexp.MustCompile(`time|date|stamp|epoch|unix|period|fecha|datum|zeit|horodat|\b(data|dia|ts)\b`)
	clockWords = regexp.MustCompile(`^(local |start )?(time|hour|hr|hh|hhmm|hora|heure|uhrzeit|zeit|stunde|[a-z]st)` +
		`( (utc|gmt|local|[a-z]st|of day|ending|minuto?|minute|hh|mm|hhmm|medicao))*$`)
	sunWords = regexp.MustCompile(`sun ?(rise|set)|\b(min|max|tmx|tmn|peak)\b`)
)

func isNamedAsTime(c layout.Column) bool { return timeWords.MatchString(standard.Words(c.Name)) }

// isOfExtreme reports whether a column says when the sun rose, or when something peaked.
func isOfExtreme(c layout.Column) bool { return sunWords.MatchString(standard.Words(c.Name)) }

// isCompactDate reports whether a column holds dates such as 20160511.
func isCompactDate(c layout.Column) bool {
	return len(c.Example) == len("20160511") && strings.Trim(c.Example, "0123456789") == "" && isCountSinceEpoch(c)
}

func isDateAlone(c layout.Column) bool {
	return c.Kind == cell.Dated && !c.HasClock || isCompactDate(c)
}

// dateAndClock returns a column of dates, along with one of times of day if the dates have none; or nil.
func (s Structure) dateAndClock() []string {
	isDate := func(c layout.Column) bool { return c.Kind == cell.Dated || isCompactDate(c) }
	date := s.firstColumn(func(c layout.Column) bool { return isDate(c) && isNamedAsTime(c) })
	if date == nil {
		date = s.firstColumn(func(c layout.Column) bool { return isDate(c) && c.Pure })
	}
	if date == nil {
		return nil
	}
	isWhole := func(c layout.Column) bool {
		return c.Kind == cell.Dated && c.HasClock && (c.Name == date.Name || isNamedAsTime(c) && !isOfExtreme(c))
	}
	if whole := s.firstColumn(isWhole); whole != nil {
		return []string{whole.Name}
	}
	return append([]string{date.Name}, s.partsOfDay()...)
}

// clockColumn returns the column of times of day, or of hours; or nil.
func (s Structure) clockColumn() *layout.Column {
	timed := s.firstColumn(func(c layout.Column) bool { return c.Kind == cell.Timed && !isOfExtreme(c) })
	if timed != nil {
		return timed
	}
	return s.firstColumn(func(c layout.Column) bool {
		_, isClock := cell.Clock([]byte(c.Example))
		isWhole := c.Kind == cell.Numeric && !strings.ContainsAny(c.Example, ".,") || c.Kind == cell.Worded && isClock
		return isWhole && clockWords.MatchString(standard.Words(c.Name)) && !isCountSinceEpoch(c)
	})
}

// partsOfDay returns the column of times of day, or those of the hour and any finer parts.
func (s Structure) partsOfDay() []string {
	clock := s.clockColumn()
	switch {
	case clock == nil:
		return nil
	case clock.Kind != cell.Numeric || isMilitary(clock) || hasSeconds(clock):
		return []string{clock.Name}
	}
	return append([]string{clock.Name}, s.parts(load.Minute, load.Second)...)
}

// parts returns the columns that have these roles by their names, up to the first role that none has.
func (s Structure) parts(roles ...load.Role) (names []string) {
	for _, role := range roles {
		part := s.firstColumn(func(c layout.Column) bool {
			named, isUsual := usualRole(c.Name)
			return c.Kind == cell.Numeric && isUsual && named == role
		})
		if part == nil {
			break
		}
		names = append(names, part.Name)
	}
	return names
}

// partsOfTime returns the columns of the month and of any year, day and finer parts; or those of a year and its day.
func (s Structure) partsOfTime() []string {
	year := s.parts(load.Year)
	date := s.parts(load.Month, load.Day)
	if dayOfYear := s.parts(load.DayOfYear); len(date) < 2 && year != nil && dayOfYear != nil {
		return slices.Concat(year, dayOfYear, s.partsOfDay())
	}
	switch {
	case len(date) == 2:
		return slices.Concat(year, date, s.partsOfDay())
	case len(date) == 1 && year != nil:
		return slices.Concat(year, date)
	}
	return nil
}

func (s Structure) countSinceEpoch() []string {
	if count := s.firstColumn(isCountSinceEpoch); count != nil {
		return []string{count.Name}
	}
	return nil
}

// isCountSinceEpoch reports whether a column holds times as single numbers, such as Unix seconds.
func isCountSinceEpoch(c layout.Column) bool {
	_, isTime := cell.Format{}.Read([]byte(c.Example), cell.DMY, c.Mark)
	return isTime && c.Largest > lastYear && c.Unit == "" && isNamedAsTime(c)
}

// TimeColumns returns the columns that the dataset takes its time from.
func (d *Dataset) TimeColumns(ctx context.Context) []string {
	p, err := d.prepare(ctx)
	if err != nil || p.time == nil {
		return nil
	}
	return spec.Strings(p.time.from)
}
