package grid

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"sunsheet/report/internal/text/wording"
)

// Open reads a workbook (.xlsx, .xlsm, .xltx, .ods, .fods) or a delimited text file,
// whatever its name. An error is a *wording.Message that says what is wrong and how
// to mend it, and leaves it to the caller to name the file.
func Open(path string) (*Book, error) {
	f, size, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // only read
	return read(f, size)
}

// Load returns the bytes of a file for ReadFrom. Its errors are those of Open.
func Load(path string) ([]byte, error) {
	f, size, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // only read
	if size > MaxLoadedBytes {
		return nil, tooMany("grid.limit_loaded", MaxLoadedBytes>>20)
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(f, data); err != nil {
		return nil, fileError(err)
	}
	return data, nil
}

func openFile(path string) (f *os.File, size int64, err error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, 0, fileError(err)
	case info.IsDir() && strings.EqualFold(filepath.Ext(filepath.Clean(path)), ".numbers"):
		return nil, 0, wording.Say("grid.is_numbers")
	case info.IsDir():
		return nil, 0, wording.Say("grid.is_folder")
	case !info.Mode().IsRegular(): // opening a pipe could wait for ever
		return nil, 0, wording.Say("grid.is_special")
	}
	if err := refuseLockFile(path, info.Size()); err != nil { // before opening it, which Windows would refuse
		return nil, 0, err
	}
	if f, err = os.Open(path); err != nil {
		return nil, 0, fileError(err)
	}
	return f, info.Size(), nil
}

// ReadFrom is Open for the size bytes of r, with the same limits. It does not touch the disk.
func ReadFrom(name string, r io.ReaderAt, size int64) (*Book, error) {
	if err := refuseLockFile(name, size); err != nil {
		return nil, err
	}
	return read(r, size)
}

// refuseLockFile names the workbook that a lock file of Excel or LibreOffice stands for.
func refuseLockFile(path string, size int64) error {
	name := filepath.Base(path)
	if owner, ok := strings.CutPrefix(name, "~$"); ok && owner != "" && size < 1024 {
		return wording.Say("grid.is_lock", owner)
	}
	if owner, ok := strings.CutPrefix(name, ".~lock."); ok {
		return wording.Say("grid.is_lock", strings.TrimSuffix(owner, "#"))
	}
	return nil
}

func fileError(err error) *wording.Message {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return wording.Say("grid.missing")
	case errors.Is(err, fs.ErrPermission):
		return wording.Say("grid.forbidden")
	case runtime.GOOS == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)):
		return wording.Say("grid.in_use")
	}
	if inner := errors.Unwrap(err); inner != nil {
		err = inner
	}
	return wording.Say("grid.unreadable", err.Error())
}

// read words whatever goes wrong in readFormat.
func read(r io.ReaderAt, size int64) (*Book, error) {
	book, err := readFormat(r, size)
	var message *wording.Message
	var pathErr *fs.PathError
	switch {
	case err == nil:
		return book, nil
	case errors.As(err, &message):
		return nil, message
	case errors.As(err, &pathErr) && !errors.Is(err, syscall.EINVAL) && pathErr.Op == "read":
		return nil, fileError(pathErr)
	}
	return nil, wording.Say("grid.damaged")
}

func readFormat(r io.ReaderAt, size int64) (*Book, error) {
	head, err := readStart(r, min(size, 8192))
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(head, zipMark), strings.HasPrefix(head, "PK\x05\x06"):
		return readZip(r, size)
	case strings.HasPrefix(head, compoundMark):
		return nil, refuseCompound(r, size)
	case isFlatODS(head) && size > MaxUnpackedBytes:
		return nil, errUnpacked()
	case isFlatODS(head):
		return readFlatODS(io.NewSectionReader(r, 0, size))
	}
	if err := refuseBinary(head); err != nil {
		return nil, err
	}
	if size > MaxTextBytes {
		if wideEncoding(head) == nil && isBinary(head) {
			return nil, wording.Say("grid.is_unknown")
		}
		return nil, tooMany("grid.limit_text", MaxTextBytes>>20)
	}
	data, err := readStart(r, size)
	if err != nil {
		return nil, err
	}
	return readText(data)
}

func readStart(r io.ReaderAt, size int64) (string, error) {
	var b strings.Builder
	b.Grow(int(size))
	_, err := io.Copy(&b, io.NewSectionReader(r, 0, size))
	return b.String(), err
}

func readZip(r io.ReaderAt, size int64) (*Book, error) {
	a, err := openArchive(r, size)
	if err != nil {
		return nil, err
	}
	if err := refuseZip(a); err != nil {
		return nil, err
	}
	if a.has("content.xml") {
		return readODS(a)
	}
	return readXLSX(a)
}
