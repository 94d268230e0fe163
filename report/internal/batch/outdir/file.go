package outdir

import (
	"bufio"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"os"
	"path/filepath"
	"strconv"
)

const (
	tempPrefix = ".sunsheet-"
	tempSuffix = ".tmp"
)

// draft is a file being written under a temporary name.
type draft struct {
	root *os.Root
	// path is how messages name the file.
	path, name, temp string
	file             *os.File
	buffer           *bufio.Writer
	hash             hash.Hash
	// err is the first failure to write, which a renderer may not pass on as it is.
	err       error
	published bool
}

func newDraft(root *os.Root, path, tag string) (*draft, error) {
	f := &draft{root: root, path: path, name: filepath.Base(path), temp: tempPrefix + tag + tempSuffix, hash: sha256.New()}
	var err error
	if f.file, err = root.OpenFile(f.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, failure(path, err)
	}
	f.buffer = bufio.NewWriterSize(io.MultiWriter(f.file, f.hash), 32<<10)
	return f, nil
}

func (f *draft) Write(p []byte) (int, error) {
	n, err := f.buffer.Write(p)
	if f.err == nil {
		f.err = err
	}
	return n, err
}

// finish closes the draft and returns its checksum.
func (f *draft) finish() (string, error) {
	if err := f.buffer.Flush(); err != nil {
		return "", f.failure(err)
	}
	if err := f.file.Close(); err != nil {
		return "", f.failure(err)
	}
	return hex.EncodeToString(f.hash.Sum(nil)), nil
}

func (f *draft) publish() error {
	if err := f.root.Rename(f.temp, f.name); err != nil {
		return renameFailure(f.path, err)
	}
	f.published = true
	return nil
}

// Discard drops a file that was not committed, and does nothing after Commit.
func (f *draft) Discard() {
	if !f.published {
		_ = f.file.Close()
		_ = f.root.Remove(f.temp) // failing that, the next run clears it
	}
}

func (f *draft) failure(err error) *Error {
	if f.err != nil {
		err = f.err
	}
	return failure(f.path, err)
}

// File is a file of a Dir that is being written. It takes its name only on Commit.
type File struct {
	*draft
	dir *Dir
}

// Create starts a file. The caller must Discard it, which is harmless after Commit.
func (d *Dir) Create(name string) (*File, error) {
	f, err := newDraft(d.root, d.Path(name), strconv.FormatInt(d.temps.Add(1), 10))
	if err != nil {
		return nil, err
	}
	return &File{draft: f, dir: d}, nil
}

// Commit gives the file its name, unless what stands there must be kept.
func (f *File) Commit(label Label) error {
	d := f.dir
	sum, err := f.finish()
	if err != nil {
		return err
	}
	err = d.guard.permit(d.root, f.path, func() Reason {
		old := checksum(d.root, f.name)
		switch _, own := d.ledger.find(f.name, old); {
		case own || old == sum:
			return 0
		case d.ledger.has(f.name):
			return Edited
		}
		return Foreign
	})
	if err != nil {
		return err
	}
	// The record goes first, so that a run killed in between still knows both versions.
	e := entry{Name: f.name, Sum: sum, Label: label}
	if err := d.ledger.announce(e); err != nil {
		return f.failure(err)
	}
	if err := f.publish(); err != nil {
		return err
	}
	d.ledger.settle(e)
	d.dropOutdated(f.name)
	return nil
}

// WriteFile writes one file outside any Dir, and makes its folder. Without Force it replaces nothing.
func WriteFile(path string, o Options, fill func(io.Writer) error) error {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return failure(path, err)
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return failure(path, err)
	}
	defer func() { _ = root.Close() }()
	f, err := newDraft(root, path, rand.Text())
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := fill(f); err != nil {
		return f.failure(err)
	}
	if _, err := f.finish(); err != nil {
		return err
	}
	if err := newGuard(o).permit(root, path, func() Reason { return Exists }); err != nil {
		return err
	}
	return f.publish()
}

// checksum is that of an ordinary file, and empty for anything else.
func checksum(root *os.Root, name string) string {
	if info, err := root.Lstat(name); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	f, err := root.Open(name)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }()
	h := sha256.New()
	if _, err := io.Copy(h, f); err != nil {
		return ""
	}
	return hex.EncodeToString(h.Sum(nil))
}
