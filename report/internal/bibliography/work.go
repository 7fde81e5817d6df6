// Package bibliography reads works from BibTeX and CSL-JSON, and writes them for a list of references.
package bibliography

import (
	"net/url"
	"regexp"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/words"
)

// Work is something to cite. All its fields are plain text.
type Work struct {
	Key                              string
	Authors                          []string
	Title, In, Genre, Publisher      string
	Volume, Issue, Pages, Year, Note string
	DOI, URL                         string
}

// mostAuthors is the number past which only the first author is named.
const mostAuthors = 6

var (
	dashes    = regexp.MustCompile(`\s*[-–]+\s*`)
	doiPrefix = regexp.MustCompile(`(?i)^(https?://(dx\.)?doi\.org/|doi:\s*)`)
)

// Markdown returns the work in the manner of IEEE: authors, title, where and when.
func (w Work) Markdown() string {
	var parts []string
	add := func(template phrase.Text, text string) {
		text = strings.TrimSpace(text)
		if text != "" {
			parts = append(parts, phrase.Markdown(template, phrase.Verbatim(text)).AsMarkdown(phrase.Plain))
		}
	}
	add("%s", names(w.Authors))
	if w.In != "" {
		add("“%s”", w.Title)
		add("*%s*", w.In)
	} else {
		add("*%s*", w.Title)
	}
	add("%s", w.Genre)
	add("vol. %s", w.Volume)
	add("no. %s", w.Issue)
	if dashes.MatchString(w.Pages) {
		add("pp. %s", dashes.ReplaceAllString(w.Pages, "–"))
	} else {
		add("p. %s", w.Pages)
	}
	add("%s", w.Publisher)
	add("%s", w.Year)
	parts = []string{strings.TrimSuffix(strings.Join(parts, ", "), ".") + "."}
	add("%s.", strings.TrimSuffix(w.Note, "."))
	if doi := doiPrefix.ReplaceAllString(w.DOI, ""); doi != "" {
		parts = append(parts, link("doi:"+doi, (&url.URL{Scheme: "https", Host: "doi.org", Path: "/" + doi}).String()))
	} else if w.URL != "" {
		parts = append(parts, link(w.URL, w.URL))
	}
	return strings.Join(parts, " ")
}

func link(text, address string) string {
	return "[" + phrase.Escape(text) + "](<" + phrase.Escape(address) + ">)"
}

func names(authors []string) string {
	if n := len(authors); n > mostAuthors || n > 1 && authors[n-1] == "others" {
		return authors[0] + " et al."
	}
	return words.List(authors)
}

// spaced joins the parts that are not empty with single spaces.
func spaced(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}
