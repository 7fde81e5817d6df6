package figure

import (
	"math"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/report/internal/number"
)

// axis is a result.Axis with the range of its data.
type axis struct {
	result.Axis
	lo, hi float64
}

func newAxis(a result.Axis) *axis { return &axis{a, math.Inf(1), math.Inf(-1)} }

// shows reports whether x has a place on the axis.
func (a *axis) shows(x float64) bool {
	return math.Abs(x) < 1e100 && (a.Scale != result.Log || x > 1e-100)
}

func (a *axis) include(xs ...float64) {
	for _, x := range xs {
		if a.shows(x) {
			a.lo = min(a.lo, x)
			a.hi = max(a.hi, x)
		}
	}
}

// settle fixes the range, with a margin as a share of it. The margin does not cross zero.
func (a *axis) settle(margin float64) {
	if a.FromZero {
		a.include(0)
	}
	if a.lo > a.hi {
		a.lo, a.hi = 1, 1
	}
	switch span := a.hi - a.lo; {
	case a.Scale == result.Category:
		a.lo = -0.5
		a.hi = max(float64(len(a.Categories)), 1) - 0.5
	case a.Scale == result.Log:
		factor := max(math.Pow(a.hi/a.lo, margin), 1.05)
		a.lo /= factor
		a.hi *= factor
	case span <= 1e-9*math.Abs(a.hi)+1e-100:
		pad := max(0.05*math.Abs(a.hi), 1e-3)
		if a.IsTime() {
			pad = 1
		}
		a.lo -= pad
		a.hi += pad
	default:
		if a.lo != 0 || !a.FromZero {
			a.lo -= margin * span
		}
		if a.hi != 0 || !a.FromZero {
			a.hi += margin * span
		}
	}
}

// fraction returns where x lies along the axis, kept between 0 and 1.
func (a *axis) fraction(x float64) float64 {
	t := (x - a.lo) / (a.hi - a.lo)
	if a.Scale == result.Log {
		t = math.Log(max(x, a.lo)/a.lo) / math.Log(a.hi/a.lo)
	}
	return min(max(t, 0), 1)
}

func (a *axis) title() string {
	if symbol := number.Unit(a.Unit); symbol != "" {
		return oneLine(a.Label.TODOString(), 60) + " (" + oneLine(symbol, 24) + ")"
	}
	return oneLine(a.Label.TODOString(), 60)
}

// ticks returns about most labelled ticks.
func (a *axis) ticks(most int) []plot.Tick {
	switch a.Scale {
	case result.Category:
		var ticks []plot.Tick
		for i := 0; i < len(a.Categories); i += 1 + (len(a.Categories)-1)/mostCategories {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: a.category(i)})
		}
		return ticks
	case result.Log:
		if ticks := logTicks(a.lo, a.hi, most); len(ticks) >= 3 {
			return ticks
		}
	case result.TimeScale:
		return timeTicks(a.lo, a.hi, 1, a.Zone, most)
	case result.DateScale:
		return timeTicks(a.lo, a.hi, civil.Day, "", most)
	}
	return linearTicks(a.lo, a.hi, most)
}

const mostCategories, categoryWidth = 40, 44

// category returns the i-th name, on two lines if it is long and the axis has room for them.
func (a *axis) category(i int) string {
	name := []rune(oneLine(a.Categories[i].TODOString(), 2*categoryWidth))
	if len(name) > categoryWidth && len(a.Categories) <= mostCategories/2 {
		for cut := min(len(name)*2/3, categoryWidth); cut > 0; cut-- {
			if name[cut] == ' ' {
				return string(name[:cut]) + "\n" + oneLine(string(name[cut+1:]), categoryWidth)
			}
		}
	}
	return oneLine(string(name), categoryWidth)
}

// labelLines returns the most lines that a category's name takes.
func (a *axis) labelLines() int {
	for i := range phrase.TODOStrings(a.Categories) {
		if strings.Contains(a.category(i), "\n") {
			return 2
		}
	}
	return 1
}

func linearTicks(lo, hi float64, most int) []plot.Tick {
	rough := (hi - lo) / float64(most)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range []float64{1, 2, 5, 10} {
		if step*multiple >= rough {
			step *= multiple
			break
		}
	}
	var ticks []plot.Tick
	for n := math.Ceil(lo/step - 1e-9); n <= hi/step+1e-9 && len(ticks) <= most; n++ {
		ticks = append(ticks, plot.Tick{Value: min(max(n*step, lo), hi), Label: tickLabel(n*step+0, step)})
	}
	return ticks
}

func logTicks(lo, hi float64, most int) []plot.Tick {
	decades := math.Log10(hi / lo)
	multiples := []float64{1}
	if 3*decades <= float64(most) {
		multiples = []float64{1, 2, 5}
	}
	var ticks []plot.Tick
	for e := math.Floor(math.Log10(lo)); e <= math.Log10(hi); e += math.Ceil(decades / float64(most)) {
		for _, multiple := range multiples {
			if x := multiple * math.Pow(10, e); lo <= x && x <= hi {
				ticks = append(ticks, plot.Tick{Value: x, Label: tickLabel(x, x)})
			}
		}
	}
	return ticks
}

// tickLabel prints x to the digits that the step needs.
func tickLabel(x, step float64) string {
	label := strconv.FormatFloat(x, 'f', max(0, -int(math.Floor(math.Log10(step)+1e-9))), 64)
	if step < 1e-5 || step >= 1e6 {
		label = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(x, 'g', 4, 64))
	}
	return strings.ReplaceAll(label, "-", "−")
}

// timeStep is a distance between ticks: so many months, or else seconds.
type timeStep struct {
	months, seconds int
	layout          string
}

const hour, day = 3600, civil.Day

var timeSteps = []timeStep{
	{0, 1, "15:04:05"}, {0, 10, "15:04:05"}, {0, 60, "15:04"}, {0, 300, "15:04"}, {0, 900, "15:04"}, {0, 1800, "15:04"},
	{0, hour, "15:04"}, {0, 2 * hour, "15:04"}, {0, 3 * hour, "15:04"}, {0, 6 * hour, "15:04"}, {0, 12 * hour, "15:04"},
	{0, day, "2 Jan"}, {0, 2 * day, "2 Jan"}, {0, 4 * day, "2 Jan"}, {0, 7 * day, "2 Jan"}, {0, 14 * day, "2 Jan"},
	{1, 0, "Jan"}, {2, 0, "Jan"}, {3, 0, "Jan"}, {6, 0, "Jan"},
	{12, 0, "2006"}, {24, 0, "2006"}, {60, 0, "2006"}, {120, 0, "2006"}, {600, 0, "2006"}, {12000, 0, "2006"},
}

// timeTicks marks round times of the wall clock on an axis in units of so many seconds.
// The day or year stands under the first tick, and wherever it changes.
func timeTicks(lo, hi, seconds float64, zone civil.Zone, most int) []plot.Tick {
	step := timeSteps[len(timeSteps)-1]
	for _, s := range timeSteps {
		if length := float64(s.seconds + s.months*30*day); length >= seconds && length*float64(most) >= (hi-lo)*seconds {
			step = s
			break
		}
	}
	start := zone.Time(lo * seconds)
	year, month, date := start.Date()
	context, offset := "2006", 0
	switch {
	case step.months > 0:
		year = year - year%max(step.months/12, 1)
		month = time.January
		date = 1
	case step.seconds < day:
		context = "2 Jan 2006"
		offset = (start.Hour()*hour + start.Minute()*60) / step.seconds * step.seconds
	}
	var ticks []plot.Tick
	var shown string
	for n := range most + 100 {
		t := time.Date(year, month+time.Month(n*step.months), date, 0, 0, offset+n*step.seconds, 0, zone.Location())
		if x := float64(t.Unix()) / seconds; lo <= x && x <= hi {
			label := t.Format(step.layout)
			if under := t.Format(context); under != shown && step.layout != context {
				label = label + "\n" + under
				shown = under
			}
			ticks = append(ticks, plot.Tick{Value: x, Label: label})
		}
	}
	return ticks
}

// configure makes one of a plot's own axes show this one.
func (a *axis) configure(p *plot.Axis, most int) {
	p.Min, p.Max, p.Padding = a.lo, a.hi, 0
	if a.Scale == result.Log {
		p.Scale = plot.LogScale{}
	}
	p.Label.Text = a.title()
	p.Label.Padding = 4
	p.Label.TextStyle = lettering(labelSize, p.Label.TextStyle.XAlign, p.Label.TextStyle.YAlign)
	p.Tick.Label = lettering(tickSize, p.Tick.Label.XAlign, p.Tick.Label.YAlign)
	p.Tick.Marker = plot.ConstantTicks(a.ticks(most))
	p.Tick.Length = 3
	p.LineStyle, p.Tick.LineStyle = axisLine, axisLine
}

// widestLabel returns the width of the longest tick label.
func widestLabel(ticks []plot.Tick) (widest vg.Length) {
	for _, tick := range ticks {
		widest = max(widest, lettering(tickSize, 0, 0).Width(tick.Label))
	}
	return widest
}
