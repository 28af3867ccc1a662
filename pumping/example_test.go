package pumping_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/minimize"
	"github.com/rxalg/rxalg/pumping"
)

func ExampleMinimumLength() {
	ctx := context.Background()
	d, _ := minimize.Expr(ctx, algebra.NewStore().MustParse("1*01*01*", algebra.Ext), limit.Budget{})
	minimum, _ := pumping.MinimumLength(ctx, d, limit.Budget{})
	fmt.Println(d.States(), minimum.Length, minimum.Witness)
	// Output: 4 3 00
}

func ExampleDecompose() {
	ctx := context.Background()
	d, _ := minimize.Expr(ctx, algebra.NewStore().MustParse("x(ab)*y", algebra.Ext), limit.Budget{})
	split, _ := pumping.Decompose(ctx, d, "xaby", limit.Budget{})
	fmt.Println(split, split.Pump(0), split.Pump(3))
	_, err := pumping.Decompose(ctx, d, "xy", limit.Budget{})
	fmt.Println(err)
	// Output:
	// {x ab y} xy xabababy
	// no split of the word pumps
}

// No DFA of two states has the language aⁿbⁿ.
func ExampleDefeat() {
	balanced := pumping.Language{Alphabet: symbols.Of("ab"), Contains: func(word string) bool {
		n := len(word) / 2
		return word == strings.Repeat("a", n)+strings.Repeat("b", n)
	}}
	found, _ := pumping.Defeat(context.Background(), balanced, 2, 8, limit.Budget{})
	fmt.Println(found.Word)
	for _, f := range found.Failures {
		fmt.Printf("%s(%s)%s gives %q\n", f.X, f.Y, f.Z, f.Pump(f.Times))
	}
	// Output:
	// ab
	// (a)b gives "b"
	// (ab) gives "abab"
	// a(b) gives "a"
}

// A DFA for {ss}, the words made of two equal halves, needs at least four states.
func ExampleDistinguish() {
	doubled := pumping.Language{Alphabet: symbols.Of("ab"), Contains: func(word string) bool {
		return word[:len(word)/2] == word[len(word)/2:]
	}}
	found, _ := pumping.Distinguish(context.Background(), doubled, 4, 6, limit.Budget{})
	for i, prefix := range found.Prefixes {
		fmt.Printf("%q %q\n", prefix, found.Extensions[i])
	}
	// Output:
	// "" []
	// "a" [""]
	// "b" ["" "a"]
	// "aa" ["bb" "" ""]
}
