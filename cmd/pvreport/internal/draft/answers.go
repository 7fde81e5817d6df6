package draft

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/layout"
	"pvreport/internal/study"
)

// Answers are what only the user knows. Each has a flag of its name, and any may be left out.
type Answers struct {
	Site          study.Site
	Rating        float64 // of each system, in W
	Area          float64 // of a module or a cell, in m²
	Clean, Soiled []string
	Columns       []Meaning
	Layout        string
	Simulated     bool
}

// Meaning says what one of the files' columns holds.
type Meaning struct{ Column, Quantity, Unit string }

// Question asks for one answer. What the user types, after Prefix, is the value of the flag.
type Question struct{ Flag, Prefix, Text string }

// unused is the quantity of a column that is to be left out.
const unused = "none"

// SetRating reads a power such as "5.2 kW".
func (a *Answers) SetRating(text string) (err error) {
	a.Rating, err = quantityIn(text, "W", "5.2kW")
	return err
}

// SetArea reads an area such as "1.6 m2".
func (a *Answers) SetArea(text string) (err error) {
	a.Area, err = quantityIn(text, "m2", "1.6m2")
	return err
}

// quantityIn reads a number above zero with its unit, which must be given.
func quantityIn(text, wanted, example string) (float64, error) {
	text = strings.TrimSpace(text)
	stated := strings.TrimLeft(text, "0123456789.")
	x, errNumber := strconv.ParseFloat(strings.TrimSuffix(text, stated), 64)
	x, errUnit := unit.Convert(x, layout.Spelling(stated), wanted)
	if errNumber != nil || errUnit != nil || !(x > 0) {
		return 0, fmt.Errorf("write a number and its unit, as in %s", example)
	}
	return x, nil
}

// SetSite reads a latitude and a longitude.
func (a *Answers) SetSite(text string) (err error) {
	a.Site.Latitude, a.Site.Longitude, err = anglesIn(text, [2]float64{-90, -180}, [2]float64{90, 180})
	if err != nil {
		return errors.New("write the latitude and the longitude in degrees north and east, as in -30.16,24.14")
	}
	return nil
}

// SetPlane reads a tilt and an azimuth.
func (a *Answers) SetPlane(text string) (err error) {
	a.Site.Tilt, a.Site.Azimuth, err = anglesIn(text, [2]float64{0, 0}, [2]float64{180, 360})
	if err != nil {
		return errors.New("write the tilt and the azimuth, clockwise from north, in degrees, as in 30,180")
	}
	return nil
}

func anglesIn(text string, least, most [2]float64) (first, second *float64, err error) {
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
	angles := [2]float64{math.NaN(), math.NaN()}
	for i := 0; len(parts) == 2 && i < 2 && err == nil; i++ {
		angles[i], err = strconv.ParseFloat(parts[i], 64)
	}
	for i, angle := range angles {
		if err != nil || !(least[i] <= angle && angle <= most[i]) {
			return nil, nil, strconv.ErrRange
		}
	}
	return &angles[0], &angles[1], nil
}

// SetZone reads the name or the offset of a zone.
func (a *Answers) SetZone(text string) error {
	var zone civil.Zone
	err := zone.UnmarshalText([]byte(strings.TrimSpace(text)))
	a.Site.Timezone = zone
	return err
}

// AddColumn reads a meaning such as "AC_POWER=power:kW".
func (a *Answers) AddColumn(text string) error {
	at := strings.LastIndex(text, "=")
	name, stated, _ := strings.Cut(text[at+1:], ":")
	m := Meaning{strings.TrimSpace(text[:max(at, 0)]), strings.TrimSpace(name), layout.Spelling(stated)}
	names := []string{"time", "system", "module", "voltage", "current", unused}
	for _, q := range vocabulary {
		if !slices.Contains(names, q.name) && q.name != anyLight {
			names = append(names, q.name)
		}
	}
	switch {
	case m.Column == "" || !slices.Contains(names, m.Quantity):
		return fmt.Errorf("write COLUMN=QUANTITY or COLUMN=QUANTITY:UNIT, with one of %s", strings.Join(names, ", "))
	case m.Unit != "" && !suits(m.Unit, m.Quantity):
		return fmt.Errorf("%s is not a unit of %s", m.Unit, m.Quantity)
	}
	a.Columns = append(a.Columns, m)
	return nil
}

// ask notes a question, once.
func (d *drafter) ask(flag, prefix, text string) {
	isSame := func(q Question) bool { return q.Flag == flag && q.Prefix == prefix }
	if !slices.ContainsFunc(d.questions, isSame) {
		d.questions = append(d.questions, Question{flag, prefix, text})
	}
}
