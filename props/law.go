package props

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Law is a claim about all cases of some kind.
type Law struct {
	Name      string // such as "Theorem 3/associative"
	Statement string // what it claims; empty if the name says it
	// Prop tries one case, and shrinks it if it fails. Check and Test run it, and
	// so can gopter.Properties.
	Prop gopter.Prop

	// needs is the operators with which any Implementation can be held to the
	// law. It is zero for a law about what only rxalg offers.
	needs Operators
}

// ErrPremise is what a law's check returns for a case that the law says nothing
// about. Such cases are counted, and a law fails if they are nearly all it gets.
var ErrPremise = errors.New("the premise does not hold")

// ForAll returns the law that check holds of all values of the generators. check
// is a function with a parameter for each, such as func(r Tree, w string) bool. It
// may take a generated DFA as a *dfa.DFA, and an NFA as an *nfa.NFA.
//
// It returns a bool, or an error: nil if the case holds, ErrPremise or a
// *limit.Error to set it aside, and any other to say what is wrong. A panic is a
// failure too. Name the values in a counterexample with gopter's Gen.WithLabel.
//
// Unlike gopter's prop.ForAll, it never shrinks to a case that is set aside, and
// goes on until no value at all can shrink.
func ForAll(name string, check any, gens ...gopter.Gen) Law {
	f := reflect.ValueOf(check)
	if f.Kind() != reflect.Func || f.IsNil() || f.Type().IsVariadic() || f.Type().NumIn() != len(gens) ||
		f.Type().NumOut() != 1 || f.Type().Out(0) != reflect.TypeFor[error]() && f.Type().Out(0).Kind() != reflect.Bool {
		return Law{Name: name, Prop: prop.ErrorProp(fmt.Errorf(
			"the check is %T, but must be a function that takes a value from each of %d generators and returns an error or a bool", check, len(gens)))}
	}
	return Law{Name: name, Prop: property(gens, func(values []any) error {
		arguments := make([]reflect.Value, len(values))
		for i, value := range values {
			arguments[i] = argument(value, f.Type().In(i))
			if !arguments[i].Type().AssignableTo(f.Type().In(i)) {
				return misuse{fmt.Errorf("the check takes %v as value %d, but the generator makes %T", f.Type().In(i), i+1, value)}
			}
		}
		result := f.Call(arguments)[0]
		if result.Kind() == reflect.Bool && !result.Bool() {
			return errFalse
		}
		err, _ := result.Interface().(error)
		return err
	})}
}

var errFalse = errors.New("the property is false")

// argument returns a generated value as a parameter of that type takes it.
func argument(value any, parameter reflect.Type) reflect.Value {
	switch generated := value.(type) {
	case nil:
		return reflect.Zero(parameter)
	case DFA:
		if parameter == reflect.TypeOf(generated.DFA) {
			return reflect.ValueOf(generated.DFA)
		}
	case NFA:
		if parameter == reflect.TypeOf(generated.NFA) {
			return reflect.ValueOf(generated.NFA)
		}
	}
	return reflect.ValueOf(value)
}

// A misuse is a fault in how a law was put together, and says nothing of the case.
type misuse struct{ error }

// must ends the case at hand on an error, which keeps laws short.
func must[T any](value T, err error) T { return meter.Must(value, err) }

// A trial is a law's check, on one value from each of its generators.
type trial func(values []any) error

func (try trial) run(values []any) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	defer meter.Catch(&err)
	return try(values)
}

func tooLarge(err error) bool {
	_, ok := errors.AsType[*limit.Error](err)
	return ok
}

func refutes(err error) bool { return err != nil && !errors.Is(err, ErrPremise) && !tooLarge(err) }

func property(gens []gopter.Gen, try trial) gopter.Prop {
	return gopter.SaveProp(func(p *gopter.GenParameters) *gopter.PropResult {
		drawn, values := make([]*gopter.GenResult, len(gens)), make([]any, len(gens))
		for i, gen := range gens {
			var ok bool
			drawn[i] = gen(p)
			values[i], ok = drawn[i].Retrieve()
			if !ok {
				return &gopter.PropResult{Status: gopter.PropUndecided}
			}
		}
		err := try.run(values)
		if err == nil {
			return &gopter.PropResult{Status: gopter.PropTrue}
		}
		if errors.As(err, new(misuse)) {
			return &gopter.PropResult{Status: gopter.PropError, Error: err}
		}
		if !refutes(err) {
			return &gopter.PropResult{Status: gopter.PropUndecided, Error: err}
		}
		f := failure{try, drawn, values, make([]int, len(gens)), err}
		for left := p.MaxShrinkCount; left > 0 && f.shrink(); {
			left--
		}
		result := &gopter.PropResult{Status: gopter.PropFalse, Labels: []string{f.err.Error()}, Error: f.err}
		for i, value := range f.values {
			result.AddArgs(gopter.NewPropArg(drawn[i], f.shrinks[i], value, show(value), values[i], show(values[i])))
		}
		return result
	})
}

// A failure is a counterexample on its way down.
type failure struct {
	try     trial
	drawn   []*gopter.GenResult
	values  []any
	shrinks []int
	err     error
}

// shrink makes one value smaller, and reports whether it could.
func (f *failure) shrink() bool {
	for i, drawn := range f.drawn {
		next := drawn.Shrinker(f.values[i]).Filter(drawn.Sieve)
		for value, ok := next(); ok; value, ok = next() {
			values := slices.Clone(f.values)
			values[i] = value
			if err := f.try.run(values); refutes(err) {
				f.values, f.err = values, err
				f.shrinks[i]++
				return true
			}
		}
	}
	return false
}

func show(value any) string {
	if word, ok := value.(string); ok {
		return strconv.Quote(word)
	}
	return fmt.Sprint(value)
}

// A Counterexample is the values for which a law fails, in the order of its variables.
type Counterexample []Binding

// A Binding is the value of one variable: a Tree, a string, a DFA, or whatever
// else its generator makes.
type Binding struct {
	Name  string
	Value any
}

// String returns the bindings as in `r = a*, w = "ab"`.
func (c Counterexample) String() string {
	parts := make([]string, len(c))
	for i, b := range c {
		parts[i] = b.Name + " = " + show(b.Value)
	}
	return strings.Join(parts, ", ")
}

func counterexampleOf(args gopter.PropArgs) (c Counterexample) {
	for i, arg := range args {
		c = append(c, Binding{cmp.Or(arg.Label, fmt.Sprint("#", i+1)), arg.Arg})
	}
	return c
}
