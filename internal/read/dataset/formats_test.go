package dataset_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pvreport/internal/studytest"
)

func TestEveryCellOfAWorkbookHasItsOwnFormat(t *testing.T) {
	const rows = 1100
	book := excelize.NewFile()
	studytest.Must(t, book.SetSheetRow("Sheet1", "A1", &[]string{"n", "outage", "share"}))
	for row := 2; row <= rows; row++ {
		studytest.Must(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", row), &[]float64{float64(row), 1.5, 0.25}))
	}
	for column, code := range map[string]string{"B": "[h]:mm", "C": "0%;(0%)"} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
		studytest.Must(t, err)
		studytest.Must(t, book.SetCellStyle("Sheet1", column+"1100", column+"1100", style))
	}
	studytest.Must(t, book.SetCellValue("Sheet1", "C500", nil))
	data, err := book.WriteToBuffer()
	studytest.Must(t, err)
	got := outcome(t, "a.xlsx", files{"a.xlsx": data.String()})
	if !strings.HasSuffix(got, "1099|1.5|0.25 / 1100|36|25") || !strings.Contains(got, "/ 500|1.5| /") {
		t.Errorf("the sheet ends in %s", got[len(got)-60:])
	}
}

func TestAFormulaWithNoValueIsNamed(t *testing.T) {
	book := excelize.NewFile()
	studytest.Must(t, book.SetSheetRow("Sheet1", "A1", &[]string{"a", "b"}))
	studytest.Must(t, book.SetSheetRow("Sheet1", "A2", &[]int{1, 2}))
	studytest.Must(t, book.SetSheetRow("Sheet1", "A4", &[]int{3, 777}))
	data, err := book.WriteToBuffer()
	studytest.Must(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	studytest.Must(t, err)
	var changed bytes.Buffer
	out := zip.NewWriter(&changed)
	for _, f := range archive.File {
		text, err := fs.ReadFile(archive, f.Name)
		studytest.Must(t, err)
		part, err := out.Create(f.Name)
		studytest.Must(t, err)
		_, err = part.Write(bytes.Replace(text, []byte("<v>777</v>"), []byte("<f>2*A4</f><v/>"), 1))
		studytest.Must(t, err)
	}
	studytest.Must(t, out.Close())
	r := studytest.Run(t, "datasets: {d: a.xlsx}\nanalyses: {t: {kind: table, data: d}}",
		files{"a.xlsx": changed.String()})
	got := r.Warnings("quality")
	if !strings.Contains(got, "no stored value are read as blank, the first at a.xlsx:4") {
		t.Errorf("the warnings are %q", got)
	}
}

func TestTimesByNameAndInOneYear(t *testing.T) {
	for _, c := range []struct{ keys, text, want string }{
		{"time: [Hour, Day, Month, Year]", "Hour,Day,Month,Year\n13,11,5,2016\n", "2016-05-11T13:00:00Z"},
		{"time: [Month, Day, Hour], year: 2001", "Month,Day,Hour\n5,11,13\n", "2001-05-11T13:00:00Z"},
		{"time: [Month, Day, Hour]", "Month,Day,Hour\n5,11,13\n", "add year: 2001"},
		{"time: [Month, Day], year: 2001", "Month,Day\n2,29\n", "leap year"},
		{"time: [d, t], year: 2001", "d,t\n1996-02-28,24:00\n1987-12-31,13:00\n", "2001-03-01T00:00:00Z"},
		{"year: 2001", "time,x\n1987-12-31 24:00,1\n1990-01-01 01:00,1\n", "2002-01-01T00:00:00Z"},
		{"year: 2001", "time,x\n1996-02-29 10:00,1\n", "a.csv:2: column time has 29 February"},
		{"year: 2001", "x,y\n1,2\n", "no time to put into a year"},
		{`time_format: "%d.%m. %H:%M", year: 2001`, "time,x\n11.05. 13:00,1\n", "2001-05-11T13:00:00Z"},
		{`time_format: "%d.%m. %H:%M"`, "time,x\n11.05. 13:00,1\n", "the pattern has no year"},
		{"label: serials", "time,x\n42501.5,1\n", "2016-05-11T12:00:00Z"},
		{"label: fractions", "date,time,x\n2016-05-11,0.5,1\n", "2016-05-11|0.5|1"},
		{"label: seconds", "time,x\n10,1\n20,2\n", "time|x / 10|1"},
		{
			"time: TIMESTAMP", "TOA5,a,b,c,d,e,f,g\nTIMESTAMP,RECORD,Rain\nTS,RN,mm\n,,Tot\n2016-05-11 13:00:00,0,1\n",
			"|RECORD|",
		},
	} {
		if got := outcome(t, "{path: a.csv, "+c.keys+"}", files{"a.csv": c.text}); !strings.Contains(got, c.want) {
			t.Errorf("%s gave %s, want %s", c.keys, got, c.want)
		}
	}
}
