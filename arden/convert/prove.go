package convert

import (
	"errors"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// A proof is what is known of a candidate.
type proof struct {
	keeps Keeps
	// difference shows that it keeps no more. If that is nil, undecided may say why
	// no more was proved.
	difference *boolean.MatchVerdict
	undecided  error
	// tolerated has a note for each kind of symbol that the proof leaves out.
	tolerated []string
}

// Shares of the budget's states, for the proofs that a conversion can do without.
const (
	// matchShare is for match and groups, where the texts can still be proved.
	matchShare = 25
	// trialShare is for what would only make a result neater, or add to a note.
	trialShare = 500
)

func (c *conversion) share(part int) limit.Budget {
	budget := c.budget
	budget.States = max(budget.States/part, 1)
	return budget
}

// prove finds the most that a candidate keeps, and reports whether that is anything.
// If that is hard and another spelling is easy to prove, the candidate becomes that.
func (c *conversion) prove(next *candidate) bool {
	allowed := c.tolerances(next.tree)
	if !c.textsOnly && !c.compareMatches(next, allowed, trialShare) {
		return false
	}
	if next.undecided != nil {
		if literal := c.literal(); literal != nil {
			*next = *literal
			return true
		}
		if isLimit(next.undecided) && !c.isHuge(next.tree) && !c.compareMatches(next, allowed, matchShare) {
			return false
		}
	}
	if next.keeps == "" {
		if meter.Must(c.differenceAt(Texts, next.tree)(allowed, c.budget)) != nil {
			return false
		}
		next.keeps = Texts
	}
	next.tolerated = c.notesOnTolerances(allowed, c.differenceAt(next.keeps, next.tree))
	return true
}

// literal returns the source written node for node, if a brief search proves that
// this keeps the groups. It may be longer than need be, but is like the source in form.
func (c *conversion) literal() *candidate {
	if c.root == nil || !c.to.Lookaround {
		return nil
	}
	next, _ := catching(func() *candidate { return c.written(c.root, c.newRewriter(), false) })
	if next == nil || !c.proveGroups(next) {
		return nil
	}
	return next
}

func isLimit(err error) bool {
	_, reached := errors.AsType[*limit.Error](err)
	return reached
}

// compareMatches sets what a candidate keeps, if that is the groups or the spans. It
// returns false if it comes upon a text in which only one side has a match.
func (c *conversion) compareMatches(next *candidate, allowed tolerances, share int) bool {
	reference, alphabet := c.reference(allowed), c.compared(allowed)
	for _, level := range []Keeps{Groups, Spans} {
		if level == next.keeps {
			break
		}
		verdict, err := c.sameMatches(reference, next.tree, level, alphabet, c.share(share))
		// The search for a shortest witness is slow on a large result.
		if isLimit(err) && share == trialShare {
			if found, _ := catching(func() *boolean.MatchVerdict { return c.likelyDifference(reference, next.tree, level, alphabet) }); found != nil {
				verdict, err = *found, nil
			}
		}
		switch {
		case err != nil && c.ctx.Err() != nil:
			meter.Fail(err)
		case err != nil:
			next.difference, next.undecided = nil, err
		case verdict.Same && level == Groups:
			next.proof = proof{keeps: Groups}
			return true
		case verdict.Same:
			next.keeps = Spans
			return true
		case (verdict.A == nil) != (verdict.B == nil):
			return false
		default:
			next.difference, next.undecided = &verdict, nil
		}
		if !hasGroups(reference, next.tree) || next.difference != nil && spanOf(verdict.A, 0) != spanOf(verdict.B, 0) {
			break
		}
	}
	return true
}

func hasGroups(a, b *syntax.Tree) bool { return len(a.Groups) > 1 || len(b.Groups) > 1 }

// likelyDifference compares two patterns on a shortest text with a match, alone and
// with a symbol at either end. It returns nil if they agree on those.
func (c *conversion) likelyDifference(a, b *syntax.Tree, level Keeps, alphabet symbols.Set) *boolean.MatchVerdict {
	shortest := meter.Must(boolean.Empty(c.ctx, c.texts(a, term.NewTable(alphabet, c.meter())), c.share(matchShare)))
	if shortest.Holds {
		return nil
	}
	word := shortest.Witness.Word
	texts := []string{word}
	for r := range symbols.Of("\n a0").Intersect(alphabet).Symbols() {
		texts = append(texts, word+string(r), string(r)+word)
	}
	patterns := [2]*tagged.Pattern{c.compiled(a, alphabet), c.compiled(b, alphabet)}
	for _, text := range texts {
		v := &boolean.MatchVerdict{Witness: text}
		v.A, v.B = meter.Must(patterns[0].Match(c.ctx, text, c.budget)), meter.Must(patterns[1].Match(c.ctx, text, c.budget))
		if group := firstDifferentGroup(v); spanOf(v.A, group) != spanOf(v.B, group) && (group == 0 || level == Groups) {
			return v
		}
	}
	return nil
}

// proveGroups reports whether a brief search proves that a candidate keeps the groups.
func (c *conversion) proveGroups(next *candidate) bool {
	allowed, differ := c.tolerances(next.tree), c.differenceAt(Groups, next.tree)
	if witness, err := differ(allowed, c.share(trialShare)); witness != nil || err != nil {
		return false
	}
	next.keeps, next.tolerated = Groups, c.notesOnTolerances(allowed, differ)
	return true
}

// A search returns a text on which a result differs from the source, or nil.
type search func(allowed tolerances, budget limit.Budget) (*string, error)

// differenceAt returns the search for a text on which tree does not keep that much.
func (c *conversion) differenceAt(level Keeps, tree *syntax.Tree) search {
	if level == Texts {
		return c.differenceFrom(func(t *term.Table) algebra.Expr { return c.texts(tree, t) })
	}
	return func(allowed tolerances, budget limit.Budget) (*string, error) {
		verdict, err := c.sameMatches(c.reference(allowed), tree, level, c.compared(allowed), budget)
		if verdict.Same || err != nil {
			return nil, err
		}
		return &verdict.Witness, nil
	}
}

// differenceFrom returns the search for a text that has a match of the source or is
// in a language, but not both.
func (c *conversion) differenceFrom(language func(*term.Table) algebra.Expr) search {
	return func(allowed tolerances, budget limit.Budget) (_ *string, err error) {
		defer meter.Catch(&err)
		t := term.NewTable(c.compared(allowed), c.meter())
		verdict := meter.Must(boolean.Equivalent(c.ctx, c.texts(c.reference(allowed), t), language(t), budget))
		if verdict.Holds {
			return nil, nil
		}
		return &verdict.Witness.Word, nil
	}
}

func (c *conversion) sameMatches(a, b *syntax.Tree, level Keeps, alphabet symbols.Set, budget limit.Budget) (_ boolean.MatchVerdict, err error) {
	defer meter.Catch(&err)
	if rewrite.HasLargeCount(a.Root, c.to) {
		a, b = c.withCountsJoined(a), c.withCountsJoined(b)
	}
	p, q := c.compiled(a, alphabet), c.compiled(b, alphabet)
	// A search compares a few groups at a time, so with many it pays to rule out the spans first.
	const manyGroups = 30
	if level == Groups && len(a.Groups) > manyGroups {
		if verdict, err := boolean.SameMatches(c.ctx, p, q, boolean.MatchOptions{}, budget); err != nil || !verdict.Same {
			return verdict, err
		}
	}
	verdict, err := boolean.SameMatches(c.ctx, p, q, boolean.MatchOptions{Groups: level == Groups}, budget)
	if !isLimit(err) || level == Groups && hasGroups(a, b) || !rewrite.MatchesWholeText(a.Root) || !rewrite.MatchesWholeText(b.Root) {
		return verdict, err
	}
	// Both match the whole text or nothing, so their languages decide, which is far quicker.
	t := term.NewTable(alphabet, c.meter())
	if meter.Must(boolean.Equivalent(c.ctx, c.texts(a, t), c.texts(b, t), budget)).Holds {
		return boolean.MatchVerdict{Same: true}, nil
	}
	return verdict, err
}

// withCountsJoined spares a proof the search through every way to split a large count.
func (c *conversion) withCountsJoined(tree *syntax.Tree) *syntax.Tree {
	joined := *tree
	joined.Root = c.newRewriter().WithCountsJoined(tree.Root)
	return &joined
}

func (c *conversion) compiled(tree *syntax.Tree, alphabet symbols.Set) *tagged.Pattern {
	source := submatch.Source{Tree: over(tree, alphabet), Alphabet: alphabet, Policy: submatch.Engine, Search: true}
	return (*tagged.Pattern)(submatch.Compile(c.meter(), source).Handle())
}

// over returns a tree in which a literal outside the alphabet is no error.
func over(tree *syntax.Tree, alphabet symbols.Set) *syntax.Tree {
	isOutside := func(n *syntax.Node) bool { return n.Text != "" && !symbols.Of(n.Text).SubsetOf(alphabet) }
	if alphabet.Equal(symbols.All()) || rewrite.Find(tree.Root, isOutside) == nil {
		return tree
	}
	changed := *tree
	changed.Root = printer.AsClasses(tree.Root)
	return &changed
}

func (c *conversion) lower(tree *syntax.Tree, t *term.Table) algebra.Expr {
	tree = over(tree, t.Alphabet())
	return algebra.Expr(t.Ref(meter.Must(tree.Lower(t, tree.Root))))
}

// texts returns the texts in which a search finds tree.
func (c *conversion) texts(tree *syntax.Tree, t *term.Table) algebra.Expr {
	e := c.lower(tree, t)
	store := e.Store()
	if !c.isHuge(tree) {
		return store.Search(e)
	}
	if c.huge == nil || c.huge.pattern != tree.Pattern || !c.huge.texts.Alphabet().Equal(t.Alphabet()) {
		minimal := meter.Must(minimize.Expr(c.ctx, store.Search(e), c.budget))
		c.huge = &hugeResult{tree.Pattern, meter.Must(nfa.FromDFA(c.ctx, minimal, c.budget))}
	}
	return c.huge.texts.Expr(store)
}

// A hugeResult is a result and the minimal DFA of the texts in which it is found. It
// came from a small DFA, so a proof is many times quicker by way of that.
type hugeResult struct {
	pattern string
	texts   *nfa.NFA
}

func (c *conversion) isHuge(tree *syntax.Tree) bool {
	const hugeNodes, growth = 5000, 10
	size := rewrite.Size(tree.Root)
	return size > hugeNodes && size > growth*rewrite.Size(c.source.Root)
}
