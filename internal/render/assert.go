package render

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/term"
)

func (p *printer) anchor(e term.ID, wanted level) {
	test, setNode := p.t.AnchorOf(e)
	set := p.t.Symbols(setNode)
	for _, a := range p.dialect.Anchors {
		if a.Test == test && a.Symbols(p.t.WordSymbols()).Intersect(p.t.Alphabet()).Equal(set) {
			p.write(a.Text)
			return
		}
	}
	p.anchorAsLookaround(test, set, wanted)
}

// anchorAsLookaround spells out the truth table of an anchor that has no name.
func (p *printer) anchorAsLookaround(test term.Test, set symbols.Set, wanted level) {
	p.require(p.dialect.Lookaround, "this anchor")
	// side asks for a symbol inside or outside the set. An end of the text has
	// no symbol, so the side that it counts as is asked for by negation.
	side := func(open string, in, endIsIn bool) string {
		asked := set
		if endIsIn {
			asked = p.t.Alphabet().Minus(set)
		}
		if in == endIsIn {
			return open + "!" + p.class(asked) + ")"
		}
		return open + "=" + p.class(asked) + ")"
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
// end of the text.
func (p *printer) lookaround(e term.ID) {
	p.require(p.dialect.Lookaround, "lookaround")
	t := p.t
	body, sign := t.Body(e), "="
	if t.Op(body) == term.OpNot {
		body, sign = t.Body(body), "!"
	}
	factors := t.AppendFactors(nil, body)
	last := len(factors) - 1
	open, end := "(?"+sign, ")"
	switch behind := t.Op(e) == term.OpBehind; {
	case behind && last > 0 && factors[0] == t.All():
		open, factors = "(?<"+sign, factors[1:]
	case behind:
		open = "(?<" + sign + p.edge(term.LineStart)
	case last > 0 && factors[last] == t.All():
		factors = factors[:last]
	default:
		end = p.edge(term.LineEnd) + ")"
	}
	p.write(open)
	if len(factors) == 1 && factors[0] != body {
		p.expr(factors[0], unionLevel)
	} else {
		p.list(factors, "", concatLevel)
	}
	p.write(end)
}

// edge spells the start or the end of the text.
func (p *printer) edge(test term.Test) string {
	for _, a := range p.dialect.Anchors {
		if a.Test == test && a.Set.IsEmpty() {
			return a.Text
		}
	}
	p.require(false, "an end of the text")
	return ""
}
