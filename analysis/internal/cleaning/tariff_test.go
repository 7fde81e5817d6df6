package cleaning_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

const tariffRecipe = `
site: {timezone: "+02:00"}
datasets: {day: day.csv}
analyses:
  t:
    kind: tariff
    data: day
    seasons:
      winter:
        months: [6, 7]
        prices: {peak: 3 ± 0.3 ZAR/kWh, night: 0, other: 1000 ZAR/MWh}
        hours:
          - {period: peak, days: weekdays, between: 08:30-10:00}
          - {period: night, between: 22:00-06:00}
      rest: {prices: {flat: 0.5}}
`

var typicalDay = studytest.Files{"day.csv": "hour,power\n5,1\n8,2\n9,3\n10,4\n"}

func TestTariffOnATypicalDay(t *testing.T) {
	r := studytest.Run(t, tariffRecipe, typicalDay)
	// Of 10 parts, 1 comes at night, and 1 + 3 at the peak on five days in seven.
	peak := 0.4 * 5 / 7
	winter := 3*peak + (0.9 - peak)
	near(t, "winter", r.Value("t.price.winter").X, winter, 1e-12)
	near(t, "its uncertainty", r.Value("t.price.winter").U, 0.3*peak, 1e-12)
	near(t, "share of the peak", r.Number("t.periods", "share", "period", "peak"), 100*peak, 1e-9)
	near(t, "May", r.Number("t.monthly", "price", "month", "5"), 0.5, 1e-12)
	near(t, "year", r.Value("t.price").X, (61*winter+304.25*0.5)/365.25, 1e-12)
	checkFinding(t, r.Finding("t.price"), "estimated price undated 4/4")
	if warnings := r.Warnings("t"); strings.Contains(warnings, "\n") || !strings.Contains(warnings, "from hour 6") {
		t.Errorf("the missing hours give the warnings %q", warnings)
	}
	prices := r.Analysis("t").Figures[0].Series[0]
	hours := []float64{0, 6, 6, 8.5, 8.5, 10, 10, 22, 22, 24}
	if !slices.Equal(prices.X, hours) || !slices.Equal(prices.Y, []float64{0, 0, 1, 1, 3, 3, 1, 1, 0, 0}) {
		t.Errorf("a Wednesday in winter has the prices %v at %v", prices.Y, prices.X)
	}
}

// Each row lasts half an hour, and in June only the second lies in the peak.
func TestTariffOnHalfHoursOfEachMonth(t *testing.T) {
	files := studytest.Files{"day.csv": "month,hour,power\n6,8,1\n6,8.5,3\n7,8,1\n7,23.5,1\n"}
	r := studytest.Run(t, tariffRecipe, files)
	near(t, "June", r.Number("t.monthly", "price", "month", "6"), 1+2*0.75*5/7, 1e-12)
	near(t, "July", r.Number("t.monthly", "price", "month", "7"), 0.5, 1e-12)
}

func TestTariffOnASeries(t *testing.T) {
	// A Friday and a Saturday; each reading stands for the half hour on either side.
	r := studytest.Run(t, tariffRecipe, studytest.Files{"day.csv": `time,power
2016-06-03T07:00:00Z,1
2016-06-03T08:00:00Z,2
2016-06-04T07:00:00Z,1
2016-06-04T08:00:00Z,-5
2016-06-05T08:00:00Z,
2016-06-05T09:00:00Z,
`})
	near(t, "June", r.Number("t.monthly", "price", "month", "6"), (2*3+2*1)/4.0, 1e-12)
	if v := r.Value("t.price.rest"); !math.IsNaN(v.X) || v.Note.String() != "no production" {
		t.Errorf("a season with no data has the price %v and the note %q", v.X, v.Note)
	}
	checkFinding(t, r.Finding("t.price"), "estimated price 2016-06-03..2016-06-04 4/6")
	if filter := r.Analysis("t").Lineage.Filters[0]; filter.Dropped != 2 || filter.Rule.String() != "no power" {
		t.Errorf("the filter is %+v", filter)
	}
}

func TestTariffRefusals(t *testing.T) {
	const day = "hour,power\n5,1\n8,2\n9,3\n10,4"
	checkRefusals(t, tariffRecipe, typicalDay, []refusal{
		{"22:00-06:00", "22:00-09:00", "overlap"},
		{"period: night", "period: nigth", `did you mean "night"`},
		{"rest: {", "rest: {months: 1, ", "February belongs to 0 seasons"},
		{day, "hour,power\n5,0", "no production"},
		{day, "time,power\n2016-06-03 07:00:00,1\n2016-06-03 10:00:01,1", "at least every three hours"},
		{"5,1", "8,1", "comes twice"},
		{"5,1", "24,1", "below 24"},
		{"08:30-10:00", "08:30", "not a stretch"},
	})
}
