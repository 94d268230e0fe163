package main

import (
	"bufio"
	"context"
	"io"
	"strings"
)

// runInWindow serves users who have no terminal. Files that they drop on the
// program are built, a double click explains that, and the window stays open.
func (a *app) runInWindow(ctx context.Context, args []string) status {
	answers := bufio.NewReader(a.stdin)
	ask := func(key string) string {
		_, _ = io.WriteString(a.stdout, "\n"+a.lang.Text(key)+" ")
		answer, _ := answers.ReadString('\n')
		return strings.TrimSpace(answer)
	}
	if len(args) == 0 {
		t := a.lang.Text
		a.printWrapped("", t("cli.about"))
		a.print("")
		a.printTerms([][2]string{{"1.", t("cli.window_fill")}, {"2.", t("cli.window_drop")}, {"3.", t("cli.window_open")}})
		a.print("")
		a.printWrapped("", t("cli.window_more"))
		if !strings.EqualFold(ask("cli.window_offer"), "n") {
			return statusDone
		}
		args = []string{"new", a.lang.Text("cli.window_file")}
	}
	s := a.run(ctx, args)
	ask("cli.window_close")
	return s
}
