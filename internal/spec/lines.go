package spec

// FileLines returns every line of the file that the part stands in.
func (r Raw) FileLines() []string { return r.document.lines }
