// Package repository holds the tests of the project as a whole: its layout, its
// promised API, and the commands and programs that its manual shows.
package repository
