package setup

import (
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/study"
)

// site says where the modules stand and how they face. The time zone alone is not worth a paragraph.
func site(s study.Site) phrase.Text {
	text := phrase.Join(" ", location(s), orientation(s))
	if text == "" {
		return ""
	}
	return phrase.Join(" ", text, timeZone(string(s.Timezone)))
}

func location(s study.Site) phrase.Text {
	name := phrase.Verbatim(s.Name)
	position := coordinates(s)
	altitude := stated(s.Altitude).In("m")
	hasAltitude := s.Has("altitude")
	switch {
	case name != "" && position != "" && hasAltitude:
		return phrase.Fill("The site is %s, at %s, at an altitude of %s.", name, position, altitude)
	case name != "" && position != "":
		return phrase.Fill("The site is %s, at %s.", name, position)
	case name != "" && hasAltitude:
		return phrase.Fill("The site is %s, at an altitude of %s.", name, altitude)
	case name != "":
		return phrase.Fill("The site is %s.", phrase.Verbatim(strings.TrimSuffix(s.Name, ".")))
	case position != "" && hasAltitude:
		return phrase.Fill("The site is at %s, at an altitude of %s.", position, altitude)
	case position != "":
		return phrase.Fill("The site is at %s.", position)
	case hasAltitude:
		return phrase.Fill("The site is at an altitude of %s.", altitude)
	}
	return ""
}

func coordinates(s study.Site) phrase.Text {
	if s.Latitude == nil || s.Longitude == nil {
		return ""
	}
	latitude := coordinate(*s.Latitude, "%s\u00a0N", "%s\u00a0S")
	longitude := coordinate(*s.Longitude, "%s\u00a0E", "%s\u00a0W")
	return phrase.Join(", ", latitude, longitude)
}

func coordinate(degrees float64, positive, negative phrase.Text) phrase.Text {
	if degrees < 0 {
		return phrase.Fill(negative, stated(-degrees).In("deg"))
	}
	return phrase.Fill(positive, stated(degrees).In("deg"))
}

// facing is the sentence for a point of the compass, without the tilt and with it.
type facing struct{ alone, tilted phrase.Text }

var north = facing{"The modules face north.", "The modules are tilted by %s and face north."}

// compass is by azimuth, in degrees clockwise from north.
var compass = map[float64]facing{
	0:   north,
	90:  {"The modules face east.", "The modules are tilted by %s and face east."},
	180: {"The modules face south.", "The modules are tilted by %s and face south."},
	270: {"The modules face west.", "The modules are tilted by %s and face west."},
	360: north,
}

func orientation(s study.Site) phrase.Text {
	var tilt phrase.Text
	if s.Tilt != nil {
		tilt = stated(*s.Tilt).In("deg")
	}
	if s.Azimuth == nil {
		if tilt == "" {
			return ""
		}
		return phrase.Fill("The modules are tilted by %s.", tilt)
	}
	azimuth := stated(*s.Azimuth).In("deg")
	point, isPoint := compass[*s.Azimuth]
	switch {
	case isPoint && tilt != "":
		return phrase.Fill(point.tilted, tilt)
	case isPoint:
		return point.alone
	case tilt != "":
		return phrase.Fill("The modules are tilted by %s and face %s clockwise from north.", tilt, azimuth)
	}
	return phrase.Fill("The modules face %s clockwise from north.", azimuth)
}

func timeZone(zone string) phrase.Text {
	switch {
	case zone == "":
		return ""
	case zone[0] == '+' || zone[0] == '-':
		return phrase.Fill("Times are in UTC%s.", phrase.Verbatim(zone))
	}
	return phrase.Fill("Times are in the zone %s.", phrase.Verbatim(zone))
}

// stated rounds a number as a report rounds any that has no uncertainty: one of up to six digits is kept whole,
// and a longer one gets four.
func stated(x float64) phrase.Text {
	if whole := phrase.Number(x); whole == phrase.Digits(x, 6) {
		return whole
	}
	return phrase.Digits(x, 4)
}
