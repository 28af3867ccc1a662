package syntax

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An atomic group matches only what a backtracking engine finds first. It is made
// regular by guarding each choice in it with a lookahead which says that no choice
// tried earlier leads to the group's end:
//
//	(?>(?:a|b)k)  is  (?:a|(?!ak)b)k
//	(?>a*k)       is  a*(?!a+k)k
//	(?>a*?k)      is  (?:(?!k)a)*k
//
// Guards copy parts of the pattern. All of them together may take guardAllowance
// steps, and guardsPerByte for each byte of the pattern.
const (
	guardAllowance = 50_000
	guardsPerByte  = 4
	// maxUnrolled is the largest count that is written out, one choice at a time.
	maxUnrolled = 64
)

// A sequel is what must match from a place up to the end of an atomic group. The
// nil sequel cannot fail.
type sequel struct {
	first *Node
	rest  *sequel
}

// A guarding rewrites the atomic group that runs from start to the parser's place.
type guarding struct {
	*parser
	start int
}

// before returns the sequel that is n and then k.
func (g guarding) before(n *Node, k *sequel) *sequel {
	if k == nil && g.alwaysMatchesEmpty(n) {
		return nil
	}
	return &sequel{n, k}
}

// atomic returns what matches only the first match of n.
func (p *parser) atomic(start int, n *Node, form Form) *Node {
	p.varies = p.varies || !p.lengths(n).fixed()
	guarded := p.node(Concat, start, guarding{p, start}.first(n, nil))
	guarded.Form, guarded.Written = form, n
	return guarded
}

// first returns the matches of n that come first among those that k can follow.
func (g guarding) first(n *Node, k *sequel) *Node {
	g.spend()
	if g.lengths(n).fixed() {
		return n // every choice ends at the same place
	}
	switch n.Kind {
	case Alternate:
		return g.firstBranch(n, k)
	case Repeat:
		return g.firstRepeat(n, k)
	}
	result := g.like(n)
	for i, sub := range slices.Backward(n.Subs) {
		result.Subs[i], k = g.first(sub, k), g.before(sub, k)
	}
	return result
}

func (g guarding) firstBranch(n *Node, k *sequel) *Node {
	result := g.like(n)
	for i, branch := range n.Subs {
		var guarded []*Node
		for _, earlier := range n.Subs[:i] {
			g.spend()
			if !exclusive(earlier, branch) {
				guarded = append(guarded, g.unless(&sequel{earlier, k}))
			}
		}
		result.Subs[i] = g.joined(Concat, g.start, append(guarded, g.first(branch, k)))
	}
	return result
}

func (g guarding) firstRepeat(n *Node, k *sequel) *Node {
	body, lo, hi := n.Subs[0], n.Min, n.Max
	lengths := g.lengths(body)
	rest := func(lo, hi uint32) *Node { return g.repeat(body, lo, hi, n.Lazy) }
	switch {
	case hi == 1:
		return g.firstOptional(n, k)
	case n.Lazy && k == nil && lo < hi:
		return g.first(rest(lo, lo), nil)
	case lengths.lo == 0 && (k != nil || lo > 1 && body.Written == nil && !g.alwaysMatchesEmpty(body)):
		g.refuse("it repeats something that can match the empty text, and more must match after that")
	case lengths.lo == 0:
		return g.firstAtEnd(n)
	case n.Lazy && lo == 0 && (hi == term.Unbounded || lengths.fixed()):
		return g.repeat(g.node(Concat, g.start, g.unless(k), g.first(body, g.before(rest(0, hi), k))), 0, hi, true)
	case n.Lazy || lo > 1 && !lengths.fixed():
	case hi == term.Unbounded:
		// After any iteration that has a choice, what remains is the same.
		more := g.before(rest(0, hi), k)
		return g.node(Concat, g.start, g.repeat(g.first(body, more), lo, hi, false), g.unless(&sequel{body, more}))
	case k == nil:
		return g.firstAtEnd(n)
	}
	return g.first(g.unrolled(n), k)
}

// firstAtEnd is first for a greedy repeat that never goes back into an iteration, as
// nothing after one can fail. It takes the first match of its body until there is
// none, or that is empty, or the count is full.
func (g guarding) firstAtEnd(n *Node) *Node {
	body, lo, hi := n.Subs[0], n.Min, n.Max
	// Java has a rule for a repeated group with no choice in it, which the guards must not bring on.
	each, stop := g.node(Concat, g.start, g.first(body, nil)), g.unless(&sequel{body, nil})
	if hi == term.Unbounded {
		return g.node(Concat, g.start, g.repeat(each, lo, hi, false), g.node(Alternate, g.start, stop, g.whereEmpty(each)))
	}
	full := g.repeat(each, hi, hi, false)
	if lo == hi {
		return full
	}
	return g.node(Alternate, g.start, full, g.node(Concat, g.start, g.repeat(g.clone(each, true), lo, hi-1, false), stop))
}

// whereEmpty returns the assertions under which n matches the empty text.
func (g guarding) whereEmpty(n *Node) *Node {
	g.spend()
	switch {
	case g.lengths(n).lo > 0:
		return g.negated(Lookahead, g.start, g.node(Concat, g.start))
	case g.lengths(n).hi == 0:
		return g.copy(n)
	case n.Kind == Repeat && n.Min == 0:
		return g.node(Concat, g.start)
	}
	var subs []*Node
	for _, sub := range n.Subs {
		subs = append(subs, g.whereEmpty(sub))
	}
	if n.Kind == Alternate {
		return g.joined(Alternate, g.start, subs)
	}
	return g.joined(Concat, g.start, subs)
}

func (g guarding) firstOptional(n *Node, k *sequel) *Node {
	body := n.Subs[0]
	switch {
	case n.Min == 1:
		return g.first(body, k)
	case n.Lazy:
		return g.repeat(g.node(Concat, g.start, g.unless(k), g.first(body, k)), 0, 1, true)
	}
	return g.node(Alternate, g.start, g.first(body, k), g.unless(&sequel{body, k}))
}

// unrolled returns the repeat n with its first iteration written out.
func (g guarding) unrolled(n *Node) *Node {
	body := n.Subs[0]
	if n.Min > maxUnrolled || n.Max > maxUnrolled && n.Max != term.Unbounded {
		g.refuse("it has a large count, and more that must match after it")
	}
	g.requireGroupsSet(body, false)
	lo, hi := term.Remaining(n.Min, n.Max)
	// The first iteration needs its groups only if it can be the last.
	once := g.node(Concat, g.start, g.clone(body, lo == 0), g.repeat(body, lo, hi, n.Lazy))
	return g.repeat(once, min(n.Min, 1), 1, n.Lazy)
}

func (g guarding) repeat(body *Node, lo, hi uint32, lazy bool) *Node {
	n := g.node(Repeat, g.start, body)
	n.Min, n.Max, n.Lazy = lo, hi, lazy
	return n
}

// unless returns (?!k).
func (g guarding) unless(k *sequel) *Node {
	var subs []*Node
	for ; k != nil; k = k.rest {
		subs = append(subs, g.copy(k.first))
	}
	return g.negated(Lookahead, g.start, g.joined(Concat, g.start, subs))
}

// like returns a node like n, whose Subs are its own to change.
func (g guarding) like(n *Node) *Node {
	result := g.node(n.Kind, n.Start)
	*result = *n
	result.Subs, result.Form, result.Written = slices.Clone(n.Subs), AsItsKind, nil
	return result
}

// copy returns n without its captures.
func (g guarding) copy(n *Node) *Node { return g.clone(n, false) }

// clone returns a copy of n, with captures under the same numbers or with none.
func (g guarding) clone(n *Node, captures bool) *Node {
	for range len(n.Text)/nodeBytes + 1 {
		g.spend()
	}
	result := g.like(n)
	if n.Kind == Group && !captures {
		result.Kind, result.Index = Concat, 0
	}
	if n.Written == nil {
		result.Form = n.Form
	}
	for i, sub := range n.Subs {
		result.Subs[i] = g.clone(sub, captures)
	}
	return result
}

// requireGroupsSet refuses a group that a match of n can leave out. Once iterations
// are written out, nothing would tell POSIX to forget its span from the one before.
func (g guarding) requireGroupsSet(n *Node, optional bool) {
	g.spend()
	if n.Kind == Group && optional {
		g.refuse("it counts the repeats of an optional capture group")
	}
	for _, sub := range n.Subs {
		g.requireGroupsSet(sub, optional || n.Kind == Alternate || n.Kind == Repeat && n.Min == 0)
	}
}

func (g guarding) spend() {
	g.guardBudget--
	if g.guardBudget < 0 {
		g.refuse("it has too many choices")
	}
}

func (g guarding) refuse(why string) {
	g.unsupported(g.start, "this atomic group or possessive repeat is not supported: "+why,
		"Use a plain group or repeat, if it never has to give symbols back.")
}

// exclusive reports whether it is plain that no text begins with matches of both.
func exclusive(a, b *Node) bool {
	a, b = leader(a), leader(b)
	if a.Kind == Literal && b.Kind == Literal {
		return !strings.HasPrefix(a.Text, b.Text) && !strings.HasPrefix(b.Text, a.Text)
	}
	first, known := firstSymbols(a)
	second, alsoKnown := firstSymbols(b)
	return known && alsoKnown && first.Intersect(second).IsEmpty()
}

// leader returns the innermost node with which every match of n begins.
func leader(n *Node) *Node {
	for len(n.Subs) > 0 && (n.Kind == Concat || n.Kind == Group || n.Kind == Repeat && n.Min > 0) {
		n = n.Subs[0]
	}
	return n
}

func firstSymbols(n *Node) (symbols.Set, bool) {
	for _, r := range n.Text {
		return symbols.Between(r, r), true
	}
	return n.Set, n.Kind == Class
}
