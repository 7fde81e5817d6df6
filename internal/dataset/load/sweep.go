package load

import (
	"math"

	"pvreport/internal/dataset/cell"
)

// points is a channel's sweep, laid out for reading at speed.
type points struct {
	*Channel
	cells   []int32 // the voltages, then the currents; nil if they do not all have one mark
	mark    cell.Mark
	plain   bool // none is a constant or needs converting
	numbers []float64
}

func pointsOf(channel Channel) points {
	p := points{Channel: &channel, plain: true, numbers: make([]float64, 2*len(channel.V))}
	commas := 0
	for _, bindings := range [][]Binding{channel.V, channel.I} {
		for i := range bindings {
			b := &bindings[i]
			p.cells, p.plain = append(p.cells, int32(max(b.Index, 0))), p.plain && b.Index >= 0 && b.Conversion == nil
			if b.Mark == cell.Comma {
				p.mark, commas = cell.Comma, commas+1
			}
		}
	}
	if 0 < commas && commas < len(p.cells) {
		p.cells = nil
	}
	return p
}

// point returns one voltage or current, from what the quick reading made of it.
func (p *parser) point(quick float64, b *Binding) float64 {
	if !math.IsNaN(quick) && b.Index >= 0 {
		return p.adjust(quick, b)
	}
	x, err := cell.Number(p.cell(&b.Ref), b.Mark)
	if err != nil {
		p.notNumber(&Field{}, b, nil, err)
	}
	return p.adjust(x, b)
}

// readPoints returns the row's points that have both a voltage and a current.
func (p *parser) readPoints(from *points) (voltages, currents []float64) {
	n := len(from.V)
	if from.cells != nil {
		p.scanner.Numbers(from.numbers, from.cells, from.mark)
	}
	voltages, currents = from.numbers[:n:n], from.numbers[n:]
	if from.plain && from.cells != nil && allAbove(from.numbers, p.highest) {
		return voltages, currents
	}
	kept := 0
	for k := range n {
		if from.cells == nil {
			voltages[k], currents[k] = math.NaN(), math.NaN()
		}
		if v, i := p.point(voltages[k], &from.V[k]), p.point(currents[k], &from.I[k]); !math.IsNaN(v + i) {
			voltages[kept], currents[kept] = v, i
			kept++
		}
	}
	return voltages[:kept], currents[:kept]
}

func allAbove(numbers []float64, limit float64) bool {
	for _, x := range numbers {
		if !(x > limit) {
			return false
		}
	}
	return true
}

// reduceRow hands the row's points, and the fields just read, to the reducer.
func (p *parser) reduceRow(from *points) {
	s, row := &p.sweep, p.batch.Rows
	s.V, s.I = p.readPoints(from)
	for i := range p.job.Fields {
		switch f, c := &p.job.Fields[i], &p.batch.columns[i]; {
		case f.Type == Text || f.Type == Printed:
			s.Texts[i], s.Numbers[i] = c.Levels[c.Codes[row]], math.NaN()
		case f.Type == Time && !c.zoned[row]:
			s.Numbers[i], _, _ = p.clocks[i].instants(c.Numbers[row], f.Zone)
		default:
			s.Numbers[i] = c.Numbers[row]
		}
	}
	p.reduce(s, p.out)
	for i, x := range p.out {
		p.batch.outputs[i] = append(p.batch.outputs[i], x)
	}
}
