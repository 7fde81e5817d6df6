package energyyield

import (
	"fmt"
	"math"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
)

var firstDay = civil.NewDate(2020, 6, 1)

// readings takes pairs of an hour since the start of the first day, two hours east of UTC, and a power.
func readings(pairs ...[2]float64) Readings {
	r := Readings{Zone: "Etc/GMT-2"}
	for k, pair := range pairs {
		r.Times = append(r.Times, r.Zone.Instant(firstDay, 0)+3600*pair[0])
		r.Power = append(r.Power, pair[1])
		r.Rows = append(r.Rows, int32(k))
	}
	return r
}

// integrate returns each day as its number, its energy in Wh, its count of readings and whether it is complete.
func integrate(r Readings, maxGapHours float64) (days string, regular bool) {
	regular = Trapezoid(r, 3600*maxGapHours, func(day Day) {
		energy := 0.0
		for k, row := range day.Rows {
			energy += day.Weights[k] * r.Power[row]
		}
		days += fmt.Sprintf("[%d %.9g %d %t]", day.Date-firstDay, 1000*energy, len(day.Rows), day.Complete)
	})
	return days, regular
}

// The expected energies are sums of trapezoids, worked by hand.
func TestTrapezoid(t *testing.T) {
	dark := math.NaN()
	for _, c := range []struct {
		name    string
		pairs   [][2]float64
		want    string
		regular bool
	}{
		{"none", nil, "", true},
		{"uneven steps", [][2]float64{{6, dark}, {7, 40}, {9, 100}, {9.5, 60}, {11, 0}}, "[0 245 3 true]", true},
		{"a weak start", [][2]float64{{6, 0.19}, {7, 1}, {8, 0}}, "[0 1.095 2 true]", true},
		{"a bright start", [][2]float64{{6, 21}, {7, 100}, {8, 0}}, "[0 110.5 2 false]", true},
		{"a bright end", [][2]float64{{6, 0}, {7, 100}, {8, 21}}, "[0 110.5 2 false]", true},
		{"a gap", [][2]float64{{6, 0}, {7, 100}, {10, 10}, {11, 0}}, "[0 55 2 false]", true},
		{"too many gaps", [][2]float64{{6, 0}, {7, 100}, {10, 10}}, "[0 50 2 false]", false},
		{
			"each day has its own peak",
			[][2]float64{{6, 90}, {7, 100}, {8, 0}, {54, 0}, {55, 0.5}, {56, 0}, {78, 0.2}, {79, 0.5}, {80, 0}},
			"[0 145 2 false][2 0.5 1 true][3 0.6 2 false]", true,
		},
		{"midnight sun", [][2]float64{{22, 0}, {23, 10}, {25, 20}, {26, 0}}, "[0 15 1 true][1 30 1 true]", true},
	} {
		if got, regular := integrate(readings(c.pairs...), 2); got != c.want || regular != c.regular {
			t.Errorf("%s: %s, regular %t; want %s, %t", c.name, got, regular, c.want, c.regular)
		}
	}
}

func square(x float64) float64 { return x * x }

func TestImputeMean(t *testing.T) {
	scope := uncertainty.NewScope("test")
	gain := scope.Input(1, uncertainty.Source{U: 0.02})
	for _, c := range []struct {
		complete  []float64
		others    int
		x, u, dof float64
	}{
		// The mean is 4 and s² is 7, so the prediction adds 7·(2 + 4/3) to the gain's (0.02 × 20)².
		// The degrees of freedom follow by Welch and Satterthwaite, from 2 for s².
		{[]float64{2, 3, 7}, 2, 20, math.Sqrt(70.0/3 + 0.16), 2 * square(1+0.16/(70.0/3))},
		{[]float64{2, 4}, 1, 9, math.Sqrt(2*1.5 + 0.0324), square(1 + 0.0324/3)},
		{[]float64{6}, 3, 24, math.Sqrt(36.0/3*(3+9) + 0.2304), math.Inf(1)},
	} {
		var days []uncertainty.Value
		for _, energy := range c.complete {
			days = append(days, gain.Scale(energy))
		}
		got := ImputeMean(scope, days, c.others)
		if !(math.Abs(got.X-c.x)+math.Abs(got.U()-c.u)+math.Abs(1/got.Dof()-1/c.dof) < 1e-9) {
			t.Errorf("%g ± %g with %g degrees of freedom; want %+v", got.X, got.U(), got.Dof(), c)
		}
	}
	if !ImputeMean(scope, nil, 3).IsMissing() {
		t.Error("a month with no complete day was filled")
	}
}

func TestMeanByDayAndHour(t *testing.T) {
	r := readings([][2]float64{{9, 10}, {9.9999, 20}, {11, 5}, {24 + 9, 60}, {4*24 + 10, 7}}...)
	for mostColumns, want := range map[int]string{
		5: "1 9 [[15 60 NaN NaN NaN] [NaN NaN NaN NaN 7] [5 NaN NaN NaN NaN]]",
		4: "2 9 [[30 NaN NaN] [NaN NaN 7] [5 NaN NaN]]",
	} {
		h := MeanByDayAndHour(r, mostColumns)
		got := fmt.Sprint(h.Width, h.FirstHour, h.Means)
		if got != want || h.First != firstDay || h.Last != firstDay+4 {
			t.Errorf("in %d columns: %s from %s to %s, want %s", mostColumns, got, h.First, h.Last, want)
		}
	}
	for _, hour := range []int{0, 23} {
		h := MeanByDayAndHour(readings([2]float64{float64(hour), 3}), 5)
		if h.FirstHour != hour || fmt.Sprint(h.Means) != "[[3]]" {
			t.Errorf("one reading at hour %d gives %+v", hour, h)
		}
	}
}
