package source

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is the name of a character encoding, such as utf-16le, windows-1251 or shift_jis.
type Encoding string

// UnmarshalText accepts a known encoding.
func (e *Encoding) UnmarshalText(text []byte) error {
	*e = Encoding(strings.ToLower(string(text)))
	if e.find() == nil {
		return fmt.Errorf("%q is not a known encoding; write one such as utf-8, utf-16le, windows-1252, windows-1251, gbk or shift_jis", text)
	}
	return nil
}

func (e Encoding) find() encoding.Encoding {
	name := strings.NewReplacer("cp932", "shift_jis", "cp936", "gbk", "cp949", "euc-kr", "cp950", "big5", "latin-1", "latin1").Replace(string(e))
	found, err := htmlindex.Get(name)
	if err != nil {
		found, _ = ianaindex.IANA.Encoding(name) // nil if it is unknown here too
	}
	return found
}

// marks are the byte-order marks, the longest first.
var marks = []struct {
	bytes, name string
	encoding    encoding.Encoding
}{
	{"\xff\xfe\x00\x00", "UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xef\xbb\xbf", "UTF-8", nil},
	{"\xff\xfe", "UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", "UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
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
	for _, mark := range marks {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			s.Encoding = mark.name + " with a byte-order mark"
			from = mark.encoding
			_, _ = text.Discard(len(mark.bytes)) // they have been peeked at
			break
		}
	}
	s.Reader = text
	if from != nil {
		s.Reader = from.NewDecoder().Reader(text)
	}
	return nil
}

// Repair returns text as UTF-8, reading the bytes that are not as Windows-1252. Doubtful is the first line,
// from 1, where such a byte is a letter, which another code page would read otherwise; 0 if there is none.
func Repair(text []byte) (repaired []byte, changed bool, doubtful int) {
	if utf8.Valid(text) {
		return text, false, 0
	}
	repaired = make([]byte, 0, len(text)+len(text)/8)
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[at])
			if doubtful == 0 && !strings.ContainsRune("°ºµ²³±\u00a0", r) {
				doubtful = 1 + bytes.Count(text[:at], []byte("\n"))
			}
		}
		repaired = utf8.AppendRune(repaired, r)
		at += size
	}
	return repaired, true, doubtful
}
