package bibliography

import (
	"cmp"
	"regexp"
	"strings"

	"pvreport/internal/core/diag"
)

// maxField bounds a field, since @string definitions can double each other.
const maxField = 100_000

// bibParser reads BibTeX. After a fault it stands at the end, so that every loop stops.
type bibParser struct {
	file, text string
	at         int
	macros     map[string]string
	expanded   int // bytes that macros have added
	fault      error
}

var (
	entryStart = regexp.MustCompile(`(?m)^[ \t]*%.*|@[ \t]*([A-Za-z]+)\s*([{(])`)
	bibWord    = regexp.MustCompile(`^[^\s"#%(),={}]+`)
	bibKey     = regexp.MustCompile(`^[^\s,{}]*`)
	bibSpace   = regexp.MustCompile(`^(\s|%.*)*`)
)

// ParseBibTeX reads a BibTeX or BibLaTeX file.
func ParseBibTeX(file, text string) ([]Work, error) {
	p := &bibParser{file: file, text: text, macros: map[string]string{}}
	var works []Work
	for {
		m := entryStart.FindStringSubmatchIndex(text[p.at:])
		if m == nil {
			return works, p.fault
		}
		rest := text[p.at:]
		p.at += m[1]
		if m[2] < 0 {
			continue
		}
		closing := map[string]string{"{": "}", "(": ")"}[rest[m[4]:m[5]]]
		switch kind := strings.ToLower(rest[m[2]:m[3]]); kind {
		case "comment", "preamble":
			p.until(closing[0])
		case "string":
			for name, value := range p.fields(closing) {
				p.macros[name] = value
			}
		default:
			key := p.take(bibKey)
			p.accept(",")
			works = append(works, bibWork(kind, key, p.fields(closing)))
		}
	}
}

func (p *bibParser) fail(at int, message, hint string) {
	if p.fault == nil {
		p.fault = diag.Errorf(place(p.file, p.text, at), "%s", message).Hintf("%s", hint)
	}
	p.at = len(p.text)
}

func (p *bibParser) skipSpace() { p.at += len(bibSpace.FindString(p.text[p.at:])) }

func (p *bibParser) take(pattern *regexp.Regexp) string {
	p.skipSpace()
	token := pattern.FindString(p.text[p.at:])
	p.at += len(token)
	return token
}

func (p *bibParser) accept(token string) bool {
	p.skipSpace()
	found := strings.HasPrefix(p.text[p.at:], token)
	if found {
		p.at += len(token)
	}
	return found
}

func (p *bibParser) fields(closing string) map[string]string {
	fields := map[string]string{}
	for p.fault == nil && !p.accept(closing) {
		name := strings.ToLower(p.take(bibWord))
		if name == "" || !p.accept("=") {
			p.fail(p.at, "a field or the end of the entry should stand here",
				"write name = {value}, and close the entry with "+closing)
		}
		fields[name] = p.value()
		p.accept(",")
	}
	return fields
}

// value reads pieces that are joined by #.
func (p *bibParser) value() string {
	var value strings.Builder
	for more := true; more && p.fault == nil; more = p.accept("#") {
		switch {
		case p.accept("{"):
			value.WriteString(p.until('}'))
		case p.accept(`"`):
			value.WriteString(p.until('"'))
		default:
			word := p.take(bibWord)
			macro := p.macros[strings.ToLower(word)]
			value.WriteString(cmp.Or(macro, word))
			p.expanded += len(macro)
			if p.expanded > maxField+10*len(p.text) {
				p.fail(p.at, "the @string definitions expand to too much text",
					"check for definitions that repeat each other")
			}
		}
	}
	return value.String()
}

// until returns the text up to a closing character outside braces, and steps over that.
func (p *bibParser) until(closing byte) string {
	start := p.at
	depth := 0
	for i := start; i < len(p.text); i++ {
		switch c := p.text[i]; {
		case c == closing && depth == 0:
			p.at = i + 1
			return p.text[start:i]
		case c == '\\' && strings.HasPrefix(p.text[i:], `\"`):
			i++
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	p.fail(start, "this brace or quote is never closed", "add the missing "+string(closing))
	return ""
}

var genres = map[string]string{
	"phdthesis": "PhD thesis", "mastersthesis": "Master's thesis", "mathesis": "Master's thesis",
	"techreport": "Technical report",
}

func bibWork(kind, key string, fields map[string]string) Work {
	get := func(names ...string) string {
		for _, name := range names {
			if text := fromTeX(fields[name]); text != "" {
				return text
			}
		}
		return ""
	}
	verbatim := strings.NewReplacer(`\_`, "_", `\%`, "%", `\&`, "&", `\#`, "#", "{", "", "}", "")
	year, _, _ := strings.Cut(get("year", "date"), "-")
	w := Work{
		Key:       key,
		Title:     get("title"),
		In:        get("journal", "journaltitle", "booktitle"),
		Genre:     cmp.Or(genres[get("type")], get("type"), genres[kind]),
		Publisher: get("publisher", "school", "institution", "organization", "howpublished"),
		Volume:    get("volume"),
		Issue:     get("number", "issue"),
		Pages:     get("pages"),
		Year:      year,
		Note:      get("note"),
		DOI:       verbatim.Replace(fields["doi"]),
		URL:       verbatim.Replace(fields["url"]),
	}
	for _, name := range splitOutsideBraces(spaced(cmp.Or(fields["author"], fields["editor"])), " and ") {
		parts := splitOutsideBraces(name, ",") // "von Last, Jr, First"
		if last := len(parts) - 1; last >= 0 {
			w.Authors = append(w.Authors, fromTeX(spaced(parts[last], spaced(parts[:last]...))))
		}
	}
	return w
}

func splitOutsideBraces(text, separator string) []string {
	var parts []string
	var start, depth int
	for i := range len(text) {
		switch {
		case text[i] == '{':
			depth++
		case text[i] == '}':
			depth--
		case depth == 0 && i >= start && strings.HasPrefix(text[i:], separator):
			parts = append(parts, text[start:i])
			start = i + len(separator)
		}
	}
	if start < len(text) {
		parts = append(parts, text[start:])
	}
	return parts
}
