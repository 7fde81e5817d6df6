package degradation_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

// ageing returns four simulated years of a plant that loses 1 % a year, under a sky that is not Ineichen's, with
// weather that warms and cools it, and a haze of 0.7 % that is drawn for each year.
func ageing(seed uint64) (site string, log *simplant.Log) {
	random := rand.New(rand.NewPCG(seed, 17))
	design := simplant.Random(random, 4*365)
	design.Step = max(design.Step, 1800)
	design.Cloud *= 0.7
	design.Health = func(day int) float64 { return 1 - 0.01*float64(day)/365 }
	log = design.Simulate(random)
	var haze [5]float64
	for i := range haze {
		haze[i] = 1 + 0.007*random.NormFloat64()
	}
	for row, t := range log.Times {
		share := haze[int((t-log.Times[0])/civil.Day/365)]
		log.POA[row] *= share
		log.GHI[row] *= share
		log.Power[row] *= share
	}
	return fmt.Sprintf("site: {latitude: %g, longitude: 0, tilt: 25, azimuth: %g}\n", design.Latitude, design.Azimuth),
		log
}

var clearPlants = flag.Uint64("clear-plants", 4, "how many plants to simulate for the trend against a clear sky")

const trendOf = "datasets: {d: a.csv}\nanalyses: {t: {kind: degradation-trend, data: d, resamples: 1000"

func TestTrendFromPowerAlone(t *testing.T) {
	plants := *clearPlants
	var held, squares, variances float64
	for seed := range plants {
		site, log := ageing(seed)
		r := studytest.Run(t, site+trendOf+"}}",
			studytest.Files{"a.csv": simplant.CSV("time,power", log.Times, log.Power)})
		rate := r.Value("t.rate_blocked").Live()
		if interval := rate.Estimate(0.95); interval.Lo < -1 && -1 < interval.Hi {
			held++
		}
		squares += (rate.X + 1) * (rate.X + 1)
		variances += rate.U() * rate.U()
	}
	n := float64(plants)
	t.Logf("held %g of %g; error %.2f, u %.2f %%/yr", held, n, math.Sqrt(squares/n), math.Sqrt(variances/n))
	if held < 0.9*n-1 || math.Sqrt(squares/n) > 0.6 {
		t.Error("the rate is off, or its interval too narrow")
	}
}

func TestAClearSkyShowsADriftingSensor(t *testing.T) {
	site, log := ageing(1)
	for row, at := range log.Times {
		log.POA[row] *= 1 - 0.02*(at-log.Times[0])/civil.Day/365
	}
	files := studytest.Files{"a.csv": log.CSV()}
	bySensor := studytest.Run(t, site+trendOf+", gamma: -0.4}}", files)
	bySky := studytest.Run(t, site+trendOf+", gamma: -0.4, normalise: clear-sky}}", files)
	studytest.Near(t, "rate by the sensor", bySensor.Value("t.rate").Live().X, 1.07, 0.1)
	studytest.Near(t, "rate by the sky", bySky.Value("t.rate").Live().X, -1, 0.6)
	studytest.Near(t, "drift", bySky.Value("t.sensor_drift").Live().X, -2, 0.6)
	if verdict := bySky.Finding("t.sensor").Verdict; verdict != result.Detected {
		t.Errorf("the drift is %s", verdict)
	}
}

func TestAClearSkyShowsAStepInTheSensor(t *testing.T) {
	site, log := ageing(1)
	for row := len(log.POA) * 3 / 5; row < len(log.POA); row++ {
		log.POA[row] *= 1.06
	}
	r := studytest.Run(t, site+trendOf+", gamma: -0.4, normalise: clear-sky}}", studytest.Files{"a.csv": log.CSV()})
	studytest.Near(t, "drift", r.Value("t.sensor_drift").Live().X, 0, 0.6)
	if caveats := r.Finding("t.sensor").Caveats; len(caveats) != 1 || caveats[0].Code != "sensor-step" {
		t.Errorf("the step is not named: %s", r.Statements("t"))
	}
}

func TestTrendFromHorizontalLight(t *testing.T) {
	site, log := ageing(2)
	r := studytest.Run(t, site+trendOf+", gamma: -0.4}}",
		studytest.Files{"a.csv": simplant.CSV("time,ghi,module_temperature,power", log.Times, log.GHI, log.Module,
			log.Power)})
	studytest.Near(t, "rate", r.Value("t.rate").Live().X, -1, 0.1)
}
