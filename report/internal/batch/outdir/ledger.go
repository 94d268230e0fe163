package outdir

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

const (
	ledgerName   = ".sunsheet"
	ledgerHeader = "# The files that sunsheet wrote in this folder. It overwrites no others unless forced.\n"
)

// entry is one version of a file that sunsheet wrote, or was about to.
type entry struct {
	Name string `json:"name"`
	Sum  string `json:"sha256"`
	Label
	// settled marks the version that this run is known to have left under Name.
	settled bool
}

// ledger is the folder's record of its files, one entry a line. A run only appends
// to it until it closes, so a kill costs at most a line whose file was never published.
type ledger struct {
	root *os.Root
	mu   sync.Mutex
	file *os.File
	// versions is keyed by the folded name, which is what Windows and macOS go by.
	versions map[string][]entry
}

func openLedger(root *os.Root) (*ledger, error) {
	l := &ledger{root: root, versions: map[string][]entry{}}
	if info, err := root.Lstat(ledgerName); err == nil && info.Mode().IsRegular() {
		data, err := root.ReadFile(ledgerName)
		if err != nil {
			return nil, err
		}
		for line := range bytes.Lines(data) {
			var e entry
			if json.Unmarshal(line, &e) == nil && e.Sum != "" && e.Name == filepath.Base(e.Name) {
				l.add(e)
			}
		}
	}
	// A fresh copy has no half line at its end, and is no link to another file.
	err := l.rewrite()
	if err == nil {
		l.file, err = root.OpenFile(ledgerName, os.O_WRONLY|os.O_APPEND, 0)
	}
	return l, err
}

// rewrite replaces the record with that of the files that exist, in an order that no race decides.
func (l *ledger) rewrite() error {
	f, err := newDraft(l.root, ledgerName, "ledger")
	if err != nil {
		return errors.Unwrap(err)
	}
	defer f.Discard()
	_, _ = f.Write([]byte(ledgerHeader)) // finish reports a failure to write
	lines := json.NewEncoder(f)
	for _, key := range slices.Sorted(maps.Keys(l.versions)) {
		versions := slices.DeleteFunc(l.versions[key], l.isGone)
		slices.SortFunc(versions, func(a, b entry) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Sum, b.Sum)) })
		for _, e := range versions {
			_ = lines.Encode(e)
		}
		l.versions[key] = versions
	}
	if _, err = f.finish(); err == nil {
		err = f.publish()
	}
	return errors.Unwrap(err)
}

func (l *ledger) isGone(e entry) bool {
	if e.settled {
		return false
	}
	_, err := l.root.Lstat(e.Name)
	return errors.Is(err, fs.ErrNotExist)
}

func (l *ledger) close() {
	_ = l.file.Close()
	_ = l.rewrite() // the appended record is as true, only longer
}

func (l *ledger) add(e entry) {
	key := fold(e.Name)
	others := slices.DeleteFunc(l.versions[key], func(old entry) bool { return old.Name == e.Name && (e.settled || old.Sum == e.Sum) })
	l.versions[key] = append(others, e)
}

// announce records a version before it takes its name.
func (l *ledger) announce(e entry) error {
	line, err := json.Marshal(e)
	if err != nil {
		return err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	// The leading break ends any half line that a full disk left.
	_, err = l.file.Write(append([]byte{'\n'}, line...))
	return err
}

// settle forgets the earlier versions of a file that now has its name.
func (l *ledger) settle(e entry) {
	l.mu.Lock()
	defer l.mu.Unlock()
	e.settled = true
	l.add(e)
}

// forget drops a file that was moved or removed.
func (l *ledger) forget(name string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	key := fold(name)
	l.versions[key] = slices.DeleteFunc(l.versions[key], func(e entry) bool { return e.Name == name })
}

// of lists the known versions of a name.
func (l *ledger) of(name string) []entry {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.versions[fold(name)])
}

func (l *ledger) has(name string) bool { return len(l.of(name)) > 0 }

func (l *ledger) find(name, sum string) (entry, bool) {
	for _, e := range l.of(name) {
		if e.Sum == sum {
			return e, true
		}
	}
	return entry{}, false
}

// madeFrom lists the names of the files that came from any of some sources, sorted.
func (l *ledger) madeFrom(sources []string) []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	names := map[string]bool{}
	for _, versions := range l.versions {
		for _, e := range versions {
			if slices.Contains(sources, e.Source) {
				names[e.Name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}
