// Package charset recognises byte-order marks, and repairs text that is not UTF-8.
package charset

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The two orders of UTF-16, for text with no byte-order mark or after it.
var (
	UTF16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	UTF16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// ByteOrderMark is the first bytes of a text, which name its encoding.
type ByteOrderMark struct {
	Bytes    string
	Name     string            // of the encoding
	Encoding encoding.Encoding // of the text after the mark; nil for UTF-8, which needs no decoding
}

// marks has the longest first, since that of UTF-32LE starts with that of UTF-16LE.
var marks = []ByteOrderMark{
	{"\xff\xfe\x00\x00", "UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xef\xbb\xbf", "UTF-8", nil},
	{"\xff\xfe", "UTF-16LE", UTF16LE},
	{"\xfe\xff", "UTF-16BE", UTF16BE},
}

// FindMark returns the byte-order mark that a text starts with, if it has one.
func FindMark(text []byte) (ByteOrderMark, bool) {
	for _, mark := range marks {
		if bytes.HasPrefix(text, []byte(mark.Bytes)) {
			return mark, true
		}
	}
	return ByteOrderMark{}, false
}

// signsOfUnits are the characters outside ASCII that loggers write whatever their language.
const signsOfUnits = "°ºµ²³±\u00a0"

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
			if doubtful == 0 && !strings.ContainsRune(signsOfUnits, r) {
				doubtful = 1 + bytes.Count(text[:at], []byte("\n"))
			}
		}
		repaired = utf8.AppendRune(repaired, r)
		at += size
	}
	return repaired, true, doubtful
}
