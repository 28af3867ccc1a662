// Package engines has only tests. They check each dialect against the engine that
// it describes: Node.js, Python, PCRE2, the JDK and glibc.
//
// A plain run takes a seeded sample. To try every shared pattern, and print the
// share that each dialect reads:
//
//	go test ./internal/dev/crosscheck/engines -v -full
package engines
