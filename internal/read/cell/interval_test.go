package cell_test

import (
	"strings"
	"testing"
	"time"

	"pvreport/internal/read/cell"
)

var otherSpellings = map[string]string{
	"2021-06-01T12:00:00.0/2021-06-01T12:01:00.0": "2021-06-01 12:00:30",
	"2021-06-01T12:00Z/2021-06-01T15:00+02:00":    "2021-06-01 12:30:00",
	"2021-06-01T23:00/PT2H":                       "2021-06-02 00:00:00",
	"2021-06-01T00:00/P1D":                        "2021-06-01 00:00:00",
	"2021-02-01/2021-03-01":                       "2021-02-01 00:00:00",
	"2021-06-02/2021-06-01":                       "",
	"2021-06-01T12:00/P1H":                        "",
	"11 de mayo de 2016":                          "2016-05-11 00:00:00",
	"3 févr. 2016 10:00":                          "2016-02-03 10:00:00",
	"3. März 2016":                                "2016-03-03 00:00:00",
	"3 out 2016":                                  "2016-10-03 00:00:00",
	"3 jui 2016":                                  "", // juin or juillet
	"2016-05-11 14:00 DST":                        "2016-05-11 14:00:00",
}

func TestIntervalsAndOtherLanguages(t *testing.T) {
	for text, want := range otherSpellings {
		got := ""
		if stamp, ok := cell.Time([]byte(text), cell.DMY); ok {
			got = time.Unix(int64(stamp.Wall)-int64(stamp.Offset), 0).UTC().Format(time.DateTime)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestLists(t *testing.T) {
	for _, text := range []string{"0;2.5;5;", "[0, 2.5, 5]", "0 2.5 5", "0,2.5,5", "0|2.5|5"} {
		var items []string
		for _, item := range cell.List([]byte(text)) {
			items = append(items, string(item))
		}
		if strings.Join(items, "/") != "0/2.5/5" {
			t.Errorf("%s: got %q", text, items)
		}
	}
}

func FuzzInterval(f *testing.F) {
	for text := range otherSpellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		start, _, _ := strings.Cut(text, "/")
		from, isTime := cell.Time([]byte(start), cell.YMD)
		if middle, ok := cell.Time([]byte(text), cell.YMD); ok && isTime && !from.MonthOnly && middle.Wall < from.Wall {
			t.Errorf("%q lies before its start", text)
		}
	})
}
