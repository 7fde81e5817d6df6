package docs_test

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

var yamlBlock = regexp.MustCompile("(?s)```yaml\n(.*?)```")

// cookbookLog is a simulated plant with a second array, which equals the first until a test changes it.
type cookbookLog struct {
	*simplant.Log
	second, secondTemperature, rear, wind []float64
}

func newCookbookLog(days int, azimuth float64) *cookbookLog {
	random := rand.New(rand.NewPCG(17, 1))
	design := simplant.Design{
		First: civil.NewDate(2021, 5, 1), Days: days, Step: 900, Latitude: 35, Azimuth: azimuth, Cloud: 0.2,
		Noise: 0.005,
	}
	l := &cookbookLog{Log: design.Simulate(random)}
	l.secondTemperature = slices.Clone(l.Module)
	for row, power := range l.Power {
		l.second = append(l.second, power*(1+0.005*random.NormFloat64()))
		l.rear = append(l.rear, 0.1*l.GHI[row])
		l.wind = append(l.wind, 6*random.Float64())
	}
	return l
}

// cook builds the cookbook's entry under a heading, on the log unless it has data of its own.
func cook(t *testing.T, heading string, l *cookbookLog) studytest.Results {
	t.Helper()
	page := pages(t)["cookbook.md"]
	recipe := yamlBlock.FindStringSubmatch(page)[1]
	_, section, _ := strings.Cut(page, "## "+heading+"\n")
	entry := yamlBlock.FindStringSubmatch(section)[1]
	if l == nil {
		return studytest.Run(t, "recipe: 1\ntitle: My study\n"+entry)
	}
	const header = "time,poa,ghi,air_temperature,module_temperature,power,second,second_temperature,rear,wind_speed"
	log := simplant.CSV(header, l.Times, l.POA, l.GHI, l.Air, l.Module, l.Power, l.second, l.secondTemperature, l.rear,
		l.wind)
	return studytest.Run(t, recipe+entry, studytest.Files{"log.csv": log})
}

func sum(xs []float64) (total float64) {
	for _, x := range xs {
		total += x
	}
	return total
}

func TestCookbookCapacity(t *testing.T) {
	ratio := cook(t, "Capacity test", newCookbookLog(20, 180)).Value("capacity.ratio")
	want := 0.88 * 5000 * 0.7 * (1 - 0.004*(20+700*0.029-25))
	studytest.Near(t, "ratio", ratio.X, 100*want/2800, 0.4)
	studytest.Near(t, "u, which is the pyranometer's", ratio.U, 2, 0.3)
}

func TestCookbookCoatings(t *testing.T) {
	l := newCookbookLog(60, 180)
	for row := range l.second {
		l.second[row] *= 1.03
	}
	r := cook(t, "Two technologies or coatings", l)
	difference := r.Value("coating.difference")
	studytest.Near(t, "difference", difference.X, 3*sum(l.Power)/sum(l.POA)/5, 0.1)
	studytest.Near(t, "u, which is the meters'", difference.U, 0.3*math.Sqrt2*0.84, 0.05)
}

func TestCookbookCooling(t *testing.T) {
	l := newCookbookLog(30, 180)
	for row, hot := range l.Module {
		cool := hot - 0.5*(hot-l.Air[row])
		l.secondTemperature[row] = cool
		l.second[row] *= (1 - 0.004*(cool-25)) / (1 - 0.004*(hot-25))
	}
	r := cook(t, "A cooled against an uncooled module", l)
	// The gain is against the hot array, which gives up to a tenth less than at 25 °C.
	studytest.Near(t, "slope", r.Value("gain.slope").X, 0.44, 0.04)
	studytest.Near(t, "gain", r.Value("overall.gain").X, 100*(sum(l.second)/sum(l.Power)-1), 1e-4)
}

func TestCookbookBifacial(t *testing.T) {
	l := newCookbookLog(90, 180)
	for row, front := range l.POA {
		l.second[row] *= 1 + 0.7*l.rear[row]/max(front, 1)
	}
	studytest.Near(t, "bifaciality", cook(t, "Bifacial gain", l).Value("bifacial.bifaciality").X, 70, 1)
}

func TestCookbookOrientation(t *testing.T) {
	r := cook(t, "Tilt and azimuth from power", newCookbookLog(120, 215))
	studytest.Near(t, "tilt", r.Value("plane.slope").X, 25, 0.5)
	studytest.Near(t, "azimuth", r.Value("plane.facing").X, 215, 0.5)
}

func TestCookbookDrift(t *testing.T) {
	l := newCookbookLog(3*365, 180)
	for row := range l.POA {
		l.POA[row] *= 1 - 0.015*float64(row)/(96*365)
	}
	r := cook(t, "A pyranometer's drift", l)
	studytest.Near(t, "drift", r.Value("trend.sensor_drift").X, -1.5, 0.3)
	studytest.Near(t, "rate", r.Value("trend.rate_blocked").X, 0, 0.3)
}

func TestCookbookCoupons(t *testing.T) {
	r := cook(t, "Soiling of glass coupons", nil)
	studytest.Near(t, "deposit, Σxy / Σx²", r.Value("deposit.slope").X, 420.7/5929, 1e-9)
	studytest.Near(t, "extinction", r.Value("shade.k").X, 0.05, 0.0005)
}

func TestCookbookWaterfall(t *testing.T) {
	l := newCookbookLog(30, 180)
	lost := sum(l.Power[96*10 : 96*12])
	clear(l.Power[96*10 : 96*12])
	l.Module[50] = math.NaN()
	r := cook(t, "Expected against measured output", l)
	l.POA[50], l.Power[50] = 0, 0 // a row with a blank is in no step
	studytest.Near(t, "outages", r.Number("losses", "energy", "name", "Outages"), -lost/0.88/4000, 0.7)
	_, figure, err := r.Figure(spec.Text{Value: "waterfall"})
	studytest.Must(t, err)
	levels := figure.Series[0].X
	studytest.Near(t, "expected", levels[0], 5*sum(l.POA)/4000, 1e-6)
	studytest.Near(t, "measured", levels[1], sum(l.Power)/4000, 1e-6)
	losses := figure.Series[1]
	studytest.Near(t, "where the last loss ends", losses.X[len(losses.X)-1], levels[1], 1e-6)
}
