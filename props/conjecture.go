package props

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/leanovate/gopter"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Conjecture reads a claim about all expressions, such as
//
//	(r+s)* = r*+s*
//	r(s×t) ⊆ rs×rt
//	ε ⊈ r, rs ⊆ s ⇒ r*s = s
//
// Its sides are in algebra.Math syntax, where each letter outside the alphabet is
// a variable that stands for any tree of s. The relations are =, ⊆ and ⊇, and
// their denials ≠, ⊈ and ⊉. Premises are separated by commas, and end at ⇒; or
// ⇔ stands between two comparisons. In ASCII those signs are = <= >= != !<= !>= =>
// and <=>. The law's Statement says which letters were taken for variables.
//
// A fault in the text is an *algebra.ParseError. So is a claim with no variable,
// whose letters were probably not meant as symbols.
func (s Space) Conjecture(text string) (_ Law, err error) {
	defer meter.Catch(&err)
	j := s.judge(nil)
	c := parseClaim(text, j.Alphabet)
	if len(c.variables) == 0 {
		source{text: text}.fail(0, len(text), "the conjecture has no variable",
			fmt.Sprintf("Use letters outside the alphabet %q for variables.", j.Alphabet))
	}
	return stated("for all "+strings.Join(c.variables, ", ")+": "+text, j.lawOf(text, c)), nil
}

// A claim is a conjecture that has been read. A variable in its trees is a
// syntax.Literal node, a kind that no other Tree has.
type claim struct {
	variables  []string // in alphabetical order
	premises   []comparison
	conclusion comparison
	bothWays   bool // the conclusion also implies the one premise
}

func parseClaim(text, alphabet string) (c claim) {
	parts, between := splitAtSigns(text)
	failAtSign := func(i int, cause, fix string) {
		start, end := parts[i].end, len(text)
		if i < len(between) {
			end = parts[i+1].start
		}
		source{text: text}.fail(start, end, cause, fix)
	}
	for i := 0; i < len(parts); i += 2 {
		left := c.side(parts[i], alphabet)
		if i == len(between) || between[i].role != compares {
			failAtSign(i, "expected a relation", "Compare two expressions with =, ≠, ⊆, ⊇ or ⊈.")
		}
		c.conclusion = comparison{left, c.side(parts[i+1], alphabet), between[i].relation}
		if between[i].mirrored {
			c.conclusion.left, c.conclusion.right = c.conclusion.right, left
		}
		if i+1 == len(between) {
			break
		}
		role, last := between[i+1].role, i+3 >= len(between)
		c.bothWays = role == iff
		if fits := role == and && !last || role == implies && last || role == iff && last && i == 0; !fits {
			failAtSign(i+1, "a conjecture has one conclusion, after its premises", "Write it as: premise, premise ⇒ conclusion; or as: claim ⇔ claim.")
		}
		c.premises = append(c.premises, c.conclusion)
	}
	slices.Sort(c.variables)
	c.variables = slices.Compact(c.variables)
	return c
}

// side reads one expression, and notes its variables.
func (c *claim) side(part source, alphabet string) Tree {
	if blank := part.text[part.start:part.end]; strings.TrimSpace(blank) == "" {
		part.fail(0, len(blank), "expected an expression", "Write ε for the empty word.")
	}
	return part.tree(algebra.Math, func(n *syntax.Node) Tree {
		var factors []Tree
		for _, symbol := range n.Text {
			switch name := string(symbol); {
			case strings.ContainsRune(alphabet, symbol):
				factors = append(factors, Word(name))
			case unicode.IsLetter(symbol):
				c.variables = append(c.variables, name)
				factors = append(factors, variableNamed(name))
			default:
				part.fail(n.Start, n.End, fmt.Sprintf("%q is neither a letter nor in the alphabet %q", symbol, alphabet), fixFor(symbol))
			}
		}
		return Concat(factors...)
	})
}

func variableNamed(name string) Tree { return with(syntax.Node{Kind: syntax.Literal, Text: name}) }

// variable returns the name of t, if it is a variable.
func (t Tree) variable() (name string, ok bool) {
	return t.node().Text, t.node().Kind == syntax.Literal
}

// substitute returns t with each variable's value in its place.
func (t Tree) substitute(value func(name string) Tree) Tree {
	if name, ok := t.variable(); ok {
		return value(name)
	}
	return t.mapOperands(func(operand Tree) Tree { return operand.substitute(value) })
}

func (r comparison) substitute(value func(name string) Tree) comparison {
	return comparison{r.left.substitute(value), r.right.substitute(value), r.relation}
}

// identity returns the law that text states, in which every letter is a variable.
// more are further checks of each instance of its conclusion.
func (j judge) identity(name, text string, more ...func(comparison)) Law {
	return stated(text, j.lawOf(name, parseClaim(text, ""), more...))
}

func (j judge) lawOf(name string, c claim, more ...func(comparison)) Law {
	gens := make([]gopter.Gen, len(c.variables))
	for i, variable := range c.variables {
		gens[i] = j.Trees().WithLabel(variable)
	}
	return Law{Name: name, Prop: property(gens, func(values []any) error {
		value := func(name string) Tree { return values[slices.Index(c.variables, name)].(Tree) }
		instance := c.conclusion.substitute(value)
		for _, premise := range c.premises {
			premise = premise.substitute(value)
			if !j.isTrue(premise) {
				assume(c.bothWays && j.isTrue(instance))
				instance = premise
			}
		}
		j.holds(instance)
		for _, also := range more {
			also(instance)
		}
		return nil
	})}.portable(c.conclusion.left.operators() | c.conclusion.right.operators())
}
