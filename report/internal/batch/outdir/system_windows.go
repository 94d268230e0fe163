package outdir

import (
	"errors"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// lock takes the folder until unlock or the end of the process, with a file that
// Windows shares with nobody and deletes on closing.
func lock(path string) (unlock func(), free bool) {
	name, err := windows.UTF16PtrFromString(filepath.Join(path, ".sunsheet-lock"))
	if err != nil {
		return func() {}, true
	}
	handle, err := windows.CreateFile(name, windows.GENERIC_WRITE, 0, nil, windows.OPEN_ALWAYS,
		windows.FILE_ATTRIBUTE_HIDDEN|windows.FILE_FLAG_DELETE_ON_CLOSE|windows.FILE_FLAG_OPEN_REPARSE_POINT, 0)
	if err != nil {
		return func() {}, !errors.Is(err, windows.ERROR_SHARING_VIOLATION)
	}
	return func() { _ = windows.CloseHandle(handle) }, true
}

const errDiskFull = windows.ERROR_DISK_FULL

func isFull(err error) bool {
	return errors.Is(err, errDiskFull) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL)
}

// isLocked reports whether a program keeps others from writing to the file, as Excel and Acrobat do.
func isLocked(root *os.Root, name string) bool {
	f, err := root.OpenFile(name, os.O_RDWR, 0)
	if err == nil {
		_ = f.Close()
	}
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION)
}

// isLockedError takes a refusal for an open file, since the folder has just been written to.
func isLockedError(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
