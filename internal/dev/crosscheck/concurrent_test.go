package crosscheck

import (
	"errors"
	"sync"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

// Under the race detector this holds the packages to what their docs let be shared.
func TestConcurrentReadersShareStoresAndDFAs(t *testing.T) {
	const pattern = `(?i)\b\p{Greek}{2,4}[α-ω\x{100}-\x{300}]*(?<!σ)|a+&~(aa)`
	store := algebra.NewStore()
	a, b := store.MustParse(pattern, algebra.Ext), store.MustParse(`a|a{3,}`, algebra.Ext)
	shared, err := dfa.FromExpr(t.Context(), a, budget)
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			own := algebra.NewStore()
			verdict, errSubset := boolean.Subset(t.Context(), b, a, budget)
			fromExpr, errExpr := minimize.Expr(t.Context(), own.MustParse(pattern, algebra.Ext), budget)
			fromDFA, errDFA := minimize.DFA(t.Context(), shared, budget)
			_, errMatcher := derive.NewMatcher(t.Context(), a, budget)
			_, errClasses := derive.Classes(a)
			_, errArden := arden.Expr(t.Context(), shared, budget)
			if err := errors.Join(errSubset, errExpr, errDFA, errMatcher, errClasses, errArden); err != nil {
				t.Error(err)
				return
			}
			start, _ := shared.Expr(0)
			if !verdict.Holds || !sameDFA(fromExpr, fromDFA) || own.Import(start) != own.Import(a) || a.String() == "" {
				t.Error("a goroutine got another answer")
			}
		})
	}
	group.Wait()
}
