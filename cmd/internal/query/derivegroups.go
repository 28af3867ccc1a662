package query

import (
	"bufio"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A TaggedDerivation answers derive with groups.
type TaggedDerivation struct {
	Derivation
	Groups []*[2]int `json:"groups,omitempty"`
	GroupList
	// Banks has, for the start and then for each derivative, the slots of each
	// term's bank, with -1 for unset.
	Banks [][][]int `json:"banks"`
}

// A taggedDeriving is a TaggedDerivation under way.
type taggedDeriving struct {
	TaggedDerivation
	doc     *steps.Document
	meter   *meter.Meter
	dialect *syntax.Dialect
	program *submatch.Program
	stepper *submatch.Stepper
	steps   bool
}

func deriveGroups(q *request) (Answer, error) {
	o, word, err := q.operandAndWord()
	if err != nil {
		return nil, err
	}
	d := &taggedDeriving{steps: q.Steps}
	if d.program, err = q.program(o); err != nil {
		return nil, err
	}
	if d.program.HasLookaroundGroups() {
		return nil, fmt.Errorf("%w: the groups within a lookaround take a second pass; use match, or another policy", errors.ErrUnsupported)
	}
	if d.program.Splits(word) {
		return nil, fmt.Errorf("%w: the pattern reads a symbol of the word as two UTF-16 code units; write it as /…/u, or use match", errors.ErrUnsupported)
	}
	if d.doc, d.meter, err = q.newWorking(o); err != nil {
		return nil, err
	}
	d.dialect, d.stepper, d.Derivatives = d.doc.Dialect(), submatch.NewStepper(d.meter, d.program, true), []Derived{}
	verdict := d.derive(word)
	if !q.Steps {
		d.lines = append(d.lines, verdict)
		return &d.TaggedDerivation, nil
	}
	d.lines = []steps.Span{verdict}
	d.doc.Conclude()
	d.doc.Line("nullable", "%s", verdict)
	return q.worked(&d.TaggedDerivation, d.doc), nil
}

func derivativeName(i int) steps.Span { return steps.Name("r" + strconv.Itoa(i)) }

// derive returns why the word matches or not.
func (d *taggedDeriving) derive(word string) steps.Span {
	d.doc.Heading("Deriving by each symbol of %s, under the policy %s", d.doc.Word(word), steps.Text(string(d.program.Policy)))
	st, count := d.stepper.Start(), 0
	d.show(st, steps.Phrase("%s", derivativeName(0)), nil)
	for position, c := range word {
		var candidates []submatch.Candidate
		st, candidates = d.stepper.Explain(st, c, position)
		by := d.doc.Symbols(symbols.Between(c, c), d.program.Table.Alphabet())
		d.show(st, steps.Phrase("%s = %s", derivativeName(count+1), steps.Derivative(by, derivativeName(count))), candidates)
		_, nullable := d.stepper.Accept(st, len(word))
		d.Derivatives, count = append(d.Derivatives, Derived{Symbol: string(c), Regex: d.Regex, Nullable: nullable}), count+1
	}
	chosen, ok := d.stepper.Accept(st, len(word))
	if !ok {
		return steps.Phrase("ν(%s) = ∅, so %s does not match", derivativeName(count), d.doc.Word(word))
	}
	match := groupsOf(d.program).answer(word, d.program.AppendSpans(nil, chosen.Bank, len(word)))
	d.Result, d.Groups, d.GroupList = true, match.Groups, match.GroupList
	var groups strings.Builder
	out := bufio.NewWriter(&groups)
	match.writeGroups(out, word, match.spans)
	_ = out.Flush() // a Builder never fails
	return steps.Phrase("ν(%s) = %s, so %s matches: %s", derivativeName(count), d.doc.Notation(updated(chosen)),
		d.doc.Word(word), steps.Text(strings.Replace(groups.String(), "\t", " ", 1)))
}

// updated writes the bank that t came from, with an update for each slot that is
// set or has just been cleared, as Example 29 does.
func updated(t submatch.Term) string {
	var text strings.Builder
	text.WriteString(submatch.BankName(t.From + 1))
	for slot, value := range t.Bank {
		if value != submatch.Unset || slices.Contains(t.Writes, submatch.Write{Slot: slot, Clear: true}) {
			text.WriteString(submatch.UpdateName(slot, strconv.Itoa(value)))
		}
	}
	return text.String()
}

// show records st, which is called name, and the candidates that it was chosen from.
func (d *taggedDeriving) show(st submatch.State, name steps.Span, candidates []submatch.Candidate) {
	rests, banks := make([]string, len(st.Terms)), make([][]int, len(st.Terms))
	for i, t := range st.Terms {
		rests[i], banks[i] = d.stepper.Format(t, d.dialect), append([]int{}, t.Bank...)
		const copies = 6 // the line, its JSON, and the buffers that they pass through
		d.meter.Charge(copies * (len(rests[i]) + 8*len(banks[i]) + 64))
		d.meter.Work(len(rests[i]))
	}
	d.Regex, d.Banks = sumOfTerms(rests), append(d.Banks, banks)
	line := steps.Phrase("%s = %s", name, d.doc.Pattern(d.Regex))
	d.lines = append(d.lines, line)
	if !d.steps {
		return
	}
	d.doc.Line("derivative", "%s", line)
	if len(d.Banks) == 1 {
		candidates = []submatch.Candidate{{Term: st.Terms[0], Kept: true}}
	}
	kept := 0
	for _, c := range candidates {
		shown := d.doc.Pattern(updated(c.Term) + d.stepper.Format(c.Term, d.dialect))
		if !c.Kept {
			d.doc.Detail("pruned", "%s is pruned: a better term covers it", shown)
			continue
		}
		kept++
		d.doc.Detail("bank", "%s gives %s = %s", shown, d.doc.Notation(submatch.BankName(kept)), steps.Text(slotsText(c.Bank)))
	}
}

func slotsText(bank []int) string {
	values := make([]string, len(bank))
	for slot, value := range bank {
		values[slot] = strconv.Itoa(value)
	}
	return "[" + strings.Join(values, " ") + "]"
}

// sumOfTerms writes a state, given what each of its terms has left.
func sumOfTerms(rests []string) string {
	if len(rests) == 0 {
		return "∅"
	}
	terms := make([]string, len(rests))
	for i, rest := range rests {
		terms[i] = submatch.BankName(i+1) + rest
	}
	return strings.Join(terms, " + ")
}
