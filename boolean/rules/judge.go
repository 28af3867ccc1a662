package rules

import "slices"

// smallSet is how far a set grows one rule at a time, and is then thinned one
// rule at a time. Both cost a search of the whole set for each rule.
const smallSet = 32

// A trial is the work on one rule.
type trial struct {
	worker
	rule int
	// The words found so far that the rule matches, and that it does not.
	inside, outside []string
}

func (w worker) judge(rule int) Verdict {
	t := &trial{worker: w, rule: rule}
	v := t.refine()
	if len(t.inside) == 0 || v.Status == Reachable {
		return v
	}
	// A single rule may settle what the set could not, and is the best reason too.
	for _, earlier := range t.index.mayMatch(t.inside[0], rule) {
		settled := len(v.By) == 1
		if t.disagrees(earlier, t.inside, true) || settled && t.disagrees(earlier, t.outside, false) {
			continue
		}
		if !slices.Equal(v.By, []int{earlier}) && !t.includes(earlier, rule, &t.inside) {
			continue
		}
		if t.includes(rule, earlier, &t.outside) {
			return Verdict{Status: Duplicate, By: []int{earlier}}
		}
		if !settled {
			v = Verdict{Status: Shadowed, By: []int{earlier}}
		}
	}
	if len(v.By) <= smallSet {
		v.By = t.thinned(v.By)
	}
	return v
}

// disagrees reports that for one of the words, whether a rule matches is not want.
func (t *trial) disagrees(rule int, words []string, want bool) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		matched, err := t.matches(rule, word)
		return matched != want && err == nil
	})
}

// includes reports that large is known to match all that small does. A word that
// shows otherwise joins the counterexamples, to spare the next rule a search.
func (t *trial) includes(large, small int, counterexamples *[]string) bool {
	word, found, err := t.find([]int{small}, []int{large})
	if found {
		*counterexamples = append(*counterexamples, word)
	}
	return !found && err == nil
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
		t.inside = append(t.inside, v.Witness)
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
	v := t.against(set)
	v.exhaustive = true
	return v
}

// thinned drops from a set that covers the rule each one that is not needed.
func (t *trial) thinned(set []int) []int {
	// No single rule will do, or judge would have found it.
	for i := len(set) - 1; i >= 0 && len(set) > 2; i-- {
		if fewer := slices.Delete(slices.Clone(set), i, i+1); t.against(fewer).Status == Shadowed {
			set = fewer
		}
	}
	return set
}
