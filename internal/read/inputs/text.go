package inputs

import (
	"strings"
	"unicode/utf8"

	"pvreport/internal/read/charset"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// DecodeText returns a small text file, such as a recipe or prose, as UTF-8 with LF line ends.
// Bytes that are not Unicode are read as Windows-1252, and guessed says so.
func DecodeText(data []byte) (text string, guessed bool) {
	var from encoding.Encoding
	mark, _ := charset.FindMark(data)
	switch {
	case mark.Encoding != nil:
		from = mark.Encoding
		data = data[len(mark.Bytes):]
	case len(data) > 1 && data[1] == 0: // an ASCII character in UTF-16 has a zero byte
		from = charset.UTF16LE
	case len(data) > 1 && data[0] == 0:
		from = charset.UTF16BE
	case utf8.Valid(data):
	case isMostlyUTF8(data):
		data, guessed, _ = charset.Repair(data)
	default:
		from = charmap.Windows1252
		guessed = true
	}
	if from != nil {
		data, _ = from.NewDecoder().Bytes(data) // these decoders replace bad bytes and never fail
	}
	text = strings.TrimLeft(string(data), "\ufeff")
	text = strings.TrimRight(text, "\x1a") // the end-of-file mark of DOS
	return lineEnds.Replace(text), guessed
}

// isMostlyUTF8 reports whether data is UTF-8 with a few stray bytes, as pasting from another editor leaves.
func isMostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}
