// Package known recognises the layouts of publishers and makers by a file's content. Each layout is data: those that
// ship are in the folder layouts, and a user's own is a file of the same form.
package known

import (
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
	"pvreport/internal/study/spec"
)

// Layout is what is known of one kind of file.
type Layout struct {
	spec.Place
	Name      string
	Title     string             `yaml:"title,required" doc:"What the report calls it."`
	Source    string             `yaml:"source" doc:"Where its facts come from."`
	Match     []Pattern          `yaml:"match,required" doc:"Patterns that must all be found at the start of the file."`
	Header    Pattern            `yaml:"header" doc:"A pattern of the line of names. Detected if absent."`
	Data      Pattern            `yaml:"data" doc:"For a file with no line of names: a pattern of the first line of data."`
	Names     []string           `yaml:"names" doc:"With data, the names of the columns in order, with any unit in brackets."`
	Notes     bool               `yaml:"notes" doc:"Notes or totals stand under the table, and need no warning."`
	Time      []string           `yaml:"time" doc:"The column of the time, or those of its parts, as far as the file has them. * stands for any text."`
	DateOrder cell.Order         `yaml:"date_order" enum:"dmy,mdy,ymd" doc:"As for a dataset."`
	Stamp     string             `yaml:"stamp" enum:"instant,start,end" doc:"As for a dataset."`
	Timezone  civil.Zone         `yaml:"timezone" doc:"The zone of its times, if that is always the same."`
	Year      int                `yaml:"year" min:"1900" max:"2200" doc:"The year to give rows that have none."`
	Decimal   string             `yaml:"decimal" enum:"point,comma" doc:"The decimal mark, if that is always the same."`
	Missing   []string           `yaml:"missing" doc:"Cells that stand for no value."`
	Simulated bool               `yaml:"simulated" doc:"Its numbers come from a simulation."`
	Facts     []Pattern          `yaml:"facts" doc:"Patterns whose named groups give the site and the zone, where settings with the usual names do not."`
	Columns   spec.Map[[]Column] `yaml:"columns" doc:"For each name, the columns that can give it. The first that the file has is taken."`
}

// Column says where a layout has a quantity.
type Column struct {
	From       []string  `yaml:"from,short,required" doc:"Its name in the file, or several whose sum it is. * stands for any text."`
	All        bool      `yaml:"all" doc:"Every column that fits is added, as for one of each inverter. Otherwise the first is taken."`
	Unit       string    `yaml:"unit" doc:"Its unit, if the header does not give the true one."`
	UnitIn     Pattern   `yaml:"unit_in" doc:"A pattern whose group finds its unit in the preamble."`
	Label      string    `yaml:"label" doc:"What the report calls it."`
	Cumulative bool      `yaml:"cumulative" doc:"It is a running total."`
	Missing    []float64 `yaml:"missing" doc:"Numbers that stand for no value in this column alone."`
}

// Check implements spec.Checker.
func (l *Layout) Check(faults *diag.List) {
	if l.Has("data") != l.Has("names") || l.Has("data") && l.Has("header") {
		faults.Addf(l.Span(), "the columns have no names, or two sets of them").
			Hintf("give header, or both data and names")
	}
	for _, pattern := range l.Facts {
		for _, name := range pattern.compiled.SubexpNames() {
			if name != "" && !slices.Contains(factNames, name) {
				faults.Addf(l.At("facts"), "%q is not a fact", name).Suggest(name, factNames)
			}
		}
	}
}

// Pattern is a regular expression in which letter case does not count, ^ and $ are the ends of a line,
// and {number} stands for a number.
type Pattern struct{ compiled *regexp.Regexp }

// UnmarshalText accepts a regular expression.
func (p *Pattern) UnmarshalText(text []byte) (err error) {
	p.compiled, err = regexp.Compile("(?im)" + strings.ReplaceAll(string(text), "{number}", `[-+]?\d+(?:\.\d*)?`))
	if err != nil {
		return fmt.Errorf("%q is not a regular expression (%w); put \\ before a sign that stands for itself", text, err)
	}
	return nil
}

// List is layouts in the order in which they are tried.
type List []*Layout

// Parse reads a file of layouts.
func Parse(file, text string) (List, error) {
	raw, err := spec.Parse(file, text)
	if err != nil {
		return nil, err
	}
	var entries spec.Map[Layout]
	var faults diag.List
	spec.Decode(raw, &entries, &faults)
	var list List
	for _, entry := range entries {
		entry.Value.Name = entry.Key.Value
		list = append(list, &entry.Value)
	}
	return list, faults.Err()
}

//go:embed layouts/*.yaml
var shipped embed.FS

// Shipped returns the layouts that come with the program. A test holds them free of faults.
var Shipped = sync.OnceValue(func() (all List) {
	files, _ := fs.Glob(shipped, "layouts/*.yaml")
	for _, file := range files {
		text, _ := shipped.ReadFile(file)
		list, _ := Parse(file, string(text))
		all = append(all, list...)
	}
	return all
})

// Named returns the layout of a name, with its variants: those whose names go on after a hyphen.
func (l List) Named(name string) List {
	return slices.DeleteFunc(slices.Clone(l), func(layout *Layout) bool {
		return !strings.HasPrefix(layout.Name+"-", name+"-")
	})
}

// Names returns the names of the layouts.
func (l List) Names() (names []string) {
	for _, layout := range l {
		names = append(names, layout.Name)
	}
	return names
}

// Recognise returns the first layout that the start of a file matches, or nil.
func (l List) Recognise(head *Head) *Layout {
	for _, layout := range l {
		if !slices.ContainsFunc(layout.Match, func(p Pattern) bool { return !p.compiled.MatchString(head.text()) }) {
			return layout
		}
	}
	return nil
}
