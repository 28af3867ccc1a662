package rules

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A termSplitter finds the terms in the tree of a right side.
type termSplitter struct {
	*reader
	rule rule
	side rightSide
	tree *syntax.Tree
}

// unknownsIn returns those that occur in a part of the pattern.
func (p termSplitter) unknownsIn(start, end int) []occurrence {
	at := func(offset int) int {
		i, _ := slices.BinarySearchFunc(p.side.unknowns, offset, func(o occurrence, offset int) int { return o.offset - offset })
		return i
	}
	return p.side.unknowns[at(start):at(max(start, end))]
}

// split adds the terms of n, each after the factors. It multiplies out a(X + Y).
func (p termSplitter) split(factors []*syntax.Node, n *syntax.Node) {
	unknowns := p.unknownsIn(n.Start, n.End)
	isSum := n.Kind == syntax.Alternate && (len(unknowns) > 0 || n == p.tree.Root)
	switch {
	case isSum:
		for _, sub := range n.Subs {
			p.split(factors, sub)
		}
	case len(unknowns) == 0:
		p.add(slices.Concat(factors, []*syntax.Node{n}), noUnknown)
	case n.Kind == syntax.Group && n.Start == unknowns[0].offset:
		p.add(factors, unknowns[0].unknown)
	case n.Kind == syntax.Group:
		p.split(factors, n.Subs[0])
	case n.Kind == syntax.Concat && len(n.Subs) > 0 && n.Subs[len(n.Subs)-1].Start <= unknowns[0].offset:
		last := len(n.Subs) - 1
		p.split(slices.Concat(factors, n.Subs[:last]), n.Subs[last])
	default:
		p.refuseMisplaced(unknowns[0])
	}
}

func (p termSplitter) add(factors []*syntax.Node, unknown int) {
	p.Meter.Charge(reading.MapEntry + 8*len(factors))
	p.Meter.Work(len(factors))
	of := p.byName[p.rule.name]
	p.terms[of] = append(p.terms[of], parsedTerm{p.tree, factors, unknown, p.rule.line()})
}

// otherUnion is what people may write between terms.
var otherUnion = markup.Pattern{Source: `^(?:[+/,]|\\\||(?:or|[Uu]) )`}

func (p termSplitter) refuseMisplaced(o occurrence) {
	name := p.nameAt(o.text)
	indexed := o.text[:len(o.text)-len(strings.TrimLeftFunc(o.text[len(name):], isIndex))]
	what, kind, union := "equation", "system", "|"
	if p.notation == inTextbook {
		union = "+"
	}
	if p.notation == inGrammar {
		what, kind = "rule", "grammar"
	}
	rest, _, _ := strings.Cut(o.text[len(name):], " "+union+" ")
	switch {
	case p.isLeftLinear:
		p.Refuse(o.line, "the %s is not right-linear: %s opens its term, as in a left-linear %s, and must end it, as in a%s; "+
			"with each term mirrored, this is the %[3]s of the reversed language", what, stored.Quoted(name), kind, name)
	case indexed != name && p.stems[strings.TrimRightFunc(indexed, isIndex)]:
		p.Fail(o.line, "%s is not defined, or else the %s is not right-linear, since %s does not end its term", stored.Quoted(indexed), what, stored.Quoted(name))
	}
	more, advice := "more", ""
	rest = strings.TrimSpace(rest)
	if rest != "" {
		more = stored.Quoted(rest)
	}
	if otherUnion.Get().MatchString(rest) {
		advice = "; write " + union + " between terms"
	}
	p.Refuse(o.line, "the %s of %s is not right-linear: %s follows %s, which must end its term%s", what, stored.Quoted(p.rule.name), more, stored.Quoted(name), advice)
}

// mention adds the symbols of a node to the alphabet.
func (p termSplitter) mention(n *syntax.Node) {
	p.Meter.Work(1)
	_, isAnySymbol := slices.BinarySearch(p.side.anySymbols, n.Start)
	switch {
	case n.Kind == syntax.Class && isAnySymbol:
		p.hasAnySymbol = true
		p.doubt(p.rule.line(), "Σ is read as any symbol of the alphabet, which --alphabet sets")
	case n.Kind == syntax.Class || n.Kind == syntax.Literal:
		for span := range n.Set.Union(symbols.Of(n.Text)).Ranges() {
			p.mentioned = meter.Append(p.Meter, p.mentioned, span)
		}
	}
	for _, sub := range n.Subs {
		p.mention(sub)
	}
}

// coefficient returns the product of a term's factors. The last one shows which they are,
// so lowered keeps the products by it.
func (s *reader) coefficient(t *term.Table, parsed parsedTerm, lowered map[*syntax.Node]term.ID) term.ID {
	if len(parsed.factors) == 0 {
		return term.Epsilon
	}
	last := parsed.factors[len(parsed.factors)-1]
	e, known := lowered[last]
	if !known {
		e = s.Lower(t, parsed.tree, &syntax.Node{Kind: syntax.Concat, Subs: parsed.factors}, parsed.line)
		lowered[last] = e
	}
	return e
}

// build makes the equations, and the automaton whose first states are their unknowns.
func (s *reader) build() (*automaton.Graph, []Equation) {
	s.Alphabet = s.Alphabet.Union(symbols.FromRanges(s.mentioned...))
	if s.hasAnySymbol {
		s.Alphabet = s.Alphabet.Union(s.GivenAlphabet)
	}
	if s.hasAnySymbol && s.Alphabet.IsEmpty() {
		s.Alphabet = symbols.All()
	}
	t, paths := term.NewTable(s.Alphabet, s.Meter), s.NewSplicer()
	equations := make([]Equation, len(s.terms))
	lowered := map[*syntax.Node]term.ID{}
	end := uint32(automaton.None) // where the constants lead
	for from, terms := range s.terms {
		equations[from].Name = s.Names[from]
		for _, parsed := range terms {
			e := s.coefficient(t, parsed, lowered)
			to := uint32(parsed.unknown)
			switch {
			case e == term.Empty:
				continue
			case parsed.unknown != noUnknown:
				paths.Expression(uint32(from), to, t.Ref(e))
			case e == term.Epsilon:
				s.Accept[from] = true
			default:
				if end == automaton.None {
					end = s.AddState(s.Meter, "end", true)
				}
				paths.Expression(uint32(from), end, t.Ref(e))
			}
			equations[from].Terms = append(equations[from].Terms, Term{algebra.Expr(t.Ref(e)), parsed.unknown})
		}
	}
	t.SetMeter(nil)
	return s.Graph(s.Meter, s.Alphabet), equations
}
