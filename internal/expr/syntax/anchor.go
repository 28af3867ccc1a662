package syntax

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Tested on the set of every symbol, these tell the ends of the text from the rest.
const (
	betweenSymbols  = term.LineStart & term.LineEnd
	besideSymbol    = term.WordBoundary | betweenSymbols
	notAfterTheLast = term.WordStart | term.NotWordBoundary
)

func (p *parser) caret(start int) *Node {
	if !p.in(multiLine) {
		return p.textStart(start)
	}
	n := p.anchor(start, AnchorName{Test: term.LineStart, Set: p.vocabulary(p.modes).lineEnds})
	if p.has(noLastLine) {
		return p.node(Concat, start, n, p.anchor(start, AnchorName{Test: notAfterTheLast, Set: symbols.All()})).as(LineStart)
	}
	return n
}

func (p *parser) dollar(start int) *Node {
	switch {
	case p.in(multiLine):
		return p.anchor(start, AnchorName{Test: term.LineEnd, Set: p.vocabulary(p.modes).lineEnds})
	case p.has(dollarBeforeNewline) && !p.in(dollarAtEndOnly):
		return p.endOrLastNewline(start)
	}
	return p.textEnd(start)
}

// endOrLastNewline returns (?=\n?\z).
func (p *parser) endOrLastNewline(start int) *Node {
	newline := p.node(Repeat, start, p.class(start, term.Newline))
	newline.Max = 1
	return p.node(Lookahead, start, p.node(Concat, start, newline, p.textEnd(start))).as(EndOrLastNewline)
}

// wordAnchor returns an anchor that tests the symbols of \w.
func (p *parser) wordAnchor(start int, test term.Test) *Node {
	word, _ := p.vocabulary(p.modes).class('w')
	return p.anchor(start, AnchorName{Test: test, Set: word})
}

func (p *parser) textStart(start int) *Node { return p.anchor(start, AnchorName{Test: term.LineStart}) }

func (p *parser) textEnd(start int) *Node { return p.anchor(start, AnchorName{Test: term.LineEnd}) }
