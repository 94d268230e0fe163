package main

import (
	"bufio"
	"context"
	"io"
	"strings"
)

// inWindow serves users who have no terminal. Files that they drop on the
// program are built, a double click explains that, and the window stays open.
func (a *app) inWindow(ctx context.Context, args []string) status {
	answers := bufio.NewReader(a.stdin)
	ask := func(key string) string {
		_, _ = io.WriteString(a.stdout, "\n"+a.lang.Text(key)+" ")
		answer, _ := answers.ReadString('\n')
		return strings.TrimSpace(answer)
	}
	if len(args) == 0 {
		p := &page{width: a.textWidth()}
		p.paragraph(a.lang.Text("cli.about"))
		p.line("")
		p.terms([][2]string{{"1.", a.lang.Text("cli.window_fill")}, {"2.", a.lang.Text("cli.window_drop")}, {"3.", a.lang.Text("cli.window_open")}})
		p.line("")
		p.paragraph(a.lang.Text("cli.window_more"))
		_, _ = io.WriteString(a.stdout, p.String())
		if !strings.EqualFold(ask("cli.window_offer"), "n") {
			return statusDone
		}
		args = []string{"new", a.lang.Text("cli.window_file")}
	}
	s := a.run(ctx, args)
	ask("cli.window_close")
	return s
}
