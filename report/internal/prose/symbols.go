package prose

import (
	"regexp"
	"strings"
)

// symbol finds the symbols of photovoltaics that plain text writes on one line, unless they are part of a file's name.
var symbol = regexp.MustCompile(`(?:^|[\s(“])(?:Pmax|[PIV]mpp?|Isc|Jsc|Voc|Rsh|Rs|Iph)(?:[\s),;:”]|\.?$|\. )`)

// WithSubscripts returns text through a renderer's escape, with the subscript of each symbol between two tags.
func WithSubscripts(text string, escape func(string) string, open, end string) string {
	var b strings.Builder
	for strings.ContainsAny(text, "PIJVR") {
		match := symbol.FindStringIndex(text)
		if match == nil {
			break
		}
		from := match[0] + strings.IndexAny(text[match[0]:], "PIJVR") + 1
		to := len(text) - len(strings.TrimLeft(text[from:], "abcdefghijklmnopqrstuvwxyz"))
		b.WriteString(escape(text[:from]) + open + text[from:to] + end)
		text = text[to:]
	}
	return b.String() + escape(text)
}
