package report

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
	"sunsheet/report/internal/write/xlsx"
)

// file is an output that is yet to be written.
type file struct {
	dir  *outdir.Dir
	name string
	fill filler
}

// filler writes a file's contents, and lists any characters that it could not print.
type filler func(io.Writer) (unprintable []rune, err error)

func asPDF(doc func() *document.Document) filler {
	return func(w io.Writer) ([]rune, error) {
		printed, err := pdf.Write(w, doc())
		return printed.Unprintable, err
	}
}

func asWorkbook(doc func() *document.Document) filler {
	return asText(func(w io.Writer) error { return xlsx.Write(w, doc()) })
}

func asText(write func(io.Writer) error) filler {
	return func(w io.Writer) ([]rune, error) { return nil, write(w) }
}

// saved is what came of writing a file.
type saved struct {
	path        string
	unprintable []rune
	err         error
}

func (f file) save(label outdir.Label) saved {
	s := saved{path: f.dir.Path(f.name)}
	s.err = f.dir.Write(f.name, label, func(w io.Writer) error {
		return survive(func() (err error) {
			s.unprintable, err = f.fill(w)
			return err
		})
	})
	return s
}

// writeAll writes files side by side, and counts them into a folder. Its only error is that of ctx.
func (b *batch) writeAll(ctx context.Context, files []file, label outdir.Label, into *Folder) error {
	lang := b.outcome.Language.wording()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	done, warned := 0, false
	err := inOrder(ctx, files, b.jobs(), func(f file) saved { return f.save(label) }, func(s saved) {
		if b.count(into, lang, s.err); isDiskFull(s.err) {
			stop(errDiskFull)
		}
		if len(s.unprintable) > 0 && !warned {
			b.say(Message{Severity: Notice, Language: Language(lang), File: s.path, Text: unprintable(lang, s.unprintable)})
			warned = true
		}
		if done++; b.Progress != nil {
			b.Progress(done, len(files))
		}
	})
	if errors.Is(err, errDiskFull) {
		b.say(Message{Language: Language(lang), File: into.Path, Text: lang.Text("batch.stopped_full")})
		return nil
	}
	return err
}

// count notes how the writing of a file went, and reports whether it went well.
func (b *batch) count(into *Folder, lang wording.Language, err error) bool {
	if err != nil {
		into.Unwritten++
		b.say(aboutFile(lang, err))
		return false
	}
	into.Written++
	return true
}

// errDiskFull stops a folder's work, since every further file would fail too.
var errDiskFull = errors.New("the disk is full")

func isDiskFull(err error) bool {
	var unwritten *outdir.Error
	return errors.As(err, &unwritten) && unwritten.Reason == outdir.Full
}

func withoutExtension(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

// open opens output folders, and is false if one could not be. Those that it returns must be closed.
func (b *batch) open(o outdir.Options, paths ...string) (dirs []*outdir.Dir, ok bool) {
	for _, path := range paths {
		dir, err := outdir.Open(path, o)
		if err != nil {
			b.say(aboutFile(b.outcome.Language.wording(), err))
			return dirs, false
		}
		dirs = append(dirs, dir)
	}
	return dirs, true
}

func closeAll(dirs []*outdir.Dir) {
	for _, dir := range dirs {
		dir.Close()
	}
}

// retireOthers sets aside the files that earlier runs made from a source, and that are no longer current.
func (b *batch) retireOthers(dir *outdir.Dir, source string, isCurrent func(name string) bool) {
	for _, m := range retire(dir, b.outcome.Language.wording(), slices.DeleteFunc(dir.MadeFrom([]string{source}), isCurrent), "") {
		b.say(m)
	}
}
