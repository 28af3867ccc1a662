package printer

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// anchor groups an anchor that is repeated, since most engines refuse ^*.
func (p *printer) anchor(e term.ID, wanted level) {
	name, named := p.anchorName(e)
	switch test, set := p.t.AnchorOf(e); {
	case !named:
		p.anchorAsLookaround(test, p.t.Symbols(set), wanted)
	case p.Textbook:
		p.write(name)
	default:
		p.within(repeatLevel, wanted, func() { p.write(name) })
	}
}

func (p *printer) anchorName(e term.ID) (string, bool) {
	test, set := p.t.AnchorOf(e)
	for _, a := range p.NamedAnchors() {
		if a.Test == test && a.Symbols(p.WordSymbols(p.t.WordSymbols())).Intersect(p.t.Alphabet()).Equal(p.t.Symbols(set)) {
			return a.Text, true
		}
	}
	return "", false
}

// anchorAsLookaround spells out the truth table of an anchor that has no name.
func (p *printer) anchorAsLookaround(test term.Test, set symbols.Set, wanted level) {
	p.require(p.Lookaround, "this anchor")
	s := p.speller
	s.dotAll = p.modes&dotAll != 0
	// side asks for a symbol inside or outside the set. An end of the text has
	// no symbol, so the side that it counts as is asked for by negation.
	side := func(open string, in, endIsIn bool) string {
		asked := set
		if endIsIn {
			asked = p.t.Alphabet().Minus(set)
		}
		if in == endIsIn {
			return open + "!" + s.class(asked) + ")"
		}
		return open + "=" + s.class(asked) + ")"
	}
	var cases []string
	for _, before := range []bool{false, true} {
		behind := ""
		if test.LooksBehind() {
			behind = side("(?<", before, test.StartIsIn())
		} else if before {
			break
		}
		switch out, in := test.Holds(before, false), test.Holds(before, true); {
		case out && in:
			cases = append(cases, behind)
		case out || in:
			cases = append(cases, behind+side("(?", in, test.EndIsIn()))
		}
	}
	own := concatLevel
	if len(cases) > 1 {
		own = unionLevel
	}
	p.within(own, wanted, func() {
		for i, text := range cases {
			if i > 0 {
				p.write(p.pick("+", "|"))
			}
			p.write(text)
		}
	})
}

// lookaroundParts undoes term's Lookahead and Lookbehind, whose bodies reach to
// an end of the text. It drops their Σ* only where the parser will put it back,
// and reports whether that end must be written as an anchor instead.
func (p *printer) lookaroundParts(e term.ID) (factors []term.ID, negated, anchored bool) {
	t, body := p.t, p.t.Body(e)
	negated = t.Op(body) == term.OpNot
	if negated {
		body = t.Body(body)
	}
	factors = t.AppendFactors(nil, body)
	switch behind, last := t.Op(e) == term.OpBehind, len(factors)-1; {
	case behind && last > 0 && factors[0] == t.All():
		if factors[1] != t.All() && !t.IsTextStart(factors[1]) {
			factors = factors[1:]
		}
	case !behind && last > 0 && factors[last] == t.All():
		if factors[last-1] != t.All() && !t.IsTextEnd(factors[last-1]) {
			factors = factors[:last]
		}
	default:
		anchored = true
	}
	return factors, negated, anchored
}

func (p *printer) lookaround(e term.ID) {
	p.require(p.Lookaround, "lookaround")
	factors, negated, anchored := p.lookaroundParts(e)
	behind := p.t.Op(e) == term.OpBehind
	opening, sign, start, end, wanted := "(?", "=", "", "", concatLevel
	if behind {
		opening = "(?<"
	}
	if negated {
		sign = "!"
	}
	switch {
	case !anchored:
		wanted = unionLevel
	case behind:
		start = p.edge(term.LineStart)
	default:
		end = p.edge(term.LineEnd)
	}
	for _, factor := range factors {
		lo, hi := p.t.Lengths(factor)
		p.require(lo == hi || !behind || !p.FixedLookbehind, "a lookbehind of varying length")
	}
	p.group(opening+sign, func() {
		p.write(start)
		p.depth.Enter()
		p.sequence(factors, wanted)
		p.depth.Leave()
		p.write(end)
	})
}

// edge spells the start or the end of the text.
func (p *printer) edge(test term.Test) string {
	for _, a := range p.NamedAnchors() {
		if a.Test == test && a.Set.IsEmpty() {
			return a.Text
		}
	}
	p.require(false, "an end of the text")
	return ""
}
