package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pvreport/internal/result"
)

// labelBelow sets the labels of a level axis clear of its ticks, and on one baseline.
// Categories that would touch take two lines, or else lean.
func (a *axis) labelBelow(p *plot.Axis) {
	ticks := a.ticks(a.mostAcross())
	crowded := func(ticks []plot.Tick) bool { return (widestLabel(ticks)+4)*vg.Length(len(ticks)) > a.room-0.15*width }
	if a.Scale == result.Category && crowded(ticks) {
		for i := range ticks {
			ticks[i].Label = halved(ticks[i].Label)
		}
		if crowded(ticks) {
			p.Tick.Label = lettering(tickSize, draw.XRight, draw.YCenter)
			p.Tick.Label.Rotation = math.Pi / 4
			return
		}
	}
	twoLines := func(t plot.Tick) bool { return strings.Contains(t.Label, "\n") }
	if !slices.ContainsFunc(ticks, twoLines) {
		p.Tick.Label.YAlign -= 0.15
		return
	}
	for i, tick := range ticks {
		if !twoLines(tick) {
			ticks[i].Label += "\n "
		}
	}
	p.Tick.Marker = plot.ConstantTicks(ticks)
}

// halved breaks a label at the space nearest to its middle.
func halved(label string) string {
	label = strings.ReplaceAll(label, "\n", " ")
	style := lettering(tickSize, 0, 0)
	best := label
	for i, c := range label {
		broken := label[:i] + "\n" + label[i+1:]
		if c == ' ' && style.Width(broken) < style.Width(best) {
			best = broken
		}
	}
	return best
}

// mostAcross returns how many ticks fit a level axis.
func (a *axis) mostAcross() int { return max(int(xTicks*a.room/width+0.5), 4) }
