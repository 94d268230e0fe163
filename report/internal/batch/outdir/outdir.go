// Package outdir writes files so that nothing is lost.
//
// A file appears whole or not at all. An input is never replaced, and a file that
// sunsheet did not write, or that was edited since, is replaced only when forced.
// Every error is a *Error.
package outdir

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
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
	// Source identifies the input file, and Stamp all that the file was made from. Form adds a form and what filled it.
	Source string `json:"source,omitempty"`
	Stamp  string `json:"stamp,omitempty"`
	Form   string `json:"form,omitempty"`
	Building
	// Date is the one in the file, as YYYY-MM-DD, and Unprintable the characters that it could not show.
	Date        string `json:"date,omitempty"`
	Unprintable string `json:"unprintable,omitempty"`
	// Home is the name that a file had before it was set aside.
	Home string `json:"home,omitempty"`
}

// Building tells one building from another that has its id.
type Building struct {
	// Data is the fingerprint of its inputs.
	Data string `json:"data,omitempty"`
	Name string `json:"building,omitempty"`
	Town string `json:"town,omitempty"`
}

// Fingerprint is that of the building's inputs, which older folders have as their stamp.
func (l Label) Fingerprint() string { return cmp.Or(l.Data, l.Stamp) }

// Dir is an output folder that one run has to itself. Its methods may be called
// from several goroutines, each with its own file names.
type Dir struct {
	path string
	// root keeps every operation inside the folder, whatever links it holds.
	root     *os.Root
	guard    guard
	manifest *manifest
	unlock   func()
}

// Open makes the folder if need be, and clears what a killed run left in it.
func Open(path string, o Options) (*Dir, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return nil, &Error{Path: path, Reason: NotAFolder}
	}
	root, err := makeRoot(path)
	if err != nil {
		return nil, newError(path, err)
	}
	d := &Dir{path: path, root: root, guard: newGuard(o)}
	var free bool
	if d.unlock, free = lock(path); !free {
		_ = root.Close()
		return nil, &Error{Path: path, Reason: Busy}
	}
	if err = d.clearTemps(); err == nil {
		d.manifest, err = openManifest(root)
	}
	if err != nil {
		d.unlock()
		_ = root.Close()
		return nil, newError(path, err)
	}
	return d, nil
}

func (d *Dir) clearTemps() error {
	entries, err := fs.ReadDir(d.root.FS(), ".")
	for _, e := range entries {
		isTemp := strings.HasPrefix(e.Name(), tempPrefix) && strings.HasSuffix(e.Name(), tempSuffix)
		if isTemp && !d.IsInput(e.Name()) {
			_ = d.root.Remove(e.Name()) // one that stays is only clutter
		}
	}
	return err
}

// Close tidies the folder's manifest, and lets other runs in.
func (d *Dir) Close() {
	d.manifest.close()
	d.unlock()
	_ = d.root.Close()
}

// Path is the path of a file in the folder.
func (d *Dir) Path(name string) string { return filepath.Join(d.path, name) }

// IsInput reports whether a name in the folder leads to one of the run's inputs.
func (d *Dir) IsInput(name string) bool { return d.guard.isInput(d.Path(name)) }

// Wrote reports whether sunsheet wrote a file of that name here, edited since or not.
func (d *Dir) Wrote(name string) bool { return d.manifest.has(name) }

// Write puts what fill writes under a name. If fill fails or panics, nothing changes.
func (d *Dir) Write(name string, label Label, fill func(io.Writer) error) error {
	return d.write(name, label, false, fill)
}

func (d *Dir) write(name string, label Label, synced bool, fill func(io.Writer) error) error {
	path := d.Path(name)
	e := entry{Name: filepath.Base(name), Label: label}
	err := writeAtomically(d.root, path, synced, fill, func(sum string) error {
		e.Sum = sum
		if err := d.guard.checkReplace(d.root, path, func() Reason { return d.reasonToKeep(e) }); err != nil {
			return err
		}
		// The entry goes first, so that a run killed before the rename still knows both versions.
		if err := d.manifest.appendPending(e); err != nil {
			return newError(path, err)
		}
		return nil
	})
	if err == nil {
		d.manifest.commit(e)
		d.removeOutdated(e.Name)
	}
	return err
}

// reasonToKeep is empty if the existing file is as sunsheet wrote it, or equals its replacement.
func (d *Dir) reasonToKeep(replacement entry) Reason {
	sum := checksum(d.root, replacement.Name)
	if _, known := d.manifest.find(replacement.Name, sum); known || sum == replacement.Sum {
		return ""
	}
	if d.manifest.has(replacement.Name) {
		return Edited
	}
	return Foreign
}

// Read opens a file that is still as sunsheet wrote it, and is false for any other.
func (d *Dir) Read(name string) (io.ReadCloser, bool) {
	if _, ok := d.unedited(name); !ok {
		return nil, false
	}
	f, err := d.root.Open(name)
	return f, err == nil
}

// unedited finds the entry of a file that is still as sunsheet wrote it.
func (d *Dir) unedited(name string) (entry, bool) {
	if !d.manifest.has(name) {
		return entry{}, false
	}
	return d.manifest.find(name, checksum(d.root, name))
}

// Label is that of a file that sunsheet wrote, edited since or not.
func (d *Dir) Label(name string) (Label, bool) {
	versions := d.manifest.versionsOf(name)
	if len(versions) == 0 {
		return Label{}, false
	}
	// A killed run leaves two versions on record.
	if len(versions) > 1 {
		if e, ok := d.unedited(name); ok {
			return e.Label, true
		}
	}
	return versions[0].Label, true
}

// Remove removes a file that is still as sunsheet wrote it, and leaves any other.
func (d *Dir) Remove(name string) {
	if _, unedited := d.unedited(name); unedited && !d.IsInput(name) && d.root.Remove(name) == nil {
		d.manifest.forget(name)
	}
}

// Keep reports whether a file is still as sunsheet wrote it from what a label says, and
// so need not be written again. It returns the file's own label, and files it under the new source.
func (d *Dir) Keep(name string, label Label) (Label, bool) {
	isCurrent := func(e entry) bool {
		return e.Name == name && e.Stamp == label.Stamp && e.Form == label.Form && e.Date == label.Date
	}
	if !slices.ContainsFunc(d.manifest.versionsOf(name), isCurrent) {
		return Label{}, false
	}
	e, ok := d.unedited(name)
	if !ok || !isCurrent(e) {
		return Label{}, false
	}
	e.Source = label.Source
	d.manifest.commit(e)
	return e.Label, true
}

// Move gives a file that is still as sunsheet wrote it a free name and a label, and reports whether it could.
func (d *Dir) Move(name, to string, label Label) bool {
	e, unedited := d.unedited(name)
	if _, err := d.root.Lstat(to); !unedited || err == nil || to != filepath.Base(to) || d.IsInput(name) || d.guard.isOpen(d.root, name) {
		return false
	}
	e.Name, e.Label = to, label
	return d.rename(name, e) == nil
}

// rename moves a file to the name of its entry.
func (d *Dir) rename(name string, e entry) error {
	_ = d.manifest.appendPending(e) // on a full disk it matters more that the file moves
	if err := d.root.Rename(name, e.Name); err != nil {
		return newRenameError(d.Path(name), err)
	}
	d.manifest.commit(e)
	d.manifest.forget(name)
	return nil
}
