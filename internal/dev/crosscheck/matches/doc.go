// Package matches holds tests that check the policy engine, and the comparison of
// matches, against the real engines.
package matches
