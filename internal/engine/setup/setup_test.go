package setup_test

import (
	"strings"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/engine/setup"
	"pvreport/internal/study"
	"pvreport/internal/studytest"
)

func load(t *testing.T, recipe string) *study.Setup {
	t.Helper()
	r, err := studytest.Load(studytest.Write(t, recipe))
	studytest.Must(t, err)
	return &r.Setup
}

func TestSite(t *testing.T) {
	for site, want := range map[string]string{
		"timezone: UTC":                   "",
		"name: Solar Ltd.":                "The site is Solar Ltd.",
		"altitude: 0":                     "The site is at an altitude of 0 m.",
		"name: Roof, altitude: 12.5":      "The site is Roof, at an altitude of 12.5 m.",
		"latitude: -30.161, longitude: 0": "The site is at 30.161° S, 0° E.",
		"tilt: 0":                         "The modules are tilted by 0°.",
		"azimuth: 360":                    "The modules face north.",
		"azimuth: 22.5":                   "The modules face 22.5° clockwise from north.",
		"tilt: 30, azimuth: 90":           "The modules are tilted by 30° and face east.",
		"tilt: 30, azimuth: 200":          "The modules are tilted by 30° and face 200° clockwise from north.",

		"name: Roof, latitude: 31.53256, longitude: -70.25": "The site is Roof, at 31.53° N, 70.25° W.",
		"latitude: 1, longitude: 2, altitude: 3":            "The site is at 1° N, 2° E, at an altitude of 3 m.",
		"name: A, latitude: 1, longitude: 2, altitude: 3":   "The site is A, at 1° N, 2° E, at an altitude of 3 m.",
		`azimuth: 180, timezone: "+02:00"`:                  "The modules face south. Times are in UTC+02:00.",

		"azimuth: 270, timezone: Asia/Hebron": "The modules face west. Times are in the zone Asia/Hebron.",
	} {
		description := setup.Describe(load(t, "site: {"+site+"}"))
		got := strings.ReplaceAll(description.Site.String(), "\u00a0", " ")
		if got != want || len(description.Tables) != 0 {
			t.Errorf("%s gives %q and %d tables, want %q", site, got, len(description.Tables), want)
		}
	}
}

// rows returns a line for each row of a table.
func rows(t *table.Table) string {
	return strings.Join(table.Collect(t.Rows(nil), func(row int) string {
		return strings.Join(table.Collect(t.Columns, func(c *table.Column) string { return c.Text(row) }), "|")
	}), "\n")
}

func TestTables(t *testing.T) {
	s := load(t, `
module_types:
  poly: {label: Polycrystalline, pmax: 255 ± 2, area: 1.6}
  thin: {pmax: 100, cells_in_series: 116}
modules:
  - {ids: [P1, P2], type: poly, group: dusty, coating: none}
  - {id: P3, type: thin, cleaning: weekly}
pairings:
  wet: {clean: P3, soiled: dusty, label: Washed against dusty}
events:
  - {date: 2016-05-25, time: "09:30"}
  - {date: 2016-05-11}
  - {date: 2016-05-20, kind: rain, label: storm}
  - {date: 2016-05-21, modules: dusty}`)
	want := map[string]string{
		"module-types": "Rated power (W)|255|100\nArea (m²)|1.6|\nCells in series||116",
		"modules":      "P1, P2|Polycrystalline|dusty||none\nP3|thin||weekly|",
		"pairings":     "Washed against dusty|P3|P1, P2",
		"events":       "Wash|P3|2016-05-11; 2016-05-25 09:30\nStorm|all|2016-05-20\nWash|P1, P2|2016-05-21",
	}
	tables := setup.Describe(s).Tables
	if len(tables) != len(want) {
		t.Fatalf("there are %d tables", len(tables))
	}
	for _, got := range tables {
		if rows(got) != want[got.Name] {
			t.Errorf("%s is\n%s", got.Name, rows(got))
		}
	}
	if u := tables[0].Column("poly").Estimates[0].U; u != 2 {
		t.Errorf("the rated power has the uncertainty %v", u)
	}
	if setup.Label(s, "pairing", "wet").String() != "Washed against dusty" || setup.Label(s, "module", "wet") != "" {
		t.Error("only a column of pairings should take their labels")
	}
}

func TestAWashOfUnlistedModulesTouchesTheCleanSide(t *testing.T) {
	s := load(t, "pairings: {wet: {clean: A, soiled: B}}\nevents: [{date: 2016-05-11}]")
	if got := rows(setup.Describe(s).Tables[1]); got != "Wash|the clean side of each pairing|2016-05-11" {
		t.Errorf("the events are %s", got)
	}
}

func TestMeaning(t *testing.T) {
	if setup.Meaning("Isc") != "Short-circuit current" || setup.Meaning("Soiling ratio") != "Soiling ratio" {
		t.Error("only a bare symbol should be spelled out")
	}
}
