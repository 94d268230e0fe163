package batch

import (
	"bytes"
	"io"
	"os"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/read/grid"
)

// Open gives the input's bytes, for a file that is no plain workbook. The error is a *wording.Message.
func (in Input) Open() (contents *io.SectionReader, done func(), err error) {
	if !in.onDisk {
		return io.NewSectionReader(bytes.NewReader(in.Data), 0, int64(len(in.Data))), func() {}, nil
	}
	info, err := os.Stat(in.Path)
	if err == nil && info.Mode().IsRegular() {
		if f, err := os.Open(in.Path); err == nil {
			return io.NewSectionReader(f, 0, info.Size()), func() { _ = f.Close() }, nil
		}
	}
	if _, err = grid.Open(in.Path); err == nil { // which says what is wrong
		err = os.ErrInvalid
	}
	return nil, nil, err
}

// WriteSynced writes a file that cannot be made again: see outdir.Dir.WriteSynced.
func (d *Dir) WriteSynced(name string, label outdir.Label, data []byte) error {
	fill := func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
	if dir, ok := d.out.(*outdir.Dir); ok {
		return dir.WriteSynced(name, label, fill)
	}
	return d.Write(name, label, fill)
}

// IsEdited reports whether a file on the disk is not as sunsheet wrote it.
func (d *Dir) IsEdited(name string) bool {
	unedited, ok := d.earlier.Read(name)
	if ok {
		_ = unedited.Close() // only read
	}
	return !ok && d.run.Output == nil
}

// Adopt lets a file be replaced though it was edited: see outdir.Dir.Adopt.
func (d *Dir) Adopt(name string, label outdir.Label) {
	if dir, ok := d.out.(*outdir.Dir); ok {
		dir.Adopt(name, label)
	}
}
