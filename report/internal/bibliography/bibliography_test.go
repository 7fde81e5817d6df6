package bibliography_test

import (
	"strings"
	"testing"

	"pvreport/report/internal/bibliography"
)

const bibTeX = `% Placeholder names and works. A comment, with someone@example.org {
@string{se = "Solar " # {Energy}}
@Comment{jabref-meta: {groups}}
@ARTICLE(a:1,
  Author = {M{\"u}ller, J. and van der Berg, Jr, A. and {Smith and Sons} and Fran\c{c}ois Le\~{n}a},
  title = "The {PV} ` + "``" + `gap'': 5\% \& \emph{more}",  % why
  journal = se, month = jan, volume = 12, pages = {3--9}, year = {2016},
  doi = {https://doi.org/10.1/a\_b},
)
@phdthesis{b, author = {A and others}, title = {CO$_2$ per m\textsuperscript{-2}},
  school = {A university}, date = {2017-03}, url = {javascript:x}}`

const csl = `[{"id": 7, "title": "On <i>dust</i>", "container-title": ["A journal"], "volume": 3, "page": "5",
  "author": [{"given": "A.", "non-dropping-particle": "du", "family": "Toit"}, {"literal": "IEC"}],
  "issued": {"date-parts": [[2021, 7]]}}]`

func TestWorks(t *testing.T) {
	works, err := bibliography.ParseBibTeX("a.bib", bibTeX)
	more, errCSL := bibliography.ParseCSL("a.json", csl)
	works = append(works, more...)
	if err != nil || errCSL != nil || len(works) != 3 {
		t.Fatal(works, err, errCSL)
	}
	for i, want := range []string{
		`a:1 J. Müller, A. van der Berg Jr, Smith and Sons and François Leña, ` +
			`“The PV “gap”: 5% \& more”, *Solar Energy*, vol. 12, pp. 3–9, 2016. ` +
			`[doi:10.1/a\_b](<https://doi.org/10.1/a\_b>)`,
		`b A et al., *CO₂ per m⁻²*, PhD thesis, A university, 2017. [javascript:x](<javascript:x>)`,
		`7 A. du Toit and IEC, “On dust”, *A journal*, vol. 3, p. 5, 2021.`,
	} {
		if got := works[i].Key + " " + works[i].Markdown(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestFaultsNameTheLine(t *testing.T) {
	doubling := "@string{a = {12345678}}\n" + strings.Repeat("@string{a = a # a}", 60)
	for text, want := range map[string]string{
		"@book{a,\n title {x}}": "f:2: a field", "@book{a,\n\n title = {x": "f:3: this brace",
		doubling:         "f:2: the @string",
		"[\n{\"id\": }]": "f:2: this is not valid JSON", "[\n\n{\"author\": 5}]": "f:3: CSL-JSON has no number",
	} {
		parse := bibliography.ParseBibTeX
		if text[0] == '[' {
			parse = bibliography.ParseCSL
		}
		if _, err := parse("f", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.30q gives %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(bibTeX)
	f.Add(csl)
	f.Fuzz(func(t *testing.T, text string) {
		works, _ := bibliography.ParseBibTeX("f", text)
		more, _ := bibliography.ParseCSL("f", text)
		for _, work := range append(works, more...) {
			if strings.Contains(work.Markdown(), "\n") {
				t.Errorf("%q is not one line", work.Markdown())
			}
		}
	})
}
