package printer

import (
	"slices"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// fitsCodeUnits reports whether e means the same to an engine that sees an
// astral symbol as two. A set must take no such symbol, or else all of them and
// stand under a star, or under a plus that cannot stop between two halves.
func (p *printer) fitsCodeUnits(e term.ID) bool {
	if p.t.Plain(e) {
		return (&unitCheck{p, map[placed]fit{}}).check(e, true).exact
	}
	exact := true
	p.eachSet(e, func(set term.ID) { exact = exact && !hasAstral(p.t.Symbols(set)) })
	return exact
}

type unitCheck struct {
	*printer
	done map[placed]fit
}

// placed is a node, and whether what follows it must start with a whole symbol.
type placed struct {
	e          term.ID
	wholeAfter bool
}

type fit struct{ exact, wholeBefore bool }

func (c *unitCheck) check(e term.ID, wholeAfter bool) fit {
	result, known := c.done[placed{e, wholeAfter}]
	if known {
		return result
	}
	c.depth.Enter()
	result = fit{true, wholeAfter}
	switch t := c.t; t.Op(e) {
	case term.OpSet:
		result = fit{!hasAstral(t.Symbols(e)), !hasAstral(t.Symbols(e))}
	case term.OpConcat:
		for _, factor := range slices.Backward(t.AppendFactors(nil, e)) {
			own := c.check(factor, result.wholeBefore)
			result = fit{result.exact && own.exact, own.wholeBefore}
		}
	case term.OpUnion:
		result.wholeBefore = true
		for _, operand := range t.Operands(e) {
			own := c.check(operand, wholeAfter)
			result = fit{result.exact && own.exact, result.wholeBefore && own.wholeBefore}
		}
	case term.OpRepeat:
		result = c.checkRepeat(e, wholeAfter)
	}
	c.depth.Leave()
	c.done[placed{e, wholeAfter}] = result
	return result
}

func (c *unitCheck) checkRepeat(e term.ID, wholeAfter bool) fit {
	body, lo, hi := c.t.Counted(e)
	if c.t.Op(body) == term.OpSet && hi == term.Unbounded && symbols.Between(firstAstral, unicode.MaxRune).SubsetOf(c.t.Symbols(body)) {
		return fit{exact: lo == 0 || lo == 1 && wholeAfter}
	}
	result := c.check(body, wholeAfter && (hi == 1 || c.check(body, false).wholeBefore))
	result.wholeBefore = result.wholeBefore && (lo > 0 || wholeAfter)
	return result
}
