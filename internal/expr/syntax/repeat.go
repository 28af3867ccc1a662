package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A role is what an item is to a repeat that follows it.
type role uint8

const (
	nothing role = iota
	operand
	repetition
	assertion // one that the dialect does not repeat
)

// roleOf returns the role of the item that was just read from start.
func (p *parser) roleOf(item *Node, start int) role {
	if !p.has(fixedAnchors) {
		return operand
	}
	switch text := p.pattern[start:p.pos]; {
	case strings.HasPrefix(text, "["): // as PCRE's [[:<:]] is too
	case strings.HasPrefix(text, "("):
		if item.Kind == Lookahead && p.has(fixedLookahead) || item.Kind == Lookbehind && p.has(fixedLookbehind) || item.Kind == Class {
			return assertion // the Class is (*FAIL)
		}
	case item.Kind != Class && item.Kind != Literal && p.lengths(item).hi == 0:
		return assertion
	}
	return operand
}

// repeatLast applies the quantifier just read to the last item.
func (p *parser) repeatLast(items []*Node, last role, operator int, lo, hi uint32) []*Node {
	if p.has(detachedSuffix) {
		p.skipComments()
	}
	lazy := !p.has(stackedRepeats) && p.take("?")
	possessive := !lazy && p.has(possessiveRepeats) && p.take("+")
	if p.has(javaRepeats) && p.pattern[operator] == '{' && (last != operand || len(items) == 0) {
		p.note(operator, p.pos, "in java this count repeats nothing; to repeat a repeat, put the first in a group")
		return items
	}
	p.requireOperand(items, last, operator)
	body := items[len(items)-1]
	if _, size := utf8.DecodeLastRuneInString(body.Text); body.Kind == Literal && size < len(body.Text) {
		// A run of symbols gives up only its last one.
		run, cut := body, len(body.Text)-size
		body = p.literal(run.End-size, run.Text[cut:])
		body.End, run.End, run.Text = run.End, run.End-size, run.Text[:cut]
		items = append(items, body)
	}
	if body.Kind == Anchor && p.pattern[body.Start] == '[' {
		// [[:<:]] stands for \b(?=\w), and the repeat takes only the lookaround.
		boundary := p.wordAnchor(body.Start, term.WordBoundary)
		boundary.End = body.Start
		items = append(items[:len(items)-1], boundary, body)
	}
	n := p.node(Repeat, body.Start, body)
	n.Min, n.Max, n.Lazy = lo, hi, !possessive && lazy != p.in(swapGreed)
	p.varies = p.varies || p.has(lookbehindBranches) && body.Kind != Lookahead && (lo != hi || !p.lengths(body).fixed())
	if p.has(javaRepeats) && !possessive {
		p.fitJavaRepeat(n)
	}
	if possessive {
		if p.has(atomicIterations) && lo > 1 {
			n.Subs[0] = p.atomic(n.Start, body, AtomicGroup)
		}
		n = p.atomic(n.Start, n, PossessiveRepeat)
	}
	items[len(items)-1] = n
	return items
}

func (p *parser) requireOperand(items []*Node, last role, operator int) {
	switch text := p.pattern[operator:p.pos]; {
	case last == nothing || len(items) == 0:
		p.fail(operator, text+" has nothing to repeat", `Put something before it, or write \`+text[:1]+" for the symbol.")
	case last == assertion:
		p.fail(operator, "an assertion cannot be repeated", `Drop the repeat, or write \`+text[:1]+" for the symbol.")
	case last == operand:
	case p.has(stackedRepeats):
		depth := p.depth
		for n := items[len(items)-1]; n.Kind == Repeat; n = n.Subs[0] {
			p.descend(operator)
		}
		p.depth = depth
	case text == "+" && !p.has(possessiveRepeats|fixedAnchors):
		p.unsupported(operator, "possessive repeats are not supported in "+p.dialect.Name,
			"Drop the + if the repeat never has to give symbols back, or group it to repeat it: (?:a*)+.")
	default:
		p.fail(operator, "a repeat cannot follow a repeat", "Group the first one, as in (?:a*)"+text+".")
	}
}

func (p *parser) quantifier() (lo, hi uint32, ok bool) {
	switch p.pattern[p.pos] {
	case '*':
		lo, hi = 0, term.Unbounded
	case '+':
		lo, hi = 1, term.Unbounded
	case '?':
		lo, hi = 0, 1
	case '{':
		return p.counts()
	default:
		return 0, 0, false
	}
	p.pos++
	return lo, hi, true
}

// counts reads {n}, {n,} or {n,m}. In most dialects any other { is text.
func (p *parser) counts() (lo, hi uint32, ok bool) {
	start := p.pos
	p.pos++
	ok = p.lookingAt(",")
	if !ok {
		lo, ok = p.count()
	}
	hi = lo
	if ok && p.take(",") {
		p.skipSpacesWithin()
		hi = term.Unbounded
		if !p.lookingAt("}") {
			hi, ok = p.count()
		}
	}
	ok = ok && p.take("}")
	if ok && p.pattern[start+1] == ',' && !p.has(openMinimum) {
		ok = false
		p.note(start, p.pos, "in "+p.dialect.Name+" this is text and not a count; write {0,n} for at most n")
	}
	if !ok {
		p.pos = start
		if p.has(strictBraces) {
			p.failAt(start, start+1, "this { opens no count", `Write {2}, {2,} or {2,5}, or \{ for the symbol.`)
		}
		return 0, 0, false
	}
	p.requireCounts(start, lo, hi)
	return lo, hi, true
}

func (p *parser) requireCounts(start int, lo, hi uint32) {
	largest := lo
	if hi != term.Unbounded {
		largest = max(lo, hi)
	}
	switch {
	case largest > limit.Count:
		p.failLimit(start, limit.OnCount, limit.Count)
	case largest > p.dialect.MaxCount && p.has(cappedCounts):
		p.fail(start, fmt.Sprintf("%s counts only up to %d", p.dialect.Name, p.dialect.MaxCount), "Write it as two repeats in a row.")
	case lo > hi:
		p.fail(start, "the first count is larger than the second", "Swap them.")
	}
}

// count reads the number in a count, saturating just past the limit.
func (p *parser) count() (n uint32, ok bool) {
	start := p.pos
	n = p.decimal(limit.Count + 1)
	ok = p.pos == start+1 || p.pos > start && (p.pattern[start] != '0' || p.has(paddedCounts))
	if ok {
		p.skipSpacesWithin()
	}
	return n, ok
}

// decimal reads any digits as a number, saturating at most.
func (s *scanner) decimal(most uint32) (n uint32) {
	for isDigit(s.peek()) {
		n = uint32(min(10*uint64(n)+uint64(s.next()-'0'), uint64(most)))
	}
	return n
}

// A span bounds the lengths of what a node matches. Both ends saturate at
// term.Unbounded.
type span struct{ lo, hi uint64 }

func (s span) fixed() bool { return s.lo == s.hi && s.hi < term.Unbounded }

// lengths measures n as engines do, by its spelling. n must not change afterwards.
func (p *parser) lengths(n *Node) span {
	if len(n.Subs) == 0 {
		return p.measure(n)
	}
	s, known := p.measured[n]
	if !known {
		s = p.measure(n)
		if p.measured == nil {
			p.measured = map[*Node]span{}
		}
		p.meter.Charge(term.MapEntryBytes)
		p.measured[n] = s
	}
	return s
}

func (p *parser) measure(n *Node) (s span) {
	p.meter.Work(1)
	switch n.Kind {
	case Literal:
		count := uint64(utf8.RuneCountInString(n.Text))
		return span{count, count}
	case Class:
		return span{1, 1}
	case Concat, Group:
		for _, sub := range n.Subs {
			part := p.lengths(sub)
			s = span{s.lo + part.lo, s.hi + part.hi}
		}
	case Alternate:
		s.lo = term.Unbounded
		for _, sub := range n.Subs {
			branch := p.lengths(sub)
			s = span{min(s.lo, branch.lo), max(s.hi, branch.hi)}
		}
	case Repeat:
		body := p.lengths(n.Subs[0])
		s = span{body.lo * uint64(n.Min), body.hi * uint64(n.Max)}
	}
	return span{min(s.lo, term.Unbounded), min(s.hi, term.Unbounded)}
}
