//go:build packaging && linux

// These tests compile the whole program afresh, so only .ci/run runs them.

package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"debug/elf"
	"errors"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

const root = "../../.."

func run(t *testing.T, dir string, args ...string) string {
	t.Helper()
	command := exec.Command(args[0], args[1:]...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}

// buildValencia builds the Valencia sample, found in dir, with nothing but the program.
func buildValencia(t *testing.T, dir, program string) {
	t.Helper()
	run(t, dir, program, "build", filepath.Join("samples", "valencia.xlsx"))
	out := os.DirFS(filepath.Join(dir, "samples", "valencia-reports"))
	results, _ := fs.ReadFile(out, "results.json")
	reports, _ := fs.Glob(out, "*.pdf")
	workbooks, _ := fs.Glob(out, "*.xlsx")
	if !bytes.Contains(results, []byte("0.5715")) || len(reports) != 1 || len(workbooks) != 1 {
		t.Errorf("wrote %v, %v and %s", reports, workbooks, results)
	}
}

func TestLinuxArchiveRunsAwayFromTheCheckout(t *testing.T) {
	out := t.TempDir()
	if err := (release{root: root, out: out, version: "9.8.7"}).build([]target{{"linux", runtime.GOARCH}}); err != nil {
		t.Fatal(err)
	}
	name := "sunsheet-9.8.7-linux-" + runtime.GOARCH
	run(t, out, "sha256sum", "--check", "SHA256SUMS")
	run(t, out, "tar", "xzf", name+".tar.gz")
	dir := filepath.Join(out, name)
	program := filepath.Join(dir, "sunsheet")
	buildValencia(t, dir, program)
	if version := run(t, dir, program, "--version"); version != "sunsheet 9.8.7\n" {
		t.Errorf("the version is %q", version)
	}

	// The launcher is started from elsewhere, as a file manager does, and serves the page.
	launched := exec.Command(filepath.Join(dir, "start-sunsheet.sh"))
	launched.Dir, launched.Env = "/", []string{"PATH=" + t.TempDir()} // with no display and no browser
	printed, err := launched.StdoutPipe()
	if err = errors.Join(err, launched.Start()); err != nil {
		t.Fatal(err)
	}
	address, _ := bufio.NewReader(printed).ReadString('\n')
	if page, err := http.Get(strings.TrimSpace(address)); err != nil || page.Body.Close() != nil || page.StatusCode != http.StatusOK {
		t.Errorf("the launcher's page at %q gives %v", address, err)
	}
	if err := errors.Join(launched.Process.Signal(syscall.SIGHUP), launched.Wait()); err != nil {
		t.Errorf("closing its window gives %v", err)
	}

	binary, err := elf.Open(program)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = binary.Close() }()
	if binary.Section(".interp") != nil {
		t.Error("the program is not static")
	}
	notices, _ := os.ReadFile(filepath.Join(dir, "THIRD-PARTY-NOTICES.txt"))
	for _, want := range []string{"urfave/cli", "fpdf", "SIL OPEN FONT LICENSE", "The Go Authors", "CC BY 4.0"} {
		if !strings.Contains(string(notices), want) {
			t.Errorf("the notices lack %q", want)
		}
	}
}

func TestLaunchersFindTheProgramBesideThem(t *testing.T) {
	for _, system := range []string{"darwin", "linux"} {
		dir, script := filepath.Join(t.TempDir(), "My downloads"), launcher(target{system, "arm64"})
		if err := os.Mkdir(dir, 0o755); err != nil {
			t.Fatal(err)
		}
		for _, f := range []file{
			script, {"sunsheet", []byte("#!/bin/sh\nprintf '[%s]' \"$@\"\n"), 0o755},
			{"xterm", []byte("#!/bin/sh\nshift\nprintf 'in a window '\nexec \"$@\"\n"), 0o755},
		} {
			if err := os.WriteFile(filepath.Join(dir, f.name), f.data, f.mode); err != nil {
				t.Fatal(err)
			}
		}
		want := map[string]string{"darwin": "[serve][my flats.xlsx]", "linux": "in a window [serve][my flats.xlsx]"}[system]
		if got := run(t, "/", "env", "DISPLAY=none", "PATH="+dir, filepath.Join(dir, script.name), "my flats.xlsx"); got != want {
			t.Errorf("the launcher for %s gives %q", system, got)
		}
	}
}

func TestZipHoldsItsFilesInOneFolder(t *testing.T) {
	data, err := zipArchive("top", []file{{"samples/a.csv", []byte("id"), 0o644}})
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := fs.ReadFile(archive, "top/samples/a.csv"); string(got) != "id" {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestInstallFromAClone(t *testing.T) {
	checkout, _ := filepath.Abs(root)
	dir := t.TempDir()
	t.Setenv("GOBIN", filepath.Join(dir, "bin"))
	run(t, dir, "git", "clone", "--quiet", "file://"+filepath.ToSlash(checkout), "clone")
	run(t, filepath.Join(dir, "clone"), "go", "install", "./cmd/sunsheet")
	buildValencia(t, filepath.Join(dir, "clone"), filepath.Join(dir, "bin", "sunsheet"))
}
