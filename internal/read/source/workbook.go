package source

import (
	"archive/zip"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"pvreport/internal/core/diag"
)

const (
	maxWorkbook = 512 << 20 // unpacked
	sampledRows = 1000      // in which a sheet must show a table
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
		return s.sheetRows(book, emit)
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
	for i := 0; i < sampledRows && wide < 2 && rows.Next(); i++ {
		cells, _ := rows.Columns(excelize.Options{RawCellValue: true})
		if len(slices.DeleteFunc(cells, func(c string) bool { return c == "" })) > 1 {
			wide++
		}
	}
	return wide == 2
}

// sheetRows emits the values that the cells hold, not their rounded display.
// A sheet stores no empty cells, so each row is filled up to the widest so far.
func (s *Stream) sheetRows(book *excelize.File, emit func([]string) error) error {
	properties, errProperties := book.GetWorkbookProps()
	raw, errRaw := book.Rows(s.Sheet)
	marks, errMarks := openCellMarks(s.file, s.Size, s.Sheet)
	if err := errors.Join(errProperties, errRaw, errMarks); err != nil {
		return err
	}
	defer raw.Close()
	defer marks.Close()
	from1904 := properties.Date1904 != nil && *properties.Date1904
	displays := styleDisplays(book)
	width := 0
	for row := 1; raw.Next(); row++ {
		cells, errCells := raw.Columns(excelize.Options{RawCellValue: true})
		marked, errMarked := marks.of(row)
		if err := errors.Join(errCells, errMarked); err != nil {
			return err
		}
		for _, m := range marked {
			if m.isUncomputed {
				s.uncomputed.CompareAndSwap(0, int64(row))
			}
			if m.isNumber && m.column < len(cells) {
				cells[m.column] = spell(cells[m.column], displays[m.style], from1904)
			}
		}
		width = max(width, len(cells))
		if len(cells) > 0 {
			cells = append(cells, make([]string, width-len(cells))...)
		}
		if err := emit(cells); err != nil {
			return err
		}
	}
	return raw.Error()
}

// Uncomputed returns the first row of a workbook, of those read so far, with a formula that has no stored value; or 0.
func (s *Stream) Uncomputed() int { return int(s.uncomputed.Load()) }
