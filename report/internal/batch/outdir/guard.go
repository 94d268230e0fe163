package outdir

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// guard decides whether an existing file may be replaced.
type guard struct {
	inputs []fs.FileInfo
	paths  []string
	force  bool
}

func newGuard(o Options) guard {
	g := guard{force: o.Force}
	for _, path := range o.Inputs {
		if info, err := os.Stat(path); err == nil {
			g.inputs = append(g.inputs, info)
			g.paths = append(g.paths, path)
		}
	}
	return g
}

func (g guard) isInput(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	if slices.ContainsFunc(g.inputs, func(input fs.FileInfo) bool { return os.SameFile(input, info) }) {
		return true
	}
	// A spreadsheet program saves to a new file under the old name, and may do so during a run.
	return slices.ContainsFunc(g.paths, func(input string) bool {
		if FoldCase(filepath.Base(input)) != FoldCase(filepath.Base(path)) {
			return false
		}
		now, err := os.Stat(input)
		return err == nil && os.SameFile(now, info)
	})
}

// checkReplace returns nil if path may be written. reasonToKeep is asked about an existing file, unless forced.
func (g guard) checkReplace(root *os.Root, path string, reasonToKeep func() Reason) error {
	name := filepath.Base(path)
	info, err := root.Lstat(name)
	var reason Reason
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return newError(path, err)
	case g.isInput(path):
		reason = IsInput
	case info.IsDir():
		reason = IsFolder
	case g.isOpen(root, name):
		reason = InUse
	case !g.force:
		reason = reasonToKeep()
	}
	if reason == "" {
		return nil
	}
	return &Error{Path: path, Reason: reason}
}

// isOpen reports whether another program holds the file. Excel and LibreOffice also
// keep a lock file beside it, which Force ignores because a crash leaves it behind.
func (g guard) isOpen(root *os.Root, name string) bool {
	if !g.force {
		for _, lockFile := range []string{"~$" + name, ".~lock." + name + "#"} {
			if _, err := root.Lstat(lockFile); err == nil {
				return true
			}
		}
	}
	return isLocked(root, name)
}
