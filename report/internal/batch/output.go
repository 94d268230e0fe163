package batch

import (
	"bytes"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/text/wording"
)

// Output receives files: an *outdir.Dir keeps them in a folder, and Stream hands them on.
type Output interface {
	// Write keeps what fill writes under a name, and nothing if fill fails. Several goroutines may call it at once.
	Write(name string, label outdir.Label, fill func(io.Writer) error) error
}

// Stream is an Output that passes each finished file to put, one at a time and in no set order.
// A name is the path that the file would have on the disk, with slashes.
func Stream(put func(name string, data []byte) error) Output { return &stream{put: put} }

type stream struct {
	mu  sync.Mutex
	put func(name string, data []byte) error
}

func (s *stream) Write(name string, _ outdir.Label, fill func(io.Writer) error) error {
	var file bytes.Buffer
	err := fill(&file)
	if err == nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		err = s.put(name, file.Bytes())
	}
	if err != nil {
		return &outdir.Error{Path: name, Reason: outdir.Failed, Err: err}
	}
	return nil
}

// earlierFiles is what a folder held before the run. See outdir.Dir.
type earlierFiles interface {
	IsInput(name string) bool
	Wrote(name string) bool
	Label(name string) (outdir.Label, bool)
	Keep(name string, label outdir.Label) (outdir.Label, bool)
	Move(name, to string, label outdir.Label) bool
	Remove(name string)
	Read(name string) (io.ReadCloser, bool)
	MadeFrom(sources []string) []string
	MarkOutdated(name, stamp string) (bool, error)
	Close()
}

type noEarlierFiles struct{}

func (noEarlierFiles) IsInput(string) bool                            { return false }
func (noEarlierFiles) Wrote(string) bool                              { return false }
func (noEarlierFiles) Label(string) (outdir.Label, bool)              { return outdir.Label{}, false }
func (noEarlierFiles) Keep(string, outdir.Label) (outdir.Label, bool) { return outdir.Label{}, false }
func (noEarlierFiles) Move(string, string, outdir.Label) bool         { return false }
func (noEarlierFiles) Remove(string)                                  {}
func (noEarlierFiles) Read(string) (io.ReadCloser, bool)              { return nil, false }
func (noEarlierFiles) MadeFrom([]string) []string                     { return nil }
func (noEarlierFiles) MarkOutdated(string, string) (bool, error)      { return false, nil }
func (noEarlierFiles) Close()                                         {}

// Dir is an open output folder, on the disk or within Options.Output.
type Dir struct {
	run  *Run
	lang wording.Language
	path string
	out  Output
	// prefix is the folder's path within out.
	prefix  string
	earlier earlierFiles
}

// Open opens an output folder whose messages are in lang. If it cannot, it tells why and is false.
func (r *Run) Open(path string, lang wording.Language) (*Dir, bool) {
	if r.Output != nil {
		return &Dir{run: r, lang: lang, path: path, out: r.Output, prefix: path, earlier: noEarlierFiles{}}, true
	}
	dir, err := outdir.Open(path, outdir.Options{Inputs: r.protected, Force: r.Force})
	if err != nil {
		r.Notify(outputError(lang, err))
		return nil, false
	}
	return &Dir{run: r, lang: lang, path: path, out: dir, earlier: dir}, true
}

// Close lets other runs use the folder.
func (d *Dir) Close() { d.earlier.Close() }

// Path is the path of a file in the folder.
func (d *Dir) Path(name string) string { return filepath.Join(d.path, name) }

// Write writes one file.
func (d *Dir) Write(name string, label outdir.Label, fill func(io.Writer) error) error {
	return d.out.Write(filepath.ToSlash(filepath.Join(d.prefix, name)), label, fill)
}

// WithoutExtension cuts the extension off a path.
func WithoutExtension(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }
