package engines

import (
	"errors"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/minimize"
)

// What is written for an engine must mean the same to it, whether it is solved
// from the minimal DFA or is the pattern itself, assertions and all.
func TestWrittenPatterns(t *testing.T) {
	atoms := strings.Fields(`a b / - \] \^ \{ \} \\ \& \~ # é 😀 \n \t \x{2028} \x00 . (?s:.) \d \w \W \s \S \pL (?i:k) [^a] [\]\-^] [&~|] [a😀-😎] [\[:] ^ $ \b \B (?m:^) (?m:$) \b{start}`)
	forms := strings.Fields(`%s%s %s%s %s%s %s|%s (%s)* (%s)+ (%s)? (%s){2,3} (?=%s) (?<!%s)`)
	budget := limit.Budget{States: 300}
	eachEngine(t, func(t *testing.T, e engine) {
		random := newRandom()
		var readings []reading
		for i := range times(100) {
			source := grow(random, atoms, forms, 3)
			r := read(t, random, syntax.Ext, source, []string{"", "\n", "😀"}, 24)
			expr := algebra.NewStore().MustParse(source, algebra.Ext)
			if i%2 == 0 {
				d, err := minimize.Expr(t.Context(), expr, budget)
				if err != nil {
					continue
				}
				expr = must(arden.Expr(t.Context(), d, limit.Budget{}))
			}
			written, err := expr.Pattern(algebra.Syntax(e.dialect.Name), limit.Budget{})
			if errors.Is(err, errors.ErrUnsupported) && i%2 == 1 {
				continue // such as lookaround in posix
			} else if err != nil {
				t.Fatalf("%#q: %v", source, err)
			}
			if e.dialect == syntax.POSIX && (!isASCII(written) || strings.Contains(written, "\x00")) {
				continue
			}
			again := read(t, random, e.dialect, written, r.texts, 0)
			if again.fault != nil {
				t.Fatalf("%#q was written as %#q: %v", source, written, again.fault)
			}
			again.whole = matches(t, algebra.NewStore().MustParse(source, algebra.Ext), again.texts)
			readings = append(readings, again)
		}
		e.compare(t, readings).requireSubstance(t)
	})
}
