package charset

import "testing"

func TestMarksNameTheEncodingOfWhatFollows(t *testing.T) {
	for name, text := range map[string]string{ // each spells "é"
		"UTF-8":    "\xef\xbb\xbf\xc3\xa9",
		"UTF-16LE": "\xff\xfe\xe9\x00",
		"UTF-16BE": "\xfe\xff\x00\xe9",
		"UTF-32LE": "\xff\xfe\x00\x00\xe9\x00\x00\x00",
		"UTF-32BE": "\x00\x00\xfe\xff\x00\x00\x00\xe9",
	} {
		mark, found := FindMark([]byte(text))
		rest := text[len(mark.Bytes):]
		if mark.Encoding != nil {
			rest, _ = mark.Encoding.NewDecoder().String(rest)
		}
		if !found || mark.Name != name || rest != "é" {
			t.Errorf("%s was read as %q in %q", name, rest, mark.Name)
		}
	}
	if mark, found := FindMark([]byte("time")); found {
		t.Errorf("plain text has the mark of %s", mark.Name)
	}
}

func TestRepairDoubtsLettersButNotTheSignsOfUnits(t *testing.T) {
	repaired, changed, doubtful := Repair([]byte("\xb0C\nµm\nM\xfcller\nS\xe3o\n"))
	if string(repaired) != "°C\nµm\nMüller\nSão\n" || !changed || doubtful != 3 {
		t.Errorf("got %q, %t, %d", repaired, changed, doubtful)
	}
}
