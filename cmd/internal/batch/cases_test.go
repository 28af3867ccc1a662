package batch_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rxalg/rxalg/cmd/internal/batch"
	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/oracle"
)

var caseFiles = []string{"paper", "reports", "more-reports", "families", "real-minimize", "real-edits", "real-pairs", "real-refactors"}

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
			for i, line := range slices.Collect(bytes.Lines(output)) {
				if !checkDifference(t, list[i], line) {
					checkWitness(t, list[i], answers[i])
				}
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

// checkDifference reports whether c asks about matches, and if so asks Go's regexp
// whether the groups of the answer are those on its witness, and differ.
func checkDifference(t *testing.T, c corpus.Case, answer []byte) bool {
	if c.Op != "equiv" {
		return false
	}
	var fields struct {
		Groups, Spans bool
		Witness       *string
		GroupsA       []*[2]int `json:"groups_a"`
		GroupsB       []*[2]int `json:"groups_b"`
	}
	if err := errors.Join(json.Unmarshal(c.Line, &fields), json.Unmarshal(answer, &fields)); err != nil {
		t.Fatal(err)
	}
	if fields.Witness == nil || c.Syntax != "re2" || !fields.Groups && !fields.Spans {
		return fields.Groups || fields.Spans
	}
	var found [2][]int
	for i, groups := range [][]*[2]int{fields.GroupsA, fields.GroupsB} {
		pattern := []string{c.A, c.B}[i]
		if !c.Search {
			pattern = `\A(?:` + pattern + `)\z`
		}
		for _, span := range groups {
			found[i] = append(found[i], cmp.Or(span, &[2]int{-1, -1})[:]...)
		}
		if want := regexp.MustCompile(pattern).FindStringSubmatchIndex(*fields.Witness); !slices.Equal(found[i], want) {
			t.Errorf("%s: on %q, %s gives %v and not %v", c.ID, *fields.Witness, pattern, want, found[i])
		}
	}
	if seen := oracle.Compared(found[:], fields.Groups); slices.Equal(seen[0], seen[1]) {
		t.Errorf("%s: the two agree on %q", c.ID, *fields.Witness)
	}
	return true
}

func TestBatchDoesNotPayForAdvice(t *testing.T) {
	const questions = `{"op":"equiv","syntax":"js","a":"in|int","b":"int|in"}
{"op":"empty","a":"(?<=#)\\d+"}
{"op":"match","a":"in|int","text":"int","search":true,"groups":true}
`
	const want = `{"result":true}
{"result":true}
{"result":true,"groups":[[0,3]]}
`
	if got := answerAll(t, []byte(questions), batch.Options{Jobs: 1}); string(got) != want {
		t.Errorf("got %s", got)
	}
}

// BenchmarkSharedCases is for profiling. With -v it lists the slowest cases.
func BenchmarkSharedCases(b *testing.B) {
	for _, name := range caseFiles[3:] {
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
