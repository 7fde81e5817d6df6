package html

import (
	"bufio"
	"bytes"
	"regexp"

	"pvreport/report/internal/prose"

	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/util"
)

// beforeUnit finds the space between a number and a common unit.
var beforeUnit = regexp.MustCompile(`(\d) (%|°C|(?:[kM]?Wh?p?|m?[VA]|K|[kmµ]?g|[kcmµn]?m|min|[hs])\b)`)

// unitBinder writes running text so that no line breaks between a number and its unit.
// Code does not pass through Write.
type unitBinder struct{ markdownhtml.Writer }

func (b unitBinder) Write(out util.BufWriter, text []byte) {
	write := func(part string) string {
		var written bytes.Buffer
		buffer := bufio.NewWriterSize(&written, len(part))
		b.Writer.Write(buffer, []byte(part))
		_ = buffer.Flush() // to memory
		return written.String()
	}
	_, _ = out.WriteString(prose.WithSubscripts(string(bindUnits(text)), write, "<sub>", "</sub>")) // as goldmark does
}

func bindUnits(text []byte) []byte { return beforeUnit.ReplaceAll(text, []byte("$1\u00a0$2")) }
