package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// The operators of textbook notation, each with its spellings.
const (
	mathUnion        = "+|∪"
	mathIntersection = "×&∩"
	mathComplement   = "¬~"
	mathStar         = "*∗"
	mathEpsilon      = "ελϵ"
	mathConcat       = "·⋅∘"

	// MathOperators is every symbol that must be quoted to stand for itself.
	MathOperators = mathUnion + mathIntersection + mathComplement + mathStar + mathEpsilon + mathConcat + `∅Σ()[]\⊣≺⟨⟩≻⊢`
)

// Math is the notation of the paper and of textbooks.
var Math = &Dialect{
	Name: "math", Textbook: true, Boolean: true, Lookaround: true,
	Special: MathOperators + " ?", BracketSpecial: bracketOperators + MathOperators + " ", OpenGroup: "(",
	Escape:  func(r rune) string { return fmt.Sprintf(`\{%X}`, r) },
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

// A mathParser reads the grammar of the paper's Definition 20.
type mathParser struct {
	*scanner
	mentioned []symbols.Range
}

func readMath(s *scanner) *Node {
	p := &mathParser{scanner: s}
	root := p.union()
	p.requireEnd()
	p.tree.Mentioned = symbols.FromRanges(p.mentioned...)
	return root
}

// before skips spaces, and reports whether one of the symbols is next.
func (p *mathParser) before(oneOf string) bool {
	for unicode.IsSpace(p.peek()) {
		p.next()
	}
	return strings.ContainsRune(oneOf, p.peek())
}

func (p *mathParser) takeAny(oneOf string) bool { return p.before(oneOf) && p.next() != endOfPattern }

func (p *mathParser) atOperandEnd() bool {
	return p.before(mathUnion+mathIntersection+")") || p.atEnd()
}

func (p *mathParser) union() *Node {
	return p.infix(Alternate, mathUnion, func() *Node { return p.infix(Intersect, mathIntersection, p.concatenation) })
}

// infix reads operands joined by an operator. The paper's grammar lets an empty
// operand be ε, but a+ is far more often meant as "one or more", so it is refused.
func (p *mathParser) infix(kind Kind, spellings string, operand func() *Node) *Node {
	start := p.pos
	var subs []*Node
	if !p.before(spellings) {
		subs = append(subs, operand())
	}
	for p.before(spellings) {
		at := p.pos
		operator := string(p.next())
		if len(subs) == 0 || p.atOperandEnd() {
			p.failAt(at, at+len(operator), operator+" needs an expression on each side",
				`Write ε for the empty word, aa* for one or more a, or \`+operator+" for the symbol.")
		}
		subs = append(subs, operand())
	}
	return p.joined(kind, start, subs)
}

func (p *mathParser) concatenation() *Node {
	start := p.pos
	var items []*Node
	for !p.atOperandEnd() {
		if len(items) > 0 {
			p.takeAny(mathConcat)
		}
		item := p.atom()
		if p.takeAny(mathStar) {
			for p.takeAny(mathStar) { // r** is r*
			}
			item = p.node(Repeat, item.Start, item)
			item.Max = term.Unbounded
		}
		items = append(items, item)
	}
	return p.joined(Concat, start, items)
}

func (p *mathParser) atom() *Node {
	missing := p.atOperandEnd() || p.before(mathStar+mathConcat+"]")
	start := p.pos
	if missing {
		if r := p.next(); r != endOfPattern {
			p.fail(start, "expected an expression before "+string(r), `Put one there, or write \`+string(r)+" for the symbol.")
		}
		p.fail(start, "expected an expression", "The pattern ends in an operator.")
	}
	if n := p.zeroWidth(); n != nil {
		return n
	}
	switch {
	case p.takeAny(mathComplement):
		p.descend(start)
		sub := p.atom()
		p.depth--
		return p.node(Complement, start, sub)
	case p.take("("):
		return p.group(start)
	case p.take("["):
		return p.bracket(start)
	case p.take("∅"):
		return p.class(start, symbols.Set{})
	case p.take("Σ"):
		return p.class(start, symbols.All())
	}
	r := p.symbol()
	p.mentioned = append(p.mentioned, symbols.Range{Lo: r, Hi: r})
	return p.literal(start, string(r))
}

// zeroWidth reads ε or an anchor, if one is next.
func (p *mathParser) zeroWidth() *Node {
	start := p.pos
	if p.takeAny(mathEpsilon) {
		return p.node(Concat, start)
	}
	for _, a := range mathVocabulary(0).anchors {
		if p.take(a.Text) {
			return p.anchor(start, a)
		}
	}
	return nil
}

// group reads a group, which captures, or a lookaround, which the paper lacks
// but the derivative of an anchor can need.
func (p *mathParser) group(start int) *Node {
	p.descend(start)
	kind, negated, isLookaround := p.lookaround()
	index := 0
	if !isLookaround {
		kind, index = Group, len(p.tree.Groups)
		p.tree.Groups = append(p.tree.Groups, "")
	}
	sub := p.union()
	p.closeGroup(start)
	n := p.node(kind, start, sub)
	n.Negated, n.Index = negated, index
	return n
}

// bracket reads a list of symbols and ranges, which as in the paper may also
// hold ε and anchors. A leading ^ takes the rest of the alphabet instead.
func (p *mathParser) bracket(start int) *Node {
	negated := p.take("^")
	first := len(p.mentioned)
	var others []*Node
	for !p.takeAny("]") {
		item := p.pos
		if p.atEnd() {
			p.failUnclosedBracket(start)
		}
		if n := p.zeroWidth(); n != nil {
			if negated {
				p.fail(item, "a negated class holds only symbols", `Write \ before it for the symbol.`)
			}
			others = append(others, n)
			continue
		}
		lo := p.symbol()
		hi := lo
		if dash := p.pos; !p.takeAny("-") || p.before("]") || p.atEnd() {
			p.pos = dash
		} else if hi = p.symbol(); hi < lo {
			p.fail(item, "this range runs backwards", `Swap its ends, or write \- for a hyphen.`)
		}
		p.mentioned = append(p.mentioned, symbols.Range{Lo: lo, Hi: hi})
	}
	set := symbols.FromRanges(p.mentioned[first:]...)
	if negated {
		set = set.Complement()
	}
	return p.joined(Alternate, start, append(others, p.class(start, set)))
}

// symbol reads a symbol, a quoted one, or a code point as \{1F}.
func (p *mathParser) symbol() rune {
	r := p.next()
	if r != '\\' {
		return r
	}
	if r = p.next(); r == endOfPattern {
		p.failOnLastBackslash()
	}
	if after := p.pos; r == '{' {
		if code, ok := p.codeUpToBrace(16); ok && utf8.ValidRune(code) {
			return code
		}
		p.pos = after
	}
	return r
}
