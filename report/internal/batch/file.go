package batch

import (
	"context"
	"errors"
	"io"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
	"sunsheet/report/internal/write/xlsx"
)

// File is an output that is yet to be written.
type File struct {
	dir    *Dir
	name   string
	render Renderer
}

// File plans a file in the folder.
func (d *Dir) File(name string, render Renderer) File { return File{d, name, render} }

// Renderer writes a file's contents, and lists any characters that it could not print.
type Renderer func(io.Writer) (unprintable []rune, err error)

// AsPDF renders a document, which is not made until then.
func AsPDF(doc func() *document.Document) Renderer {
	return func(w io.Writer) ([]rune, error) {
		printed, err := pdf.Write(w, doc())
		return printed.Unprintable, err
	}
}

// AsWorkbook renders a document, which is not made until then.
func AsWorkbook(doc func() *document.Document) Renderer {
	return AsText(func(w io.Writer) error { return xlsx.Write(w, doc()) })
}

// AsText renders a file that can hold any character.
func AsText(write func(io.Writer) error) Renderer {
	return func(w io.Writer) ([]rune, error) { return nil, write(w) }
}

type savedFile struct {
	path        string
	unprintable []rune
	err         error
}

func (f File) save(label outdir.Label) savedFile {
	s := savedFile{path: f.dir.Path(f.name)}
	s.err = f.dir.Write(f.name, label, func(w io.Writer) error {
		return RecoverPanic(func() (err error) {
			s.unprintable, err = f.render(w)
			return err
		})
	})
	return s
}

// Tally counts the files of an output folder. First is the path of the one to open first, if there is one.
// Kept counts those that were current, and were left alone.
type Tally struct {
	Path               string
	Written, Unwritten int
	First              string
	Kept               int
}

// Count counts a file by the error of writing it, and reports whether it was written.
func (d *Dir) Count(tally *Tally, err error) bool {
	if err != nil {
		tally.Unwritten++
		d.run.Notify(outputError(d.lang, err))
		return false
	}
	tally.Written++
	return true
}

// WriteAll writes files side by side, and counts them as this folder's. Its only error is that of ctx.
func (d *Dir) WriteAll(ctx context.Context, files []File, label outdir.Label, tally *Tally) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	done, warned := 0, false
	err := InOrder(ctx, files, d.run.Workers(), func(f File) savedFile { return f.save(label) }, func(s savedFile) {
		d.Count(tally, s.err)
		if isDiskFull(s.err) {
			stop(errDiskFull)
		}
		if len(s.unprintable) > 0 && !warned {
			d.run.Notify(Message{Severity: Notice, Language: d.lang, File: s.path, Text: unprintable(d.lang, s.unprintable)})
			warned = true
		}
		done++
		d.run.progress(done, len(files))
	})
	return d.notifyIfFull(err)
}

// errDiskFull stops a folder's work, since every further file would fail too.
var errDiskFull = errors.New("the disk is full")

// notifyIfFull turns errDiskFull into a message, and returns any other error.
func (d *Dir) notifyIfFull(err error) error {
	if !errors.Is(err, errDiskFull) {
		return err
	}
	d.notify(Error, wording.Say("batch.stopped_full"))
	return nil
}

// notify tells something about the whole folder.
func (d *Dir) notify(severity Severity, what *wording.Message) {
	d.run.Notify(Message{Severity: severity, Language: d.lang, File: d.path, Text: what.In(d.lang)})
}

func isDiskFull(err error) bool {
	var unwritten *outdir.Error
	return errors.As(err, &unwritten) && unwritten.Reason == outdir.Full
}
