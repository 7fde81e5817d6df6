package load

import (
	"bytes"
	"math"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
)

// readPoints returns the row's points that have both a voltage and a current.
func (p *parser) readPoints(q *quickRow) (voltages, currents []float64) {
	if q.Listed {
		return p.readLists(&q.V[0], &q.I[0])
	}
	n := len(q.V)
	if q.plain && allAbove(q.numbers[:2*n], p.highest) {
		return q.numbers[:n:n], q.numbers[n : 2*n : 2*n]
	}
	voltages = p.voltages[:0]
	currents = p.currents[:0]
	for k := range n {
		v := p.number(q.numbers[k], &point, &q.V[k], nil)
		i := p.number(q.numbers[n+k], &point, &q.I[k], nil)
		if !math.IsNaN(v + i) {
			voltages = append(voltages, v)
			currents = append(currents, i)
		}
	}
	p.voltages, p.currents = voltages, currents
	return voltages, currents
}

// readLists is readPoints for a sweep whose voltages stand in one cell, and its currents in another.
func (p *parser) readLists(ofV, ofI *Binding) (voltages, currents []float64) {
	listV := cell.List(p.cell(&ofV.Ref))
	listI := cell.List(p.cell(&ofI.Ref))
	if len(listV) != len(listI) {
		const unequal = "column %s lists %d voltages, but column %s lists %d currents"
		p.fail(diag.Errorf(diag.Span{}, unequal, ofV.Name, len(listV), ofI.Name, len(listI)).
			Hintf("complete or remove the line"))
		return nil, nil
	}
	voltages = p.voltages[:0]
	currents = p.currents[:0]
	for k := range listV {
		v := p.listedNumber(listV[k], ofV)
		i := p.listedNumber(listI[k], ofI)
		if !math.IsNaN(v + i) {
			voltages = append(voltages, v)
			currents = append(currents, i)
		}
	}
	p.voltages, p.currents = voltages, currents
	return voltages, currents
}

// listedNumber reads one item of a list. A comma within an item is its decimal mark.
func (p *parser) listedNumber(item []byte, of *Binding) float64 {
	b := Binding{Ref: Ref{Name: of.Name, Index: -1, Constant: item, Mark: cell.Point}, Conversion: of.Conversion}
	if bytes.IndexByte(item, ',') >= 0 {
		b.Mark = cell.Comma
	}
	return p.number(math.NaN(), &point, &b, nil)
}

// point is the field of a voltage or a current.
var point = Field{Type: Number}

// allAbove reports whether every number is above a limit, and so neither NaN nor a code for a missing one.
func allAbove(numbers []float64, limit float64) bool {
	for _, x := range numbers {
		if !(x > limit) {
			return false
		}
	}
	return true
}

// reduceRow hands the row's points, and the fields just read, to the reducer.
func (p *parser) reduceRow(q *quickRow) {
	s := &p.sweep
	row := p.batch.Rows
	s.V, s.I = p.readPoints(q)
	for i := range p.job.Fields {
		f := &p.job.Fields[i]
		c := &p.batch.columns[i]
		switch {
		case f.Type == Text || f.Type == Printed:
			s.Texts[i] = c.Levels[c.Codes[row]]
			s.Numbers[i] = math.NaN()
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
