package syntax

import (
	"slices"
	"strings"
)

// numbering is what the parser knows of capture groups.
type numbering struct {
	lastGroup int
	indexOf   map[string]int
	// In JavaScript \2 and \k are backreferences only if the whole pattern has such
	// a group, so the first \k and the least number wait for its end.
	byName, byNumber *place
	leastNumber      int
}

type place struct{ start, end int }

// group reads what follows the ( at start. It returns nil for (?flags).
func (p *parser) group(start int) *Node {
	if p.has(plainGroups) {
		return p.capture(start, "")
	}
	p.skipSpacesWithin()
	if kind, negated, ok := p.lookaround(); ok {
		return p.lookaroundBody(start, kind, negated)
	}
	if p.take("?:") {
		return p.plainGroup(start, p.modes)
	}
	if p.lookingAt("?") || p.lookingAt("*") {
		if n, ok := applyRule(p, p.groups, start); ok {
			return n
		}
	}
	switch {
	case p.take("?"):
		if number := strings.TrimLeft(p.rest(), "+-"); number != "" && isDigit(rune(number[0])) {
			p.pos = len(p.pattern) - len(number) + 1
			p.recursion(start)
		}
		return p.flagGroup(start)
	case p.in(noCapture):
		return p.plainGroup(start, p.modes)
	}
	return p.capture(start, "")
}

func applyRule(p *parser, rules []rule, start int) (*Node, bool) {
	for _, r := range rules {
		if p.take(r.opener) {
			return r.read(p, start), true
		}
	}
	return nil, false
}

// groupBody reads up to and including the ) of the group that opened at start.
func (p *parser) groupBody(start int, inner modes, resetGroups bool) *Node {
	p.descend(start)
	outer := p.modes
	p.modes, p.begun = inner, true
	sub := p.alternation(resetGroups)
	p.modes = outer
	p.closeGroup(start)
	return sub
}

// plainGroup wraps the body, lest a later repeat take only its last symbol.
func (p *parser) plainGroup(start int, inner modes) *Node {
	return p.node(Concat, start, p.groupBody(start, inner, false)).as(PlainGroup)
}

func (p *parser) branchReset(start int) *Node {
	return p.node(Concat, start, p.groupBody(start, p.modes, true)).as(BranchReset)
}

func (p *parser) atomicGroup(start int) *Node {
	return p.atomic(start, p.groupBody(start, p.modes, false), AtomicGroup)
}

func (p *parser) lookaroundBody(start int, kind Kind, negated bool) *Node {
	if !p.dialect.Lookaround {
		p.fail(start, p.dialect.Name+" has no lookaround", "")
	}
	outer := p.varies
	p.varies = false
	body := p.groupBody(start, p.modes, false)
	if kind == Lookbehind && p.dialect.FixedLookbehind {
		branches := []*Node{body}
		if body.Kind == Alternate && p.has(lookbehindBranches) {
			branches = body.Subs
		}
		if p.varies || slices.ContainsFunc(branches, func(n *Node) bool { return !p.lengths(n).fixed() }) {
			p.fail(start, "in "+p.dialect.Name+" a lookbehind must have one length", "Write a lookbehind for each length.")
		}
	}
	if kind == Lookbehind && p.dialect.BoundedLookbehind {
		p.fitJavaLookbehind(start, body)
	}
	p.varies = outer
	n := p.node(kind, start, body)
	n.Negated = negated
	return n
}

func (p *parser) capture(start int, name string) *Node {
	p.lastGroup++
	index := p.lastGroup
	if index == len(p.tree.Groups) {
		p.tree.Groups = append(p.tree.Groups, "")
	}
	if name != "" {
		p.nameGroup(start, index, name)
	}
	n := p.node(Group, start, p.groupBody(start, p.modes, false))
	n.Index = index
	return n
}

func (p *parser) nameGroup(start, index int, name string) {
	if earlier := p.tree.Groups[index]; earlier != "" && earlier != name {
		p.fail(start, "this group shares its number with one named "+earlier, "Give both the same name.")
	}
	p.tree.Groups[index] = name
	if !p.has(uniqueNames) {
		return
	}
	if other, taken := p.indexOf[name]; taken && other != index && !p.in(duplicateNames) {
		p.fail(start, "two groups are named "+name, "Rename one of them.")
	}
	if p.indexOf == nil {
		p.indexOf = map[string]int{}
	}
	p.indexOf[name] = index
}

// namedGroup reads a name, the > or ' that matches its opener, and the body.
func (p *parser) namedGroup(start int) *Node {
	opener, closer := p.pattern[start:p.pos], ">"
	if strings.HasSuffix(opener, "'") {
		closer = "'"
	}
	name, _, closed := strings.Cut(p.rest(), closer)
	if closed {
		p.pos += len(name) + len(closer)
	}
	if p.dialect.CodeUnits {
		name = unescapeName(name)
	}
	if !closed || name == "" || !p.isName(name) {
		p.fail(start, "invalid group name", "Write "+opener+"name"+closer+"…), with a name of letters, digits and _ that begins with a letter.")
	}
	return p.capture(start, name)
}

func (p *parser) backreference(start int) *Node {
	p.unsupported(start, "backreferences are not supported",
		"A pattern with one is not regular in general; where the group has few values, write them out as alternatives.")
	return nil
}

func (p *parser) refuseLateBackreferences() {
	at := p.byName
	if len(p.indexOf) == 0 {
		at = nil
	}
	if p.byNumber != nil && p.leastNumber <= p.lastGroup {
		at = p.byNumber
	}
	if at != nil {
		p.pos = at.end
		p.backreference(at.start)
	}
}

func (p *parser) recursion(start int) *Node {
	p.unsupported(start, "recursion is not supported", "A recursive pattern is not regular; write it out to a fixed depth.")
	return nil
}

func (p *parser) conditional(start int) *Node {
	p.unsupported(start, "conditional groups are not supported", "Write the cases as alternatives.")
	return nil
}

func (p *parser) foreignAtomicGroup(start int) *Node {
	p.unsupported(start, "atomic groups are not supported in "+p.dialect.Name, "Use (?: if the group never has to give symbols back.")
	return nil
}
