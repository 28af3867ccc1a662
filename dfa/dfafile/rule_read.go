package dfafile

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A systemReader reads equations and grammars. Each right side becomes a pattern, whose
// tree shows the terms.
type systemReader struct {
	*reader
	ruleNames
	notation notation
	dialect  *syntax.Dialect // of the patterns that the right sides become
	doubts   map[string]bool
	// trees go by pattern, since most right sides differ only in their unknowns.
	trees map[string]*syntax.Tree
	terms [][]parsedTerm // by unknown
	// isLeftLinear is set if every unknown opens its term.
	isLeftLinear bool
	// hasDigitCoefficients shows that 0 and 1 are symbols, and not ∅ and ε.
	hasDigitCoefficients bool
	mentioned            []symbols.Range
	hasAnySymbol         bool
}

// A parsedTerm is factors in a row, and then an unknown or NoUnknown.
type parsedTerm struct {
	tree    *syntax.Tree
	factors []*syntax.Node
	unknown int
	line    int
}

// digitCoefficient is a digit that opens a term, and more of that term.
var digitCoefficient = lazyPattern{source: `[=+|∪(\[] *\d *[^\s+|∪]`}

func (r *reader) system(rules []rule) *automaton.Graph {
	s := &systemReader{reader: r, doubts: map[string]bool{}, trees: map[string]*syntax.Tree{}, isLeftLinear: true}
	s.byName, s.stems = map[string]int{}, map[string]bool{}
	if r.Labels == Tokens {
		r.note("--labels tokens does not apply to equations and grammars, whose words are read symbol by symbol")
	}
	rules = s.startFirst(s.withoutPreamble(slices.DeleteFunc(rules, s.declaresAlphabet)))
	for _, rule := range rules {
		s.addUnknown(rule, rules[0])
	}
	s.requireContextFree(rules)
	s.chooseNotation(rules)
	s.hasDigitCoefficients = digitCoefficient.get().MatchString(r.text[:min(len(r.text), sniffedBytes)])
	sides := meter.Make[rightSide](r.m, len(rules))
	for i, rule := range rules {
		sides[i] = s.scan(rule)
		s.isLeftLinear = s.isLeftLinear && !slices.ContainsFunc(sides[i].unknowns, func(o occurrence) bool { return !o.isFirst })
	}
	s.terms = make([][]parsedTerm, len(s.byName))
	for i, rule := range rules {
		s.parse(rule, sides[i])
	}
	s.noteDoubtfulStart()
	if line := strings.TrimSpace(r.text); r.isDetected && !strings.ContainsAny(line, "\nε∅") && len(sides[0].unknowns) == 0 {
		r.note("the one line is read as %s; --from pattern reads it as a pattern", r.Format)
	}
	return s.build()
}

// doubt notes a reading once, at the first line that has it.
func (s *systemReader) doubt(line int, reading string) {
	if !s.doubts[reading] && len(s.doubts) < mostDoubtsNoted && s.Labels == Guess {
		s.doubts[reading] = true
		s.note("line %d: %s", line, reading)
	}
}

// declaresAlphabet takes a line such as Σ = {a, b}.
func (s *systemReader) declaresAlphabet(r rule) bool {
	if r.name != stored.AnyLetter {
		return false
	}
	found := wordSet.get().FindStringSubmatch(r.parts[0].text)
	if found != nil {
		s.alphabet = symbols.Of(strings.NewReplacer(",", "", " ", "").Replace(found[1]))
	}
	return found != nil
}

// withoutPreamble drops what defines a grammar's parts above its rules, as V = {S, A} does.
func (s *systemReader) withoutPreamble(rules []rule) []rule {
	first := slices.IndexFunc(rules, func(r rule) bool {
		text := r.parts[0].text
		return !r.isEquation || !strings.HasPrefix(text, "{") && !startLine.get().MatchString(r.name+" = "+text)
	})
	if first <= 0 || rules[first].isEquation {
		return rules
	}
	s.note("the definitions above line %d are passed over", rules[first].line())
	return rules[first:]
}

// startFirst moves the first rule of the start that the options or the file name to the front.
func (s *systemReader) startFirst(rules []rule) []rule {
	if len(rules) == 0 {
		s.fail(0, "the file has no equation and no rule")
	}
	s.Starts, s.startAssumed = []uint32{0}, true
	if found := startLine.get().FindStringSubmatch(s.text[:min(len(s.text), sniffedBytes)]); found != nil {
		if named := found[1] + found[2]; slices.ContainsFunc(rules, func(r rule) bool { return r.name == named }) {
			s.Start, s.startAssumed = cmp.Or(s.Start, named), false
		}
	}
	if s.Start == "" {
		return rules
	}
	names := make([]string, len(rules))
	for i, rule := range rules {
		names[i] = stateName(rule.name)
	}
	s.Start = stateName(s.Start)
	start := s.askedStart(names)
	return slices.Concat(rules[start:start+1], rules[:start], rules[start+1:])
}

func (s *systemReader) addUnknown(r, first rule) {
	if r.isEquation != first.isEquation {
		s.fail(r.line(), "lines %d and %d are an equation and a rule of a grammar, and a file can hold only one kind", first.line(), r.line())
	}
	switch _, isNew := s.define(r.name); {
	case isNew:
		s.AddState(s.m, stateName(r.name), false)
	case r.isEquation:
		s.fail(r.line(), "%s has an equation already", quoted(r.name))
	}
}

// requireContextFree refuses a left side such as aA, which would pass for a name.
func (s *systemReader) requireContextFree(rules []rule) {
	for _, r := range rules {
		first, size := utf8.DecodeRuneInString(r.name)
		_, isContext := s.byName[r.name[size:]]
		if isContext && !r.isEquation && unicode.IsLower(first) && isCapital(r.name[size:]) {
			s.refuse(r.line(), "the rule is not right-linear: its left side, %s, is more than a nonterminal; write <%s> if that is a name", quoted(r.name), r.name)
		}
	}
}

// noteDoubtfulStart is for a file whose first rule may not be the start's.
func (s *systemReader) noteDoubtfulStart() {
	isUsed := make([]bool, len(s.terms))
	for from, terms := range s.terms {
		for _, t := range terms {
			if t.unknown != NoUnknown && t.unknown != from {
				isUsed[t.unknown] = true
			}
		}
	}
	if s.Start == "" && (slices.Contains(isUsed[1:], false) || s.byName["S"] > 0 || s.byName["<S>"] > 0) {
		s.note("the start is taken to be %s, which comes first; --start names another", quoted(s.Names[0]))
	}
}

func (s *systemReader) parse(r rule, side rightSide) {
	pattern := string(side.pattern)
	if s.dialect.CodeUnits { // a class is of whole symbols
		pattern = "/" + pattern + "/u"
		for i := range side.unknowns {
			side.unknowns[i].offset += len("/")
		}
	}
	p := termSplitter{systemReader: s, side: side, tree: s.trees[pattern], rule: r}
	if p.tree == nil {
		var cause string
		p.tree, cause = s.parseIn(s.dialect, pattern)
		if p.tree == nil {
			s.fail(r.line(), "the right side of %s is faulty: %s", quoted(r.name), cause)
		}
		for _, note := range p.tree.Notes {
			s.doubt(r.line(), note.Text)
		}
		s.trees[pattern] = p.tree
		p.mention(p.tree.Root)
	}
	p.split(nil, p.tree.Root)
}
