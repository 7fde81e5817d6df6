package source

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"
)

// cellMark is what a sheet says of a cell, and the library's stream of values leaves out.
type cellMark struct {
	column, style int // from 0
	isNumber      bool
	isUncomputed  bool // it has a formula, and no stored value
}

// cellMarks streams those of a sheet, row by row (ECMA-376, part 1, 18.3.1.4).
type cellMarks struct {
	io.Closer
	decoder *xml.Decoder
	row     int // whose start was read last, from 1
	cells   []cellMark
}

func openCellMarks(file io.ReaderAt, size int64, sheet string) (*cellMarks, error) {
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return nil, err
	}
	part, err := sheetPart(archive, sheet)
	if err != nil {
		return nil, err
	}
	text, err := part.Open()
	if err != nil {
		return nil, err
	}
	return &cellMarks{Closer: text, decoder: newDecoder(text)}, nil
}

func newDecoder(text io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(text)
	decoder.CharsetReader = charset.NewReaderLabel
	return decoder
}

// partEndingIn returns the first part of an archive whose name ends so, in any letter case, or nil.
func partEndingIn(archive *zip.Reader, end string) *zip.File {
	for _, f := range archive.File {
		if strings.HasSuffix(strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/")), strings.ToLower(end)) {
			return f
		}
	}
	return nil
}

// sheetList holds either of the two parts that lead from a sheet's name to its part.
type sheetList struct {
	Sheets []struct {
		Name string `xml:"name,attr"`
		ID   string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Links []struct {
		ID     string `xml:"Id,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

func (l *sheetList) read(part *zip.File) error {
	if part == nil {
		return errMalformed
	}
	text, err := part.Open()
	if err != nil {
		return err
	}
	defer text.Close()
	return newDecoder(text).Decode(l)
}

func sheetPart(archive *zip.Reader, name string) (*zip.File, error) {
	var list sheetList
	errSheets := list.read(partEndingIn(archive, "workbook.xml"))
	errLinks := list.read(partEndingIn(archive, "workbook.xml.rels"))
	if err := errors.Join(errSheets, errLinks); err != nil {
		return nil, err
	}
	for _, sheet := range list.Sheets {
		for _, link := range list.Links {
			if sheet.Name != name || link.ID != sheet.ID {
				continue
			}
			if part := partEndingIn(archive, path.Clean("/" + link.Target)[1:]); part != nil {
				return part, nil
			}
		}
	}
	return nil, errMalformed
}

// of returns the marks of a row, which last until the next call. The rows must be asked for in order.
func (m *cellMarks) of(row int) ([]cellMark, error) {
	m.cells = m.cells[:0]
	element, isText := "", false
	for m.row <= row {
		token, err := m.decoder.RawToken()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		last := len(m.cells) - 1
		switch t := token.(type) {
		case xml.StartElement:
			element = t.Name.Local
			switch {
			case element == "row":
				stated, _ := strconv.Atoi(attribute(t, "r"))
				m.row = cmp.Or(stated, m.row+1)
			case element == "c":
				isText = attribute(t, "t") == "str"
				m.addCell(t)
			case element == "f" && last >= 0:
				m.cells[last].isUncomputed = !isText // whose stored value may be empty
			}
		case xml.EndElement:
			element = ""
			if t.Name.Local == "sheetData" {
				m.row = math.MaxInt
			}
		case xml.CharData:
			if element == "v" && last >= 0 {
				m.cells[last].isUncomputed = false
			}
		}
	}
	return m.cells, nil
}

func (m *cellMarks) addCell(c xml.StartElement) {
	mark := cellMark{isNumber: cmp.Or(attribute(c, "t"), "n") == "n"}
	if n := len(m.cells); n > 0 {
		mark.column = m.cells[n-1].column + 1
	}
	if column, _, err := excelize.CellNameToCoordinates(attribute(c, "r")); err == nil {
		mark.column = column - 1
	}
	mark.style, _ = strconv.Atoi(attribute(c, "s"))
	m.cells = append(m.cells, mark)
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
