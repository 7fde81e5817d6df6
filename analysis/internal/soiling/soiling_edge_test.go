package soiling_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/studytest"
)

// edgeCurrent returns the current of a simulated module of three strings of ideal diodes, each with a bypass diode.
// Dirt along one edge takes a share of one string's light. It bisects V(I).
func edgeCurrent(voltage, dirt float64) float64 {
	stringVoltage := func(current, light float64) float64 {
		return max(13+0.6*math.Log(max(light-current/9, 1e-30)), -0.5)
	}
	low, high := 0.0, 9.0
	for range 24 {
		current := (low + high) / 2
		if 2*stringVoltage(current, 1)+stringVoltage(current, 1-dirt) > voltage {
			low = current
		} else {
			high = current
		}
	}
	return low
}

func edgePmax(dirt float64) (pmax float64) {
	for voltage := 22.0; voltage < 38; voltage += 0.1 {
		pmax = max(pmax, voltage*edgeCurrent(voltage, dirt))
	}
	return pmax
}

func TestFieldCalibrationOfDirtAlongOneEdge(t *testing.T) {
	const days = 30
	var loss coverage
	for n := range *fieldPairs {
		random := rand.New(rand.NewPCG(20, uint64(n)))
		log := []byte("time,module,voltage,current\n")
		truth, dirt := 0.0, 0.0
		for day := range days {
			truth += 100 * (1 - edgePmax(dirt)/edgePmax(0)) / days
			for sweep := range 8 {
				gain := 1 + 0.002*random.NormFloat64()
				for point := range 41 {
					voltage := 0.975 * float64(point)
					if point%40 != 0 {
						voltage += 0.4 * (random.Float64() - 0.5)
					}
					current := gain*edgeCurrent(voltage, dirt*float64(sweep%2)) + 0.005*random.NormFloat64()
					log = fmt.Appendf(log, "%sT12:%d0:00Z,%c,%.3f,%.4f\n",
						january+civil.Date(day), sweep/2, "ab"[sweep%2], voltage, current)
				}
			}
			dirt += 0.009 * (0.5 + random.Float64())
		}
		r := studytest.Run(t, `
datasets: {d: {path: d.csv, time: time, simulated: true}}
analyses: {sweeps: {kind: iv, data: d}, s: {kind: soiling, data: sweeps, clean: a, soiled: b}}`,
			studytest.Files{"d.csv": string(log)})
		loss.add(r.Value("s.loss.station").Live(), truth)
	}
	t.Logf("loss: %s", loss)
	if !loss.isHonest(0.88, 2) {
		t.Error("the intervals are not honest")
	}
}
