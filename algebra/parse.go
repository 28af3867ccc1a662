package algebra

import (
	"context"
	"errors"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Syntax names a notation for patterns. The zero Syntax is Ext.
type Syntax string

// The syntaxes.
const (
	// Ext is RE2 with & for intersection, ~(…) for complement, \b{start},
	// \b{end} and lookaround.
	Ext Syntax = "ext"
	// RE2 is what Go's regexp reads, with counts up to limit.Count.
	RE2 Syntax = "re2"
	// Math is the notation of textbooks, typed or in LaTeX: + for union, × ¬ * ∅ ε Σ,
	// and powers. Its alphabet is the Store's, so give the Store one with
	// WithAlphabet, perhaps from InferAlphabet. A symbol of that alphabet stays a
	// symbol where it could spell an operator, as ^ and λ can.
	Math Syntax = "math"
	// POSIX is POSIX's extended expressions, with GNU's \< and \>, in the locale
	// C.UTF-8. Its words are the locale's while the Store has the default ones.
	POSIX Syntax = "posix"
	// PCRE is PCRE2 10.42 in UTF mode. It also reads /…/flags.
	PCRE Syntax = "pcre"
	// JS is a JavaScript RegExp of ECMAScript 2024, bare or as /…/flags. Without the
	// flag u or v it matches UTF-16 code units, so . is half of an astral symbol.
	// The expression is the whole texts that match. A search can also match such a
	// half alone, so write [^]*(?:…)[^]* for the texts that contain a match.
	JS Syntax = "js"
	// Python is the re module of Python 3.11, on str.
	Python Syntax = "python"
	// Java is java.util.regex of the JDK 17.
	Java Syntax = "java"
	// Glob is patterns of paths: *, ? and […] stop at /, ** is any number of whole
	// folders, and {a,b} is a choice. It is read, and never written.
	Glob Syntax = "glob"
	// Fnmatch is the wildcards of Python's fnmatchcase, where * and ? match any
	// symbol. It is read, and never written.
	Fnmatch Syntax = "fnmatch"
)

// A ParseError is a fault at a place in a pattern.
type ParseError struct {
	Pattern    string
	Start, End int    // the place, as byte offsets in Pattern
	Cause      string // what is wrong
	Fix        string // the likely remedy; may be empty
	// Unsupported is set if the pattern is well formed, but has a part that
	// cannot be done exactly, such as a backreference.
	Unsupported bool
	// ReadsIn lists the other syntaxes that read the pattern, if it is not too
	// long to try them.
	ReadsIn []Syntax

	limit error
}

// Error returns several lines: the cause, the pattern with the place
// underlined, and the fix.
func (e *ParseError) Error() string {
	fault := syntax.Error{Pattern: e.Pattern, Start: e.Start, End: e.End, Cause: e.Cause, Fix: e.Fix}
	for _, other := range e.ReadsIn {
		fault.ReadsIn = append(fault.ReadsIn, string(other))
	}
	return fault.Error()
}

// Unwrap returns a *limit.Error if the pattern's only fault is to pass a limit.
func (e *ParseError) Unwrap() error { return e.limit }

// Parse returns the expression that pattern denotes. A fault in the pattern,
// which includes a literal symbol outside the alphabet, is a *ParseError.
func (s *Store) Parse(pattern string, in Syntax) (Expr, error) {
	return s.ParseContext(context.Background(), pattern, in, limit.Budget{})
}

// ParseContext is Parse for a pattern that may be too large. It returns a
// *limit.Error once ctx is done or the budget is spent.
func (s *Store) ParseContext(ctx context.Context, pattern string, in Syntax, budget limit.Budget) (Expr, error) {
	dialect, err := syntax.Named(string(in))
	if err != nil {
		return Expr{}, err
	}
	t, m := s.table(), meter.New(ctx, budget)
	defer t.SetMeter(t.Meter())
	t.SetMeter(m)
	tree, err := syntax.Parse(m, pattern, dialect.Over(t.Alphabet()), t.WordSymbols())
	if err != nil {
		return Expr{}, exported(syntax.Suggest(err, dialect))
	}
	id, err := tree.Lower(t, tree.Root)
	if err != nil {
		return Expr{}, exported(err)
	}
	return s.expr(id), nil
}

// InferAlphabet returns the alphabet that some patterns have if none is given: in
// Math the symbols that occur in them, and in any other syntax every symbol.
func InferAlphabet(ctx context.Context, patterns []string, in Syntax, budget limit.Budget) (symbols.Set, error) {
	dialect, err := syntax.Named(string(in))
	if err != nil {
		return symbols.Set{}, err
	}
	if !dialect.Textbook {
		return symbols.All(), nil
	}
	var alphabet symbols.Set
	m := meter.New(ctx, budget)
	for _, pattern := range patterns {
		tree, err := syntax.Parse(m, pattern, dialect, symbols.Set{})
		if err != nil {
			return symbols.Set{}, exported(syntax.Suggest(err, dialect))
		}
		alphabet = alphabet.Union(tree.Mentioned)
	}
	return alphabet, nil
}

// MustParse is Parse for patterns known to be right. It panics on an error.
func (s *Store) MustParse(pattern string, in Syntax) Expr {
	e, err := s.Parse(pattern, in)
	if err != nil {
		panic(err)
	}
	return e
}

func exported(err error) error {
	e, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	fault := &ParseError{e.Pattern, e.Start, e.End, e.Cause, e.Fix, e.Unsupported, nil, e.Limit}
	for _, name := range e.ReadsIn {
		fault.ReadsIn = append(fault.ReadsIn, Syntax(name))
	}
	return fault
}
