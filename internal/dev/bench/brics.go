package main

import (
	"cmp"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

//go:embed Brics.java
var bricsDriver []byte

func init() { benchmarks["brics"] = againstBrics }

var realCases = []struct {
	file   string
	target float64
}{{"real-minimize.jsonl", 150}, {"real-edits.jsonl", 300}, {"real-pairs.jsonl", 100}}

func againstBrics(b *bench) error {
	ratioHeader("dk.brics")
	for _, set := range realCases {
		list, err := corpus.Read(sharedPath("cases/" + set.file))
		if err != nil {
			return err
		}
		list = slices.DeleteFunc(list, func(c corpus.Case) bool { return c.BricsA == nil || c.Op != "minimize" && c.BricsB == nil })
		// The peer takes a minute, in which the machine's speed can drift.
		before, errBefore := b.batch(list, 1)
		peer, errPeer := b.brics(list)
		after, errAfter := b.batch(list, 1)
		if err := errors.Join(errBefore, errPeer, errAfter); err != nil {
			return err
		}
		b.ratioRow(fmt.Sprintf("%s, %d cases", set.file, len(list)), peer, (before.wall+after.wall)/2, set.target)
	}
	return nil
}

func (b *bench) brics(list []corpus.Case) (time.Duration, error) {
	driver, err := b.scratchFile("Brics.java", bricsDriver)
	if err != nil {
		return 0, err
	}
	var input []byte
	encoded := func(pattern *string) string {
		return base64.StdEncoding.EncodeToString([]byte(*cmp.Or(pattern, new(""))))
	}
	for _, c := range list {
		want := fmt.Sprint(c.Want.States)
		if c.Want.Result != nil {
			want = fmt.Sprint(*c.Want.Result)
		}
		input = fmt.Appendf(input, "%s\t%s\t%s\t%s\n", c.Op, encoded(c.BricsA), encoded(c.BricsB), want)
	}
	jar := cmp.Or(os.Getenv("BRICS_JAR"), "/usr/share/java/automaton.jar")
	run, err := measure(input, "java", "-cp", jar, driver)
	if err != nil {
		return 0, fmt.Errorf("needs a JDK and Debian's libautomaton-java, or BRICS_JAR: %w", err)
	}
	var nanoseconds, wrong int64
	if _, err := fmt.Sscan(string(run.stdout), &nanoseconds, &wrong); err != nil || wrong > 0 {
		return 0, fmt.Errorf("dk.brics did not give the answers wanted: %q", run.stdout)
	}
	return time.Duration(nanoseconds), nil
}
