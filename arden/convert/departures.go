package convert

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Proofs follow each engine's definition. Where the engine itself departs from that,
// a result is spelled so that it does not, or else has a note.

// pythonNesting keeps re within Python's 1,000 frames. A level takes up to three.
const pythonNesting = 300

// fittedToEngine returns text in a spelling that the engine runs as defined, and a
// note if that is another.
func (c *conversion) fittedToEngine(text string) (_ *syntax.Tree, note string) {
	fitted := meter.Must(printer.ForEngine(text, c.to))
	switch {
	case fitted == text:
	case c.to.Engine == syntax.JavaEngine:
		note = "the symbol at the end matches nothing: it makes Java measure each lookbehind in symbols, and not in UTF-16 code units"
	default:
		note = "a repeat is respelled so that PCRE2 10.42 does not wrongly make it possessive"
	}
	tree := c.parseResult(fitted)
	if c.to.Engine == syntax.PythonEngine && rewrite.Nesting(tree.Root) > pythonNesting {
		meter.Fail(&printer.UnsupportedError{Dialect: c.to.Name, Operator: fmt.Sprintf("groups nested over %d deep, on which re can run out of stack", pythonNesting)})
	}
	if c.alphabet.Intersect(rewrite.Astral).IsEmpty() || !rewrite.MatchesInsideSymbol(tree.Root) {
		return tree, note
	}
	const inside = " from matching between the two halves of a symbol above U+FFFF"
	switch isAstral := rewrite.Astral.Contains; {
	case c.to.Engine == syntax.JavaEngine && !strings.ContainsFunc(fitted, isAstral):
		return c.parseResult(fitted + printer.CountBySymbol), "the symbol at the end matches nothing: it keeps Java" + inside
	case c.to.Engine == syntax.JSEngine && strings.ContainsAny(tree.Flags, "uv"):
		body := fitted[1 : len(fitted)-len(tree.Flags)-1]
		return c.parseResult("/(?=[^]|$)(?:" + body + ")/" + tree.Flags), "the lookahead at the start keeps Node.js" + inside
	}
	return tree, note
}

// staleGroups returns the groups in which the JDK or Python may leave a span from
// an attempt that failed, or from an earlier iteration.
func (c *conversion) staleGroups(tree *syntax.Tree) []int {
	if tree.Dialect.Engine != syntax.JavaEngine && tree.Dialect.Engine != syntax.PythonEngine || len(tree.Groups) == 1 {
		return nil
	}
	groups, set := (*submatch.Handle)(c.compiled(tree, c.alphabet)).Program().StaleGroups(), rewrite.AlwaysSet(tree.Root)
	return slices.DeleteFunc(groups, func(group int) bool { return slices.Contains(set, group) })
}

// withoutStaleGroups returns a candidate like best, which was written from root, with
// fewer groups that the engine can get wrong. Failing that it returns best.
func (c *conversion) withoutStaleGroups(best *candidate, root *syntax.Node) *candidate {
	stale := c.staleGroups(best.tree)
	if len(stale) == 0 {
		return best
	}
	next := c.attempt(func() *candidate { return c.proved(c.steadied(root, stale), best.rewriter) })
	if next == nil || next.keeps != Groups || len(c.staleGroups(next.tree)) >= len(stale) {
		return best
	}
	next.mending = append(next.mending, fmt.Sprintf("a repeat is respelled, since %v could leave in its groups a span from an earlier iteration", c.to.Engine))
	return next
}

// steadied returns n with the repeats respelled that can leave those groups stale.
func (c *conversion) steadied(n *syntax.Node, stale []int) *syntax.Node {
	if c.to.Engine == syntax.PythonEngine {
		return rewrite.AtomicForPossessive(n, stale)
	}
	return rewrite.LastIterationsApart(n, stale)
}

func (c *conversion) noteOnStaleGroups(best *candidate) string {
	if best.keeps != Groups || c.source.Dialect == c.to && best.tree.Pattern == c.source.Pattern {
		return ""
	}
	side, engine, stale := "original", c.source.Dialect.Engine, c.staleGroups(c.source)
	if len(stale) == 0 {
		side, engine, stale = "result", c.to.Engine, c.staleGroups(best.tree)
	}
	if len(stale) == 0 {
		return ""
	}
	return fmt.Sprintf("the groups are the same by definition, but %v can leave a span from an attempt that failed or an earlier iteration in these groups of the %s: %s",
		engine, side, strings.ReplaceAll(strings.Trim(fmt.Sprint(stale), "[]"), " ", ", "))
}

// unitsInLookbehind is the fault of a Java lookbehind that no set of symbols describes.
const unitsInLookbehind = "Java measures a lookbehind of this pattern in UTF-16 code units"

// noteOnSourceUnits says so if the source is not read exactly above U+FFFF. Under
// Exact that is a failure.
func (c *conversion) noteOnSourceUnits() string {
	isAboutUnits := func(note syntax.Note) bool { return strings.Contains(note.Text, "code units") }
	if !slices.ContainsFunc(c.source.Notes, isAboutUnits) || c.source.Dialect.Engine != syntax.JavaEngine ||
		c.source.Dialect == c.to || c.alphabet.Intersect(rewrite.Astral).IsEmpty() {
		return ""
	}
	if c.options.Exact {
		meter.Fail(meter.Refusal(unitsInLookbehind + ", so no result is exact above U+FFFF"))
	}
	return "the result may differ on symbols above U+FFFF: " + unitsInLookbehind
}
