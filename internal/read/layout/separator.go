package layout

import (
	"bytes"
	"regexp"
	"slices"

	"pvreport/internal/read/cell"
	"pvreport/internal/read/scan"
)

// NoSeparator is the separator of a table of one column.
const NoSeparator = 0x1f

// statedSeparator matches the first line that spreadsheets use to name the separator.
var statedSeparator = regexp.MustCompile(`(?i)^"?sep=([\t -~])"?[,;\t\r]*(\n|$)`)

// chooseSeparator returns the separator that parts most of the sample into rows of one length under a header.
// Of two that do, the one less likely to stand inside a cell wins.
func chooseSeparator(sample []byte, stated byte) byte {
	if stated != 0 {
		return stated
	}
	if m := statedSeparator.FindSubmatch(sample[:min(len(sample), 1000)]); m != nil {
		return m[1][0]
	}
	best := byte(NoSeparator)
	bestScore := 0.0
	for _, separator := range []byte{'\t', ';', '|', ',', scan.Spaces} {
		if bytes.IndexByte(sample, separator) < 0 || separator == scan.Spaces && bestScore > 0 {
			continue
		}
		const clearlyBetter = 0.1
		if score := scoreSeparator(sample, separator); score > bestScore+clearlyBetter {
			best = separator
			bestScore = score
		}
	}
	return best
}

// widthTally is the records of a sample that have one number of cells.
type widthTally struct {
	records, bytes int
	first          []byte
	firstPlace     int // among all records that are not blank, from 1
}

// tallyWidths returns the records of two or more cells by their number of cells, and the number with the most text.
// It also counts all records that are not blank.
func tallyWidths(sample []byte, separator byte) (byWidth map[int]widthTally, usualWidth, records int) {
	byWidth = map[int]widthTally{}
	var s scan.Scanner
	s.Reset(sample, separator, 0)
	for s.Next() {
		if s.Filled() == 0 {
			continue
		}
		records++
		if s.Count < 2 {
			continue
		}
		tally, seen := byWidth[s.Count]
		if !seen {
			tally = widthTally{first: s.Raw, firstPlace: records}
		}
		tally.records++
		tally.bytes += len(s.Raw) + 1
		byWidth[s.Count] = tally
		if tally.bytes > byWidth[usualWidth].bytes {
			usualWidth = s.Count
		}
	}
	return byWidth, usualWidth, records
}

// scoreSeparator says how well a separator parts the sample, from 0 to 3. It adds the share of the text that is
// parted at all, the share in rows of the usual width, and 1 if the first such row looks like a header.
func scoreSeparator(sample []byte, separator byte) float64 {
	byWidth, width, records := tallyWidths(sample, separator)
	if width == 0 {
		return 0
	}
	usual := byWidth[width]
	first, err := split(usual.first, separator)
	if err != nil {
		return 1 // so that the fault is told
	}
	partedBytes := 0
	for _, tally := range byWidth {
		partedBytes += tally.bytes
	}
	parted := float64(partedBytes) / float64(len(sample))
	even := float64(usual.bytes) / float64(len(sample))
	hasHeader := first[0].tally(cell.Numeric, cell.Dated, cell.Timed) == 0 && !isPartedAtMarks(first[0])
	// Spaces stand in prose and in times too, so they must part most records evenly, the header among them.
	isUneven := even < 0.7 || 2*usual.records <= records || !hasHeader && usual.firstPlace == 2
	// One column of numbers with decimal commas looks like two, under a header of one.
	mayBeDecimal := separator == ',' && width == 2 && usual.firstPlace > 1 && len(byWidth) == 1
	switch {
	case separator == scan.Spaces && isUneven:
		return 0
	case hasHeader && (parted > 0.3 || width > 2):
		return 1 + parted + even
	case parted < 0.5, mayBeDecimal && cell.KindOf(usual.first) == cell.Numeric:
		return 0
	}
	return parted + even
}

// acrossCells matches the decimals of one number, another separator, and the whole part of the next.
var acrossCells = regexp.MustCompile(`^\d+[\t;|][-+]?\d+$`)

// isPartedAtMarks reports whether a row of data was parted at its decimal commas, which makes its cells look like
// words.
func isPartedAtMarks(r *row) bool { return slices.ContainsFunc(r.cells, acrossCells.Match) }
