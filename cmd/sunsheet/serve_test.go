//go:build linux

package main

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestADoubleClickOpensThePageAndStoppingTellsWhatIsLost(t *testing.T) {
	// The test's own xdg-open prints the address into a file.
	dir := t.TempDir()
	opened := filepath.Join(dir, "opened")
	if err := os.WriteFile(filepath.Join(dir, "xdg-open"), []byte("#!/bin/sh\necho \"$1\" >\""+opened+"\"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	printed, stdout := io.Pipe()
	var stderr bytes.Buffer
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	exit := make(chan status)
	go func() {
		exit <- (&app{stdout: stdout, stderr: &stderr, lang: "en", ownsConsole: true}).runInWindow(ctx, nil)
	}()
	line, _ := bufio.NewReader(printed).ReadString('\n')

	address, err := url.Parse(strings.TrimSpace(line))
	if err != nil {
		t.Fatal(err)
	}
	typing, _ := http.NewRequest(http.MethodPost, address.String()+"preview?city=Madrid", nil)
	typing.Header.Set("Origin", "http://"+address.Host)
	if answer, err := http.DefaultClient.Do(typing); err != nil || answer.Body.Close() != nil || answer.StatusCode != http.StatusOK {
		t.Fatalf("the page at %q gives %v", line, err)
	}
	var given []byte
	for deadline := time.Now().Add(time.Minute); len(given) == 0 && time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		given, _ = os.ReadFile(opened)
	}
	if string(given) != line {
		t.Errorf("the browser was given %q", given)
	}
	interrupt()
	if s := <-exit; s != statusDone || !strings.Contains(stderr.String(), "The building in the form has not been saved") {
		t.Errorf("it stops with %v, and says:\n%s", s, &stderr)
	}
}
