package outdir

import (
	"slices"
	"strings"
)

// OutdatedSuffix ends the name of a file that no longer matches its input.
const OutdatedSuffix = ".outdated"

// MadeFrom lists the current files that earlier runs made from any of some sources.
func (d *Dir) MadeFrom(sources []string) []string {
	return slices.DeleteFunc(d.ledger.madeFrom(sources), func(name string) bool { return strings.HasSuffix(name, OutdatedSuffix) })
}

// Retire keeps a file that sunsheet wrote from passing for current, by adding OutdatedSuffix
// to its name. It leaves alone a file with the given stamp, an input, and one that is not
// sunsheet's. It reports whether the file was moved; one that is edited or open stays, as an error.
func (d *Dir) Retire(name, stamp string) (bool, error) {
	isCurrent := func(e entry) bool { return stamp != "" && e.Stamp == stamp }
	versions := d.ledger.of(name)
	if !slices.ContainsFunc(versions, func(e entry) bool { return !isCurrent(e) }) || d.IsInput(name) {
		return false, nil
	}
	if _, err := d.root.Lstat(name); err != nil {
		return false, nil //nolint:nilerr // a file that is gone misleads nobody
	}
	e, own := d.own(name)
	switch {
	case isOpen(d.root, name, !d.guard.force):
		return false, &Error{Path: d.Path(name), Reason: InUse}
	case !own:
		return false, &Error{Path: d.Path(name), Reason: Edited}
	case isCurrent(e):
		return false, nil
	}
	e.Name = name + OutdatedSuffix
	d.dropOutdated(name)
	if _, err := d.root.Lstat(e.Name); err == nil {
		return false, &Error{Path: d.Path(e.Name), Reason: Foreign}
	}
	_ = d.ledger.announce(e) // on a full disk it matters more that the file moves
	if err := d.root.Rename(name, e.Name); err != nil {
		return false, renameFailure(d.Path(name), err)
	}
	d.ledger.settle(e)
	d.ledger.forget(name)
	return true, nil
}

// dropOutdated removes the retired copy of a file, once something newer stands in for it.
func (d *Dir) dropOutdated(name string) {
	name += OutdatedSuffix
	if _, own := d.own(name); own && !d.IsInput(name) && d.root.Remove(name) == nil {
		d.ledger.forget(name)
	}
}
