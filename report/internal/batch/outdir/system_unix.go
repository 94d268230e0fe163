//go:build unix

package outdir

import (
	"errors"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// lock takes the folder until unlock or the end of the process. A file system without locks counts as free.
func lock(path string) (unlock func(), free bool) {
	f, err := os.Open(path)
	if err != nil {
		return func() {}, true
	}
	unlock = func() { _ = f.Close() }
	if errors.Is(unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK) {
		unlock()
		return nil, false
	}
	return unlock, true
}

const errDiskFull = syscall.ENOSPC

func isFull(err error) bool { return errors.Is(err, errDiskFull) || errors.Is(err, syscall.EDQUOT) }

// An open file can be replaced here, so the system never objects.
func isLocked(*os.Root, string) bool { return false }
func isLockedError(error) bool       { return false }
