package main

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

func init() {
	benchmarks["smt"] = againstZ3
	benchmarks["smt-checks"] = func(b *bench) error { return b.scaling(growingScripts) }
}

// growingScript has some commands and a check-sat in turn, on a word of letters.
func growingScript(commands string) job {
	const opening = `(declare-const x String) (assert (str.in_re x (re.+ (re.range "a" "z"))))`
	return job{"`" + commands + "` and a `check-sat` in turn", 200, func(n int) (string, []string) {
		return opening + eachLine(n, commands+" (check-sat)"), []string{"smt", "-"}
	}}
}

var growingScripts = []job{
	growingScript(`(assert (not (str.in_re x (str.to_re "#"))))`),
	growingScript(`(assert (not (str.contains x "#")))`),
	growingScript(`(assert (or (str.suffixof "#" x) (> (str.len x) 10)))`),
	growingScript(`(assert (distinct x "#")) (push) (assert (str.prefixof "#" x)) (check-sat) (pop)`),
}

const (
	smtCutOff = 2 * time.Second
	// z3 is not run on this family: it is most of the files, and all are easy.
	membershipFamily = "regexlib_membership"
)

// An smtTally adds up runs, a process a file.
type smtTally struct {
	files, solved  int
	total, slowest time.Duration
}

func (t *smtTally) add(wall time.Duration, solved bool) {
	t.files, t.total, t.slowest = t.files+1, t.total+wall, max(t.slowest, wall)
	if solved {
		t.solved++
	}
}

// solveFile returns what a solver prints, which is nothing if it is cut off or fails.
func solveFile(program string, args ...string) (answer string, wall time.Duration) {
	ctx, cancel := context.WithTimeout(context.Background(), smtCutOff)
	defer cancel()
	start := time.Now()
	printed, err := exec.CommandContext(ctx, program, args...).Output()
	wall = min(time.Since(start), smtCutOff)
	if err != nil {
		return "", wall
	}
	return strings.TrimSpace(string(printed)), wall
}

func againstZ3(b *bench) error {
	if _, err := exec.LookPath("z3"); err != nil {
		return fmt.Errorf("needs Debian's z3: %w", err)
	}
	paths, err := filepath.Glob(sharedPath("data/smt/*/*/*.smt2"))
	if err != nil || len(paths) == 0 {
		return fmt.Errorf("needs the files of %s", sharedPath("data/smt"))
	}
	static, err := b.withoutCgo()
	if err != nil {
		return err
	}
	var all, own, released, peer smtTally
	misfiled := 0
	for _, path := range paths {
		want := filepath.Base(filepath.Dir(path))
		got, wall := solveFile(b.rxalg, "smt", path)
		if got != "" && got != want {
			// Some files are in the wrong folder. It takes z3 to say so.
			if theirs, err := measure(nil, "z3", "-T:60", path); err != nil || strings.TrimSpace(string(theirs.stdout)) != got {
				return fmt.Errorf("%s: rxalg says %q, and z3 %q", path, got, theirs.stdout)
			}
			misfiled++
		}
		if all.add(wall, got != ""); !strings.Contains(path, membershipFamily) {
			own.add(wall, got != "")
			again, wall := solveFile(static, "smt", path)
			released.add(wall, again == got)
			got, wall = solveFile("z3", path)
			peer.add(wall, got == want)
		}
	}
	ratioHeader("z3")
	b.ratioRow(fmt.Sprintf("The %d files outside %s, cut off at %s: z3 solves %d and rxalg %d",
		own.files, membershipFamily, smtCutOff, peer.solved, own.solved), peer.total, own.total, 50)
	b.ratioRow(fmt.Sprintf("The same, built without cgo: rxalg solves %d", released.solved), peer.total, released.total, 50)
	fmt.Printf("\nOf all %d files rxalg solves %d, in %s together and %s for the slowest (%s).\n", all.files, all.solved,
		seconds(all.total), seconds(all.slowest), b.target(all.solved == all.files, fmt.Sprint("target: each under ", smtCutOff)))
	fmt.Printf("On %d of them, rxalg and z3 agree that the answer is not the name of the file's folder.\n", misfiled)
	return nil
}
