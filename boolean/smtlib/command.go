package smtlib

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A command is an S-expression at the top of a script.
type command struct {
	name   string
	offset int
	args   []sexp
}

// expect rejects the command unless it has an argument for each word of usage.
func (c command) expect(usage ...string) {
	if len(c.args) != len(usage) {
		reject(c.offset, "expected (%s)", strings.Join(append([]string{c.name}, usage...), " "))
	}
}

func (s *script) execute(e sexp) {
	if len(e.items) == 0 || e.items[0].kind != symbol {
		reject(e.start, "expected a command, such as (assert ...) or (check-sat)")
	}
	c := command{e.items[0].text, e.start, e.items[1:]}
	switch c.name {
	case "check-sat":
		c.expect()
		s.check(nil)
	case "check-sat-assuming":
		c.expect("(TERM ...)")
		s.check(c.args[0].list("the assumptions"))
	case "get-model":
		c.expect()
		s.getModel()
	case "get-value":
		c.expect("(TERM ...)")
		s.getValue(c.args[0].list("the terms"))
	case "get-info":
		c.expect(":KEYWORD")
		s.getInfo(c.args[0].text)
	case "echo":
		if len(c.args) != 1 || c.args[0].kind != stringLiteral {
			reject(c.offset, `expected (echo "TEXT")`)
		}
		s.respond(s.source(&c.args[0]))
	default:
		s.executeQuietly(c)
		if s.printSuccess {
			s.respond("success")
		}
	}
}

func (s *script) source(e *sexp) string { return s.text[e.start:e.end] }

// executeQuietly runs a command that has no response of its own.
func (s *script) executeQuietly(c command) {
	switch c.name {
	case "set-logic":
		c.expect("LOGIC")
	case "set-info", "set-option":
		if len(c.args) == 0 || len(c.args) > 2 || c.args[0].kind != keyword {
			reject(c.offset, "expected (%s :KEYWORD VALUE)", c.name)
		}
		if c.name == "set-option" {
			s.setOption(c.args[0].text, c.args[len(c.args)-1].isWord("true"))
		}
	case "exit":
		c.expect()
		s.exited = true
	case "assert":
		c.expect("TERM")
		s.assert(c.args)
		s.model = nil
	case "push":
		s.push(c.levels())
		s.model = nil
	case "pop":
		s.model = nil
		popped := s.pop(c.levels())
		if !popped {
			reject(c.offset, "pop has no push to undo")
		}
	case "reset-assertions":
		c.expect()
		s.restore(level{})
		s.levels, s.model = nil, nil
	case "reset":
		c.expect()
		s.scope, s.model, s.printSuccess = newScope(s.reader.meter), nil, false
	default:
		s.declare(c)
	}
}

// setOption ignores the options that change neither an answer nor the output.
func (s *script) setOption(option string, on bool) {
	switch option {
	case ":print-success":
		s.printSuccess = on
	case ":global-declarations":
		s.keepNames = on
	}
}

// levels returns the argument of push or pop.
func (c command) levels() int {
	if len(c.args) == 0 {
		return 1
	}
	levels, err := strconv.ParseInt(c.args[0].text, 10, 32)
	if err != nil || len(c.args) > 1 || c.args[0].kind != numeral {
		reject(c.offset, "expected (%s LEVELS)", c.name)
	}
	return int(levels)
}

func (s *scope) declare(c command) {
	switch c.name {
	case "declare-const":
		c.expect("NAME", "SORT")
		s.declareConstant(&c.args[0], &c.args[1])
	case "declare-fun":
		c.expect("NAME", "()", "SORT")
		if len(c.args[1].list("the sorts of the arguments")) > 0 {
			refuse(c.offset, "declare-fun of %s, a function with arguments", shown(c.args[0].name()))
		}
		s.declareConstant(&c.args[0], &c.args[2])
	case "define-const":
		c.expect("NAME", "SORT", "TERM")
		s.define(&c.args[0], nil, s.elaborateAs(s.sortOf(&c.args[1]), &c.args[2]))
	case "define-fun":
		c.expect("NAME", "((NAME SORT) ...)", "SORT", "TERM")
		s.defineFunction(&c.args[0], pairsIn(&c.args[1], "SORT"), s.sortOf(&c.args[2]), &c.args[3])
	case "define-sort":
		c.expect("NAME", "()", "SORT")
		if len(c.args[1].list("the parameters")) > 0 {
			refuse(c.offset, "define-sort with parameters")
		}
		s.defineSort(&c.args[0], s.sortOf(&c.args[2]))
	default:
		refuse(c.offset, "the command %s", shown(c.name))
	}
}

func (s *scope) declareConstant(name, of *sexp) {
	s.define(name, nil, newNode(s.meter, node{op: opConstant, sort: s.sortOf(of), offset: name.start, text: name.text}))
}

func (s *scope) defineFunction(name *sexp, pairs []sexp, gives sort, body *sexp) {
	parameters := make([]*node, len(pairs))
	for i, pair := range pairs {
		parameters[i] = newNode(s.meter, node{op: opParameter, sort: s.sortOf(&pair.items[1]), offset: pair.start})
	}
	unbind := s.bind(pairs, parameters)
	meaning := s.elaborateAs(gives, body)
	unbind()
	s.define(name, parameters, meaning)
}

func (s *scope) assert(formulas []sexp) {
	for i := range formulas {
		n := s.elaborateAs(boolSort, &formulas[i])
		n.uses++
		s.assertions = meter.Append(s.meter, s.assertions, n)
	}
}

// check answers unknown at a limit, which leaves the script fit to go on.
func (s *script) check(assumptions []sexp) {
	defer s.truncate(len(s.assertions))
	s.assert(assumptions)
	var err error
	s.model, err = s.solve()
	outcome := Check{Line: s.line, Status: Unsat}
	switch _, limited := errors.AsType[*limit.Error](err); {
	case limited:
		outcome.Status, outcome.Err = Unknown, err
	case err != nil:
		meter.Fail(err)
	case s.model != nil:
		outcome.Status = Sat
		if s.model.variable != nil {
			outcome.Variable, outcome.Value = s.model.variable.text, s.model.literal
		}
		if s.model.word != s.chargedWord {
			s.chargedWord = s.model.word
			s.reader.meter.Charge(len(s.model.literal))
		}
	}
	s.Checks = append(s.Checks, outcome)
	s.respond(string(outcome.Status))
}

// solve returns a model of the assertions, or nil if they have none.
func (s *script) solve() (*model, error) {
	reused := s.session != nil
	if !reused {
		s.session = newSession(s.ctx, s.reader.meter.Budget())
	}
	found, err := s.session.check(s.ctx, s.assertions, s.unchanged, s.reader.meter.Bytes())
	s.unchanged = len(s.assertions)
	if err != nil || s.session.isFull() {
		s.session = nil
	}
	// Limits apply to each check, so one must not fail for what earlier ones left.
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnMemory && reused {
		return s.solve()
	}
	return found, err
}

// modelPrinter returns nil if there is no model. That is no fault: scripts ask
// for one without knowing the answer.
func (s *script) modelPrinter() *printer {
	if s.model == nil {
		s.note("there is no model, since that takes a check-sat that answers sat, and no later change to the assertions")
		return nil
	}
	if !s.model.isSpelled() {
		reached := &limit.Error{Kind: limit.OnLength, Limit: int64(s.reader.meter.Budget().Length)}
		meter.Fail(&Error{offset: s.start, cause: reached, Message: fmt.Sprintf(
			"the model has %d characters, more than the length limit of %d", s.model.length, reached.Limit)})
	}
	return s.model.newPrinter(s.newMeter())
}

func (s *script) note(text string) {
	s.reader.meter.Charge(len(text))
	s.Notes = append(s.Notes, fmt.Sprintf("line %d: %s", s.line, text))
}

func (s *script) getModel() {
	p := s.modelPrinter()
	if p == nil {
		return
	}
	p.WriteString("(\n")
	for _, d := range s.declared {
		if constant := d.body; constant.op == opConstant && constant.text == d.name {
			name := d.name
			if !isSimpleSymbol(name) {
				name = "|" + name + "|"
			}
			fmt.Fprintf(p, "  (define-fun %s () %s ", name, constant.sort)
			p.value(constant)
			p.WriteString(")\n")
		}
	}
	s.respond(p.String() + ")")
}

func (s *script) getValue(terms []sexp) {
	p := s.modelPrinter()
	if p == nil {
		return
	}
	for i := range terms {
		if i > 0 {
			p.WriteString("\n ")
		}
		p.WriteString("(" + s.source(&terms[i]) + " ")
		p.value(s.elaborate(&terms[i]))
		p.WriteByte(')')
	}
	s.respond("(" + p.String() + ")")
}

func (s *script) getInfo(flag string) {
	switch last := len(s.Checks) - 1; {
	case flag == ":name":
		s.respond(`(:name "rxalg")`)
	case flag == ":error-behavior":
		s.respond("(:error-behavior immediate-exit)")
	case flag == ":reason-unknown" && last >= 0 && s.Checks[last].Err != nil:
		s.respond("(:reason-unknown " + quote(s.Checks[last].Err.Error()) + ")")
	default:
		s.note("there is no answer to get-info " + shown(flag))
	}
}
