package cell

import "bytes"

// List returns the items of a cell that holds several numbers, as in "0;2,5;5", "[0.0, 2.5, 5.0]" or "0 2.5 5".
// They are parted by the first of semicolon, bar, comma and space, comma, and space that the cell has,
// unless its commas are decimal marks between spaces.
func List(b []byte) [][]byte {
	b = Trim(bytes.Trim(Trim(b), "[](){}"))
	if len(b) == 0 {
		return nil
	}
	for _, separator := range []string{";", "|", ", "} {
		if bytes.Contains(b, []byte(separator)) {
			return bytes.Split(bytes.TrimRight(b, separator), []byte(separator))
		}
	}
	if items := bytes.Fields(b); len(items) > 1 {
		return items
	}
	return bytes.Split(bytes.TrimRight(b, ","), []byte(","))
}

// IsList reports whether a cell holds five or more numbers.
func IsList(b []byte) bool {
	const fewest = 5
	items := List(b)
	for _, item := range items {
		if KindOf(item) > Numeric {
			return false
		}
	}
	return len(items) >= fewest && KindOf(b) == Worded
}
