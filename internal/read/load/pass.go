package load

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/read/scan"
	"pvreport/internal/read/source"
)

// batch is a block of text on its way to the result. Its rows and lines count from the block's start.
type batch struct {
	file        int
	first, last bool
	buffer      []byte
	text        []byte
	parsed      chan struct{}
	uncomputed  int // of the whole file, in its last batch

	Tally
	columns []Column
	outputs [][]float64
	marks   []mark
	lines   int
	fault   error
	faultAt int // the line of the fault, if it names no file
}

// pass reads all files once: one goroutine reads and hashes, several parse, and the caller stores.
func pass(ctx context.Context, job *Job) (*Result, error) {
	const mostWorkers = 16 // more would wait for the hashing
	workers := min(runtime.GOMAXPROCS(0), mostWorkers)
	slots := 2*workers + 2
	free := make(chan *batch, slots)
	toParse := make(chan *batch, slots)
	toStore := make(chan *batch, slots)
	for range slots {
		free <- &batch{parsed: make(chan struct{}, 1)}
	}
	var running sync.WaitGroup
	defer running.Wait()
	reading, stop := context.WithCancel(ctx)
	defer stop()
	running.Go(func() {
		defer close(toParse)
		defer close(toStore)
		send := func(b *batch) {
			toStore <- b
			toParse <- b
		}
		for i := range job.Files {
			if !readFile(reading, job, i, free, send) {
				return
			}
		}
	})
	for range workers {
		running.Go(func() {
			p := newParser(job)
			for b := range toParse {
				if b.fault == nil && reading.Err() == nil {
					p.parse(b)
				}
				b.parsed <- struct{}{}
			}
		})
	}
	s := newStore(job)
	for b := range toStore {
		<-b.parsed
		if ctx.Err() != nil {
			break
		}
		if err := s.add(b); err != nil || s.interrupted() {
			return s.Result, err
		}
		free <- b
	}
	return s.Result, ctx.Err()
}

// readFile sends the blocks of a file, and reports whether it reached the end.
func readFile(ctx context.Context, job *Job, index int, free <-chan *batch, send func(*batch)) bool {
	file := &job.Files[index]
	stream, err := file.Open()
	if err == nil {
		defer stream.Close()
	}
	blocks := scan.Blocks{Text: stream, Separator: file.Layout.Separator, Skip: file.Layout.DataLine - 1}
	last := false
	// A file that did not open still sends one batch, which carries the fault.
	for first := true; !last && (first || err == nil); first = false {
		var b *batch
		select {
		case b = <-free:
		case <-ctx.Done():
			return false
		}
		b.uncomputed = 0
		if err == nil {
			b.text, last, err = blocks.Next(&b.buffer)
		}
		if err == nil && last {
			err = stream.Finish()
			b.uncomputed = stream.Uncomputed()
		}
		b.file = index
		b.first = first
		b.last = last
		b.fault = nil
		b.faultAt = 0
		if errors.Is(err, scan.ErrLongLine) {
			b.fault = diag.Errorf(diag.Span{}, "%v", err).Hintf("look for a stray quote here")
		} else if err != nil {
			b.fault = source.Explain(file.Where(0).File, err)
		}
		send(b)
	}
	return err == nil
}

// store gathers batches, in order.
type store struct {
	*Result
	job  *Job
	line int // the first of the next batch
}

// newStore sizes the columns once.
func newStore(job *Job) *store {
	rows := job.ExpectedRows()
	room := func(column int) []float64 {
		if column < len(job.Rooms) && job.Rooms[column] != nil {
			return job.Rooms[column]
		}
		return bulk.Make[float64](rows)[:0]
	}
	r := &Result{Columns: make([]Column, len(job.Fields)), Tallies: make([]Tally, len(job.Files)), files: job.Files}
	for i, f := range job.Fields {
		switch c := &r.Columns[i]; f.Type {
		case Text, Printed:
			c.Type = table.Text
			c.Codes = bulk.Make[int32](rows)[:0]
			c.codes = map[string]int32{}
		case Time:
			c.Numbers = room(i)
			c.zoned = make([]bool, 0, rows)
		default:
			c.Numbers = room(i)
		}
	}
	for i := range job.Outputs {
		r.Outputs = append(r.Outputs, room(len(job.Fields)+i))
	}
	return &store{Result: r, job: job}
}

// add appends a parsed batch, or returns its fault.
func (s *store) add(b *batch) error {
	file := &s.files[b.file]
	tally := &s.Tallies[b.file]
	if b.first {
		s.line = file.Layout.DataLine
		tally.FirstRow = s.Rows
		tally.Repaired = file.Layout.Repaired
		tally.Doubtful = file.Layout.Doubtful
	}
	if b.fault != nil {
		var faults diag.List
		faults.Add(file.Where(s.line+b.faultAt), b.fault)
		return faults[0]
	}
	if (s.Rows+b.Rows)*max(1, len(s.Columns)+len(s.Outputs)) > MaxCells {
		at := file.Where(s.line)
		return diag.Errorf(at, "the dataset has more than the limit of %d million cells in use", MaxCells/1_000_000).
			Hintf("part it into several datasets, or use fewer columns")
	}
	for i := range s.Columns {
		s.Columns[i].extend(&b.columns[i], s.Rows, func(line int) diag.Span { return file.Where(s.line + line) })
	}
	for i := range s.Outputs {
		s.Outputs[i] = append(s.Outputs[i], b.outputs[i]...)
	}
	for _, m := range b.marks {
		s.marks = append(s.marks, mark{m.row + int32(s.Rows), m.line + int32(s.line)})
	}
	tally.extend(&b.Tally, s.line)
	tally.Uncomputed = b.uncomputed
	s.Rows += b.Rows
	s.line += b.lines
	return nil
}

func (t *Tally) extend(more *Tally, firstLine int) {
	t.Rows += more.Rows
	t.Repaired = t.Repaired || more.Repaired
	if t.Doubtful == 0 && more.Doubtful > 0 {
		t.Doubtful = firstLine + more.Doubtful - 1
	}
	for kind, lines := range more.Skipped {
		for _, line := range lines.First {
			t.Skipped[kind].Add(firstLine + line)
		}
		t.Skipped[kind].Count += lines.Count - len(lines.First)
	}
}

func (c *Column) extend(more *Column, firstRow int, where func(line int) diag.Span) {
	c.Numbers = append(c.Numbers, more.Numbers...)
	c.zoned = append(c.zoned, more.zoned...)
	c.dates.extend(&more.dates, firstRow)
	if m := more.misfit; m != nil && c.misfit == nil {
		c.misfit = m
		if m.fault != nil {
			m.fault.Span = where(m.line)
			m.doubt = m.fault
		}
	}
	if c.Type != table.Text {
		return
	}
	codes := table.Collect(more.Levels, c.code)
	c.Codes = slices.Grow(c.Codes, len(more.Codes))
	for _, code := range more.Codes {
		c.Codes = append(c.Codes, codes[code])
	}
}

// code returns the index of a text among the column's levels, to which it is added if it is new.
func (c *Column) code(text string) int32 { return c.Code(text, c.codes) }
