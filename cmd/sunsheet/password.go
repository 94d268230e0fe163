package main

import (
	"context"
	"fmt"
	"os"
	"slices"

	"golang.org/x/term"
)

const (
	passwordVariable = "SUNSHEET_PASSWORD"
	maxPrompts       = 3
)

// passwords offers for each encrypted workbook the environment's password, then those typed for
// earlier ones, and then asks. There is no flag, because other users can read a command line.
func (a *app) passwords(ctx context.Context) func(file string, attempt int) (string, bool) {
	var known []string
	if password := os.Getenv(passwordVariable); password != "" {
		known = append(known, password)
	}
	var untyped int // how many were known before this file
	return func(file string, attempt int) (string, bool) {
		if attempt == 0 {
			untyped = len(known)
		}
		if attempt < untyped {
			return known[attempt], true
		}
		if attempt >= untyped+maxPrompts {
			return "", false
		}
		prompt := "cli.password"
		if attempt > untyped {
			prompt = "cli.password_again"
		}
		password := a.askHidden(ctx, a.lang.Text(prompt, file))
		if password != "" && !slices.Contains(known, password) {
			known = append(known, password)
		}
		return password, password != ""
	}
}

// askHidden reads a line without showing it. It is empty where there is no terminal to ask at, and after Ctrl-C.
func (a *app) askHidden(ctx context.Context, prompt string) string {
	keyboard, ok := a.stdin.(*os.File)
	if !ok {
		return ""
	}
	fd := int(keyboard.Fd())
	before, err := term.GetState(fd)
	if err != nil {
		return ""
	}
	_, _ = fmt.Fprint(a.stderr, prompt+" ")
	defer func() { _, _ = fmt.Fprintln(a.stderr) }()
	answer := make(chan []byte, 1)
	go func() {
		line, _ := term.ReadPassword(fd) // a failure gives none
		answer <- line
	}()
	select {
	case line := <-answer:
		return string(line)
	case <-ctx.Done():
		_ = term.Restore(fd, before) // or the shell would go on hiding what is typed
		return ""
	}
}
