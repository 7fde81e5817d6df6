package cell

import (
	"testing"
	"time"
)

// spell returns a stamp as the clock showed it, with its offset if it has one.
func spell(s Stamp) string {
	text := time.UnixMilli(int64(s.Wall * 1000)).UTC().Format("2006-01-02 15:04:05.999")
	if s.Zoned {
		text += " " + (time.Duration(s.Offset) * time.Second).String()
	}
	return text
}

func TestTimeSpellings(t *testing.T) {
	for want, texts := range map[string][]string{
		"2016-05-11 00:00:00": {
			"2016-05-11", "2016/5/11", "2016.05.11", "11/05/2016", "11.5.16", "11 May 2016", "11-MAY-16",
			"May 11, 2016", "11th May 2016",
			"Wed, 11 May 2016", "2016年5月11日", "20160511", "42501", "2016-05-10 24:00", "11/5/16 12:00 AM",
		},
		"2016-05-11 13:30:00": {
			"2016-05-11T13:30", "2016-05-11 13:30:00", "11/05/2016 1:30 PM", "11/05/16 13h30", "11.05.2016 13.30",
			"20160511T133000", "20160511:1330",
			"201605111330", "20160511133000", "42501.5625", "2016-05-11_13-30-00", "May 11, 2016, 1:30:00\u202fpm",
		},
		"2016-05-11 13:30:00.25": {"2016-05-11 13:30:00.250", "2016-05-11 13:30:00,25"},
		"2016-05-11 13:30:00 0s": {"2016-05-11T13:30:00Z", "2016-05-11 13:30 UTC", "1462973400", "1462973400000"},
		"2016-05-11 13:30:00 -5h30m0s": {
			"2016-05-11 13:30:00-05:30", "2016-05-11 13:30 -0530", "2016-05-11 13:30 GMT-5:30",
		},
		"2016-05-11 13:00:00 -5h0m0s": {"2016-05-11T13:00-05"},
		"2016-05-01 00:00:00":         {"2016-05", "May 2016", "05/2016"},
		"1990-02-28 00:00:00":         {"28/02/90"},
	} {
		for _, text := range texts {
			if got, ok := (Format{}).Read([]byte(text), DMY, Point); !ok || spell(got) != want {
				t.Errorf("%q = %s, %v; want %s", text, spell(got), ok, want)
			}
		}
	}
	for _, text := range []string{
		"2015-02-29", "2016-13-01", "2016-05-11 25:00", "2016-05-11 12:60", "2016-05-11 13:00 PM",
		"2016-05-11 12:00 CET", "1.2.3", "12", "May",
	} {
		if got, ok := (Format{}).Read([]byte(text), DMY, Point); ok {
			t.Errorf("%q was read as %s", text, spell(got))
		}
	}
}

func TestStatedFormats(t *testing.T) {
	for format, text := range map[string]string{
		"%d%m%Y %H%M": "11052016 1330", "%Y/%j %H:%M": "2016/132 13:30", "excel-1904": "41039.5625",
		"%Y_%m_%d %H:%M": "2016_05_11 13:30", "%d/%m/%Y %R +01:00": "11/05/2016 13:30 +01:00",
		"Jan 2: %F %T": "Jan 2: 2016-05-11   13:30:00", "%A, %-d %B %y %I.%M %p": "Wednesday, 11 MAY 16 1.30 pm",
		"%Y%m%d%H%M%S.%f": "20160511133000", "%Y年%m月%d日 %H時%M分": "2016年5月11日 13時30分",
		"%D %R 100%%": "05/11/16 13:30 100%",
	} {
		var f Format
		err := f.UnmarshalText([]byte(format))
		if got, ok := f.Read([]byte(text), DMY, Point); err != nil || !ok || spell(got) != "2016-05-11 13:30:00" {
			t.Errorf("%q as %s = %s, %v, %v", text, format, spell(got), ok, err)
		}
	}
}

func readAs(t *testing.T, format, text string) (Stamp, bool) {
	var f Format
	if err := f.UnmarshalText([]byte(format)); err != nil {
		t.Fatal(err)
	}
	return f.Read([]byte(text), DMY, Point)
}

func TestPatternsWithZonesAndFractions(t *testing.T) {
	for _, c := range [][3]string{
		{"%d/%b/%Y:%T %z", "11/May/2016:13:30:00 +0200", "2016-05-11 13:30:00 2h0m0s"},
		{"%z %F %R", "-05:30 2016-05-11 13:30", "2016-05-11 13:30:00 -5h30m0s"},
		{"%F %T %Z", "2016-05-11 13:30:00.25 UTC", "2016-05-11 13:30:00.25 0s"},
		{"%FT%T.%f%z", "2016-05-11T13:30:00.250Z", "2016-05-11 13:30:00.25 0s"},
		{"%T,%F", "13:30:00,2016-05-11", "2016-05-11 13:30:00"},
		{"%F %I%p", "2016-05-11 12AM", "2016-05-11 00:00:00"},
	} {
		if got, ok := readAs(t, c[0], c[1]); !ok || spell(got) != c[2] {
			t.Errorf("%q as %s = %s, %v", c[1], c[0], spell(got), ok)
		}
	}
	for text, format := range map[string]string{
		"2015-02-29": "%F", "2015/366": "%Y/%j", "2016-05-11 x": "%F", "2016-05-11 13:00 PM": "%F %I:%M %p",
		"2016-05-11 12:00 CET": "%F %R %Z", "2016-05-11 24:01": "%F %R", "2016-05": "%F",
	} {
		if got, ok := readAs(t, format, text); ok {
			t.Errorf("%q was read as %s", text, spell(got))
		}
	}
}

func FuzzPattern(f *testing.F) {
	f.Add("%d/%b/%Y:%T.%f %z", "11/May/2016:13:30:00.5 +0200", uint32(1462973400))
	f.Fuzz(func(t *testing.T, pattern, text string, seconds uint32) {
		var format Format
		if format.UnmarshalText([]byte(pattern)) == nil {
			format.Read([]byte(text), DMY, Point)
		}
		written := time.Unix(int64(seconds), 0).UTC().Format("Mon 2 January 2006 3:04:05PM")
		if got, ok := readAs(t, "%a %d %B %Y %I:%M:%S%p", written); !ok || got.Wall != float64(seconds) {
			t.Errorf("%q = %s, %v", written, spell(got), ok)
		}
	})
}

func TestCivilAgreesWithPackageTime(t *testing.T) {
	for d := time.Date(1896, 1, 1, 0, 0, 0, 0, time.UTC); d.Year() < 2105; d = d.AddDate(0, 0, 1) {
		if got, ok := Civil(d.Year(), int(d.Month()), d.Day()); !ok || got.Wall != float64(d.Unix()) {
			t.Fatalf("%v is %v, %v", d, got.Wall, ok)
		}
	}
}

func FuzzTime(f *testing.F) {
	f.Add("2016-05-11T13:30:00+02:00")
	f.Add("11 May 16 1:30 pm")
	f.Fuzz(func(t *testing.T, text string) {
		KindOf([]byte(text))
		got, ok := Time([]byte(text), DMY)
		want, err := time.Parse(time.RFC3339, text)
		if err == nil && want.Year() >= 1000 && want.Format(time.RFC3339) == text &&
			(!ok && text[len(text)-1] == 'Z' || ok && got.Wall-float64(got.Offset) != float64(want.Unix())) {
			t.Errorf("%q = %s, %v", text, spell(got), ok)
		}
	})
}
