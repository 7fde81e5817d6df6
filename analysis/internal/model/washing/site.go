package washing

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/internal/core/civil"
)

// DaysPerYear is the mean length of a year.
const DaysPerYear = 365.25

// Day is one day of rain, recorded or resampled.
type Day struct {
	Date       civil.Date
	Rain       float64 // mm
	Month      int     // from 0 for January
	MonthShare float64 // 1 / the days of its month
	Year       int     // counted from the first day
}

// Conditions is how a module soils and what it earns. The model of soiling is that of Kimber et al. (2006),
// with a rate for each month and a loss that rain leaves. No number is negative.
type Conditions struct {
	Rate          [12]float64 // loss added in a dry day of each month
	MaxLoss       float64     // at which dust stops gathering
	InitialLoss   float64
	RainThreshold float64 // mm in a day that cleans
	RainResidual  float64 // loss that such rain leaves
	Grace         int     // days after such rain on which no dust gathers

	Energy [12]float64 // of a clean module in each month, spread evenly over its days
	Price  [12]float64 // of a unit of energy
}

// Site returns the site that these conditions make of some days of rain.
func (c *Conditions) Site(days []Day) Site {
	site := Site{
		Deposit: make([]float64, len(days)),
		Ceiling: make([]float64, len(days)),
		Worth:   make([]float64, len(days)),
		Year:    make([]int, len(days)),
		Initial: c.InitialLoss,
	}
	saturation := min(c.MaxLoss, 1)
	lastOfGrace := -1
	for i, day := range days {
		site.Worth[i] = c.energyOf(day) * c.Price[day.Month]
		site.Year[i] = day.Year
		site.Ceiling[i] = saturation
		if buildup.Reaches(day.Rain, c.RainThreshold) {
			site.Ceiling[i] = min(c.RainResidual, saturation)
			lastOfGrace = i + c.Grace
		}
		if i > lastOfGrace {
			site.Deposit[i] = c.Rate[day.Month]
		}
	}
	return site
}

func (c *Conditions) energyOf(day Day) float64 { return c.Energy[day.Month] * day.MonthShare }

// PercentLost returns the per cent of the energy that the daily losses L take, 100·Σ Eₜ·Lₜ / Σ Eₜ.
func (c *Conditions) PercentLost(days []Day, losses []float64) float64 {
	energy := make([]float64, len(days))
	for i, day := range days {
		energy[i] = c.energyOf(day)
	}
	return 100 * floats.Dot(energy, losses) / floats.Sum(energy)
}

// BootstrapYears strings together n years that are picked with replacement, and numbers them anew. It is a block
// bootstrap whose blocks are years, so that seasons and dry spells stay whole. There must be a year to pick.
func BootstrapYears(years [][]Day, n int, r *rand.Rand) []Day {
	days := make([]Day, 0, 366*n)
	for year := range n {
		for _, day := range years[r.IntN(len(years))] {
			day.Year = year
			days = append(days, day)
		}
	}
	return days
}
