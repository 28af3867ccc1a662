package printer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// TreeOptions say how Tree writes, and how its text will be read.
type TreeOptions struct {
	// Alphabet is the symbols of the texts. A class may gain or lose any other.
	Alphabet symbols.Set
	// Word is what \b tests, where the dialect has no set of its own.
	Word symbols.Set
	// MaxLength is in symbols; 0 stands for limit.DefaultLength.
	MaxLength int
	// Faithful keeps the author's spelling of a class, count or group wherever the
	// dialect reads it the same. Otherwise the shortest spelling wins.
	Faithful bool
	// KeepForm writes /…/flags just if the tree was so written, and keeps the flags
	// that the program around it needs, such as g. A bare JavaScript pattern gets none.
	KeepForm bool
	// Tolerated, unless nil, returns symbols that a large class may gain or lose if
	// it can then be written with names, such as \pL.
	Tolerated func() symbols.Set
}

// Tree writes tree.Root in dialect d, with its groups and their names, the order of
// its alternatives and its lazy repeats. The text reads back as the same tree, apart
// from the nesting of sequences, and anchors that had to be written as lookaround.
//
// A node need not have come from tree.Pattern: its text there is used only once d
// has read it as the node. Groups are written in order, whatever their Index, and
// counts as they are. An operator that d lacks is an *UnsupportedError.
func Tree(tree *syntax.Tree, d *syntax.Dialect, options TreeOptions) (text string, err error) {
	defer meter.Catch(&err)
	p := newTreePrinter(tree, d, options)
	p.require(!d.Textbook, "a pattern with its groups")
	p.flags = p.chooseFlags()
	before, after := p.flagged(p.flags)
	p.inSlashes = after != ""
	p.write(before)
	p.node(tree.Root, unionLevel)
	if p.inSlashes && string(p.out) == before {
		p.write(d.OpenGroup + ")") // two slashes begin a comment
	}
	p.write(after)
	text = string(p.out)
	if d.Delimited && !p.inSlashes && looksDelimited(text) {
		text = `\` + text
	}
	return text, nil
}

// looksDelimited reports whether a bare pattern might be taken for /…/flags.
func looksDelimited(text string) bool {
	return strings.HasPrefix(text, "/") && strings.HasSuffix(strings.TrimRightFunc(text[1:], isASCIILetter), "/")
}

func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

type treePrinter struct {
	*printer
	TreeOptions
	tree *syntax.Tree

	flags     string // the letters in force, in the order of the dialect's AtomFlags
	mayFold   bool   // whether (?i) may be switched for a part of the pattern
	inSlashes bool

	dialects    map[string]*syntax.Dialect // by flags
	atoms       map[atomKey]*atom
	atomsOfNode map[*syntax.Node][]*atom
	nodeWeights map[underFlags]int
	classes     map[inFlags]string
}

func newTreePrinter(tree *syntax.Tree, d *syntax.Dialect, options TreeOptions) *treePrinter {
	t := term.NewTable(options.Alphabet, nil)
	t.SetWordSymbols(options.Word)
	return &treePrinter{
		printer: newPrinter(t, d, d, cmp.Or(options.MaxLength, limit.DefaultLength)), TreeOptions: options, tree: tree,
		dialects: map[string]*syntax.Dialect{}, atoms: map[atomKey]*atom{},
		atomsOfNode: map[*syntax.Node][]*atom{}, nodeWeights: map[underFlags]int{}, classes: map[inFlags]string{},
	}
}

// source returns the text that n was read from, or "".
func (p *treePrinter) source(n *syntax.Node) string {
	if n.Start >= n.End || n.End > len(p.tree.Pattern) {
		return ""
	}
	return p.tree.Pattern[n.Start:n.End]
}

// An item is a factor of a sequence: an atom, or else a node.
type item struct {
	atom *atom
	node *syntax.Node
}

// appendItems adds the factors of n.
func (p *treePrinter) appendItems(items []item, n *syntax.Node) []item {
	if n.Form == syntax.SearchStart && n.Start == n.End && strings.ContainsAny(p.keptFlags(), "Ay") {
		return items
	}
	if atoms := p.atomsOf(n); atoms != nil {
		for _, a := range atoms {
			items = append(items, item{atom: a})
		}
		return items
	}
	if n.Kind == syntax.Literal {
		return items
	}
	if n.Kind != syntax.Concat || p.opening(n) != "" || p.isPossessive(n) {
		return append(items, item{node: n})
	}
	p.depth.Enter()
	for _, sub := range n.Subs {
		items = p.appendItems(items, sub)
	}
	p.depth.Leave()
	return items
}

// operandsOf returns the nodes that are written as the operands of n.
func (p *treePrinter) operandsOf(n *syntax.Node) []*syntax.Node {
	if p.isPossessive(n) || n.Form == syntax.AtomicGroup && p.opening(n) != "" {
		return []*syntax.Node{n.Written}
	}
	return n.Subs
}

func (p *treePrinter) node(n *syntax.Node, wanted level) {
	p.depth.Enter()
	p.items(p.appendItems(nil, n), wanted)
	p.depth.Leave()
}

// items writes a sequence, with (?i) switched for the runs that planItems picks.
func (p *treePrinter) items(items []item, wanted level) {
	switched, _ := p.planItems(items, p.flags)
	if !slices.Contains(switched, true) {
		p.itemsUnderFlags(items, wanted)
		return
	}
	own := concatLevel
	if !slices.Contains(switched, false) {
		own = atomLevel
	}
	p.enclose(own, wanted, func() {
		for start, end := 0, 0; start < len(items); start = end {
			for end < len(items) && switched[end] == switched[start] {
				end++
			}
			if switched[start] {
				p.itemsSwitched(items[start:end])
			} else {
				p.itemsUnderFlags(items[start:end], concatLevel)
			}
		}
	})
}

func (p *treePrinter) itemsSwitched(items []item) {
	outer := p.flags
	p.group(switchOpening(foldMode(outer)), func() {
		p.flags = p.toggled(outer, "i")
		if len(items) == 1 && items[0].node != nil && items[0].node.Form == syntax.PlainGroup {
			items = p.appendItems(nil, items[0].node.Subs[0])
		}
		p.itemsUnderFlags(items, unionLevel)
		p.flags = outer
	})
}

func (p *treePrinter) itemsUnderFlags(items []item, wanted level) {
	if len(items) == 1 {
		p.item(items[0], wanted)
		return
	}
	p.enclose(concatLevel, wanted, func() {
		for _, it := range items {
			p.item(it, concatLevel)
		}
	})
}

// enclose writes what body writes, in a group that does not capture if it binds
// less than wanted.
func (p *treePrinter) enclose(own, wanted level, body func()) {
	if own < wanted {
		p.group(p.OpenGroup, body)
	} else {
		body()
	}
}

func (p *treePrinter) item(it item, wanted level) {
	if it.atom != nil {
		p.atom(it.atom, wanted)
		return
	}
	switch n := it.node; {
	case p.isPossessive(n):
		p.repeatNode(n.Written, "+", wanted)
	case n.Kind == syntax.Repeat && n.Lazy:
		p.require(p.Engine != syntax.POSIXEngine, "a lazy repeat")
		p.repeatNode(n, "?", wanted)
	case n.Kind == syntax.Repeat:
		p.repeatNode(n, "", wanted)
	case n.Kind == syntax.Alternate:
		p.enclose(unionLevel, wanted, func() { p.separated(n.Subs, "|", unionLevel) })
	case n.Kind == syntax.Intersect:
		p.require(p.Boolean, "intersection")
		p.enclose(interLevel, wanted, func() { p.separated(n.Subs, "&", interLevel) })
	case n.Kind == syntax.Lookahead || n.Kind == syntax.Lookbehind:
		p.require(p.Lookaround, "lookaround")
		p.enclose(repeatLevel, wanted, func() { p.parenthesised(n) })
	default:
		p.require(p.Boolean || n.Kind != syntax.Complement, "complement")
		p.parenthesised(n)
	}
}

func (p *treePrinter) parenthesised(n *syntax.Node) {
	p.group(p.opening(n), func() { p.node(p.operandsOf(n)[0], unionLevel) })
}

func (p *treePrinter) separated(operands []*syntax.Node, separator string, wanted level) {
	for i, operand := range operands {
		if i > 0 {
			p.write(separator)
		}
		if separator == "&" && len(p.appendItems(nil, operand)) == 0 {
			wanted = atomLevel // an empty side is an error
		}
		p.node(operand, wanted)
	}
}

func (p *treePrinter) repeatNode(n *syntax.Node, suffix string, wanted level) {
	count := Quantifier(n.Min, n.Max)
	if p.Faithful {
		written := strings.TrimRight(p.source(n), "?+")
		for _, long := range []string{fmt.Sprintf("{%d,%d}", n.Min, n.Max), fmt.Sprintf("{%d,}", n.Min)} {
			if strings.HasSuffix(written, long) && strings.HasSuffix(long, ",}") == (n.Max == term.Unbounded) {
				count = long
			}
		}
	}
	p.enclose(repeatLevel, wanted, func() {
		p.node(n.Subs[0], atomLevel)
		p.write(count + suffix)
	})
}
