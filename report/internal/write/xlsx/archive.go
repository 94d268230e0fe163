package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"slices"
	"sync"

	"github.com/klauspost/compress/flate"
)

// A compressor is costly to make, so archives are pooled.
var archives = sync.Pool{New: func() any {
	compressor, _ := flate.NewWriter(nil, flate.BestSpeed) // only a wrong level fails
	return &archive{compressor: compressor, known: map[string][]byte{}}
}}

// archive is the excelize.ZipWriter. excelize hands over the sheets in a different order on
// each run, so the parts are compressed as they come and written afterwards in order of name.
type archive struct {
	compressor *flate.Writer
	compressed bytes.Buffer
	parts      []part
	// held is the data of the last part while that is short.
	held []byte
	// known has short parts with their compressed forms, since most are the same in every workbook.
	known map[string][]byte
}

const shortPart, mostKnown = 8 << 10, 128

// part is a file of the archive, whose data starts at an offset of the compressed bytes.
type part struct {
	zip.FileHeader
	offset int
}

func (a *archive) Create(name string) (io.Writer, error) {
	const newYear1980 = 1<<5 | 1
	err := a.Close()
	//nolint:staticcheck // CreateRaw ignores Modified
	header := zip.FileHeader{Name: name, Method: zip.Deflate, ModifiedDate: newYear1980, CreatorVersion: 20, ReaderVersion: 20}
	a.parts = append(a.parts, part{header, a.compressed.Len()})
	a.compressor.Reset(&a.compressed)
	return a, err
}

// Write adds the value that excelize leaves out: a formula's empty text, without which it looks as if never worked out.
func (a *archive) Write(data []byte) (int, error) {
	for rest := withOutlineDepths(data); ; {
		i := bytes.Index(rest, []byte("f></c>")) // quicker to find than from its "<"
		if i < 0 {
			return len(data), a.add(rest)
		}
		i += len("f>")
		if err := errors.Join(a.add(rest[:i]), a.add([]byte("<v></v>"))); err != nil {
			return 0, err
		}
		rest = rest[i:]
	}
}

func (a *archive) add(data []byte) error {
	p := &a.parts[len(a.parts)-1]
	p.CRC32 = crc32.Update(p.CRC32, crc32.IEEETable, data)
	p.UncompressedSize64 += uint64(len(data))
	if p.UncompressedSize64 <= shortPart {
		a.held = append(a.held, data...)
		return nil
	}
	return a.compress(data)
}

// compress compresses what is held, and then some more.
func (a *archive) compress(data []byte) error {
	_, heldErr := a.compressor.Write(a.held)
	a.held = a.held[:0]
	_, err := a.compressor.Write(data)
	return cmp.Or(heldErr, err)
}

func (a *archive) AddFS(fs.FS) error { return errors.ErrUnsupported }

// Close ends the last part.
func (a *archive) Close() error {
	if len(a.parts) == 0 {
		return nil
	}
	var err error
	p := &a.parts[len(a.parts)-1]
	if compressed, ok := a.known[string(a.held)]; ok {
		a.compressed.Write(compressed)
		a.held = a.held[:0]
	} else {
		short := string(a.held)
		if err = cmp.Or(a.compress(nil), a.compressor.Close()); err == nil && short != "" {
			if len(a.known) == mostKnown {
				clear(a.known)
			}
			a.known[short] = slices.Clone(a.compressed.Bytes()[p.offset:])
		}
	}
	p.CompressedSize64 = uint64(a.compressed.Len() - p.offset)
	return err
}

func (a *archive) release() {
	a.compressed.Reset()
	a.parts, a.held = a.parts[:0], a.held[:0]
	archives.Put(a)
}

func (a *archive) writeSorted(w io.Writer) error {
	slices.SortFunc(a.parts, func(p, q part) int { return cmp.Compare(p.Name, q.Name) })
	z := zip.NewWriter(w)
	for _, p := range a.parts {
		file, err := z.CreateRaw(&p.FileHeader)
		if err != nil {
			return err
		}
		if _, err := file.Write(a.compressed.Bytes()[p.offset:][:p.CompressedSize64]); err != nil {
			return err
		}
	}
	return z.Close()
}
