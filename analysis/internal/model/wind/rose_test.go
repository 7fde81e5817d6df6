package wind

import (
	"math"
	"testing"
)

func TestBearingsFallInSectorsCentredOnTheCompass(t *testing.T) {
	sectors := map[float64]int{0: 0, 11.24: 0, 11.25: 1, 90: 4, 348.74: 15, 348.75: 0, 360: 0, -90: 12, -180: 8}
	for bearing, sector := range sectors {
		if d, ok := FromBearing(bearing); !ok || d[sector] != 1 {
			t.Errorf("%v° gives %v, %v; want sector %d", bearing, d, ok, sector)
		}
	}
	for _, bearing := range []float64{-180.5, 360.5, 999, math.NaN()} {
		if _, ok := FromBearing(bearing); ok {
			t.Errorf("%v° is taken as a direction", bearing)
		}
	}
}

func TestCountsBecomeShares(t *testing.T) {
	if d, ok := FromCounts([Sectors]float64{1, 0, 3}); !ok || d != (Direction{0.25, 0, 0.75}) {
		t.Errorf("got %v, %v", d, ok)
	}
	for _, counts := range [][Sectors]float64{{}, {5, -1}, {5, math.NaN()}} {
		if _, ok := FromCounts(counts); ok {
			t.Errorf("%v is taken as a direction", counts)
		}
	}
}

func TestRoseWeighsReadingsByTheirDuration(t *testing.T) {
	r := NewRose([]float64{0.5, 4})
	if _, ok := r.Prevailing(); ok {
		t.Error("an empty rose has a prevailing direction")
	}
	for _, c := range []struct {
		speed, duration float64
		from            *Direction
		counts          bool
	}{
		{0.4, 2, nil, true},
		{0.5, 4, &Direction{0.5, 0.5}, true},
		{4, 10, &Direction{0, 1}, true},
		{3, 4, &Direction{1}, true},
		{3, 4, nil, false},
		{-1, 4, &Direction{1}, false},
		{math.NaN(), 4, &Direction{1}, false},
		{math.Inf(1), 4, &Direction{1}, false},
		{3, 0, &Direction{1}, false},
	} {
		if r.Add(c.speed, c.duration, c.from) != c.counts {
			t.Errorf("whether %+v counts", c)
		}
	}
	sector, _ := r.Prevailing()
	for what, c := range map[string]struct{ got, want float64 }{
		"duration":          {r.Duration(), 20},
		"calm":              {r.CalmShare(), 10},
		"slow from N":       {r.ClassShares()[0][0], 30},
		"slow from NNE":     {r.ClassShares()[0][1], 10},
		"fast from NNE":     {r.ClassShares()[1][1], 50},
		"all from NNE":      {r.SectorShares()[1], 60},
		"speed from N":      {r.SectorSpeeds()[0], (0.5*2 + 3*4) / 6},
		"speed from NNE":    {r.SectorSpeeds()[1], (0.5*2 + 4*10) / 12},
		"prevailing sector": {float64(sector), 1},
	} {
		if !(math.Abs(c.got-c.want) < 1e-12) {
			t.Errorf("%s = %v, want %v", what, c.got, c.want)
		}
	}
}
