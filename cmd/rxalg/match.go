package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unsafe"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/cmd/internal/query"
)

func init() { commands["match"] = matchCommand }

func matchCommand() *cobra.Command {
	a := newAsker(&cobra.Command{
		Use: "match A [TEXT...]", GroupID: groupWords,
		Short: "Tell whether each text or line of stdin matches, and with what groups",
		Long: `Tell whether each text matches, in a line for each. With no text, take the lines
of stdin as they come. The exit code is 0 if all match, and 1 if any does not.

--groups adds the byte offsets of the whole match and of each group, and --json
always has them. Where a text can match in several ways, --policy chooses:

  posix      the longest match, then each part as long as it can be, from the left
  preorder   each group as early and as long as it can be, in the order they open
  postorder  the same, in the order in which they close
  engine     what the engine of --syntax returns: Go, PCRE2, JavaScript, Python, Java

Only engine takes the first alternative that works, as those engines do.`,
		Example: `  rxalg match 'ab*' abb ba
  rxalg match --groups '(?P<year>\d{4})-(\d\d)' 2024-05
  rxalg match --search --policy engine --syntax python '<(.*?)>' '<a><b>'
  printf 'id=7\nnone\n' | rxalg match --json --search 'id=(\d+)'`,
	}, 1).withGroups()
	a.RunE = func(_ *cobra.Command, args []string) error { return a.runMatch(args) }
	return a.Command
}

// withGroups adds --groups, and --policy, which implies it.
func (a *asker) withGroups() *asker {
	q, policies := &a.question, query.Policies()
	a.Flags().BoolVar(&q.Groups, "groups", false, "report capture groups")
	a.Flags().StringVar(&q.Policy, "policy", policies[0], "choose groups by `POLICY`: "+strings.Join(policies, ", "))
	completeWith(a.Command, "policy", policies...)
	a.PreRun = func(cmd *cobra.Command, _ []string) {
		if cmd.Flags().Changed("policy") {
			q.Groups = true
		} else {
			q.Policy = "" // the default, which may earn a note
		}
	}
	return a
}

func (a *asker) runMatch(args []string) error {
	ctx, cancel := startWork(a.Context(), a.limits)
	defer cancel()
	var texts []string
	a.prepare = func(rest []string) error {
		texts = rest
		if len(texts) == 0 && a.operands.paths[0] == "-" {
			return usageError(a.Command, "stdin cannot hold both the pattern and the texts")
		}
		return nil
	}
	allMatch, err := false, a.takeArguments(args)
	if err == nil {
		allMatch, err = a.matchAll(ctx, texts)
	}
	if err != nil {
		return a.report(ctx, query.Reply{Err: query.Explain(err)})
	}
	if !allMatch {
		return errNo
	}
	return nil
}

func (a *asker) matchAll(ctx context.Context, texts []string) (allMatch bool, err error) {
	matcher, notes, err := query.NewTextMatcher(ctx, &a.question, a.limits, a.json)
	printNotes(a.ErrOrStderr(), notes)
	if err != nil {
		return false, err
	}
	matcher.Note = func(note string) { printNotes(a.ErrOrStderr(), []string{note}) }
	allMatch = true
	err = writeOutput(a.OutOrStdout(), a.output, func(w io.Writer) (err error) {
		out := bufio.NewWriter(w)
		defer func() { err = cmp.Or(err, out.Flush()) }()
		answer := func(text string) error {
			matched, err := matcher.Answer(ctx, out, text)
			allMatch = allMatch && matched
			return err
		}
		for _, text := range texts {
			if err := answer(text); err != nil {
				return err
			}
		}
		if len(texts) == 0 {
			return eachLine(&promptReader{ctx, a.InOrStdin(), out}, a.limits.Budget.Memory, answer)
		}
		return nil
	})
	return allMatch, err
}

// A promptReader sends out the answers so far before it waits for more input.
type promptReader struct {
	ctx context.Context
	in  io.Reader
	out *bufio.Writer
}

func (r *promptReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, &limit.Error{Kind: limit.OnTime, Cause: err}
	}
	if err := r.out.Flush(); err != nil {
		return 0, err
	}
	return r.in.Read(p)
}

// eachLine calls visit with each line of in, less its LF or CRLF. The line is
// valid only during the call.
func eachLine(in io.Reader, memory int64, visit func(line string) error) error {
	// A long line is held twice while its buffer grows, and the matcher needs room too.
	longest := memory / 4
	reader := bufio.NewReaderSize(in, 64<<10)
	var long []byte
	for number := 1; ; number++ {
		line, err := reader.ReadSlice('\n')
		for long = long[:0]; errors.Is(err, bufio.ErrBufferFull); {
			long = append(long, line...)
			if int64(len(long)) > longest {
				return fmt.Errorf("line %d is too long: %w", number, &limit.Error{Kind: limit.OnMemory, Limit: memory})
			}
			line, err = reader.ReadSlice('\n')
		}
		if len(long) > 0 {
			long = append(long, line...)
			line = long
		}
		last := errors.Is(err, io.EOF)
		switch {
		case last && len(line) == 0:
			return nil
		case err == nil:
			line = bytes.TrimSuffix(line[:len(line)-1], []byte("\r"))
		case !last:
			return err
		}
		if err := visit(unsafe.String(unsafe.SliceData(line), len(line))); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		if last {
			return nil
		}
	}
}
