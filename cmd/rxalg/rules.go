package main

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/boolean/rules/rulefile"
	"github.com/rxalg/rxalg/cmd/internal/query"
)

func init() { commands["rules"] = rulesCommand }

func rulesCommand() *cobra.Command {
	a := newAsker(&cobra.Command{
		Use: "rules FILE", GroupID: groupMany,
		Short: "Find the rules of a list that can never win",
		Long: `Read a list of patterns, where the first that matches a text wins it, and report
each rule that can never win: it is empty, a duplicate of an earlier rule, or
shadowed by the earlier rules together.

The file has one pattern a line, or is YAML, TOML or JSON: a list of strings, or
with --key every value of that key. - is stdin.

With --prefix the list is a lexer's: a rule wins if it matches at the start of the
remaining input, with lookahead seeing the rest and lookbehind any text before.

Limits apply to each rule. A bad rule, or one that stays undecided at a limit,
is reported and the rest go on. The exit code is 2 if a rule is bad, or else 1
if a rule can never win, or else 3 if one is undecided. Overlaps alone exit 0.`,
		Example: `  printf '%s\n' 'a[0-4]' 'a[5-9]' 'a\d' | rxalg rules -
  printf '%s\n' '/users/new' '/users/[^/]+' | rxalg rules --overlaps -
  printf '%s\n' 'if' 'iffy' '\w+(?=\()' | rxalg rules --prefix -
  echo '[{"regex": "a+"}, {"regex": "aa"}]' | rxalg rules --key regex -`,
	}, 0)
	a.question.RuleJobs = runtime.GOMAXPROCS(0)
	a.Flags().BoolVar(&a.question.Overlaps, "overlaps", false, "also list the pairs of rules that share a text, each with one")
	a.Flags().BoolVar(&a.question.Prefix, "prefix", false, "read the list as a lexer's: a rule matches at the start of the remaining input")
	a.Flags().StringVar(&a.question.Key, "key", "", "in YAML, TOML or JSON, read every value of the key `NAME`")
	formats := []string{string(rulefile.Lines), string(rulefile.YAML), string(rulefile.TOML), string(rulefile.JSON)}
	a.Flags().StringVar(&a.question.From, "from", "", "read the file as `FORMAT`: "+strings.Join(formats, ", "))
	completeWith(a.Command, "from", formats...)
	a.Flags().StringVar(&a.question.Comment, "comment", "", "skip the lines that start with `PREFIX`, such as #")
	a.Flags().VarP((*positiveInt)(&a.question.RuleJobs), "jobs", "j", "work on `N` rules at a time")
	addEncodingFlag(a.Command, &a.question)
	completeWith(a.Command, "comment", "#", "//", ";")
	a.RunE = func(_ *cobra.Command, args []string) error { return runRules(a, args) }
	return a.Command
}

func runRules(a *asker, args []string) error {
	reply := askRules(a, args)
	err := a.report(a.Context(), reply)
	answer, answered := reply.Answer.(*query.RulesAnswer)
	if !answered || err != nil && !errors.Is(err, errNo) {
		return err
	}
	failure := reportFailures(a.ErrOrStderr(), answer.Failures())
	switch {
	case failure == nil:
		return err
	case err == nil || query.Explain(failure).Kind != query.LimitError:
		return failure
	}
	// A rule that can never win is a no, whatever else is left open.
	fmt.Fprintln(a.ErrOrStderr(), "rxalg:", failure)
	return errNo
}

func askRules(a *asker, args []string) query.Reply {
	if len(args) != 1 {
		return query.Reply{Err: query.Explain(usageError(a.Command, "rules needs one file, or - for stdin"))}
	}
	file, err := readFile(args[0], a.InOrStdin())
	if err != nil {
		return query.Reply{Err: query.Explain(err)}
	}
	tuneCollector(a.limits)
	unit := "rules"
	if a.question.Overlaps {
		unit = "rules and pairs"
	}
	progress := showProgress(a.ErrOrStderr(), unit)
	defer progress.stop()
	a.question.Files[0], a.question.RuleTimeout = file, a.limits.Timeout
	a.question.RuleProgress = func() { progress.count.Add(1) }
	return query.Ask(a.Context(), &a.question, query.Limits{Budget: a.limits.Budget})
}
