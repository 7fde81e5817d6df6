package washing

import (
	"math/rand/v2"
	"reflect"
	"testing"
)

func TestSiteOfConditions(t *testing.T) {
	c := Conditions{
		Rate:    [12]float64{0.01, 0.02},
		MaxLoss: 0.3, InitialLoss: 0.05, RainThreshold: 6, RainResidual: 0.004, Grace: 1,
		Energy: [12]float64{8, 6}, Price: [12]float64{3, 5},
	}
	days := []Day{
		{Rain: 5.9, MonthShare: 0.25},
		{Rain: 6, MonthShare: 0.25},
		{Month: 1, MonthShare: 0.5},
		{Month: 1, MonthShare: 0.5, Year: 1},
	}
	want := Site{
		Deposit: []float64{0.01, 0, 0, 0.02},
		Ceiling: []float64{0.3, 0.004, 0.3, 0.3},
		Worth:   []float64{6, 6, 15, 15},
		Year:    []int{0, 0, 0, 1},
		Initial: 0.05,
	}
	if got := c.Site(days); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	near(t, "energy lost", c.PercentLost(days, []float64{0.1, 0, 0, 0.2}), 100*(2*0.1+3*0.2)/10)
}

func TestBootstrapKeepsYearsWhole(t *testing.T) {
	const picks = 1000
	years := [][]Day{{{Rain: 1}, {Rain: 2}}, {{Rain: 3, Year: 1}, {Rain: 4, Year: 1}}}
	days := BootstrapYears(years, picks, rand.New(rand.NewPCG(1, 1)))
	firstPicked := 0
	for year := range picks {
		a := days[2*year]
		b := days[2*year+1]
		if a.Year != year || b.Year != year || b.Rain != a.Rain+1 {
			t.Fatalf("year %d has the days %+v and %+v", year, a, b)
		}
		if a.Rain == 1 {
			firstPicked++
		}
	}
	if firstPicked < 450 || firstPicked > 550 { // 3.2 standard deviations of the binomial
		t.Errorf("one of two years is picked %d times in %d", firstPicked, picks)
	}
}
