package dataset_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
)

func quality(t *testing.T, options, text string) *result.Analysis {
	t.Helper()
	d := mustOpen(t, options, files{"a.csv": text})
	mustRead(t, d)
	return dataset.Quality([]*dataset.Dataset{d})
}

func shown(t *testing.T, a *result.Analysis, name string) string {
	t.Helper()
	_, found, err := (&result.Set{Analyses: []*result.Analysis{a}}).Table(spec.Text{Value: "quality." + name})
	studytest.Must(t, err)
	return show(found)
}

func warns(t *testing.T, a *result.Analysis, want ...string) {
	t.Helper()
	for i, text := range want {
		if len(a.Warnings) != len(want) || !strings.Contains(a.Warnings[i].TODOString(), text) {
			t.Errorf("warnings %q, want %q", phrase.TODOStrings(a.Warnings), want)
			return
		}
	}
	if len(want) == 0 && len(a.Warnings) > 0 {
		t.Errorf("warnings %q, want none", phrase.TODOStrings(a.Warnings))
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
	a := quality(t, "a.csv", untidy)
	for name, want := range map[string]string{
		"rows":    "dataset|files|lines|not_data|incomplete|duplicates|kept / 'd'|1|12|2|2|1|7",
		"gaps":    "dataset|from|to|length / 'd'|2016-05-11T10:40:00Z|2016-05-11T12:40:00Z|2",
		"columns": "dataset|column|from|unit|missing|implausible|min|max / 'd'|'poa'|'poa'|'W/m²'|0|1|1|5000",
	} {
		if got := shown(t, a, name); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
	warns(t, a, "total under the table (a.csv:13)", "cut short (a.csv:9)", "without a time (a.csv:8)",
		"earlier one, with other values (a.csv:7)", "backwards at a.csv:11", "outside -100 to 2000 W/m² (a.csv:10)")
}

func TestQualityDoesNotDependOnWhoAsked(t *testing.T) {
	d := mustOpen(t, "a.csv", files{"a.csv": untidy})
	mustRead(t, d, "time")
	a, b := dataset.Quality([]*dataset.Dataset{d}), quality(t, "a.csv", untidy)
	if !reflect.DeepEqual(table.Collect(a.Tables, show), table.Collect(b.Tables, show)) || !reflect.DeepEqual(phrase.TODOStrings(a.Warnings), phrase.TODOStrings(b.Warnings)) {
		t.Errorf("%v differs from %v", table.Collect(a.Tables, show), table.Collect(b.Tables, show))
	}
}

// sunnyLog returns hourly rows from 05:00 to 19:00 on eight days in mid-April, when noon at Greenwich is 12:00.
func sunnyLog(temperature func(day, hour int) float64) string {
	text := "time,ghi,air_temperature\n"
	for day := range 8 {
		for hour := 5; hour <= 19; hour++ {
			at := time.Date(2016, 4, 12+day, hour, 0, 0, 0, time.UTC).Format(time.DateTime)
			text += fmt.Sprintf("%s,%.1f,%g\n", at, max(0, 900*math.Cos(float64(hour-12)*math.Pi/13)), temperature(day, hour))
		}
	}
	return text
}

func TestClockAgainstTheSun(t *testing.T) {
	text := sunnyLog(func(_, hour int) float64 { return float64(hour) })
	a := quality(t, "a.csv\nsite: {latitude: 40, longitude: 0}", text)
	warns(t, a)
	if !strings.HasSuffix(shown(t, a, "coverage"), "2016-04-12|2016-04-19|3600|0|0") {
		t.Errorf("nights count as gaps: %s", shown(t, a, "coverage"))
	}
	warns(t, quality(t, "a.csv\nsite: {latitude: 40, longitude: 0, timezone: Europe/Madrid}", text), "lies 2.0 h before solar noon")
}

func TestStuckSensor(t *testing.T) {
	a := quality(t, "a.csv", sunnyLog(func(day, hour int) float64 {
		if day == 3 {
			return 21.5
		}
		return float64(hour)
	}))
	warns(t, a, "air_temperature is stuck in 1 spell, the longest for 14 h from 2016-04-15 05:00")
}

func TestDoubtsAreTold(t *testing.T) {
	warns(t, quality(t, "a.csv", "module,x\nP1,1\np1,2\n"), `both "P1" and "p1"`)
	warns(t, quality(t, "a.csv", "name,x\n\xcc\xe8\xf0,1\n"), "a.csv:2 is not UTF-8")
	warns(t, quality(t, "a.csv", "poa,x\nsuns,V\n1,2\n"), `the unit "suns" of column poa is not known`)
	warns(t, quality(t, "{path: a.csv, columns: {x: {u: s}}}", "x,s\n1,0.1\n2,\n"), "no uncertainty in column s at a.csv:3")
}

func TestWarningsOfWhatMayBeMisread(t *testing.T) {
	const text = "module,Rain_in,Temp_F\nA,0.1,70\n"
	warns(t, quality(t, "{path: a.csv, module: P1, columns: {rain: Rain_in, air_temperature: {from: Temp_F, unit: degF}}}", text),
		"Rain_in was taken to be in mm, though its name suggests in", "column module is not used")
	warns(t, quality(t, "{path: a.csv, columns: {rain: {from: Rain_in, unit: mm}, module_temperature: Temp_F}}", text), "suggests degF")
}

func TestWarningsOfInlineRowsHoldNoPath(t *testing.T) {
	d := mustOpen(t, "{rows: [{cell_temperature: 318}]}")
	mustRead(t, d)
	warns(t, dataset.Quality([]*dataset.Dataset{d}), "(recipe.yaml:2")
}
