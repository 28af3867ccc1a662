package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// An asker is a command that puts one question, which its flags fill in.
type asker struct {
	*cobra.Command
	question query.Question
	limits   query.Limits
	operands operandFlags
	json     bool
	output   string
	// prepare, if set, takes the arguments after the operands and has a last say
	// on the question. Without it there must be none.
	prepare func(rest []string) error
}

// newAsker makes cmd ask the op of its own name about that many operands, with
// the flags that all such commands have.
func newAsker(cmd *cobra.Command, operands int) *asker {
	a := &asker{Command: cmd}
	a.question.Op, a.question.Advise = cmd.Name(), true
	addPatternFlags(cmd, &a.question)
	if operands > 1 {
		cmd.Flags().StringVar(&a.question.SyntaxA, "syntax-a", "", "`SYNTAX` of the first operand alone")
		cmd.Flags().StringVar(&a.question.SyntaxB, "syntax-b", "", "`SYNTAX` of the second operand alone")
		completeWith(cmd, "syntax-a", syntax.Names()...)
		completeWith(cmd, "syntax-b", syntax.Names()...)
	}
	if operands > 0 {
		a.operands.addTo(cmd, operands, &a.question)
	}
	addLimitFlags(cmd, &a.limits)
	cmd.Flags().BoolVar(&a.json, "json", false, "print the JSON object that batch would answer")
	cmd.Flags().StringVarP(&a.output, "output", "o", "", "write the result to `FILE`, whole or not at all")
	cmd.RunE = func(_ *cobra.Command, args []string) error { return a.run(args) }
	return a
}

// withTo adds --to, for a command whose answer has expressions in it.
func (a *asker) withTo() *asker {
	a.Flags().StringVar(&a.question.To, "to", "", "write expressions in `SYNTAX` (default: that of the input)")
	completeWith(a.Command, "to", syntax.WrittenNames()...)
	return a
}

// addPatternFlags adds the flags that say what a pattern means.
func addPatternFlags(cmd *cobra.Command, q *query.Question) {
	flags := cmd.Flags()
	flags.StringVar(&q.Syntax, "syntax", syntax.Ext.Name, "`SYNTAX` of patterns: "+strings.Join(syntax.Names(), ", "))
	flags.Var(optionalString{&q.Alphabet}, "alphabet", "the `SYMBOLS` that words are made of, as abc or [a-z]")
	flags.Var(optionalString{&q.WordSymbols}, "word-symbols", "the `SYMBOLS` that \\b takes for letters (default [0-9A-Za-z_])")
	flags.BoolVar(&q.Search, "search", false, "a pattern stands for the texts that contain a match")
	completeWith(cmd, "syntax", syntax.Names()...)
}

// An optionalString is a flag for which "" differs from not being given.
type optionalString struct{ value **string }

func (s optionalString) Set(text string) error {
	*s.value = &text
	return nil
}

func (s optionalString) String() string {
	if *s.value == nil {
		return ""
	}
	return **s.value
}

func (optionalString) Type() string { return "string" }

// takeArguments completes the question from the command's arguments.
func (a *asker) takeArguments(args []string) error {
	rest, err := a.operands.fill(a.Command, args, &a.question)
	switch {
	case err != nil:
		return err
	case a.prepare != nil:
		return a.prepare(rest)
	case len(rest) > 0:
		return tooManyArguments(a.Command, rest)
	}
	return nil
}

func tooManyArguments(cmd *cobra.Command, rest []string) error {
	return usageError(cmd, fmt.Sprintf("too many arguments, from %q on; quote a pattern that has spaces", rest[0]))
}

func usageError(cmd *cobra.Command, cause string) error {
	return fmt.Errorf("%s\nUsage: %s", cause, cmd.UseLine())
}

func (a *asker) run(args []string) error {
	if err := a.takeArguments(args); err != nil {
		return a.refuse(err)
	}
	ctx, cancel := startWork(a.Context(), a.limits)
	defer cancel()
	progress := showProgress(a.ErrOrStderr(), "states")
	reply := query.Ask(progress.watchStates(ctx), &a.question, a.limits)
	progress.stop()
	return a.report(ctx, reply)
}

// refuse reports a question that cannot be asked.
func (a *asker) refuse(err error) error {
	return a.report(a.Context(), query.Reply{Err: query.Explain(err)})
}

// report prints a reply, and returns what decides the exit code.
func (a *asker) report(ctx context.Context, reply query.Reply) error {
	printNotes(a.ErrOrStderr(), reply.Notes)
	writeJSON := func(w io.Writer) error {
		_, err := w.Write(reply.JSON())
		return err
	}
	if reply.Err != nil {
		if a.json {
			_ = writeJSON(a.OutOrStdout()) // the reply's own error matters more
		}
		return reply.Err
	}
	write := func(w io.Writer) error { return reply.Answer.WriteText(ctx, w) }
	if a.json {
		write = writeJSON
	}
	if err := writeOutput(a.OutOrStdout(), a.output, write); err != nil {
		return err
	}
	if reply.Answer.IsNo() {
		return errNo
	}
	return nil
}

func printNotes(stderr io.Writer, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(stderr, "note:", note)
	}
}
