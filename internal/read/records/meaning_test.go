package records_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pvreport/internal/studytest"
)

func TestValuesThatContradictTheirColumn(t *testing.T) {
	sun := func(hour float64) float64 {
		return max(0, -math.Cos(hour*math.Pi/12)) * (0.9 + 0.1*math.Sin(hour*hour))
	}
	for _, c := range []struct {
		column string
		value  func(hour float64) float64
		want   string
	}{
		{"ghi", sun, "kW/m²"},
		{"poa", func(h float64) float64 { return 60 * sun(h) }, "stays under 100"},
		{"ghi", func(h float64) float64 { return 300 + 50*sun(h) + math.Sin(h) }, "does not follow the sun"},
		{"power", func(h float64) float64 { return -900 * sun(h) }, "does not follow the sun"},
		{"rain", func(h float64) float64 { return 2 + math.Sin(h*h) }, "never zero"},
		{"energy", func(h float64) float64 { return h + sun(h)/2 }, "cumulative: true"},
		{"humidity", func(h float64) float64 { return 0.5 + 0.2*math.Sin(h*h) }, "fraction"},
		{"ghi", func(h float64) float64 { return 900 * sun(h) }, ""},
		{"energy", func(h float64) float64 { return 3 * sun(h) }, ""},
	} {
		text := "time," + c.column + "\n"
		for hour := range 24 * 30 {
			text += fmt.Sprintf("%s,%.4f\n", time.Date(2024, 5, 1, hour, 0, 0, 0, time.UTC).Format(time.DateTime),
				c.value(float64(hour)))
		}
		const recipe = "datasets: {d: a.csv}\nanalyses: {t: {kind: table, data: d}}"
		got := studytest.Run(t, recipe, studytest.Files{"a.csv": text}).Warnings("quality")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", c.column, got, c.want)
		}
	}
}
