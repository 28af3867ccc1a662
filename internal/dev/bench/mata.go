package main

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func init() { benchmarks["mata"] = againstMata }

// Mata's times are recorded, not rerun. They are scaled by how long foma takes for
// one task here, against what it took in the run that recorded them.
const (
	yardstick         = "regex [a|b]* a [a|b]^19;"
	recordedYardstick = 2400 * time.Millisecond
	mostPerQuestion   = 3 * time.Second
)

func againstMata(b *bench) error {
	questions, err := corpus.ReadNFAQuestions(sharedPath("data/nfa/questions.tsv"))
	if err != nil {
		return err
	}
	foma, err := median(3, nil, "foma", "-e", yardstick, "-s")
	if err != nil {
		return fmt.Errorf("needs Debian's foma: %w", err)
	}
	var recorded, own, slowest time.Duration
	for _, q := range questions {
		cpu, err := b.answerNFAQuestion(q)
		if err != nil {
			return err
		}
		recorded, own, slowest = recorded+q.Mata, own+cpu, max(slowest, cpu)
	}
	scale := float64(foma.cpu) / float64(recordedYardstick)
	ratioHeader(fmt.Sprintf("Mata, recorded × %.2f", scale))
	b.ratioRow(fmt.Sprintf("%d questions on NFAs, in CPU time", len(questions)), time.Duration(scale*float64(recorded)), own, 4)
	fmt.Printf("\nThe slowest question takes %s (%s).\n", seconds(slowest),
		b.target(slowest <= mostPerQuestion, "target at most "+seconds(mostPerQuestion)))
	return nil
}

// answerNFAQuestion checks the answer, and returns the CPU time of the process.
func (b *bench) answerNFAQuestion(q corpus.NFAQuestion) (time.Duration, error) {
	run, err := median(3, nil, b.rxalg, q.Op, "--json", "-f", q.A, "-f", q.B)
	if err != nil {
		return 0, err
	}
	var answer corpus.Answer
	if err := json.Unmarshal(run.stdout, &answer); err != nil || answer.Result == nil || *answer.Result != q.Yes {
		return 0, fmt.Errorf("%s %s %s: wrong answer %q", q.Op, q.A, q.B, run.stdout)
	}
	return run.cpu, nil
}
