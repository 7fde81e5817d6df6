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

func TestTheSunIsHighestAtNoon(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		at, latitude, longitude := random.Float64()*4e9-1e9, random.Float64()*120-60, random.Float64()*360-180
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
	sky, facing := Sky{GHI: 100 + Constant/4, DHI: 100, DNI: Constant / 2}, Plane{Tilt: 60, Azimuth: 180, Albedo: 0.2}
	near(t, "isotropic", Isotropic(sky, sun, facing).Total(), 680.55+75+22.01375, 1e-9)
	near(t, "Hay-Davies sky", HayDavies(sky, sun, facing).Diffuse, 100*(0.5*2+0.5*0.75), 1e-9)
	near(t, "horizontal", HayDavies(sky, sun, Plane{}).Total(), sky.GHI, 1e-9)
	near(t, "beam from behind", HayDavies(sky, sun, Plane{Tilt: 90}).Beam, 0, 0)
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
