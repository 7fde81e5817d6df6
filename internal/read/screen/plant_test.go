package screen_test

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/screen"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

// simulate returns a simulated log at 40° N from 1 April 2020, with its times.
func simulate(seed uint64, design simplant.Design) (*simplant.Log, screen.Times) {
	design.First = civil.NewDate(2020, time.April, 1)
	design.Latitude = 40
	if design.Azimuth == 0 {
		design.Azimuth = 180
	}
	log := design.Simulate(rand.New(rand.NewPCG(seed, 1)))
	return log, screen.Times{Instants: log.Times, Step: design.Step}
}

func mask(rows int, runs []screen.Run) []bool {
	isIn := make([]bool, rows)
	for _, run := range runs {
		for row := run.First; row <= run.Last; row++ {
			isIn[row] = true
		}
	}
	return isIn
}

// share returns the share of the rows with a condition that a mask has.
func share(isIn []bool, among func(row int) bool) float64 {
	var in, all float64
	for row := range isIn {
		if among(row) {
			all++
			if isIn[row] {
				in++
			}
		}
	}
	return in / all
}

// The labels are those that the pvanalytics project publishes with this record from NREL's PVDAQ.
func TestClippingAgreesWithTheLabelledRecord(t *testing.T) {
	file, err := os.Open(studytest.Shared(t, "data/performance/pvdaq-inverter-labelled-clipping.csv"))
	studytest.Must(t, err)
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	studytest.Must(t, err)
	times := screen.Times{Step: 900}
	var power []float64
	for _, record := range records[1:] {
		at, _ := time.Parse("2006-01-02 15:04:05Z07:00", record[0])
		x, _ := strconv.ParseFloat(record[1], 64)
		times.Instants = append(times.Instants, float64(at.Unix()))
		power = append(power, x)
	}
	agreeing := 0
	for row, isClipped := range mask(len(power), screen.NewPlant(times, power, nil).Clipping()) {
		if isClipped == (records[row+1][2] == "True") {
			agreeing++
		}
	}
	t.Logf("%d of %d readings agree", agreeing, len(power))
	if 100*agreeing < 98*len(power) {
		t.Fail()
	}
}

func TestClippingOfSimulatedPlants(t *testing.T) {
	for _, c := range []struct {
		step, limit, noise float64
		hasLight           bool
	}{
		{900, 3300, 0, true}, {900, 3300, 0, false}, {3600, 3300, 0, true}, {3600, 3000, 0, false},
		{300, 3800, 0, true}, {900, 3300, 0.002, false}, {900, 3300, 0.005, true}, {3600, 3000, 0.015, true},
	} {
		log, times := simulate(1, simplant.Design{Days: 90, Step: c.step, Cloud: 0.3, Noise: c.noise, Limit: c.limit})
		light := log.POA
		if !c.hasLight {
			light = nil
		}
		flagged := mask(len(log.Power), screen.NewPlant(times, log.Power, light).Clipping())
		found := share(flagged, func(row int) bool { return log.IsClipped[row] })
		wrong := share(flagged, func(row int) bool { return log.Power[row] < 0.93*c.limit })
		if found < 0.85 || wrong > 0 {
			t.Errorf("%+v: %.3f of the clipped readings are flagged, and %.3f of the low ones", c, found, wrong)
		}
	}
}

func TestALimitThatChanges(t *testing.T) {
	log, times := simulate(2, simplant.Design{Days: 120, Step: 900, Cloud: 0.1})
	for row := 60 * 96; row < len(log.Power); row++ {
		log.Power[row] = min(log.Power[row], 2500)
	}
	flagged := mask(len(log.Power), screen.NewPlant(times, log.Power, log.POA).Clipping())
	if found := share(flagged, func(row int) bool { return log.Power[row] == 2500 }); found < 0.95 {
		t.Errorf("%.3f of the curtailed readings are flagged", found)
	}
}

func TestAClippingInverterIsNotStuckAndAFrozenMeterIs(t *testing.T) {
	log, times := simulate(3, simplant.Design{Days: 20, Step: 900, Limit: 2500})
	frozen := screen.Run{First: 5*96 + 36, Last: 5*96 + 90} // from 09:00 into the night
	for row := frozen.First; row <= frozen.Last; row++ {
		log.Power[row] = 2500
	}
	for _, light := range [][]float64{log.POA, nil} {
		p := screen.NewPlant(times, log.Power, light)
		spells := screen.Stuck(log.Power, times, p.Sensor(), p.Resolution)
		stuck := slices.DeleteFunc(slices.Clone(spells), p.IsHeldAtLimit)
		if len(spells) < 10 || len(stuck) != 1 || stuck[0].Last != frozen.Last {
			t.Errorf("of %d flat spells, %v are stuck; want the one that ends at %d", len(spells), stuck, frozen.Last)
		}
	}
}

func TestOutages(t *testing.T) {
	log, times := simulate(4, simplant.Design{Days: 20, Step: 900, Cloud: 0.2, Noise: 0.01})
	isDown := func(row int) bool { return row/96 == 3 || row/96 == 4 || row >= 9*96+44 && row < 9*96+50 }
	for row := range log.Power {
		if isDown(row) {
			log.Power[row] = 0
		}
	}
	flagged := mask(len(log.Power), screen.NewPlant(times, log.Power, log.POA).Outages())
	found := share(flagged, func(row int) bool { return isDown(row) && log.POA[row] > 60 })
	if wrong := share(flagged, func(row int) bool { return !isDown(row) }); found != 1 || wrong != 0 {
		t.Errorf("with the light, %g of the outages are flagged, and %g of the rest", found, wrong)
	}
	alone := screen.NewPlant(times, log.Power, nil).Outages()
	if len(alone) != 1 || alone[0].First/96 != 2 || alone[0].Last/96 != 5 {
		t.Errorf("without the light the outages are %v, want the two whole days with their nights", alone)
	}
}

func TestOutputWithNoLightBlamesTheRightColumn(t *testing.T) {
	log, times := simulate(5, simplant.Design{Days: 20, Step: 900, Cloud: 0.2})
	dead := screen.Run{First: 2*96 + 44, Last: 2*96 + 56}
	ghost := screen.Run{First: 7*96 + 2, Last: 7*96 + 6}
	clear(log.POA[dead.First : dead.Last+1])
	for row := ghost.First; row <= ghost.Last; row++ {
		log.Power[row] = 1500
	}
	light, output := screen.NewPlant(times, log.Power, log.POA).WithoutLight()
	if !slices.Equal(light, []screen.Run{dead}) || !slices.Equal(output, []screen.Run{ghost}) {
		t.Errorf("the light is wrong in %v, and the output in %v", light, output)
	}
}

func TestMostPower(t *testing.T) {
	byHours := map[float64]float64{0.25: 1500, 9: 1500, 24: 14000.0 / 24, 25: 14000.0 / 25, 72: 14000.0 / 24}
	for hours, want := range byHours {
		studytest.Near(t, "mean power of 1 kW", screen.MostPower(1000, 3600*hours), want, 1e-9)
	}
}

// shifted returns readings that are stamped so many rows late, from one day up to another.
func shifted(x []float64, rowsPerDay, late, from, to int) []float64 {
	moved := slices.Clone(x)
	for row := from * rowsPerDay; row < to*rowsPerDay; row++ {
		moved[row] = x[(row-late+len(x))%len(x)]
	}
	return moved
}

func TestClockErrorsAreFoundByPeriod(t *testing.T) {
	first := civil.NewDate(2020, time.April, 1)
	for _, rowsPerDay := range []int{24, 96} {
		log, times := simulate(6,
			simplant.Design{Days: 150, Step: civil.Day / float64(rowsPerDay), Cloud: 0.5, Noise: 0.01})
		hour := rowsPerDay / 24
		power := shifted(shifted(log.Power, rowsPerDay, hour, 30, 70), rowsPerDay, -2*hour, 100, 150)
		for name, errors := range map[string][]screen.ClockError{
			"sun":   screen.AgainstTheSun(power, times, 0),
			"light": screen.AgainstTheLight(power, log.POA, times, screen.LagTolerance),
		} {
			if len(errors) != 2 {
				t.Fatalf("against the %s, at %d rows a day: got %v", name, rowsPerDay, errors)
			}
			for i, want := range [][3]float64{{30, 69, 1}, {100, 149, -2}} {
				studytest.Near(t, "first day", float64(errors[i].From-first), want[0], 3)
				studytest.Near(t, "last day", float64(errors[i].To-first), want[1], 3)
				studytest.Near(t, "hours", errors[i].Offset/3600, want[2], 0.2)
			}
		}
	}
}

func TestARoofThatFacesWestHasNoClockError(t *testing.T) {
	log, times := simulate(7, simplant.Design{Days: 120, Step: 900, Cloud: 0.3, Azimuth: 270})
	if errors := screen.AgainstTheSun(log.Power, times, 0); errors != nil {
		t.Errorf("got %v", errors)
	}
}

func TestLooseSensor(t *testing.T) {
	log, times := simulate(8, simplant.Design{Days: 100, Step: 1800, Cloud: 0.3})
	for row := 60 * 48; row < 80*48; row++ {
		log.Module[row] = log.Air[row] + 0.003*log.POA[row]
	}
	for _, air := range [][]float64{log.Air, nil} {
		spells, usual := screen.Loose(log.Module, air, log.POA, times)
		if len(spells) != 1 || usual < 27 || usual > 42 {
			t.Fatalf("got %v, and a usual warming of %g K", spells, usual)
		}
		studytest.Near(t, "first day", float64(spells[0].First)/48, 60, 3)
		studytest.Near(t, "last day", float64(spells[0].Last)/48, 80, 3)
	}
}

func TestInterpolatedGap(t *testing.T) {
	log, times := simulate(9, simplant.Design{Days: 30, Step: 600, Cloud: 0.6})
	sensor, _ := screen.SensorOf("poa")
	from, to := 10*144+54, 10*144+72 // 09:00 to 12:00
	for row := from; row < to; row++ {
		part := float64(row-from) / float64(to-from)
		log.POA[row] = math.Round(10*(log.POA[from]+part*(log.POA[to]-log.POA[from]))) / 10
	}
	got := screen.Interpolated(log.POA, times, sensor, screen.ResolutionOf(log.POA))
	if want := []screen.Run{{First: from + 1, Last: to - 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// At Greenwich on 21 June the sun stands 28.0° from the zenith at noon, and S is 1318 W/m². With the margin of
// a one-minute step, μ is 0.883 + 0.070: so GHI may reach 1966 W/m² and DHI 1232 W/m².
func TestLimitsOfQCRad(t *testing.T) {
	midnight := float64(civil.NewDate(2020, time.June, 21)) * civil.Day
	for _, c := range []struct {
		column        string
		hour, reading float64
		isBeyond      bool
	}{
		{"ghi", 12, 1940, false}, {"ghi", 12, 1990, true}, {"dhi", 12, 1210, false}, {"dhi", 12, 1250, true},
		{"dni", 12, 1310, false}, {"dni", 12, 1325, true}, {"poa", 5, 1500, false},
		{"ghi", 0, 100, false}, {"ghi", 0, 101, true}, {"poa", 0, 101, true}, {"dhi", 0, 51, true},
		{"ghi", 12, -4, false}, {"ghi", 12, -5, true}, {"ghi", 0, -5, false},
	} {
		times := screen.Times{Instants: []float64{midnight + 3600*c.hour}, Step: 60}
		runs := screen.BeyondTheSun(c.column, []float64{c.reading}, times, timeline.Place{Latitude: 51.48})
		if (runs != nil) != c.isBeyond {
			t.Errorf("%+v: got %v", c, runs)
		}
	}
}
