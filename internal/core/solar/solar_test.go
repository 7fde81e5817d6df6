package solar

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.8g, want %.8g within %g", what, got, want, within)
	}
}

func instant(t *testing.T, text string) float64 {
	t.Helper()
	at, err := time.Parse(time.RFC3339, text)
	if err != nil {
		t.Fatal(err)
	}
	return float64(at.Unix())
}

// Reda and Andreas (2004), NREL/TP-560-34302, the worked example. Their angles include 0.0163° of refraction.
func TestPositionAgreesWithSPA(t *testing.T) {
	at := instant(t, "2003-10-17T12:30:30-07:00")
	sun := Position(at, 39.742476, -105.1786)
	near(t, "zenith", sun.Zenith, 50.11162+0.0163, 0.01)
	near(t, "azimuth", sun.Azimuth, 194.34024, 0.01)
	near(t, "distance", sun.Distance, 0.9965423, 1e-4)
	near(t, "incidence", math.Acos(Plane{Tilt: 30, Azimuth: 170}.CosIncidence(sun))/degree, 25.187, 0.02)
	near(t, "noon", Noon(at, -105.1786), instant(t, "2003-10-17T11:46:05-07:00"), 3)
}

// Meeus (1998), examples 25.a and 28.b.
func TestOrbitAgreesWithMeeus(t *testing.T) {
	o := orbitAt(instant(t, "1992-10-13T00:00:00Z"))
	near(t, "declination", o.declination/degree, -7.78507, 2e-5)
	near(t, "distance", o.distance, 0.99766, 1e-5)
	near(t, "equation of time in seconds", o.equationOfTime/degree*240, 13*60+42.7, 1)
}

// The expected values are those of pvlib's implementation of SPA, with no refraction and ΔT = 0.
func TestPositionAgreesWithSPAOverTwoCenturies(t *testing.T) {
	for _, c := range []struct {
		at                        string
		latitude, longitude       float64
		zenith, azimuth, distance float64
		equationOfTime            float64 // in seconds
	}{
		{"1905-03-20T08:00:00Z", 52, 13, 66.4775, 124.6717, 0.99615, -466.9},
		{"1950-12-21T15:00:00Z", -34, -58, 15.1926, 49.2630, 0.98367, 120.2},
		{"1987-06-21T23:00:00Z", 70, 19, 86.5242, 3.2800, 1.01633, -103.4},
		{"2016-05-11T07:30:00Z", -30.16, 24.137, 63.1749, 45.9993, 1.01011, 218.2},
		{"2024-09-22T01:00:00Z", 35.7, 139.7, 41.6852, 143.2081, 1.00372, 438.9},
		{"2060-02-10T20:00:00Z", 20, -155, 51.0602, 129.0761, 0.98672, -846.8},
		{"2099-07-26T13:00:00Z", -1, 37, 53.3558, 295.1060, 1.01570, -402.9},
	} {
		at := instant(t, c.at)
		sun := Position(at, c.latitude, c.longitude)
		near(t, "zenith on "+c.at, sun.Zenith, c.zenith, 0.01)
		near(t, "azimuth on "+c.at, sun.Azimuth, c.azimuth, 0.01/math.Sin(c.zenith*degree))
		near(t, "distance on "+c.at, sun.Distance, c.distance, 1e-4)
		near(t, "equation of time on "+c.at, orbitAt(at).equationOfTime/degree*240, c.equationOfTime, 3)
	}
}

// Far from 2000 the small terms of the series show. The expected values are Meeus's formulas, evaluated in Python.
func TestOrbitHasEveryTermOfItsSeries(t *testing.T) {
	for _, c := range []struct {
		at                                    string
		declination, equationOfTime, distance float64 // in degrees, and astronomical units
	}{
		{"1905-02-03T08:00:00Z", -16.67650672, -3.49034178, 0.9858036474},
		{"2099-08-16T13:00:00Z", 13.50592787, -1.08645925, 1.0127696786},
	} {
		o := orbitAt(instant(t, c.at))
		near(t, "declination on "+c.at, o.declination/degree, c.declination, 2e-8)
		near(t, "equation of time on "+c.at, o.equationOfTime/degree, c.equationOfTime, 2e-8)
		near(t, "distance on "+c.at, o.distance, c.distance, 2e-10)
	}
}

// On 3 November the sun crosses Greenwich at 11:43:35, so the solar day there ends at 23:43:35.
func TestNoonIsTheNearest(t *testing.T) {
	near(t, "before", Noon(instant(t, "2016-11-03T23:40:00Z"), 0), instant(t, "2016-11-03T11:43:35Z"), 5)
	near(t, "after", Noon(instant(t, "2016-11-03T23:47:00Z"), 0), instant(t, "2016-11-04T11:43:35Z"), 5)
}

func TestTheSunIsHighestAtNoon(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		at := random.Float64()*4e9 - 1e9
		latitude := random.Float64()*120 - 60
		longitude := random.Float64()*360 - 180
		noon := Noon(at, longitude)
		near(t, "noon", noon, at, day/2+30)
		zenith := func(shift float64) float64 { return Position(noon+shift, latitude, longitude).Zenith }
		if zenith(0) > min(zenith(-120), zenith(120)) {
			t.Fatalf("at %g°, %g° the sun is not highest at %.0f", latitude, longitude, noon)
		}
	}
}

// The expected values are the published formulas, evaluated apart from this code.
func TestIrradiance(t *testing.T) {
	sun := Sun{Zenith: 60, Azimuth: 180, Distance: 1}
	near(t, "Haurwitz", Haurwitz(sun), 489.85, 0.01)
	for k, fraction := range map[float64]float64{0.1: 0.991, 0.5: 0.65915, 0.9: 0.165} {
		sky := Erbs(k*Constant/2, sun)
		near(t, "diffuse fraction", sky.DHI/sky.GHI, fraction, 1e-9)
		near(t, "closure", sky.DHI+sky.DNI/2, sky.GHI, 1e-9)
	}
	sky := Sky{GHI: 100 + Constant/4, DHI: 100, DNI: Constant / 2}
	facing := Plane{Tilt: 60, Azimuth: 180, Albedo: 0.2}
	near(t, "isotropic", Isotropic(sky, sun, facing).Total(), 680.55+75+22.01375, 1e-9)
	near(t, "Hay-Davies sky", HayDavies(sky, sun, facing).Diffuse, 100*(0.5*2+0.5*0.75), 1e-9)
	near(t, "horizontal", HayDavies(sky, sun, Plane{}).Total(), sky.GHI, 1e-9)
	near(t, "beam from behind", HayDavies(sky, sun, Plane{Tilt: 90}).Beam, 0, 0)
}

// Each side of the two joints of the correlation, by its polynomial written out in powers.
func TestErbsAtItsJoints(t *testing.T) {
	quartic := func(k float64) float64 { return 0.9511 - 0.1604*k + 4.388*k*k - 16.638*k*k*k + 12.336*k*k*k*k }
	sun := Sun{Zenith: 60, Distance: 0.98}
	const horizontal = 1361.1 / (0.98 * 0.98) / 2
	fractions := map[float64]float64{0.219: 1 - 0.09*0.219, 0.221: quartic(0.221), 0.799: quartic(0.799), 0.801: 0.165}
	for k, fraction := range fractions {
		near(t, "clearness", Clearness(k*horizontal, sun), k, 1e-12)
		near(t, "diffuse fraction", Erbs(k*horizontal, sun).DHI/(k*horizontal), fraction, 1e-12)
	}
}

// Under 3° the cosine of the zenith angle is held at cos 87° = 0.052336.
func TestLowSun(t *testing.T) {
	sun := Sun{Zenith: 89, Distance: 1}
	near(t, "clearness", Clearness(30, sun), 30/(1361.1*0.052336), 1e-5)
	near(t, "beam", Erbs(30, sun).DNI, 0, 0)
	near(t, "diffuse", Erbs(30, sun).DHI, 30, 0)
	sky := Sky{DHI: 10, DNI: 1361.1 / 10}
	near(t, "Hay-Davies sky", HayDavies(sky, sun, Plane{Tilt: 90}).Diffuse, 10*(0.1*0.999848/0.052336+0.9*0.5), 1e-4)
}

func TestNightAndGaps(t *testing.T) {
	night := Sun{Zenith: 120, Distance: 1}
	near(t, "night", HayDavies(Erbs(Haurwitz(night), night), night, Plane{Tilt: 30}).Total(), 0, 0)
	for _, sun := range []Sun{night, {Zenith: 30, Distance: 1}} {
		if poa := HayDavies(Erbs(math.NaN(), sun), sun, Plane{Tilt: 30}).Total(); !math.IsNaN(poa) {
			t.Errorf("a gap gave %g", poa)
		}
	}
}
