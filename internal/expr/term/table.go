// Package term is the representation behind algebra.Store: hash-consed nodes in
// one flat array, named by their index. Constructors are the only way in, and
// normalise by expanded similarity, so similar expressions have the same ID.
//
// An expression denotes spans of a text. Without assertions that is a language;
// with them, whether a span matches also depends on the text around it.
package term

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// An ID names a node of one Table. A node's operands have smaller IDs.
type ID uint32

// The nodes that every Table starts with.
const (
	Empty   ID = 0
	Epsilon ID = 1
)

// Unbounded is the upper count of a star, and the length of an endless language.
const Unbounded = math.MaxUint32

// An Op is the operator at a node.
type Op uint8

// The operators.
const (
	OpEmpty   Op = iota
	OpEpsilon    // the empty word
	OpSet        // one symbol of a non-empty set
	OpConcat     // a head, never itself a concatenation, and a tail
	OpUnion      // two or more operands, sorted, none a union
	OpInter      // likewise for intersection
	OpNot        // complement
	OpRepeat     // a body and two counts; star is {0,Unbounded}
	OpAnchor     // a test of the symbols on either side
	OpAhead      // holds where the body matches the whole rest of the text
	OpBehind     // holds where the body matches the whole text so far
	OpState      // the words that lead from a state of a Graph to acceptance
)

type flags uint8

const (
	nullable    flags = 1 << iota // matches the empty text
	asserts                       // has an assertion
	looksBehind                   // has an assertion about earlier text
	boolean                       // has an intersection or a complement
	hasStates                     // has a state of an automaton

	inherited = asserts | looksBehind | boolean | hasStates
)

type node struct {
	op    Op
	flags flags
	// Concat: head, tail. Repeat: body, min, max. Union and Inter: offset and
	// count in operands. Set: index in sets, least symbol, size.
	// Anchor: set node, test. State: index in graphs, state.
	a, b, c uint32
	// Bounds on the length of a match, not always tight.
	minLen, maxLen uint32
	// firstUser is the first concatenation made with this node as its tail. It is
	// found here and not in the index, so a new chain is built without hashing.
	firstUser ID
}

// A Table holds expressions over one alphabet. Reading it from many goroutines
// is safe while none constructs.
type Table struct {
	nodes      []node
	operands   []ID
	sets       []symbols.Set
	graphs     []graphNodes
	graphIndex map[*Graph]uint32
	index      intern.Index
	ascii      [utf8.RuneSelf]ID // the nodes of single symbols, once made
	scratch    []ID
	alphabet   symbols.Set
	word       symbols.Set
	any, all   ID
	meter      *meter.Meter
	observer   func(rule string) // told each similarity rule applied; usually nil
}

// ASCIIWord is the default set of word symbols, that of Go's \b.
var ASCIIWord = symbols.FromRanges(
	symbols.Range{Lo: '0', Hi: '9'}, symbols.Range{Lo: 'A', Hi: 'Z'},
	symbols.Range{Lo: '_', Hi: '_'}, symbols.Range{Lo: 'a', Hi: 'z'})

// NewTable returns a table over alphabet whose growth is charged to m. After m
// has failed in a constructor the table is still sound.
func NewTable(alphabet symbols.Set, m *meter.Meter) *Table {
	const firstNodes, firstSets = 64, 32
	t := &Table{
		alphabet: alphabet, word: ASCIIWord, index: intern.NewIndex(m),
		nodes: meter.Uncharged[node](m, firstNodes)[:2], sets: meter.Uncharged[symbols.Set](m, firstSets)[:0],
	}
	t.nodes[Empty] = node{op: OpEmpty}
	t.nodes[Epsilon] = node{op: OpEpsilon, flags: nullable}
	t.any = t.Set(alphabet)
	t.all = t.Star(t.any)
	t.meter = m
	return t
}

// Alphabet returns the symbols that words are made of.
func (t *Table) Alphabet() symbols.Set { return t.alphabet }

// WordSymbols returns the set that word anchors test unless told otherwise.
func (t *Table) WordSymbols() symbols.Set { return t.word }

// SetWordSymbols changes WordSymbols for anchors yet to be made.
func (t *Table) SetWordSymbols(word symbols.Set) { t.word = word }

// Meter returns the meter that growth is charged to.
func (t *Table) Meter() *meter.Meter { return t.meter }

// SetMeter charges further growth to m.
func (t *Table) SetMeter(m *meter.Meter) { t.meter = m }

// Len returns the number of nodes, which is one more than the largest ID.
func (t *Table) Len() int { return len(t.nodes) }

// Reserve makes room for that many more nodes, which spares a large table the
// copies that growing step by step leaves behind.
func (t *Table) Reserve(nodes int) { t.nodes = meter.Grow(t.meter, t.nodes, nodes) }

// Any returns Σ.
func (t *Table) Any() ID { return t.any }

// All returns Σ*, which is also ¬∅.
func (t *Table) All() ID { return t.all }

// Op returns the operator of e.
func (t *Table) Op(e ID) Op { return t.nodes[e].op }

// Nullable reports whether e matches the empty text.
func (t *Table) Nullable(e ID) bool { return t.nodes[e].flags&nullable != 0 }

// Skippable reports that e has no assertion and matches ε, so does so anywhere.
func (t *Table) Skippable(e ID) bool { return t.nodes[e].flags&(nullable|asserts) == nullable }

// Asserts reports whether e has an assertion.
func (t *Table) Asserts(e ID) bool { return t.nodes[e].flags&asserts != 0 }

// LooksBehind reports whether e has an assertion about earlier text.
func (t *Table) LooksBehind(e ID) bool { return t.nodes[e].flags&looksBehind != 0 }

// Plain reports that e has no assertion, intersection or complement.
func (t *Table) Plain(e ID) bool { return t.nodes[e].flags&(asserts|boolean) == 0 }

// Lengths bounds the length of e's matches. The lower bound is exact for a
// Plain expression, unless it is Unbounded.
func (t *Table) Lengths(e ID) (lo, hi uint32) { return t.nodes[e].minLen, t.nodes[e].maxLen }

// FewestStates returns a lower bound on the size of a DFA for e: its shortest
// word passes no state twice.
func (t *Table) FewestStates(e ID) int {
	if !t.Plain(e) {
		return 1
	}
	return int(min(t.nodes[e].minLen, math.MaxInt32))
}

// Symbols returns the set of an OpSet node, and the empty set for Empty.
func (t *Table) Symbols(e ID) symbols.Set {
	if e == Empty {
		return symbols.Set{}
	}
	return t.sets[t.nodes[e].a]
}

// OnlySymbol returns the symbol of a set node that has just one.
func (t *Table) OnlySymbol(e ID) (symbol rune, ok bool) {
	n := &t.nodes[e]
	return rune(n.b), n.op == OpSet && n.c == 1
}

// Absorbs reports that set* matches whatever e does, where that is plain to see:
// set is Σ, or both are sets.
func (t *Table) Absorbs(set, e ID) bool {
	return set == t.any || t.Op(set) == OpSet && t.Op(e) == OpSet && t.Symbols(e).SubsetOf(t.Symbols(set))
}

// Split returns the first factor of e and the rest, which is Epsilon unless e
// is a concatenation.
func (t *Table) Split(e ID) (head, tail ID) {
	if n := &t.nodes[e]; n.op == OpConcat {
		return ID(n.a), ID(n.b)
	}
	return e, Epsilon
}

// AppendFactors appends the factors of e in order: none for Epsilon.
func (t *Table) AppendFactors(list []ID, e ID) []ID {
	for e != Epsilon {
		var head ID
		head, e = t.Split(e)
		list = append(list, head)
	}
	return list
}

// Operands returns the operands of a union or intersection. The caller must not
// change them; they stay valid as the table grows.
func (t *Table) Operands(e ID) []ID {
	n := &t.nodes[e]
	return t.operands[n.a : n.a+n.b : n.a+n.b]
}

// AppendAlternatives appends the operands of a union, nothing for Empty, and
// any other e itself.
func (t *Table) AppendAlternatives(list []ID, e ID) []ID {
	switch t.Op(e) {
	case OpEmpty:
		return list
	case OpUnion:
		return append(list, t.Operands(e)...)
	}
	return append(list, e)
}

// Body returns the operand of a complement, repetition or lookaround.
func (t *Table) Body(e ID) ID { return ID(t.nodes[e].a) }

// Counted reads e as body{lo,hi}: any node but a repetition is itself, once.
func (t *Table) Counted(e ID) (body ID, lo, hi uint32) {
	if n := &t.nodes[e]; n.op == OpRepeat {
		return ID(n.a), n.b, n.c
	}
	return e, 1, 1
}

// add interns a node whose a, b and c are its whole content.
func (t *Table) add(n node) ID {
	if n.op == OpConcat {
		user := t.nodes[n.b].firstUser
		if user == Empty {
			t.meter.Work(1)
			user, t.nodes = ID(len(t.nodes)), meter.Append(t.meter, t.nodes, n)
			t.nodes[n.b].firstUser = user
		}
		if t.nodes[user].a == n.a {
			return user
		}
	}
	hash := intern.Mix(uint64(n.a)<<32|uint64(n.b), uint64(n.c)<<8|uint64(n.op))
	id, _ := t.intern(n, hash, func(id uint32) bool {
		old := &t.nodes[id]
		return old.a == n.a && old.b == n.b && old.c == n.c && old.op == n.op
	})
	return id
}

func (t *Table) addList(n node, list []ID) ID {
	hash := uint64(n.op)
	for _, e := range list {
		hash = intern.Mix(hash, uint64(e))
	}
	t.meter.Work(len(list))
	t.operands = meter.Grow(t.meter, t.operands, len(list))
	n.a, n.b = uint32(len(t.operands)), uint32(len(list))
	id, added := t.intern(n, hash, func(id uint32) bool {
		return t.nodes[id].op == n.op && slices.Equal(t.Operands(ID(id)), list)
	})
	if added {
		t.operands = append(t.operands, list...)
	}
	return id
}

func (t *Table) addSet(set symbols.Set) ID {
	hash, size := uint64(OpSet), 0
	for r := range set.Ranges() {
		hash = intern.Mix(hash, uint64(r.Lo)<<32|uint64(r.Hi))
		size += 8
	}
	t.sets = meter.Grow(t.meter, t.sets, 1)
	n := node{op: OpSet, a: uint32(len(t.sets)), b: uint32(set.Min()), c: uint32(set.Len()), minLen: 1, maxLen: 1}
	id, added := t.intern(n, hash, func(id uint32) bool {
		return t.nodes[id].op == OpSet && t.Symbols(ID(id)).Equal(set)
	})
	if added {
		t.sets = append(t.sets, set)
		t.meter.Charge(size)
	}
	return id
}

// intern makes room first, so that a failing meter leaves no half-made node.
func (t *Table) intern(n node, hash uint64, same func(uint32) bool) (ID, bool) {
	t.meter.Work(1)
	t.nodes = meter.Grow(t.meter, t.nodes, 1)
	id, added := t.index.Intern(t.meter, hash, uint32(len(t.nodes)), same)
	if added {
		t.nodes = append(t.nodes, n)
	}
	return ID(id), added
}
