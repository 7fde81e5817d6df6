// Package solar gives the sun's position and the irradiance on a tilted plane.
// Instants are Unix seconds, angles are degrees, azimuths run clockwise from north, and irradiance is in W/m².
package solar

import "math"

const (
	degree = math.Pi / 180
	day    = 86400.0
	j2000  = 946728000.0 // 2000-01-01 12:00 UTC
)

// Constant is the irradiance at one astronomical unit from the sun (Gueymard 2018).
const Constant = 1361.1

// Sun is the sun as seen from a place.
type Sun struct {
	Zenith, Azimuth float64 // geometric, unless it is Refracted
	Distance        float64 // in astronomical units
	lift            float64 // by refraction
}

// orbit is what depends on the time alone. Its angles are in radians.
type orbit struct{ declination, equationOfTime, distance float64 }

// orbitAt follows Meeus, Astronomical Algorithms (1998), chapters 25 and 28.
func orbitAt(instant float64) orbit {
	t := (instant - j2000) / (36525 * day) // Julian centuries
	meanLongitude := (280.46646 + t*(36000.76983+t*0.0003032)) * degree
	meanAnomaly := (357.52911 + t*(35999.05029-t*0.0001537)) * degree
	e := 0.016708634 - t*0.000042037 // the eccentricity
	equationOfCentre := ((1.914602-t*0.004817)*math.Sin(meanAnomaly) +
		(0.019993-t*0.000101)*math.Sin(2*meanAnomaly) +
		0.000289*math.Sin(3*meanAnomaly)) * degree
	sinNode, cosNode := math.Sincos((125.04 - 1934.136*t) * degree) // of the moon's orbit
	nutation := -0.00478 * sinNode * degree
	const aberration = 0.00569 * degree
	sinLongitude, cosLongitude := math.Sincos(meanLongitude + equationOfCentre - aberration + nutation)
	sinObliquity, cosObliquity := math.Sincos((23.4392911 - t*0.0130042 + 0.00256*cosNode) * degree)
	rightAscension := math.Atan2(cosObliquity*sinLongitude, cosLongitude)
	equationOfTime := meanLongitude - 0.0057183*degree - rightAscension + nutation*cosObliquity
	return orbit{
		declination:    math.Asin(sinObliquity * sinLongitude),
		equationOfTime: math.Remainder(equationOfTime, 2*math.Pi),
		distance:       1.000001018 * (1 - e*e) / (1 + e*math.Cos(meanAnomaly+equationOfCentre)),
	}
}

// Position returns the sun's place by the low-accuracy method of Meeus, good to about 0.01° from 1900 to 2100.
// North and east are positive.
func Position(instant, latitude, longitude float64) Sun {
	o := orbitAt(instant)
	hourAngle := 2*math.Pi*(math.Mod(instant, day)/day-0.5) + longitude*degree + o.equationOfTime
	sinHour, cosHour := math.Sincos(hourAngle)
	sinLat, cosLat := math.Sincos(latitude * degree)
	sinDec, cosDec := math.Sincos(o.declination)
	east := -cosDec * sinHour
	north := sinDec*cosLat - cosDec*cosHour*sinLat
	up := sinLat*sinDec + cosLat*cosDec*cosHour
	return Sun{
		Zenith:   math.Atan2(math.Hypot(east, north), up) / degree,
		Azimuth:  math.Mod(math.Atan2(east, north)/degree+360, 360),
		Distance: o.distance,
	}
}

// Noon returns the solar noon nearest to an instant, to within a few seconds:
// the mean noon at that longitude, less the equation of time.
// For the noon of a civil date, pass 12:00 of that date.
func Noon(instant, longitude float64) float64 {
	mean := day/2 - longitude/360*day
	equationOfTime := func(at float64) float64 { return orbitAt(at).equationOfTime / (2 * math.Pi) * day }
	mean += day * math.Round((instant+equationOfTime(instant)-mean)/day)
	return mean - equationOfTime(mean)
}

// Extraterrestrial returns the irradiance above the atmosphere, normal to the sun.
func (s Sun) Extraterrestrial() float64 { return Constant / (s.Distance * s.Distance) }

// CosZenith returns the cosine of the zenith angle, which is negative at night.
func (s Sun) CosZenith() float64 { return math.Cos(s.Zenith * degree) }
