package syntax

import (
	"errors"
	"strings"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// maxSuggested is the longest pattern that Suggest tries again, so that a fault
// is never much slower to report than to find.
const maxSuggested = 1 << 13

// Suggest returns err, an error of Parse in dialect d, after recording in it the
// other dialects that read the pattern.
func Suggest(err error, d *Dialect) error {
	fault, ok := errors.AsType[*Error](err)
	if !ok || fault.Limit != nil || d.Textbook && fault.Unsupported || len(fault.Pattern) > maxSuggested {
		return err
	}
	for _, other := range Dialects {
		if other.Name == d.Name || !mayBeMeant(fault, other) {
			continue
		}
		// A note says that the dialect reads part of the pattern only as plain text.
		if tree, err := Parse(nil, fault.Pattern, other, term.ASCIIWord); err == nil && len(tree.Notes) == 0 {
			fault.ReadsIn = append(fault.ReadsIn, other.Name)
		}
	}
	return err
}

// mayBeMeant rules out the dialects that would read a pattern only by taking its
// operators for something else: the 1 of \1 for a symbol, a*+ for (a*)+.
func mayBeMeant(fault *Error, d *Dialect) bool {
	switch {
	case fault.Unsupported:
		return d.HasAtomicGroups()
	case d.Wildcards:
		return false
	case d.Textbook:
		return !strings.ContainsAny(fault.Pattern, `\?{}[].^$`) || isTypesetMath(fault.Pattern)
	}
	return true
}
