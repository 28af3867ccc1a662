// Package crosscheck holds the tests that set the engines against one another,
// against the slow oracle, and against Go's regexp.
package crosscheck
