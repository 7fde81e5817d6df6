package bibliography

import (
	"cmp"
	"encoding/json"
	"errors"
	"regexp"
	"strings"

	"pvreport/internal/core/diag"
)

// scalar is a JSON string or number, or the first of a list of them: exporters differ.
type scalar string

var richText = regexp.MustCompile(`</?(i|b|sub|sup|span)( [^<>]*)?>`)

func (s *scalar) UnmarshalJSON(data []byte) error {
	var text string
	var list []scalar
	switch {
	case json.Unmarshal(data, &text) == nil:
		*s = scalar(richText.ReplaceAllString(text, ""))
	case data[0] == '{':
	case data[0] != '[':
		*s = scalar(data)
	case strings.HasPrefix(spaced(string(data[1:min(len(data), 40)])), "["): // a list of lists
	case json.Unmarshal(data, &list) == nil && len(list) > 0:
		*s = list[0]
	}
	return nil
}

type cslName struct {
	Family, Given, Literal, Suffix string
	Particle                       string `json:"non-dropping-particle"`
	DroppingParticle               string `json:"dropping-particle"`
}

type cslItem struct {
	ID, Title, Genre, Publisher, Volume, Issue, Page, Number, DOI, URL scalar
	Key                                                                scalar `json:"citation-key"`
	Container                                                          scalar `json:"container-title"`
	Author, Editor                                                     []cslName
	Issued                                                             struct {
		Parts        [][]scalar `json:"date-parts"`
		Literal, Raw scalar
	}
}

// ParseCSL reads a CSL-JSON file: a list of items, or one.
func ParseCSL(file, text string) ([]Work, error) {
	var items []cslItem
	list := text
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		list = "[" + text + "]"
	}
	if err := json.Unmarshal([]byte(list), &items); err != nil {
		return nil, cslFault(file, text, err)
	}
	works := make([]Work, len(items))
	for i, item := range items {
		works[i] = item.work()
	}
	return works, nil
}

func cslFault(file, text string, err error) error {
	offset := 0
	message := "this is not valid JSON"
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = int(syntax.Offset)
		message = message + ": " + syntax.Error()
	} else if shape, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = int(shape.Offset)
		message = "CSL-JSON has no " + shape.Value + " here"
	}
	return diag.Errorf(place(file, text, offset), "%s", message).Hintf("export the references again, as CSL JSON")
}

func place(file, text string, offset int) diag.Span {
	return diag.Span{File: file, Line: 1 + strings.Count(text[:min(offset, len(text))], "\n")}
}

func (item cslItem) work() Work {
	w := Work{
		Key: string(cmp.Or(item.Key, item.ID)), Title: string(item.Title), In: string(item.Container),
		Genre: spaced(string(item.Genre), string(item.Number)), Publisher: string(item.Publisher),
		Volume: string(item.Volume), Issue: string(item.Issue), Pages: string(item.Page),
		Year: string(cmp.Or(item.Issued.Literal, item.Issued.Raw)), DOI: string(item.DOI), URL: string(item.URL),
	}
	if parts := item.Issued.Parts; len(parts) > 0 && len(parts[0]) > 0 {
		w.Year = string(parts[0][0])
	}
	if len(item.Author) == 0 {
		item.Author = item.Editor
	}
	for _, name := range item.Author {
		inParts := spaced(name.Given, name.DroppingParticle, name.Particle, name.Family, name.Suffix)
		w.Authors = append(w.Authors, cmp.Or(name.Literal, inParts))
	}
	return w
}
