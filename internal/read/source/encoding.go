package source

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"pvreport/internal/read/charset"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// Encoding is the name of a character encoding, such as utf-16le, windows-1251 or shift_jis.
type Encoding string

// UnmarshalText accepts a known encoding.
func (e *Encoding) UnmarshalText(text []byte) error {
	*e = Encoding(strings.ToLower(string(text)))
	if e.find() == nil {
		return fmt.Errorf("%q is not a known encoding; "+
			"write one such as utf-8, utf-16le, windows-1252, windows-1251, gbk or shift_jis", text)
	}
	return nil
}

// aliases turns the names that Windows and Python use into those of the registries.
var aliases = strings.NewReplacer(
	"cp932", "shift_jis", "cp936", "gbk", "cp949", "euc-kr", "cp950", "big5", "latin-1", "latin1")

// find returns the encoding, or nil if it is not known.
func (e Encoding) find() encoding.Encoding {
	name := aliases.Replace(string(e))
	found, err := htmlindex.Get(name)
	if err != nil {
		found, _ = ianaindex.IANA.Encoding(name) // nil if it is unknown here too
	}
	return found
}

// decode follows a byte-order mark, else the stated encoding, else the zero bytes that betray UTF-16.
func (s *Stream) decode(raw io.Reader, stated Encoding) error {
	text := bufio.NewReader(raw)
	head, err := text.Peek(64)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if stated == "" && len(head) >= 4 && bytes.Count(head, []byte{0}) > len(head)/4 {
		stated = "utf-16le"
		if head[0] == 0 {
			stated = "utf-16be"
		}
	}
	var from encoding.Encoding
	s.Encoding = "UTF-8"
	if stated != "" {
		s.Encoding = strings.ToUpper(string(stated))
		from = stated.find()
	}
	if mark, found := charset.FindMark(head); found {
		s.Encoding = mark.Name
		s.HasMark = true
		from = mark.Encoding
		_, _ = text.Discard(len(mark.Bytes)) // they have been peeked at
	}
	s.Reader = text
	if from != nil {
		s.Reader = from.NewDecoder().Reader(text)
	}
	return nil
}
