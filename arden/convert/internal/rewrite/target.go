package rewrite

import (
	"context"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Rewriter rewrites the nodes of one tree for one dialect.
type Rewriter struct {
	ctx     context.Context
	budget  limit.Budget
	source  *syntax.Tree
	to      *syntax.Dialect
	options printer.TreeOptions
	t       *term.Table
	tokens  map[term.ID]bool // whether the dialect has a token for an assertion
	reach   [2]map[*node]reach

	// Removed lists the assertions that have had to go for want of a way to write
	// them, as the source has them.
	Removed []*node
	// Rebuilt says that some part has been rebuilt from its DFA.
	Rebuilt bool
}

// New returns a Rewriter for trees that will be printed with those options.
func New(ctx context.Context, source *syntax.Tree, to *syntax.Dialect, options printer.TreeOptions, budget limit.Budget) *Rewriter {
	return &Rewriter{
		ctx: ctx, budget: budget, source: source, to: to, options: options,
		t: term.NewTable(options.Alphabet, meter.New(ctx, budget)), tokens: map[term.ID]bool{},
		reach: [2]map[*node]reach{{}, {}},
	}
}

// A Care says how far a rewriting goes out of its way to be right.
type Care bool

const (
	// Plain gives the more readable result, which is right for most patterns.
	Plain Care = false
	// Careful also allows for what may follow a $, and spells out atomic groups.
	Careful Care = true
)

// Writable returns n with only the operators and assertions that the dialect has.
func (r *Rewriter) Writable(n *node, care Care) *node {
	if !r.to.Boolean {
		n = r.withoutBoolean(n)
	}
	if care == Plain && r.to.HasAtomicGroups() {
		n = asWritten(n)
	}
	n = r.pruned(n, anything, anything, pruning{expandsAtomic: care == Careful || !r.to.HasAtomicGroups()})
	if r.to.Lookaround {
		n = r.withFixedLookbehinds(n)
		return r.withoutLookbehinds(n, func(n *node) bool { return !r.accepts(n) })
	}
	if care == Plain {
		n = r.withEndsConsumed(n)
	}
	if has(n, isLookahead) {
		n = r.withoutLookaheads(withStartFirst(n), isLookaround)
	}
	return r.withoutLookbehinds(n, isLookaround)
}

// asWritten returns n with the operand of each atomic group in place of the guarded
// rewriting, so that it has one operand to be rewritten.
func asWritten(n *node) *node {
	if !isAtomic(n) {
		return mapSubs(n, asWritten)
	}
	return withSubs(n, asWritten(n.Written))
}

// reads returns the node that the dialect reads text as, or nil.
func (r *Rewriter) reads(text string) *node {
	tree, err := syntax.Parse(nil, text, r.to, r.options.Word)
	if err != nil {
		return nil
	}
	return tree.Root
}

// accepts reports whether the dialect reads n once it is written.
func (r *Rewriter) accepts(n *node) bool {
	text, err := printer.Tree(&syntax.Tree{Root: WithoutGroups(n)}, r.to, r.options)
	return err == nil && r.reads(text) != nil
}

// hasToken reports whether the dialect has one token for an anchor, or for a token
// of another dialect.
func (r *Rewriter) hasToken(n *node) bool {
	e := r.lower(n)
	found, known := r.tokens[e]
	if !known {
		found = printer.HasToken(n, r.to, r.options)
		r.tokens[e] = found
	}
	return found
}

func (r *Rewriter) lower(n *node) term.ID {
	var tree syntax.Tree
	if !r.options.Alphabet.Equal(symbols.All()) {
		n = printer.AsClasses(n)
	}
	return meter.Must(tree.Lower(r.t, n))
}

// text returns what n was read from, or "".
func (r *Rewriter) text(n *node) string { return r.source.Pattern[n.Start:n.End] }

func (r *Rewriter) noteRemoved(n *node) {
	if !slices.Contains(r.Removed, n) {
		r.Removed = append(r.Removed, n)
	}
}

// Anchored returns n between the ends of the text.
func Anchored(n *node) *node {
	list := factors(n)
	if len(list) == 0 || !isTextStart(list[0]) {
		n = concat(textStart(), n)
	}
	if len(list) == 0 || !isTextEnd(list[len(list)-1]) {
		n = concat(n, textEnd())
	}
	return n
}

// Within returns n with its classes and complements cut down to an alphabet.
func Within(n *node, alphabet symbols.Set) *node {
	return upwards(n, func(n *node) *node {
		if n.Kind == syntax.Class && !n.Set.SubsetOf(alphabet) {
			return class(n.Set.Intersect(alphabet))
		}
		if n.Kind == syntax.Complement {
			return &node{Kind: syntax.Intersect, Subs: []*node{n, repeat(class(alphabet), 0, term.Unbounded, false)}}
		}
		return n
	})
}

// Greedy returns n with no lazy repeat.
func Greedy(n *node) *node {
	return upwards(n, func(n *node) *node {
		if n.Kind == syntax.Repeat && n.Lazy {
			return repeat(n.Subs[0], n.Min, n.Max, false)
		}
		return n
	})
}
