package main

import (
	"bufio"
	"context"
	"io"
)

// runInWindow serves users who have no terminal. A double click opens the page, and files that
// are dropped on the program are built. The window stays open while it has something to say.
func (a *app) runInWindow(ctx context.Context, args []string) status {
	isDoubleClick := len(args) == 0
	if isDoubleClick {
		args = []string{"serve"}
	}
	s := a.run(ctx, args)
	if !isDoubleClick || s != statusDone {
		_, _ = io.WriteString(a.stdout, "\n"+a.lang.Text("cli.window_close")+" ")
		_, _ = bufio.NewReader(a.stdin).ReadString('\n')
	}
	return s
}
