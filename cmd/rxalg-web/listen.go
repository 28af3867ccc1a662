package main

import (
	"fmt"
	"io"
	"net"
	"os"
	"strconv"

	"github.com/rxalg/rxalg/cmd/rxalg-web/internal/server"
)

// defaultAddr has a fixed port, so that a saved link works on the next run.
const defaultAddr = "127.0.0.1:7925"

// listen listens on addr or, failing that and if it may move, on a free port.
func listen(addr string, mayMove bool, notes io.Writer) (net.Listener, error) {
	host, _, err := net.SplitHostPort(addr)
	if err != nil {
		return nil, fmt.Errorf("--addr takes HOST:PORT, such as localhost:8080, and not %q", addr)
	}
	listener, err := net.Listen("tcp", addr)
	if err != nil && mayMove {
		fmt.Fprintf(notes, "rxalg-web: %s is not free, so the page is on another port\n", addr)
		listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --addr, where port 0 is any free one", err)
	}
	return listener, nil
}

// reach returns the address to open, and the hosts to answer to, for a server
// that was asked to listen on addr and is bound as given.
func reach(addr string, bound *net.TCPAddr) (url string, hosts server.Hosts) {
	host, _, _ := net.SplitHostPort(addr) // listen has checked it
	if bound.IP.IsUnspecified() {
		host = "localhost"
	}
	hosts = server.Hosts{AnyAddress: !bound.IP.IsLoopback(), Names: []string{host}}
	if machine, err := os.Hostname(); err == nil && hosts.AnyAddress {
		hosts.Names = append(hosts.Names, machine, machine+".local")
	}
	return "http://" + net.JoinHostPort(host, strconv.Itoa(bound.Port)) + "/", hosts
}
