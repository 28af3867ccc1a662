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
	beforeSymbol    = term.WordStart | betweenSymbols
)

func (p *parser) caret(start int) *Node {
	if !p.in(multiLine) {
		return p.textStart(start)
	}
	n := p.anchor(start, AnchorName{Test: term.LineStart, Set: p.vocabulary(p.modes).lineEnds})
	switch {
	case p.has(noLastLine):
		return p.node(Concat, start, n, p.anchor(start, AnchorName{Test: notAfterTheLast, Set: symbols.All()})).as(LineStart)
	case p.has(wholeCRLF): // Java also has no line in the empty text
		return p.outsideCRLF(p.node(Concat, start, n, p.anchor(start, AnchorName{Test: beforeSymbol, Set: symbols.All()})), LineStart)
	}
	return n
}

func (p *parser) dollar(start int) *Node {
	switch {
	case p.in(multiLine):
		n := p.anchor(start, AnchorName{Test: term.LineEnd, Set: p.vocabulary(p.modes).lineEnds})
		if p.endsLinesWithCRLF() {
			return p.outsideCRLF(n, LineEnd)
		}
		return n
	case p.has(dollarBeforeNewline) && !p.in(dollarAtEndOnly):
		return p.endOrLastNewline(start)
	}
	return p.textEnd(start)
}

// endOrLastNewline returns (?=\n?\z), with the dialect's own line ends for \n.
func (p *parser) endOrLastNewline(start int) *Node {
	lineEnd := p.class(start, p.vocabulary(p.modes).lineEnds)
	if p.endsLinesWithCRLF() {
		lineEnd = p.node(Alternate, start, p.crlf(start), lineEnd)
	}
	return p.outsideCRLF(p.node(Lookahead, start, p.node(Concat, start, p.optional(lineEnd), p.textEnd(start))), EndOrLastNewline)
}

func (p *parser) endsLinesWithCRLF() bool { return p.has(wholeCRLF) && !p.in(unixLines) }

func (p *parser) crlf(start int) *Node {
	return p.node(Concat, start, p.class(start, symbols.Of("\r")), p.class(start, term.Newline))
}

// outsideCRLF returns an assertion in the given form, followed by (?!(?<=\r)\n)
// where \r\n is one line end.
func (p *parser) outsideCRLF(n *Node, form Form) *Node {
	if !p.endsLinesWithCRLF() {
		return n.as(form)
	}
	afterCR := p.node(Lookbehind, n.Start, p.class(n.Start, symbols.Of("\r")))
	inside := p.node(Concat, n.Start, afterCR, p.class(n.Start, term.Newline))
	return p.node(Concat, n.Start, n, p.negated(Lookahead, n.Start, inside)).as(form)
}

// negated returns (?!body) or (?<!body).
func (p *parser) negated(kind Kind, start int, body *Node) *Node {
	n := p.node(kind, start, body)
	n.Negated = true
	return n
}

// wordAnchor returns an anchor that tests the symbols of \w.
func (p *parser) wordAnchor(start int, test term.Test) *Node {
	word, _ := p.vocabulary(p.modes).class('w')
	return p.anchor(start, AnchorName{Test: test, Set: word})
}

func (p *parser) textStart(start int) *Node { return p.anchor(start, AnchorName{Test: term.LineStart}) }

func (p *parser) textEnd(start int) *Node { return p.anchor(start, AnchorName{Test: term.LineEnd}) }
