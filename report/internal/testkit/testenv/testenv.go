// Package testenv finds the outside programs and files that some tests need.
package testenv

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Program returns the path of an installed program, or reports it as Missing.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(tb, name+" is not installed")
	}
	return path
}

// Root returns the top folder of the checkout.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Fatal("no go.mod above the test")
	return ""
}

// Weather returns the path of a public weather file. These are kept outside the
// checkout, in the folder that SUNSHEET_WEATHER names or else in a sibling of it.
func Weather(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("SUNSHEET_WEATHER")
	if dir == "" {
		dir = filepath.Join(Root(tb), "..", "shared", "data", "weather")
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		Missing(tb, "the weather file "+path+" is absent; SUNSHEET_WEATHER names its folder")
	}
	return path
}

// Seeded runs a package's tests with a fixed seed for rapid. The command line, which is read later, may choose another.
func Seeded(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

// Missing skips a test that lacks something, with a notice. When CI is set, the test fails instead.
func Missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatal(what)
	}
	tb.Skip("NOTICE: skipped, because " + what)
}

// Thorough reports whether to try every case of a slow test, as CI does, and not only a few.
func Thorough() bool { return os.Getenv("CI") != "" }
