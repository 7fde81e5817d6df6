package simulate

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func write(t *testing.T, o Options) string {
	t.Helper()
	dir := t.TempDir()
	studytest.Must(t, New(o).Write(t.Context(), dir))
	return dir
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	studytest.Must(t, err)
	return string(data)
}

func days(n int) Options {
	o := Defaults()
	o.Days = n
	return o
}

func TestModulesHaveTheirRatings(t *testing.T) {
	for _, m := range []*technology{poly, cdte} {
		c := m.at(1000, 25)
		studytest.Near(t, "Pmax", c.pmax(), m.Pmax, 0.01)
		studytest.Near(t, "Voc", c.voc(), m.Voc, 0.01)
		studytest.Near(t, "Isc", c.current(0), m.Isc, 0.002*m.Isc)
	}
}

func TestTheRecipeRecoversTheTruthFromTheLogs(t *testing.T) {
	o := days(14)
	s, r := New(o), studytest.RunPath(t, write(t, o))
	daily, squares := r.Table("soiling.daily"), 0.0
	for row := range daily.Len() {
		n := int(daily.Column("date").Numbers[row]) - int(o.Start)
		for _, p := range pairings {
			if p.Name == daily.Column("pairing").Text(row) {
				miss := daily.Column("soiling_ratio").Numbers[row] - s.Kept(p.Soiled, n)/s.Kept(p.Clean, n)
				squares += miss * miss
			}
		}
	}
	studytest.Near(t, "rms error", math.Sqrt(squares/float64(daily.Len())), 0, 0.002)
	studytest.Near(t, "sweeps", r.Value("sweeps.sweeps").X, 14*78*24, 0)
	if !r.Analysis("soiling").Lineage.Simulated {
		t.Error("the results are not marked as simulated")
	}
}

func TestHeadersAreThoseOfKalkbult(t *testing.T) {
	model, dir := studytest.Shared(t, "acceptance/station/data"), write(t, days(1))
	for _, log := range loggers() {
		got, _, _ := strings.Cut(read(t, dir, "data", log.name+".csv"), "\n")
		if want, _, _ := strings.Cut(read(t, model, log.name+".csv"), "\n"); got != want {
			t.Errorf("%s has the header %s", log.name, got)
		}
	}
}

func TestTheSeedAloneDecidesTheBytes(t *testing.T) {
	o := days(3)
	first := read(t, write(t, o), "data", "ThinFilm18.csv")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if read(t, write(t, o), "data", "ThinFilm18.csv") != first {
		t.Error("one core gave other bytes")
	}
	o.Seed++
	if read(t, write(t, o), "data", "ThinFilm18.csv") == first {
		t.Error("another seed gave the same bytes")
	}
}

func TestTheGaugeCountsAllTheRain(t *testing.T) {
	o := days(200)
	o.Rain = 1
	for _, d := range New(o).days {
		studytest.Near(t, "rain", d.rainBy(minutesPerDay-20), d.rain, 1e-9)
	}
}

func TestWriteLosesNothingAndLeavesNothing(t *testing.T) {
	dir := write(t, days(1))
	err := New(days(1)).Write(t.Context(), dir)
	if err == nil || !strings.Contains(err.Error(), "not empty") || read(t, dir, "recipe.yaml") == "" {
		t.Errorf("writing over a folder gave %v", err)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	dir = t.TempDir()
	err = New(days(1)).Write(stopped, dir)
	if left, _ := os.ReadDir(dir); err == nil || len(left) > 0 {
		t.Errorf("an interrupted run gave %v and left %v", err, left)
	}
}

func TestCheckNamesEachFlag(t *testing.T) {
	o := days(1_000_000)
	o.Noise, o.Faulty = math.NaN(), "P99"
	for _, flag := range []string{"--days", "--noise", "--faulty"} {
		if err := o.Check(); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("no fault of %s in %v", flag, err)
		}
	}
	studytest.Must(t, Defaults().Check())
}
