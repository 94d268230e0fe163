package web

import (
	"archive/zip"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"sunsheet/report/internal/batch/outdir"
)

// bundle is the files that a job made. Its methods are safe for concurrent use.
type bundle struct {
	// folder is the one that the command would have written. With onDisk, the job did.
	folder string
	onDisk bool

	mu    sync.Mutex
	files []*bundled
	// spool holds the files end to end, so that memory does not grow with them.
	spool *os.File
	end   int64
}

// bundled is a file, named within the folder.
type bundled struct {
	name         string
	offset, size int64
	downloaded   bool
}

// put takes a file from batch.Stream.
func (b *bundle) put(name string, data []byte) (err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.spool == nil {
		if b.spool, err = os.CreateTemp("", "sunsheet-"); err != nil {
			return err
		}
		// Without a name it goes with the program, however that ends. Windows refuses, and close removes it there.
		_ = os.Remove(b.spool.Name())
	}
	if _, err = b.spool.WriteAt(data, b.end); err == nil {
		b.files = append(b.files, &bundled{name: strings.TrimPrefix(name, b.folder+"/"), offset: b.end, size: int64(len(data))})
		b.end += int64(len(data))
	}
	return err
}

// findOnDisk lists the files that sunsheet wrote in the folder. Whatever else is there is never served.
func (b *bundle) findOnDisk() error {
	dir, err := outdir.Open(b.folder, outdir.Options{})
	if err != nil {
		return err
	}
	defer dir.Close()
	entries, err := os.ReadDir(b.folder)
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, e := range entries {
		if info, err := e.Info(); err == nil && info.Mode().IsRegular() && dir.Wrote(e.Name()) && path.Ext(e.Name()) != ".outdated" {
			b.files = append(b.files, &bundled{name: e.Name(), size: info.Size()})
		}
	}
	return err
}

func (b *bundle) close() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.spool != nil {
		_ = b.spool.Close()
		_ = os.Remove(b.spool.Name())
	}
}

// list is in the order of the names.
func (b *bundle) list() []*bundled {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.SortedFunc(slices.Values(b.files), func(x, y *bundled) int { return strings.Compare(x.name, y.name) })
}

// find is nil for a name that the job did not write.
func (b *bundle) find(name string) *bundled {
	b.mu.Lock()
	defer b.mu.Unlock()
	if i := slices.IndexFunc(b.files, func(f *bundled) bool { return f.name == name }); i >= 0 {
		return b.files[i]
	}
	return nil
}

// waiting counts the files that exist only here.
func (b *bundle) waiting() (n int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, f := range b.files {
		if !f.downloaded && !b.onDisk {
			n++
		}
	}
	return n
}

func (b *bundle) markDownloaded(files ...*bundled) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, f := range files {
		f.downloaded = true
	}
}

func (b *bundle) copy(w io.Writer, f *bundled) error {
	if !b.onDisk {
		_, err := io.Copy(w, io.NewSectionReader(b.spool, f.offset, f.size))
		return err
	}
	file, err := os.OpenInRoot(b.folder, f.name)
	if err != nil {
		return errGone
	}
	defer func() { _ = file.Close() }() // only read
	_, err = io.Copy(w, file)
	return err
}

// zip packs some of the files in a folder of the bundle's name.
func (b *bundle) zip(w io.Writer, files []*bundled) error {
	archive, now := zip.NewWriter(w), time.Now()
	for _, f := range files {
		header := &zip.FileHeader{Name: filepath.Base(b.folder) + "/" + f.name, Method: zip.Deflate, Modified: now}
		if (upload{name: f.name}).hasExtension(".pdf", ".xlsx", ".zip") { // packed already
			header.Method = zip.Store
		}
		member, err := archive.CreateHeader(header)
		if err == nil {
			err = b.copy(member, f)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
