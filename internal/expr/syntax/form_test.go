package syntax

import (
	"testing"

	"github.com/rxalg/rxalg/internal/expr/term"
)

func TestATreeKeepsWhatWasWritten(t *testing.T) {
	for _, c := range []struct {
		pattern string
		form    Form
		written string
	}{
		{`(?>a|ab)`, AtomicGroup, "a|ab"},
		{`(a)*+`, PossessiveRepeat, "(a)*+"},
		{`(?:a)`, PlainGroup, ""},
		{`\R`, LineBreak, ""},
		{`$`, EndOrLastNewline, ""},
		{`/^/m`, LineStart, ""},
		{`\G`, SearchStart, ""},
	} {
		tree, err := Parse(nil, c.pattern, PCRE, term.ASCIIWord)
		if err != nil {
			t.Fatal(err)
		}
		written := ""
		if n := tree.Root.Written; n != nil {
			written = c.pattern[n.Start:n.End]
		}
		if tree.Root.Form != c.form || written != c.written {
			t.Errorf("%s: form %d of %q, want %d of %q", c.pattern, tree.Root.Form, written, c.form, c.written)
		}
	}
	tree, err := Parse(nil, `/[\d\p{L}]/giu`, JS, term.ASCIIWord)
	if err != nil || tree.Flags != "giu" || tree.ByCodeUnit || !tree.Root.IgnoresCase() || len(tree.NamedSets) != 2 {
		t.Errorf("got %+v, %v; want the flags and two named sets", tree, err)
	}
}
