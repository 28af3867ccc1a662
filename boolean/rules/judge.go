package rules

import "slices"

// smallSet is how far a set grows one rule at a time, and is then thinned one
// rule at a time. Both cost a search of the whole set for each rule.
const smallSet = 32

// A finding is a verdict as a worker leaves it.
type finding struct {
	Verdict
	// unthinned says that By is every earlier rule that overlaps this one.
	unthinned bool
}

// A trial is the work on one rule.
type trial struct {
	worker
	rule int
	// The texts found so far that the rule takes, and that it does not.
	inside, outside []Witness
}

func (w worker) judge(rule int) finding {
	t := &trial{worker: w, rule: rule}
	f := t.refine()
	if len(t.inside) == 0 || f.Status == Reachable {
		return f
	}
	// A single rule may settle what the set could not, and is the best reason too.
	for _, earlier := range t.index.mayTake(t.inside[len(t.inside)-1], rule) {
		settled := len(f.By) == 1
		if t.disagrees(earlier, t.inside, true) || settled && t.disagrees(earlier, t.outside, false) {
			continue
		}
		if !slices.Equal(f.By, []int{earlier}) && !t.includes(earlier, rule, &t.inside) {
			continue
		}
		if t.includes(rule, earlier, &t.outside) {
			return finding{Verdict: Verdict{Status: Duplicate, By: []int{earlier}}}
		}
		if !settled {
			f = finding{Verdict: Verdict{Status: Shadowed, By: []int{earlier}}}
		}
	}
	if len(f.By) <= smallSet {
		f.By, f.unthinned = t.thinned(f.By), false
	}
	return f
}

// disagrees reports that for one of the texts, whether a rule takes it is not want.
func (t *trial) disagrees(rule int, texts []Witness, want bool) bool {
	return slices.ContainsFunc(texts, func(text Witness) bool {
		taken, err := t.takes(rule, text)
		return taken != want && err == nil
	})
}

// includes reports that large is known to take all that small does. A text that
// shows otherwise joins the counterexamples, to spare the next rule a search.
func (t *trial) includes(large, small int, counterexamples *[]Witness) bool {
	text, found, err := t.find([]int{small}, []int{large})
	if found {
		*counterexamples = append(*counterexamples, text)
	}
	return !found && err == nil
}

// refine grows a set of earlier rules until it covers the rule, or leaves a text
// that no earlier rule takes.
func (t *trial) refine() finding {
	var set []int
	for {
		if len(set) == smallSet {
			if v := t.against(t.overlapping()); v.Status != Undecided {
				return finding{Verdict: v, unthinned: true}
			}
		}
		v := t.against(set)
		if v.Status != Reachable {
			return finding{Verdict: v}
		}
		winner, err := t.winner(v.Witness, t.rule)
		switch {
		case err != nil:
			return finding{Verdict: Verdict{Status: Undecided, Err: err}}
		case winner == t.rule:
			return finding{Verdict: v}
		}
		t.inside = append(t.inside, v.Witness)
		at, _ := slices.BinarySearch(set, winner)
		set = slices.Insert(set, at, winner)
	}
}

// against returns the verdict if set were all the earlier rules.
func (t *trial) against(set []int) Verdict {
	switch text, found, err := t.find([]int{t.rule}, set); {
	case err != nil:
		return Verdict{Status: Undecided, Err: err}
	case found:
		return Verdict{Status: Reachable, Witness: text}
	case len(set) == 0:
		return Verdict{Status: Empty}
	}
	return Verdict{Status: Shadowed, By: set}
}

// overlapping returns the earlier rules that share a text with the rule. It is for
// one that many others each take a little of, as \d{4} after a list of numbers:
// one search against them all then does for thousands.
func (t *trial) overlapping() []int {
	return slices.DeleteFunc(t.index.mayOverlap(t.rule, t.rule), func(earlier int) bool {
		_, found, err := t.find([]int{earlier, t.rule}, nil)
		return !found && err == nil
	})
}

// thinned drops from a set that covers the rule each one that is not needed.
func (t *trial) thinned(set []int) []int {
	// No single rule will do, or judge would have found it.
	for i := len(set) - 1; i >= 0 && len(set) > 2; i-- {
		fewer := slices.Delete(slices.Clone(set), i, i+1)
		if t.against(fewer).Status == Shadowed {
			set = fewer
		}
	}
	return set
}
