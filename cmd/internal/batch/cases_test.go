package batch_test

import (
	"bytes"
	"cmp"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rxalg/rxalg/cmd/internal/batch"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

var caseFiles = []string{"paper", "reports", "families", "real-minimize", "real-edits", "real-pairs", "real-refactors"}

func readCases(t testing.TB, name string) []corpus.Case {
	list, err := corpus.Read(corpus.Path(t, "cases/"+name+".jsonl"))
	if err != nil || len(list) == 0 {
		t.Fatalf("%d cases: %v", len(list), err)
	}
	return list
}

func answerAll(t testing.TB, input []byte, options batch.Options) []byte {
	var output bytes.Buffer
	if err := batch.Run(t.Context(), bytes.NewReader(input), &output, options); err != nil {
		t.Fatal(err)
	}
	return output.Bytes()
}

func TestSharedCases(t *testing.T) {
	for _, name := range caseFiles {
		t.Run(name, func(t *testing.T) {
			list := readCases(t, name)
			output := answerAll(t, corpus.Input(list), batch.Options{Jobs: 1})
			answers, err := corpus.Check(list, output)
			if err != nil {
				t.Fatal(err)
			}
			for i, c := range list {
				checkWitness(t, c, answers[i])
			}
			if !bytes.Equal(output, answerAll(t, corpus.Input(list), batch.Options{Jobs: 3})) {
				t.Error("the answers differ between one job and three")
			}
		})
	}
}

// checkWitness asks Go's regexp whether a witness shows what it is said to.
func checkWitness(t *testing.T, c corpus.Case, answer corpus.Answer) {
	if answer.Witness == nil || c.Syntax != "re2" || c.Op == "empty" {
		return
	}
	matches := func(pattern string) bool {
		if !c.Search {
			pattern = `\A(?:` + pattern + `)\z`
		}
		return regexp.MustCompile(pattern).MatchString(*answer.Witness)
	}
	allowed := map[string][]string{"equiv": {"a", "b"}, "subset": {"a"}, "overlap": {"both"}}[c.Op]
	if !slices.Contains(allowed, answer.WitnessIn) || matches(c.A) != (answer.WitnessIn != "b") || matches(c.B) != (answer.WitnessIn != "a") {
		t.Errorf("%s: %q is not a witness in %q", c.ID, *answer.Witness, answer.WitnessIn)
	}
}

// BenchmarkSharedCases is for profiling. With -v it lists the slowest cases.
func BenchmarkSharedCases(b *testing.B) {
	for _, name := range caseFiles[2:] {
		b.Run(name, func(b *testing.B) {
			list := readCases(b, name)
			input, clock := corpus.Input(list), &lapClock{}
			for b.Loop() {
				clock.laps, clock.last = clock.laps[:0], time.Now()
				if err := batch.Run(b.Context(), bytes.NewReader(input), io.Discard, batch.Options{Jobs: 1, Answered: clock.lap}); err != nil {
					b.Fatal(err)
				}
			}
			slices.SortFunc(clock.laps, func(x, y lap) int { return cmp.Compare(y.took, x.took) })
			for _, slow := range clock.laps[:10] {
				if c := list[slow.number]; testing.Verbose() {
					b.Logf("%v %s %s %.150s", slow.took, c.ID, c.Op, strings.TrimSpace(c.A+"  "+c.B))
				}
			}
		})
	}
}

type lap struct {
	number int
	took   time.Duration
}

type lapClock struct {
	last time.Time
	laps []lap
}

func (c *lapClock) lap() {
	c.laps, c.last = append(c.laps, lap{len(c.laps), time.Since(c.last)}), time.Now()
}
