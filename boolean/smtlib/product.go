package smtlib

import (
	"errors"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A state is a term, or from firstPair on the intersection of two states.
type state uint32

const firstPair state = 1 << 31

// A product is a lazy DFA for a stack of formulas, which outlasts push and pop.
// Its states are balanced trees of intersections, interned, and their moves are
// remembered. A change to the stack thus makes only a few new subtrees, and a
// formula that a word has already settled drops out of the tree.
type product struct {
	table   *term.Table
	deriver *brzozowski.Deriver
	// blocks[h][i] is the intersection of the 2^h formulas from number i·2^h on.
	blocks [][]state
	pairs  []pair
	byPair map[[2]state]state
	moves  map[move]state
	// byteLimit is the meter's count at which to fail with errCostly.
	byteLimit int64

	// symbols has one of each class of the sets among the first nodesSeen of the table.
	symbols   []rune
	isSymbol  map[rune]bool
	nodesSeen int
	dead      map[state]bool // known to accept no word
}

type pair struct {
	left, right state
	accepting   bool
}

type move struct {
	from   state
	symbol rune
}

// errCostly ends a shortcut that costs more than it is likely to save.
var errCostly = errors.New("the shortcut is too costly")

func newProduct(t *term.Table) *product {
	return &product{
		table: t, deriver: brzozowski.New(t, nil), byPair: map[[2]state]state{}, moves: map[move]state{},
		symbols: []rune{'a'}, isSymbol: map[rune]bool{'a': true}, dead: map[state]bool{state(term.Empty): true},
	}
}

func (p *product) push(formula term.ID) {
	for h, block := 0, state(formula); ; h++ {
		if h == len(p.blocks) {
			p.blocks = append(p.blocks, nil)
		}
		p.blocks[h] = meter.Append(p.table.Meter(), p.blocks[h], block)
		last := len(p.blocks[h]) - 1
		if last%2 == 0 {
			return
		}
		block = p.both(p.blocks[h][last-1], block)
	}
}

func (p *product) truncate(formulas int) {
	for h := range p.blocks {
		p.blocks[h] = p.blocks[h][:formulas>>h]
	}
}

func (p *product) both(left, right state) state {
	switch all, none := state(p.table.All()), state(term.Empty); {
	case left == all || right == none || left == right:
		return right
	case right == all || left == none:
		return left
	}
	s, known := p.byPair[[2]state{left, right}]
	if !known {
		p.table.Meter().Charge(term.MapEntryBytes)
		s = firstPair + state(len(p.pairs))
		p.pairs = meter.Append(p.table.Meter(), p.pairs, pair{left, right, p.accepting(left) && p.accepting(right)})
		p.byPair[[2]state{left, right}] = s
	}
	return s
}

func (p *product) accepting(s state) bool {
	if s < firstPair {
		return p.table.Nullable(term.ID(s))
	}
	return p.pairs[s-firstPair].accepting
}

func (p *product) step(s state, symbol rune) state {
	m := p.table.Meter()
	m.Work(1)
	if m.Bytes() > p.byteLimit {
		meter.Fail(errCostly)
	}
	if s < firstPair {
		return state(p.deriver.Derive(term.ID(s), symbol))
	}
	next, known := p.moves[move{s, symbol}]
	if !known {
		// The newer formulas come first: they are the fewer, and may settle it.
		halves := p.pairs[s-firstPair]
		next = p.step(halves.right, symbol)
		if next != state(term.Empty) {
			next = p.both(p.step(halves.left, symbol), next)
		}
		m.Charge(term.MapEntryBytes)
		p.moves[move{s, symbol}] = next
	}
	return next
}

func (p *product) matches(s state, text string) bool {
	for _, symbol := range text {
		if s == state(term.Empty) || s == state(p.table.All()) {
			break
		}
		s = p.step(s, symbol)
	}
	return p.accepting(s)
}

// lastViolated returns the index of the last formula that is false of text, or -1.
func (p *product) lastViolated(text string) int {
	for h, blocks := range p.blocks {
		i := len(blocks) - 1
		if len(blocks)%2 == 0 || p.matches(blocks[i], text) {
			continue
		}
		for h--; h >= 0; h-- {
			i = 2*i + 1
			if p.matches(p.blocks[h][i], text) {
				i--
			}
		}
		return i
	}
	return -1
}

// maxWalkSteps is enough to pass the words that are known to fail, and keeps a
// walk that gets lost to about a millisecond.
const maxWalkSteps = 4000

// walk looks depth first for a word of all the formulas and of one more, and fails
// with errCostly unless it is soon done.
func (p *product) walk(also term.ID) (text string, found bool) {
	p.addSymbols()
	start := state(p.table.All())
	for _, blocks := range p.blocks {
		if len(blocks)%2 == 1 {
			start = p.both(blocks[len(blocks)-1], start)
		}
	}
	var backward []rune
	met, steps := map[state]bool{}, 0
	var visit func(s state) bool
	visit = func(s state) bool {
		if p.accepting(s) || p.dead[s] || met[s] {
			return p.accepting(s)
		}
		met[s] = true
		dead := true
		for _, symbol := range p.symbols {
			steps++
			if steps > maxWalkSteps {
				meter.Fail(errCostly)
			}
			next := p.step(s, symbol)
			if visit(next) {
				backward = append(backward, symbol)
				return true
			}
			dead = dead && (next == s || p.dead[next])
		}
		if dead {
			p.table.Meter().Charge(term.MapEntryBytes)
			p.dead[s] = true
		}
		return false
	}
	found = visit(p.both(start, state(also)))
	slices.Reverse(backward)
	return string(backward), found
}

// addSymbols notes where each new set begins and ends: every class starts at such
// a place. Readable symbols come first, so that models are made of them.
func (p *product) addSymbols() {
	t := p.table
	add := func(symbol rune) {
		if p.isSymbol[symbol] || !t.Alphabet().Contains(symbol) {
			return
		}
		at := len(p.symbols)
		for isPrintable(symbol) && !isPrintable(p.symbols[at-1]) {
			at--
		}
		p.isSymbol[symbol], p.symbols = true, slices.Insert(p.symbols, at, symbol)
	}
	for e := term.ID(p.nodesSeen); int(e) < t.Len(); e++ {
		if t.Op(e) != term.OpSet || e == t.Any() {
			continue
		}
		for r := range t.Symbols(e).Ranges() {
			add(r.Lo)
			add(r.Hi + 1)
		}
	}
	for r := range t.Alphabet().Ranges() {
		add(r.Lo)
	}
	p.nodesSeen = t.Len()
}
