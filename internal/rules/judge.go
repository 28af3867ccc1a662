package rules

import "slices"

// smallSet is how far a set grows one rule at a time, and is then thinned one
// rule at a time. Both cost a search of the whole set for each rule.
const smallSet = 32

// A trial is the work on one rule.
type trial struct {
	worker
	rule int
	// words are the words of the rule found so far, which earlier rules all take.
	words []string
}

func (w worker) judge(rule int) Verdict {
	t := &trial{worker: w, rule: rule}
	v := t.refine()
	if len(t.words) == 0 || v.Status == Reachable {
		return v
	}
	// A single rule may settle what the set could not, and is the best reason too.
	for _, earlier := range t.candidates() {
		_, more, err := t.find([]int{earlier}, []int{rule})
		switch within := !more && err == nil; {
		case within && t.covers(earlier):
			return Verdict{Status: Duplicate, By: []int{earlier}}
		case !within && len(v.By) != 1 && t.covers(earlier):
			v = Verdict{Status: Shadowed, By: []int{earlier}}
		}
	}
	if len(v.By) <= smallSet {
		v.By = t.thinned(v.By)
	}
	return v
}

// refine grows a set of earlier rules until it covers the rule, or leaves a word
// that no earlier rule takes.
func (t *trial) refine() Verdict {
	var set []int
	for {
		if len(set) == smallSet {
			if v := t.againstAll(); v.Status != Undecided {
				return v
			}
		}
		v := t.against(set)
		if v.Status != Reachable {
			return v
		}
		winner, err := t.winner(v.Witness, t.rule)
		switch {
		case err != nil:
			return Verdict{Status: Undecided, Err: err}
		case winner == t.rule:
			return v
		}
		t.words = append(t.words, v.Witness)
		at, _ := slices.BinarySearch(set, winner)
		set = slices.Insert(set, at, winner)
	}
}

// against returns the verdict if set were all the earlier rules.
func (t *trial) against(set []int) Verdict {
	switch word, found, err := t.find([]int{t.rule}, set); {
	case err != nil:
		return Verdict{Status: Undecided, Err: err}
	case found:
		return Verdict{Status: Reachable, Witness: word}
	case len(set) == 0:
		return Verdict{Status: Empty}
	}
	return Verdict{Status: Shadowed, By: set}
}

// againstAll is for a rule that many others each take a little of, as \d{4}
// after a list of numbers: one search then does for thousands.
func (t *trial) againstAll() Verdict {
	var set []int
	for earlier := range t.rule {
		if t.original[earlier] != earlier {
			continue
		}
		if _, found, err := t.shared(earlier, t.rule); found || err != nil {
			set = append(set, earlier)
		}
	}
	return t.against(set)
}

// candidates returns the earlier rules that match all of the words.
func (t *trial) candidates() []int {
	return slices.DeleteFunc(t.index.mayMatch(t.words[0], t.rule), func(earlier int) bool {
		return slices.ContainsFunc(t.words, func(word string) bool {
			matched, err := t.matches(earlier, word)
			return !matched && err == nil
		})
	})
}

// covers reports that the set is known to match all that the rule does.
func (t *trial) covers(set ...int) bool { return t.against(set).Status == Shadowed }

// thinned drops from a set that covers the rule each one that is not needed.
func (t *trial) thinned(set []int) []int {
	// No single rule will do, or judge would have found it.
	for i := len(set) - 1; i >= 0 && len(set) > 2; i-- {
		if fewer := slices.Delete(slices.Clone(set), i, i+1); t.covers(fewer...) {
			set = fewer
		}
	}
	return set
}
