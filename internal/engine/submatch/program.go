package submatch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Policy chooses among the ways in which a pattern matches a text.
type Policy string

// The policies of Definitions 39 to 41, and that of the engine of a syntax.
const (
	POSIX     Policy = "posix"
	PreOrder  Policy = "preorder"
	PostOrder Policy = "postorder"
	Engine    Policy = "engine"
)

// Policies lists the name of every policy.
func Policies() []string {
	return []string{string(POSIX), string(PreOrder), string(PostOrder), string(Engine)}
}

// PolicyNamed returns the policy of that name, and POSIX for "".
func PolicyNamed(name string) (Policy, error) {
	switch {
	case name == "":
		return POSIX, nil
	case slices.Contains(Policies(), name):
		return Policy(name), nil
	}
	return "", fmt.Errorf("unknown policy %q: choose one of %s", name, strings.Join(Policies(), ", "))
}

// A Program is a pattern with its tags numbered for a policy. It never changes.
type Program struct {
	Table *term.Table // holds the Plain leaves, and is only read
	Root  *Node
	// Policy is POSIX if Engine was asked for and the engine is POSIX's.
	Policy Policy
	Engine syntax.Engine
	Search bool
	// Tree is what the Program was made from.
	Tree *syntax.Tree
	// Language is the texts that match.
	Language term.Ref
	// Units says that Root reads texts as syntax.CodeUnits spells them. See Read.
	Units bool
	// ByUnit says that the engine steps by code units, which a find-all can show
	// even without Units.
	ByUnit  bool
	Classes *minterm.Partition
	// Names is by group, with "" for none. Group 0 is the whole match.
	Names []string
	// GroupOf is by pair of slots. In a search the last pair is group 0. See also hidden.
	GroupOf []int
	// Silent lists the groups within Plain leaves, which have no tags.
	Silent []int
	// LooseLazy says that some lazy repeat has no group of its own.
	LooseLazy bool

	order  Order     // nil under POSIX and Engine, which rank terms and not banks
	leaves []term.ID // each once
	behind []term.ID // the leaves that look behind
	rest   *Node     // in a search, what follows the match

	anchored  *Node // Root, for a match that starts at once
	canAnchor bool  // that depends on no more of the text behind than one symbol
	anySymbol bool  // the alphabet has every symbol

	// See "Groups in lookaround".
	lookarounds       map[int]*lookaround // by slot
	nested, backwards bool                // for the body of one
	shortest, longest uint32              // of its matches
}

// A Handle hides a Program's fields. tagged.Pattern is defined as a Handle, so
// packages of this module convert between the two and users cannot.
type Handle struct{ program *Program }

// Handle returns p with its fields hidden.
func (p *Program) Handle() *Handle { return &Handle{p} }

// Program undoes Handle.
func (h *Handle) Program() *Program { return h.program }

// CanAnchor reports whether a Stepper's Anchored may be called.
func (p *Program) CanAnchor() bool { return p.canAnchor }

// clearsGroups reports whether, in engine order, an iteration forgets the one before.
func (p *Program) clearsGroups() bool { return p.Engine == syntax.JSEngine }

// MayClear reports whether a slot that was set can become unset.
func (p *Program) MayClear() bool { return p.Policy != Engine || p.clearsGroups() }

// MayMatchEmpty is false if no match is empty.
func (p *Program) MayMatchEmpty() bool { return p.anchored.mayBeNull }

// Alphabet returns the symbols of texts.
func (p *Program) Alphabet() symbols.Set {
	t, _ := p.Language.Open()
	return t.Alphabet()
}

// Slots returns the number of slots in a bank.
func (p *Program) Slots() int { return 2 * len(p.GroupOf) }

// AppendSpans appends the start and end of each group, given the bank that
// accepted a text of that length.
func (p *Program) AppendSpans(spans, bank []int, length int) []int {
	first := len(spans)
	spans = append(slices.Grow(spans, 2*len(p.Names)), 0, length)
	for range p.Names[1:] {
		spans = append(spans, Unset, Unset)
	}
	for pair, group := range p.GroupOf {
		// Where branches share a group's number, the one that matched last counts.
		if own, span := bank[2*pair:][:2], spans[first+2*group:][:2]; group == 0 || slices.Compare(own, span) > 0 {
			copy(span, own)
		}
	}
	return spans
}

const firstAstral = 0x10000

// Splits reports whether Root reads some symbol of text as two code units.
func (p *Program) Splits(text string) bool {
	return p.Units && strings.ContainsFunc(text, func(r rune) bool { return r >= firstAstral })
}

// Read calls match with text as Root reads it. match appends to spans as
// AppendSpans does or returns nil, and Read makes the new spans places in text.
func (p *Program) Read(spans []int, text string, match func(spans []int, text string) []int) []int {
	if !p.Splits(text) {
		return match(spans, text)
	}
	if alphabet := p.Alphabet(); strings.ContainsFunc(text, func(r rune) bool { return !alphabet.Contains(r) }) {
		return nil
	}
	units, offset := syntax.CodeUnits(text)
	longer := match(spans, units)
	for i := len(spans); i < len(longer); i++ {
		longer[i] = offset(longer[i])
	}
	return longer
}
