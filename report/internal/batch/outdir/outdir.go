// Package outdir writes files so that nothing is lost.
//
// A file appears whole or not at all. An input is never replaced, and a file that
// sunsheet did not write, or that was edited since, is replaced only when forced.
// Every error is a *Error.
package outdir

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
)

// Options says what may be replaced.
type Options struct {
	// Inputs are never replaced or moved, under whatever name they are reached.
	Inputs []string
	// Force also replaces files that are edited, open, or not sunsheet's.
	Force bool
}

// Label records what a file was made from, so that a later run can tell whether it is still current.
type Label struct {
	// Source identifies the input file, and Stamp the data in it.
	Source string `json:"source,omitempty"`
	Stamp  string `json:"stamp,omitempty"`
}

// Dir is an output folder that one run has to itself. Its methods may be called
// from several goroutines, each with its own file names.
type Dir struct {
	path string
	// root keeps every operation inside the folder, whatever links it holds.
	root   *os.Root
	guard  guard
	ledger *ledger
	unlock func()
	temps  atomic.Int64
}

// Open makes the folder if need be, and clears what a killed run left in it.
func Open(path string, o Options) (*Dir, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return nil, &Error{Path: path, Reason: NotAFolder}
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, failure(path, err)
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		return nil, failure(path, err)
	}
	d := &Dir{path: path, root: root, guard: newGuard(o)}
	var free bool
	if d.unlock, free = lock(path); !free {
		_ = root.Close()
		return nil, &Error{Path: path, Reason: Busy}
	}
	if err = d.clearTemps(); err == nil {
		d.ledger, err = openLedger(root)
	}
	if err != nil {
		d.unlock()
		_ = root.Close()
		return nil, failure(path, err)
	}
	return d, nil
}

func (d *Dir) clearTemps() error {
	entries, err := fs.ReadDir(d.root.FS(), ".")
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), tempPrefix) && strings.HasSuffix(e.Name(), tempSuffix) && !d.IsInput(e.Name()) {
			_ = d.root.Remove(e.Name()) // one that stays is only clutter
		}
	}
	return err
}

// Close tidies the folder's record of what was written, and lets other runs in.
func (d *Dir) Close() {
	d.ledger.close()
	d.unlock()
	_ = d.root.Close()
}

// Path is the path of a file in the folder.
func (d *Dir) Path(name string) string { return filepath.Join(d.path, name) }

// IsInput reports whether a name in the folder leads to one of the run's inputs.
func (d *Dir) IsInput(name string) bool { return d.guard.isInput(d.Path(name)) }

// Wrote reports whether sunsheet wrote a file of that name here, edited since or not.
func (d *Dir) Wrote(name string) bool { return d.ledger.has(name) }

// Write puts what fill writes under a name. If fill fails or panics, nothing changes.
func (d *Dir) Write(name string, label Label, fill func(io.Writer) error) error {
	f, err := d.Create(name)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := fill(f); err != nil {
		return f.failure(err)
	}
	return f.Commit(label)
}

// Read opens a file that is still as sunsheet wrote it, and is false for any other.
func (d *Dir) Read(name string) (io.ReadCloser, bool) {
	if _, own := d.own(name); !own {
		return nil, false
	}
	f, err := d.root.Open(name)
	return f, err == nil
}

// own finds the record of a file that is still as sunsheet wrote it.
func (d *Dir) own(name string) (entry, bool) {
	if !d.ledger.has(name) {
		return entry{}, false
	}
	return d.ledger.find(name, checksum(d.root, name))
}
