// Package source opens a data file of any format as a stream of delimited text.
// Workbooks and Parquet files become CSV with a line for each row, so one reader serves them all.
package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/read/inputs"
)

// A packed file may unpack to freeUnpacked bytes, or to maxRatio times its size if that is more.
const (
	freeUnpacked = 64 << 20
	maxRatio     = 200
)

// The formats.
const (
	Text     phrase.Text = "text"
	Gzip     phrase.Text = "gzip text"
	Workbook phrase.Text = "workbook"
	Parquet  phrase.Text = "Parquet"
)

// Choices are what the recipe says about a file.
type Choices struct {
	Encoding Encoding
	Sheet    string
}

// Form says what a file turned out to be.
type Form struct {
	Format   phrase.Text
	Encoding string   // of text
	HasMark  bool     // a byte-order mark names the encoding
	Sheet    string   // of a workbook
	Sheets   []string // all that it has
	Size     int64    // on disk
	Unpacked int64    // about how long the text is; 0 if unknown
}

// Native reports whether the text was made here: with commas, and with decimal points in its numbers.
func (f Form) Native() bool { return f.Format == Workbook || f.Format == Parquet }

// Stream is the text of an open file. It is UTF-8, or else in a code page that charset.Repair mends.
type Stream struct {
	io.Reader
	Form
	file *inputs.File
	stop func()

	uncomputed atomic.Int64
}

// Open tells a file's format by its content, whatever its name.
func Open(files *inputs.Files, name string, choices Choices) (*Stream, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	s := &Stream{file: file, Form: Form{Format: Text, Size: file.Size(), Unpacked: file.Size()}, stop: func() {}}
	if err := s.start(choices); err != nil {
		s.Close()
		return nil, Explain(name, err)
	}
	return s, nil
}

// OfText returns a stream of text that is in no file.
func OfText(text []byte) *Stream {
	return &Stream{Reader: bytes.NewReader(text), Form: Form{Unpacked: int64(len(text))}, stop: func() {}}
}

// start chooses the reader by the file's first bytes.
func (s *Stream) start(choices Choices) error {
	var magic [8]byte
	n, _ := s.file.ReadAt(magic[:], 0) // a failure shows when the file is read
	starts := func(with string) bool { return bytes.HasPrefix(magic[:n], []byte(with)) }
	switch {
	case starts("PK\x03\x04"):
		return s.startWorkbook(choices.Sheet)
	case choices.Sheet != "":
		return diag.Errorf(diag.Span{}, "this is not an xlsx workbook, so it has no sheet %q", choices.Sheet).
			Hintf("remove the sheet key")
	case starts("PAR1\x15"):
		return s.startParquet()
	case starts("\xd0\xcf\x11\xe0"):
		return diag.Errorf(diag.Span{}, "this is an old .xls workbook, or one with a password").
			Hintf("save it as .xlsx or CSV, with no password")
	case starts("\x1f\x8b"):
		unpacked, err := gzip.NewReader(bufio.NewReaderSize(s.file, 64<<10))
		if err != nil {
			return err
		}
		const usualRatio = 6
		s.Format = Gzip
		s.Unpacked = usualRatio * s.Size
		return s.decode(&bounded{unpacked, s.limit()}, choices.Encoding)
	}
	return s.decode(s.file, choices.Encoding)
}

// limit returns the most bytes that the file may unpack to.
func (s *Stream) limit() int64 { return max(freeUnpacked, maxRatio*s.Size) }

// Finish hashes and records the file, once its text has been read to the end.
func (s *Stream) Finish() error {
	if s.file == nil {
		return nil
	}
	_, err := s.file.Finish()
	return err
}

// Close releases the file.
func (s *Stream) Close() {
	s.stop()
	if s.file != nil {
		s.file.Close()
	}
}

// Explain returns a failure to read a file as a fault that names the file.
func Explain(name string, err error) *diag.Fault {
	var fault *diag.Fault
	if !errors.As(err, &fault) {
		fault = diag.Errorf(diag.Span{}, "the file is damaged or cut short (%v)", err).Hintf("copy or export it again")
	}
	if fault.Span.File == "" {
		fault.Span.File = name
	}
	return fault
}

// bounded refuses to give more than a number of bytes.
type bounded struct {
	from io.Reader
	left int64
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.from.Read(p)
	b.left -= int64(n)
	if b.left < 0 {
		const message = "the file unpacks to more than %d times its size, which is the limit"
		return n, diag.Errorf(diag.Span{}, message, maxRatio).Hintf("if it is sound, unpack it or save it as CSV")
	}
	return n, err
}

// produce makes the stream from the rows that rows hands to emit, which fails once the stream is closed.
func (s *Stream) produce(limit int64, rows func(emit func(cells []string) error) error) {
	reader, writer := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		out := bufio.NewWriterSize(writer, 64<<10)
		var line []byte
		err := guarded(func() error {
			return rows(func(cells []string) error {
				line = AppendRecord(line[:0], cells)
				_, err := out.Write(line)
				return err
			})
		})
		writer.CloseWithError(errors.Join(err, out.Flush()))
	}()
	s.Reader = &bounded{reader, limit}
	s.Unpacked = 0
	s.stop = func() {
		reader.Close()
		<-done
	}
}

var errMalformed = errors.New("its structure is malformed")

// guarded turns the panic of a format's library on a malformed file into an error.
func guarded(read func() error) (err error) {
	defer func() {
		if recover() != nil {
			err = errMalformed
		}
	}()
	return read()
}

// AppendRecord appends cells as one line of CSV. A line break in a cell becomes a space.
func AppendRecord(line []byte, cells []string) []byte {
	for i, text := range cells {
		if i > 0 {
			line = append(line, ',')
		}
		if !bytes.ContainsAny([]byte(text), ",\"\r\n") {
			line = append(line, text...)
			continue
		}
		line = append(line, '"')
		for _, c := range []byte(text) {
			switch c {
			case '"':
				line = append(line, c, c)
			case '\r', '\n':
				line = append(line, ' ')
			default:
				line = append(line, c)
			}
		}
		line = append(line, '"')
	}
	return append(line, '\n')
}
