package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"time"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func init() {
	benchmarks["convert"] = func(b *bench) error { return conversions(b, 1) }
	benchmarks["convert-sample"] = func(b *bench) error { return conversions(b, 10) }
}

// conversions converts one real pattern in every step between each two engines.
func conversions(b *bench, step int) error {
	const leastConverted, leastShort, leastUnchanged = 97, 93, 50 // per cent
	patterns, err := corpus.ReadPatterns(sharedPath("data/patterns"))
	if err != nil {
		return err
	}
	engines := []algebra.Syntax{algebra.RE2, algebra.PCRE, algebra.JS, algebra.Python, algebra.Java}
	header("From", "To", "Read", "Converted", "At most 4n + 40 long", "Keep groups", "CPU time each", "Unchanged on `[ -~]`", "Target")
	for _, from := range engines {
		readable, plain := readIn(from, symbols.All(), patterns, step), readIn(from, symbols.Between(' ', '~'), patterns, step)
		for _, to := range engines {
			if from == to {
				continue
			}
			all, err := b.convert(readable, convertQuestion{Syntax: from, To: to})
			if err != nil {
				return err
			}
			ascii, err := b.convert(plain, convertQuestion{Syntax: from, To: to, Alphabet: "[ -~]"})
			if err != nil {
				return err
			}
			percent := func(n int) float64 { return 100 * float64(n) / float64(len(readable)) }
			cell := func(share float64) string { return fmt.Sprintf("%.1f%%", share) }
			unchanged := 100 * float64(ascii.unchanged) / float64(len(plain))
			met := percent(all.converted) >= leastConverted && percent(all.short) >= leastShort && unchanged > leastUnchanged
			row(string(from), string(to), fmt.Sprint(len(readable)), cell(percent(all.converted)), cell(percent(all.short)), cell(percent(all.groups)),
				seconds(all.cpu/time.Duration(len(readable))), cell(unchanged), b.target(met, "97%, 93%, most"))
		}
	}
	return nil
}

// readIn returns those of every step-th pattern that a syntax reads over an alphabet.
func readIn(in algebra.Syntax, alphabet symbols.Set, patterns []string, step int) (read []string) {
	for i := 0; i < len(patterns); i += step {
		if _, err := algebra.NewStore(algebra.WithAlphabet(alphabet)).Parse(patterns[i], in); err == nil {
			read = append(read, patterns[i])
		}
	}
	return read
}

type convertQuestion struct {
	Op       string         `json:"op"`
	A        string         `json:"a"`
	Syntax   algebra.Syntax `json:"syntax"`
	To       algebra.Syntax `json:"to"`
	Alphabet string         `json:"alphabet,omitempty"`
}

// A convertTally counts the patterns that were converted, and how well.
type convertTally struct {
	converted, short, groups, unchanged int
	cpu                                 time.Duration
}

func (b *bench) convert(patterns []string, question convertQuestion) (tally convertTally, err error) {
	var input bytes.Buffer
	for _, pattern := range patterns {
		question.Op, question.A = "convert", pattern
		if err := json.NewEncoder(&input).Encode(question); err != nil {
			return tally, err
		}
	}
	run, err := measure(input.Bytes(), b.rxalg, "batch")
	if err != nil {
		return tally, err
	}
	count := func(counter *int, holds bool) {
		if holds {
			*counter++
		}
	}
	decoder := json.NewDecoder(bytes.NewReader(run.stdout))
	for _, pattern := range patterns {
		var answer struct {
			corpus.Answer
			Keeps string `json:"keeps"`
		}
		if err := decoder.Decode(&answer); err != nil || answer.Error.Kind == "input" {
			return tally, fmt.Errorf("convert %s from %s to %s: no answer: %s", pattern, question.Syntax, question.To, answer.Error.Message)
		}
		if answer.Regex != nil {
			tally.converted++
			count(&tally.short, utf8.RuneCountInString(*answer.Regex) <= 4*utf8.RuneCountInString(pattern)+40)
			count(&tally.groups, answer.Keeps == "groups")
			count(&tally.unchanged, *answer.Regex == pattern)
		}
	}
	tally.cpu = run.cpu
	return tally, nil
}
