package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

func init() { benchmarks["files"] = filesAgainstFoma }

const (
	// fomaPatience is when foma is stopped. On some of the automata it needs many gigabytes.
	fomaPatience = 10 * time.Second
	mostTrieMB   = 100
)

// filesAgainstFoma times minimising AT&T text, from file to file, in CPU time.
func filesAgainstFoma(b *bench) error {
	ratioHeader("foma")
	unfinished, err := b.modelCheckingRow()
	if err != nil {
		return err
	}
	_, dictionary, err := wordList()
	if err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(1, 1))
	wideTrie := trieText(ideographWords(random, 20_000, 3000))
	for _, file := range []struct {
		name string
		text []byte
	}{
		{"The trie of wamerican", trieText(strings.Fields(dictionary))},
		{"A random DFA of 300,000 states", randomDFAText(random, 300_000)},
		{"A trie of 20,000 words over 3,000 symbols", wideTrie},
	} {
		path, err := b.scratchFile("in.att", file.text)
		if err != nil {
			return err
		}
		peer, own, err := b.minimizeFileBeside(path)
		if err != nil {
			return err
		}
		b.ratioRow(file.name, peer, own, 1)
	}
	peak, err := b.peakMemory(wideTrie, "minimize", "-f", "-", "-o", filepath.Join(b.dir, "own.att"))
	if err != nil {
		return err
	}
	fmt.Printf("\nPeak memory on the last: %d MB (%s).\n%s\n", peak/1e6,
		b.target(peak < mostTrieMB*1e6, fmt.Sprint("target under ", mostTrieMB)), unfinished)
	return nil
}

// modelCheckingRow compares the total on the automata that foma finishes, and returns
// a sentence on the others.
func (b *bench) modelCheckingRow() (unfinished string, err error) {
	paths, _ := filepath.Glob(sharedPath("data/nfa/armc/*.att"))
	if len(paths) == 0 {
		return "", fmt.Errorf("no automata in %s", sharedPath("data/nfa/armc"))
	}
	var peerTotal, ownTotal, ownAlone time.Duration
	finished := 0
	for _, path := range paths {
		const timedOut = 124
		_, err := measure(nil, "timeout", append([]string{fmt.Sprint(fomaPatience.Seconds()), "foma"}, b.fomaMinimizing(path)...)...)
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == timedOut {
			own, err := b.minimizeFile(path)
			if err != nil {
				return "", err
			}
			ownAlone += own
			continue
		}
		peer, own, err := b.minimizeFileBeside(path)
		if err != nil {
			return "", err
		}
		peerTotal, ownTotal, finished = peerTotal+peer, ownTotal+own, finished+1
	}
	b.ratioRow(fmt.Sprintf("%d NFAs from model checking, together", finished), peerTotal, ownTotal, 3)
	return fmt.Sprintf("On %d more NFAs from model checking, foma is stopped after %s each; rxalg takes %s for them together.",
		len(paths)-finished, seconds(fomaPatience), seconds(ownAlone)), nil
}

func (b *bench) fomaMinimizing(path string) []string {
	return []string{"-e", "read att " + path, "-e", "minimize net", "-e", "write att " + filepath.Join(b.dir, "peer.att"), "-s"}
}

func (b *bench) minimizeFile(path string) (cpu time.Duration, err error) {
	run, err := median(repeats, nil, b.rxalg, "minimize", "-f", path, "-o", filepath.Join(b.dir, "own.att"))
	return run.cpu, err
}

// minimizeFileBeside times both programs, and checks that what they wrote has one
// language, and that rxalg's is no longer. foma can keep states that no word reaches.
func (b *bench) minimizeFileBeside(path string) (peer, own time.Duration, err error) {
	theirs, err := median(3, nil, "foma", b.fomaMinimizing(path)...)
	if err != nil {
		return 0, 0, fmt.Errorf("needs Debian's foma: %w", err)
	}
	own, err = b.minimizeFile(path)
	if err != nil {
		return 0, 0, err
	}
	peerPath, ownPath := filepath.Join(b.dir, "peer.att"), filepath.Join(b.dir, "own.att")
	verdict, err := measure(nil, b.rxalg, "equiv", "-f", peerPath, "-f", ownPath)
	peerText, peerErr := os.ReadFile(peerPath)
	ownText, ownErr := os.ReadFile(ownPath)
	if err := cmp.Or(err, peerErr, ownErr); err != nil {
		return 0, 0, err
	}
	peerLines, ownLines := bytes.Count(peerText, []byte("\n")), bytes.Count(ownText, []byte("\n"))
	if string(verdict.stdout) != "equivalent\n" || ownLines > peerLines {
		return 0, 0, fmt.Errorf("%s: rxalg wrote %d lines and foma %d: %s", path, ownLines, peerLines, verdict.stdout)
	}
	return theirs.cpu, own, nil
}

const attArc = "%d\t%d\t%[3]c\t%[3]c\n"

func trieText(words []string) []byte {
	type arc struct {
		from   int
		symbol rune
	}
	var arcs, accepting []byte
	targets := map[arc]int{}
	for _, word := range words {
		state := 0
		for _, symbol := range word {
			next := arc{state, symbol}
			if targets[next] == 0 {
				targets[next] = len(targets) + 1
				arcs = fmt.Appendf(arcs, attArc, state, targets[next], symbol)
			}
			state = targets[next]
		}
		accepting = fmt.Appendln(accepting, state)
	}
	return append(arcs, accepting...)
}

// ideographWords returns words of two to six ideographs, of which there are that many.
func ideographWords(random *rand.Rand, count int, symbols rune) []string {
	const firstIdeograph = 0x4E00
	words := make([]string, count)
	for i := range words {
		for range 2 + random.IntN(5) {
			words[i] += string(firstIdeograph + random.Int32N(symbols))
		}
	}
	return words
}

// randomDFAText has two symbols, and half its states accept.
func randomDFAText(random *rand.Rand, states int) []byte {
	var arcs, accepting []byte
	for state := range states {
		for _, symbol := range "ab" {
			arcs = fmt.Appendf(arcs, attArc, state, random.IntN(states), symbol)
		}
		if random.IntN(2) == 0 {
			accepting = fmt.Appendln(accepting, state)
		}
	}
	return append(arcs, accepting...)
}
