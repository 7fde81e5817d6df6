package washing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// profit follows every section through every day, and shares no code with the package.
func profit(site Site, crew Crew, schedule []int) float64 {
	total := -crew.Cost * float64(len(schedule))
	for section := range crew.Days {
		loss := site.Initial
		for day := range site.Deposit {
			loss = min(loss+site.Deposit[day], site.Ceiling[day])
			if slices.Contains(schedule, day-section) {
				loss = min(loss, crew.Residual)
			}
			total += site.Worth[day] * (1 - loss) / float64(crew.Days)
		}
	}
	return total
}

func feasible(site Site, crew Crew, schedule []int) bool {
	started := map[int]int{}
	for i, day := range schedule {
		if day+crew.Days > len(site.Deposit) || i > 0 && day < schedule[i-1]+crew.Days {
			return false
		}
		started[site.Year[day]]++
		if crew.PerYear != Unlimited && started[site.Year[day]] > crew.PerYear {
			return false
		}
	}
	return true
}

func bruteForce(site Site, crew Crew, schedule []int, from int) float64 {
	best := profit(site, crew, schedule)
	for day := from; day < len(site.Deposit); day++ {
		if longer := append(slices.Clip(schedule), day); feasible(site, crew, longer) {
			best = max(best, bruteForce(site, crew, longer, day+1))
		}
	}
	return best
}

func randomCase(r *rand.Rand, days int) (Site, Crew) {
	site := Site{Initial: 0.2 * r.Float64()}
	year := 3 + r.IntN(8)
	wet := 0.3 * r.Float64()
	left := 0.08 * r.Float64()
	saturation := 0.1 + 0.5*r.Float64()
	for day := range days {
		ceiling := saturation
		if r.Float64() < wet {
			ceiling = left
		}
		site.Deposit = append(site.Deposit, max(0, 0.1*r.Float64()-0.02))
		site.Ceiling = append(site.Ceiling, ceiling)
		site.Worth = append(site.Worth, 2*r.Float64())
		site.Year = append(site.Year, day/year)
	}
	return site, Crew{
		Days:     1 + r.IntN(4),
		Residual: 0.05 * r.Float64(),
		Cost:     0.3*r.Float64() - 0.02,
		PerYear:  r.IntN(5) - 1,
	}
}

func TestOptimalEqualsBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	several, limited := 0, 0
	for i := range 2000 {
		site, crew := randomCase(r, 1+r.IntN(13))
		p := NewPlant(site, crew)
		schedule := p.Optimal()
		got, want := profit(site, crew, schedule), bruteForce(site, crew, nil, 0)
		if !feasible(site, crew, schedule) || math.Abs(got-want) > 1e-10 {
			t.Fatalf("case %d: %v with %+v earns %v, brute force %v", i, schedule, crew, got, want)
		}
		if len(schedule) > 1 {
			several++
		}
		if crew.PerYear > 0 && crew.Days <= len(site.Year) && !p.withinLimit(p.search(false)) {
			limited++
		}
	}
	if several < 300 || limited < 100 {
		t.Errorf("only %d cases wash twice and %d meet their limit", several, limited)
	}
}

func TestRulesAreFeasibleAndNeverBeatTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		site, crew := randomCase(r, 60)
		p := NewPlant(site, crew)
		never := profit(site, crew, nil)
		best := p.Gain(p.Optimal())
		for _, schedule := range [][]int{p.Optimal(), p.AtLoss(0.1), p.Every(7, 2)} {
			gain := profit(site, crew, schedule) - never
			earned := -crew.Cost * float64(len(schedule))
			for day, loss := range p.Losses(schedule) {
				earned += site.Worth[day] * (1 - loss)
			}
			if !feasible(site, crew, schedule) || gain > best+1e-10 ||
				math.Abs(p.Gain(schedule)-gain) > 1e-10 || math.Abs(earned-never-gain) > 1e-10 {
				t.Fatalf("%v with %+v gains %v, by Gain %v, by Losses %v; the optimum %v",
					schedule, crew, gain, p.Gain(schedule), earned-never, best)
			}
		}
	}
}

func TestBestFirstDay(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		site, crew := randomCase(r, 50)
		crew.PerYear = Unlimited
		p := NewPlant(site, crew)
		first, ok := p.BestFirstDay(9)
		for other := range 9 {
			if !ok || profit(site, crew, p.Every(9, other)) > profit(site, crew, p.Every(9, first))+1e-10 {
				t.Fatalf("day %d beats day %d", other, first)
			}
		}
	}
}

// A campaign may end on the last day, and an interval that the yearly limit would break is not allowed.
func TestRulesAtTheirLimits(t *testing.T) {
	site := steady(10, 0.01, 0)
	p := NewPlant(site, Crew{Days: 2, PerYear: Unlimited})
	if got, want := p.Every(4, 0), []int{0, 4, 8}; !slices.Equal(got, want) {
		t.Errorf("every 4 days: got %v, want %v", got, want)
	}
	if _, ok := p.BestFirstDay(1); ok {
		t.Error("a crew of two days keeps an interval of one")
	}
	// The first days 1, 2 and 3 leave two campaigns, and day 2 parts the ten days most evenly.
	if first, ok := NewPlant(site, Crew{Days: 2, PerYear: 2}).BestFirstDay(4); !ok || first != 2 {
		t.Errorf("under a limit of two campaigns the first day is %d, %v", first, ok)
	}
	if _, ok := NewPlant(site, Crew{Days: 2, PerYear: 1}).BestFirstDay(4); ok {
		t.Error("an interval of 4 days in 10 keeps a limit of one campaign")
	}
	// The only campaign that fits is as long as the horizon, however long the interval.
	if first, ok := NewPlant(site, Crew{Days: 10, PerYear: Unlimited}).BestFirstDay(30); !ok || first != 0 {
		t.Errorf("a campaign as long as the horizon starts on day %d, %v", first, ok)
	}
}

// steady is a site that soils at one rate, with rain on a share of its days.
func steady(days int, rate, wet float64) Site {
	r := rand.New(rand.NewPCG(7, 8))
	site := Site{Deposit: slices.Repeat([]float64{rate}, days), Worth: slices.Repeat([]float64{1}, days)}
	for day := range days {
		site.Ceiling = append(site.Ceiling, 1)
		site.Year = append(site.Year, day*4/1461)
		if r.Float64() < wet {
			site.Ceiling[day] = 0
		}
	}
	return site
}

// With no rain the best interval is √(2·cost / (rate·worth)), here 20 days.
func TestDrySiteFollowsTheSquareRootLaw(t *testing.T) {
	site := steady(200, 0.002, 0)
	site.Deposit[0] = 0
	p := NewPlant(site, Crew{Days: 1, Cost: 0.4, PerYear: Unlimited})
	if got, want := p.Optimal(), []int{20, 40, 60, 80, 100, 120, 140, 160, 180}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := p.AtLoss(0.04); got[0] != 21 || got[1] != 42 {
		t.Errorf("a loss of 4 %% is reached on days 20 and 41, but the crew starts on %v", got)
	}
}

// The baseline follows one given schedule through every section and day.
// The rainless site, which never saturates, is the worst case.
func BenchmarkTwentyYears(b *testing.B) {
	const days = 7305
	crew := Crew{Days: 47, Residual: 0.001, Cost: 0.2, PerYear: Unlimited}
	limited := crew
	limited.PerYear = 3
	b.Run("baseline", func(b *testing.B) {
		for p := NewPlant(steady(days, 1e-4, 0), crew); b.Loop(); {
			p.Losses([]int{0})
		}
	})
	for _, c := range []struct {
		name  string
		plant *Plant
	}{
		{"rain", NewPlant(steady(days, 0.002, 0.03), crew)},
		{"rainless", NewPlant(steady(days, 1e-4, 0), crew)},
		{"rainless-limited", NewPlant(steady(days, 1e-4, 0), limited)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.plant.Optimal()
			}
		})
	}
}
