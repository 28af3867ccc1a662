package narrate

import (
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/automaton"
	"github.com/rxalg/rxalg/internal/solve"
	"github.com/rxalg/rxalg/internal/term"
	"github.com/rxalg/rxalg/internal/working"
)

// A Summand is a coefficient and the name of the unknown after it, if any.
type Summand struct {
	Coefficient term.ID
	Unknown     *string
}

// Equation returns name = the union of the summands.
func Equation(doc *working.Document, t *term.Table, name string, summands []Summand) working.Span {
	return working.Phrase("%s = %s", working.Name(name), sum(doc, t, summands))
}

func sum(doc *working.Document, t *term.Table, summands []Summand) working.Span {
	if len(summands) == 0 {
		return doc.Sign(t, term.Empty)
	}
	var spans []working.Span
	for i, s := range summands {
		if i > 0 {
			spans = append(spans, unionSign(doc))
		}
		switch {
		case s.Unknown == nil && s.Coefficient == term.Epsilon:
			spans = append(spans, doc.Sign(t, term.Epsilon))
		case s.Unknown == nil && len(summands) == 1:
			spans = append(spans, doc.Expr(t, s.Coefficient))
		case s.Unknown == nil:
			spans = append(spans, factor(doc, t, s.Coefficient))
		case s.Coefficient == term.Epsilon:
			spans = append(spans, working.Name(*s.Unknown))
		default:
			spans = append(spans, factor(doc, t, s.Coefficient), working.Name(*s.Unknown))
		}
	}
	return working.Join(spans, " ")
}

func unionSign(doc *working.Document) working.Span {
	if doc.Textbook() {
		return doc.Notation("+")
	}
	return doc.Notation("|")
}

// factor returns e so that something can follow it.
func factor(doc *working.Document, t *term.Table, e term.ID) working.Span {
	switch _, _, hi := t.Counted(e); {
	case t.Op(e) == term.OpSet:
		return doc.Symbols(t.Symbols(e), t.Alphabet())
	case t.Op(e) == term.OpUnion, doc.Textbook() && t.Op(e) == term.OpRepeat && hi == 1:
		return working.Phrase("%s%s%s", doc.Notation("("), doc.Expr(t, e), doc.Notation(")"))
	}
	return doc.Expr(t, e)
}

// Solving shows the characteristic equations of d solved as one does by hand,
// and then the system that the solution came from, if that gave something else.
func Solving(doc *working.Document, t *term.Table, d *dfa.DFA, solution *solve.Solution) {
	s := &solving{doc: doc, t: t, solution: solution, name: d.Name, answer: "r"}
	for taken := true; taken; {
		taken = false
		for state := range d.States() {
			if d.Name(state) == s.answer {
				s.answer, taken = s.answer+"'", true
			}
		}
	}
	doc.Heading("The characteristic equations, where %s is the language wanted", working.Name(s.answer))
	e, done := solution.Textbook((*automaton.Table)(d), s)
	if !done {
		doc.Line("stop", "from here on these equations grow too long to follow")
	} else if solution.Written(e) == solution.Expr {
		return
	}
	if !done || solution.Written(e) != solution.Written(solution.Solved()) {
		s.name = func(state int) string { return "X" + strconv.Itoa(state) }
		doc.Heading("The shortest answer found comes from " + describe(solution.Origin))
		solution.Replay(s)
	}
	if solution.Written(solution.Solved()) != solution.Expr {
		doc.Detail("rewrite", "the same language, rewritten: %s = %s", working.Name(s.answer), doc.Expr(t, solution.Expr))
	}
}

func describe(origin solve.Origin) string {
	text := "the equations of the minimal DFA's live states"
	switch origin &^ solve.Shared {
	case solve.Reversal:
		text = "the equations of the reversed language, turned around"
	case solve.Split, solve.Reversal | solve.Split:
		text = "the language split into a concatenation, each part with the equations that suit it"
	case solve.Residuals:
		text = "the equations of the derivatives that are no union of others, less needless terms"
	case solve.Reversal | solve.Residuals:
		text = "the reversed language's derivatives that are no union of others, turned around"
	}
	if origin&solve.Shared != 0 {
		text += ", with common terms shared"
	}
	return text
}

// solving is a solve.Observer that writes to a document.
type solving struct {
	doc      *working.Document
	t        *term.Table
	solution *solve.Solution
	name     func(state int) string
	answer   string
	current  int // the unknown being eliminated
}

func (s *solving) nameOf(unknown int) string {
	if unknown == solve.Answer {
		return s.answer
	}
	return s.name(unknown - solve.FirstState)
}

// written returns the terms with their coefficients as they are to be written.
func (s *solving) written(terms []solve.Term) []solve.Term {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].Coefficient = s.solution.Written(terms[i].Coefficient)
	}
	return terms
}

// summands puts the constant first and the unknowns in order, as the paper does.
func (s *solving) summands(terms []solve.Term) []Summand {
	var summands []Summand
	for _, t := range slices.SortedStableFunc(slices.Values(terms), func(a, b solve.Term) int { return a.Unknown - b.Unknown }) {
		summand := Summand{Coefficient: t.Coefficient}
		if t.Unknown != solve.Constant {
			summand.Unknown = new(s.nameOf(t.Unknown))
		}
		summands = append(summands, summand)
	}
	return summands
}

func (s *solving) equation(unknown int, terms []solve.Term) working.Span {
	return Equation(s.doc, s.t, s.nameOf(unknown), s.summands(terms))
}

func (s *solving) Equations(rows [][]solve.Term) {
	s.current = solve.Answer
	for unknown, row := range rows {
		if len(row) > 0 {
			s.doc.Line("equation", "%s", s.equation(unknown, s.written(row)))
		}
	}
}

func (s *solving) eliminating(unknown int) {
	if s.current != unknown {
		s.current = unknown
		s.doc.Heading("Eliminating %s", working.Name(s.nameOf(unknown)))
	}
}

func (s *solving) Arden(unknown int, loop term.ID, before, after []solve.Term) {
	s.eliminating(unknown)
	loop, before = s.solution.Written(loop), s.written(before)
	name, rest := working.Name(s.nameOf(unknown)), sum(s.doc, s.t, s.summands(before))
	grouped := rest
	if len(before) > 1 || len(before) == 1 && before[0].Unknown == solve.Constant && s.t.Op(before[0].Coefficient) == term.OpUnion {
		grouped = working.Phrase("%s%s%s", s.doc.Notation("("), rest, s.doc.Notation(")"))
	}
	s.doc.Line("arden", "Arden's rule: %s = %s %s %s %s gives %s = %s %s",
		name, factor(s.doc, s.t, loop), name, unionSign(s.doc), rest, name, s.doc.Expr(s.t, s.t.Star(loop)), grouped)
	s.doc.Detail("simplify", "that is, %s", s.equation(unknown, s.written(after)))
}

// Substitute shows the new terms, then those collected, then the solver's own
// equation, each only if it differs from the last.
func (s *solving) Substitute(unknown int, value []solve.Term, user int, before, after []solve.Term) {
	s.eliminating(unknown)
	var expanded, collected []solve.Term
	for _, own := range s.written(before) {
		if own.Unknown != unknown {
			expanded = append(expanded, own)
			continue
		}
		for _, t := range s.written(value) {
			expanded = append(expanded, solve.Term{Coefficient: s.t.Concat(own.Coefficient, t.Coefficient), Unknown: t.Unknown})
		}
	}
	for _, t := range expanded {
		if i := slices.IndexFunc(collected, func(c solve.Term) bool { return c.Unknown == t.Unknown }); i >= 0 {
			collected[i].Coefficient = s.t.Union(collected[i].Coefficient, t.Coefficient)
		} else {
			collected = append(collected, t)
		}
	}
	shown := s.equation(user, expanded)
	s.doc.Line("substitute", "substitute: %s", shown)
	detail := func(kind string, terms []solve.Term) {
		if next := s.equation(user, terms); next.String() != shown.String() {
			shown = next
			s.doc.Detail(kind, kind+": %s", shown)
		}
	}
	detail("collect", collected)
	detail("simplify", s.written(after))
}
