package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/cmd/internal/query"
)

func init() { commands["smt"] = smtCommand }

// A scriptRunner runs SMT-LIB files, each as a question of its own.
type scriptRunner struct {
	*cobra.Command
	question query.Question
	limits   query.Limits
	json     bool
	output   string
}

func smtCommand() *cobra.Command {
	r := &scriptRunner{Command: &cobra.Command{
		Use: "smt FILE...", GroupID: groupMany,
		Short: "Decide SMT-LIB scripts about regular expressions",
		Long: `Run SMT-LIB 2.6 scripts in the regular fragment of the theory of strings:
any Boolean structure over equations between regular expressions and facts about
one string variable: its membership, its length against a constant, and
str.prefixof, str.suffixof and str.contains with a fixed string. Print sat or
unsat for each check-sat, and a model for get-model. - is stdin.

Anything outside the fragment stops its file with an error that names it, and
the exit code is 2. Limits apply to each check-sat: one that reaches a limit
prints unknown, and the exit code is 3. Otherwise it is 0, for unsat too.`,
		Example: `  echo '(declare-const x String) (assert (str.in_re x (re.+ (re.range "a" "z")))) (check-sat) (get-model)' | rxalg smt -`,
	}}
	r.RunE = func(_ *cobra.Command, paths []string) error { return r.run(paths) }
	addEncodingFlag(r.Command, &r.question)
	addLimitFlags(r.Command, &r.limits)
	r.Flags().BoolVar(&r.json, "json", false, "print for each file the JSON object that batch would answer")
	r.Flags().StringVarP(&r.output, "output", "o", "", "write the result to `FILE`, whole or not at all")
	return r.Command
}

func (r *scriptRunner) run(paths []string) error {
	if len(paths) == 0 {
		return usageError(r.Command, "smt needs a file, or - for stdin")
	}
	tuneCollector(r.limits)
	var failures []*query.Error
	runAll := func(w io.Writer) error {
		for _, path := range paths {
			reply := r.ask(path)
			if err := r.write(w, reply); err != nil {
				return err
			}
			printNotes(r.ErrOrStderr(), reply.Notes)
			if answer, ok := reply.Answer.(*query.ScriptAnswer); ok {
				failures = append(failures, answer.Failures()...)
			} else {
				failures = append(failures, reply.Err)
			}
		}
		return nil
	}
	var err error
	if r.output == "" {
		err = runAll(r.OutOrStdout()) // unbuffered, so that each file shows when it is done
	} else {
		err = writeOutput(r.OutOrStdout(), r.output, runAll)
	}
	if err != nil {
		return err
	}
	return reportFailures(r.ErrOrStderr(), failures)
}

func (r *scriptRunner) ask(path string) query.Reply {
	file, err := readFile(path, r.InOrStdin())
	if err != nil {
		return query.Reply{Err: query.Explain(err)}
	}
	r.question.Op, r.question.Files[0], r.question.CheckTimeout = r.Name(), file, r.limits.Timeout
	progress := showProgress(r.ErrOrStderr(), "states")
	defer progress.stop()
	return query.Ask(progress.watchStates(r.Context()), &r.question, query.Limits{Budget: r.limits.Budget})
}

func (r *scriptRunner) write(w io.Writer, reply query.Reply) (err error) {
	if r.json {
		_, err = w.Write(reply.JSON())
	} else if reply.Answer != nil {
		err = reply.Answer.WriteText(r.Context(), w)
	}
	return err
}

// reportFailures prints all failures but the last, which it returns for run to
// print. Bad input among them decides the exit code, since no larger limit mends it.
func reportFailures(stderr io.Writer, failures []*query.Error) error {
	if len(failures) == 0 {
		return nil
	}
	last := *failures[len(failures)-1]
	for _, failure := range failures[:len(failures)-1] {
		fmt.Fprintln(stderr, "rxalg:", failure.Message)
		if failure.Kind != query.LimitError {
			last.Kind = failure.Kind
		}
	}
	return &last
}
