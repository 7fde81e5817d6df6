package report_test

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"pvreport/internal/studytest"
)

// specimen writes a recipe whose numbers can be checked by hand, and whose every text is hostile.
func specimen(t *testing.T, locale string) string {
	rows := "name,power\n=1+1,9.5\n\"" + strings.ReplaceAll(hostile, `"`, `""`) + "\",100.25\nblank,\n@cell,-3\n"
	for i := range 8 {
		rows += fmt.Sprintf("P%d,%d\n", 5+i, 20+i)
	}
	quoted := "'" + strings.ReplaceAll(hostile, "'", "''") + "'"
	return studytest.Write(t, strings.NewReplacer("HOSTILE", quoted, "LOCALE", locale).Replace(`
recipe: 1
title: HOSTILE
subtitle: HOSTILE
authors: [{name: HOSTILE, affiliation: HOSTILE}]
keywords: [HOSTILE]
report: {locale: LOCALE, words: {table: HOSTILE}}
references: [{id: gum, title: HOSTILE, year: "2008"}]
datasets:
  readings: {path: readings.csv, columns: {power: {from: power, unit: W, u: 0.5}}}
analyses:
  sum:
    kind: formula
    inputs: {a: 10 ± 0.3 W, b: 20 ± 0.4 W}
    labels: {a: HOSTILE}
    outputs: {total: {formula: a + b, label: HOSTILE}}
  doubled:
    kind: table
    data: readings
    keep: name != "P12"
    derive: {twice: 2 * power}
sections:
  - title: HOSTILE
    blocks:
      - text: |
          The total is {{ sum.total }}[^note] [@gum], and $\eta = \frac{P}{G A}$. A [link](javascript:window.pwned=1),
          a [table](tables/doubled.csv) $a\,b \exp(-x)$ and $\href{javascript:window.pwned=1}{x}$.

          [^note]: A note on the total.
      - text: HOSTILE
      - {table: doubled, id: tbl, caption: HOSTILE, rows: 5, columns: [name, {name: power, note: As read.}, twice]}
  - title: نتائج القياس
    blocks:
      - text: PV مجموع القدرة {{ sum.total }} في هذا اليوم.
      - {uncertainty: [sum.total]}
`), studytest.Files{"readings.csv": rows})
}

var specimenChecks = []pageCheck{
	{"text stays text", checkTextStaysText, nil},
	{"maths", checkMathsSpacing, nil},
	{"pop-over", checkPopover, nil},
	{"table", checkSpecimenTable, nil},
	{"accessible", checkAccessible, nil},
	{"without script", checkWithoutScript, []func(*tab){withoutScript}},
}

func checkTextStaysText(b *tab) {
	b.want("document.title", hostile)
	for _, place := range []string{
		"h1", ".subtitle", ".authors", ".notices", ".contents", "h2", "#tbl figcaption", "#tbl tbody",
	} {
		b.reads(place, hostile)
	}
	b.click("#tbl + .source summary")
	b.reads("#tbl + .source", "</script></style>", "derive: {twice: 2 * power}")
	b.hover("sup .preview", 0.5, 0.5)
	b.reads(".popover.note", "A note on the total.")
	b.holds(`!window.pwned && !$("img:not(.still), [onerror], [href^=javascript]")`)

	b.click(".contents li:nth-child(2) a")
	b.want(`$(":target h2")?.lastChild.data`, "نتائج القياس")
}

func checkMathsSpacing(b *tab) {
	const formula = `.maths[data-tex^="a"] `
	b.want(`$$('`+formula+`mtext').filter((space) => space.getBoundingClientRect().width > 1).length`, "2")
	b.want(`$('`+formula+`[form=prefix]').textContent`, "−")
}

func checkPopover(b *tab) {
	// u = √(0.3² + 0.4²) = 0.5, so the interval is 30 ± 0.98, and b gives 0.16 / 0.25 of the variance.
	b.click(".value")
	b.reads("[role=dialog]", hostile, "(30.00 ± 0.50) W", "95 % interval 29.02 to 30.98 W", "0.40 W 64 %",
		hostile+" 0.30 W 36 %")
	b.want(`seen("[role=dialog] details dl").length`, "0")
	b.click("[role=dialog] summary")
	b.reads("[role=dialog]", "Formula a + b")
	b.click("h1")
	b.want(`seen("[role=dialog]").length`, "0")

	b.text(`$(".contents .theme").focus()`)
	b.press(kb.Tab)
	b.reads("[role=dialog]", "29.02 to 30.98 W")
	b.press(kb.Enter)
	b.want("document.activeElement.role", "dialog")
	b.press(kb.Escape)
	b.holds(`document.activeElement === $(".value") && !seen("[role=dialog]").length`)

	b.text(`$("#tbl [data-n][tabindex]").focus()`)
	b.press(kb.ArrowRight + kb.ArrowDown + kb.ArrowDown) // past the blank
	b.click("[role=dialog] summary")
	b.reads("[role=dialog]", "Twice", "(−6.0 ± 1.0) W", "Formula 2 * power", "Rows 12", "1 set aside, 11 kept",
		"Source files readings.csv")
}

func checkSpecimenTable(b *tab) {
	const names = `seen("#tbl tbody tr").map((row) => row.cells[0].innerText.slice(0, 5))`
	const byPower = "#tbl th:nth-child(2) button"
	b.want(names, "=1+1,</scr,blank,@cell,P5")
	b.click(byPower)
	b.want(names, "@cell,=1+1,P5,P6,P7")
	b.click(byPower)
	b.click("#tbl .fold")
	b.want(names, "</scr,P11,P10,P9,P8,P7,P6,P5,=1+1,@cell,blank")
	b.click(byPower)
	b.click("#tbl .fold")
	b.want(names, "=1+1,</scr,blank,@cell,P5")

	saved := strings.TrimPrefix(string(b.download("#tbl .download", "tbl.csv")), "\ufeff")
	rows, err := csv.NewReader(strings.NewReader(saved)).ReadAll()
	studytest.Must(b.t, err)
	want := "[[Name Power (W) Power (W), standard uncertainty Twice (W) Twice (W), standard uncertainty] " +
		"['=1+1 9.5 0.5 19 1] [" + hostile + " 100.25 0.5 200.5 1] [blank    ] ['@cell -3 0.5 -6 1]]"
	if len(rows) != 12 || fmt.Sprint(rows[:5]) != want {
		b.t.Errorf("downloaded %q", rows)
	}

	b.click("#tbl input")
	b.press("p1")
	b.want(names, "P10,P11")
	b.reads("#tbl [role=status]", "2 of 11 rows")
}

func checkWithoutScript(b *tab) {
	b.holds(`!document.documentElement.classList.contains("js") && !seen("button, .hint").length`)
	b.want(`seen("#tbl tbody tr").length`, "11")
	b.want(`seen("math mfrac")[0].textContent`, "PGA")
	b.holds(`seen("img.still")[0].naturalWidth > 0`)
}

func checkRightToLeft(b *tab) {
	b.holds(`$(".contents").getBoundingClientRect().left > innerWidth / 2`)
	b.want(`["main p", "main section:nth-child(2) p", ".value", "tbody .n", ".maths", "#tbl table"]
		.map((s) => getComputedStyle($(s)).direction)`,
		"ltr,rtl,ltr,ltr,ltr,rtl")
	checkWhole(b)
}
