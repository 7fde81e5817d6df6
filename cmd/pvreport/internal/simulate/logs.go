package simulate

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const stampHeader = "ID;FIFOSPACE;YEAR;MONTH;DATE;HOUR;MINUTE;SECOND"

var sectors = strings.Fields("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW")

// line builds rows of cells that semicolons part.
type line []byte

// add appends a number with a fixed count of decimals, of at most three.
func (l *line) add(x float64, decimals int) {
	scale := [...]int64{1, 10, 100, 1000}[decimals]
	n := int64(math.Round(x * float64(scale)))
	*l = append(*l, ';')
	if n < 0 {
		*l = append(*l, '-')
		n = -n
	}
	*l = strconv.AppendInt(*l, n/scale, 10)
	if decimals > 0 {
		*l = append(*l, '.')
	}
	for place := scale / 10; place > 0; place /= 10 {
		*l = append(*l, byte('0'+n/place%10))
	}
}

// spread appends a minute's mean, maximum and minimum.
func (l *line) spread(x, by float64) {
	l.add(x, 1)
	l.add(x+by, 1)
	l.add(x-by, 1)
}

// stamp starts row number id.
func (s *Station) stamp(l *line, id, n, minute, second int) {
	year, month, day := s.date(n).Time().Date()
	*l = strconv.AppendInt(*l, int64(id), 10)
	for _, cell := range [...]int{512, year, int(month), day, minute / 60, minute % 60, second} {
		l.add(float64(cell), 0)
	}
}

// logger is one file.
type logger struct {
	name    string
	modules []string // none for the weather station, two for a shared load
}

func loggers() []logger {
	all := []logger{{name: "MasterController25"}}
	for n := 1; n <= 16; n++ {
		all = append(all, logger{fmt.Sprint("Polycrystalline", n), []string{fmt.Sprint("P", n)}})
	}
	for n := 17; n <= 20; n++ {
		pair := []string{fmt.Sprintf("TF%d.1", n), fmt.Sprintf("TF%d.2", n)}
		all = append(all, logger{fmt.Sprint("ThinFilm", n), pair})
	}
	return all
}

// schedule is when the loggers write, and how much.
type schedule struct {
	weather, sweeps []int     // minutes of the day
	voltages        []float64 // of a sweep's points, as shares of Voc
}

func (o Options) schedule() schedule {
	if o.Compact {
		return schedule{
			weather:  every(0, minutesPerDay, 20),
			sweeps:   every(6*60+20, 19*60, 60),
			voltages: []float64{0, 0.3, 0.55, 0.68, 0.75, 0.8, 0.85, 0.9, 0.95, 1},
		}
	}
	voltages := make([]float64, 20)
	for i := range voltages {
		voltages[i] = float64(i) / 19
	}
	return schedule{weather: every(0, minutesPerDay, 1), sweeps: every(6*60, 19*60, 10), voltages: voltages}
}

func (s *Station) header(log logger, when schedule) string {
	names := []string{stampHeader}
	channels := []string{""}
	switch len(log.modules) {
	case 0:
		return s.weatherHeader()
	case 2:
		channels = []string{"1", "2"}
	}
	for _, channel := range channels {
		names = append(names, "TEMPERATURE"+channel)
	}
	for point := range when.voltages {
		names = append(names, fmt.Sprint("VOLTAGE", point))
		for _, channel := range channels {
			names = append(names, fmt.Sprint("CURRENT", channel, point))
		}
	}
	return strings.Join(names, ";") + "\n"
}

func (s *Station) weatherHeader() string {
	names := []string{stampHeader}
	spread := func(quantities ...string) {
		for _, q := range quantities {
			names = append(names, "Avg_"+q, "Max_"+q, "Min_"+q)
		}
	}
	if s.Compact {
		names = append(names, "Avg_Wind_Spd;Avg_Temp;Interval_Rain;Avg_GHI1")
	} else {
		spread("Wind_Spd", "Temp", "Humidity", "Pres")
		names = append(names, "Interval_Rain;Avg_V_WS;Total_Rain_Today")
	}
	for _, sector := range sectors {
		names = append(names, "WinDir_"+sector)
	}
	if !s.Compact {
		spread("GHI1", "Temp_Pyrano1", "GHI2", "Temp_Pyrano2", "GHI3", "Temp_Pyrano3", "DNI", "Temp_Pyrhelio")
		names = append(names,
			"Saxis_Angle1;Saxis1_Mode;Saxis_Angle2;Saxis2_Mode;Saxis_Angle3;Saxis3_Mode;Daxis_Azimuth;Daxis_Beta",
			"Failed_WS;Failed_Pyrano1;Failed_Pyrano2;Failed_Pyrano3;Failed_Pyrhelio",
			"Failed_Saxis1;Failed_Saxis2;Failed_Saxis3;Failed_Daxis")
	}
	return strings.Join(names, ";") + "\n"
}

// weatherRows appends a day of the weather station.
// Its first pyranometer, though named GHI, lies in the modules' plane.
func (s *Station) weatherRows(l *line, n int, weather []conditions) {
	d := &s.days[n]
	counted := 0.0 // the rain in the earlier rows of the day
	for i, w := range weather {
		s.stamp(l, n*len(weather)+i+1, n, w.minute, 0)
		total := d.rainBy(w.minute)
		if s.Compact {
			l.add(w.wind, 1)
			l.add(w.air, 1)
			l.add(total-counted, 1)
			l.add(w.measured, 1)
			l.vane(w.bearing)
		} else {
			l.spread(w.wind, 0.25*w.wind)
			l.spread(w.air, 0.1)
			l.spread(min(max(75-2*w.air, 8)+3*total, 98), 1) // humidity
			l.spread(882+d.warmth, 0.1)                      // pressure
			l.add(total-counted, 2)
			l.add(12.9, 2) // the supply voltage
			l.add(total, 2)
			l.vane(w.bearing)
			for _, light := range [...]float64{w.measured, w.poa, w.sky.GHI, w.sky.DNI} {
				l.spread(light, 0.004*math.Abs(light))
				l.spread(w.air+2, 0.1)
			}
			*l = append(*l, ";0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0;0"...) // trackers and failures
		}
		*l = append(*l, '\n')
		counted = total
	}
}

// vane appends how many of twelve samples fell in each sector.
func (l *line) vane(bearing float64) {
	counts := [16]float64{15: 2, 0: 8, 1: 2}
	centre := int(math.Round(bearing/22.5)) % 16
	for sector := range counts {
		l.add(counts[(sector-centre+16)%16], 0)
	}
}

// sweepRows appends a day of one load. Two modules on one load share its voltages.
func (s *Station) sweepRows(l *line, log logger, n int, weather []conditions, voltages []float64) {
	random := s.stream(log.name, n)
	var channels [][]sweep
	for _, id := range log.modules {
		channels = append(channels, s.sweeps(s.module(id), n, weather))
	}
	const jitter = 0.012 // of the voltages, as a share of Voc
	t := groups[s.module(log.modules[0]).group].Technology
	decimals := 2
	if s.Compact {
		decimals = 1
	}
	for i, w := range weather {
		s.stamp(l, n*len(weather)+i+1, n, w.minute, random.IntN(4))
		voc := math.Inf(1)
		for _, sweeps := range channels {
			l.add(sweeps[i].temperature, decimals)
			voc = min(voc, sweeps[i].voc())
		}
		for _, share := range voltages {
			v := share * voc
			if s.Compact { // a load that holds round voltages packs far better
				v = math.Round(10*v) / 10
				l.add(v, 1)
			} else {
				if share < 1 {
					v = math.Abs(v + jitter*voc*(2*random.Float64()-1))
				}
				l.add(v+t.voltageNoise*random.NormFloat64(), 3)
			}
			for _, sweeps := range channels {
				l.add(sweeps[i].gain*sweeps[i].current(v)+t.currentNoise*random.NormFloat64(), 3)
			}
		}
		*l = append(*l, '\n')
	}
}
