package printer

import (
	"errors"
	gosyntax "regexp/syntax"
	"strings"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// ForEngine returns a pattern of dialect d in a spelling that d's engine takes as
// d's definition does, with the same groups and the same ways to match. If the
// engine would reject or misread it all the same, the error is an *UnsupportedError.
func ForEngine(pattern string, d *syntax.Dialect) (string, error) {
	switch d.Engine {
	case syntax.GoEngine:
		if fault, rejected := errors.AsType[*gosyntax.Error](goError(pattern)); rejected && !d.Boolean {
			return "", &UnsupportedError{d.Name, "this pattern, which Go's regexp rejects: " + fault.Code.String()}
		}
	case syntax.POSIXEngine:
		if trap := grepTrap(pattern); trap != "" {
			return "", &UnsupportedError{d.Name, trap}
		}
	case syntax.PCREEngine:
		tree, err := reread(pattern, d)
		if err == nil && pcreSize(tree) > pcreMaxSize {
			err = &UnsupportedError{d.Name, "a pattern this large, as PCRE2 compiles one to at most 64 KiB"}
		}
		if err != nil {
			return "", err
		}
		return avoidPCREShortcuts(tree), nil
	case syntax.JavaEngine:
		return forJava(pattern, d)
	}
	return pattern, nil
}

func goError(pattern string) error {
	_, err := gosyntax.Parse(pattern, gosyntax.Perl)
	return err
}

// reread parses text that was written for d. The parser knows what the engine rejects.
func reread(pattern string, d *syntax.Dialect) (*syntax.Tree, error) {
	tree, err := syntax.Parse(nil, pattern, d, term.ASCIIWord)
	if fault, ok := errors.AsType[*syntax.Error](err); ok && fault.Limit == nil {
		return nil, &UnsupportedError{d.Name, "this pattern: " + fault.Cause}
	}
	return tree, err
}

// CountBySymbol matches nothing but the empty text. At the end of a Java pattern,
// its symbol above U+FFFF makes each lookbehind count symbols and not code units.
const CountBySymbol = "😀{0}"

func forJava(pattern string, d *syntax.Dialect) (string, error) {
	tree, err := reread(pattern, d)
	if err != nil || !tree.LookbehindByUnit {
		return pattern, err
	}
	pattern += CountBySymbol
	_, err = reread(pattern, d)
	return pattern, err
}

// grepTrap names what grep -E would reject or misread in a pattern, or is "".
func grepTrap(pattern string) string {
	const narrow = "; leave such symbols out with --alphabet, as in "
	switch {
	case strings.Contains(pattern, "\n"):
		return "a newline, which grep -E takes for the end of a pattern" + narrow + `'[^\n]'`
	case strings.Contains(pattern, "\x00"):
		return "a NUL, which ends a C string" + narrow + `'[^\x00]'`
	case hasWideRange(pattern):
		return "this class, as grep -E rejects a range beyond ASCII and it is too large to list" + narrow + "'[ -~]'"
	}
	return ""
}
