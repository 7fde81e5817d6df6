package source

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"pvreport/internal/read/cell"
)

// display is what a cell's number format says that its number is.
type display uint8

const (
	asNumber display = iota
	asDate
	asClock
	asHours // elapsed time
	asPercent
)

// styleDisplays returns the display of each style of a workbook, by its index.
func styleDisplays(book *excelize.File) map[int]display {
	displays := map[int]display{}
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return displays
	}
	custom := map[int]display{}
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = displayOf(format.FormatCode)
		}
	}
	for i, style := range book.Styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		as, isCustom := custom[*style.NumFmtID]
		if !isCustom {
			as = builtInDisplay(*style.NumFmtID)
		}
		displays[i] = as
	}
	return displays
}

// builtInDisplay knows the formats that a workbook names only by number (ECMA-376, part 1, 18.8.30).
// Those from 27 on are East Asian and Thai.
func builtInDisplay(id int) display {
	within := func(first, last int) bool { return first <= id && id <= last }
	switch {
	case within(9, 10), within(67, 68):
		return asPercent
	case id == 46, id == 79:
		return asHours
	case within(18, 21), within(32, 33), within(45, 47), within(75, 76), id == 78, id == 80:
		return asClock
	case within(14, 22), within(27, 36), within(50, 58), within(71, 81):
		return asDate
	}
	return asNumber
}

// displayOf reads the first section of a format's code. Quoted and escaped text says nothing of the number.
func displayOf(code string) (as display) {
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code)
	if len(sections) == 0 {
		return asNumber
	}
	units := ""
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypePercent:
			return asPercent
		case nfp.TokenTypeElapsedDateTimes:
			return asHours
		case nfp.TokenTypeDateTimes:
			units += strings.ToLower(token.TValue)
		}
	}
	switch {
	case units == "":
		return asNumber
	case strings.ContainsAny(units, "hs") && !strings.ContainsAny(units, "yd"):
		return asClock
	}
	return asDate
}

// spell writes the number that a cell holds as what its format says that it is.
func spell(text string, as display, from1904 bool) string {
	const lastSerial = 2958465 // 9999-12-31
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || math.IsNaN(x):
		return text
	case as == asHours:
		return strconv.FormatFloat(math.Round(x*86400e3)/3600e3, 'g', -1, 64) // to the millisecond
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
