package render

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/term"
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
		if a.Test == test && a.Symbols(p.t.WordSymbols()).Intersect(p.t.Alphabet()).Equal(p.t.Symbols(set)) {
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

// lookaround undoes term's Lookahead and Lookbehind, whose bodies reach to an
// end of the text. It drops their Σ* only where the parser will put it back.
func (p *printer) lookaround(e term.ID) {
	p.require(p.Lookaround, "lookaround")
	t := p.t
	body, sign := t.Body(e), "="
	if t.Op(body) == term.OpNot {
		body, sign = t.Body(body), "!"
	}
	factors := t.AppendFactors(nil, body)
	last := len(factors) - 1
	opening, start, end := "(?"+sign, "", ""
	switch behind := t.Op(e) == term.OpBehind; {
	case behind && last > 0 && factors[0] == t.All():
		if opening = "(?<" + sign; factors[1] != t.All() && !t.IsTextStart(factors[1]) {
			factors = factors[1:]
		}
	case behind:
		opening, start = "(?<"+sign, p.edge(term.LineStart)
	case last > 0 && factors[last] == t.All():
		if factors[last-1] != t.All() && !t.IsTextEnd(factors[last-1]) {
			factors = factors[:last]
		}
	default:
		end = p.edge(term.LineEnd)
	}
	if t.Op(e) == term.OpBehind && p.FixedLookbehind {
		for _, factor := range factors {
			lo, hi := t.Lengths(factor)
			p.require(lo == hi, "a lookbehind of varying length")
		}
	}
	wanted := concatLevel
	if start+end == "" {
		wanted = unionLevel
	}
	p.group(opening, func() {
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
