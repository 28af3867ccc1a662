package derive_test

import (
	"fmt"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive"
)

func ExampleAnchors() {
	for position, anchors := range derive.Anchors("é b\n", symbols.Of("éb")) {
		fmt.Println(position, anchors, anchors.Has(algebra.LineEnd))
	}
	// Output:
	// 0 ⊣≺⟨ false
	// 2 ⟩ false
	// 3 ⟨ false
	// 4 ⟩≻ true
	// 5 ≺≻⊢ true
}

func ExampleInject() {
	fmt.Println(derive.Inject("a b", algebra.NewStore().WordSymbols()))
	// Output: ⊣≺⟨a⟩ ⟨b⟩≻⊢
}

func TestExamples17And18(t *testing.T) {
	for text, want := range map[string]string{"Hello, world!": "⊣≺⟨Hello⟩, ⟨world⟩!≻⊢", "": "⊣≺≻⊢", "\xffa": "⊣≺\xff⟨a⟩≻⊢"} {
		if got := derive.Inject(text, algebra.NewStore().WordSymbols()); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// checkTexts matches both by plain derivatives and by a Matcher.
func checkTexts(t *testing.T, s *algebra.Store, pattern string, want map[string]bool) {
	t.Helper()
	e := s.MustParse(pattern, algebra.Math)
	matcher := newMatcher(t, e)
	for text, matches := range want {
		rest, err := derive.ByWord(t.Context(), e, text, limit.Budget{})
		if err != nil || rest.Nullable() != matches {
			t.Errorf("%s by %q leaves %v, %v", pattern, text, rest, err)
		}
		if got, err := matcher.Match(t.Context(), text); err != nil || got != matches {
			t.Errorf("%s on %q: got %v, %v", pattern, text, got, err)
		}
	}
}

func TestExample19(t *testing.T) {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Of("a1")), algebra.WithWordSymbols(symbols.Of("a")))
	checkTexts(t, s, "ΣΣ*⟨Σ*", map[string]bool{"aaa": false, "111": false, "aa1": false, "1a": true})
}

func TestExample20(t *testing.T) {
	const greeting = `[Hh]ello[,ε][\{A}\{9}\{20}]*[Ww]orldΣ*`
	checkTexts(t, algebra.NewStore(), "Σ*"+greeting, map[string]bool{"Hello, world!": true, "oh hello\n\tWorld": true, "hello,, world": false})
	checkTexts(t, algebra.NewStore(), "Σ*≺"+greeting, map[string]bool{"Hello, world!": true, "oh hello world": false, "oh\nhello world": true})
}

func TestExample21(t *testing.T) {
	checkTexts(t, algebra.NewStore(), "[a-](¬([⟨⟩]Σ*)×[b-])", map[string]bool{"ab": true, "--": true, "a-": false, "-b": false})
	// As printed it needs a symbol after it. With anchors of no width it can stand at the end.
	checkTexts(t, algebra.NewStore(), "[a-](¬([⟨⟩]Σ*)×ε)", map[string]bool{"-": true, "a": false})
}

func TestExample22(t *testing.T) {
	checkTexts(t, algebra.NewStore(), "[a-][⟨⟩][b-]", map[string]bool{"ab": false, "--": false, "a-": true, "-b": true})
}

// Definition 34 makes anchors symbols that are used up, and then each of these fails.
func TestDefinition34AnchorsHaveNoWidth(t *testing.T) {
	for pattern, matches := range map[string]bool{"a": true, "≺≺a": true, "≺⊣a": true, "a⊢≻⟩": true, "¬a": false} {
		checkTexts(t, algebra.NewStore(), pattern, map[string]bool{"a": matches})
	}
}
