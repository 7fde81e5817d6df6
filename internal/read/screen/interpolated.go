package screen

import "math"

// Interpolated returns the readings that lie on a straight line between two others, as a program fills a gap.
//
// A line has six readings or more at even steps, lasts an hour, rises or falls by ten times the resolution, and
// nowhere leaves its chord by more than the resolution. It must also be unlikely by chance: with p the share of
// straight triples of readings, in the whole record or else beside the line, N·pⁿ < 0.001 for its n triples among N
// rows. So a smooth record has none.
func Interpolated(readings []float64, times Times, sensor Sensor, resolution Resolution) (lines []Run) {
	const fewest = 6
	r := straightness{readings: readings, instants: times.Instants, sensor: sensor}
	r.tolerance = 1.01*resolution.Least + 1e-6*resolution.Spread
	first := 0 // of the readings that are in line so far
	for row := 2; row <= len(readings); row++ {
		if row < len(readings) && r.isStraightTo(row) {
			continue
		}
		line := Run{first, row - 1}
		if line.Len() >= fewest && times.lasted(line) >= hour && r.followsChord(line) && r.isUnlikely(line) {
			lines = append(lines, Run{line.First + 1, line.Last - 1})
		}
		first = row - 1
	}
	return lines
}

type straightness struct {
	readings, instants []float64
	sensor             Sensor
	tolerance          float64
}

// isStraightTo reports whether a reading continues the line of the two before it.
func (s *straightness) isStraightTo(row int) bool {
	x := s.readings[row-2 : row+1]
	if !(math.Abs(x[0]-2*x[1]+x[2]) <= s.tolerance) {
		return false
	}
	t := s.instants[row-2 : row+1]
	return math.Abs(t[0]-2*t[1]+t[2]) <= 0.05*(t[2]-t[1])
}

func (s *straightness) followsChord(line Run) bool {
	x := line.of(s.readings)
	rise := x[len(x)-1] - x[0]
	if math.Abs(rise) < 10*s.tolerance || rise == 0 {
		return false
	}
	for i := range x {
		if math.Abs(x[0]+rise*float64(i)/float64(len(x)-1)-x[i]) > s.tolerance {
			return false
		}
	}
	return true
}

func (s *straightness) isUnlikely(line Run) bool {
	const (
		beside = 30 // rows on either side
		chance = 0.001
	)
	rows := len(s.readings)
	near := Run{max(line.First-beside, 0), min(line.Last+beside, rows-1)}
	p := max(s.shareStraight(Run{0, rows - 1}, strideFor(rows), line), s.shareStraight(near, 1, line))
	return float64(rows)*math.Pow(p, float64(line.Len()-2)) < chance
}

// shareStraight returns the share of straight triples among some rows, outside a line, and with the sensor not at rest.
// It is (k + 1) / (n + 2), by Laplace's rule of succession, and 1 if there are under ten to judge by.
func (s *straightness) shareStraight(among Run, stride int, line Run) float64 {
	straight, all := 1.0, 2.0
	for row := among.First + 2; row <= among.Last; row += stride {
		x := s.readings[row]
		isInLine := line.First <= row && row <= line.Last
		if isInLine || math.IsNaN(x) || s.sensor.Resting.Contains(x) || s.sensor.Idle.Contains(x) {
			continue
		}
		all++
		if s.isStraightTo(row) {
			straight++
		}
	}
	if all < 12 {
		return 1
	}
	return straight / all
}
