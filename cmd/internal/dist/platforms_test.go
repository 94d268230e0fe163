//go:build packaging && linux && amd64

// These tests run the builds for other systems under Wine and qemu, against the one for this system.

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// processPrng is the one function that Go needs and Wine 8 lacks.
const processPrng = `#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
`

// The input has spaces and accents in its folder and in its name.
const (
	inputFolder = "Mis obras de Cádiz"
	inputName   = "año 2026.xlsx"
	reports     = "año 2026-reports"
)

// platform is a build of the program, in a folder of its own with the input.
type platform struct {
	*testing.T
	dir       string
	command   []string
	separator string
}

func install(t *testing.T, system target, emulator ...string) platform {
	t.Helper()
	program, err := release{root: root, version: "9.8.7"}.compile(system)
	sample, readErr := os.ReadFile(filepath.Join(root, "samples", "obras.xlsx"))
	dir := t.TempDir()
	path := filepath.Join(dir, program.name)
	if err := errors.Join(err, readErr, os.WriteFile(path, program.data, program.mode), os.Mkdir(filepath.Join(dir, inputFolder), 0o755),
		os.WriteFile(filepath.Join(dir, inputFolder, inputName), sample, 0o644)); err != nil {
		t.Fatal(err)
	}
	return platform{t, dir, append(emulator, path), map[bool]string{true: `\`, false: "/"}[system.os == "windows"]}
}

func (p platform) input() string { return inputFolder + p.separator + inputName }

func (p platform) build() string {
	return run(p.T, p.dir, append(p.command, "build", p.input(), "--date", "2026-03-14", "--lang", "en")...)
}

func (p platform) files() map[string][]byte {
	all := map[string][]byte{}
	paths, _ := filepath.Glob(filepath.Join(p.dir, inputFolder, reports, "[^.]*"))
	for _, path := range paths {
		all[filepath.Base(path)], _ = os.ReadFile(path)
	}
	return all
}

// doesTheMainJob builds twice, and gives the files of the first run.
func (p platform) doesTheMainJob() map[string][]byte {
	p.build()
	first := p.files()
	if said := p.build(); !strings.Contains(said, "Files left as they were") {
		p.Errorf("the second run says:\n%s", said)
	}
	if len(first["GETAFE.pdf"]) == 0 || !bytes.Equal(first["GETAFE.pdf"], p.files()["GETAFE.pdf"]) {
		p.Errorf("a report is missing or was changed, among %d files", len(first))
	}
	return first
}

// servesThePage builds from the page, fetches a report and stops the program.
func (p platform) servesThePage() {
	command := exec.Command(p.command[0], append(p.command[1:], "serve", p.input(), "--no-open")...)
	command.Dir = p.dir
	printed, err := command.StdoutPipe()
	if err = errors.Join(err, command.Start()); err != nil {
		p.Fatal(err)
	}
	defer func() { _ = command.Process.Kill() }()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	address, err := url.Parse(strings.TrimSpace(line))
	if err != nil || address.Hostname() != "127.0.0.1" {
		p.Fatalf("the address is %q", line)
	}
	ask := func(method, path string) string {
		request, _ := http.NewRequestWithContext(p.Context(), method, address.String()+path, nil)
		request.Header.Set("Origin", "http://"+address.Host)
		answer, err := http.DefaultClient.Do(request)
		if err != nil {
			return err.Error()
		}
		body, _ := io.ReadAll(answer.Body)
		_ = answer.Body.Close()
		return string(body)
	}
	await := func(path, want string) {
		for range 600 {
			if strings.Contains(ask(http.MethodGet, path), want) {
				return
			}
			time.Sleep(200 * time.Millisecond)
		}
		p.Fatalf("%s never has %q: %.300s", path, want, ask(http.MethodGet, path))
	}
	await("results", "MARBELLA")
	ask(http.MethodPost, "build?pdf=on")
	await("file?job=build&name=GETAFE.pdf", "%PDF-")
	ask(http.MethodPost, "stop")
	if err := command.Wait(); err != nil {
		p.Errorf("stopping it gives %v", err)
	}
}

func startWine(t *testing.T) {
	prefix := t.TempDir()
	for name, value := range map[string]string{
		"WINEPREFIX": prefix, "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml=", "LC_ALL": "C.UTF-8", "DISPLAY": "",
	} {
		t.Setenv(name, value)
	}
	t.Cleanup(func() { _ = exec.Command("sh", "-c", "wineserver -k; wineserver -w").Run() }) // that of this prefix alone
	if err := errors.Join(exec.Command("wineserver", "-p").Run(), exec.Command("wine", "wineboot", "--init").Run(),
		os.WriteFile(filepath.Join(prefix, "prng.c"), []byte(processPrng), 0o644)); err != nil {
		t.Fatal(err)
	}
	if library := "drive_c/windows/system32/bcryptprimitives.dll"; !exists(filepath.Join(prefix, library)) {
		run(t, prefix, "x86_64-w64-mingw32-gcc", "-shared", "-o", library, "prng.c", "-ladvapi32")
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func TestOtherPlatformsDoWhatLinuxDoes(t *testing.T) {
	want := install(t, target{"linux", "amd64"}).doesTheMainJob()

	t.Run("windows", func(t *testing.T) {
		startWine(t)
		p := install(t, target{"windows", "amd64"}, "wine")
		got := p.doesTheMainJob()
		for name, data := range want {
			if !bytes.Equal(got[name], data) {
				t.Errorf("%s differs", name)
			}
		}
		p.servesThePage()
	})

	// arm64 rounds a product and a sum at once, so its figures differ in their last digits.
	t.Run("arm64", func(t *testing.T) {
		p := install(t, target{"linux", "arm64"}, "qemu-aarch64-static")
		got := p.doesTheMainJob()
		var gotResults, wantResults any
		if err := errors.Join(json.Unmarshal(got["results.json"], &gotResults), json.Unmarshal(want["results.json"], &wantResults)); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(wantResults, gotResults, cmpopts.EquateApprox(1e-9, 1e-6)); diff != "" || len(got) != len(want) {
			t.Errorf("%d files for %d, and these results:\n%s", len(got), len(want), diff)
		}
		p.servesThePage()
	})
}
