package cell

import (
	"bytes"
	"strings"
)

var (
	monthNames = strings.Fields("january february march april may june " +
		"july august september october november december")
	weekdayNames = strings.Fields("monday tuesday wednesday thursday friday saturday sunday")
)

// otherMonthNames has twelve each in Spanish, French, German and Portuguese.
var otherMonthNames = strings.Fields(`
	enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
	janvier février mars avril mai juin juillet août septembre octobre novembre décembre
	januar februar märz april mai juni juli august september oktober november dezember
	janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro`)

// name passes over one of names, or at least its first three letters, and returns its number from 1, or 0.
func (c *cursor) name(names []string) int {
	n := c.letters()
	for i := 0; n >= 3 && i < len(names); i++ {
		if n <= len(names[i]) && c.takeWord(names[i][:n]) == 0 {
			return i + 1
		}
	}
	return 0
}

// letters returns the length in bytes of the word that comes next, with its accented Latin letters.
func (c *cursor) letters() (n int) {
	const accented = 0xc3 // the first of the two bytes of such a letter
	for b := *c; n < len(b); n++ {
		if b[n] == accented && n+1 < len(b) {
			n++
		} else if b[n]|0x20-'a' >= 26 {
			break
		}
	}
	return n
}

// month is name for a month in any of the five languages. Letters that start two months' names are neither.
func (c *cursor) month() (month int) {
	month = c.name(monthNames)
	n := c.letters()
	if month > 0 || n < 3 {
		return month
	}
	for i, name := range otherMonthNames {
		if n > len(name) || !bytes.EqualFold((*c)[:n], []byte(name[:n])) {
			continue
		}
		if month > 0 && month != i%12+1 {
			return 0
		}
		month = i%12 + 1
	}
	if month > 0 {
		*c = (*c)[n:]
	}
	return month
}
