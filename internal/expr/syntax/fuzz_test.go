package syntax

import (
	"errors"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func FuzzExt(f *testing.F)     { fuzz(f, Ext) }
func FuzzRE2(f *testing.F)     { fuzz(f, RE2) }
func FuzzMath(f *testing.F)    { fuzz(f, Math) }
func FuzzPOSIX(f *testing.F)   { fuzz(f, POSIX) }
func FuzzPCRE(f *testing.F)    { fuzz(f, PCRE) }
func FuzzJS(f *testing.F)      { fuzz(f, JS) }
func FuzzPython(f *testing.F)  { fuzz(f, Python) }
func FuzzJava(f *testing.F)    { fuzz(f, Java) }
func FuzzGlob(f *testing.F)    { fuzz(f, Glob) }
func FuzzFnmatch(f *testing.F) { fuzz(f, Fnmatch) }

// fuzz checks that any text is either a fault with a place that can be shown, or
// a sound tree that can be lowered.
func fuzz(f *testing.F, d *Dialect) {
	for _, c := range append(syntaxFaults, unsupportedFaults...) {
		if c.dialect == d {
			f.Add(unmark.Replace(c.marked))
		}
	}
	f.Add(`(?x) (?>a|ab)*+ [\Qa\E-z[:^word:]]{2,3} (?<!\b\x41) # ¬Σ`)
	f.Add(`/(?<n>[\p{L}--[a-z]]|😀{2}|.\uD83D)+?\B$/vi`)
	f.Add(`(?iux)[a-z&&[^\Q]\E]c](?<=.\R?|ß\p{IsL}){2}$\b`)
	f.Add(`{a,**/b}/**/[!]a-c]?\*`)
	f.Add(`(a \cup \varepsilon)^{*} b²⁺ \overline{\{0,1\}}`)
	f.Fuzz(func(t *testing.T, pattern string) {
		m := meter.New(t.Context(), limit.Budget{Memory: 32 << 20})
		tree, err := Parse(m, pattern, d, term.ASCIIWord)
		if err == nil {
			checkTree(t, tree)
			tree.Searched = len(pattern)%2 == 0
			_, err = tree.Lower(term.NewTable(symbols.All(), m), tree.Root)
		}
		if fault, ok := errors.AsType[*Error](Suggest(err, d)); ok {
			if tree != nil || fault.Start < 0 || fault.Start > fault.End || fault.End > len(pattern) || fault.Error() == "" {
				t.Errorf("a fault at %d to %d: %s", fault.Start, fault.End, fault.Cause)
			}
		} else if _, ok := errors.AsType[*limit.Error](err); err != nil && !ok {
			t.Error(err)
		}
	})
}

func checkTree(t *testing.T, tree *Tree) {
	walk(tree.Root, func(n *Node) {
		if n.Start < 0 || n.Start > n.End || n.End > len(tree.Pattern) || n.Min > n.Max ||
			(n.Kind == Group) != (n.Index > 0) || n.Index >= len(tree.Groups) {
			t.Errorf("an unsound node: %+v", *n)
		}
	})
	for _, note := range tree.Notes {
		Underline(tree.Pattern, note.Start, note.End)
	}
}
