package props_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/props"
)

func TestTreesReadBackAsWritten(t *testing.T) {
	for _, alphabet := range []string{"ab", `+*?()[]{}^$|&~\-:. `, "=,\n\x00é😀εΣ∅¬⊣", "1,2{}", "[:a]"} {
		for in, operators := range map[algebra.Syntax]props.Operators{
			algebra.RE2: props.Practical, algebra.Ext: props.Extended, algebra.Math: props.Extended &^ props.UseCounts,
		} {
			props.Test(t, run(), props.ForAll(fmt.Sprintf("%s over %q", in, alphabet), func(tree props.Tree) error {
				pattern, err := tree.Pattern(in)
				if err != nil {
					return err
				}
				read, err := props.ParseTree(pattern, in)
				if err != nil {
					return err
				}
				// The parser joins neighbouring symbols into words, which regroups a chain.
				if store := algebra.NewStore(); read.Expr(store) != tree.Expr(store) || read.Size() != tree.Size() {
					return fmt.Errorf("%#q is read as %v", pattern, read)
				}
				return nil
			}, props.Space{Alphabet: alphabet, Operators: operators}.Trees()))
		}
	}
}

func TestMathSpellsCountsOut(t *testing.T) {
	for pattern, want := range map[string]string{"a{2,4}": "aa(a+ε)(a+ε)", "(ab){1,}": "ab(ab)*", "a{0}": "ε", "a*?": "a*"} {
		if got, err := props.MustParseTree(pattern, algebra.RE2).Pattern(algebra.Math); got != want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", pattern, got, err, want)
		}
	}
	for _, huge := range []string{"(a{5000}){5000}", "((a{5000}){5000}){0}"} {
		if _, err := props.MustParseTree(huge, algebra.RE2).Pattern(algebra.Math); !errors.As(err, new(*limit.Error)) {
			t.Errorf("%s: got %v, want a limit", huge, err)
		}
	}
}

func TestWhatATreeRefuses(t *testing.T) {
	if _, err := props.Complement(props.Word("a")).Pattern(algebra.RE2); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a complement in re2: %v", err)
	}
	if _, err := props.Word("a").Pattern("perl"); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("an unknown syntax: %v", err)
	}
	for _, counts := range [][2]int{{-1, 2}, {3, 2}, {0, limit.Count + 1}} {
		if _, err := props.Repeat(props.Word("a"), counts[0], counts[1]); err == nil {
			t.Errorf("the counts %v are taken", counts)
		}
	}
	_, err := props.ParseTree(`a\bc`, algebra.RE2)
	if fault, ok := errors.AsType[*algebra.ParseError](err); !ok || !fault.Unsupported || fault.Start != 1 || fault.End != 3 {
		t.Errorf("an assertion: %v", err)
	}
}

func TestZeroValues(t *testing.T) {
	var tree props.Tree
	if tree.String() != "∅" || tree.Op() != algebra.OpEmpty || tree.Size() != 1 || props.Star(tree).Matches("a") {
		t.Errorf("the zero Tree is %v", tree)
	}
	if got := fmt.Sprint(props.Union(), props.Concat(), props.Intersect(), props.DFA{}); got != "∅ ε ¬∅ {}" {
		t.Errorf("got %s", got)
	}
	if (props.Law{}).Check(props.Run{}).Err == nil {
		t.Error("the zero Law passes")
	}
}
