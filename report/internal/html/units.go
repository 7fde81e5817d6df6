package html

import (
	"regexp"

	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/util"
)

// beforeUnit finds the space between a number and a common unit.
var beforeUnit = regexp.MustCompile(`(\d) (%|°C|(?:[kM]?Wh?p?|m?[VA]|K|[kmµ]?g|[kcmµn]?m|min|[hs])\b)`)

// unitBinder writes running text so that no line breaks between a number and its unit.
// Code does not pass through Write.
type unitBinder struct{ markdownhtml.Writer }

func (b unitBinder) Write(out util.BufWriter, text []byte) {
	b.Writer.Write(out, bindUnits(text))
}

func bindUnits(text []byte) []byte { return beforeUnit.ReplaceAll(text, []byte("$1\u00a0$2")) }
