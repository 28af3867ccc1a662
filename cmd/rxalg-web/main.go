// Command rxalg-web serves a page on which to compare two regular expressions or
// automata, and prints its address. Run it with --help for its flags.
package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/cmd/internal/buildinfo"
	"github.com/rxalg/rxalg/cmd/rxalg-web/internal/server"
)

// version is set by the linker in a release archive.
var version string

func main() {
	// Left alone, the collector lets the heap grow to twice what is in use.
	debug.SetMemoryLimit(min(server.Memory, debug.SetMemoryLimit(-1)))
	os.Exit(run(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
}

// run serves until ctx ends, and returns the exit code.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	cmd := newCommand()
	cmd.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	cmd.SetOut(stdout)
	cmd.SetErr(stderr)
	if err := cmd.ExecuteContext(ctx); err != nil {
		fmt.Fprintln(stderr, "rxalg-web:", err)
		return 2
	}
	return 0
}

func newCommand() *cobra.Command {
	var addr string
	cmd := &cobra.Command{
		Use: "rxalg-web",
		Long: `rxalg-web serves a page on which to compare two regular expressions or automata,
and prints its address. It needs no network and no other program. Ctrl-C stops it.

Only this machine can reach the page, unless --addr names another interface.
There is no password: whoever can reach the address can use it.`,
		Example: `  rxalg-web
  rxalg-web --addr localhost:0   # any free port
  rxalg-web --addr :8080         # for a class, on every interface`,
		Args:          cobra.NoArgs,
		Version:       buildinfo.Version(version),
		SilenceUsage:  true,
		SilenceErrors: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			listener, err := listen(addr, !cmd.Flags().Changed("addr"), cmd.ErrOrStderr())
			if err != nil {
				return err
			}
			url, hosts := reach(addr, listener.Addr().(*net.TCPAddr))
			if hosts.AnyAddress {
				fmt.Fprintln(cmd.ErrOrStderr(), "rxalg-web: other machines can reach this page, with no password")
			}
			fmt.Fprintln(cmd.OutOrStdout(), url)
			return serve(cmd.Context(), listener, server.New(hosts))
		},
	}
	cmd.Flags().StringVar(&addr, "addr", defaultAddr, "listen on `HOST:PORT`")
	return cmd
}

func serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	// These keep a stalled client from holding its place among the requests.
	const transfer = 30 * time.Second
	server := &http.Server{
		Handler: handler, MaxHeaderBytes: 64 << 10,
		ReadTimeout: transfer, WriteTimeout: server.Timeout + 2*transfer,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	return nil
}
