package dfafile_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/dfa/nfa"
)

func checkRoundTrip(t *testing.T, d *dfa.DFA, format dfafile.Format) {
	t.Helper()
	var out strings.Builder
	if _, err := dfafile.Write(t.Context(), &out, d, dfafile.WriteOptions{Format: format}); hasNoClasses(format) && errors.Is(err, errors.ErrUnsupported) {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	text := out.String()
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) && r != '\n' && r != '\t' }) {
		t.Fatalf("a raw control symbol in %q", text)
	}
	file, err := dfafile.Read(t.Context(), []byte(text), dfafile.ReadOptions{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	if word, differ := difference(d, file.DFA); differ || file.Format != format {
		t.Fatalf("read as %s, it differs on %q:\n%s", file.Format, word, text)
	}
	isWhole := format == dfafile.Table || format == dfafile.JSON
	if isWhole && names(d) != names(file.DFA) || (isWhole || format == dfafile.DOT) && (hasDoubts(file) || !d.Alphabet().Equal(file.DFA.Alphabet())) {
		t.Fatalf("got states %s over %s with notes %q from\n%s", names(file.DFA), file.DFA.Alphabet(), file.Notes, text)
	}
}

func hasNoClasses(format dfafile.Format) bool { return format == dfafile.ATT || format == dfafile.Mata }

func hasDoubts(file *dfafile.File) bool {
	return slices.ContainsFunc(file.Notes, func(note string) bool {
		return !strings.Contains(note, "no state is accepting") && !strings.Contains(note, "as rxalg wrote")
	})
}

// checkNFARoundTrip wants the same language, and where a format can hold them, the same
// states and moves.
func checkNFARoundTrip(t *testing.T, n *nfa.NFA, format dfafile.Format) {
	t.Helper()
	var out strings.Builder
	notes, err := dfafile.WriteNFA(t.Context(), &out, n, dfafile.WriteOptions{Format: format})
	if hasNoClasses(format) && errors.Is(err, errors.ErrUnsupported) {
		return
	}
	file, readErr := dfafile.Read(t.Context(), []byte(out.String()), dfafile.ReadOptions{})
	if err != nil || readErr != nil {
		t.Fatalf("%v, %v in\n%s", err, readErr, &out)
	}
	if word, differ := difference(must(n.DFA(t.Context(), limit.Budget{})), file.DFA); differ || file.Format != format {
		t.Fatalf("read as %s, it differs on %q:\n%s", file.Format, word, &out)
	}
	isWhole := format == dfafile.Table || format == dfafile.JSON || format == dfafile.DOT || format == dfafile.Grammar && notes == nil
	if want, got := described(n), described(file.NFA); isWhole && !slices.Equal(want, got) {
		t.Fatalf("want %q, got %q from\n%s", want, got, &out)
	}
}

// described lists what there is to an NFA, whatever the order of its states.
func described(n *nfa.NFA) (facts []string) {
	for i := range n.States() {
		s := n.State(i)
		facts = append(facts, fmt.Sprint(s.Name, s.Start, s.Accepting))
		for _, to := range s.Epsilon {
			facts = append(facts, s.Name+" ε "+n.State(to).Name)
		}
		for _, edge := range s.Edges {
			facts = append(facts, fmt.Sprint(s.Name, edge.Symbols, n.State(edge.To).Name))
		}
	}
	return slices.Sorted(slices.Values(facts))
}

func TestRoundTrip(t *testing.T) {
	for _, pattern := range []string{awkward, "", `[^\s\S]`, `[\s\S]*`, ".+a", `[^a]b`, `\p{Greek}+`, `\pL`, `[01]*1`, `\x{FFFD}|\x{FEFF}a|\r`, "ε|Λa"} {
		for _, format := range readable {
			checkRoundTrip(t, minimal(pattern), format)
		}
	}
}

// awkwardText takes its symbols from what the formats make special.
func awkwardText(random *rand.Rand, most int) string {
	pool := []rune("ɛ∈`ASe~ab01 \t\n\r\x00\"'\\<>&%$#_,;:|/.-*+=[]{}()@^!?éελΣδqQ∅→│─\u00A0\u0301😀")
	s := make([]rune, random.IntN(most+1))
	for i := range s {
		s[i] = pool[random.IntN(len(pool))]
	}
	return string(s)
}

var scale = flag.Int("scale", 1, "multiplies the number of random cases")

func TestNFARoundTripProperty(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for range 400 * *scale {
		alphabet, states := symbols.Of(awkwardText(random, 7)), make([]nfa.State, 1+random.IntN(4))
		sets := []symbols.Set{alphabet}
		for r := range alphabet.Symbols() {
			sets = append(sets, symbols.Between(r, r))
		}
		if random.IntN(5) == 0 {
			alphabet, sets = symbols.All(), append(sets, alphabet.Complement())
		}
		for i := range states {
			s := &states[i]
			s.Name, s.Accepting, s.Start = awkwardText(random, 2), random.IntN(2) == 0, random.IntN(6) == 0
			for range random.IntN(2) {
				s.Epsilon = append(s.Epsilon, random.IntN(len(states)))
			}
			for range random.IntN(4) {
				s.Edges = append(s.Edges, nfa.Edge{Symbols: sets[random.IntN(len(sets))], To: random.IntN(len(states))})
			}
		}
		states[random.IntN(len(states))].Start = true
		for _, format := range readable {
			checkNFARoundTrip(t, must(nfa.New(t.Context(), alphabet, states, limit.Budget{})), format)
		}
	}
}

func TestPicturesShowEveryStartAndEpsilonMove(t *testing.T) {
	n := must(dfafile.ReadNFA(t.Context(), []byte("a ε\n->p q q\n->*q - -\nlost - -"), dfafile.ReadOptions{})).NFA
	for format, parts := range map[dfafile.Format][]string{
		dfafile.Mermaid: {"start --> s0", "start1 --> s1", `s0 -->|"ε,#32;a"| s1`, "lost"},
		dfafile.TikZ:    {"initial, minimum", "initial, accepting", `\varepsilon`, "lost"},
	} {
		var out strings.Builder
		must(dfafile.WriteNFA(t.Context(), &out, n, dfafile.WriteOptions{Format: format}))
		for _, part := range parts {
			if !strings.Contains(out.String(), part) {
				t.Errorf("no %s in\n%s", part, &out)
			}
		}
	}
}

func TestRoundTripProperty(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	text := func(most int) string { return awkwardText(random, most) }
	for range 1000 * *scale {
		alphabet, states := symbols.Of(text(4)), make([]dfa.State, 1+random.IntN(4))
		own := alphabet
		if random.IntN(5) == 0 {
			alphabet = symbols.All()
		}
		for i := range states {
			s := &states[i]
			s.Name, s.Accepting = text(3), random.IntN(2) == 0
			s.Edges = []dfa.Edge{{Symbols: alphabet.Minus(own), To: random.IntN(len(states))}}
			for r := range own.Symbols() {
				if to := random.IntN(len(states) + 1); to < len(states) {
					s.Edges = append(s.Edges, dfa.Edge{Symbols: symbols.Between(r, r), To: to})
				}
			}
		}
		for _, format := range readable {
			checkRoundTrip(t, must(dfa.New(t.Context(), alphabet, states, limit.Budget{})), format)
		}
	}
}

func TestWriteSaysWhatAFormatCannotHold(t *testing.T) {
	for _, c := range []struct {
		pattern     string
		options     dfafile.WriteOptions
		note, fault string
	}{
		{pattern: ".", options: dfafile.WriteOptions{Format: dfafile.JFLAP}, note: "JFLAP has no label"},
		{pattern: "[^a]", options: dfafile.WriteOptions{Format: dfafile.ATT}, note: "stands for every symbol"},
		{pattern: " ", options: dfafile.WriteOptions{Format: dfafile.ATT}, note: "@_SPACE_@"},
		{pattern: "中", options: dfafile.WriteOptions{Format: dfafile.TikZ}, note: "code points"},
		{pattern: `[acegikmoqsuwyACEGIKMOQSUWY02468αγεηικμξπσυ]`, options: dfafile.WriteOptions{Format: dfafile.Mermaid}, note: "cuts classes"},
		{pattern: `\pL`, options: dfafile.WriteOptions{Format: dfafile.ATT}, fault: "too many"},
		{pattern: "a", options: dfafile.WriteOptions{Format: dfafile.SVG}, fault: "install Graphviz"},
		{pattern: "a{200}", options: dfafile.WriteOptions{Format: dfafile.TikZ}, fault: "too large to draw"},
		{pattern: "a{400}", options: dfafile.WriteOptions{Format: dfafile.TikZ, MaxDrawn: 500}, fault: "too large for TeX"},
		{pattern: "a", options: dfafile.WriteOptions{Format: "png"}, fault: "unknown format"},
	} {
		var out strings.Builder
		notes, err := dfafile.Write(t.Context(), &out, minimal(c.pattern), c.options)
		if c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault) || out.Len() > 0) ||
			c.fault == "" && (err != nil || !strings.Contains(strings.Join(notes, "\n"), c.note)) {
			t.Errorf("%s as %s: notes %q, error %v; want %q", c.pattern, c.options.Format, notes, err, c.note+c.fault)
		}
	}
}

func TestPicturesHideTheDeadStateUnlessAsked(t *testing.T) {
	for _, format := range []dfafile.Format{dfafile.DOT, dfafile.Mermaid, dfafile.TikZ, dfafile.JFLAP} {
		for _, show := range []bool{false, true} {
			if text := written(t, minimal("a"), dfafile.WriteOptions{Format: format, ShowDead: show}); strings.Contains(text, "q2") != show {
				t.Errorf("with ShowDead %v:\n%s", show, text)
			}
		}
	}
}

type cancellingWriter struct {
	cancel func()
	bytes  int
}

func (w *cancellingWriter) Write(p []byte) (int, error) {
	w.cancel()
	w.bytes += len(p)
	return len(p), nil
}

func TestLongOutputIsStreamed(t *testing.T) {
	d := minimal("[ab]*a[ab]{14}")
	for _, format := range []dfafile.Format{dfafile.Table, dfafile.JSON, dfafile.ATT} {
		options := dfafile.WriteOptions{Format: format}
		if n := testing.AllocsPerRun(1, func() { must(dfafile.Write(t.Context(), io.Discard, d, options)) }); n > 1000 {
			t.Errorf("%s: %v allocations for %d states", format, n, d.States())
		}
		ctx, cancel := context.WithCancel(t.Context())
		w := &cancellingWriter{cancel: cancel}
		if _, err := dfafile.Write(ctx, w, d, options); !errors.Is(err, context.Canceled) || w.bytes > 100_000 {
			t.Errorf("%s: %d bytes and error %v after cancelling", format, w.bytes, err)
		}
	}
}
