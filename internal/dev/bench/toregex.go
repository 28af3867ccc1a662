package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func init() { benchmarks["toregex"] = readability }

// readability measures the length of what toregex and simplify write for the
// real patterns, over the length of what their authors wrote.
func readability(b *bench) error {
	list, err := corpus.Read(sharedPath("cases/real-minimize.jsonl"))
	if err != nil {
		return err
	}
	var small, large []string
	for _, c := range list {
		if c.Want.States <= 100 {
			small = append(small, c.A)
		} else {
			large = append(large, c.A)
		}
	}
	header("Work", "Patterns", "Median", "90th percentile", "99th", "Longer", "Hit a limit", "Time, one job", "Target")
	for _, set := range []struct {
		op, what  string
		patterns  []string
		hasTarget bool
	}{{"toregex", "up to 100 states", small, true}, {"toregex", "more states", large, false}, {"simplify", "up to 100 states", small, false}} {
		texts, took, err := b.rewrite(set.op, set.patterns)
		if err != nil {
			return err
		}
		ratios, err := checkedRatios(set.patterns, texts)
		if err != nil {
			return err
		}
		n := len(ratios)
		above := func(bound float64) int {
			return len(slices.DeleteFunc(slices.Clone(ratios), func(r float64) bool { return r <= bound }))
		}
		median, ninetieth, refused, target := ratios[n/2], ratios[n*9/10], above(math.MaxFloat64), ""
		if set.hasTarget {
			target = b.target(median <= 0.9 && ninetieth <= 2 && 100*refused <= n && took < time.Minute, "0.9, 2.0, 1%, 60 s")
		}
		row("`"+set.op+"`, "+set.what, fmt.Sprint(n), fmt.Sprintf("%.2f", median), fmt.Sprintf("%.2f", ninetieth),
			fmt.Sprintf("%.2f", ratios[n*99/100]), fmt.Sprint(above(1)), fmt.Sprint(refused), seconds(took), target)
	}
	return equalPairsPrintTheSame(b)
}

// rewrite asks op of each re2 pattern. The text is nil where a limit was reached.
func (b *bench) rewrite(op string, patterns []string) (texts []*string, took time.Duration, err error) {
	var input bytes.Buffer
	for _, pattern := range patterns {
		if err := json.NewEncoder(&input).Encode(map[string]string{"op": op, "syntax": "re2", "a": pattern}); err != nil {
			return nil, 0, err
		}
	}
	run, err := measure(input.Bytes(), b.rxalg, "batch", "--jobs", "1")
	if err != nil {
		return nil, 0, err
	}
	decoder := json.NewDecoder(bytes.NewReader(run.stdout))
	for _, pattern := range patterns {
		var answer corpus.Answer
		if err := decoder.Decode(&answer); err != nil || answer.Regex == nil && answer.Error.Kind != "limit" {
			return nil, 0, fmt.Errorf("%s %s: no answer: %s", op, pattern, answer.Error.Message)
		}
		texts = append(texts, answer.Regex)
	}
	return texts, run.wall, nil
}

// checkedRatios returns the ratios in rising order, with infinity for no answer.
// Go's regexp must read each text, and package boolean must find it equal.
func checkedRatios(patterns []string, texts []*string) ([]float64, error) {
	ratios := slices.Repeat([]float64{math.Inf(1)}, len(patterns))
	for i, text := range texts {
		if text == nil {
			continue
		}
		if _, err := regexp.Compile(*text); err != nil {
			return nil, fmt.Errorf("%s: %w", patterns[i], err)
		}
		store := algebra.NewStore()
		verdict, err := boolean.Equivalent(context.Background(), store.MustParse(patterns[i], algebra.RE2), store.MustParse(*text, algebra.RE2), limit.Budget{})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", patterns[i], err)
		}
		if !verdict.Holds {
			return nil, fmt.Errorf("%s became %s, which differs on %q", patterns[i], *text, verdict.Witness.Word)
		}
		ratios[i] = float64(utf8.RuneCountInString(*text)) / float64(max(utf8.RuneCountInString(patterns[i]), 1))
	}
	slices.Sort(ratios)
	return ratios, nil
}

func equalPairsPrintTheSame(b *bench) error {
	list, err := corpus.Read(sharedPath("cases/real-edits.jsonl"))
	if err != nil {
		return err
	}
	var patterns []string
	for _, c := range list {
		if *c.Want.Result {
			patterns = append(patterns, c.A, c.B)
		}
	}
	texts, _, err := b.rewrite("toregex", patterns)
	if err != nil {
		return err
	}
	refused := 0
	for i := 0; i < len(texts); i += 2 {
		if first, second := texts[i], texts[i+1]; first == nil && second == nil {
			refused++
		} else if first == nil || second == nil || *first != *second {
			return fmt.Errorf("%s and %s are equal, but print differently", patterns[i], patterns[i+1])
		}
	}
	fmt.Printf("\nOf %d equal pairs, %d print the same on both sides and %d hit a limit on both.\n", len(texts)/2, len(texts)/2-refused, refused)
	return nil
}
