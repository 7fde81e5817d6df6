package quality_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

var plants = flag.Int("plants", 60, "how many sound plants to simulate")

// At most one build in twenty may have a false alarm. Every third log has power alone.
func TestASoundRecordStaysQuiet(t *testing.T) {
	alarms := 0
	for n := range *plants {
		random := rand.New(rand.NewPCG(14, uint64(n)))
		design := simplant.Random(random, []int{3, 10, 45, 200}[n%4])
		log := design.Simulate(random)
		text := log.CSV()
		if n%3 == 2 {
			text = simplant.CSV("time,power", log.Times, log.Power)
		}
		r := studytest.Run(t, fmt.Sprintf(`
site: {latitude: %.2f, longitude: 0, azimuth: %g}
datasets: {d: a.csv}
analyses: {p: {kind: performance, data: d, rated_power: 5 kW}}`, design.Latitude, design.Azimuth), file(text))
		if r.Value("quality.flagged").X > 0 || r.Warnings("quality") != "" {
			alarms++
			t.Logf("plant %d, %+v: %s %s", n, design, r.Finding("quality.flags").Statement, r.Warnings("quality"))
		}
	}
	t.Logf("%d false alarms in %d simulated plants", alarms, *plants)
	if 20*alarms > *plants {
		t.Fail()
	}
}
