// Package convert has only tests. They run a pattern and its conversion on the real
// engines, and check that it keeps what it claims.
//
// A plain run takes a seeded sample. For a larger one:
//
//	go test ./internal/dev/crosscheck/convert -v -scale 50 -seed 2
package convert
