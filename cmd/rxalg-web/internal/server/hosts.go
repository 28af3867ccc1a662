package server

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// Hosts says by which names the server may be reached. The zero value allows
// localhost and loopback addresses.
//
// A foreign site can point a name of its own at this machine, and the browser
// then takes the server for that site. It cannot do so with a bare address. Ports
// are not compared, so that one may be forwarded.
type Hosts struct {
	AnyAddress bool
	Names      []string
}

// check refuses a request for another host, or from another site's page.
func (h Hosts) check(r *http.Request) error {
	if !h.allows((&url.URL{Host: r.Host}).Hostname()) {
		return fmt.Errorf("this server does not answer to the host %q; use the address that it printed, or give that name to --addr", r.Host)
	}
	for _, origin := range r.Header.Values("Origin") {
		if !strings.EqualFold(origin, "http://"+r.Host) {
			return fmt.Errorf("this server answers only its own page, and not one from %q", origin)
		}
	}
	return nil
}

func (h Hosts) allows(host string) bool {
	if address, err := netip.ParseAddr(host); err == nil {
		return h.AnyAddress || address.IsLoopback()
	}
	isHost := func(name string) bool { return strings.EqualFold(name, host) }
	return isHost("localhost") || host != "" && slices.ContainsFunc(h.Names, isHost)
}
