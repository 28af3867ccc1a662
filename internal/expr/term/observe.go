package term

import "slices"

// Observe has the constructors tell observer each similarity rule that they
// apply, in the paper's notation. Nil stops that. Commutativity is not told, since
// the order of operands is the printer's to choose.
func (t *Table) Observe(observer func(rule string)) { t.observer = observer }

// by returns what a rule gave.
func (t *Table) by(rule string, result ID) ID {
	if t.observer != nil {
		t.observer(rule)
	}
	return result
}

type listRules struct{ zero, unit, associate, repeat string }

// observeFlatten reports the rules that flatten is about to apply. It stands
// apart so that the loop there has nothing to check.
func (t *Table) observeFlatten(op Op, operands []ID, unit, zero ID) {
	rules := listRules{"¬∅+r ≃ ¬∅", "∅+r ≃ r", "(p+q)+r ≃ p+(q+r)", "r+r ≃ r"}
	if op == OpInter {
		rules = listRules{"∅×r ≃ ∅", "¬∅×r ≃ r", "(p×q)×r ≃ p×(q×r)", "r×r ≃ r"}
	}
	if len(operands) < 2 {
		return
	}
	if slices.Contains(operands, zero) {
		t.observer(rules.zero)
		return
	}
	seen := map[ID]bool{}
	for _, operand := range operands {
		members := []ID{operand}
		if t.Op(operand) == op {
			t.observer(rules.associate)
			members = t.Operands(operand)
		}
		for _, e := range members {
			switch {
			case e == unit:
				t.observer(rules.unit)
			case seen[e]:
				t.observer(rules.repeat)
			default:
				seen[e] = true
			}
		}
	}
}
