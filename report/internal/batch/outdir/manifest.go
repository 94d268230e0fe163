package outdir

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

const (
	manifestName   = ".sunsheet"
	manifestHeader = "# The files that sunsheet wrote in this folder. It overwrites no others unless forced.\n"
)

// entry is one version of a file that sunsheet wrote, or was about to.
type entry struct {
	Name string `json:"name"`
	Sum  string `json:"sha256"`
	Label
	// committed marks the version that this run is known to have left under Name.
	committed bool
}

func (e entry) isValid() bool { return e.Sum != "" && e.Name == filepath.Base(e.Name) }

// manifest is the folder's record of its files, one entry a line. A run only appends
// to it until it closes, so a kill costs at most a line whose file was never renamed.
type manifest struct {
	root *os.Root
	mu   sync.Mutex
	file *os.File
	// versions is keyed by the folded name, which is what Windows and macOS go by.
	versions map[string][]entry
}

func openManifest(root *os.Root) (*manifest, error) {
	m := &manifest{root: root, versions: map[string][]entry{}}
	if info, err := root.Lstat(manifestName); err == nil && info.Mode().IsRegular() {
		data, err := root.ReadFile(manifestName)
		if err != nil {
			return nil, err
		}
		for line := range bytes.Lines(data) {
			var e entry
			if json.Unmarshal(line, &e) == nil && e.isValid() {
				m.add(e)
			}
		}
	}
	// A fresh copy has no half line at its end, and is no link to another file.
	err := m.rewrite()
	if err == nil {
		m.file, err = root.OpenFile(manifestName, os.O_WRONLY|os.O_APPEND, 0)
	}
	return m, err
}

// rewrite replaces the manifest with the entries of the files that exist, sorted so that every run gives the same bytes.
func (m *manifest) rewrite() error {
	err := writeAtomically(m.root, manifestName, false, func(w io.Writer) error {
		_, _ = io.WriteString(w, manifestHeader) // writeAtomically reports a failed write
		lines := json.NewEncoder(w)
		for _, key := range slices.Sorted(maps.Keys(m.versions)) {
			versions := slices.DeleteFunc(m.versions[key], m.isGone)
			slices.SortFunc(versions, func(a, b entry) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Sum, b.Sum)) })
			for _, e := range versions {
				_ = lines.Encode(e)
			}
			m.versions[key] = versions
		}
		return nil
	}, func(string) error { return nil })
	return errors.Unwrap(err) // the caller names the folder
}

func (m *manifest) isGone(e entry) bool {
	if e.committed {
		return false
	}
	_, err := m.root.Lstat(e.Name)
	return errors.Is(err, fs.ErrNotExist)
}

func (m *manifest) close() {
	_ = m.file.Close()
	_ = m.rewrite() // if this fails, the appended file is still valid
}

func (m *manifest) add(e entry) {
	key := FoldCase(e.Name)
	isSuperseded := func(old entry) bool { return old.Name == e.Name && (e.committed || old.Sum == e.Sum) }
	m.versions[key] = append(slices.DeleteFunc(m.versions[key], isSuperseded), e)
}

// appendPending records a version before it takes its name.
func (m *manifest) appendPending(e entry) error {
	line, err := json.Marshal(e)
	if err != nil {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	// The leading break ends any half line that a full disk left.
	_, err = m.file.Write(append([]byte{'\n'}, line...))
	return err
}

// commit records a version that now has its name, and forgets the earlier versions of the file.
func (m *manifest) commit(e entry) {
	m.mu.Lock()
	defer m.mu.Unlock()
	e.committed = true
	m.add(e)
}

// forget drops a file that was moved or removed.
func (m *manifest) forget(name string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	key := FoldCase(name)
	m.versions[key] = slices.DeleteFunc(m.versions[key], func(e entry) bool { return e.Name == name })
}

// versionsOf lists the known versions of a name.
func (m *manifest) versionsOf(name string) []entry {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Clone(m.versions[FoldCase(name)])
}

func (m *manifest) has(name string) bool { return len(m.versionsOf(name)) > 0 }

func (m *manifest) find(name, sum string) (entry, bool) {
	for _, e := range m.versionsOf(name) {
		if e.Sum == sum {
			return e, true
		}
	}
	return entry{}, false
}

// madeFrom lists the names of the files that came from any of some sources, sorted.
func (m *manifest) madeFrom(sources []string) []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	names := map[string]bool{}
	for _, versions := range m.versions {
		for _, e := range versions {
			if slices.Contains(sources, e.Source) {
				names[e.Name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}
