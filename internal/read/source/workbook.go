package source

import (
	"archive/zip"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
)

const (
	maxWorkbook = 512 << 20 // unpacked
	styledRows  = 1000      // rows whose display tells which columns hold dates and per cent
)

// display is how a workbook shows the numbers of a column.
type display uint8

const (
	asNumber display = iota
	asDate
	asClock
	asPercent
)

func (s *Stream) startWorkbook(sheet string) error {
	if err := s.checkArchive(); err != nil {
		return err
	}
	var book *excelize.File
	err := guarded(func() (err error) {
		limits := excelize.Options{UnzipSizeLimit: maxWorkbook, UnzipXMLSizeLimit: maxWorkbook}
		book, err = excelize.OpenReader(io.NewSectionReader(s.file, 0, s.Size), limits)
		if err != nil {
			return err
		}
		s.Format = Workbook
		s.Sheets = book.GetSheetList()
		s.Sheet, err = chooseSheet(book, sheet)
		return err
	})
	if err != nil {
		return err
	}
	s.produce(s.limit(), func(emit func([]string) error) error {
		defer book.Close()
		return sheetRows(book, s.Sheet, emit)
	})
	return nil
}

// checkArchive refuses a zip file that is no workbook, or that unpacks to too much.
func (s *Stream) checkArchive() error {
	archive, err := zip.NewReader(s.file, s.Size)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(f.Name, "workbook.xml") }) {
		return diag.Errorf(diag.Span{}, "this is a zip archive, but not an xlsx workbook").
			Hintf("unpack it, or save the sheet as .xlsx or CSV")
	}
	limit := min(maxWorkbook, s.limit())
	left := uint64(limit)
	for _, f := range archive.File {
		if f.UncompressedSize64 > left {
			return diag.Errorf(diag.Span{}, "the workbook unpacks to more than the limit of %d MiB", limit>>20).
				Hintf("save the sheet as CSV")
		}
		left -= f.UncompressedSize64
	}
	return nil
}

// chooseSheet finds a sheet by its name or number. With neither, it takes the first visible one that holds a table.
func chooseSheet(book *excelize.File, wanted string) (string, error) {
	sheets := book.GetSheetList()
	if len(sheets) == 0 {
		return "", errMalformed
	}
	if wanted == "" {
		i := slices.IndexFunc(sheets, func(sheet string) bool { return len(sheets) == 1 || holdsTable(book, sheet) })
		return sheets[max(0, i)], nil
	}
	isWanted := func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), wanted) }
	if i := slices.IndexFunc(sheets, isWanted); i >= 0 {
		return sheets[i], nil
	}
	if n, err := strconv.Atoi(wanted); err == nil && 1 <= n && n <= len(sheets) {
		return sheets[n-1], nil
	}
	return "", diag.Errorf(diag.Span{}, "the workbook has no sheet %q", wanted).Suggest(wanted, sheets)
}

// holdsTable reports whether a sheet is visible and has two rows with more than one cell.
func holdsTable(book *excelize.File, sheet string) bool {
	visible, _ := book.GetSheetVisible(sheet)
	rows, err := book.Rows(sheet)
	if err != nil || !visible {
		return false
	}
	defer rows.Close()
	wide := 0
	for i := 0; i < styledRows && wide < 2 && rows.Next(); i++ {
		cells, _ := rows.Columns(excelize.Options{RawCellValue: true})
		if len(slices.DeleteFunc(cells, func(c string) bool { return c == "" })) > 1 {
			wide++
		}
	}
	return wide == 2
}

// sheetRows emits the values that the cells hold, not their rounded display.
func sheetRows(book *excelize.File, sheet string, emit func([]string) error) error {
	properties, errProperties := book.GetWorkbookProps()
	raw, errRaw := book.Rows(sheet)
	shown, errShown := book.Rows(sheet)
	if err := errors.Join(errProperties, errRaw, errShown); err != nil {
		return err
	}
	defer raw.Close()
	defer shown.Close()
	from1904 := properties.Date1904 != nil && *properties.Date1904
	displays := map[int]display{}
	for row := 0; raw.Next(); row++ {
		cells, err := raw.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return err
		}
		var texts []string
		if row < styledRows && shown.Next() {
			texts, _ = shown.Columns() // the same row has just been read
		}
		for i, text := range cells {
			x, err := strconv.ParseFloat(text, 64)
			if err != nil || math.IsNaN(x) {
				continue
			}
			if i < len(texts) {
				displays[i] = displayOf(texts[i])
			}
			cells[i] = spell(text, x, displays[i], from1904)
		}
		if err := emit(cells); err != nil {
			return err
		}
	}
	return raw.Error()
}

var (
	shownDate  = regexp.MustCompile(`(?i)\d[-/年]\d|\d\.\d+\.\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`)
	shownClock = regexp.MustCompile(`\d:\d`)
)

// displayOf tells what a number stands for by the text that the workbook shows for it.
func displayOf(shown string) display {
	if _, err := strconv.ParseFloat(shown, 64); err == nil {
		return asNumber
	}
	switch {
	case strings.HasSuffix(shown, "%"):
		return asPercent
	case shownDate.MatchString(shown):
		return asDate
	case shownClock.MatchString(shown):
		return asClock
	}
	return asNumber
}

// spell writes the number x, which the cell holds as text.
func spell(text string, x float64, as display, from1904 bool) string {
	const lastSerial = 2958465 // 9999-12-31
	switch {
	case as == asPercent:
		return strconv.FormatFloat(100*x, 'g', 15, 64) + "%"
	case as == asNumber || x < 0 || x > lastSerial:
		if len(text) > 15 && strings.Contains(text, ".") { // 17.100000000000001 was typed as 17.1
			return strconv.FormatFloat(x, 'g', -1, 64)
		}
		return text
	case as == asClock && x == 1:
		return "24:00:00"
	}
	t := time.Unix(int64(cell.Serial(x, from1904).Wall), 0).UTC()
	switch {
	case x < 1:
		return t.Format(time.TimeOnly)
	case x == math.Trunc(x):
		return t.Format(time.DateOnly)
	}
	return t.Format(time.DateTime)
}
