package web

import (
	"bytes"
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/weatherfile"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// upload is a file that the browser sent. It comes without its folder.
type upload struct {
	name string
	data []byte
}

func (u upload) input() batch.Input { return batch.Input{Path: u.name, Data: u.data} }

// nameKey is equal for names that Windows or macOS would take for the same.
func nameKey(name string) string { return strings.ToLower(norm.NFC.String(baseName(name))) }

func (u upload) is(name string) bool { return nameKey(u.name) == nameKey(name) }

func (u upload) hasExtension(extensions ...string) bool {
	return slices.Contains(extensions, path.Ext(nameKey(u.name)))
}

func (u upload) isNamedAsMap() bool {
	return strings.HasSuffix(batch.WithoutExtension(nameKey(u.name)), ".map")
}

// asMap is nil for any other file. Since every upload is tried, one that is not named as a map is tried only if it is small.
func (u upload) asMap() *mapping.Map {
	if !u.isNamedAsMap() && grid.UnpacksBeyond(u.data, input.MaxMapBytes) {
		return nil
	}
	m, err := batch.ReadMap(u.name, u.data)
	if err != nil {
		return nil
	}
	return m
}

func (u upload) isMap() bool { return u.asMap() != nil }

// isAttachment reports whether the file is one that a workbook names, and so cannot hold the buildings itself.
func (u upload) isAttachment() bool {
	switch {
	case u.hasExtension(".png", ".jpg", ".jpeg", ".epw", ".json"), u.isMap():
		return true
	case u.hasExtension(".csv", ".txt"):
		_, _, err := new(weatherfile.Cache).ReadFrom(u.name, bytes.NewReader(u.data), int64(len(u.data)), weatherfile.Site{Known: true})
		return err == nil
	}
	return false
}

func (u upload) isWorkbook() bool {
	return u.hasExtension(".xlsx", ".xlsm", ".xltx", ".ods", ".fods") && !strings.HasPrefix(u.name, "~$")
}

type uploads []upload

func (us uploads) find(name string) (upload, bool) {
	if i := slices.IndexFunc(us, func(u upload) bool { return u.is(name) }); i >= 0 {
		return us[i], true
	}
	return upload{}, false
}

// main is the file that most likely holds the buildings.
func (us uploads) main() (upload, bool) {
	for _, onlyWorkbooks := range []bool{true, false} {
		if i := slices.IndexFunc(us, func(u upload) bool { return (u.isWorkbook() || !onlyWorkbooks) && !u.isAttachment() }); i >= 0 {
			return us[i], true
		}
	}
	return upload{}, false
}

// mapFor is the map that is named after a workbook, or else one that is named after no other file. It may be nil.
func (us uploads) mapFor(workbook string) (found *mapping.Map) {
	mapKey := func(name string) string { return nameKey(batch.WithoutExtension(name) + ".map") }
	isTaken := map[string]bool{}
	for _, u := range us {
		isTaken[mapKey(u.name)] = true
	}
	for _, u := range us {
		key := nameKey(batch.WithoutExtension(u.name))
		isOwn := key == mapKey(workbook)
		if u.is(workbook) || !isOwn && (isTaken[key] || found != nil) {
			continue
		}
		found = cmp.Or(u.asMap(), found)
	}
	return found
}

// with adds files in place of any of their names. Jobs may hold the old list, so it is not changed.
func (us uploads) with(more uploads) (uploads, error) {
	for _, u := range more {
		if !u.isNamedAsMap() {
			continue
		}
		if _, err := batch.ReadMap(u.name, u.data); err != nil {
			return us, wording.New("map.unreadable", wording.Lazy(func(lang wording.Language) string { return batch.Explain(lang, err) }))
		}
	}
	isReplaced := map[string]bool{}
	for _, u := range more {
		isReplaced[nameKey(u.name)] = true
	}
	all := append(slices.DeleteFunc(slices.Clone(us), func(u upload) bool { return isReplaced[nameKey(u.name)] }), more...)
	size, seen := 0, map[string]bool{}
	for _, u := range all {
		if seen[nameKey(u.name)] {
			return us, wording.Say("page.same_name", u.name)
		}
		size, seen[nameKey(u.name)] = size+len(u.data), true
	}
	if size > maxUploadBytes || len(all) > maxUploadFiles {
		return us, errTooLarge
	}
	return all, nil
}

// finder gives a workbook the files that were uploaded with it, and never any on the disk.
//
// An upload has no folder, so a path is matched by its last part. Once two paths have
// asked for one name, as north/sun.csv and south/sun.csv, neither gets it.
type finder struct {
	files uploads
	mu    sync.Mutex
	// askedAs has the first path to each name.
	askedAs   map[string]string
	ambiguous map[string]bool
}

func newFinder(files uploads) *finder {
	return &finder{files: files, askedAs: map[string]string{}, ambiguous: map[string]bool{}}
}

func (f *finder) find(path string) ([]byte, bool) {
	u, ok := f.files.find(path)
	if !ok {
		return nil, false
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if first, asked := f.askedAs[u.name]; !asked {
		f.askedAs[u.name] = path
	} else if !strings.EqualFold(first, path) {
		f.ambiguous[u.name] = true
	}
	if f.ambiguous[u.name] {
		return nil, false
	}
	return u.data, true
}

func (f *finder) ambiguousNames() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Sorted(maps.Keys(f.ambiguous))
}
