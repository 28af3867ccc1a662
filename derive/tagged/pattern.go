package tagged

import (
	"context"
	"errors"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Policy chooses among the ways in which a pattern matches a text. All prefer
// the match that starts first. The zero Policy is POSIX.
type Policy string

// The policies of Definitions 39 to 41, and that of real engines.
const (
	// POSIX takes the longest match. Then each subexpression, from left to right
	// and from the outside in, takes the longest span that it can, or the shortest
	// if it is lazy. An iteration forgets the groups of the one before.
	POSIX Policy = Policy(submatch.POSIX)
	// PreOrder takes the match with the best bank, the groups being ranked in the
	// order in which they open, and the longest match if that leaves a choice.
	PreOrder Policy = Policy(submatch.PreOrder)
	// PostOrder is PreOrder with the groups ranked in the order in which they close.
	PostOrder Policy = Policy(submatch.PostOrder)
	// Engine takes the match that the engine of the pattern's syntax returns: Go's
	// regexp for RE2 and Ext, and PCRE2, JavaScript, Python, Java or POSIX for theirs.
	// A syntax or an operator that no engine has is unsupported.
	Engine Policy = Policy(submatch.Engine)
)

// Options say how a Pattern matches.
type Options struct {
	Policy Policy
	// Search looks for a match anywhere in the text, and not of the whole text.
	Search bool
}

// A Pattern is a pattern with its groups, ready to match under a policy. It
// never changes, so goroutines may share it.
//
// A group is an early and a late tag, or two early ones if it holds just a lazy
// repeat. A group within an intersection, a complement or a lookaround has no tags,
// but the policy Engine reports one within a lookaround.
type Pattern submatch.Handle

// Compile reads a pattern over the alphabet and word symbols of store. A fault in
// it is an *algebra.ParseError.
func Compile(store *algebra.Store, pattern string, in algebra.Syntax, options Options) (_ *Pattern, err error) {
	if _, err := store.Parse(pattern, in); err != nil {
		return nil, err
	}
	dialect, err := syntax.Named(string(in))
	if err != nil {
		return nil, err
	}
	m := meter.New(context.Background(), limit.Budget{})
	tree, err := syntax.Parse(m, pattern, dialect.Over(store.Alphabet()), store.WordSymbols())
	if err != nil {
		return nil, err
	}
	return compile(m, submatch.Source{Tree: tree, Alphabet: store.Alphabet()}, options)
}

func compile(m *meter.Meter, source submatch.Source, options Options) (_ *Pattern, err error) {
	defer func() {
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			err = &algebra.ParseError{Pattern: fault.Pattern, Start: fault.Start, End: fault.End, Cause: fault.Cause, Fix: fault.Fix, Unsupported: fault.Unsupported}
		}
	}()
	defer meter.Catch(&err)
	source.Policy, err = submatch.PolicyNamed(string(options.Policy))
	if err != nil {
		return nil, err
	}
	source.Search = options.Search
	return (*Pattern)(submatch.Compile(m, source).Handle()), nil
}

func (p *Pattern) program() *submatch.Program { return (*submatch.Handle)(p).Program() }

// Names returns the name of each group, or "" for one that has none. Group 0 is
// the whole match.
func (p *Pattern) Names() []string { return slices.Clone(p.program().Names) }

// Unreported returns the numbers of the groups that have no tags. They are
// always given as unset, whatever they matched.
func (p *Pattern) Unreported() []int { return slices.Clone(p.program().Silent) }

// Match matches text by tagged derivatives (Algorithm 4), and returns nil if it
// does not match. Otherwise group i is text[spans[2*i]:spans[2*i+1]], or both are
// Unset, as from FindStringSubmatchIndex in Go's regexp. As there, an invalid
// byte of UTF-8 stands for U+FFFD.
//
// It derives afresh at every symbol. Package dfa/tdfa is far faster.
func (p *Pattern) Match(ctx context.Context, text string, budget limit.Budget) (spans []int, err error) {
	defer meter.Catch(&err)
	return p.program().Run(ctx, text, budget), nil
}
