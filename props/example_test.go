package props_test

import (
	"errors"
	"fmt"
	"log"
	"regexp"
	"strings"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/props"
)

func ExampleSpace_Conjecture() {
	for _, text := range []string{
		"(r+s)* = r*+s*",
		"(r+s)* = (r*s*)*",
		"ε ⊈ r, rs ⊆ s ⇒ r*s = s",
		"r(s+t = rs+rt",
	} {
		law, err := props.Space{}.Conjecture(text)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(law.Check(props.Run{}))
	}
	// Output:
	// false for r = b, s = a: "ab" is in (b+a)* but not in b*+a*
	// held in 100 cases
	// held in 100 cases; 319 more did not meet the premise
	// this ( is never closed at column 2
	//   r(s+t = rs+rt
	//    ^
	// Add a ), or write \( for the symbol.
}

// goRegexp is Go's regexp as an Implementation.
type goRegexp struct{}

func (goRegexp) Compile(t props.Tree) (func(string) bool, error) {
	pattern, err := t.Pattern(algebra.RE2)
	if err != nil {
		return nil, err
	}
	re, err := regexp.Compile(`^(?:` + pattern + `)$`)
	if err != nil {
		return nil, err
	}
	return re.MatchString, nil
}

// In a test, props.Test(t, props.Run{}, laws...) does what this loop does.
func ExampleImplementation() {
	// Go's regexp has no intersection or complement.
	laws := props.Space{Operators: props.Practical}.LawsFor(goRegexp{})
	for _, law := range laws {
		if result := law.Check(props.Run{Cases: 10}); result.Err != nil || law.Name == "Theorem 7" {
			fmt.Printf("%s, %s: %v\n", law.Name, law.Statement, result)
		}
	}
	// Output:
	// Theorem 7, rr* = r*r: held in 10 cases
}

func ExampleSpace_Laws() {
	for _, law := range (props.Space{Alphabet: "01"}).Laws() {
		if strings.HasPrefix(law.Name, "Theorem 3/") {
			fmt.Printf("%s: %v\n", law.Statement, law.Check(props.Run{Cases: 20}))
		}
	}
	// Output:
	// r∅ = ∅: held in 20 cases
	// ∅r = ∅: held in 20 cases
	// r(st) = (rs)t: held in 20 cases
	// r(s+t) = rs+rt: held in 20 cases
	// r(s×t) ⊆ rs×rt: held in 20 cases
}

func ExampleForAll() {
	var space props.Space
	law := props.ForAll("words may be doubled", func(r props.Tree, w string) error {
		if !r.Matches(w) {
			return props.ErrPremise
		}
		if !r.Matches(w + w) {
			return errors.New("r lacks ww")
		}
		return nil
	}, space.Trees().WithLabel("r"), space.Words().WithLabel("w"))
	fmt.Println(law.Check(props.Run{}))
	// Output:
	// false for r = ba, w = "ba": r lacks ww
}

// The generators serve gopter's own properties too.
func ExampleSpace_EqualPairs() {
	space := props.Space{Operators: props.Kleene, Size: 6}
	sameLength := prop.ForAll(func(p props.Pair) bool { return p.A.Size() == p.B.Size() }, space.EqualPairs())
	result := sameLength.Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Status, result.Args[0])
	// Output:
	// FAILED ∅ = ∅+∅
}

func ExampleSpace_DFAs() {
	law := props.ForAll("order does not matter", func(d props.DFA) error {
		if d.Accepts("ab") != d.Accepts("ba") {
			return errors.New("it tells ab from ba")
		}
		return nil
	}, props.Space{}.DFAs().WithLabel("M"))
	fmt.Println(law.Check(props.Run{}))
	// Output:
	// false for M = {0: a→0 b→1; 1*: [ab]→0}: it tells ab from ba
}

func ExampleSpace_AllTrees() {
	for t := range (props.Space{Alphabet: "a", Operators: props.UseStar, Size: 2}).AllTrees() {
		fmt.Println(t)
	}
	// Output:
	// ∅
	// ε
	// a
	// ∅*
	// ε*
	// a*
}

func ExampleTree() {
	a := props.Word("a")
	t := props.Concat(props.Star(props.Union(a, a)), props.Epsilon(), props.MustParseTree("b?", algebra.RE2))
	pattern, err := t.Pattern(algebra.RE2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t)
	fmt.Println(pattern)
	fmt.Println(t.Expr(algebra.NewStore()))
	fmt.Println(t.Matches("aab"))
	// Output:
	// (a+a)*εb{0,1}
	// (?:a|a)*(?:)b{0,1}
	// a*b?
	// true
}
