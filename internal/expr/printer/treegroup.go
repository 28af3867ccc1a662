package printer

import (
	"strings"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// opening returns what opens the parentheses that n stands in, or "" if it has none
// of its own.
func (p *treePrinter) opening(n *syntax.Node) string {
	sign := "="
	if n.Negated {
		sign = "!"
	}
	switch {
	case n.Kind == syntax.Group:
		return p.captureOpening(n)
	case n.Kind == syntax.Lookahead:
		return "(?" + sign
	case n.Kind == syntax.Lookbehind:
		return "(?<" + sign
	case n.Kind == syntax.Complement:
		return "~("
	case n.Kind != syntax.Concat || len(n.Subs) != 1:
	case n.Form == syntax.AtomicGroup && n.Written != nil && p.HasAtomicGroups():
		return "(?>"
	case n.Form == syntax.BranchReset && reads(p.Dialect, "(?|a)"):
		return "(?|"
	case n.Form == syntax.PlainGroup && p.Faithful && p.OpenGroup == "(?:" && strings.HasPrefix(p.source(n), "(?:"):
		return "(?:"
	}
	return ""
}

// isPossessive reports whether n is written as a possessive repeat.
func (p *treePrinter) isPossessive(n *syntax.Node) bool {
	return n.Form == syntax.PossessiveRepeat && n.Written != nil && n.Written.Kind == syntax.Repeat && p.HasAtomicGroups()
}

// captureOpening leaves out the name in a dialect that has no names.
func (p *treePrinter) captureOpening(n *syntax.Node) string {
	if n.Index >= len(p.tree.Groups) || p.tree.Groups[n.Index] == "" {
		return "("
	}
	name := p.tree.Groups[n.Index]
	openings := []string{"(?<" + name + ">", "(?P<" + name + ">"}
	if p.Faithful && (p.Engine == syntax.GoEngine || strings.HasPrefix(p.source(n), "(?P<")) {
		// Go reads (?<name> only from 1.22 on.
		openings[0], openings[1] = openings[1], openings[0]
	}
	for _, opening := range openings {
		if reads(p.Dialect, opening+")") {
			return opening
		}
	}
	p.require(!AllowsName(p.Dialect, "a"), "a group named "+name)
	return "("
}

// AllowsName reports whether a group may have that name in dialect d.
func AllowsName(d *syntax.Dialect, name string) bool {
	return reads(d, "(?<"+name+">)") || reads(d, "(?P<"+name+">)")
}

func reads(d *syntax.Dialect, pattern string) bool {
	_, err := syntax.Parse(nil, pattern, d, term.ASCIIWord)
	return err == nil
}
