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

func init() {
	benchmarks["toregex"] = readability
	benchmarks["toregex-speed"] = func(b *bench) error { return againstReleased(b, "toregex") }
	benchmarks["simplify-speed"] = func(b *bench) error { return againstReleased(b, "simplify") }
}

// realPatterns returns those whose minimal DFA has up to 100 states, and the rest.
func realPatterns() (small, large []string, err error) {
	const smallStates = 100
	list, err := corpus.Read(sharedPath("cases/real-minimize.jsonl"))
	for _, c := range list {
		if c.Want.States <= smallStates {
			small = append(small, c.A)
		} else {
			large = append(large, c.A)
		}
	}
	return small, large, err
}

// againstReleased compares an op with the released one on the small real patterns,
// in CPU time and in the total length written.
func againstReleased(b *bench, op string) error {
	const timesAsFast, timesAsLong = 4, 1.1
	patterns, _, err := realPatterns()
	if err != nil {
		return err
	}
	released, err := b.released()
	if err != nil {
		return err
	}
	before, runBefore, err := rewrite(released, op, patterns)
	if err != nil {
		return err
	}
	after, runAfter, err := rewrite(b.rxalg, op, patterns)
	if err != nil {
		return err
	}
	if _, err := checkedRatios(patterns, after); err != nil {
		return err
	}
	ratioHeader(releasedCommit)
	b.ratioRow(fmt.Sprintf("`%s`, %d patterns, CPU time", op, len(patterns)), runBefore.cpu, runAfter.cpu, timesAsFast)
	longer := totalLength(after) / totalLength(before)
	fmt.Printf("\nSymbols written: %.0f before, %.0f now, or %.3f times as many. Target: %s.\n",
		totalLength(before), totalLength(after), longer, b.target(longer <= timesAsLong, fmt.Sprint(timesAsLong)))
	return nil
}

// totalLength is infinite if a text is missing.
func totalLength(texts []*string) (total float64) {
	for _, text := range texts {
		if text == nil {
			return math.Inf(1)
		}
		total += float64(utf8.RuneCountInString(*text))
	}
	return total
}

// readability measures the length of what toregex and simplify write for the
// real patterns, over the length of what their authors wrote.
func readability(b *bench) error {
	small, large, err := realPatterns()
	if err != nil {
		return err
	}
	header("Work", "Patterns", "Median", "90th percentile", "99th", "Longer", "Hit a limit", "Time, one job", "Target")
	for _, set := range []struct {
		op, what  string
		patterns  []string
		hasTarget bool
	}{{"toregex", "up to 100 states", small, true}, {"toregex", "more states", large, false}, {"simplify", "up to 100 states", small, false}} {
		texts, run, err := rewrite(b.rxalg, set.op, set.patterns)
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
			target = b.target(median <= 0.9 && ninetieth <= 2 && 100*refused <= n && run.wall < time.Minute, "0.9, 2.0, 1%, 60 s")
		}
		row("`"+set.op+"`, "+set.what, fmt.Sprint(n), fmt.Sprintf("%.2f", median), fmt.Sprintf("%.2f", ninetieth),
			fmt.Sprintf("%.2f", ratios[n*99/100]), fmt.Sprint(above(1)), fmt.Sprint(refused), seconds(run.wall), target)
	}
	return equalPairsPrintTheSame(b)
}

// rewrite asks op of each re2 pattern. The text is nil where a limit was reached.
func rewrite(program, op string, patterns []string) (texts []*string, run measurement, err error) {
	var input bytes.Buffer
	for _, pattern := range patterns {
		if err := json.NewEncoder(&input).Encode(map[string]string{"op": op, "syntax": "re2", "a": pattern}); err != nil {
			return nil, run, err
		}
	}
	run, err = measure(input.Bytes(), program, "batch", "--jobs", "1")
	if err != nil {
		return nil, run, err
	}
	decoder := json.NewDecoder(bytes.NewReader(run.stdout))
	for _, pattern := range patterns {
		var answer corpus.Answer
		if err := decoder.Decode(&answer); err != nil || answer.Regex == nil && answer.Error.Kind != "limit" {
			return nil, run, fmt.Errorf("%s %s: no answer: %s", op, pattern, answer.Error.Message)
		}
		texts = append(texts, answer.Regex)
	}
	return texts, run, nil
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
	texts, _, err := rewrite(b.rxalg, "toregex", patterns)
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
