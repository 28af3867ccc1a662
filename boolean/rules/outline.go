package rules

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

const (
	// maxOutlineSize bounds the parts of one outline, and so its depth. The rest of
	// a larger rule counts as Σ*.
	maxOutlineSize = 2000
	// maxUnrolled is how many copies of a set stand for a count. A star stands for more.
	maxUnrolled = 8
)

// An outliner makes outlines. The outline of a rule matches every text that the
// rule takes, and perhaps others. It is made only of sets, stars of sets, unions
// and concatenation, so that it can go in a trie. In Prefix mode the symbols before
// the remaining input come first, and then the boundary.
type outliner struct {
	from, to *term.Table
	mode     Mode
	backward bool // whether the outline is of the reversed texts

	sets map[term.ID]term.ID // copies, by the node in from
	room int                 // parts left for the outline under way
}

func newOutliner(m *meter.Meter, from *term.Table, mode Mode, backward bool) *outliner {
	return &outliner{from: from, to: term.NewTable(from.Alphabet(), m), mode: mode, backward: backward, sets: map[term.ID]term.ID{}}
}

// boundary marks the start of the remaining input. It is the only anchor in an outline.
func (o *outliner) boundary() term.ID { return o.to.Anchor(term.LineStart, term.Empty) }

// ofRule returns the outline of a rule as a sequence of factors.
func (o *outliner) ofRule(rule term.ID) []term.ID {
	o.room = maxOutlineSize
	var parts []term.ID
	switch anchored, behind := o.fromTextStart(rule), o.leadingLookbehind(rule); {
	case anchored != term.Empty:
		rule = anchored
	case behind != term.Empty:
		parts = o.appendChain(parts, behind)
	case o.mode != Whole:
		parts = append(parts, o.to.All())
	}
	if o.mode == Prefix {
		parts = append(parts, o.boundary())
	}
	return o.directed(o.appendToEnd(parts, rule))
}

// fromTextStart returns the factors of a rule from one that must begin at the start
// of the text, or Empty if there is none. Those before it can match only ε.
func (o *outliner) fromTextStart(rule term.ID) term.ID {
	for o.from.Asserts(rule) {
		head, tail := o.from.Split(rule)
		if o.isAnchored(head, o.from.IsTextStart) {
			return rule
		}
		rule = tail
	}
	return term.Empty
}

// isAnchored reports whether each alternative of a factor has a certain anchor among its own factors.
func (o *outliner) isAnchored(factor term.ID, isAnchor func(term.ID) bool) bool {
	t := o.from
	return t.Asserts(factor) && !slices.ContainsFunc(t.AppendAlternatives(nil, factor), func(alternative term.ID) bool {
		return !slices.ContainsFunc(t.AppendFactors(nil, alternative), isAnchor)
	})
}

// leadingLookbehind returns what all the text before a match must match, or Empty
// if the rule does not open with a positive lookbehind.
func (o *outliner) leadingLookbehind(rule term.ID) term.ID {
	t := o.from
	head, tail := t.Split(rule)
	if o.mode == Search && head == t.All() {
		head, tail = t.Split(tail)
	}
	for ; t.Op(head) == term.OpAnchor || t.Op(head) == term.OpBehind; head, tail = t.Split(tail) {
		if t.Op(head) == term.OpBehind && o.isPositive(t.Body(head)) {
			return t.Body(head)
		}
	}
	return term.Empty
}

func (o *outliner) isPositive(e term.ID) bool { return o.from.Op(e) != term.OpNot }

// appendToEnd appends the outline of e and of the rest of the text. A lookahead in
// e may stand for all that comes after it. Of such alternatives it takes the newest
// node, which is the least likely to be shared with other rules.
func (o *outliner) appendToEnd(parts []term.ID, e term.ID) []term.ID {
	t := o.from
	newest, before, endsText := term.Empty, parts, o.mode == Whole
	for e != term.Epsilon && o.room > 0 {
		head, tail := t.Split(e)
		if t.Op(head) == term.OpAhead && o.isPositive(t.Body(head)) && t.Body(head) > max(newest, o.pastLookaheads(tail)) {
			newest, before = t.Body(head), parts
		}
		parts, e = o.appendFactor(parts, head), tail
		if o.isAnchored(head, t.IsTextEnd) {
			e, endsText = term.Epsilon, true
		}
	}
	switch {
	case newest != term.Empty:
		return o.appendChain(before, newest)
	case e != term.Epsilon || !endsText:
		return append(parts, o.to.All())
	}
	return parts
}

func (o *outliner) pastLookaheads(e term.ID) term.ID {
	for head, tail := o.from.Split(e); o.from.Op(head) == term.OpAhead; head, tail = o.from.Split(e) {
		e = tail
	}
	return e
}

// appendChain appends the outlines of the factors of e, in the order of the text.
func (o *outliner) appendChain(parts []term.ID, e term.ID) []term.ID {
	for e != term.Epsilon {
		if o.room <= 0 {
			return append(parts, o.to.All())
		}
		var head term.ID
		head, e = o.from.Split(e)
		parts = o.appendFactor(parts, head)
	}
	return parts
}

func (o *outliner) appendFactor(parts []term.ID, e term.ID) []term.ID {
	o.room--
	switch t := o.from; t.Op(e) {
	case term.OpEmpty:
		return append(parts, term.Empty)
	case term.OpAnchor, term.OpAhead, term.OpBehind:
		return parts
	case term.OpSet:
		return append(parts, o.set(e))
	case term.OpRepeat:
		return o.appendRepeat(parts, e)
	case term.OpUnion:
		if len(t.Operands(e)) <= o.room {
			alternatives := slices.Clone(t.Operands(e))
			for i, alternative := range alternatives {
				alternatives[i] = o.joined(o.appendChain(nil, alternative))
			}
			return append(parts, o.to.Union(alternatives...))
		}
	case term.OpInter:
		for _, operand := range slices.Backward(t.Operands(e)) { // the newest first
			if o.isPositive(operand) {
				return o.appendChain(parts, operand)
			}
		}
	}
	return append(parts, o.to.All())
}

func (o *outliner) appendRepeat(parts []term.ID, e term.ID) []term.ID {
	body, lo, hi := o.from.Counted(e)
	if o.from.Op(body) == term.OpSet && hi > 1 {
		set, copies := o.set(body), min(lo, maxUnrolled)
		parts = append(parts, slices.Repeat([]term.ID{set}, int(copies))...)
		if hi > copies {
			parts = append(parts, o.to.Star(set))
		}
		return parts
	}
	some := o.appendChain(nil, body)
	if hi > 1 {
		some = append(some, o.to.All())
	}
	if lo == 0 {
		return append(parts, o.to.Union(term.Epsilon, o.joined(some)))
	}
	return append(parts, some...)
}

func (o *outliner) set(e term.ID) term.ID {
	if r, single := o.from.OnlySymbol(e); single {
		return o.to.Symbol(r)
	}
	copied, known := o.sets[e]
	if !known {
		copied = o.to.Set(o.from.Symbols(e))
		o.sets[e] = copied
	}
	return copied
}

// directed puts parts in the order of the walk, with one Σ* for each run of them.
func (o *outliner) directed(parts []term.ID) []term.ID {
	if o.backward {
		slices.Reverse(parts)
	}
	return slices.CompactFunc(parts, func(a, b term.ID) bool { return a == b && a == o.to.All() })
}

func (o *outliner) joined(parts []term.ID) term.ID { return o.to.Sequence(o.directed(parts)...) }
