package main

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"slices"
	"strings"
	"testing"
)

func TestItServesThePageAtTheAddressItPrints(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, stdout := io.Pipe()
	exited := make(chan int, 1)
	go func() {
		defer stdout.Close()
		exited <- run(ctx, []string{"--addr", "127.0.0.1:0"}, stdout, t.Output())
	}()
	url, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	response, err := http.Get(strings.TrimSpace(url))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if page, _ := io.ReadAll(response.Body); !strings.Contains(string(page), "<title>rxalg</title>") {
		t.Errorf("got %s: %s", response.Status, page)
	}
	stop()
	if code := <-exited; code != 0 {
		t.Errorf("exits with %d", code)
	}
}

func takenAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	return listener.Addr().String()
}

func TestFlags(t *testing.T) {
	for _, c := range []struct {
		args, want string
		code       int
	}{
		{"--version", "rxalg-web version ", 0},
		{"--help", `(default "127.0.0.1:7925")`, 0},
		{"--addr 8080", "--addr takes HOST:PORT", 2},
		{"--addr " + takenAddress(t), "choose another address", 2},
		{"--port 80", "unknown flag", 2},
	} {
		var output strings.Builder
		if code := run(t.Context(), strings.Fields(c.args), &output, &output); code != c.code || !strings.Contains(output.String(), c.want) {
			t.Errorf("%s: exits with %d: %s", c.args, code, &output)
		}
	}
}

func TestADefaultPortThatIsTakenGivesWay(t *testing.T) {
	var notes strings.Builder
	listener, err := listen(takenAddress(t), true, &notes)
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	if !listener.Addr().(*net.TCPAddr).IP.IsLoopback() || !strings.Contains(notes.String(), "another port") {
		t.Errorf("listens on %v, and notes %q", listener.Addr(), &notes)
	}
}

func TestOnlyAnotherInterfaceAllowsOtherHosts(t *testing.T) {
	for _, c := range []struct {
		addr, ip, url, name string
		anyAddress          bool
	}{
		{"localhost:0", "127.0.0.1", "http://localhost:80/", "localhost", false},
		{"[::1]:80", "::1", "http://[::1]:80/", "::1", false},
		{":80", "::", "http://localhost:80/", "localhost", true},
		{"lectern.example:80", "192.0.2.1", "http://lectern.example:80/", "lectern.example", true},
	} {
		url, hosts := reach(c.addr, &net.TCPAddr{IP: net.ParseIP(c.ip), Port: 80})
		if url != c.url || hosts.AnyAddress != c.anyAddress || !slices.Contains(hosts.Names, c.name) {
			t.Errorf("%s: got %s, %+v", c.addr, url, hosts)
		}
	}
}
