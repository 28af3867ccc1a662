package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func init() { benchmarks["foma"] = againstFoma }

const (
	blowupPattern     = "[ab]*a[ab]{19}"
	blowupStates      = 1<<20 + 1
	mostBytesPerState = 300
)

func againstFoma(b *bench) error {
	ratioHeader("foma")
	peer, own, err := b.minimizeBeside("regex [a|b]* a [a|b]^19;", blowupPattern)
	if err != nil {
		return err
	}
	b.ratioRow("`"+blowupPattern+"` minimised, 2^20 states", peer, own, 4.5)

	families, err := corpus.Read(sharedPath("cases/families.jsonl"))
	if err != nil {
		return err
	}
	families = slices.DeleteFunc(families, func(c corpus.Case) bool { return strings.Contains(c.ID, "blowup") })
	run, err := b.batch(families, 1)
	if err != nil {
		return err
	}
	b.ratioRow(fmt.Sprintf("The other %d hard families together, against foma's time above", len(families)), peer, run.wall, 10)

	path, words, err := wordList()
	if err != nil {
		return err
	}
	list := strings.Fields(regexp.QuoteMeta(words))
	if peer, own, err = b.minimizeBeside("read text "+path, strings.Join(list, "|")); err != nil {
		return err
	}
	b.ratioRow(fmt.Sprintf("%d words as one union, minimised", len(list)), peer, own, 1)

	peak, err := b.peakMemory(nil, "minimize", "--json", blowupPattern)
	if err != nil {
		return err
	}
	perState := peak / blowupStates
	fmt.Printf("\nPeak memory at 2^20 states: %d bytes a state (%s).\n", perState,
		b.target(perState <= mostBytesPerState, fmt.Sprint("target at most ", mostBytesPerState)))
	return nil
}

func wordList() (path, text string, err error) {
	path = cmp.Or(os.Getenv("WORDS"), "/usr/share/dict/american-english")
	data, err := os.ReadFile(path)
	if err != nil {
		return "", "", fmt.Errorf("needs Debian's wamerican, or WORDS: %w", err)
	}
	return path, string(data), nil
}

// minimizeBeside times both programs, and checks that they agree on the size.
func (b *bench) minimizeBeside(fomaCommand, pattern string) (peer, own time.Duration, err error) {
	theirs, err := median(3, nil, "foma", "-e", fomaCommand, "-s")
	if err != nil {
		return 0, 0, fmt.Errorf("needs Debian's foma: %w", err)
	}
	ours, err := median(repeats, []byte(pattern), b.rxalg, "minimize", "--json", "--syntax", "re2", "-f", "-")
	if err != nil {
		return 0, 0, err
	}
	var states int
	_, err = fmt.Sscanf(string(ours.stdout), `{"states":%d}`, &states)
	// foma leaves out the dead state.
	if err != nil || !bytes.Contains(theirs.stdout, fmt.Appendf(nil, " %d states", states-1)) {
		return 0, 0, fmt.Errorf("rxalg says %q and foma %q", ours.stdout, theirs.stdout)
	}
	return theirs.wall, ours.wall, nil
}
