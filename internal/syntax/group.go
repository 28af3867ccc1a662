package syntax

import (
	"strings"

	"github.com/rxalg/rxalg/internal/term"
)

// group reads what follows the ( at start. It returns nil for (?flags).
func (p *parser) group(start int) *Node {
	if !p.lookingAt("?") || p.has(plainGroups) {
		return p.capture(start, "")
	}
	if kind, negated, ok := p.lookaround(); ok {
		if !p.dialect.Lookaround {
			p.fail(start, p.dialect.Name+" has no lookaround", "Use --syntax ext, which has.")
		}
		n := p.node(kind, start, p.groupBody(start, p.modes))
		n.Negated, n.End = negated, p.pos
		return n
	}
	switch {
	case p.take("?P<"), p.take("?<"):
		return p.capture(start, p.groupName(start))
	case p.take("?P="):
		p.backreference(start)
	case p.take("?>"):
		p.unsupported(start, "atomic groups are not supported", "Use (?: if the group never has to give symbols back.")
	case p.take("?("):
		p.unsupported(start, "conditional groups are not supported", "Write the cases as alternatives.")
	case p.take("?R"), p.take("?P>"), p.take("?&"), len(p.rest()) > 1 && isDigit(rune(p.rest()[1])):
		p.unsupported(start, "recursion is not supported", "A recursive pattern is not regular; write it out to a fixed depth.")
	}
	p.pos++
	inner := p.flags(start)
	if p.pattern[p.pos-1] == ')' {
		p.modes = inner
		return nil
	}
	sub := p.groupBody(start, inner)
	// The wrapper keeps a later repeat from taking only the last symbol.
	return p.node(Concat, start, sub)
}

func (p *parser) capture(start int, name string) *Node {
	index := len(p.tree.Groups)
	p.tree.Groups = append(p.tree.Groups, name)
	sub := p.groupBody(start, p.modes)
	n := p.node(Group, start, sub)
	n.Index = index
	return n
}

// groupBody reads up to and including the ) of the group that opened at start.
func (p *parser) groupBody(start int, inner modes) *Node {
	p.descend(start)
	outer := p.modes
	p.modes = inner
	sub := p.alternation()
	p.modes = outer
	p.closeGroup(start)
	return sub
}

func (p *parser) groupName(start int) string {
	from := p.pos
	for term.ASCIIWord.Contains(p.peek()) {
		p.pos++
	}
	name := p.pattern[from:p.pos]
	if p.next() != '>' || name == "" {
		p.fail(start, "invalid group name", "Write (?P<name>…), with a name of letters, digits and _.")
	}
	return name
}

// flags reads flags up to and including a : or ), and returns the new modes.
func (p *parser) flags(start int) modes {
	const letters = "imsU" // in the order of the bits
	result, clearing, dangling := p.modes, false, false
	for {
		r := p.next()
		switch bit := strings.IndexRune(letters, r); {
		case bit >= 0 && clearing:
			result, dangling = result&^(1<<bit), false
		case bit >= 0:
			result |= 1 << bit
		case r == '-' && !clearing:
			clearing, dangling = true, true
		case (r == ':' || r == ')') && !dangling:
			return result
		default:
			p.fail(start, "unknown flag or kind of group", "The flags are i, m, s and U, as in (?i) or (?i-s:…).")
		}
	}
}

func (p *parser) backreference(start int) {
	p.unsupported(start, "backreferences are not supported",
		"A pattern with one is not regular in general; where the group has few values, write them out as alternatives.")
}
