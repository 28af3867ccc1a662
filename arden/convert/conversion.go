package convert

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A conversion is one pattern on its way to another dialect.
type conversion struct {
	ctx      context.Context
	budget   limit.Budget
	options  Options
	to       *syntax.Dialect
	alphabet symbols.Set

	// source is the original, as results are compared with it.
	source *syntax.Tree
	// root is what results are written from: the source by code points. It is nil
	// if the source has halves of symbols that cannot be read so.
	root *syntax.Node
	// textsOnly says that the source has no match and groups to keep.
	textsOnly bool
	// isAsGiven says that source.Root is what source.Pattern reads as.
	isAsGiven bool
	risk      backtrack.Risk
	// failure is why the last candidate that might have been right was given up.
	failure error
	huge    *hugeResult // the last one, or nil
}

// A candidate is a text in the other dialect, and how it came about.
type candidate struct {
	tree     *syntax.Tree // the text, read back
	rewriter *rewrite.Rewriter
	// groups has for each of its groups the number that it had in the source.
	groups []int
	// mending has a note for each change that avoids a fault of the engine.
	mending []string
	proof
}

func newConversion(ctx context.Context, store *algebra.Store, pattern string, options Options, budget limit.Budget) *conversion {
	from, to := meter.Must(syntax.Named(string(options.From))), meter.Must(syntax.NamedForWriting(string(options.To)))
	if to.Textbook {
		meter.Fail(&printer.UnsupportedError{Dialect: to.Name, Operator: "a pattern for an engine; toregex and simplify write its notation"})
	}
	meter.Must(store.ParseContext(ctx, pattern, options.From, budget))
	c := &conversion{ctx: ctx, budget: budget.WithDefaults(), options: options, to: to, alphabet: store.Alphabet()}
	tree := meter.Must(syntax.Parse(c.meter(), pattern, from.Over(c.alphabet), store.WordSymbols()))
	if options.Anchored {
		tree.Root = rewrite.Anchored(tree.Root)
	}
	if from.Textbook {
		// A textbook's alphabet is no promise about the texts, so the result must list it.
		tree.Root, tree.Groups = rewrite.Within(rewrite.WithoutGroups(tree.Root), c.alphabet), []string{""}
		c.alphabet = symbols.All()
	}
	c.isAsGiven = !options.Anchored
	c.textsOnly = from.Engine == syntax.NoEngine || rewrite.Find(tree.Root, rewrite.IsBoolean) != nil
	c.read(tree)
	return c
}

func (c *conversion) read(tree *syntax.Tree) {
	tree.Searched = true
	c.source, c.root = tree, tree.Root
	if tree.Units {
		root, ok := syntax.ByCodePoints(tree.Root)
		if c.root = root; !ok {
			c.root = nil
		}
	}
	c.risk = backtrack.Find(c.meter(), tree.Root).Risk
}

func (c *conversion) meter() *meter.Meter { return meter.New(c.ctx, c.budget) }

func (c *conversion) printing() printer.TreeOptions {
	options := printer.TreeOptions{Alphabet: c.alphabet, Word: term.ASCIIWord, MaxLength: c.budget.Length, Faithful: true}
	if !c.options.Exact {
		options.Tolerated = sync.OnceValue(c.tolerated)
	}
	return options
}

func (c *conversion) newRewriter() *rewrite.Rewriter {
	return rewrite.New(c.ctx, c.source, c.to, c.printing(), c.budget)
}

// best returns the first candidate that keeps the most.
func (c *conversion) best() *candidate {
	best := c.unchanged()
	if best != nil && best.tolerated == nil {
		return best
	}
	for _, care := range []rewrite.Care{rewrite.Plain, rewrite.Careful} {
		if respelled := c.respelled(care); respelled != nil && (best == nil || respelled.keeps == Groups && len(respelled.tolerated) < len(best.tolerated)) {
			return respelled
		}
		if best != nil {
			return best
		}
		if isLimit(c.failure) {
			meter.Fail(c.failure) // what is left to try is larger still
		}
	}
	// A refusal says more than whatever stops a rebuilding, which seldom gets round it.
	refusal, budget := c.failure, c.budget
	if _, refused := errors.AsType[*printer.UnsupportedError](refusal); refused {
		budget.States = min(budget.States, statesAfterRefusal)
	}
	for next := range c.rebuilt(budget) {
		if next != nil {
			return next
		}
	}
	meter.Fail(cmp.Or(refusal, c.failure, errUnproved))
	return nil
}

// statesAfterRefusal bounds the DFA of a pattern that the engine refuses, as a rule
// for its size. A larger DFA takes seconds to solve, and gives nothing smaller.
const statesAfterRefusal = 500

var errUnproved = errors.New("internal error: no conversion was proved equal to the pattern")

// unchanged returns the pattern as it was given, if that keeps its groups.
func (c *conversion) unchanged() *candidate {
	// Of the engines only JavaScript has the slashes itself, and flags differ in meaning.
	if !c.isAsGiven || c.textsOnly || c.source.Delimited && c.source.Dialect != c.to && c.to != syntax.JS {
		return nil
	}
	earlier := c.failure
	defer func() { c.failure = earlier }()
	return c.attempt(func() *candidate {
		next := c.readBack(c.source.Pattern, nil)
		if next.tree.Delimited != c.source.Delimited || !slices.Equal(next.tree.Groups, c.source.Groups) || !c.proveGroups(next) {
			return nil
		}
		if stale := c.staleGroups(next.tree); c.source.Dialect != c.to && c.steadied(next.tree.Root, stale) != next.tree.Root {
			return nil
		}
		return next
	})
}

// respelled returns the author's pattern with what the dialect lacks rewritten.
func (c *conversion) respelled(care rewrite.Care) *candidate {
	if c.root == nil {
		return nil
	}
	r := c.newRewriter()
	var root *syntax.Node
	best := c.attempt(func() *candidate {
		root = r.Writable(c.root, care)
		return c.proved(root, r)
	})
	if best != nil && best.keeps == Groups {
		return c.withoutStaleGroups(best, root)
	}
	if best == nil || c.textsOnly || r.Rebuilt || best.keeps == Texts && r.Removed != nil {
		return best
	}
	for _, variant := range rewrite.IterationVariants(root) {
		next := c.attempt(func() *candidate { return c.proved(variant, r) })
		if next != nil && next.keeps == Groups {
			return c.withoutStaleGroups(next, variant)
		}
		if next != nil && next.keeps == Spans && best.keeps == Texts {
			best = next
		}
	}
	return best
}

// rebuilt yields the conversions that start from the language alone, or nil for
// each that fails.
func (c *conversion) rebuilt(budget limit.Budget) iter.Seq[*candidate] {
	return func(yield func(*candidate) bool) {
		r := rewrite.New(c.ctx, c.source, c.to, c.printing(), budget)
		if c.source.Units && !yield(c.attempt(func() *candidate {
			return c.proved(r.Writable(r.Spelled(c.lower(c.source, term.NewTable(c.alphabet, c.meter()))), rewrite.Careful), r)
		})) {
			return
		}
		yield(c.attempt(func() *candidate {
			return c.proved(r.Whole(c.texts(c.reference(c.tolerances()), term.NewTable(c.alphabet, c.meter()))), r)
		}))
	}
}

// attempt returns what try does, or nil if it fails for any cause but the context.
func (c *conversion) attempt(try func() *candidate) *candidate {
	next, err := catching(try)
	if err != nil && c.ctx.Err() != nil {
		meter.Fail(err)
	}
	if err != nil {
		c.failure = err
	}
	return next
}

func catching[T any](try func() T) (_ T, err error) {
	defer meter.Catch(&err)
	return try(), nil
}

// treeWith returns the source with another root, which is read by code points.
func (c *conversion) treeWith(root *syntax.Node) *syntax.Tree {
	tree := *c.source
	tree.Root, tree.Units, tree.ByCodeUnit = root, false, false
	return &tree
}

// proved writes root and proves what it keeps. It returns nil if that is nothing.
func (c *conversion) proved(root *syntax.Node, r *rewrite.Rewriter) *candidate {
	next := c.written(root, r, false)
	if !c.prove(next) {
		return nil
	}
	if next.keeps != Groups || next.tolerated != nil || c.source.Delimited || next.tree.Flags != "u" {
		return next
	}
	// A pattern without flags fits more places, such as a JSON Schema.
	bare, _ := catching(func() *candidate { return c.written(root, r, true) })
	if bare != nil && !bare.tree.Delimited && c.proveGroups(bare) && bare.tolerated == nil {
		return bare
	}
	return next
}
