package syntax

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Java tries a lookbehind from each place within its greatest length. It counts that
// length in code units, unless the rest of the pattern holds a symbol above U+FFFF.
// Such a symbol in the text then does not fit, or shows only its second unit.

// fitJavaLookbehind checks the lookbehind at start, and gives the classes in its
// body the sets that they match there.
func (p *parser) fitJavaLookbehind(start int, body *Node) {
	const advice = "Give each repeat a greatest count, and put none on a group with a choice."
	if p.hasLoop(body) {
		p.fail(start, "in java a lookbehind must have a plain greatest length", advice)
	}
	bySymbol := p.lastAstral() > start
	longest := p.lengths(body).hi
	if longest == term.Unbounded && (bySymbol || !hasOneOpenRepeat(body)) || p.hasOpenAtomicGroup(body) {
		p.unsupported(start, "this lookbehind without a greatest length is not supported, as Java's count of it overflows", advice)
	}
	if bySymbol {
		return
	}
	branches := []*Node{body}
	if inner := ungrouped(body); inner.Kind == Alternate {
		branches = inner.Subs
	}
	p.meter.Work(p.pos - start)
	unclear := namesSurrogates().MatchString(p.pattern[start:p.pos])
	for _, branch := range branches {
		if unclear || !p.fitToUnits(branch, longest) {
			p.tree.LookbehindByUnit = true
			p.note(start, p.pos, "Java measures this lookbehind in UTF-16 code units and rxalg in symbols, so they can differ on text above U+FFFF")
		}
	}
}

// hasOpenAtomicGroup reports one without a greatest length as Java measures it, which is
// as it is written: (?>a*?) has none, though it matches only the empty text.
func (p *parser) hasOpenAtomicGroup(n *Node) bool {
	p.meter.Work(1)
	if n.Written != nil {
		return p.lengths(n.Written).hi == term.Unbounded || p.hasOpenAtomicGroup(n.Written)
	}
	return !isAssertion(n) && slices.ContainsFunc(n.Subs, p.hasOpenAtomicGroup)
}

// lastAstral returns the place of the pattern's last symbol above U+FFFF, or -1.
func (p *parser) lastAstral() int {
	return p.astralPlace.get(func() int {
		return strings.LastIndexFunc(p.pattern, func(r rune) bool { return r >= firstAstral })
	})
}

// ungrouped returns what is inside any groups around n.
func ungrouped(n *Node) *Node {
	for (n.Kind == Concat || n.Kind == Group) && len(n.Subs) == 1 {
		n = n.Subs[0]
	}
	return n
}

// appendFactors appends the items of n in order, without its groups.
func appendFactors(factors []*Node, n *Node) []*Node {
	if n.Kind != Concat && n.Kind != Group || isAssertion(n) || n.Written != nil {
		return append(factors, n)
	}
	for _, sub := range n.Subs {
		factors = appendFactors(factors, sub)
	}
	return factors
}

// hasOneOpenRepeat reports whether n is a row of symbols and assertions with one
// greedy * or + on a symbol. Java's sum of lengths then wraps around harmlessly.
func hasOneOpenRepeat(n *Node) bool {
	repeats := slices.DeleteFunc(appendFactors(nil, n), func(f *Node) bool { return len(f.Subs) == 0 || isAssertion(f) })
	return len(repeats) == 1 && repeats[0].Kind == Repeat && !repeats[0].Lazy && len(repeats[0].Subs[0].Subs) == 0
}

// fitToUnits changes the classes of a branch of a lookbehind to what they match
// within longest code units. It reports whether sets can say that.
func (p *parser) fitToUnits(branch *Node, longest uint64) bool {
	wide := p.appendWideClasses(nil, branch)
	if len(wide) == 0 {
		return true
	}
	everyAstral := astral(symbols.All())
	var halved []*Node // the classes that also match the second unit alone
	for _, class := range wide {
		switch beside := class.Set.Intersect(besideSurrogates); {
		case beside.Equal(besideSurrogates):
			halved = append(halved, class)
		case !beside.IsEmpty():
			return false
		}
	}
	if longest == term.Unbounded {
		return !slices.ContainsFunc(halved, func(class *Node) bool { return !everyAstral.SubsetOf(class.Set) })
	}
	first, lengths := appendFactors(nil, branch)[0], p.lengths(branch)
	startsWhole := first.Kind == Literal || first.Kind == Anchor && first.Set.IsEmpty() && first.Test == term.LineStart
	if len(halved) > 0 && first.Kind != Class && !startsWhole {
		return false
	}
	// Either no symbol has room for two units, or the first alone needs that and has it.
	hasRoom := lengths.hi < longest && len(wide) == 1 && wide[0] == first
	if lengths.lo != longest && !hasRoom {
		return false
	}
	for _, class := range wide {
		set := class.Set
		if class == first && slices.Contains(halved, class) {
			set = set.Union(everyAstral)
		} else if !hasRoom {
			set = set.Minus(everyAstral)
		}
		p.chargeSet(set)
		p.tree.LookbehindByUnit = p.tree.LookbehindByUnit || !set.Equal(class.Set)
		class.Set = set
	}
	return true
}

// besideSurrogates stands in for the surrogates, which no set holds. A class that
// does not name them has them if it has all of these, and not if it has none.
var besideSurrogates = symbols.Of(string([]rune{firstHigh - 1, lastSurrogate + 1, unicode.MaxRune}))

// namesSurrogates finds the escapes and names by which a class can break that rule.
var namesSurrogates = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\\(u|x\{0*)(D[7-9A-F]..|E000)|Cs\}|surrogate`)
})

// appendWideClasses appends the nodes in n, outside assertions, that match a symbol
// above U+FFFF. One that was written as an escape becomes a class.
func (p *parser) appendWideClasses(classes []*Node, n *Node) []*Node {
	p.meter.Work(1)
	if isAssertion(n) {
		return classes
	}
	if n.Kind == Literal && []rune(n.Text)[0] >= firstAstral {
		n.Kind, n.Set, n.Text = Class, symbols.Of(n.Text), ""
	}
	if n.Kind == Class && !astral(n.Set).IsEmpty() {
		return append(classes, n)
	}
	for _, sub := range n.Subs {
		classes = p.appendWideClasses(classes, sub)
	}
	return classes
}
