package steps

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// equation returns an equation as a step shows it.
func equation(doc *Document, d arden.Definition) Span {
	return Phrase("%s = %s", Name(d.Unknown), sum(doc, d.Sum))
}

// Readable returns an equation that dfafile reads back: each unknown has a
// coefficient before it, and a name or symbol that could be misread is quoted.
// isUnknown says which names the system has.
func Readable(doc *Document, d arden.Definition, isUnknown map[string]bool) Span {
	var terms []Span
	for _, s := range d.Sum {
		coefficient := factor(doc, s.Coefficient)
		if r, size := utf8.DecodeRuneInString(coefficient.Value()); size == len(coefficient.Value()) && unicode.IsLetter(r) && isUnknown[string(r)] && s.Coefficient.Op() != algebra.OpEpsilon {
			coefficient = doc.Notation("[" + string(r) + "]")
		}
		if s.Unknown != "" {
			coefficient = Phrase("%s %s", coefficient, readableName(s.Unknown))
		}
		terms = append(terms, coefficient)
	}
	if len(terms) == 0 {
		terms = append(terms, factor(doc, algebra.Expr{}))
	}
	return Phrase("%s = %s", readableName(d.Unknown), Join(terms, " "+unionSign(doc).String()+" "))
}

// plainName is a word, or a set of them.
var plainName = regexp.MustCompile(`^(\w+'*|\{\w+(,\w+)*\})$`)

func readableName(name string) Span {
	if plainName.MatchString(name) {
		return Name(name)
	}
	return Name(strconv.Quote(name))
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
		switch t, e := term.Ref(s.Coefficient).Open(); {
		case s.Unknown == "" && len(summands) == 1 && e > term.Epsilon && t.Op(e) != term.OpSet:
			spans = append(spans, doc.Expr(t, e))
		case s.Unknown == "":
			spans = append(spans, factor(doc, s.Coefficient))
		case e == term.Epsilon:
			spans = append(spans, Name(s.Unknown))
		default:
			spans = append(spans, factor(doc, s.Coefficient), Name(s.Unknown))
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

// factor returns a coefficient so that something can follow it.
func factor(doc *Document, coefficient algebra.Expr) Span {
	t, e := term.Ref(coefficient).Open()
	switch _, _, hi := t.Counted(e); {
	case e == term.Empty, e == term.Epsilon:
		return doc.Sign(t, e)
	case t.Op(e) == term.OpSet:
		return set(doc, t.Symbols(e), t.Alphabet())
	case t.Op(e) == term.OpUnion, t.Op(e) == term.OpInter, doc.Textbook() && t.Op(e) == term.OpRepeat && hi == 1:
		return grouped(doc, doc.Expr(t, e))
	}
	return doc.Expr(t, e)
}

func grouped(doc *Document, s Span) Span {
	return Phrase("%s%s%s", doc.Notation("("), s, doc.Notation(")"))
}

// set writes a few symbols as a sum where textbooks do, and keeps the symbols ε and
// ∅ apart from those signs.
func set(doc *Document, members, alphabet symbols.Set) Span {
	const mostSummed = 5
	span := doc.Symbols(members, alphabet)
	switch {
	case doc.Textbook() && 1 < members.Len() && members.Len() <= mostSummed:
		var each []string
		for r := range members.Symbols() {
			each = append(each, doc.Symbols(symbols.Between(r, r), alphabet).Value())
		}
		return grouped(doc, doc.Pattern(strings.Join(each, "+")))
	case members.Len() == 1 && strings.ContainsAny(span.Value(), "εϵɛλΛ∈𝜀∅Ø") && !doc.Textbook():
		return doc.Notation("["+span.Value()+"]").as("symbols", span.Value())
	}
	return span
}

// Solving returns an observer for arden.Write that writes to doc.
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
			equation := equation(doc, s.Definition)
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
	after := rest
	if len(s.Sum) > 1 || len(s.Sum) == 1 && s.Sum[0].Unknown == "" && s.Sum[0].Coefficient.Op() == algebra.OpUnion {
		after = grouped(doc, rest)
	}
	doc.Line("arden", "Arden's rule: %s = %s %s %s %s gives %s = %s %s",
		name, factor(doc, s.Loop), name, unionSign(doc), rest, name, doc.Expr(t, t.Star(loop)), after)
	if t.Nullable(loop) {
		doc.Detail("least", "the coefficient holds %s, so this is the least of several solutions", doc.Sign(t, term.Epsilon))
	}
}
