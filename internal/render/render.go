// Package render writes expressions as patterns. What it writes, its dialect
// reads back as the same language.
package render

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/syntax"
	"github.com/rxalg/rxalg/internal/term"
)

// An UnsupportedError says that a dialect has no way to write an operator.
type UnsupportedError struct{ Dialect, Operator string }

func (e *UnsupportedError) Error() string {
	return fmt.Sprintf("%s syntax cannot write %s", e.Dialect, e.Operator)
}

// Unwrap returns errors.ErrUnsupported.
func (e *UnsupportedError) Unwrap() error { return errors.ErrUnsupported }

// Pattern returns e in dialect d, or an error if that takes over maxLength
// symbols, in which case the text is the part that fitted. It only reads t.
func Pattern(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int) (text string, err error) {
	p := printer{t: t, dialect: d, room: maxLength, maxLength: maxLength}
	defer func() { text = p.out.String() }()
	defer meter.Catch(&err)
	p.expr(e, unionLevel)
	return "", nil
}

// A level is how tightly an operator binds.
type level int

const (
	unionLevel level = iota
	interLevel
	concatLevel
	repeatLevel
	atomLevel
)

type printer struct {
	t               *term.Table
	dialect         *syntax.Dialect
	out             strings.Builder
	room, maxLength int
	depth           meter.Depth
}

func (p *printer) write(s string) {
	if p.room -= utf8.RuneCountInString(s); p.room < 0 {
		meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: int64(p.maxLength)})
	}
	p.out.WriteString(s)
}

// pick returns the spelling for the dialect at hand.
func (p *printer) pick(textbook, code string) string {
	if p.dialect.Textbook {
		return textbook
	}
	return code
}

func (p *printer) require(has bool, operator string) {
	if !has {
		meter.Fail(&UnsupportedError{p.dialect.Name, operator})
	}
}

// within writes what body writes, in parentheses if it binds less than wanted.
func (p *printer) within(own, wanted level, body func()) {
	if own < wanted {
		p.write("(")
	}
	body()
	if own < wanted {
		p.write(")")
	}
}

func (p *printer) expr(e term.ID, wanted level) {
	p.depth.Enter()
	switch t := p.t; t.Op(e) {
	case term.OpEpsilon:
		p.write(p.pick("ε", "()"))
	case term.OpEmpty, term.OpSet:
		p.write(p.class(t.Symbols(e)))
	case term.OpConcat:
		p.within(concatLevel, wanted, func() { p.list(t.AppendFactors(nil, e), "", concatLevel) })
	case term.OpUnion:
		p.within(unionLevel, wanted, func() { p.list(t.Operands(e), p.pick("+", "|"), unionLevel) })
	case term.OpInter:
		p.require(p.dialect.Boolean, "intersection")
		p.within(interLevel, wanted, func() { p.list(t.Operands(e), p.pick("×", "&"), interLevel) })
	case term.OpNot:
		p.complement(t.Body(e), wanted)
	case term.OpRepeat:
		p.repeat(e, wanted)
	case term.OpAnchor:
		p.anchor(e, wanted)
	case term.OpAhead, term.OpBehind:
		p.lookaround(e)
	}
	p.depth.Leave()
}

func (p *printer) list(operands []term.ID, separator string, wanted level) {
	for i, e := range operands {
		if i > 0 {
			p.write(separator)
		}
		p.expr(e, wanted)
	}
}

// complement puts (¬a)* in parentheses, though ¬a* means the same, because
// readers expect the other reading.
func (p *printer) complement(body term.ID, wanted level) {
	p.require(p.dialect.Boolean, "complement")
	if !p.dialect.Textbook {
		p.write("~(")
		p.expr(body, unionLevel)
		p.write(")")
		return
	}
	p.within(repeatLevel, wanted, func() {
		p.write("¬")
		p.expr(body, atomLevel)
	})
}

func (p *printer) repeat(e term.ID, wanted level) {
	body, lo, hi := p.t.Counted(e)
	if p.dialect.Textbook && !p.t.IsStar(e) {
		p.unrolled(body, lo, hi, wanted)
		return
	}
	p.within(repeatLevel, wanted, func() {
		p.expr(body, atomLevel)
		p.write(quantifier(lo, hi))
	})
}

func quantifier(lo, hi uint32) string {
	switch {
	case lo == 0 && hi == term.Unbounded:
		return "*"
	case lo == 1 && hi == term.Unbounded:
		return "+"
	case lo == 0 && hi == 1:
		return "?"
	case hi == term.Unbounded:
		return fmt.Sprintf("{%d,}", lo)
	case lo == hi:
		return fmt.Sprintf("{%d}", lo)
	}
	return fmt.Sprintf("{%d,%d}", lo, hi)
}

// unrolled writes a counted repetition in notation that has only the star.
func (p *printer) unrolled(body term.ID, lo, hi uint32, wanted level) {
	optional := func() {
		p.write("ε+")
		p.expr(body, unionLevel)
	}
	if hi == 1 {
		p.within(unionLevel, wanted, optional)
		return
	}
	p.within(concatLevel, wanted, func() {
		for range lo {
			p.expr(body, concatLevel)
		}
		if hi == term.Unbounded {
			p.expr(body, atomLevel)
			p.write("*")
			return
		}
		for range hi - lo {
			p.within(unionLevel, concatLevel, optional)
		}
	})
}
