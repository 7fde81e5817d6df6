package known

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/preamble"
	"pvreport/internal/study"
)

// Facts are what a file's preamble says.
type Facts struct {
	Site   study.Site // its Timezone is that of the file's times
	Rating float64    // of the array in W, or zero
	Shift  float64    // seconds from a stamp to the time that its row is of
}

// factNames are the names that the groups of a layout's patterns may have.
var factNames = []string{
	"latitude", "south", "longitude", "west", "altitude", "tilt", "azimuth", "azimuth_from_south", "rating_kw",
	"timezone", "zone_of_longitude", "shift_hours",
}

// usualSettings are the names under which any file may state a fact.
var usualSettings = []struct {
	fact string
	name *regexp.Regexp
}{
	{"south", regexp.MustCompile(`(?i)^lat\w* \(deg S\)`)},
	{"west", regexp.MustCompile(`(?i)^lon\w* \(deg W\)`)},
	{"latitude", regexp.MustCompile(`(?i)^(site )?(lat|latitude?|breitengrad)\b`)},
	{"longitude", regexp.MustCompile(`(?i)^(site )?(long?|lng|longitude?|längengrad)\b`)},
	{"altitude", regexp.MustCompile(`(?i)^(site )?(elev|elevation|altitude?|altura|höhe)( ?[(\[]m[)\]])?$`)},
}

// Facts returns what the lines above a table state: by the usual names, and by the patterns of a layout,
// which may be nil.
func (h *Head) Facts(l *Layout, tableLine int) Facts {
	stated := h.usualFacts(tableLine)
	if l == nil {
		return stated.facts()
	}
	for _, pattern := range l.Facts {
		for i, text := range pattern.compiled.FindStringSubmatch(h.text()) {
			if name := pattern.compiled.SubexpNames()[i]; name != "" && text != "" {
				stated[name] = text
			}
		}
	}
	facts := stated.facts()
	facts.Site.Timezone = cmp.Or(l.Timezone, facts.Site.Timezone)
	return facts
}

// statements are the texts of facts, by their names.
type statements map[string]string

func (h *Head) usualFacts(tableLine int) statements {
	lines := slices.Collect(bytes.Lines(h.raw))
	above := bytes.Join(lines[:min(len(lines), max(tableLine-1, 0))], nil)
	stated := statements{}
	for _, setting := range preamble.Settings(preamble.Split(above)) {
		for _, usual := range usualSettings {
			if usual.name.MatchString(setting.Name) {
				stated[usual.fact] = cmp.Or(stated[usual.fact], setting.Value)
				break
			}
		}
	}
	return stated
}

var plainNumber = regexp.MustCompile(`^([-+]?\d*[.,]?\d+) ?(?:°|deg|m|meters)? ?([NSEW]?)$`)

// number returns a fact that is one, or NaN. The letter S or W after it makes it negative.
func (s statements) number(name string) float64 {
	m := plainNumber.FindStringSubmatch(strings.TrimSpace(s[name]))
	if m == nil {
		return math.NaN()
	}
	x, _ := cell.Number([]byte(strings.Replace(m[1], ",", ".", 1)), cell.Point)
	if m[2] == "S" || m[2] == "W" {
		return -x
	}
	return x
}

// within returns the first of some numbers that lies in a range, or nil.
func within(least, most float64, numbers ...float64) *float64 {
	for _, x := range numbers {
		if least <= x && x <= most {
			return &x
		}
	}
	return nil
}

func (s statements) facts() (f Facts) {
	latitude := within(-90, 90, s.number("latitude"), -s.number("south"))
	longitude := within(-180, 180, s.number("longitude"), -s.number("west"))
	if latitude != nil && longitude != nil {
		f.Site.Latitude = latitude
		f.Site.Longitude = longitude
	}
	f.Site.Altitude = *within(-500, 9000, s.number("altitude"), 0)
	f.Site.Tilt = within(0, 180, s.number("tilt"))
	f.Site.Azimuth = within(0, 360, s.number("azimuth"), 180+s.number("azimuth_from_south"))
	f.Rating = 1000 * *within(0, math.MaxFloat32, s.number("rating_kw"), 0)
	f.Shift = 3600 * *within(-24, 24, s.number("shift_hours"), 0)
	f.Site.Timezone = s.zone()
	return f
}

// standardTimes are the hours east of UTC of the zones that publishers name by their letters.
var standardTimes = map[string]float64{"UT": 0, "EST": -5, "CST": -6, "MST": -7, "PST": -8, "HST": -10}

// zone reads the fact timezone, which may be hours east of UTC, an abbreviation or a name.
func (s statements) zone() (zone civil.Zone) {
	const degreesPerHour = 15
	abbreviated, isKnown := standardTimes[s["timezone"]]
	if isKnown {
		return Offset(abbreviated)
	}
	ofLongitude := math.Round(s.number("zone_of_longitude") / degreesPerHour)
	if hours := within(-12, 14, s.number("timezone"), ofLongitude); hours != nil {
		return Offset(*hours)
	}
	_ = zone.UnmarshalText([]byte(s["timezone"])) // it stays empty if that is no zone
	return zone
}

// Offset returns the zone that is so many hours east of UTC.
func Offset(hours float64) civil.Zone {
	sign := "+"
	if hours < 0 {
		sign = "-"
	}
	minutes := int(math.Round(60 * math.Abs(hours)))
	return civil.Zone(fmt.Sprintf("%s%02d:%02d", sign, minutes/60, minutes%60))
}
