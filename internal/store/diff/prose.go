package diff

import (
	"cmp"
	"regexp"
	"strings"
)

// proseLine is a line of Markdown under its heading.
type proseLine struct{ heading, text string }

var headingMarkup = regexp.MustCompile(`^#+ *(<span id="[^"]*"></span>)?`)

// plainSpaces spares the reader two lines that look the same.
var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ")

func proseLines(markdown string) []proseLine {
	var lines []proseLine
	var heading string
	for line := range strings.Lines(markdown) {
		line = strings.TrimSpace(plainSpaces.Replace(line))
		if strings.HasPrefix(line, "#") {
			heading = headingMarkup.ReplaceAllString(line, "")
		}
		if line != "" && line[0] != '|' {
			lines = append(lines, proseLine{heading, line})
		}
	}
	return lines
}

// proseChanges walks both texts in step. A line that one lacks is paired with one that the other lacks at the same
// place.
func proseChanges(older, newer string) []Change {
	a := proseLines(older)
	b := proseLines(newer)
	left := func(lines []proseLine) map[string]int {
		counts := map[string]int{}
		for _, line := range lines {
			counts[line.text]++
		}
		return counts
	}
	leftInA := left(a)
	leftInB := left(b)
	take := func(lines *[]proseLine, left map[string]int) (line proseLine) {
		line = (*lines)[0]
		*lines = (*lines)[1:]
		left[line.text]--
		return line
	}
	list := []Change{}
	for len(a)+len(b) > 0 {
		same := len(a) > 0 && len(b) > 0 && a[0].text == b[0].text
		removed := len(a) > 0 && leftInB[a[0].text] == 0
		added := len(b) > 0 && leftInA[b[0].text] == 0
		var from, to proseLine
		if removed || !added { // a line that has moved is removed here, and added where it now stands
			from = take(&a, leftInA)
		}
		if added || same {
			to = take(&b, leftInB)
		}
		if !same {
			list = append(list, Change{cmp.Or(to.heading, from.heading), from.text, to.text})
		}
	}
	return list
}
