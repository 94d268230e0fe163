package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"sunsheet/report"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"sunsheet": main}) }

func TestScripts(t *testing.T) {
	samples, err := filepath.Abs("../../samples")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(e *testscript.Env) error {
			e.Setenv("SAMPLES", samples)
			e.Setenv("LANG", "C")
			e.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits runs sunsheet with the arguments after the first, which is the exit status that it must give.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	var failed *exec.ExitError
	if err := ts.Exec("sunsheet", args[1:]...); errors.As(err, &failed) {
		status = failed.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("the exit status is %d", status)
	}
}

func TestADroppedFileIsBuiltAndItsWindowStaysOpen(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := report.New("buildings.xlsx", report.NewOptions{}); err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	a := &app{stdin: strings.NewReader("\n"), stdout: &out, stderr: &out, lang: "en", ownsConsole: true}
	s := a.runInWindow(t.Context(), []string{"buildings.xlsx"})
	if s != statusDone || !strings.Contains(out.String(), "Pass") || !strings.HasSuffix(out.String(), "Press Enter to close this window. ") {
		t.Errorf("a dropped workbook gives %v, and says:\n%s", s, &out)
	}
	if _, err := os.Stat("buildings-reports/summary.pdf"); err != nil {
		t.Error(err)
	}
}

// The library stops without a word at a fault in a help template, so each help is checked to its end.
func TestHelpIsCompleteInEveryLanguage(t *testing.T) {
	for _, lang := range report.Languages() {
		help := func(args ...string) string {
			var out bytes.Buffer
			if s := (&app{stdout: &out, stderr: &out, lang: lang}).run(t.Context(), append(args, "--help")); s != statusDone {
				t.Errorf("%v gives %v", args, s)
			}
			return strings.Join(strings.Fields(out.String()), " ")
		}
		if text := help(); !strings.HasSuffix(text, lang.Text("cli.help_status_3")) {
			t.Errorf("the help is %q", text)
		}
		for _, c := range new(app).program().Commands {
			wanted := slices.DeleteFunc(flagNames(c), func(name string) bool { return name == "--help" })
			if c.UsageText != "" {
				wanted = append(wanted, strings.Join(strings.Fields(lang.Text(c.UsageText)), " "))
			}
			text := help(c.Name)
			for _, want := range append(wanted, lang.Text(c.Usage)) {
				if !strings.Contains(text, want) {
					t.Errorf("the help of %s lacks %q", c.Name, want)
				}
			}
		}
	}
}

func TestSystemLanguage(t *testing.T) {
	for _, c := range []struct {
		lang      string
		preferred []string
		want      report.Language
	}{{"es_MX.UTF-8", nil, "es"}, {"de_DE", []string{"es-ES"}, "en"}, {"", []string{"ca-ES", "es-ES"}, "es"}, {"", nil, "en"}} {
		if got := systemLanguage(func(name string) string { return map[string]string{"LANG": c.lang}[name] }, c.preferred); got != c.want {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}
