package rewrite

import (
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Part is a pattern that a search must find, or must not if Negated.
type Part struct {
	Node    *node
	Negated bool
}

// Split returns n as a part for each of its lookaheads, with what comes before it,
// one for each lookbehind at the end of the text, and a part for the rest.
// That is sure to be right only for the lookaheads at a
// fixed distance from the start of the text; unless all is set, it takes only those.
func Split(n *node, all bool) (parts []Part) {
	list := factors(withStartFirst(WithoutGroups(asLookaheads(n, all))))
	start := concat()
	for i, factor := range list {
		lo, hi := lengths(start)
		mayTake := all || lo == hi && startsText(start)
		switch guard, guarded := guardedLoop(factor); {
		case mayTake && factor.Kind == syntax.Lookahead && !printer.IsToken(factor) && factor.Negated:
			parts = append(parts, Part{joined(start, factor.Subs[0]), true})
		case mayTake && factor.Kind == syntax.Lookahead && !printer.IsToken(factor):
			parts = append(parts, Split(joined(start, factor.Subs[0]), all)...)
		case mayTake && isZeroWidth(factor) && factor.Kind != syntax.Anchor && !printer.IsToken(factor) && has(factor, isLookahead):
			parts = append(parts, Part{Node: concat(start, factor)}) // such as (?:(?=a)|(?=b))
		case all && factor.Kind == syntax.Lookbehind && endsText(list[i+1:]):
			parts = append(parts, Part{concat(factor.Subs[0], list[len(list)-1]), factor.Negated})
		case all && guard != nil:
			parts = append(parts, Part{concat(start, repeat(guarded, 0, term.Unbounded, false), guard), true})
			start = concat(start, withSubs(factor, guarded))
		default:
			start = joined(start, factor)
		}
	}
	return append(parts, Part{Node: start})
}

// withStartFirst returns n with a ^ in front, if one of its first assertions is a ^ or
// begins with one, as in (?=^.{8}).
func withStartFirst(n *node) *node {
	list := factors(n)
	for i := 0; i < len(list) && isZeroWidth(list[i]); i++ {
		switch {
		case isTextStart(list[i]) && i == 0:
			return n
		case isTextStart(list[i]):
			return concat(list[i], concat(list[:i]...), concat(list[i+1:]...))
		case isLookahead(list[i]) && !list[i].Negated && startsText(list[i].Subs[0]):
			return concat(textStart(), n)
		}
	}
	return n
}

func isLookahead(n *node) bool { return n.Kind == syntax.Lookahead }

// endsText reports whether a sequence is only assertions, of which the last is a $.
func endsText(list []*node) bool {
	last := len(list) - 1
	return last >= 0 && isZeroWidth(concat(list...)) && (isTextEnd(list[last]) || list[last].Form == syntax.EndOrLastNewline)
}

func startsText(n *node) bool {
	list := factors(n)
	return len(list) > 0 && isTextStart(list[0])
}

// joined is concat, but writes ^^ once.
func joined(start, rest *node) *node {
	if isTextStart(start) && startsText(rest) {
		return rest
	}
	return concat(start, rest)
}

// guardedLoop returns x and y if n is a repeat of (?!x)y, and otherwise nil.
func guardedLoop(n *node) (guard, guarded *node) {
	if n.Kind != syntax.Repeat {
		return nil, nil
	}
	list := factors(n.Subs[0])
	if len(list) < 2 || list[0].Kind != syntax.Lookahead || !list[0].Negated {
		return nil, nil
	}
	return list[0].Subs[0], concat(list[1:]...)
}

// Loosened returns the part without what only skips over symbols at its two ends,
// as \d for ^.*\d.*$, and failing that with one end so, in that order.
func Loosened(n *node) (looser []*node) {
	skips := func(n *node) bool {
		return n.Kind == syntax.Repeat && n.Min == 0 && n.Max == term.Unbounded && n.Subs[0].Kind == syntax.Class
	}
	list := factors(n)
	start, end := 0, len(list)
	for i := 0; i < len(list) && (isTextStart(list[i]) || skips(list[i])); i++ {
		if skips(list[i]) {
			start = i + 1
		}
	}
	for i := end - 1; i >= start && (isTextEnd(list[i]) || list[i].Form == syntax.EndOrLastNewline || skips(list[i])); i-- {
		if skips(list[i]) {
			end = i
		}
	}
	for _, span := range [][2]int{{start, end}, {start, len(list)}, {0, end}} {
		isNew := span != [2]int{0, len(list)} && (looser == nil || start > 0 && end < len(list))
		if isNew {
			looser = append(looser, concat(list[span[0]:span[1]]...))
		}
	}
	return looser
}
