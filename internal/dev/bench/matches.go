package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func init() { benchmarks["matches"] = matchesAgainstLanguages }

func matchesAgainstLanguages(b *bench) error {
	const mostTimes = 10
	list, err := corpus.Read(sharedPath("cases/real-refactors.jsonl"))
	if err != nil {
		return err
	}
	plain, same := make([]corpus.Case, len(list)), true
	for i, c := range list {
		plain[i].ID, plain[i].Want.Result = c.ID, &same
		plain[i].Line, err = json.Marshal(map[string]any{"id": c.ID, "op": c.Op, "syntax": c.Syntax, "search": c.Search, "a": c.A, "b": c.B})
		if err != nil {
			return err
		}
	}
	languages, errLanguages := b.batch(plain, 1)
	matches, errMatches := b.batch(list, 1)
	if err := errors.Join(errLanguages, errMatches); err != nil {
		return err
	}
	ratio := float64(matches.wall) / float64(languages.wall)
	header("Work", "Plain `equiv`", "With `groups` or `spans`", "Times as long", "Target")
	row(fmt.Sprintf("%d rewrites of real patterns", len(list)), seconds(languages.wall), seconds(matches.wall),
		fmt.Sprintf("%.3g", ratio), b.target(ratio <= mostTimes, fmt.Sprint("at most ", mostTimes)))
	return nil
}
