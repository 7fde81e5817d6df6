package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/glob"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/scan"
	"pvreport/internal/read/source"
	"pvreport/internal/read/standard"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// Options is a dataset as the recipe has it.
type Options struct {
	spec.Place
	Path      []spec.Text             `yaml:"path,short" doc:"The file or files, relative to the recipe. * and ? are wildcards, ** is any depth of folders, and {name} is a part of the name that becomes a column."`
	Rows      []spec.Map[spec.Text]   `yaml:"rows" doc:"The rows themselves, in place of a file."`
	Layout    spec.Text               `yaml:"layout" doc:"A known layout such as tmy3, a .yaml file of your own layouts, tracer for the files of an I-V tracer, or none. If absent, a known one is recognised unless the time or the lines are given."`
	Label     string                  `yaml:"label" doc:"What the report calls the dataset."`
	Credit    string                  `yaml:"credit" doc:"Whom the data comes from; the report prints it."`
	Simulated bool                    `yaml:"simulated" doc:"Marks everything computed from it as simulated."`
	Columns   spec.Map[ColumnOptions] `yaml:"columns" doc:"Names for the file's columns, with their units and uncertainty."`
	Module    spec.Text               `yaml:"module" doc:"The module that the rows belong to. It may use {channel} and the placeholders of the path."`
	Channels  []spec.Text             `yaml:"channels" doc:"The values of {channel}, where each line of a file holds several modules."`

	Time       []spec.Text `yaml:"time" doc:"The column that holds the time or date, or the columns of its parts: date and time, or year, month, day, hour, minute and second."`
	Timezone   civil.Zone  `yaml:"timezone" doc:"The zone of times that give none, if it is not the site's. A logger that ignores daylight saving needs an offset such as \"+02:00\"."`
	DateOrder  cell.Order  `yaml:"date_order" enum:"dmy,mdy,ymd" doc:"The order of day, month and year, where the dates do not show it."`
	TimeFormat cell.Format `yaml:"time_format" doc:"For unusual times: excel, excel-1904, unix, unix-ms, or a pattern such as \"%d/%m/%Y %H:%M\"."`
	Year       int         `yaml:"year" min:"1900" max:"2200" doc:"Puts every row into this calendar year: for a typical year, whose months come from different ones, or for rows with no year."`
	Stamp      string      `yaml:"stamp" enum:"instant,start,end" default:"instant" doc:"Whether a time marks a reading, or the start or end of the interval that the row covers. The last two are moved to its middle."`
	Interval   float64     `yaml:"interval" unit:"s" above:"0" max:"31622400" doc:"The length of that interval. If absent, the step that the logger kept at the time."`
	Clock      []ClockFix  `yaml:"clock" doc:"Periods in which the logger's clock was off, by its own stamps."`
	Duplicates string      `yaml:"duplicates" enum:"identical,first,last,keep" default:"identical" doc:"Of rows with the same time and module: drop those that are identical and refuse files that conflict, keep only the first or the last, or keep all."`

	Sheet       string          `yaml:"sheet" doc:"The sheet of a workbook, by name or number. If absent, the first that holds a table."`
	Encoding    source.Encoding `yaml:"encoding" doc:"The encoding of text with no byte-order mark, such as windows-1251. If absent, UTF-8 or else Windows-1252."`
	Separator   Separator       `yaml:"separator" doc:"The character between cells, or tab, or space. Detected if absent."`
	Decimal     DecimalMark     `yaml:"decimal" doc:"The decimal mark, \".\" or \",\". Detected if absent."`
	HeaderLine  int             `yaml:"header_line" min:"0" max:"10000" doc:"The line of the columns' names, or 0 if there is none, which gives column_1, column_2 and so on. Detected if absent."`
	UnitsLine   int             `yaml:"units_line" min:"1" max:"10000" doc:"The line of the columns' units. Detected if absent."`
	DataLine    int             `yaml:"data_line" min:"1" max:"10000" doc:"The first line of data. Detected if absent."`
	FooterLines *int            `yaml:"footer_lines" min:"0" max:"100" doc:"How many lines at the end, not counting blank ones, are not data. Detected if absent."`
	Missing     []string        `yaml:"missing" default:"-9999" doc:"Cells that stand for no value, besides empty ones and words such as NaN and #N/A."`

	shift float64 // seconds that a known layout adds to the times
}

// ColumnOptions describes one column.
type ColumnOptions struct {
	spec.Place
	From       spec.Text   `yaml:"from,short" doc:"Its name in the file. It may use {channel}; voltage and current may use {point}, and current {voltage}."`
	Plus       []spec.Text `yaml:"plus" doc:"Other columns of the file that are added to it."`
	Label      string      `yaml:"label" doc:"What the report calls it."`
	Unit       string      `yaml:"unit" doc:"Its unit in the file, after any scale. If absent, the one that the header gives, or else the standard one. An irradiance may be given as each row's irradiation, such as Wh/m2."`
	Unsure     bool        `yaml:"unsure" doc:"Its unit is a guess, which every build then says beside the results."`
	Missing    []float64   `yaml:"missing" doc:"Numbers that stand for no value in this column alone."`
	Type       string      `yaml:"type" enum:"number,integer,text,date,time" doc:"What its cells are. Inferred if absent."`
	Scale      float64     `yaml:"scale" doc:"A factor for its numbers, such as -1 or a sensor's calibration."`
	Cumulative bool        `yaml:"cumulative" doc:"It is a running total; each row gets the rise since the row before."`
	U          spec.Text   `yaml:"u" doc:"Each row's own standard uncertainty: a column, or a constant such as 0.1 or 2 %."`
	Rounding   Rounding    `yaml:"rounded_to" doc:"The step that its numbers were rounded to, or \"printed\" for each cell's last digit."`
	Instrument spec.Text   `yaml:"instrument" doc:"A name under uncertainty.instruments."`

	isFromLayout bool // a known layout says where it is, and not the recipe
}

// Separator is the byte between cells.
type Separator byte

var separatorNames = map[string]byte{
	"comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t', "space": scan.Spaces, "none": layout.NoSeparator,
}

// UnmarshalText accepts one character, or its name.
func (s *Separator) UnmarshalText(text []byte) error {
	named, ok := separatorNames[string(text)]
	if !ok && len(text) == 1 && !strings.ContainsAny(string(text), "\"\r\n\x00") {
		named, ok = text[0], true
	}
	*s = Separator(named)
	if !ok {
		return fmt.Errorf(`%q is not a separator; write one character, such as ";", or tab or space`, text)
	}
	return nil
}

func (s Separator) String() string {
	for _, name := range []string{"comma", "semicolon", "tab", "space", "none"} {
		if separatorNames[name] == byte(s) {
			return name
		}
	}
	return string(rune(s))
}

// DecimalMark is a point or a comma.
type DecimalMark cell.Mark

// UnmarshalText accepts the mark, or its name.
func (m *DecimalMark) UnmarshalText(text []byte) error {
	switch string(text) {
	case ".", "point":
		*m = DecimalMark(cell.Point)
	case ",", "comma":
		*m = DecimalMark(cell.Comma)
	default:
		return fmt.Errorf(`%q is not a decimal mark; write "." or ","`, text)
	}
	return nil
}

// Rounding is how finely a column's numbers were written down. The zero Rounding is none.
type Rounding struct {
	Step    float64 // in the file's unit
	Printed bool    // each cell's own last digit
}

// UnmarshalText accepts a step, or the word "printed".
func (r *Rounding) UnmarshalText(text []byte) error {
	r.Printed = string(text) == "printed"
	if r.Printed {
		return nil
	}
	r.Step, _ = strconv.ParseFloat(string(text), 64)
	if !(r.Step > 0 && r.Step < 1e100) {
		return fmt.Errorf(`%q is not a step of rounding; write a number above 0, such as 0.1, or printed`, text)
	}
	return nil
}

// The placeholders that do not come from the path.
const (
	channelName = "channel"
	pointName   = "point"
	voltageName = "voltage"

	channelPlaceholder = "{" + channelName + "}"
	pointPlaceholder   = "{" + pointName + "}"
	voltagePlaceholder = "{" + voltageName + "}"
)

// placeholdersOfPoints are those that only the columns of a sweep's points may use.
var placeholdersOfPoints = map[string][]string{"voltage": {pointName}, "current": {pointName, voltageName}}

const maxChannels = 256

// channelCount returns how many rows each line of a file gives.
func (o *Options) channelCount() int { return max(1, len(o.Channels)) }

// Validate checks the options against each other and the rest of the recipe.
func (o *Options) Validate(setup *study.Setup, faults *diag.List) {
	switch {
	case !o.Sound():
	case len(o.Path) == 0 && len(o.Rows) == 0:
		faults.Addf(o.Span(), "the dataset has neither a path nor rows").Hintf("add path: with the name of a file")
	case len(o.Path) > 0 && len(o.Rows) > 0:
		faults.Addf(o.At("rows"), "the dataset has both a path and rows").Hintf("keep one of them")
	case len(o.Channels) > maxChannels:
		faults.Addf(o.At("channels"), "there are more than the limit of %d channels", maxChannels).
			Hintf("part them between datasets")
	case len(o.Time) > 6:
		faults.Addf(o.At("time"), "a time has at most six parts").
			Hintf("list year, month, day, hour, minute and second")
	case o.TimeFormat.LacksYear() && o.Year == 0:
		faults.Addf(o.At("time_format"), "the pattern has no year").Hintf("add %%Y, or give the dataset a year")
	case o.Has("interval") && o.Stamp == "instant":
		faults.Addf(o.At("interval"), "an instant has no interval").Hintf("add stamp: start or end")
	case o.Has("data_line") && o.DataLine <= max(o.HeaderLine, o.UnitsLine):
		faults.Addf(o.At("data_line"), "the data cannot start before the header ends").Hintf("correct data_line")
	}
	for i, channel := range o.Channels {
		if slices.Contains(spec.Strings(o.Channels[:min(i, maxChannels)]), channel.Value) {
			faults.Addf(channel.Span, "channel %s is listed twice", channel.Value).Hintf("remove one")
		}
	}
	o.checkPlaceholders(o.Module, faults)
	for _, key := range []string{"time", "module"} {
		if c, mapped := o.Columns.Get(key); mapped && o.Has(key) {
			faults.Addf(c.Span(), "the %s is set both here and by the dataset's %s key", key, key).
				Hintf("keep one of them")
		}
	}
	for _, entry := range o.Columns {
		c := entry.Value
		if c.Has("instrument") {
			setup.Uncertainty.CheckInstrument(c.Instrument, faults)
		}
		o.checkPlaceholders(c.From, faults, placeholdersOfPoints[entry.Key.Value]...)
		c.validate(entry.Key.Value, faults)
	}
}

// placeholders returns the names that the path and the channels give a value.
func (o *Options) placeholders() []string {
	names := glob.Placeholders(strings.Join(spec.Strings(o.Path), " "))
	if len(o.Channels) > 0 && !slices.Contains(names, channelName) {
		names = append(names, channelName)
	}
	return names
}

func (o *Options) checkPlaceholders(text spec.Text, faults *diag.List, more ...string) {
	known := append(o.placeholders(), more...)
	for _, name := range glob.Placeholders(text.Value) {
		if slices.Contains(known, name) {
			continue
		}
		fault := faults.Addf(text.Span, "nothing gives {%s} a value here", name).Hintf("use it in the path too")
		if name == channelName {
			fault.Hintf("add channels: [1, 2]")
		} else {
			fault.Suggest(name, known)
		}
	}
}

// isNumeric reports whether the options make sense only for numbers.
func (c *ColumnOptions) isNumeric() bool {
	return slices.ContainsFunc([]string{"plus", "unsure", "missing", "unit", "scale", "cumulative", "u", "rounded_to",
		"instrument"}, c.Has)
}

func (c *ColumnOptions) validate(name string, faults *diag.List) {
	meta, isStandard := standard.Column(name)
	holdsNumbers := (c.Type == "" || c.Type == "number" || c.Type == "integer") && name != "time" && name != "module"
	isWrongType := name == "module" && c.Type != "text" || name == "time" && c.Type != "date" && c.Type != "time"
	switch {
	case c.isNumeric() && !holdsNumbers:
		faults.Addf(c.Span(), "column %q does not hold numbers, so it has no unit, scale or uncertainty", name).
			Hintf("remove those keys")
	case c.Has("type") && isWrongType:
		faults.Addf(c.At("type"), "the standard column %q cannot be of type %s", name, c.Type).
			Hintf("give the column another name")
	case c.Has("scale") && c.Scale == 0:
		faults.Addf(c.At("scale"), "a scale of 0 leaves nothing").Hintf("correct or remove it")
	case isLightTotal(name, layout.Spelling(c.Unit)):
		if c.Cumulative || c.Has("u") || c.Has("rounded_to") {
			faults.Addf(c.Span(), "column %q is worked out from an irradiation, so it has no total, u or rounding",
				name).
				Hintf("name it irradiation or horizontal_irradiation")
		}
	case isStandard && c.Has("unit"):
		if _, err := unit.Between(layout.Spelling(c.Unit), meta.Unit); err != nil {
			faults.Addf(c.At("unit"), "the standard column %q is held in %s, and %v", name, meta.Unit, err).
				Hintf("correct the unit, or give the column another name")
		}
	}
}

// Title returns what a reader calls the dataset of that name.
func (o *Options) Title(name string) phrase.Text {
	return cmp.Or(phrase.Verbatim(o.Label), table.Meta{Name: name}.Title().Capital())
}
