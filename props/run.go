package props

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
)

// A Run says how hard to try a law. The same Run of the same law draws the same
// cases, whatever other laws run beside it.
type Run struct {
	Cases int // how many must meet the premise and hold; 100 if zero or less
	Seed  int64
}

// rarity is how many cases may be set aside for each that holds.
const rarity = 10

// A Result is what came of checking a law.
type Result struct {
	Held     int // cases that met the premise, and the law
	Vacuous  int // cases set aside because they did not meet the premise
	TooLarge int // cases set aside because they reached a limit
	// Err is nil if the law passed. Otherwise it says what is wrong with the
	// counterexample; or, if there is none, why the law could not be tested.
	Err            error
	Counterexample Counterexample // already shrunk
}

// String returns the verdict on one line.
func (r Result) String() string {
	switch {
	case r.Counterexample != nil:
		return fmt.Sprintf("false for %v: %v", r.Counterexample, r.Err)
	case r.Err != nil:
		return r.Err.Error()
	}
	return r.tally()
}

func (r Result) tally() string {
	parts := []string{fmt.Sprintf("held in %d cases", r.Held)}
	if r.Vacuous > 0 {
		parts = append(parts, fmt.Sprintf("%d more did not meet the premise", r.Vacuous))
	}
	if r.TooLarge > 0 {
		parts = append(parts, fmt.Sprintf("%d more were too large to decide", r.TooLarge))
	}
	return strings.Join(parts, "; ")
}

// Check tries the law until enough cases hold or one does not. It also fails once
// it has set aside ten times as many cases as it needs, since a law whose premise
// is that rare has hardly been tested.
func (l Law) Check(run Run) (r Result) {
	if l.Prop == nil {
		return Result{Err: errors.New("the law has no Prop")}
	}
	name := fnv.New64a()
	io.WriteString(name, l.Name)
	parameters := gopter.DefaultGenParameters().CloneWithSeed(run.Seed ^ int64(name.Sum64()))
	for cases := cmp.Or(max(run.Cases, 0), 100); r.Held < cases; {
		switch result := l.Prop(parameters); {
		case result.Success():
			r.Held++
		case result.Status != gopter.PropUndecided:
			r.Counterexample = counterexampleOf(result.Args)
			r.Err = cmp.Or(result.Error, errors.New(cmp.Or(strings.Join(result.Labels, "; "), errFalse.Error())))
			return r
		case tooLarge(result.Error):
			r.TooLarge++
		default:
			r.Vacuous++
		}
		// The floor keeps a run of a few cases from failing by chance.
		if (r.Vacuous+r.TooLarge)/rarity >= max(cases, rarity) {
			r.Err = errors.New("hardly tested: " + r.tally())
			return r
		}
	}
	return r
}

// Test checks each law in a subtest of its name, and logs how often its premise held.
func Test(t *testing.T, run Run, laws ...Law) {
	t.Helper()
	for _, law := range laws {
		t.Run(law.Name, func(t *testing.T) {
			t.Helper()
			if result := law.Check(run); result.Err != nil {
				t.Errorf("%s\n%v\n(seed %d)", cmp.Or(law.Statement, law.Name), result, run.Seed)
			} else {
				t.Log(result)
			}
		})
	}
}
