package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/cmd/internal/query"
)

func init() {
	commands["words"] = wordsCommand
	commands["count"] = countCommand
	commands["sample"] = sampleCommand
}

const quotingHelp = `A word is put in quotes, with Go's escapes, if it is empty, starts with a quote,
starts or ends with a space, or has a symbol that cannot be printed.`

func wordsCommand() *cobra.Command {
	a := newWordsAsker(&cobra.Command{
		Use: "words A", GroupID: groupWords,
		Short: "List the words that a pattern matches, shortest first",
		Long: `List the words that a pattern matches, one a line: by length, and then in the
order of their code points. Words are found as they are printed, and no DFA is
built, so the language may be infinite and its DFA enormous.

` + quotingHelp,
		Example: `  rxalg words '(a|b)*abb' --limit 5
  rxalg words '[01]*&~(.*11.*)' --length 4
  rxalg words 'colou?r|gr[ae]y' --all`,
	}).withRawWords()
	a.Flags().VarP(optionalCount{&a.question.Limit}, "limit", "n", fmt.Sprintf("stop after `N` words (default %d)", query.DefaultWordLimit))
	a.Flags().BoolVar(&a.question.All, "all", false, "list every word, for ever if need be")
	return a.Command
}

func countCommand() *cobra.Command {
	return newWordsAsker(&cobra.Command{
		Use: "count A", GroupID: groupWords,
		Short: "Count the words that a pattern matches",
		Long: `Print exactly how many words a pattern matches, in all or of one length. If there
are infinitely many, print their growth rate: the r for which about r^n words
have length n.`,
		Example: `  rxalg count '\d{1,3}'
  rxalg count '(a|bb)*'
  rxalg count '[ab]*a[ab]{10}' --length 1000`,
	}).Command
}

func sampleCommand() *cobra.Command {
	a := newWordsAsker(&cobra.Command{
		Use: "sample A", GroupID: groupWords,
		Short: "Draw random words that a pattern matches, each as likely as any other",
		Long: `Draw words uniformly from those of one length that a pattern matches, or from all
of them if they are finitely many. If there is none, exit with 1. The same seed
gives the same words; for others, give another.

` + quotingHelp,
		Example: `  rxalg sample '[a-z]+@[a-z]+\.com' --length 14 --seed 7
  rxalg sample '(?=.*\d)(?=.*[A-Z]).{8}' --printable --count 5`,
	}).withRawWords()
	a.Flags().VarP(optionalCount{&a.question.Draws}, "count", "n", "draw `N` words (default 1)")
	a.Flags().Int64Var(&a.question.Seed, "seed", 0, "the `NUMBER` that decides the draws (default 0)")
	return a.Command
}

func newWordsAsker(cmd *cobra.Command) *asker {
	a := newAsker(cmd, 1)
	cmd.Flags().Var(optionalCount{&a.question.Length}, "length", "keep to words of `N` symbols")
	cmd.Flags().BoolVar(&a.question.Printable, "printable", false, "keep to words of printable ASCII")
	cmd.Flags().Var(optionalString{&a.question.Only}, "only", "keep to words of these `SYMBOLS`, as abc or [a-z]")
	return a
}

// withRawWords adds --raw, for a command that prints a word a line.
func (a *asker) withRawWords() *asker {
	a.Flags().BoolVar(&a.question.Raw, "raw", false, "never quote a word, except on a terminal")
	a.PreRun = func(cmd *cobra.Command, _ []string) {
		a.question.Stream = !a.json
		toStdout := a.output == "" || a.output == "-"
		a.question.Raw = a.question.Raw && (!toStdout || !isTerminal(cmd.OutOrStdout()))
	}
	return a
}

// An optionalCount is a flag for which 0 differs from not being given.
type optionalCount struct{ value **int }

func (c optionalCount) Set(text string) error {
	value, err := strconv.Atoi(strings.NewReplacer(",", "", "_", "").Replace(text))
	if err != nil || value < 0 {
		return errors.New("write a whole number, 0 or more")
	}
	*c.value = &value
	return nil
}

func (c optionalCount) String() string {
	if *c.value == nil {
		return ""
	}
	return strconv.Itoa(**c.value)
}

func (optionalCount) Type() string { return "int" }
