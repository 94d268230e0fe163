package outdir

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
)

const (
	tempPrefix = ".sunsheet-"
	tempSuffix = ".tmp"
)

// WriteFile writes one file outside any Dir, and makes its folder. Without Force it replaces nothing.
func WriteFile(path string, o Options, fill func(io.Writer) error) error {
	root, err := makeRoot(filepath.Dir(path))
	if err != nil {
		return newError(path, err)
	}
	defer func() { _ = root.Close() }()
	return writeAtomically(root, path, false, fill, func(string) error {
		return newGuard(o).checkReplace(root, path, func() Reason { return Exists })
	})
}

func makeRoot(folder string) (*os.Root, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	return os.OpenRoot(folder)
}

// writeAtomically fills a temporary file in root, and renames it to the base of path unless beforeRename fails.
func writeAtomically(root *os.Root, path string, synced bool, fill func(io.Writer) error, beforeRename func(checksum string) error) error {
	temp := tempPrefix + rand.Text() + tempSuffix
	file, err := root.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return newError(path, err)
	}
	defer func() {
		_ = file.Close()
		_ = root.Remove(temp) // failing that, the next run clears it
	}()
	hash := sha256.New()
	buffer := bufio.NewWriterSize(io.MultiWriter(file, hash), 32<<10)
	fillErr := fill(buffer)
	// The buffer's error comes first, because fill may have hidden a full disk behind an error of its own.
	if err = cmp.Or(buffer.Flush(), fillErr); err == nil && synced {
		err = file.Sync()
	}
	if err := cmp.Or(err, file.Close()); err != nil {
		return newError(path, err)
	}
	if err := beforeRename(hex.EncodeToString(hash.Sum(nil))); err != nil {
		return err
	}
	if err := root.Rename(temp, filepath.Base(path)); err != nil {
		return newRenameError(path, err)
	}
	return nil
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
