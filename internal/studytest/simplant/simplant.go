// Package simplant simulates the log of a sound plant, for tests to damage.
package simplant

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
)

// Rating is that of every simulated array, in W. Its temperature coefficient is −0.4 %/K.
const Rating = 5000

// Design says what to simulate. The site is on the meridian of Greenwich, and the times are in UTC.
type Design struct {
	First    civil.Date
	Days     int
	Step     float64 // seconds
	Latitude float64
	Azimuth  float64 // of a plane tilted by 25°
	Cloud    float64 // from 0, a desert, to 1
	Noise    float64 // the relative standard deviation of each reading of power
	Limit    float64 // of the inverter in W, or 0
	// Health is the share of its first output that the plant gives on a day, counted from 0. Nil stands for 1.
	Health func(day int) float64
}

// Random returns a design of so many days, with the rest drawn at random. The plane faces the equator.
func Random(random *rand.Rand, days int) Design {
	d := Design{
		First:    civil.NewDate(2019, time.January, 1) + civil.Date(random.IntN(365)),
		Days:     days,
		Step:     []float64{300, 600, 900, 1800, 3600}[random.IntN(5)],
		Latitude: -40 + 95*random.Float64(),
		Azimuth:  180,
		Cloud:    random.Float64(),
		Noise:    0.015 * random.Float64(),
	}
	if d.Latitude < 0 {
		d.Azimuth = 0
	}
	return d
}

// Log is the simulated readings, each at an instant. Those of weather are rounded as a logger would.
type Log struct {
	Times                        []float64
	POA, GHI, Air, Module, Power []float64
	IsClipped                    []bool
}

// Simulate draws the weather and the noise.
func (d Design) Simulate(random *rand.Rand) *Log {
	log := &Log{}
	plane := solar.Plane{Tilt: 25, Azimuth: d.Azimuth, Albedo: 0.2}
	memory := math.Exp(-d.Step / 3600) // clouds and gusts last about an hour
	var overcast, cloud, gust, weather float64
	for day := range d.Days {
		overcast = 0.6*overcast + 0.8*random.NormFloat64()
		weather = 0.8*weather + 1.5*random.NormFloat64()
		health := 1.0
		if d.Health != nil {
			health = d.Health(day)
		}
		date := d.First + civil.Date(day)
		season := math.Cos(2*math.Pi*float64(date.Time().YearDay()-200)/365) * d.Latitude / 4
		for clock := d.Step / 2; clock < civil.Day; clock += d.Step {
			cloud = memory*cloud + math.Sqrt(1-memory*memory)*random.NormFloat64()
			gust = memory*gust + math.Sqrt(1-memory*memory)*random.NormFloat64()
			t := float64(date)*civil.Day + clock
			sun := solar.Position(t, d.Latitude, 0)
			cover := 1 / (1 + math.Exp(-2*(overcast+0.6*cloud+3*d.Cloud-2.5)))
			ghi := solar.Haurwitz(sun) * (1 - 0.85*cover)
			poa := solar.Isotropic(solar.Erbs(ghi, sun), sun, plane).Total()
			air := 16 + season + weather + 5*math.Cos(2*math.Pi*(clock/civil.Day-0.6)) + 0.4*gust
			module := air + poa*(0.029+0.003*gust)
			power := 0.88 * Rating * health * poa / 1000 * (1 - 0.004*(module-25))
			isClipped := d.Limit > 0 && power > d.Limit
			if isClipped {
				power = d.Limit
			}
			log.Times = append(log.Times, t)
			log.POA = append(log.POA, round(poa))
			log.GHI = append(log.GHI, round(ghi))
			log.Air = append(log.Air, round(air))
			log.Module = append(log.Module, round(module))
			log.Power = append(log.Power, round(power*(1+d.Noise*random.NormFloat64())))
			log.IsClipped = append(log.IsClipped, isClipped)
		}
	}
	return log
}

func round(x float64) float64 { return math.Round(10*x) / 10 }

// CSV returns the log under the standard names. A row whose time is NaN is left out.
func (l *Log) CSV() string {
	return CSV("time,poa,ghi,air_temperature,module_temperature,power", l.Times, l.POA, l.GHI, l.Air, l.Module, l.Power)
}

// CSV returns a file of times and columns. NaN is a blank, and a row whose time is NaN is left out.
func CSV(header string, times []float64, columns ...[]float64) string {
	var text strings.Builder
	text.WriteString(header + "\n")
	for row, t := range times {
		if math.IsNaN(t) {
			continue
		}
		text.WriteString(time.Unix(int64(t), 0).UTC().Format(time.DateTime))
		for _, column := range columns {
			text.WriteByte(',')
			if !math.IsNaN(column[row]) {
				text.WriteString(strconv.FormatFloat(column[row], 'f', -1, 64))
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}
