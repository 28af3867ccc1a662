package smtlib

import (
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A model is a value for the variable that satisfies some assertions. Their
// equations fix the RegLan constants, and any other constant is free.
type model struct {
	equations []*node
	variable  *node // nil if the assertions have none
	*word
}

// A word is a value for the variable.
type word struct {
	length *big.Int
	// text is the symbols, and literal those as SMT-LIB writes them. Both are empty
	// for a word that is longer than the budget allows.
	text, literal string
}

func newWord(text string) *word {
	return &word{length: big.NewInt(int64(utf8.RuneCountInString(text))), text: text, literal: quote(text)}
}

func (w *word) isSpelled() bool { return w.literal != "" }

// valueOf gives a free constant the first value of its sort.
func (m *model) valueOf(constant *node) value {
	switch {
	case constant == m.variable:
		return value{text: m.text}
	case constant.sort == intSort:
		return value{number: new(big.Int)}
	}
	return value{}
}

// A printer writes the values of terms in a model.
type printer struct {
	*solver
	strings.Builder
}

func (m *model) newPrinter(budget *meter.Meter) *printer {
	p := &printer{solver: newSolver(budget, m)}
	p.defineConstants(m.equations)
	return p
}

func (p *printer) value(n *node) {
	switch v := p.evaluate(n); n.sort {
	case boolSort:
		fmt.Fprint(p, v.language != term.Empty)
	case stringSort:
		p.meter.Charge(len(v.text))
		p.WriteString(quote(v.text))
	case regexSort:
		p.regex(v.language, p.Len()+p.meter.Budget().Length)
	case intSort:
		if v.number.Sign() < 0 {
			fmt.Fprintf(p, "(- %d)", new(big.Int).Neg(v.number))
		} else {
			fmt.Fprint(p, v.number)
		}
	}
}

// regex writes e, and fails if that takes the output past end.
func (p *printer) regex(e term.ID, end int) {
	if p.Len() > end {
		meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: int64(p.meter.Budget().Length)})
	}
	t := p.table
	apply := func(function string, operands ...term.ID) {
		p.WriteString("(" + function)
		for _, operand := range operands {
			p.WriteByte(' ')
			p.regex(operand, end)
		}
		p.WriteByte(')')
	}
	word, isWord := p.wordOf(e)
	switch body, lo, hi := t.Counted(e); {
	case e == term.Empty:
		p.WriteString("re.none")
	case e == t.All():
		p.WriteString("re.all")
	case e == t.Any():
		p.WriteString("re.allchar")
	case isWord:
		apply("str.to_re " + quote(word))
	case t.Op(e) == term.OpSet:
		// Each set is from one re.range, so its least and greatest characters give it.
		first, last := rune(lastChar), rune(0)
		for r := range t.Symbols(e).Ranges() {
			first, last = min(first, charOf(r.Lo)), max(last, charOf(r.Hi))
		}
		apply("re.range " + quote(string(symbolOf(first))) + " " + quote(string(symbolOf(last))))
	case t.Op(e) == term.OpConcat:
		apply("re.++", t.AppendFactors(nil, e)...)
	case t.Op(e) == term.OpUnion:
		apply("re.union", t.Operands(e)...)
	case t.Op(e) == term.OpInter:
		apply("re.inter", t.Operands(e)...)
	case t.Op(e) == term.OpNot:
		apply("re.comp", t.Body(e))
	case hi != term.Unbounded:
		apply(fmt.Sprintf("(_ re.loop %d %d)", lo, hi), body)
	case lo == 0:
		apply("re.*", body)
	case lo == 1:
		apply("re.+", body)
	default:
		apply("re.++", t.Repeat(body, lo, lo), t.Star(body))
	}
}

// wordOf returns the word that e spells, if it is a plain word.
func (p *printer) wordOf(e term.ID) (string, bool) {
	var word []rune
	for e != term.Epsilon {
		head, tail := p.table.Split(e)
		symbol, single := p.table.OnlySymbol(head)
		if !single {
			return "", false
		}
		word, e = append(word, symbol), tail
	}
	return string(word), true
}
