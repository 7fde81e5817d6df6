package sky_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

var near = studytest.Near

const windRecipe = "datasets: {d: d.csv}\nanalyses: {w: {kind: wind-rose, data: d}}"

func windWith(keys string) string { return strings.Replace(windRecipe, "data: d", "data: d, "+keys, 1) }

func TestWindRose(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  d:
    columns: {wind: {unit: km/h}}
    rows:
      - {wind: 36, wind_direction: 355}
      - {wind: 7.2, wind_direction: 11}
      - {wind: 10.8, wind_direction: 11.25}
      - {wind: 0, wind_direction: ""}
      - {wind: 5, wind_direction: 999}
analyses: {w: {kind: wind-rose, data: d}}`)
	near(t, "north", r.Number("w.sectors", "share", "sector", "N"), 50, 1e-9)
	near(t, "its speed", r.Number("w.sectors", "speed", "sector", "N"), 6, 1e-9)
	near(t, "calm", r.Value("w.calm").X, 25, 1e-9)
	near(t, "mean", r.Value("w.speed").X, 3.75, 1e-9)
	rose := r.Analysis("w").Figures[0].Rose
	near(t, "NNE at 2 to 4 m/s", rose.Shares[1][1], 25, 1e-9)
	const classes = "0.5 to 2 m/s, 2 to 4 m/s, 4 to 6 m/s, 6 to 8 m/s, 8 m/s or more"
	if got := phrase.Join(", ", rose.Classes...).String(); got != classes {
		t.Errorf("the classes are %s", got)
	}
	f := r.Finding("w.direction")
	if f.Verdict != result.Estimated || f.Quantity != "direction" || f.Used != 4 || f.Of != 5 || f.Period != nil {
		t.Errorf("the finding is %+v", f)
	}
}

// The usual step is an hour. A step of three hours is bridged, and a longer one is a gap, where a row counts for half
// an hour: so the rows stand for 1, 1, 1, 2, 2 and 1 hours.
func TestRowsCountForTheirDuration(t *testing.T) {
	r := studytest.Run(t, windRecipe, studytest.Files{"d.csv": `time,wind,wind_direction
2020-01-01T17:00:00Z,1,90
2020-01-01T18:00:00Z,1,90
2020-01-01T19:00:00Z,1,90
2020-01-01T20:00:00Z,3,270
2020-01-01T23:00:00Z,5,270
2020-01-02T02:00:01Z,9,0
`})
	near(t, "west", r.Number("w.sectors", "share", "sector", "W"), 50, 1e-9)
	near(t, "direction", r.Value("w.direction").X, 270, 0)
	near(t, "mean", r.Value("w.speed").X, (3+2*3+2*5+9)/8.0, 1e-9)
	want := result.Period{From: civil.NewDate(2020, 1, 1), To: civil.NewDate(2020, 1, 2)}
	if got := r.Finding("w.direction").Period; got == nil || *got != want {
		t.Errorf("the period is %v, want %v", got, want)
	}
}

func TestCountsOfEachSector(t *testing.T) {
	header := "wind,nN,nNNE,nNE,nENE,nE,nESE,nSE,nSSE,nS,nSSW,nSW,nWSW,nW,nWNW,nNW,nNNW\n"
	rows := "2,1" + strings.Repeat(",0", 14) + ",3\n" + "6" + strings.Repeat(",0", 15) + ",8\n"
	r := studytest.Run(t, windWith(`counts: "n{sector}"`), studytest.Files{"d.csv": header + rows})
	near(t, "NNW", r.Number("w.sectors", "share", "sector", "NNW"), 100*1.75/2, 1e-9)
	near(t, "its speed", r.Number("w.sectors", "speed", "sector", "NNW"), (0.75*2+6)/1.75, 1e-9)
	near(t, "direction", r.Value("w.direction").X, 337.5, 0)
}

func TestAlwaysCalm(t *testing.T) {
	r := studytest.Run(t, windRecipe, studytest.Files{"d.csv": "wind,wind_direction\n0.1,20\n"})
	if verdict := r.Finding("w.direction").Verdict; verdict != result.NoData || !math.IsNaN(r.Value("w.direction").X) {
		t.Errorf("a calm has the verdict %s and the direction %v", verdict, r.Value("w.direction").X)
	}
}

func TestWindRoseRefusals(t *testing.T) {
	files := studytest.Files{"d.csv": "wind,wind_direction\n3,999\n"}
	studytest.Refused(t, "both a wind speed and a direction", windRecipe, files)
	for keys, want := range map[string]string{
		"classes: [2, 1]": "1 to 12 rising speeds",
		"classes: [1, 1]": "1 to 12 rising speeds",
		"counts: n":       "must hold {sector}",
	} {
		studytest.Refused(t, want, windWith(keys), files)
	}
}
