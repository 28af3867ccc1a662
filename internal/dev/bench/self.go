package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"sync"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func init() {
	benchmarks["cores"] = twoCoresAgainstOne
	benchmarks["start"] = startUp
	benchmarks["growth"] = growth
}

func allRealCases() ([]corpus.Case, error) {
	var all []corpus.Case
	for _, set := range realCases {
		list, err := corpus.Read(sharedPath("cases/" + set.file))
		if err != nil {
			return nil, err
		}
		all = append(all, list...)
	}
	return all, nil
}

func twoCoresAgainstOne(b *bench) error {
	list, err := allRealCases()
	if err != nil {
		return err
	}
	one, errOne := b.batch(list, 1)
	two, errTwo := b.batch(list, 2)
	// Two processes that share nothing show how much the machine allows.
	var neighbour sync.WaitGroup
	var errNeighbour error
	neighbour.Go(func() { _, errNeighbour = b.batch(list, 1) })
	beside, errBeside := b.batch(list, 1)
	neighbour.Wait()
	if err := errors.Join(errOne, errTwo, errNeighbour, errBeside); err != nil {
		return err
	}
	if !bytes.Equal(one.stdout, two.stdout) {
		return errors.New("the answers differ between one job and two")
	}
	ratioHeader("One job")
	b.ratioRow(fmt.Sprintf("All %d real cases with two jobs", len(list)), one.wall, two.wall, 1.7)
	fmt.Printf("\nTwo separate processes of one job each do %.2f times the work of one.\n", 2*float64(one.wall)/float64(beside.wall))
	return nil
}

func startUp(b *bench) error {
	source, err := b.scratchFile("empty.go", []byte("package main\n\nfunc main() {}\n"))
	if err != nil {
		return err
	}
	empty := filepath.Join(b.dir, "empty")
	if _, err := measure(nil, "go", "build", "-o", empty, source); err != nil {
		return err
	}
	static, err := b.withoutCgo()
	if err != nil {
		return err
	}
	floor, errFloor := median(301, nil, empty)
	own, errOwn := median(301, nil, b.rxalg, "equiv", "a", "a")
	released, errReleased := median(301, nil, static, "equiv", "a", "a")
	header("An empty Go program", "`rxalg equiv a a`", "The same, built without cgo")
	row(seconds(floor.wall), seconds(own.wall), seconds(released.wall))
	return errors.Join(errFloor, errOwn, errReleased)
}

// A job is some work at a size n, as arguments and stdin.
type job struct {
	what string
	n    int
	make func(n int) (stdin string, args []string)
}

func minimizing(pattern func(n int) string) func(int) (string, []string) {
	return func(n int) (string, []string) { return pattern(n), []string{"minimize", "--json", "-f", "-"} }
}

// randomWords joins n words of ten letters.
func randomWords(n int, separator string) string {
	random, words := rand.New(rand.NewPCG(1, 1)), make([]string, n)
	for i := range words {
		for range 10 {
			words[i] += string(rune('a' + random.IntN(26)))
		}
	}
	return strings.Join(words, separator)
}

var growingJobs = []job{
	{"States, of an intersection with a cycle", 102_400, minimizing(func(n int) string {
		return fmt.Sprintf("[ab]*a[ab]{9}&(b*(ab*){%d})*", n>>10)
	})},
	{"Pattern length, in symbols", 110_000, minimizing(func(n int) string { return randomWords(n/11, ".") })},
	{"Alternatives", 10_000, minimizing(func(n int) string { return randomWords(n, "|") })},
	{"Alternatives, under `.*`", 1000, minimizing(func(n int) string { return `.*\.(` + randomWords(n, "|") + `)\.com/.*` })},
	{"A count, in `.*x(ab?){1,n}c`", 10_000, minimizing(func(n int) string { return fmt.Sprintf(".*x(ab?){1,%d}c", n) })},
	{"Lines of a batch", 20_000, func(n int) (string, []string) {
		return strings.Repeat(`{"op":"equiv","a":"\\d{1,3}(,\\d{3})*","b":"(\\d{1,3},)*\\d+"}`+"\n", n), []string{"batch", "--jobs", "1"}
	}},
}

func growth(b *bench) error {
	header("What grows", "From", "Time", "At ten times", "Memory", "At ten times")
	for _, j := range growingJobs {
		var times, peaks []string
		for _, n := range []int{j.n, 10 * j.n} {
			stdin, args := j.make(n)
			run, err := median(3, []byte(stdin), b.rxalg, args...)
			if err != nil {
				return err
			}
			peak, err := b.peakMemory([]byte(stdin), args...)
			if err != nil {
				return err
			}
			times, peaks = append(times, seconds(run.wall)), append(peaks, fmt.Sprintf("%d MiB", peak>>20))
		}
		row(j.what, fmt.Sprint(j.n), times[0], times[1], peaks[0], peaks[1])
	}
	return nil
}
