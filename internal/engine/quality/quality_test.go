package quality_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/engine/quality"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// analyse reads the named columns, or all, of a dataset with these options. More keys of the recipe may follow them.
func analyse(t *testing.T, options string, files studytest.Files, columns ...string) *result.Analysis {
	t.Helper()
	r, err := studytest.Load(studytest.Write(t, "datasets:\n  d: "+options, files))
	studytest.Must(t, err)
	d := dataset.New("d", &r.Datasets[0].Value, &r.Setup, inputs.New(r.Store))
	_, err = d.Table(t.Context(), columns...)
	studytest.Must(t, err)
	return quality.Analysis([]*dataset.Dataset{d}, nil, &r.Screening)
}

func file(text string) studytest.Files { return studytest.Files{"a.csv": text} }

// show spells a table with bars between cells and slashes between rows.
func show(t *table.Table) string {
	lines := []string{strings.Join(t.Names(), "|")}
	for row := range t.Len() {
		cells := table.Collect(t.Columns, func(c *table.Column) string { return c.Text(row) })
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.Join(lines, " / ")
}

func tableOf(t *testing.T, a *result.Analysis, name string) *table.Table {
	t.Helper()
	i := slices.IndexFunc(a.Tables, func(t *table.Table) bool { return t.Name == name })
	if i < 0 {
		t.Fatalf("there is no table %s", name)
	}
	return a.Tables[i]
}

func wantTable(t *testing.T, a *result.Analysis, name, want string) {
	t.Helper()
	if got := show(tableOf(t, a, name)); got != want {
		t.Errorf("%s:\n got %s\nwant %s", name, got, want)
	}
}

// wantWarnings checks that there are just so many warnings, and that each holds its text.
func wantWarnings(t *testing.T, a *result.Analysis, want ...string) {
	t.Helper()
	if got := phrase.Strings(a.Warnings); !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("warnings %q, want %q", got, want)
	}
}

// wantFindings checks each finding's name, code and quantity.
func wantFindings(t *testing.T, a *result.Analysis, want ...string) {
	t.Helper()
	got := table.Collect(a.Findings,
		func(f *result.Finding) string { return f.Name + " " + f.Code() + " " + f.Quantity })
	if !slices.Equal(got, want) {
		t.Fatalf("findings %q, want %q", got, want)
	}
}

const untidy = `time,poa,x
2016-05-11 10:00,1,1
2016-05-11 10:10,2,1

2016-05-11 10:10,2,1
2016-05-11 10:20,3,1
2016-05-11 10:20,3,2
,4,1
2016-05-11 10:4
2016-05-11 10:40,5000,1
2016-05-11 10:30,6,1
2016-05-11 12:40,7,1
Total,28,8
`

func TestEveryLineIsAccountedFor(t *testing.T) {
	a := analyse(t, "a.csv", file(untidy))
	wantTable(t, a, "rows", "dataset|files|lines|not_data|incomplete|duplicates|kept / d|1|12|2|2|1|7")
	wantTable(t, a, "dropped", "dataset|reason|lines|where / d|blank|1|a.csv:4 / "+
		"d|a note or total under the table|1|a.csv:13 / d|cut short|1|a.csv:9 / d|without a time|1|a.csv:8 / "+
		"d|identical to an earlier row|1|a.csv:5")
	wantTable(t, a, "gaps", "dataset|from|to|length / d|2016-05-11T10:40:00Z|2016-05-11T12:40:00Z|2")
	wantTable(t, a, "columns", "dataset|column|from|unit|missing|implausible|min|max / d|poa|poa|W/m²|0|1|1|5000")
	wantTable(t, a, "files", "dataset|file|form|header_line|columns|rows / d|a.csv|text, UTF-8, separator comma|1|3|9")
	wantWarnings(t, a, "total under the table (a.csv:13)", "cut short (a.csv:9)", "without a time (a.csv:8)",
		"earlier one, with other values (a.csv:7)", "backwards at a.csv:11", "5000 W/m² at a.csv:10")
	wantFindings(t, a, "lines estimated lines", "gaps detected-positive gaps", "flags detected-positive flagged")
	if lines := a.Findings[0]; lines.Used != 7 || lines.Of != 12 {
		t.Errorf("the account rests on %d of %d lines", lines.Used, lines.Of)
	}
}

func TestWhatTheRecipeDropsIsCountedWithoutAWarning(t *testing.T) {
	const text = "time,x\n2016-05-11 10:00,1\n2016-05-11 10:00,2\n2016-05-11 10:10,3\nend\n"
	for rule, want := range map[string]string{
		"first": "d|not the first row of its time|1|a.csv:3",
		"last":  "d|not the last row of its time|1|a.csv:2",
	} {
		a := analyse(t, "{path: a.csv, footer_lines: 1, duplicates: "+rule+"}", file(text))
		wantTable(t, a, "dropped", "dataset|reason|lines|where / d|a note or total under the table|1|a.csv:5 / "+want)
		wantWarnings(t, a)
		wantFindings(t, a, "lines estimated lines", "gaps not-detected gaps", "flags not-detected flagged")
	}
}

func TestQualityDoesNotDependOnWhoAsked(t *testing.T) {
	contents := func(a *result.Analysis) []string { // unless a column that only some read has flags
		return slices.Concat(table.Collect(a.Tables, show), phrase.Strings(a.Warnings))
	}
	ofTime := contents(analyse(t, "a.csv", file(untidy), "time"))
	ofAll := contents(analyse(t, "a.csv", file(untidy)))
	if !slices.Equal(ofTime, ofAll) {
		t.Errorf("%v differs from %v", ofTime, ofAll)
	}
}

// sunnyLog simulates hourly rows from 05:00 to 19:00 on eight days in mid-April, when noon at Greenwich is 12:00.
func sunnyLog(temperature func(day, hour int) float64) studytest.Files {
	text := "time,ghi,air_temperature\n"
	for day := range 8 {
		for hour := 5; hour <= 19; hour++ {
			at := time.Date(2016, 4, 12+day, hour, 0, 0, 0, time.UTC).Format(time.DateTime)
			ghi := max(0, 900*math.Cos(float64(hour-12)*math.Pi/13))
			text += fmt.Sprintf("%s,%.1f,%g\n", at, ghi, temperature(day, hour))
		}
	}
	return file(text)
}

func warming(_, hour int) float64 { return float64(hour) }

func TestNightsAreNoGaps(t *testing.T) {
	a := analyse(t, "a.csv", sunnyLog(warming))
	wantTable(t, a, "coverage", "dataset|from|to|step|gaps|longest_gap / d|2016-04-12|2016-04-19|3600|0|0")
	wantFindings(t, a, "lines estimated lines", "gaps not-detected gaps", "flags not-detected flagged")
	want := result.Period{From: civil.NewDate(2016, 4, 12), To: civil.NewDate(2016, 4, 19)}
	if got := *a.Findings[1].Period; got != want {
		t.Errorf("the finding covers %v, want %v", got, want)
	}
}

func TestClockAgainstTheSun(t *testing.T) {
	log := sunnyLog(warming)
	wantWarnings(t, analyse(t, "a.csv\nsite: {latitude: 40, longitude: 0}", log))
	wantWarnings(t, analyse(t, "a.csv\nsite: {latitude: 40, longitude: 0, timezone: Europe/Madrid}", log),
		"From 2016-04-12 to 2016-04-19 its days are centred 2.0 h before solar noon")
	wantWarnings(t, analyse(t, "a.csv\nsite: {latitude: 40, longitude: 15}", log), "1.0 h after solar noon")

	const onAPlane = "{path: a.csv, columns: {poa: ghi}}\nsite: {latitude: 40, longitude: 15, azimuth: %d}"
	wantWarnings(t, analyse(t, fmt.Sprintf(onAPlane, 180), log), "poa has 120 flagged readings (wrong clock)")
	wantWarnings(t, analyse(t, fmt.Sprintf(onAPlane, 270), log))
}

func TestStampsAreToldOf(t *testing.T) {
	for _, stamp := range []string{"start", "end"} {
		a := analyse(t, "{path: a.csv, stamp: "+stamp+"}", sunnyLog(warming))
		want := []string{
			"The record of “D” pauses at night.",
			"The times of “D” mark the " + stamp + " of each interval, and were moved 1800 s to its middle.",
		}
		if got := phrase.Strings(tableOf(t, a, "coverage").Notes); !slices.Equal(got, want) {
			t.Errorf("notes %q, want %q", got, want)
		}
	}
}

func TestStuckSensor(t *testing.T) {
	a := analyse(t, "a.csv", sunnyLog(func(day, hour int) float64 {
		if day == 3 {
			return 21.5
		}
		return float64(hour)
	}))
	wantWarnings(t, a, "15 flagged readings (stuck sensor) between 2016-04-15 05:00 and 2016-04-15 19:00")
	wantTable(t, a, "stuck",
		"dataset|column|from|to|length / d|air_temperature|2016-04-15T05:00:00Z|2016-04-15T19:00:00Z|14")
	wantFindings(t, a, "lines estimated lines", "gaps not-detected gaps", "flags detected-positive flagged")
}

func TestWarningsOfWhatMayBeMisread(t *testing.T) {
	const customary = "module,Rain_in,Temp_F\nA,0.1,70\n"
	for _, c := range []struct {
		options, text string
		want          []string
	}{
		{"a.csv", "module,x\nP1,1\np1,2\n", []string{`both "P1" and "p1"`}},
		{"a.csv", "name,x\n\xcc\xe8\xf0,1\n", []string{"a.csv:2 is not UTF-8"}},
		{"a.csv", "poa,x\nsuns,V\n1,2\n", []string{`the unit "suns" of column poa is not known`}},
		{"a.csv", "poa,poa\n1,2\n", []string{"called poa, and poa is the first; the next is poa_2"}},
		{"{path: a.csv, columns: {x: {u: s}}}", "x,s\n1,0.1\n2,\n", []string{"no uncertainty in column s at a.csv:3"}},
		{"{path: a.csv, columns: {x: {cumulative: true}}}", "x\n9\n8\n", []string{"without being reset at a.csv:3"}},
		{
			"{path: a.csv, module: P1, columns: {rain: Rain_in, air_temperature: {from: Temp_F, unit: degF}}}",
			customary,
			[]string{"Rain_in was taken to be in mm, though its name suggests in", "column module is not used"},
		},
		{
			"{path: a.csv, columns: {rain: {from: Rain_in, unit: mm}, module_temperature: Temp_F}}",
			customary,
			[]string{"suggests degF"},
		},
	} {
		wantWarnings(t, analyse(t, c.options, file(c.text)), c.want...)
	}
	wantWarnings(t, analyse(t, "'*.csv'", studytest.Files{"a.csv": "x\n1\n", "b.csv": ""}), "1 file is empty: b.csv")
}

func TestWarningsOfInlineRowsHoldNoPath(t *testing.T) {
	wantWarnings(t, analyse(t, "{rows: [{cell_temperature: 318}]}", nil), "at recipe.yaml:2")
}

func TestPlacesAreListedBriefly(t *testing.T) {
	lines := dataset.Lines{
		Count: 14, Places: []string{"a.csv:3", "a.csv:4", "b.csv:7", "b.csv:8", "b.csv:9", "c.csv:1"},
	}
	if got := quality.Where(lines).String(); got != "a.csv:3, 4, b.csv:7, 8, 9 and 9 more" {
		t.Errorf("got %s", got)
	}
}
