package table

import (
	"math"
	"math/bits"
	"slices"

	"pvreport/internal/core/phrase"
)

// Flags is a set of reasons to doubt a reading. Screening sets them, and changes no number.
type Flags uint16

// The flags. Their codes are in recipes and stored reports, so none is ever renamed.
const (
	FillValue    Flags = 1 << iota // a logger's code for no reading, such as −999
	Impossible                     // outside what physics allows
	Stuck                          // the sensor repeats one reading
	Interpolated                   // a straight line drawn across a gap
	BeyondRating                   // more output than the array can give
	NoLight                        // output while the irradiance reads nothing; set on whichever is wrong
	Loose                          // a module's thermometer that follows the air
	FarDate                        // a date far from all the others; set on the time
	Excluded                       // by the recipe; set on the time if it is of whole rows
	Clipped                        // the inverter holds the output at its limit
	Outage                         // light, and no output
	ClockOff                       // stamped at another time than it happened
	Coarse                         // rounded to steps that are large beside the readings
	NightOffset                    // a radiometer's small negative reading in the dark
	Step                           // a lasting change of level; set on the first day after it
)

// Unsound readings are not measurements of their quantity, so every kind leaves them out.
const Unsound = FillValue | Impossible | Stuck | Interpolated | BeyondRating | NoLight | Loose | FarDate | Excluded

var flagNames = []struct {
	code  string
	label phrase.Text
}{
	{"fill-value", "fill value"},
	{"impossible", "impossible reading"},
	{"stuck", "stuck sensor"},
	{"interpolated", "interpolated readings"},
	{"beyond-rating", "output beyond the rating"},
	{"no-light", "output with no light"},
	{"loose-sensor", "loose sensor"},
	{"far-date", "date far from the rest"},
	{"excluded", "excluded by the recipe"},
	{"clipped", "clipping"},
	{"outage", "outage"},
	{"clock", "wrong clock"},
	{"coarse", "coarse readings"},
	{"night-offset", "offset at night"},
	{"step", "step in level"},
}

// AllFlags is the set of every flag.
const AllFlags = Step<<1 - 1

// Each returns the flags of a set, one by one.
func (f Flags) Each() (each []Flags) {
	for rest := f; rest != 0; rest &= rest - 1 {
		each = append(each, rest&-rest)
	}
	return each
}

// Code returns the name of a single flag in recipes and files.
func (f Flags) Code() string { return flagNames[bits.TrailingZeros16(uint16(f))].code }

// Label returns the name of a single flag for the reader.
func (f Flags) Label() phrase.Text { return flagNames[bits.TrailingZeros16(uint16(f))].label }

// FlagOf returns the flag of a code, or none if there is no such code.
func FlagOf(code string) Flags {
	for _, flag := range AllFlags.Each() {
		if flag.Code() == code {
			return flag
		}
	}
	return 0
}

// Screening is what the checks have found in a column. It follows the cells through Take, and not into a formula.
type Screening struct {
	Flags   []Flags // of each row; nil if none has any
	Checked Flags   // the checks that have been made, so that none is made twice
	// Dataset and LoggedAs say where the column was read, whatever it has been renamed to since.
	Dataset, LoggedAs string
	GuessedUnit       string // that it was taken to be logged in, if the recipe is unsure of that
}

// FlagsAt returns the flags of a cell.
func (s *Screening) FlagsAt(row int) Flags {
	if s.Flags == nil {
		return 0
	}
	return s.Flags[row]
}

// Without returns the column with a blank for each reading that has one of the flags.
func (c *Column) Without(flags Flags) *Column {
	if !slices.ContainsFunc(c.Flags, func(own Flags) bool { return own&flags != 0 }) {
		return c
	}
	c = c.Whole()
	c.Numbers = slices.Clone(c.Numbers)
	for row, own := range c.Flags {
		if own&flags != 0 {
			c.Numbers[row] = math.NaN()
		}
	}
	return c
}

// Span is the time from one instant to another, in Unix seconds. A date stands for its day in UTC.
type Span struct{ From, To float64 }

// Seconds returns the length of the span.
func (s Span) Seconds() float64 { return s.To - s.From }
