package minimize_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

// randomDFA may be partial. A wide one has a hundred and more symbols, so that its
// classes do not fit a machine word.
func randomDFA(t *testing.T, random *rand.Rand) *dfa.DFA {
	width := []int{1, 2, 3, 130}[random.IntN(4)]
	states := make([]dfa.State, 1+random.IntN(12))
	for i := range states {
		states[i].Accepting = random.IntN(3) == 0
		for c := range rune(width) {
			edge := dfa.Edge{Symbols: symbols.Between('0'+c, '0'+c)}
			if random.IntN(width) < 2 || i == 0 {
				edge.To = random.IntN(len(states))
			}
			states[i].Edges = append(states[i].Edges, edge)
		}
		if random.IntN(3) == 0 {
			states[i].Edges = states[i].Edges[1:]
		}
	}
	d, err := dfa.New(t.Context(), symbols.Between('0', '0'+rune(width)-1), states, limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// apart is the textbook table of the pairs of states that some word tells apart.
func apart(d *dfa.DFA) map[[2]int]bool {
	table := map[[2]int]bool{}
	for size := -1; size != len(table); {
		size = len(table)
		for pair := range d.States() * d.States() {
			p, q := pair/d.States(), pair%d.States()
			differ := d.Accepting(p) != d.Accepting(q)
			for c := range d.Alphabet().Symbols() {
				differ = differ || table[[2]int{d.Step(p, c), d.Step(q, c)}]
			}
			if differ {
				table[[2]int{p, q}] = true
			}
		}
	}
	return table
}

func TestClassesAreThoseOfTheTableMethod(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		d := randomDFA(t, random)
		classes, err := minimize.Classes(t.Context(), d, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		minimal, err := minimize.DFA(t.Context(), d, limit.Budget{})
		if err != nil || minimal.States() != len(classes) {
			t.Fatalf("%d classes, but the minimal DFA is %v, %v", len(classes), minimal, err)
		}
		table := apart(d)
		for i, class := range classes {
			if minimal.Walk(0, class.Word) != i || !slices.Contains(class.States, d.Walk(0, class.Word)) || class.Accepting != d.Accepts(class.Word) {
				t.Fatalf("%q does not lead to class %d, %+v", class.Word, i, class)
			}
			for j, other := range classes {
				for _, state := range other.States {
					if table[[2]int{class.States[0], state}] != (i != j) {
						t.Fatalf("states %d and %d are in classes %d and %d", class.States[0], state, i, j)
					}
				}
			}
		}
	}
}

func TestSplitsPartJustTheStatesThatDifferByOneWordEach(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 400 {
		d := randomDFA(t, random)
		splits, err := minimize.Splits(t.Context(), d, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		parted := 0
		for _, split := range splits {
			accepts := func(state int) bool { return d.Accepting(d.Walk(state, split.Word)) }
			if slices.ContainsFunc(split.Rejecting, accepts) || len(slices.DeleteFunc(slices.Clone(split.Accepting), accepts)) > 0 {
				t.Fatalf("the word does not tell the halves apart: %+v", split)
			}
			parted += 2 * len(split.Accepting) * len(split.Rejecting)
		}
		if want := len(apart(d)); parted != want {
			t.Fatalf("the splits part %d pairs, want %d", parted, want)
		}
	}
}
