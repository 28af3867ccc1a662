package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/query"
	"github.com/rxalg/rxalg/internal/syntax"
)

// operandFlags is -f, which stands for an operand in its place among the arguments.
type operandFlags struct {
	wanted int
	flags  *pflag.FlagSet
	paths  map[int]string // by place
}

func (o *operandFlags) addTo(cmd *cobra.Command, wanted int, _ *query.Question) {
	o.wanted, o.flags, o.paths = wanted, cmd.Flags(), map[int]string{}
	o.flags.VarP(o, "file", "f", "take an operand from `FILE`, in this place; - is stdin")
}

// Set runs while flags are parsed, when NArg counts the arguments so far.
func (o *operandFlags) Set(path string) error {
	o.paths[o.flags.NArg()+len(o.paths)] = path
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
	return args, nil
}

// readFile reads a file, or stdin for "-", within the size limit.
func readFile(path string, stdin io.Reader) (_ *query.File, err error) {
	name, source := "stdin", stdin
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
		if info, err := file.Stat(); err == nil && info.Size() > limit.FileSize {
			return nil, tooLarge
		}
		source = file
	}
	data, err := io.ReadAll(io.LimitReader(source, limit.FileSize+1))
	if len(data) > limit.FileSize {
		return nil, tooLarge
	}
	return &query.File{Name: name, Data: data}, err
}
