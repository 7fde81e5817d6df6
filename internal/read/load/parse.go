package load

import (
	"bytes"
	"errors"
	"hash/crc64"
	"math"
	"slices"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/charset"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/scan"
)

// misfit is the first cell that refutes a guess about a field.
type misfit struct {
	line  int
	order cell.Order  // that the cell would fit
	dated bool        // the cell is a date
	fault *diag.Fault // if the cell is only ambiguous
	doubt error       // that fault, once it has its place
}

// parser turns blocks into columns. Each goroutine has its own.
type parser struct {
	job     *Job
	scanner scan.Scanner
	batch   *batch

	missing         []float64
	lowest, highest float64 // of missing

	// The last date that wholeParts read, and whether it exists.
	date     [3]float64
	midnight float64
	dated    bool

	reduce func(*Sweep, []float64)
	sweep  Sweep
	out    []float64
	clocks []clock

	voltages, currents []float64 // of a sweep that could not be read at once

	file     *File      // at hand
	need     int        // its cells up to the last in use
	channels []quickRow // one for each of its channels
}

func newParser(job *Job) *parser {
	p := &bulk.Private[parser](1)[0]
	p.job = job
	p.lowest = math.Inf(1)
	p.highest = math.Inf(-1)
	for _, text := range job.Missing {
		if x, err := cell.Number([]byte(text), cell.Unknown); err == nil && !math.IsNaN(x) {
			p.missing = append(p.missing, x)
			p.lowest = min(p.lowest, x)
			p.highest = max(p.highest, x)
		}
	}
	if job.NewReducer != nil {
		n := len(job.Fields)
		p.reduce = job.NewReducer()
		p.out = bulk.Private[float64](job.Outputs)
		p.clocks = bulk.Private[clock](n)
		p.sweep = Sweep{Numbers: bulk.Private[float64](n), Texts: bulk.Private[string](n)}
	}
	return p
}

// start empties a batch, and keeps its memory.
func (p *parser) start(b *batch) {
	p.batch = b
	b.Tally = Tally{}
	b.marks = b.marks[:0]
	if b.columns == nil {
		b.columns = bulk.Private[Column](len(p.job.Fields))
		b.outputs = bulk.Private[[]float64](p.job.Outputs)
	}
	for i := range b.columns {
		c := &b.columns[i]
		c.Numbers = c.Numbers[:0]
		c.Codes = c.Codes[:0]
		c.Levels = c.Levels[:0]
		c.zoned = c.zoned[:0]
		c.dates = dateEvidence{}
		c.misfit = nil
		if c.codes == nil {
			c.codes = map[string]int32{}
		}
		clear(c.codes)
	}
	for i := range b.outputs {
		b.outputs[i] = b.outputs[i][:0]
	}
}

// turnTo prepares for the rows of a file.
func (p *parser) turnTo(file *File) {
	if p.file == file {
		return
	}
	p.file = file
	p.need = file.cellsNeeded()
	p.channels = p.channels[:0]
	for i := range file.Channels {
		p.channels = append(p.channels, newQuickRow(p.job.Fields, &file.Channels[i]))
	}
}

// parse reads a batch's text into its columns, up to the first fault.
func (p *parser) parse(b *batch) {
	p.start(b)
	file := &p.job.Files[b.file]
	s := &p.scanner
	var text, footer []byte
	text, b.Repaired, b.Doubtful = charset.Repair(b.text)
	if b.last {
		text, footer = file.Layout.CutFooter(text)
	}
	p.turnTo(file)
	next := -1 // the line on which a row needs no mark
	s.Reset(text, file.Layout.Separator, p.need)
	for b.fault == nil && s.Next() {
		switch kind := file.Layout.Classify(s); kind {
		case layout.Row:
			if s.Line != next {
				b.marks = append(b.marks, mark{int32(b.Rows), int32(s.Line)})
			}
			next = s.Line + 1
			for i := range p.channels {
				p.row(&p.channels[i])
				if p.reduce != nil {
					p.reduceRow(&p.channels[i])
				}
				b.Rows++
			}
		case layout.TooWide:
			p.fail(tooWide(s.Filled(), file.Layout.Width))
		default:
			b.Skipped[kind].Add(s.Line)
		}
	}
	if s.Err != nil {
		p.fail(diag.Errorf(diag.Span{}, "%v", s.Err).Hintf("close or remove the quote"))
	}
	b.lines = s.Lines
	for line := range bytes.Lines(footer) {
		if len(cell.Trim(line)) > 0 {
			b.Skipped[layout.Footer].Add(b.lines)
		}
		b.lines++
	}
}

func tooWide(cells, width int) *diag.Fault {
	return diag.Errorf(diag.Span{}, "the line has %d cells, but the header has %d", cells, width).
		Hintf("put quotes around a cell that holds the separator, or set separator or header_line")
}

// cellsNeeded returns how many cells of a row reach the last one in use.
func (f *File) cellsNeeded() int {
	need := 0
	for _, channel := range f.Channels {
		for _, bindings := range [][]Binding{channel.Bindings, channel.V, channel.I} {
			for _, b := range bindings {
				need = max(need, b.Index+1)
				for _, ref := range b.More {
					need = max(need, ref.Index+1)
				}
			}
		}
	}
	return need
}

func (p *parser) fail(fault *diag.Fault) {
	if p.batch.fault == nil {
		p.batch.fault = fault
		p.batch.faultAt = p.scanner.Line
	}
}

func (p *parser) cell(ref *Ref) []byte {
	if ref.Index < 0 {
		return ref.Constant
	}
	return p.scanner.Cell(ref.Index)
}

// row appends one channel's cells of the current record.
func (p *parser) row(q *quickRow) {
	q.read(&p.scanner)
	for i := range p.job.Fields {
		f := &p.job.Fields[i]
		b := &q.Bindings[i]
		c := &p.batch.columns[i]
		switch f.Type {
		case Number:
			c.Numbers = append(c.Numbers, p.number(q.numbers[q.slots[i]], f, b, c))
		case Time:
			if slot := q.slots[i]; slot < 0 || !p.wholeParts((*[6]float64)(q.numbers[slot:]), b, c) {
				p.time(f, b, c)
			}
		case Text, Printed:
			c.Codes = append(c.Codes, p.text(f, b, c))
		case Step:
			step := cell.Step(p.cell(&b.Ref), b.Mark)
			if b.Conversion != nil {
				step *= math.Abs(b.Conversion.Scale)
			}
			c.Numbers = append(c.Numbers, step)
		case Fingerprint:
			c.Numbers = append(c.Numbers, p.fingerprint(b.More))
		}
	}
}

// number completes what the quick reading made of a cell.
// It blanks a number that stands for a missing one, and converts the others.
func (p *parser) number(x float64, f *Field, b *Binding, c *Column) float64 {
	if math.IsNaN(x) {
		var err error
		x, err = cell.Number(p.cell(&b.Ref), b.Mark)
		if err != nil {
			p.notNumber(f, b, c, err)
		}
	}
	switch {
	case p.lowest <= x && x <= p.highest && slices.Contains(p.missing, x):
		return math.NaN()
	case b.Conversion != nil:
		return b.Conversion.Apply(x)
	}
	return x
}

// isListed reports whether the recipe lists a cell as missing.
func (p *parser) isListed(text []byte) bool {
	text = cell.Trim(text)
	return slices.ContainsFunc(p.job.Missing, func(word string) bool { return word == string(text) })
}

// quote returns a cell as a message shows it.
func quote(text []byte) string {
	const longest = 60
	runes := []rune(string(cell.Trim(text)))
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	return string(runes)
}

// notNumber deals with a cell that is no number: it is missing, refutes a guess at the type, or is faulty.
func (p *parser) notNumber(f *Field, b *Binding, c *Column, err error) {
	text := p.cell(&b.Ref)
	if p.isListed(text) || f.Inferred && c.misfit != nil {
		return
	}
	fault := diag.Errorf(diag.Span{}, "%q in column %s %v", quote(text), b.Name, err).
		Hintf("correct it, or list it under the dataset's missing key")
	ambiguous := errors.Is(err, cell.ErrMark)
	if ambiguous || cell.KindOf(text) == cell.Numeric {
		fault.Hintf(`set decimal: "," or "."`)
	}
	if !f.Inferred {
		p.fail(fault)
		return
	}
	c.misfit = &misfit{line: p.scanner.Line, dated: cell.KindOf(text) == cell.Dated}
	if ambiguous {
		c.misfit.fault = fault
	}
}

// text returns the code of a cell among its column's levels.
func (p *parser) text(f *Field, b *Binding, c *Column) int32 {
	raw := p.cell(&b.Ref)
	if n := len(c.Codes); f.Type == Text && n > 0 && c.Levels[c.Codes[n-1]] == string(raw) {
		return c.Codes[n-1]
	}
	if code, known := c.codes[string(raw)]; known && f.Type == Text {
		return code
	}
	if p.isListed(raw) {
		return c.code("")
	}
	if f.Type == Printed {
		if plain, err := cell.Plain(raw, b.Mark); err == nil {
			return c.code(plain)
		}
	}
	return c.code(cell.Text(raw))
}

var checksums = crc64.MakeTable(crc64.ECMA)

// fingerprint hashes some cells into 53 bits, which a float64 holds exactly.
func (p *parser) fingerprint(refs []Ref) float64 {
	var sum uint64
	for i := range refs {
		text := p.cell(&refs[i])
		x, err := cell.Number(text, refs[i].Mark)
		part := math.Float64bits(x + 0) // −0 becomes 0
		if err != nil {
			part = crc64.Checksum(cell.Trim(text), checksums)
		}
		sum = (sum ^ part) * 0x9e3779b97f4a7c15
		sum ^= sum >> 29
	}
	return float64(sum >> 11)
}
