package plant_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

var damagedPlants = flag.Int("plants", 80, "how many damaged plants to simulate")

// damaged is a simulated log of means, each stamped at the end of its interval.
type damaged struct {
	random             *rand.Rand
	times, poa, output []float64
	harms              []string
}

// slowDown logs the rows from some day on at a multiple of the step.
func (d *damaged) slowDown(rowsPerDay, multiple int, isMeter bool) {
	d.harms = append(d.harms, fmt.Sprint("step ×", multiple))
	for first := rowsPerDay * d.random.IntN(len(d.times)/rowsPerDay-2); first < len(d.times); first += multiple {
		last := first + multiple - 1
		d.poa[last] = floats.Sum(d.poa[first:last+1]) / float64(multiple)
		if !isMeter {
			d.output[last] = floats.Sum(d.output[first:last+1]) / float64(multiple)
		}
		for row := first; row < last; row++ {
			d.times[row] = math.NaN()
		}
	}
}

// spoil sets some cells of a column: a few runs of up to so many rows.
func (d *damaged) spoil(name string, column []float64, value float64, runs, longest int) {
	if d.random.IntN(3) > 0 {
		return
	}
	d.harms = append(d.harms, name)
	for range 1 + d.random.IntN(runs) {
		first := d.random.IntN(len(column))
		for row := first; row < min(first+1+d.random.IntN(longest), len(column)); row++ {
			column[row] = value
		}
	}
}

// The truth is the ratio of the undamaged log. A warning must name a cause of any larger error.
func TestTheRatioSurvivesDamage(t *testing.T) {
	namesCause := regexp.MustCompile(`of the daylight, because of gaps, blank cells, flags`)
	var worstSilent, worst float64
	beyond := 0
	for n := range *damagedPlants {
		random := rand.New(rand.NewPCG(15, uint64(n)))
		design := simplant.Random(random, 10+random.IntN(30))
		design.Step = []float64{300, 600, 900}[n%3]
		log := design.Simulate(random)
		truth := floats.Sum(log.Power) / floats.Sum(log.POA) * 1000 / simplant.Rating

		d := &damaged{random: random, times: slices.Clone(log.Times), poa: log.POA, output: log.Power}
		floats.AddConst(design.Step/2, d.times)
		header, options := "time,poa,power", ""
		isMeter := random.IntN(2) == 0
		if isMeter {
			header, options = "time,poa,energy", ", columns: {energy: {cumulative: true}}"
			floats.Scale(design.Step/3.6e6, floats.CumSum(d.output, d.output))
			floats.AddConst(12000, d.output)
		}
		rowsPerDay := int(86400 / design.Step)
		if random.IntN(2) == 0 {
			d.slowDown(rowsPerDay, 2+random.IntN(3), isMeter)
		}
		d.spoil("gaps", d.times, math.NaN(), 3, 3*rowsPerDay)
		d.spoil("lost rows", d.times, math.NaN(), len(d.times)/20, 1)
		d.spoil("blank output", d.output, math.NaN(), len(d.times)/10, 2)
		d.spoil("blank light", d.poa, math.NaN(), len(d.times)/20, 2)
		d.spoil("fill in the output", d.output, -999, 20, 10)
		d.spoil("fill in the light", d.poa, []float64{-999, -99.9, 9999, -7999}[n%4], 20, 10)
		d.spoil("dead pyranometer", d.poa, 0, 2, rowsPerDay)

		r := studytest.Run(t, "datasets: {d: {path: a.csv, stamp: end"+options+"}}\n"+
			"analyses: {a: {kind: performance, data: d, rated_power: 5 kW}}",
			studytest.Files{"a.csv": simplant.CSV(header, d.times, d.poa, d.output)})
		off := math.Abs(r.Value("a.performance_ratio").X/truth - 1)
		isWarned := namesCause.MatchString(r.Warnings("a"))
		worst = max(worst, off)
		if !isWarned {
			worstSilent = max(worstSilent, off)
		}
		if !(off <= 0.005) {
			beyond++
		}
		if !(off <= 0.005 || isWarned && off <= 0.02) {
			t.Errorf("plant %d (meter %t, %q): the ratio is %.2f %% off; warnings: %s",
				n, isMeter, d.harms, 100*off, r.Warnings("a"))
		}
	}
	t.Logf("%d of %d are over 0.5 %% off; the worst is %.2f %%, and %.2f %% with no warning",
		beyond, *damagedPlants, 100*worst, 100*worstSilent)
}
