package printer

import (
	"math"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// modes are the inline flags in force.
type modes uint8

const (
	foldCase modes = 1 << iota
	dotAll
)

// openings set the modes for a whole pattern.
var openings = [...]string{"", "(?i)", "(?s)", "(?is)"}

// impossible is the weight of a set that has no spelling under some modes. Sums
// of a few such weights do not overflow.
const impossible = math.MaxInt32 / 8

type inModes struct {
	e     term.ID
	modes modes
}

// chooseModes returns the modes under which e is shortest, and notes whether
// switching (?i) inside it can pay.
func (p *printer) chooseModes(e term.ID) modes {
	if !p.InlineFlags {
		return 0
	}
	var useful modes
	p.eachSet(e, func(set term.ID) {
		members := p.t.Symbols(set)
		if _, single := p.t.OnlySymbol(set); !single && useful&foldCase == 0 && !oneCase(members).Equal(members) {
			useful |= foldCase
		}
		if members.Equal(symbols.All()) {
			useful |= dotAll
		}
	})
	p.mayFold = useful&foldCase != 0
	var best modes
	for m := foldCase; m <= useful; m++ {
		if m&^useful == 0 && len(openings[m])+p.weight(e, m) < len(openings[best])+p.weight(e, best) {
			best = m
		}
	}
	return best
}

// eachSet visits the sets in e. Unlike term's SetsIn, it takes no time for the
// rest of the table.
func (p *printer) eachSet(e term.ID, visit func(set term.ID)) {
	seen := map[term.ID]bool{}
	var children []term.ID
	for stack := []term.ID{e}; len(stack) > 0; {
		e, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if p.t.Op(e) == term.OpSet {
			visit(e)
		}
		children = p.t.AppendChildren(children[:0], e)
		for _, child := range children {
			if !seen[child] {
				seen[child], stack = true, append(stack, child)
			}
		}
	}
}

// spelling returns the atom for a set node, or "" if the modes leave it none.
func (p *printer) spelling(e term.ID, m modes) string {
	text, known := p.spellings[inModes{e, m}]
	if known {
		return text
	}
	s := p.speller
	s.dotAll = m&dotAll != 0
	if m&foldCase == 0 {
		text = s.class(p.t.Symbols(e))
	} else {
		text = s.folded(p.t.Symbols(e))
	}
	p.spellings[inModes{e, m}] = text
	return text
}

// findFolded returns the shortest atom that it finds for set under (?i), or "".
func (s speller) findFolded(set symbols.Set) (best string) {
	opening := openings[foldCase]
	if s.dotAll {
		opening = openings[foldCase|dotAll]
	}
	for _, part := range foldingTo(set, s) {
		text := s.class(part)
		if best != "" && width(text) >= width(best) {
			continue
		}
		if meant, ok := s.meaning(opening + text); ok && meant.Equal(set) {
			best = text
		}
	}
	return best
}

// oneCase drops from a small set, or from the small complement of one, the
// letters that it also has in lower case.
func oneCase(set symbols.Set) symbols.Set {
	const small = 512
	if set.Len() > small {
		if rest := set.Complement(); rest.Len() <= small {
			return oneCase(rest).Complement()
		}
		return set
	}
	var others []symbols.Range
	for r := range set.Symbols() {
		if lower := unicode.ToLower(unicode.ToUpper(r)); lower != r && set.Contains(lower) {
			others = append(others, symbols.Range{Lo: r, Hi: r})
		}
	}
	return set.Minus(symbols.FromRanges(others...))
}

// weight is the part of the width of e that depends on the modes: that of its
// sets, and of the groups that switch (?i).
func (p *printer) weight(e term.ID, m modes) int {
	w, known := p.weights[inModes{e, m}]
	if !known {
		factors := p.t.AppendFactors(nil, e)
		if op := p.t.Op(e); op == term.OpAhead || op == term.OpBehind {
			factors, _, _ = p.lookaroundParts(e)
		}
		p.depth.Enter()
		_, w = p.plan(factors, m)
		p.depth.Leave()
		p.weights[inModes{e, m}] = w
	}
	return w
}

func (p *printer) factorWeight(e term.ID, m modes) (w int) {
	if _, used := p.compound([]term.ID{e}); used > 0 {
		return 0
	}
	switch p.t.Op(e) {
	case term.OpSet, term.OpEmpty:
		if text := p.spelling(e, m); text != "" {
			return width(text)
		}
		return impossible
	case term.OpAnchor:
		if _, named := p.anchorName(e); !named && m&foldCase != 0 {
			return impossible
		}
		return 0
	case term.OpAhead, term.OpBehind:
		return p.weight(e, m)
	case term.OpRepeat:
		if body := p.t.Body(e); p.t.Op(body) == term.OpSet {
			return p.factorWeight(body, m)
		}
	}
	for _, child := range p.t.AppendChildren(nil, e) {
		// Below impossible, however large: a switch inside can always spell it.
		w = min(w+p.weight(child, m), impossible/2)
	}
	return w
}

// switchOpening opens a group in which (?i) is the opposite of what it is in m.
func switchOpening(m modes) string {
	if m&foldCase != 0 {
		return "(?-i:"
	}
	return "(?i:"
}

// plan says which factors to write with (?i) switched, so that their weight is
// least: a shortest path through two states, switched and not.
func (p *printer) plan(factors []term.ID, m modes) (switched []bool, weight int) {
	if !p.mayFold {
		for _, e := range factors {
			weight = min(weight+p.factorWeight(e, m), impossible/2)
		}
		return nil, weight
	}
	return planSwitches(len(factors), m, func(i int, switched bool) int {
		if switched {
			return p.factorWeight(factors[i], m^foldCase)
		}
		return p.factorWeight(factors[i], m)
	})
}
