package outdir

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/wording"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// run gives work the folder for the length of one run.
func run(t *testing.T, path string, o Options, work func(*Dir)) {
	t.Helper()
	d, err := Open(path, o)
	must(t, err)
	defer d.Close()
	work(d)
}

// killed is run without its ending, as when the process dies.
func killed(t *testing.T, path string, work func(*Dir)) {
	t.Helper()
	d, err := Open(path, Options{})
	must(t, err)
	work(d)
	must(t, errors.Join(d.manifest.file.Close(), d.root.Close()))
	d.unlock()
}

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func write(d *Dir, name, text string) error {
	return d.Write(name, Label{Source: "in.csv", Stamp: text}, writing(text))
}

func put(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

// holds checks every file of a folder but its record.
func holds(t *testing.T, path string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(path)
	must(t, err)
	got := map[string]string{}
	for _, e := range entries {
		if data, err := os.ReadFile(filepath.Join(path, e.Name())); err == nil && e.Name() != manifestName {
			got[e.Name()] = string(data)
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("folder (-want +got):\n%s", diff)
	}
}

func refused(t *testing.T, err error, want Reason) {
	t.Helper()
	var e *Error
	if !errors.As(err, &e) || e.Reason != want {
		t.Fatalf("got %v, want %s", err, want)
	}
	if text := e.In(wording.Spanish); text == e.In(wording.English) || strings.Contains(text, tempPrefix) {
		t.Errorf("the message is %q", text)
	}
}

func link(t *testing.T, create func(target, name string) error, target, name string) {
	t.Helper()
	if err := create(target, name); err != nil {
		testenv.Missing(t, "links cannot be made here: "+err.Error())
	}
}

func TestOnlyOwnUneditedFilesAreReplaced(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, Options{}, func(d *Dir) { must(t, errors.Join(write(d, "own", "1"), write(d, "edited", "1"))) })
	put(t, filepath.Join(dir, "edited"), "2") // the same size
	put(t, filepath.Join(dir, "foreign"), "1")
	put(t, filepath.Join(dir, "equal"), "3")
	for range 2 { // a refusal must not make the file ours
		run(t, dir, Options{}, func(d *Dir) {
			must(t, errors.Join(write(d, "own", "3"), write(d, "equal", "3")))
			refused(t, write(d, "edited", "3"), Edited)
			refused(t, write(d, "foreign", "3"), Foreign)
		})
	}
	holds(t, dir, map[string]string{"own": "3", "equal": "3", "edited": "2", "foreign": "1"})

	run(t, dir, Options{Force: true}, func(d *Dir) { must(t, errors.Join(write(d, "edited", "4"), write(d, "foreign", "4"))) })
	run(t, dir, Options{}, func(d *Dir) { must(t, write(d, "foreign", "5")) })
	holds(t, dir, map[string]string{"own": "3", "equal": "3", "edited": "4", "foreign": "5"})
}

func TestAnInputIsKeptUnderEveryName(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, Options{}, func(d *Dir) { must(t, write(d, "in.xlsx", "input")) })
	in, elsewhere := filepath.Join(dir, "in.xlsx"), filepath.Join(t.TempDir(), "alias.xlsx")
	link(t, os.Symlink, in, elsewhere)
	link(t, os.Symlink, in, filepath.Join(dir, "soft"))
	link(t, os.Link, in, filepath.Join(dir, "hard"))
	o := Options{Inputs: []string{elsewhere}, Force: true}
	run(t, dir, o, func(d *Dir) {
		for _, name := range []string{"in.xlsx", "soft", "hard"} {
			refused(t, write(d, name, "output"), IsInput)
		}
		if moved, _ := d.MarkOutdated("in.xlsx", ""); moved {
			t.Error("the input was moved")
		}
	})
	refused(t, WriteFile(in, o, writing("output")), IsInput)
	holds(t, dir, map[string]string{"in.xlsx": "input", "soft": "input", "hard": "input"})
}

func TestAnInputSavedDuringTheRunIsKept(t *testing.T) {
	dir := t.TempDir()
	in := filepath.Join(dir, "in.xlsx")
	put(t, in, "first")
	run(t, dir, Options{Inputs: []string{in}, Force: true}, func(d *Dir) {
		put(t, in+".new", "second")
		must(t, os.Rename(in+".new", in))
		refused(t, write(d, "in.xlsx", "output"), IsInput)
	})
}

func TestLinksAreNotWrittenThrough(t *testing.T) {
	dir, outside := t.TempDir(), t.TempDir()
	put(t, filepath.Join(outside, "kept"), "kept")
	for _, name := range []string{"a.pdf", manifestName, tempPrefix + "1" + tempSuffix} {
		link(t, os.Symlink, filepath.Join(outside, "kept"), filepath.Join(dir, name))
	}
	link(t, os.Symlink, filepath.Join(outside, "absent"), filepath.Join(dir, "b.pdf"))
	run(t, dir, Options{}, func(d *Dir) {
		refused(t, write(d, "a.pdf", "1"), Foreign)
		refused(t, write(d, "b.pdf", "1"), Foreign)
	})
	run(t, dir, Options{Force: true}, func(d *Dir) { must(t, errors.Join(write(d, "a.pdf", "1"), write(d, "b.pdf", "1"))) })
	holds(t, dir, map[string]string{"a.pdf": "1", "b.pdf": "1"})
	holds(t, outside, map[string]string{"kept": "kept"})
}

func TestAFailureLeavesTheOldFile(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, Options{}, func(d *Dir) {
		must(t, write(d, "a", "old"))
		half := writing(strings.Repeat("x", 100_000))
		refused(t, d.Write("a", Label{}, func(w io.Writer) error { return errors.Join(half(w), io.ErrUnexpectedEOF) }), Failed)
		func() {
			defer func() { _ = recover() }()
			_ = d.Write("a", Label{}, func(w io.Writer) error { panic(half(w)) })
		}()
	})
	holds(t, dir, map[string]string{"a": "old"})
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) {
	return 0, &fs.PathError{Op: "write", Path: tempPrefix, Err: errDiskFull}
}

func TestAFullDiskIsNamedEvenIfTheWriterHidesIt(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, Options{}, func(d *Dir) {
		must(t, write(d, "a", "old"))
		refused(t, d.Write("a", Label{}, func(w io.Writer) error {
			w.(*bufio.Writer).Reset(fullDisk{})
			_, _ = w.Write(make([]byte, 100_000))
			return io.ErrShortWrite
		}), Full)
	})
	holds(t, dir, map[string]string{"a": "old"})
}

func TestTheRunAfterAKillKnowsItsFiles(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, Options{}, func(d *Dir) { must(t, errors.Join(write(d, "renewed", "1"), write(d, "pending", "1"))) })
	killed(t, dir, func(d *Dir) {
		must(t, errors.Join(write(d, "renewed", "2"), write(d, "new", "2")))
		put(t, d.Path(tempPrefix+"1"+tempSuffix), "2")
		must(t, d.manifest.appendPending(entry{Name: "pending", Sum: checksum(d.root, tempPrefix+"1"+tempSuffix)}))
		_, err := d.manifest.file.WriteString("\n{\"name\":\"half a li")
		must(t, err)
	})
	killed(t, dir, func(d *Dir) { must(t, write(d, "later", "2")) })
	run(t, dir, Options{}, func(d *Dir) {
		for _, name := range []string{"renewed", "pending", "new", "later"} {
			must(t, write(d, name, "3"))
		}
	})
	holds(t, dir, map[string]string{"renewed": "3", "pending": "3", "new": "3", "later": "3"})
}

func TestTheManifestDependsOnlyOnTheFiles(t *testing.T) {
	record := func(runs ...[]string) string {
		dir := t.TempDir()
		for i, names := range runs {
			run(t, dir, Options{}, func(d *Dir) {
				for _, name := range names {
					must(t, write(d, name, strings.Repeat(name, len(runs)-i)))
				}
			})
		}
		data, err := os.ReadFile(filepath.Join(dir, manifestName))
		must(t, err)
		return string(data)
	}
	if diff := cmp.Diff(record([]string{"a", "b"}), record([]string{"a", "b"}, []string{"b", "a"})); diff != "" {
		t.Error(diff)
	}
}

func TestAnOpenFileIsNotReplaced(t *testing.T) {
	for _, lockFile := range []string{"~$a.xlsx", ".~lock.a.xlsx#"} {
		dir := t.TempDir()
		run(t, dir, Options{}, func(d *Dir) {
			must(t, write(d, "a.xlsx", "1"))
			put(t, filepath.Join(dir, lockFile), "")
			refused(t, write(d, "a.xlsx", "2"), InUse)
			_, err := d.MarkOutdated("a.xlsx", "")
			refused(t, err, InUse)
		})
		holds(t, dir, map[string]string{"a.xlsx": "1", lockFile: ""})
		run(t, dir, Options{Force: true}, func(d *Dir) { must(t, write(d, "a.xlsx", "2")) })
	}
}

func TestOneRunAtATime(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, Options{}, func(*Dir) {
		_, err := Open(dir, Options{})
		refused(t, err, Busy)
	})
}

func TestWhatIsInTheWay(t *testing.T) {
	dir := t.TempDir()
	put(t, filepath.Join(dir, "file"), "")
	_, err := Open(filepath.Join(dir, "file"), Options{})
	refused(t, err, NotAFolder)
	must(t, os.Mkdir(filepath.Join(dir, "a.pdf"), 0o777))
	run(t, dir, Options{Force: true}, func(d *Dir) { refused(t, write(d, "a.pdf", "1"), IsFolder) })
}

func TestMarkOutdated(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, Options{}, func(d *Dir) {
		must(t, errors.Join(write(d, "stale", "1"), write(d, "current", "2"), write(d, "edited", "1"), write(d, "blocked", "1")))
	})
	put(t, filepath.Join(dir, "edited"), "mine")
	put(t, filepath.Join(dir, "foreign"), "mine")
	put(t, filepath.Join(dir, "blocked.outdated"), "mine")
	run(t, dir, Options{Force: true}, func(d *Dir) {
		for name, want := range map[string]bool{"stale": true, "current": false, "foreign": false, "absent": false} {
			if moved, err := d.MarkOutdated(name, "2"); moved != want || err != nil {
				t.Errorf("%s: got %t, %v", name, moved, err)
			}
		}
		_, err := d.MarkOutdated("edited", "2")
		refused(t, err, Edited)
		_, err = d.MarkOutdated("blocked", "2")
		refused(t, err, Foreign)
		if diff := cmp.Diff([]string{"blocked", "current", "edited"}, d.MadeFrom([]string{"in.csv"})); diff != "" {
			t.Error(diff)
		}
	})
	rest := map[string]string{"current": "2", "edited": "mine", "foreign": "mine", "blocked": "1", "blocked.outdated": "mine"}
	rest["stale.outdated"] = "1"
	holds(t, dir, rest)

	run(t, dir, Options{}, func(d *Dir) { must(t, write(d, "stale", "3")) })
	delete(rest, "stale.outdated")
	rest["stale"] = "3"
	holds(t, dir, rest)
}

func TestWriteFile(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	path := filepath.Join(dir, "a.xlsx")
	must(t, WriteFile(path, Options{}, writing("1")))
	refused(t, WriteFile(path, Options{}, writing("1")), Exists)
	must(t, WriteFile(path, Options{Force: true}, writing("2")))
	holds(t, dir, map[string]string{"a.xlsx": "2"})
}
