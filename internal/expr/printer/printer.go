// Package printer writes expressions as patterns, as a person would: with named
// classes, inline flags where they save room, alternatives in order, and no
// parenthesis or escape that the dialect can do without.
//
// What it writes, its dialect reads back as the same language. Where the dialect
// has every operator and count of the expression, it reads back as the same node.
package printer

import (
	"math"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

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
	speller
	t *term.Table

	maxLength, maxNesting int
	maxCount              uint32
	countsMultiply        bool // maxCount bounds the product of nested counts

	anchored bool // the whole is written between the ends of the text

	out           []byte
	loops         int // how many repeats with a count above 1 are open
	room, nesting int
	afterTilde    bool // the last symbol written is a ~ that a ( would make an operator
	modes         modes
	mayFold       bool
	showsStates   bool
	depth         meter.Depth

	spellings map[inModes]string
	weights   map[inModes]int
	leads     map[term.ID]rune
	products  map[term.ID]uint32
	compounds *compounds
}

// newPrinter returns a printer for d that keeps to the counts of engine.
func newPrinter(t *term.Table, d, engine *syntax.Dialect, maxLength int) *printer {
	return &printer{
		speller: speller{Dialect: d, alphabet: t.Alphabet()}, t: t,
		maxLength: maxLength, room: maxLength, maxNesting: math.MaxInt,
		maxCount: max(min(engine.MaxCount, limit.Count), 1), countsMultiply: engine.Name == syntax.RE2.Name,
		spellings: map[inModes]string{}, weights: map[inModes]int{}, leads: map[term.ID]rune{}, products: map[term.ID]uint32{},
	}
}

func (p *printer) pattern(e term.ID) (text string, err error) {
	defer func() { text = string(p.out) }()
	defer meter.Catch(&err)
	p.require(!p.Wildcards, "a pattern: it is only read")
	p.byCodeUnit = p.CodeUnits && p.fitsCodeUnits(e)
	before, after := "", ""
	if p.CodeUnits && !p.byCodeUnit {
		before, after, _ = strings.Cut(ByCodePoint("…"), "…")
	}
	p.modes = p.chooseModes(e)
	p.write(before + openings[p.modes])
	switch {
	case !p.anchored:
		p.expr(e, unionLevel)
	case e == term.Epsilon:
		p.write(p.edge(term.LineStart) + p.edge(term.LineEnd))
	default:
		p.write(p.edge(term.LineStart))
		p.expr(e, concatLevel)
		p.write(p.edge(term.LineEnd))
	}
	p.write(after)
	return "", nil
}

func (p *printer) write(s string) {
	if s == "" {
		return
	}
	if p.afterTilde && s[0] == '(' {
		p.out, p.room, s = p.out[:len(p.out)-1], p.room+1, `\~`+s
	}
	p.room -= width(s)
	if p.room < 0 {
		meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: int64(p.maxLength)})
	}
	p.out, p.afterTilde = append(p.out, s...), false
}

// pick returns the spelling for the dialect at hand.
func (p *printer) pick(textbook, code string) string {
	if p.Textbook {
		return textbook
	}
	return code
}

func (p *printer) require(has bool, operator string) {
	if !has {
		meter.Fail(&UnsupportedError{p.Name, operator})
	}
}

// within writes what body writes, in parentheses if it binds less than wanted.
func (p *printer) within(own, wanted level, body func()) {
	if own < wanted {
		p.group("(", body)
	} else {
		body()
	}
}

func (p *printer) group(opening string, body func()) {
	p.nesting++
	if p.nesting > p.maxNesting {
		meter.Fail(&limit.Error{Kind: limit.OnNesting, Limit: int64(p.maxNesting)})
	}
	p.write(opening)
	body()
	p.write(")")
	p.nesting--
}

func (p *printer) expr(e term.ID, wanted level) {
	p.depth.Enter()
	if e == term.Epsilon {
		p.write(p.pick("ε", "()"))
	} else if p.t.Op(e) == term.OpConcat || p.mayFold {
		p.sequence(p.t.AppendFactors(nil, e), wanted)
	} else {
		p.factor(e, wanted)
	}
	p.depth.Leave()
}

// sequence writes factors, with (?i) switched for the runs that plan picks.
func (p *printer) sequence(factors []term.ID, wanted level) {
	if !p.mayFold {
		p.run(factors, wanted)
		return
	}
	switched, _ := p.plan(factors, p.modes)
	runFrom := func(start int, wanted level) (end int) {
		for end = start; end < len(factors) && switched[end] == switched[start]; {
			end++
		}
		if !switched[start] {
			p.run(factors[start:end], wanted)
			return end
		}
		p.group(switchOpening(p.modes), func() {
			p.modes ^= foldCase
			p.run(factors[start:end], unionLevel)
			p.modes ^= foldCase
		})
		return end
	}
	switch {
	case len(factors) == 0:
	case !slices.Contains(switched, !switched[0]):
		runFrom(0, wanted)
	default:
		p.within(concatLevel, wanted, func() {
			for i := 0; i < len(factors); {
				i = runFrom(i, concatLevel)
			}
		})
	}
}

// run writes factors under the modes in force.
func (p *printer) run(factors []term.ID, wanted level) {
	if len(factors) == 1 {
		p.factor(factors[0], wanted)
		return
	}
	p.within(concatLevel, wanted, func() {
		for len(factors) > 0 {
			name, used := p.compound(factors)
			p.write(name)
			if used == 0 {
				p.factor(factors[0], concatLevel)
			}
			factors = factors[max(used, 1):]
		}
	})
}

func (p *printer) factor(e term.ID, wanted level) {
	if name, used := p.compound([]term.ID{e}); used > 0 {
		p.within(repeatLevel, wanted, func() { p.write(name) })
		return
	}
	switch p.t.Op(e) {
	case term.OpEmpty, term.OpSet:
		p.set(e)
	case term.OpUnion:
		p.within(unionLevel, wanted, func() { p.operands(e, p.pick("+", "|"), unionLevel) })
	case term.OpInter:
		p.require(p.Boolean, "intersection")
		p.within(interLevel, wanted, func() { p.operands(e, p.pick("×", "&"), interLevel) })
	case term.OpNot:
		p.complement(p.t.Body(e), wanted)
	case term.OpRepeat:
		p.repeat(e, wanted)
	case term.OpState:
		p.state(e)
	case term.OpAnchor:
		p.anchor(e, wanted)
	case term.OpAhead, term.OpBehind:
		p.within(repeatLevel, wanted, func() { p.lookaround(e) })
	}
}

func (p *printer) set(e term.ID) {
	text := p.spelling(e, p.modes)
	if text == `\~` && !p.Textbook {
		p.write("~")
		p.afterTilde = true
		return
	}
	p.write(text)
}

func (p *printer) operands(e term.ID, separator string, wanted level) {
	operands, name := p.withoutCompound(e)
	p.write(name)
	for i, operand := range p.ordered(operands) {
		if i > 0 || name != "" {
			p.write(separator)
		}
		p.expr(operand, wanted)
	}
}

// complement puts (¬a)* in parentheses, though ¬a* means the same, because
// readers expect the other reading.
func (p *printer) complement(body term.ID, wanted level) {
	p.require(p.Boolean, "complement")
	if !p.Textbook {
		p.group("~(", func() { p.expr(body, unionLevel) })
		return
	}
	p.within(repeatLevel, wanted, func() {
		p.write("¬")
		p.expr(body, atomLevel)
	})
}
