package convert

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

func (c *conversion) notesOn(best *candidate) []string {
	notes := slices.Concat(
		[]string{c.noteOnLoss(best), c.noteOnContext(best), c.noteOnGroups(best), c.noteOnFlags(best.tree)},
		best.tolerated,
		best.mending,
		[]string{c.noteOnSourceUnits(), c.noteOnStaleGroups(best), c.noteOnBacktracking(best.tree)},
	)
	return tidyNotes(notes)
}

// tidyNotes drops the notes that are empty or repeated.
func tidyNotes(notes []string) (kept []string) {
	for _, note := range notes {
		if note != "" && !slices.Contains(kept, note) {
			kept = append(kept, note)
		}
	}
	return kept
}

// noteOnLoss says why a result keeps no more than it does, or is "".
func (c *conversion) noteOnLoss(best *candidate) string {
	if best.keeps == Groups {
		return ""
	}
	lost := map[Keeps]string{Spans: "the match, but not the groups", Texts: "which texts have a match, but not the match itself"}[best.keeps]
	switch fault, refused := errors.AsType[*algebra.ParseError](best.undecided); {
	case c.textsOnly && c.source.Dialect.Engine == syntax.NoEngine:
		return fmt.Sprintf("this keeps which texts have a match: %s has no engine, and so no match or groups to keep", c.source.Dialect.Name)
	case c.textsOnly:
		return "this keeps which texts have a match: no engine runs & or ~( ), so there is no match or groups to keep"
	case refused:
		return fmt.Sprintf("this keeps %s, and more could not be proved: %s", best.keeps, fault.Cause)
	case best.difference == nil && best.rewriter.Removed != nil:
		return fmt.Sprintf("this keeps %s, since %s, and more could not be proved: %v", best.keeps, c.lackOf(best.rewriter.Removed), best.undecided)
	case best.difference == nil:
		return fmt.Sprintf("this keeps %s, and more could not be proved: %v", best.keeps, best.undecided)
	}
	return fmt.Sprintf("this keeps %s, since %s: %s", lost, c.causeOfLoss(best), describe(best.difference))
}

func (c *conversion) causeOfLoss(best *candidate) string {
	has := func(test func(*syntax.Node) bool) bool { return rewrite.Find(c.source.Root, test) != nil }
	from, to := c.source.Dialect.Engine, c.to.Engine
	switch r := best.rewriter; {
	case r.Removed != nil && (best.keeps == Texts || to != syntax.POSIXEngine):
		return c.lackOf(r.Removed)
	case r.Rebuilt || c.root == nil:
		return "it had to be rebuilt from its language"
	case to == syntax.POSIXEngine && best.keeps == Spans && len(best.tree.Groups) != len(c.source.Groups):
		return "in posix every pair of parentheses is a group"
	case to == syntax.POSIXEngine || from == syntax.POSIXEngine:
		return "POSIX takes the longest match, and the other engines the first that they try"
	case has(func(n *syntax.Node) bool { return n.Form == syntax.BranchReset }):
		return c.to.Name + " has no (?|…), in which branches share their groups"
	case (from == syntax.JSEngine || to == syntax.JSEngine) && best.keeps == Spans && has(rewrite.SkipsGroup) &&
		(!has(rewrite.RepeatsEmpty) || isUnsetOnOneSide(best.difference)):
		return "JavaScript alone clears the groups in a repeat at each iteration"
	case has(rewrite.RepeatsEmpty):
		return fmt.Sprintf("%v and %v differ on an iteration that matches nothing", from, to)
	case has(func(n *syntax.Node) bool { return n.Written != nil }):
		return c.to.Name + " has no such atomic group or possessive repeat"
	}
	return fmt.Sprintf("%v and %v differ on its repeats", from, to)
}

// isUnsetOnOneSide reports whether a group is unset on one side, and has symbols on the other.
func isUnsetOnOneSide(v *boolean.MatchVerdict) bool {
	group := firstDifferentGroup(v)
	a, b := spanOf(v.A, group), spanOf(v.B, group)
	return a == unset && b[0] < b[1] || b == unset && a[0] < a[1]
}

// lackOf names the assertions that the dialect has no way to write.
func (c *conversion) lackOf(removed []*syntax.Node) string {
	var lacks []string
	for _, n := range removed {
		text, lack := c.source.Pattern[n.Start:n.End], "no lookahead"
		switch {
		case rewrite.Find(c.source.Root, func(m *syntax.Node) bool { return m.Form == syntax.EndOrLastNewline && m.Start == n.Start }) != nil:
			lack = "no " + text + " that also holds before a last line end"
		case c.isToken(n):
			lack = "no " + text + " that means what it does in " + c.source.Dialect.Name
		case n.Kind == syntax.Lookbehind && c.to.Lookaround:
			lack = "no lookbehind of such varying length"
		case n.Kind == syntax.Lookbehind:
			lack = "no lookbehind"
		}
		if !slices.Contains(lacks, lack) {
			lacks = append(lacks, lack)
		}
	}
	return c.to.Name + " has " + strings.Join(lacks, " and ")
}

// isToken reports whether an assertion was written as one token, such as $ or \b.
func (c *conversion) isToken(n *syntax.Node) bool {
	text := c.source.Pattern[n.Start:n.End]
	return text == "^" || text == "$" || len(text) == len(`\b`) && text[0] == '\\'
}

var unset = [2]int{-1, -1}

func spanOf(match []int, group int) [2]int {
	if 2*group >= len(match) {
		return unset
	}
	return [2]int(match[2*group:])
}

func firstDifferentGroup(v *boolean.MatchVerdict) (group int) {
	for spanOf(v.A, group) == spanOf(v.B, group) && 2*group < max(len(v.A), len(v.B)) {
		group++
	}
	return group
}

// describe tells the first span that differs on a witness.
func describe(v *boolean.MatchVerdict) string {
	group := firstDifferentGroup(v)
	spans, texts := [2][2]int{spanOf(v.A, group), spanOf(v.B, group)}, [2]string{"unset", "unset"}
	if spans[0] == spans[1] {
		return fmt.Sprintf("on %q the original stops between the two halves of a symbol", v.Witness)
	}
	for i, span := range spans {
		if span != unset {
			texts[i] = fmt.Sprintf("%q", v.Witness[span[0]:span[1]])
		}
	}
	if texts[0] == texts[1] {
		for i, span := range spans {
			texts[i] += fmt.Sprintf(" at %d", span[0])
		}
	}
	if group == 0 {
		return fmt.Sprintf("on %q the original matches %s, the result %s", v.Witness, texts[0], texts[1])
	}
	return fmt.Sprintf("on %q group %d is %s in the original, %s in the result", v.Witness, group, texts[0], texts[1])
}

// noteOnContext offers a pattern whose group 1 is the original's match, if the match
// was lost to a lookaround at an end of the pattern. Otherwise it is "".
func (c *conversion) noteOnContext(best *candidate) string {
	isLookaround := func(n *syntax.Node) bool {
		return !c.isToken(n) || strings.Contains(c.source.Pattern[n.Start:n.End], `\b`)
	}
	if best.keeps != Texts || c.textsOnly || c.root == nil || !slices.ContainsFunc(best.rewriter.Removed, isLookaround) ||
		len(best.tree.Pattern) > longestOffer+2*len(c.source.Pattern) {
		return ""
	}
	inner := *c
	inner.source = c.treeWith(rewrite.Captured(c.root))
	addsGroup := inner.source.Root != c.root
	if addsGroup {
		inner.source.Groups = slices.Insert(slices.Clone(c.source.Groups), 1, "")
	}
	offer, _ := catching(func() *candidate {
		r := inner.newRewriter()
		offer := inner.written(r.Writable(inner.source.Root, rewrite.Plain), r, false)
		// As matches of the whole text, the two can differ only in their groups.
		a, b := *inner.source, *offer.tree
		a.Root, b.Root = rewrite.InWholeText(a.Root), rewrite.InWholeText(b.Root)
		if !meter.Must(c.sameMatches(&a, &b, Groups, c.compared(c.tolerances(offer.tree)), c.share(trialShare))).Same {
			return nil
		}
		return offer
	})
	if offer == nil {
		return ""
	}
	note := fmt.Sprintf("to get the first match, search with %s and take group 1", offer.tree.Pattern)
	if addsGroup && len(c.source.Groups) > 1 {
		note += "; the other groups follow it"
	}
	return note
}

// longestOffer is how much a pattern in a note may have grown, beyond twice its length.
const longestOffer = 120

// noteOnFlags says so if the flag g is gone, which is no part of what a search finds.
func (c *conversion) noteOnFlags(result *syntax.Tree) string {
	if !strings.Contains(c.source.Flags, "g") || strings.Contains(result.Flags, "g") {
		return ""
	}
	return "the flag g is left out, as it only tells the program to find every match; what is proved is the first match"
}

func (c *conversion) noteOnBacktracking(results ...*syntax.Tree) string {
	for _, tree := range results {
		if found := backtrack.Find(c.meter(), tree.Root); found.Risk >= backtrack.Counted {
			const longestQuote = 60
			repeat := []rune(tree.Pattern[found.Repeat.Start:found.Repeat.End])
			if len(repeat) > longestQuote {
				repeat = append(repeat[:longestQuote], '…')
			}
			return fmt.Sprintf("as with the original, a backtracking engine can take exponential time on %s", syntax.Visible(string(repeat)))
		}
	}
	return ""
}
