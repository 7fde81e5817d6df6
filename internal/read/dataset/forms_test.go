package dataset_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"pvreport/internal/engine/quality"
	"pvreport/internal/read/dataset"
	"pvreport/internal/study"
	"pvreport/internal/studytest"
)

const (
	clean     = "time,module,power\n2016-05-11 12:00,17.10,1234.5\n2016-05-13 12:10,010,-0.25\n"
	cleanRead = "time|module|power / 2016-05-11T12:00:00Z|'17.10'|1234.5 / 2016-05-13T12:10:00Z|'010'|-0.25"
)

func packed(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func TestOrdinaryFilesReadLikeACleanOne(t *testing.T) {
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	head, rows, _ := strings.Cut(clean, "\n")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(with(",", "\t", "\n", "\r\n"))
	for name, text := range map[string]string{
		"clean":              clean,
		"gzip":               packed(clean),
		"BOM":                "\ufeff" + clean,
		"UTF-16":             utf16,
		"UTF-16 with no BOM": utf16[2:],
		"bare CR":            with("\n", "\r"),
		"no last line end":   strings.TrimSpace(clean),
		"NULs at the end":    clean + "\x00\x00\x00",
		"semicolons":         with(",", ";"),
		"bars":               with(",", " | "),
		"sep line":           "sep=:\n" + with(",", ":", "12:00", "12h00", "12:10", "12h10"),
		"spaces":             with(",", "   ", " 12", "T12"),
		"decimal commas":     with(",", ";", "1234.5", "1.234,5", "-0.25", "-0,25"),
		"quoted":             with("1234.5", `"1,234.5"`, "module", `"module"`, "010", ` "010" `),
		"case and units": with("time,module,power", " Time ,MODULE,Power (kW)",
			"1234.5", "1.2345", "-0.25", "-0.00025"),
		"row of units": head + "\n,,[kW]\n" +
			strings.NewReplacer("1234.5", "1.2345", "-0.25", "-0.00025").Replace(rows),
		"TOA5":         "TOA5,site,CR1000,1,x,y,2,z\n" + head + "\nTS,,W\n,,Avg\n" + rows,
		"preamble":     "Export of plant 7\nLatitude:,-30.2\nRows,2,\n\n" + clean,
		"comments":     "# made by a logger\n# " + with("\n2016-05-13", "\n# restarted\n2016-05-13"),
		"group row":    ",Array,\n" + clean,
		"empty rows":   with("\n", ",,\n\n , ,\n"),
		"total":        clean + "Total,,1234.25\n",
		"notes":        clean + "\nEnd of report\n",
		"joined files": with("\n2016-05-13", "\n"+head+"\n2016-05-13"),
		"cut short":    clean + "2016-05-13 12:20,01",
		"month first":  with("2016-05-11", "5/11/2016", "2016-05-13", "5/13/2016"),
		"day first":    with("2016-05-11", "11.05.2016", "2016-05-13", "13.05.2016"),
		"newest first": head + "\n2016-05-13 12:10,010,-0.25\n2016-05-11 12:00,17.10,1234.5\n",
		"a row twice":  clean + "2016-05-13 12:10,010,-0.250\n",
	} {
		want := cleanRead
		if name == "newest first" { // each module's rows are in order already
			want = "time|module|power / 2016-05-13T12:10:00Z|'010'|-0.25 / 2016-05-11T12:00:00Z|'17.10'|1234.5"
		}
		if got := outcome(t, "a.csv", files{"a.csv": text}); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}

func TestLayouts(t *testing.T) {
	for _, c := range [][3]string{
		{"", "x\n1,5\n2,25\n", "x / 1.5 / 2.25"},
		{"", "1,2.5\n3,4\n", "column_1|column_2 / 1|2.5 / 3|4"},
		{"", "name,2015,2016\na,1,2\nb,3,4\n", "name|2015|2016 / 'a'|1|2 / 'b'|3|4"},
		{"", "a,b,c\nx,y,z\n", "a|b|c / 'x'|'y'|'z'"},
		{"", "name,grade\na,x\nb,y\nc,5\n", "name|grade / 'a'|'x' / 'b'|'y' / 'c'|'5'"},
		{"", "TOA5,site,CR1000\nat,x\nTS,V\n,Avg\n2016-05-11,1\n", "at|x / 2016-05-11|1"},
		{"", "a,list\n1,x;y\n2,x;z\n", "a|list / 1|'x;y' / 2|'x;z'"},
		{"", "x,x,,y\n1,2,3,4\n", "x|x_2|column_3|y / 1|2|3|4"},
		{"", ",Clean,,Soiled,\nday,I,T,I,T\n1,2,3,4,5\n", "day|Clean I|Clean T|Soiled I|Soiled T / 1|2|3|4|5"},
		{"", "id,x,note\n007,1\n12,-9999,late\n", "id|x|note / '007'|1|'' / '12'||'late'"},
		{"", "name,x\na,n/a\nb,2\nc,3\n", "name|x / 'a'| / 'b'|2 / 'c'|3"},
		{"", "x,y\n-,-\n1,2\n", "x|y / 1|2"},
		{"", "name,x\ncaf\xe9,1\n", "name|x / 'café'|1"},
		{"", "day,month\n2016-05-11,2016-11\n", "day|month / 2016-05-11|2016-11"},
		{"encoding: windows-1251", "name,x\n\xcc\xe8\xf0,1\n", "name|x / 'Мир'|1"},
		{"decimal: ','", "x;y\n1,234;1.500\n", "x|y / 1.234|1500"},
		{"missing: [-99, ERR]", "poa,x\n-99.0,-9999\nERR,2\n5,3\n", "poa|x / |-9999 / |2 / 5|3"},
		{"header_line: 2, data_line: 4, footer_lines: 1", "1,2\na,b\n3,4\n5,6\n7,8\n", "a|b / 5|6"},
		{"header_line: 0", "a,1\nb,2\n", "column_1|column_2 / 'a'|1 / 'b'|2"},
		{"footer_lines: 0", "part,x\na,1\nTotal,1\n", "part|x / 'a'|1 / 'Total'|1"},
	} {
		if got := outcome(t, "{path: a.csv, "+c[0]+"}", files{"a.csv": c[1]}); got != c[2] {
			t.Errorf("%q with %s:\n got %s\nwant %s", c[1], c[0], got, c[2])
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{
			"", "poa;x\n1,234;1\n",
			`a.csv:2: "1,234" in column poa has a comma that can be a decimal mark or part thousands; set decimal`,
		},
		{"", "poa\n1\n2\nlost\n4\n", `a.csv:4: "lost" in column poa is not a number`},
		{"", "a,b\n1,2\n3,4,5\n6,7\n", "a.csv:3: the line has 3 cells, but the header has 2"},
		{"", "a,b\n1,2\n3,\"4\n5,6\n", "a.csv:3: a cell opens with a quote"},
		{"", "a,b\n", "there are no rows"},
		{"", " \n", "a.csv: the file is empty"},
		{"", `{"a": [1, 2]}`, "not a table"},
		{"", "\xd0\xcf\x11\xe0\xa1\xb1", "save it as .xlsx"},
		{"", "PK\x03\x04 and no more", "damaged"},
		{"", "PAR1\x15 and no more", "damaged"},
		{"", packed(strings.Repeat(clean, 50))[:90], "damaged or cut short"},
		{
			"", strings.Repeat("x", 3<<20),
			"a.csv:1: a line, or a cell whose quote is never closed, is longer than the limit",
		},
		{"", strings.Repeat("x,", 20000) + "\n", "over the limit of 16384"},
		{"", packed("a\n" + strings.Repeat(strings.Repeat(" ", 999)+"\n", 70000)), "more than 200 times its size"},
		{
			"time: Date", "Date,x\n03/04/2016,1\n",
			`a.csv:2: "03/04/2016" in column Date can be 3 April or 4 March; set date_order: dmy or mdy`,
		},
		{"time: d", "d,x\n16/05/11,1\n16/05/12,2\n", "can be in the year 2016 or 2011; set date_order"},
		{"time: d", "d,x\n13/05/2016,1\n05/14/2016,2\n", "write all dates in one order"},
		{
			"time: d", "d,x\n2016-02-28,1\n2016-02-30,2\n2016-03-01,3\n",
			`a.csv:3: "2016-02-30" in column d is not a date`,
		},
		{"time: tyme", "time,x\n2016-02-28,1\n", `did you mean "time"?`},
		{
			"columns: {power: e}", "e,x\nkWh,V\n1,2\n",
			`a.csv:2: column e is read as "power", but kWh cannot be converted to W`,
		},
		{"columns: {power: {unit: kWh}}", "power\n1\n", `the standard column "power" is held in W`},
		{"columns: {x: {u: y}}", "x\n1\n", `"y" is neither a column nor an uncertainty`},
		{"columns: {x: {type: integer}}", "x\n1.5\n", "a.csv:2: 1.5 in column x is not a whole number"},
		{"module: 'P{number}'", "x\n1\n", "nothing gives {number} a value"},
	} {
		if got := outcome(t, "{path: a.csv, "+c[0]+"}", files{"a.csv": c[1]}); !strings.Contains(got, c[2]) {
			t.Errorf("%.60q with %s:\n got %.300s\nwant %s", c[1], c[0], got, c[2])
		}
	}
}

// Guesses from the start of a file must give way to what its end shows, and lines must be counted across blocks.
func TestLateCellsOverturnGuesses(t *testing.T) {
	var b strings.Builder
	b.WriteString("time,x,late,poa\n")
	start := time.Date(2016, 5, 1, 0, 0, 0, 0, time.UTC)
	const rows = 12*24*120 + 1
	for i := range rows - 1 {
		fmt.Fprintf(&b, "%s,%d,,1\n", start.Add(time.Duration(i)*30*time.Second).Format("01/02/2006 15:04:05"), i%7)
	}
	read := mustRead(t, mustOpen(t, "a.csv", files{"a.csv": b.String() + "\n05/13/2016 00:00:00,lost,2016-05-11,1\n"}))
	want := "time|x|late|poa / 2016-05-01T00:00:00Z|'0'||1 / 2016-05-13T00:00:00Z|'lost'|2016-05-11|1"
	if got := show(read.Take([]int{0, rows - 1})); got != want || read.Origin(rows-1).Line != rows+2 {
		t.Errorf("got %s on line %d", got, read.Origin(rows-1).Line)
	}
}

func TestWorkbook(t *testing.T) {
	for epoch, serial := range map[bool]float64{false: 42501.5, true: 41039.5} {
		book := excelize.NewFile()
		_, err := book.NewSheet("May")
		studytest.Must(t, err)
		studytest.Must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &epoch}))
		studytest.Must(t, book.SetCellStr("Sheet1", "A1", "Notes"))
		studytest.Must(t, book.SetSheetRow("May", "B2", &[]string{"time", "power", "efficiency", "module"}))
		studytest.Must(t, book.SetSheetRow("May", "B4", &[]float64{serial, 1234.5678, 0.158}))
		studytest.Must(t, book.SetCellStr("May", "E4", "17.10"))
		for cell, format := range map[string]int{"B4": 14, "C4": 3, "D4": 9} { // a date, no decimals, whole per cent
			style, err := book.NewStyle(&excelize.Style{NumFmt: format})
			studytest.Must(t, err)
			studytest.Must(t, book.SetCellStyle("May", cell, cell, style))
		}
		data, err := book.WriteToBuffer()
		studytest.Must(t, err)
		content := files{"a.xlsx": data.String()}
		read := mustRead(t, mustOpen(t, "a.xlsx", content))
		const want = "time|power|efficiency|module / 2016-05-11T12:00:00Z|1234.5678|15.8|'17.10'"
		if got := show(read); got != want || read.Origin(0).Line != 4 {
			t.Errorf("1904 %v: got %s on line %d", epoch, got, read.Origin(0).Line)
		}
		if got := outcome(t, "{path: a.xlsx, sheet: Mai}", content); !strings.Contains(got, `did you mean "May"?`) {
			t.Errorf("a wrong sheet gave %s", got)
		}
	}
}

func TestParquet(t *testing.T) {
	type row struct {
		Time   int64    `parquet:"time,timestamp(microsecond)"`
		Day    int32    `parquet:"day,date"`
		Module string   `parquet:"module"`
		Power  *float64 `parquet:"power,optional"`
		Small  float32  `parquet:"small"`
		Price  int64    `parquet:"price,decimal(2:10)"`
	}
	var data bytes.Buffer
	studytest.Must(t, parquet.Write(&data, []row{
		{1462968000e6, 16932, "a,b", new(2632.44189453125), 0.1, -1234},
		{1462968000.5e6, 16933, "010", nil, 2, 5},
	}))
	want := "time|day|module|power|small|price / 2016-05-11T12:00:00Z|2016-05-11|'a,b'|2632.44189453125|0.1|-12.34 / " +
		"2016-05-11T12:00:00.5Z|2016-05-12|'010'||2|0.05"
	if got := outcome(t, "a.parquet", files{"a.parquet": data.String()}); got != want {
		t.Errorf("got %s", got)
	}
}

// INT96 is nanoseconds of the day and a Julian day; 2457520 is 11 May 2016.
func TestParquetOfOlderWriters(t *testing.T) {
	type row struct {
		Time deprecated.Int96 `parquet:"time"`
	}
	const noon = 12 * 3600 * 1_000_000_000
	var data bytes.Buffer
	studytest.Must(t, parquet.Write(&data, []row{{deprecated.Int96{noon % (1 << 32), noon >> 32, 2457520}}}))
	if got := outcome(t, "a.parquet", files{"a.parquet": data.String()}); got != "time / 2016-05-11T12:00:00Z" {
		t.Errorf("got %s", got)
	}
}

// The counts and last values are those of the files' own notes, and of their last lines.
func TestPublicFiles(t *testing.T) {
	for _, c := range []struct {
		path, column  string
		rows, columns int
		last          string
	}{
		{"formats/alsoenergy-headers-5min.csv", "Timestamp", 1440, 20, "1990-10-13T23:55:00Z "},
		{"formats/nrg-logr-soiling-station-layout-2024-01-11.dat", "Ch3_Avg_deg_C", 39, 161, "1.727 degC"},
		{"formats/simulated-pvsyst-hourly-semicolon.csv", "T Amb", 8760, 13, "17.2 degC"},
		{"formats/sma-tripower-webui-5min-2025-07.csv", "Metering.TotWhOut", 4032, 34, "42519518 Wh"},
		{"formats/solarman-daily-statistics-2024-05.xlsx", "Updated Time", 31, 11, "2024-05-31 "},
		{"formats/toa5-sandia-baseline-6kw-utf16-2015-11-11.dat", "Sys1Vac_Avg", 1351, 51, "242.5637 "},
		{"iv/nist-module-iv-curves-2015-07-01.csv", "timestamps", 1439, 200, "2015-07-01T23:58:00Z "},
		{"iv/nist-weather-ws1-2015-07-01.csv", "TIMESTAMP", 1440, 49, "2015-07-01T23:59:00-05:00 "},
		{"iv/nrel-cocoa-msi0188-iv-summary-2011.csv", "fraction_beam", 416, 15, "0.4507 "},
		{"particles/imagej-rock-grains-results.txt", "Area", 2661, 10, "725 "},
	} {
		read := mustRead(t, mustOpen(t, fmt.Sprintf("{path: %q, layout: none}", studytest.Shared(t, "data/"+c.path))))
		column := read.Column(c.column)
		if read.Len() != c.rows || len(read.Columns) != c.columns || column == nil ||
			column.Text(c.rows-1)+" "+column.Unit != c.last {
			t.Errorf("%s: %d rows, the last of them %.200s", c.path, read.Len(), show(read.Take([]int{read.Len() - 1})))
		}
	}
}

// Whatever a file holds, reading it gives columns of one length or a fault.
func FuzzFile(f *testing.F) {
	for _, seed := range []string{
		clean, "sep=;\nx;y\n[V];[A]\n1,5;2\nTotal;3", "a b\r1 \"2\"\r",
		"timestamps,1,2,3,4,5\n2016-05-11 12:00,1,,3,4,5\n", "date,time\n1/2/16,12:00\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d := mustOpen(t, "a.csv", files{"a.csv": text})
		read, err := d.Table(t.Context())
		if err != nil {
			return
		}
		for _, c := range read.Columns {
			if c.Len() != read.Len() {
				t.Errorf("column %s has %d of %d rows", c.Name, c.Len(), read.Len())
			}
		}
		_, _ = d.Sweeps(t.Context(), summing())
		quality.Analysis([]*dataset.Dataset{d}, nil, &study.Screening{})
	})
}
