package printer

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Java's \b, \B and $ are each read as several assertions, which take thousands of
// symbols to write, or which Java could not run. They are written back by name.
var javaCompounds = []string{`\b`, `\B`, "$", "(?m:^)", "(?m:$)"}

// compounds has the factors of each of javaCompounds, in a table of its own, since
// a printer only reads the one that it is given.
type compounds struct {
	table   *term.Table
	factors [][]term.ID
}

func newCompounds(like *term.Table) *compounds {
	c := &compounds{table: term.NewTable(like.Alphabet(), nil)}
	for _, text := range javaCompounds {
		tree, _ := syntax.Parse(nil, text, syntax.Java, term.ASCIIWord)
		e, _ := tree.Lower(c.table, tree.Root) // it has no literal, so it cannot fail
		c.factors = append(c.factors, c.table.AppendFactors(nil, e))
	}
	return c
}

// compound returns the name of the assertion that factors begin with, and how many
// of them that takes, or else 0.
func (p *printer) compound(factors []term.ID) (name string, used int) {
	const mostFactors = 3 // those of (?m:^)
	if p.Engine != syntax.JavaEngine {
		return "", 0
	}
	var leading []term.ID
	for _, e := range factors[:min(len(factors), mostFactors)] {
		if !p.isAssertion(e) {
			break
		}
		leading = append(leading, e)
	}
	if len(leading) == 0 {
		return "", 0
	}
	leading = p.amongCompounds(leading)
	for i, own := range p.compounds.factors {
		if len(own) > 0 && len(own) <= len(leading) && slices.Equal(own, leading[:len(own)]) {
			return javaCompounds[i], len(own)
		}
	}
	return "", 0
}

func (p *printer) isAssertion(e term.ID) bool {
	_, longest := p.t.Lengths(e)
	return longest == 0 && p.t.Asserts(e)
}

// amongCompounds returns the nodes as they are in the table of the compounds.
func (p *printer) amongCompounds(nodes []term.ID) []term.ID {
	if p.compounds == nil {
		p.compounds = newCompounds(p.t)
	}
	return p.compounds.table.ImportAll(p.t, nodes)
}

// withoutCompound returns the operands of e. If e is a union that has taken in the
// operands of a compound, it returns that one's name in their place.
func (p *printer) withoutCompound(e term.ID) (operands []term.ID, name string) {
	operands = p.t.Operands(e)
	if p.Engine != syntax.JavaEngine || p.t.Op(e) != term.OpUnion || !slices.ContainsFunc(operands, p.isAssertion) {
		return operands, ""
	}
	assertions := slices.DeleteFunc(slices.Clone(operands), func(e term.ID) bool { return !p.isAssertion(e) })
	copies, table := p.amongCompounds(assertions), p.compounds.table
	for i, own := range p.compounds.factors {
		if len(own) != 1 || table.Op(own[0]) != term.OpUnion {
			continue
		}
		parts := table.Operands(own[0])
		rest := slices.DeleteFunc(slices.Clone(operands), func(e term.ID) bool {
			at := slices.Index(assertions, e)
			return at >= 0 && slices.Contains(parts, copies[at])
		})
		if len(rest)+len(parts) == len(operands) {
			return rest, javaCompounds[i]
		}
	}
	return operands, ""
}
