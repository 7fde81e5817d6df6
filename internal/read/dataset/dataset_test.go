package dataset_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func TestTimes(t *testing.T) {
	const oslo = "\nsite: {timezone: Europe/Oslo}"
	for _, c := range [][4]string{ // options, file, the rest of the recipe, times
		{"time: [Y, M, D, h, m, s]", "Y;M;D;h;m;s\n2016;5;11;6;0;3.5", oslo, "2016-05-11T06:00:03.5+02:00"},
		{"time: [day, month, year]", "day,month,year\n11,5,2016", "", "2016-05-11"},
		{
			"time: [year, doy, t]", "year,doy,t\n2016,132,5\n2016,132,1230", "",
			"2016-05-11T00:05:00Z 2016-05-11T12:30:00Z",
		},
		{"time: [clock, day]", "clock,day\n1:30 PM,13/05/2016", "", "2016-05-13T13:30:00Z"},
		{"", "Date,Time\n2016-05-11,12:30", "", "2016-05-11T12:30:00Z"},
		{"time: t", "t,x\n42501.5,1", oslo, "2016-05-11T12:00:00+02:00"},
		{"time: t, date_order: mdy", "t,x\n03/04/2016,1", "", "2016-03-04"},
		{"time: t", "t (UTC),x\n2016-05-11 10:00,1", oslo, "2016-05-11T12:00:00+02:00"},
		{"", "time\n2016-05-11 10:00-05:00", "", "2016-05-11T10:00:00-05:00"},
		{"timezone: '+01:00'", "time\n2016-05-11 11:00", oslo, "2016-05-11T12:00:00+02:00"},
		{"stamp: end", "time\n2016-05-11 23:00\n2016-05-11 24:00", "", "2016-05-11T22:30:00Z 2016-05-11T23:30:00Z"},
		{"stamp: start, interval: 10 min", "time\n2016-05-11 12:00", "", "2016-05-11T12:05:00Z"},
		{
			"", "time\n2018-08-11 00:00\n2018-08-12 00:00", "\nsite: {timezone: America/Santiago}",
			"2018-08-11 2018-08-12",
		},
		{
			"", "time,x\n2016-10-30 01:00,1\n2016-10-30 02:00,1\n2016-10-30 02:00,1\n2016-10-30 03:00,1", oslo,
			"2016-10-30T01:00:00+02:00 2016-10-30T02:00:00+02:00 2016-10-30T02:00:00+01:00 2016-10-30T03:00:00+01:00",
		},
		{
			"", "time,x\n2016-10-30 04:00,1\n2016-10-30 03:00,1\n2016-10-30 02:30,1\n2016-10-30 02:00,1\n" +
				"2016-10-30 02:30,1", oslo,
			"2016-10-30T02:30:00+02:00 2016-10-30T02:00:00+01:00 2016-10-30T02:30:00+01:00 2016-10-30T03:00:00+01:00 " +
				"2016-10-30T04:00:00+01:00",
		},
	} {
		times := mustRead(t, mustOpen(t, "{path: a.csv, "+c[0]+"}"+c[2], files{"a.csv": c[1]}), "time")
		if got := strings.ReplaceAll(strings.TrimPrefix(show(times), "time / "), " / ", " "); got != c[3] {
			t.Errorf("%q with %s:\n got %s\nwant %s", c[1], c[0], got, c[3])
		}
	}
	got := outcome(t, "a.csv"+oslo, files{"a.csv": "time\n2016-03-27 01:30\n2016-03-27 02:30"})
	if !strings.Contains(got, "a.csv:3: 2016-03-27 02:30:00 does not exist in Europe/Oslo") ||
		!strings.Contains(got, `"+01:00"`) {
		t.Errorf("a logger on standard time gave %s", got)
	}
}

func TestManyFiles(t *testing.T) {
	const head, ten, eleven, noon = "time,x\n", "2016-05-11 10:00,1\n", "2016-05-11 11:00,2\n", "2016-05-11 12:00,3\n"
	overlapping := files{
		"b.csv": head + ten + eleven, "a.csv": "X;Time\n2.0;2016-05-11 11:00\n3;2016-05-11 12:00\n", "empty.csv": "",
		".hidden.csv": "?",
	}
	conflicting := files{"a.csv": head + ten + eleven, "b.csv": head + "2016-05-11 11:00,9\n"}
	for _, c := range []struct {
		options string
		content files
		want    string
	}{
		{"'*.csv'", overlapping, "X|time / 1|2016-05-11T10:00:00Z / 2|2016-05-11T11:00:00Z / 3|2016-05-11T12:00:00Z"},
		{"'*.csv'", conflicting, "fault: b.csv:2: this row and a.csv:3 are both for 2016-05-11T11:00:00Z, but differ"},
		{
			"{path: [a.csv, b.csv], duplicates: last}", conflicting,
			"time|x / 2016-05-11T10:00:00Z|1 / 2016-05-11T11:00:00Z|9",
		},
		{
			"{path: '**/P{n}.csv', module: 'M{n}'}", files{"x/P10.csv": head + ten, "x/P2.CSV": head + ten},
			"module|time|x / 'M2'|2016-05-11T10:00:00Z|1 / 'M10'|2016-05-11T10:00:00Z|1",
		},
		{
			"'{dust}_{level}.csv'", files{"red_25.csv": "x\n1\n", "red_5.csv": "x,y\n2,3\n"},
			"dust|level|x|y / 'red'|5|2|3 / 'red'|25|1|",
		},
		{"'?.csv'", files{"a.csv": "Power (W)\n1\n", "b.csv": "Power (kW)\n2\n"}, "power / 1 / 2000"},
		{"a.csv", files{"a.csv": "time,x\n2016-05-11,1\n2016-05-11,1\n"}, "time|x / 2016-05-11|1 / 2016-05-11|1"},
		{
			"a.csv", files{"a.csv": head + noon + ten + ",4\n"},
			"time|x / 2016-05-11T10:00:00Z|1 / 2016-05-11T12:00:00Z|3",
		},
		{"'c*.csv'", conflicting, "no file matches c*.csv"},
	} {
		got := outcome(t, c.options, c.content)
		if !strings.Contains(got, c.want) || !strings.HasPrefix(got, "fault") && got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.options, got, c.want)
		}
	}
}

func TestColumns(t *testing.T) {
	for _, c := range [][3]string{
		{"air_temperature: {from: T, unit: K}, power: p_kw", "T,p_kw\n273.15,2\n", "air_temperature|power / 0|2000"},
		{"poa: {from: mV, scale: 100}, id: {type: text}", "mV,id\n8.5,17.10\n", "poa|id / 850|'17.10'"},
		{"day: {from: t, type: date}", "t\n2016-05-11 12:30\n", "day / 2016-05-11"},
		{
			"energy: {unit: Wh, cumulative: true}", "energy\n1000\n3000\nNaN\n6000\n0\n7000\n500\n1500\n",
			"energy /  / 2 /  / 3 /  / 1 / 0.5 / 1",
		},
	} {
		if got := outcome(t, "{path: a.csv, columns: {"+c[0]+"}}", files{"a.csv": c[1]}); got != c[2] {
			t.Errorf("%s:\n got %s\nwant %s", c[0], got, c[2])
		}
	}
	d := mustOpen(t, "{path: a.csv, columns: {power: P}}", files{"a.csv": "P,Dust Type,P1_1\n1,red,2\n"})
	if got := show(mustRead(t, d, "P", "dust_type", "P11", "absent")); got != "P|dust_type / 1|'red'" {
		t.Errorf("by name: %s", got)
	}
}

func TestPrintedKeepsDigits(t *testing.T) {
	d := mustOpen(t, "{path: a.csv, time: day, columns: {power: {from: P, unit: kW}}}",
		files{"a.csv": "day;P;note\n13.05.2016;1.234,50;n/a\n14.05.2016;−0,10;x\n"})
	printed, err := d.Printed(t.Context())
	studytest.Must(t, err)
	want := "time|day|power|note / '2016-05-13'|'2016-05-13'|'1234.50'|'n/a' / '2016-05-14'|'2016-05-14'|'-0.10'|'x'"
	if got := show(printed); got != want || printed.Column("power").Unit != "kW" {
		t.Errorf("got %s in %s", got, printed.Column("power").Unit)
	}
}

func TestInlineRows(t *testing.T) {
	d := mustOpen(t, "\n    rows:\n      - {module: 010, x: 1.50}\n      - {x: 2, module: 17.10, note: 'a, \"b\"'}\n"+
		"      - {module: total, x: 3}")
	read := mustRead(t, d)
	const want = `module|x|note / '010'|1.5|'' / '17.10'|2|'a, "b"' / 'total'|3|''`
	if got := show(read); got != want || read.Origin(1).Line != 5 {
		t.Errorf("got %s, with the second row on line %d", got, read.Origin(1).Line)
	}
}

func TestHeaderReadsNoRows(t *testing.T) {
	d := mustOpen(t, "a.csv", files{"a.csv": "POA,x\n" + strings.Repeat("1,2\n", 50000) + "lost,\"\n"})
	if names, err := d.Header(t.Context()); err != nil || !slices.Contains(names, "poa") || !d.Has(t.Context(), "X") {
		t.Errorf("got %v, %v", names, err)
	}
}

func TestAnyDepthPassesOverWhatABuildWrote(t *testing.T) {
	content := files{
		"logs/a.csv": "x\n1\n", "report/manifest.json": "", "report/report.html": "", "report/tables/b.csv": "x\n2\n",
		"archive/v1/data/version.json": "", "archive/v1/data/study/logs/a.csv": "x\n1\n",
	}
	for pattern, want := range map[string]string{"**/*.csv": "x / 1", "**/b.csv": "x / 2", "report/**/*.csv": "x / 2"} {
		if got := outcome(t, fmt.Sprintf("{path: %q}", pattern), content); got != want {
			t.Errorf("%s gave %s, want %s", pattern, got, want)
		}
	}
}
