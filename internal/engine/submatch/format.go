package submatch

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Format writes n with tags, banks and updates as the paper has them, and all
// else in dialect d. Past maxLength symbols it returns an error, and what fitted.
func Format(t *term.Table, n *Node, d *syntax.Dialect, maxLength int) (string, error) {
	if n.Kind == Plain {
		return printer.Pattern(t, n.Expr, d, maxLength)
	}
	return format(t, n, d, maxLength, unionLevel)
}

func format(t *term.Table, n *Node, d *syntax.Dialect, maxLength int, wanted level) (text string, err error) {
	p := formatter{t: t, dialect: d, room: maxLength, maxLength: maxLength}
	defer func() { text = p.out.String() }()
	defer meter.Catch(&err)
	p.node(n, wanted)
	return "", nil
}

// BankName returns μ₁ for bank 1.
func BankName(k int) string { return "μ" + inDigits(k, "₀₁₂₃₄₅₆₇₈₉₋") }

// UpdateName returns μ⁰[p] for the update of slot 0 with the value p.
func UpdateName(slot int, value string) string { return "μ" + raised(slot) + "[" + value + "]" }

func raised(n int) string { return inDigits(n, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻") }

func inDigits(n int, digits string) string {
	return strings.Map(func(r rune) rune { return []rune(digits)[strings.IndexRune("0123456789-", r)] }, strconv.Itoa(n))
}

// A level is how tightly an operator binds.
type level int

const (
	unionLevel level = iota
	concatLevel
	repeatLevel
	atomLevel
)

type formatter struct {
	t               *term.Table
	dialect         *syntax.Dialect
	out             strings.Builder
	room, maxLength int
	depth           meter.Depth
}

func (p *formatter) write(s string) {
	p.room -= utf8.RuneCountInString(s)
	if p.room < 0 {
		meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: int64(p.maxLength)})
	}
	p.out.WriteString(s)
}

func levelOf(n *Node) level {
	switch n.Kind {
	case Union:
		return unionLevel
	case Concat:
		return concatLevel
	case Plain:
		return atomLevel // render adds the parentheses
	}
	return repeatLevel
}

func (p *formatter) node(n *Node, wanted level) {
	if n.Kind == Concat && len(n.Subs) == 1 {
		p.node(n.Subs[0], wanted)
		return
	}
	p.depth.Enter()
	enclosed := levelOf(n) < wanted
	p.write(either(enclosed, "(", ""))
	switch n.Kind {
	case Plain:
		p.plain(n.Expr, wanted)
	case Tag:
		p.write(either(n.Late, "⌋", "⌊") + raised(n.Index))
	case Bank:
		p.write(BankName(n.Index))
	case Update:
		p.write(UpdateName(n.Index, strconv.Itoa(n.Position)))
	case Concat:
		p.list(n.Subs, "", term.Epsilon, concatLevel)
	case Union:
		p.list(n.Subs, either(p.dialect.Textbook, "+", "|"), term.Empty, unionLevel)
	case Repeat:
		p.node(n.Subs[0], atomLevel)
		p.write(p.quantifier(n))
	}
	p.write(either(enclosed, ")", ""))
	p.depth.Leave()
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

func (p *formatter) plain(e term.ID, wanted level) {
	text, err := printer.Factor(p.t, e, p.dialect, p.maxLength, wanted == atomLevel)
	if p.write(text); err != nil {
		meter.Fail(err)
	}
}

func (p *formatter) list(subs []*Node, separator string, ifNone term.ID, wanted level) {
	if len(subs) == 0 {
		p.plain(ifNone, wanted)
	}
	for i, sub := range subs {
		if i > 0 {
			p.write(separator)
		}
		p.node(sub, wanted)
	}
}

func (p *formatter) quantifier(n *Node) string {
	text := fmt.Sprintf("{%d,%d}", n.Min, n.Max)
	switch endless := n.Max == term.Unbounded; {
	case endless && n.Min == 0:
		text = "*"
	case endless && n.Min == 1 && !p.dialect.Textbook:
		text = "+"
	case endless:
		text = fmt.Sprintf("{%d,}", n.Min)
	case n.Min == n.Max:
		text = fmt.Sprintf("{%d}", n.Min)
	case n.Max == 1 && !p.dialect.Textbook:
		text = "?"
	}
	if n.Lazy && !p.dialect.Textbook {
		text += "?"
	}
	return text
}
