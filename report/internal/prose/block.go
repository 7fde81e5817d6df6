package prose

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// blockReach is how many bytes an equation or a comment may run to.
const blockReach = 20_000

// fencedParser reads a block that starts a line with one fence, and ends a line with another.
type fencedParser struct {
	opening, closing string
	tail             *regexp.Regexp // what may follow the closing fence
	newNode          func(tail [][]byte) spanned
}

var equationParser = fencedParser{
	opening: "$$",
	closing: "$$",
	tail:    regexp.MustCompile(`^[ \t]*(?:\{#([^\s{}]+)\}[ \t]*)?(?:\n|$)`),
	newNode: func(tail [][]byte) spanned { return &Equation{ID: string(tail[1])} },
}

var commentParser = fencedParser{
	opening: "<!--",
	closing: "-->",
	tail:    regexp.MustCompile(`^[ \t]*(?:\n|$)`),
	newNode: func([][]byte) spanned { return &blockComment{} },
}

type blockComment struct{ Equation }

func (*blockComment) Kind() ast.NodeKind { return kindComment }

func (p fencedParser) Trigger() []byte { return []byte{p.opening[0]} }

func (p fencedParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	if pc.BlockOffset() < 0 || !bytes.HasPrefix(line[pc.BlockOffset():], []byte(p.opening)) {
		return nil, parser.NoChildren
	}
	source := reader.Source()
	start := segment.Start + pc.BlockOffset() - segment.Padding
	content := start + len(p.opening)
	length := bytes.Index(source[content:min(len(source), content+blockReach)], []byte(p.closing))
	if length < 0 {
		return nil, parser.NoChildren
	}
	after := content + length + len(p.closing)
	tail := p.tail.FindSubmatch(source[after:])
	if tail == nil {
		return nil, parser.NoChildren
	}
	node := p.newNode(tail)
	*node.span() = Span{start, content + length}
	node.Lines().Append(text.NewSegment(content, min(segment.Stop, content+length)))
	reader.AdvanceToEOL()
	return node, parser.NoChildren
}

func (p fencedParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	_, segment := reader.PeekLine()
	end := node.(spanned).span().Stop
	if segment.Start > end {
		return parser.Close
	}
	node.Lines().Append(text.NewSegment(segment.Start, min(segment.Stop, end)))
	reader.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (p fencedParser) Close(node ast.Node, reader text.Reader, _ parser.Context) {
	if equation, ok := node.(*Equation); ok {
		equation.TeX = strings.TrimSpace(string(node.Lines().Value(reader.Source())))
	}
}

func (fencedParser) CanInterruptParagraph() bool { return true }

func (fencedParser) CanAcceptIndentedLine() bool { return false }
