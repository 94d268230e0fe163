package outdir

import (
	"slices"
	"strings"
)

// OutdatedSuffix ends the name of a file that no longer matches its input.
const OutdatedSuffix = ".outdated"

// MadeFrom lists the current files that earlier runs made from any of some sources.
func (d *Dir) MadeFrom(sources []string) []string {
	return slices.DeleteFunc(d.manifest.madeFrom(sources), func(name string) bool { return strings.HasSuffix(name, OutdatedSuffix) })
}

// MarkOutdated adds OutdatedSuffix to the name of a file that sunsheet wrote, so that it cannot pass
// for current. It leaves alone a file with the given stamp, an input, and one that is not
// sunsheet's. It reports whether the file was moved; one that is edited or open stays, as an error.
func (d *Dir) MarkOutdated(name, stamp string) (bool, error) {
	isCurrent := func(e entry) bool { return stamp != "" && e.Stamp == stamp }
	mayBeOutdated := slices.ContainsFunc(d.manifest.versionsOf(name), func(e entry) bool { return !isCurrent(e) })
	if !mayBeOutdated || d.IsInput(name) {
		return false, nil
	}
	if _, err := d.root.Lstat(name); err != nil {
		return false, nil //nolint:nilerr // a file that is gone misleads nobody
	}
	e, unedited := d.unedited(name)
	switch {
	case d.guard.isOpen(d.root, name):
		return false, &Error{Path: d.Path(name), Reason: InUse}
	case !unedited:
		return false, &Error{Path: d.Path(name), Reason: Edited}
	case isCurrent(e):
		return false, nil
	}
	e.Name = name + OutdatedSuffix
	d.removeOutdated(name)
	if _, err := d.root.Lstat(e.Name); err == nil {
		return false, &Error{Path: d.Path(e.Name), Reason: Foreign}
	}
	err := d.rename(name, e)
	return err == nil, err
}

// removeOutdated removes the outdated copy of a file, which a newer one replaces.
func (d *Dir) removeOutdated(name string) { d.Remove(name + OutdatedSuffix) }
