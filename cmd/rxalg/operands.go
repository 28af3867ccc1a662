package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/base/textfile"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// operandFlags is -f, which stands for an operand in its place among the arguments.
type operandFlags struct {
	wanted int
	// leading is how many arguments come before the operands.
	leading int
	flags   *pflag.FlagSet
	paths   map[int]string // by place
	// symbolTable is the path of the table for AT&T text.
	symbolTable string
}

func (o *operandFlags) addTo(cmd *cobra.Command, wanted int, q *query.Question) {
	o.wanted, o.flags, o.paths = wanted, cmd.Flags(), map[int]string{}
	o.flags.VarP(o, "file", "f", "take an operand from `FILE`, a pattern or an automaton, in this place; - is stdin")
	var readings []string
	for _, reading := range dfafile.LabelReadings() {
		readings = append(readings, string(reading))
	}
	o.flags.StringVar(&q.From, "from", "", "read files as `FORMAT`: "+strings.Join(query.Sources(), ", "))
	o.flags.StringVar(&q.Labels, "labels", "", "the `READING` of labels such as a,b: "+strings.Join(readings, ", "))
	o.flags.Var((*tokenFlag)(&q.Tokens), "token", "let a label stand for one symbol, as in open=o; may be repeated")
	o.flags.StringVar(&o.symbolTable, "symbols", "", "the symbol table of AT&T text is in `FILE`")
	o.flags.StringVar(&q.Start, "start", "", "the `NAME` of the start state of an automaton, or of the unknown to solve for")
	completeWith(cmd, "from", query.Sources()...)
	completeWith(cmd, "labels", readings...)
	addEncodingFlag(cmd, q)
}

func addEncodingFlag(cmd *cobra.Command, q *query.Question) {
	cmd.Flags().StringVar(&q.Encoding, "encoding", "", "the code page of input that is not Unicode, by its `NAME`, such as windows-1252")
	completeWith(cmd, "encoding", textfile.Names()...)
}

type tokenFlag map[string]string

// Set splits before the last symbol, since either side may hold = itself.
func (t *tokenFlag) Set(text string) error {
	_, size := utf8.DecodeLastRuneInString(text)
	token, ok := strings.CutSuffix(text[:len(text)-size], "=")
	if !ok || token == "" {
		return errors.New("write a label, = and one symbol, as in open=o")
	}
	if *t == nil {
		*t = tokenFlag{}
	}
	(*t)[token] = text[len(text)-size:]
	return nil
}

func (*tokenFlag) String() string { return "" }
func (*tokenFlag) Type() string   { return "NAME=SYMBOL" }

// Set runs while flags are parsed, when NArg counts the arguments so far.
func (o *operandFlags) Set(path string) error {
	o.paths[max(o.flags.NArg()-o.leading, 0)+len(o.paths)] = path
	return nil
}

func (*operandFlags) String() string { return "" }
func (*operandFlags) Type() string   { return "file" }

// fill gives q its operands, and returns the arguments after them.
func (o *operandFlags) fill(cmd *cobra.Command, args []string, q *query.Question) (rest []string, err error) {
	if given := len(args) + len(o.paths); given < o.wanted {
		return nil, usageError(cmd, fmt.Sprintf("%s needs %d operand(s), each a pattern or -f FILE, and got %d", cmd.Name(), o.wanted, given))
	}
	if o.wanted > 1 && o.paths[0] == "-" && o.paths[1] == "-" {
		return nil, errors.New("only one operand can come from stdin")
	}
	for place := range o.paths {
		if place >= o.wanted {
			return nil, usageError(cmd, fmt.Sprintf("%s takes %d operand(s), and -f comes after them", cmd.Name(), o.wanted))
		}
	}
	for place, pattern := range []**string{&q.A, &q.B}[:o.wanted] {
		if path, isFile := o.paths[place]; !isFile {
			*pattern, args = &args[0], args[1:]
		} else if q.Files[place], err = readFile(path, cmd.InOrStdin()); err != nil {
			return nil, err
		}
	}
	if len(o.paths) == 0 && q.From != "" {
		return nil, usageError(cmd, "--from says how to read the file of -f, and there is none")
	}
	if len(o.paths) == 0 && q.Start != "" {
		return nil, usageError(cmd, "--start names a state in the file of -f, and there is none")
	}
	return args, o.readSymbolTable(cmd, q)
}

func (o *operandFlags) readSymbolTable(cmd *cobra.Command, q *query.Question) error {
	if o.symbolTable == "" {
		return nil
	}
	file, err := readFile(o.symbolTable, cmd.InOrStdin())
	if err != nil {
		return err
	}
	q.SymbolTable = string(file.Data)
	if q.SymbolTable == "" {
		return fmt.Errorf("%s: the symbol table is empty", syntax.Visible(file.Name))
	}
	return nil
}

// readFile reads a file, or stdin for "-", within the size limit.
func readFile(path string, stdin io.Reader) (_ *query.File, err error) {
	name, source, size := "stdin", stdin, int64(0)
	defer func() {
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			err = failure.Err
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", syntax.Visible(name), err)
		}
	}()
	tooLarge := &limit.Error{Kind: limit.OnFileSize, Limit: limit.FileSize}
	if path != "-" {
		name = path
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		source = file
		if info, err := file.Stat(); err == nil {
			size = info.Size()
		}
	}
	if size > limit.FileSize {
		return nil, tooLarge
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead)) // so that it never grows
	_, err = content.ReadFrom(io.LimitReader(source, limit.FileSize+1))
	if content.Len() > limit.FileSize {
		return nil, tooLarge
	}
	return &query.File{Name: name, Data: content.Bytes()}, err
}
