package browser

import (
	"fmt"
	"regexp"
	"strings"
)

// Chromium writes pages in order and leaves these dictionaries uncompressed.
// A destination bears the name of a link's fragment, in which % becomes #25.
var (
	pageObject  = regexp.MustCompile(`\n(\d+) 0 obj\n<</Type /Page\n`)
	destination = regexp.MustCompile(`(?:\n|<<)/((?:[\w.:~-]|#25)+) \[(\d+) 0 R /XYZ `)
)

// pageNumbers returns a style element that tells each link, as --page, on which page of the PDF its target lies.
func pageNumbers(pdf []byte) []byte {
	pages := map[string]int{}
	for i, m := range pageObject.FindAllSubmatch(pdf, -1) {
		pages[string(m[1])] = i + 1
	}
	style := []byte("<style>")
	for _, m := range destination.FindAllSubmatch(pdf, -1) {
		if page := pages[string(m[2])]; page > 0 {
			style = fmt.Appendf(style, `a[href="#%s"]{--page:"%d"}`, strings.ReplaceAll(string(m[1]), "#25", "%"), page)
		}
	}
	return append(style, "</style>"...)
}
