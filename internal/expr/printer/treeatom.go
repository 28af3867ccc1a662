package printer

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An atom is what a dialect may have one token for: a class, a symbol of a literal,
// an anchor, or a node that stands for a token of another dialect, such as \R.
type atom struct {
	node      *syntax.Node
	source    string
	spellings map[string]spelling // by flags
}

// An atomKey is the same for atoms that are spelled alike.
type atomKey struct {
	source  string
	meaning term.ID
	form    syntax.Form
}

// A spelling is the text of an atom under some flags, or "" if it has no token there.
type spelling struct {
	text   string
	weight int
}

// respellingPenalty is the width that a faithful text spends on a flag, so that
// one more atom can stay as it was.
const respellingPenalty = 2

// atomsOf returns the atoms that n is made of, or nil if it is an operator.
func (p *treePrinter) atomsOf(n *syntax.Node) []*atom {
	atoms, known := p.atomsOfNode[n]
	switch {
	case known:
		return atoms
	case n.Kind == syntax.Literal:
		for _, r := range n.Text {
			source := string(r)
			if source == n.Text && p.source(n) != "" {
				source = p.source(n)
			}
			atoms = append(atoms, p.intern(&syntax.Node{Kind: syntax.Class, Set: symbols.Between(r, r)}, source))
		}
	case n.Kind == syntax.Class || n.Kind == syntax.Anchor || IsToken(n):
		atoms = []*atom{p.intern(n, p.source(n))}
	}
	p.atomsOfNode[n] = atoms
	return atoms
}

// IsToken reports whether n has operands only to give the meaning of one token.
func IsToken(n *syntax.Node) bool {
	switch n.Form {
	case syntax.LineBreak, syntax.EndOrLastNewline, syntax.LineStart, syntax.LineEnd, syntax.WordBoundary, syntax.NotWordBoundary:
		return n.Kind != syntax.Anchor
	}
	return false
}

func (p *treePrinter) intern(n *syntax.Node, source string) *atom {
	key := atomKey{source, p.meaningOf(n), n.Form}
	if p.atoms[key] == nil {
		p.atoms[key] = &atom{node: n, source: source, spellings: map[string]spelling{}}
	}
	return p.atoms[key]
}

// meaningOf returns the expression of a node.
func (p *treePrinter) meaningOf(n *syntax.Node) term.ID {
	if set, ok := setOf(n); ok {
		return p.t.Set(set)
	}
	var tree syntax.Tree
	e, _ := tree.Lower(p.t, AsClasses(n))
	return e
}

// AsClasses returns n with each literal as classes, which no alphabet makes an error.
func AsClasses(n *syntax.Node) *syntax.Node {
	changed := *n
	changed.Subs, changed.Text = nil, ""
	for _, r := range n.Text {
		changed.Kind, changed.Subs = syntax.Concat, append(changed.Subs, &syntax.Node{Kind: syntax.Class, Set: symbols.Between(r, r)})
	}
	for _, sub := range n.Subs {
		changed.Subs = append(changed.Subs, AsClasses(sub))
	}
	return &changed
}

// setOf returns the symbols of a node that matches one symbol.
func setOf(n *syntax.Node) (symbols.Set, bool) {
	if n.Kind == syntax.Literal && width(n.Text) == 1 {
		return symbols.Of(n.Text), true
	}
	return n.Set, n.Kind == syntax.Class
}

// read returns the node that text is read as under flags, or nil.
func (p *treePrinter) read(text, flags string) *syntax.Node {
	tree, err := syntax.Parse(nil, text, p.under(flags), p.Word)
	if err != nil || text == "" || tree.Delimited {
		return nil
	}
	n := tree.Root
	for n.Form == syntax.PlainGroup {
		n = n.Subs[0]
	}
	return n
}

// readsAs reports whether text is a spelling of a under flags.
func (p *treePrinter) readsAs(text, flags string, a *atom) bool {
	n := p.read(text, flags)
	if n == nil {
		return false
	}
	if want, ok := setOf(a.node); ok {
		got, isSet := setOf(n)
		return isSet && p.alike(got, want)
	}
	return (n.Kind == syntax.Anchor || IsToken(n) || n.Kind == syntax.Lookahead) && p.meaningOf(n) == p.meaningOf(a.node)
}

func (p *treePrinter) spelled(a *atom, flags string) spelling {
	s, known := a.spellings[flags]
	if !known {
		s = p.spell(a, flags)
		a.spellings[flags] = s
	}
	return s
}

func (p *treePrinter) spell(a *atom, flags string) spelling {
	own, text := "", ""
	if standsAlone(a.source) && p.readsAs(a.source, flags, a) {
		own = a.source
	}
	switch {
	case own != "" && p.Faithful:
		return spelling{own, width(own)}
	case a.node.Kind == syntax.Class:
		text = p.spellSet(a, flags)
	default:
		text = p.spellToken(a, flags)
	}
	if own != "" && (text == "" || width(own) <= width(text)) {
		return spelling{own, width(own)}
	}
	weight := width(text)
	if text == "" {
		weight = p.weightInParts(a, flags)
	}
	if p.Faithful {
		weight += respellingPenalty
	}
	return spelling{text, min(weight, impossible)}
}

// standsAlone reports whether the text of an atom means the same whatever follows
// it, and can be shown. The escape \0 does not, as a digit may follow, nor does {.
func standsAlone(text string) bool {
	if text == "" || text == "{" || text == `\G` || strings.HasPrefix(text, "(") || strings.ContainsFunc(text, isUnprintable) {
		return false
	}
	if len(text) < len(`\0`) || text[0] != '\\' {
		return true
	}
	isShort := len(text) < len(`\777`)
	return !isShort || !strings.ContainsRune("0123456789xuk", rune(text[1]))
}

func isUnprintable(r rune) bool { return !unicode.IsPrint(r) }

// tokens are the spellings of assertions and of \R that are not among the named
// anchors of every dialect that reads them.
var tokens = []string{"^", "$", `\Z`, `\b`, `\B`, `\R`, "(?m:^)", "(?m:$)"}

func (p *treePrinter) spellToken(a *atom, flags string) string {
	candidates := slices.Clone(tokens)
	for _, named := range p.under(flags).NamedAnchors() {
		if named.Text != `\G` {
			candidates = append(candidates, named.Text)
		}
	}
	best := ""
	for _, text := range candidates {
		if (best == "" || len(text) < len(best)) && p.readsAs(text, flags, a) {
			best = text
		}
	}
	return best
}

// HasToken reports whether d has one token, under some flag, for an Anchor or for a
// node that IsToken.
func HasToken(n *syntax.Node, d *syntax.Dialect, options TreeOptions) bool {
	p := newTreePrinter(&syntax.Tree{}, d, options)
	return slices.ContainsFunc(append([]string{""}, strings.Split(d.AtomFlags(), "")...), func(flags string) bool {
		return p.spellToken(&atom{node: n}, flags) != ""
	})
}

// inParts returns the operators that stand for an atom without a token, or nil.
func (p *treePrinter) inParts(a *atom) *syntax.Node {
	switch {
	case a.node.Kind == syntax.Class:
		return nil
	case a.node.Kind != syntax.Anchor:
		parts := *a.node
		parts.Form = syntax.AsItsKind
		return &parts
	case p.Lookaround:
		return AsLookaround(a.node)
	}
	return nil
}

func (p *treePrinter) weightInParts(a *atom, flags string) int {
	if parts := p.inParts(a); parts != nil {
		return len("(?=)") + p.nodeWeight(parts, flags)
	}
	return impossible
}

func (p *treePrinter) atom(a *atom, wanted level) {
	text := p.spelled(a, p.flags).text
	if text == "" {
		parts := p.inParts(a)
		p.require(parts != nil, strings.TrimSpace("the assertion or class "+a.source))
		p.node(parts, wanted)
		return
	}
	if text == "/" && p.inSlashes {
		text = `\/`
	}
	own := atomLevel
	if a.node.Kind != syntax.Class && a.node.Form != syntax.LineBreak {
		own = repeatLevel // most engines refuse ^*
	}
	p.enclose(own, wanted, func() { p.write(text) })
	p.afterTilde = p.Boolean && text == "~"
}

// AsLookaround returns the truth table of an Anchor, spelled out as lookaround.
func AsLookaround(anchor *syntax.Node) *syntax.Node {
	// side asks for a symbol inside or outside the set. An end of the text has no
	// symbol, so the side that it counts as is asked for by negation.
	side := func(kind syntax.Kind, in, endIsIn bool) *syntax.Node {
		asked := anchor.Set
		if endIsIn {
			asked = asked.Complement()
		}
		return &syntax.Node{Kind: kind, Negated: in == endIsIn, Subs: []*syntax.Node{{Kind: syntax.Class, Set: asked}}}
	}
	test := anchor.Test
	var cases []*syntax.Node
	for _, before := range []bool{true, false} {
		both := &syntax.Node{Kind: syntax.Concat}
		out, in := test.Holds(before, false), test.Holds(before, true)
		if test.LooksBehind() {
			both.Subs = append(both.Subs, side(syntax.Lookbehind, before, test.StartIsIn()))
		}
		if out != in {
			both.Subs = append(both.Subs, side(syntax.Lookahead, in, test.EndIsIn()))
		}
		if (out || in) && (before || test.LooksBehind()) {
			cases = append(cases, both)
		}
	}
	switch len(cases) {
	case 0:
		return &syntax.Node{Kind: syntax.Class}
	case 1:
		return cases[0]
	}
	return &syntax.Node{Kind: syntax.Alternate, Subs: cases}
}
