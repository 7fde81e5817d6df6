package export_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
	"pvreport/report/internal/compose/composetest"
	"pvreport/report/internal/document"
	"pvreport/report/internal/export"
)

// awkward is a name that LaTeX and a spreadsheet would each like to act on.
const awkward = `=1+1 \relax{} 5% & $x_1^2$ #[η]`

func composed(t *testing.T, word string) *document.Document {
	t.Helper()
	doc, err := composetest.Compose(t, studytest.Write(t, composetest.Analyses+`published: {paper: {}}
sections:
  - title: Tables
    blocks:
      - results: pair
      - uncertainty: pair.ratio
      - published: all
      - {table: pair.hours, rows: 70}
      - {table: pair.daily, show: interval}
      - part: provenance
`), composetest.Results(word))
	studytest.Must(t, err)
	return doc
}

func TestLaTeXGolden(t *testing.T) {
	files := export.LaTeX(composed(t, awkward))
	for _, name := range []string{"values.tex", "tables/tbl-pair-daily.tex", "tables/tbl-published-paper.tex"} {
		composetest.Golden(t, "testdata/"+filepath.Base(name), string(files["latex/"+name]))
	}
}

func TestLaTeXCompiles(t *testing.T) {
	for _, tool := range []string{"pdflatex", "pdftotext"} {
		_, err := exec.LookPath(tool)
		studytest.NeedTool(t, err)
	}
	if err := exec.CommandContext(t.Context(), "kpsewhich", "siunitx.sty").Run(); err != nil {
		studytest.NeedTool(t, fmt.Errorf("looking for siunitx: %w", err))
	}
	const ending = `Power \pvvalue{pair.power}, from \pvinterval{pair.power}.\end{document}`
	dir := t.TempDir()
	for name, content := range export.LaTeX(composed(t, awkward)) {
		content = bytes.Replace(content, []byte(`\end{document}`), []byte(ending), 1)
		studytest.Must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		studytest.Must(t, os.WriteFile(filepath.Join(dir, name), content, 0o644))
	}
	var out []byte
	for _, args := range [][]string{
		{"pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "all.tex"},
		{"pdftotext", "-layout", "all.pdf", "-"},
	} {
		command := exec.CommandContext(t.Context(), args[0], args[1:]...)
		command.Dir = filepath.Join(dir, "latex")
		var err error
		out, err = command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", args[0], err, out)
		}
	}
	printed := strings.Join(strings.Fields(string(out)), "")
	for _, want := range []string{"Power(255.1±5.1)W,from245.1to265.1W.", "16.00±0.33", `\relax{}5%&`} {
		if !strings.Contains(printed, want) {
			t.Errorf("the PDF lacks %s:\n%s", want, out)
		}
	}
}

func TestWorkbook(t *testing.T) {
	doc := composed(t, awkward)
	set := composetest.Results(awkward)
	data, err := export.Workbook(doc, set)
	studytest.Must(t, err)
	for range 3 {
		if again, _ := export.Workbook(doc, set); !bytes.Equal(data, again) {
			t.Fatal("the same results gave other bytes")
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	studytest.Must(t, err)
	for place, want := range map[string]string{
		"pair.daily!A3": "2016-05-11", "pair.daily!B3": awkward, "pair.daily!C3": "16", "pair.daily!D2": "clean_u",
		"pair.daily!G4": "",
		"pair.hours!A3": "2016-05-11 02:00:00", "Values!C3": "255.14", "Values!D3": "5.1028",
		"Contents!D4": "Simulated data.",
	} {
		sheet, cell, _ := strings.Cut(place, "!")
		got, _ := book.GetCellValue(sheet, cell)
		if formula, _ := book.GetCellFormula(sheet, cell); got != want || formula != "" {
			t.Errorf("%s holds %q with the formula %q, want %q", place, got, formula, want)
		}
	}
}

func TestMacrosHaveTheDigitsAndUnitOfTheReport(t *testing.T) {
	set := composetest.Results("P3")
	rate := set.Analyses[0].Values[4]
	rate.Estimate = uncertainty.Estimate{X: 0.26731}
	rate.Unit = "1/yr"
	rate.Digits = 2
	doc, err := composetest.Compose(t, studytest.Write(t, composetest.Analyses), set)
	studytest.Must(t, err)
	const want = `\pvdefine{pair.rate}{\pvnum{0.27}\,/yr}{\pvnum{0.27}}{--}{--}{1/yr}`
	if values := string(export.LaTeX(doc)["latex/values.tex"]); !strings.Contains(values, want) {
		t.Errorf("there is no %s in\n%s", want, values)
	}
}
