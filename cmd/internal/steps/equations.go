package steps

import (
	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Equation returns name = the union of the summands.
func Equation(doc *Document, name string, summands []arden.Summand) Span {
	return Phrase("%s = %s", Name(name), sum(doc, summands))
}

func sum(doc *Document, summands []arden.Summand) Span {
	if len(summands) == 0 {
		return doc.Sign(term.Ref{}.Open())
	}
	var spans []Span
	for i, s := range summands {
		if i > 0 {
			spans = append(spans, unionSign(doc))
		}
		t, e := term.Ref(s.Coefficient).Open()
		switch {
		case s.Unknown == "" && e == term.Epsilon:
			spans = append(spans, doc.Sign(t, e))
		case s.Unknown == "" && len(summands) == 1:
			spans = append(spans, doc.Expr(t, e))
		case s.Unknown == "":
			spans = append(spans, factor(doc, t, e))
		case e == term.Epsilon:
			spans = append(spans, Name(s.Unknown))
		default:
			spans = append(spans, factor(doc, t, e), Name(s.Unknown))
		}
	}
	return Join(spans, " ")
}

func unionSign(doc *Document) Span {
	if doc.Textbook() {
		return doc.Notation("+")
	}
	return doc.Notation("|")
}

// factor returns e so that something can follow it.
func factor(doc *Document, t *term.Table, e term.ID) Span {
	switch _, _, hi := t.Counted(e); {
	case t.Op(e) == term.OpSet:
		return doc.Symbols(t.Symbols(e), t.Alphabet())
	case t.Op(e) == term.OpUnion, doc.Textbook() && t.Op(e) == term.OpRepeat && hi == 1:
		return Phrase("%s%s%s", doc.Notation("("), doc.Expr(t, e), doc.Notation(")"))
	}
	return doc.Expr(t, e)
}

// Solving returns an observer for arden.Explain that writes to doc.
func Solving(doc *Document) func(arden.Step) {
	var previous arden.StepKind
	var shown string // the last equation
	return func(s arden.Step) {
		switch s.Kind {
		case arden.NewSystem:
			if s.Source == "" {
				doc.Heading("The characteristic equations, where %s is the language wanted", Name(s.Unknown))
			} else {
				doc.Heading("The shortest answer found comes from " + s.Source)
			}
		case arden.Eliminate:
			doc.Heading("Eliminating %s", Name(s.Unknown))
		case arden.Abandon:
			doc.Line("stop", "from here on these equations grow too long to follow")
		case arden.ArdensRule:
			ardensRule(doc, s)
		default:
			equation := Equation(doc, s.Unknown, s.Sum)
			switch {
			case s.Kind == arden.Given:
				doc.Line("equation", "%s", equation)
			case s.Kind == arden.Substitute:
				doc.Line("substitute", "substitute: %s", equation)
			case s.Kind == arden.Rewrite:
				doc.Detail("rewrite", "the same language, rewritten: %s", equation)
			case previous == arden.ArdensRule:
				doc.Detail("simplify", "that is, %s", equation)
			case equation.String() != shown:
				doc.Detail(string(s.Kind), string(s.Kind)+": %s", equation)
			}
			shown = equation.String()
		}
		previous = s.Kind
	}
}

func ardensRule(doc *Document, s arden.Step) {
	t, loop := term.Ref(s.Loop).Open()
	name, rest := Name(s.Unknown), sum(doc, s.Sum)
	grouped := rest
	if len(s.Sum) > 1 || len(s.Sum) == 1 && s.Sum[0].Unknown == "" && s.Sum[0].Coefficient.Op() == algebra.OpUnion {
		grouped = Phrase("%s%s%s", doc.Notation("("), rest, doc.Notation(")"))
	}
	doc.Line("arden", "Arden's rule: %s = %s %s %s %s gives %s = %s %s",
		name, factor(doc, t, loop), name, unionSign(doc), rest, name, doc.Expr(t, t.Star(loop)), grouped)
}
