package scan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// MaxLine is the length in bytes of the longest record.
const MaxLine = 1 << 20

const (
	blockSize = 384 << 10
	tailSize  = 16 << 10 // held back from each block, so that the last one holds the whole footer
)

// ErrLongLine is the fault of a record past MaxLine.
var ErrLongLine = fmt.Errorf("a line, or a cell whose quote is never closed, is longer than the limit of %d MiB",
	MaxLine>>20)

// Blocks cuts a stream of text into blocks of whole records. Where it cuts depends only on the text.
type Blocks struct {
	Text      io.Reader
	Separator byte
	Skip      int // lines to pass over first

	carry []byte
}

// Next fills buffer, which it may grow, with the next block. Bare CRs become LFs.
func (b *Blocks) Next(buffer *[]byte) (block []byte, last bool, err error) {
	for {
		data := append((*buffer)[:0], b.carry...)
		data, last, err = Fill(b.Text, data, max(blockSize-len(data), blockSize/2))
		if err != nil {
			return nil, false, err
		}
		*buffer = data
		for ; b.Skip > 0 && len(data) > 0; b.Skip-- {
			end := lineEnd(data, 0)
			if end == len(data) && !last {
				break
			}
			data = data[min(end+1, len(data)):]
		}
		if last {
			return data, true, nil
		}
		cut := 0
		if b.Skip == 0 {
			cut = lastBoundary(data[:max(0, len(data)-tailSize)], b.Separator)
		}
		b.carry = append(b.carry[:0], data[cut:]...)
		if cut > 0 {
			return data[:cut], false, nil
		}
		if len(b.carry) > MaxLine+tailSize {
			return nil, false, ErrLongLine
		}
	}
}

// Fill appends up to n bytes of text to data, and turns bare CRs into LFs.
func Fill(text io.Reader, data []byte, n int) (filled []byte, ended bool, err error) {
	data = slices.Grow(data, n+64) // the scanner reads whole words past the end
	for end := len(data) + n; len(data) < end && err == nil; {
		var read int
		read, err = text.Read(data[len(data):end])
		data = data[:len(data)+read]
	}
	ended = errors.Is(err, io.EOF)
	if ended {
		err = nil
	}
	for at := 0; ; at++ {
		i := bytes.IndexByte(data[at:], '\r')
		at += i
		if i < 0 || !ended && at+2 >= len(data) {
			return data, ended, err
		}
		if after := data[at+1:]; !bytes.HasPrefix(after, []byte("\n")) && !bytes.HasPrefix(after, []byte("\r\n")) {
			data[at] = '\n'
		}
	}
}

// lastBoundary returns the end of the last whole record of data, which starts with one.
func lastBoundary(data []byte, separator byte) int {
	boundary := 0
	for at := 0; ; {
		open := bytes.IndexByte(data[at:], '"')
		if open < 0 {
			open = len(data) - at
		}
		if i := bytes.LastIndexByte(data[at:at+open], '\n'); i >= 0 {
			boundary = at + i + 1
		}
		at += open
		if at == len(data) {
			return boundary
		}
		if opensCell(data[:at], separator) {
			at = closingQuote(data, at)
			if at < 0 {
				return boundary
			}
		}
		at++
	}
}

// opensCell reports whether a quote that follows before stands at the start of a cell.
func opensCell(before []byte, separator byte) bool {
	for _, c := range slices.Backward(before) {
		if c == separator || c != ' ' {
			return c == separator || c == '\n' || separator == Spaces && c == '\t'
		}
	}
	return true
}
