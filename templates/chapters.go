package templates

import _ "embed" // for the default chapters

// Chapters is the outline of a report whose recipe has no sections: a YAML list of them.
//
//go:embed chapters.yaml
var Chapters string
