package syntax

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Math is the notation of the paper and of textbooks, typed or in LaTeX. Its symbols
// are spelled by MathSymbol.
var Math = &Dialect{
	Name: "math", Textbook: true, Boolean: true, Lookaround: true,
	Special: MathOperators + " ?", BracketSpecial: bracketOperators, OpenGroup: "(", Escape: MathSymbol,
	grammar: grammar{read: readMath, vocabulary: mathVocabulary},
}

var mathAnchors lazy[*vocabulary]

func mathVocabulary(modes) *vocabulary {
	return mathAnchors.get(func() *vocabulary {
		return &vocabulary{anchors: []AnchorName{
			{Text: "⊣", Test: term.LineStart},
			{Text: "⊢", Test: term.LineEnd},
			{Text: "≺", Test: term.LineStart, Set: term.Newline},
			{Text: "≻", Test: term.LineEnd, Set: term.Newline},
			{Text: "⟨", Test: term.WordStart, OfWords: true},
			{Text: "⟩", Test: term.WordEnd, OfWords: true},
			{Text: "[⟨⟩]", Test: term.WordBoundary, OfWords: true},
		}}
	})
}

// A mathParser reads the grammar of the paper's Definition 20, with the powers, sets
// and differences of other books. The scanner's place is the end of the last token read.
type mathParser struct {
	*scanner
	tokens    []token
	at        int  // the index of the next token
	isLaTeX   bool // a command has been read
	inSet     bool // a comma parts the members of a set
	hasSet    bool // a set in braces has been read
	hasDigit  bool // a digit has been read as a symbol
	mentioned []symbols.Range
	// hasASCIIWord is set, for the notes, if a letter or digit of ASCII is mentioned.
	hasASCIIWord bool
}

func readMath(s *scanner) *Node {
	p := &mathParser{scanner: s}
	p.tokenize()
	p.pos = p.tokens[0].start
	root := p.union()
	if t := p.ahead(0); !t.is(endOfPattern) {
		p.failOn(t, "this "+p.source(t)+" closes nothing", "Remove it, or write "+MathSymbol(t.r)+" for the symbol.")
	}
	p.tree.Mentioned = symbols.FromRanges(p.mentioned...)
	p.tree.typeset = p.isTypeset()
	p.noteOtherReadings()
	return root
}

// ahead returns the token that many after the next, or before it if negative. Beyond
// the pattern it is the token for its end.
func (p *mathParser) ahead(n int) token { return p.tokenAt(p.at + n) }

func (p *mathParser) tokenAt(i int) token {
	if i < 0 || i >= len(p.tokens) {
		i = len(p.tokens) - 1
	}
	return p.tokens[i]
}

func (p *mathParser) advance() token {
	t := p.ahead(0)
	p.at, p.pos = min(p.at+1, len(p.tokens)-1), t.end
	return t
}

// advanceAsOperator reads a token that its place makes an operator, so that it gets
// no note as a symbol.
func (p *mathParser) advanceAsOperator() {
	p.tokens[p.at].isOperator = true
	p.advance()
}

func (p *mathParser) accept(operator rune) bool {
	found := p.ahead(0).is(operator)
	if found {
		p.advance()
	}
	return found
}

// acceptText reads the next tokens if they are written as text.
func (p *mathParser) acceptText(text string) bool {
	start := p.ahead(0).start
	if end := start + len(text); end > len(p.pattern) || p.pattern[start:end] != text {
		return false
	}
	for p.ahead(0).start < start+len(text) && !p.ahead(0).is(endOfPattern) {
		p.advance()
	}
	return true
}

func (p *mathParser) failOn(t token, cause, fix string) { p.failAt(t.start, t.end, cause, fix) }

// here returns where the next node starts.
func (p *mathParser) here() int { return p.ahead(0).start }

// joined is the scanner's, for a start that may lie beyond the last token read.
func (p *mathParser) joined(kind Kind, start int, subs []*Node) *Node {
	return p.scanner.joined(kind, min(start, p.pos), subs)
}

func (p *mathParser) atComma() bool {
	return p.inSet && p.ahead(0).isSymbol(",") && p.source(p.ahead(0)) != `\,`
}

func (p *mathParser) atOperandEnd() bool {
	return p.ahead(0).isOneOf("+×∖)]}") || p.ahead(0).is(endOfPattern) || p.atComma()
}

// union reads unions and differences, which group from the left.
func (p *mathParser) union() *Node {
	start, depth := p.here(), p.depth
	subs := []*Node{p.intersection()}
	for p.ahead(0).isOneOf("+∖") {
		if p.infix().is('+') {
			subs = append(subs, p.intersection())
			continue
		}
		p.descend(start)
		kept, taken := p.joined(Alternate, start, subs), p.intersection()
		subs = []*Node{p.node(Intersect, start, kept, p.node(Complement, taken.Start, taken))}
	}
	p.depth = depth
	return p.joined(Alternate, start, subs)
}

func (p *mathParser) intersection() *Node {
	start := p.here()
	if t := p.ahead(0); t.isOneOf("+×∖") {
		p.failOnLoneInfix(t)
	}
	subs := []*Node{p.concatenation()}
	for p.ahead(0).is('×') {
		p.infix()
		subs = append(subs, p.concatenation())
	}
	return p.joined(Intersect, start, subs)
}

// infix reads an operator that an operand must follow. The paper's grammar lets an
// empty operand be ε, but a+ is far more often meant as "one or more".
func (p *mathParser) infix() token {
	t := p.advance()
	if p.atOperandEnd() {
		p.failOnLoneInfix(t)
	}
	return t
}

func (p *mathParser) failOnLoneInfix(t token) {
	p.failOn(t, p.source(t)+" needs an expression on each side",
		"Write ε for the empty word, a^+ or aa* for one or more a, or "+p.asSymbol(t)+" for the symbol.")
}

// asSymbol returns how to write the spelling of an operator as a symbol.
func (p *mathParser) asSymbol(t token) string {
	if written := []rune(p.source(t)); len(written) == 1 {
		return MathSymbol(written[0])
	}
	return MathSymbol(t.r)
}

func (p *mathParser) concatenation() *Node {
	start := p.here()
	var items []*Node
	for !p.atOperandEnd() {
		if len(items) > 0 && !p.accept('·') {
			p.keepCountAsSymbols()
		}
		items = append(items, p.powers(p.atom()))
	}
	return p.joined(Concat, start, items)
}

func (p *mathParser) atom() *Node {
	if p.ahead(0).is('^') { // with nothing to raise, it is a symbol
		p.tokens[p.at].isOperator = false
	}
	if n := p.zeroWidth(); n != nil {
		return n
	}
	missing := p.atOperandEnd()
	switch t := p.advance(); {
	case !t.isOperator && !missing:
		p.mention(t.r, t.r)
		return p.literal(t.start, string(t.r))
	case t.is('¬'), t.is(overline):
		p.descend(t.start)
		sub := p.atom()
		p.depth--
		return p.node(Complement, t.start, sub)
	case t.is('('):
		return p.group(t, ')')
	case t.is('['):
		return p.bracket(t)
	case t.is('{'):
		return p.set(t)
	case t.is('∅'):
		return p.class(t.start, symbols.Set{})
	case t.is('Σ'):
		return p.class(t.start, symbols.All())
	case t.is('…'):
		p.unsupported(t.start, "an ellipsis is not supported", "Write out what it leaves out, or a range such as [0-9].")
	case t.is(endOfPattern):
		p.failOn(t, "expected an expression", "The pattern ends in an operator.")
	default:
		p.failOn(t, "expected an expression before "+p.source(t), "Put one there, or write "+p.asSymbol(t)+" for the symbol.")
	}
	return nil
}

func (p *mathParser) mention(lo, hi rune) {
	p.mentioned, p.hasDigit = append(p.mentioned, symbols.Range{Lo: lo, Hi: hi}), p.hasDigit || isDigit(lo)
}

// zeroWidth reads ε or an anchor, if one is next.
func (p *mathParser) zeroWidth() *Node {
	t := p.ahead(0)
	if p.accept('ε') {
		return p.node(Concat, t.start)
	}
	if !t.isOneOf("[" + mathAnchorSigns) {
		return nil
	}
	for _, a := range mathVocabulary(0).anchors {
		if a.Text == string(t.r) && p.accept(t.r) || p.acceptText(a.Text) {
			return p.anchor(t.start, a)
		}
	}
	return nil
}
