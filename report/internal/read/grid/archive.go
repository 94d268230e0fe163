package grid

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io"
	"strings"

	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// zipMark opens a zip file that holds anything.
const zipMark = "PK\x03\x04"

// maxDirectoryBytes bounds the list of a zip's files, which is held in memory.
const maxDirectoryBytes = 16 << 20

// archive is the zip file that holds a workbook's parts.
type archive struct {
	parts    map[string]*zip.File
	unpacked uint64 // bytes read so far, since a part can be referred to many times
}

// limitedReaderAt is a file of which only so much may be read.
type limitedReaderAt struct {
	io.ReaderAt
	left int64
}

func (r *limitedReaderAt) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= int64(len(p)); r.left < 0 {
		return 0, tooMany("grid.limit_entries", MaxEntries)
	}
	return r.ReaderAt.ReadAt(p, offset)
}

func errUnpacked() error { return tooMany("grid.limit_unpacked", MaxUnpackedBytes>>20) }

// openArchive trusts the declared sizes, because archive/zip fails a part as soon as it outgrows its own.
func openArchive(r io.ReaderAt, size int64) (*archive, error) {
	file := &limitedReaderAt{r, maxDirectoryBytes}
	z, err := zip.NewReader(file, size)
	if z == nil { // with a reader, the error is only about paths, which are never used as such
		return nil, err
	}
	file.left = 4 * MaxUnpackedBytes
	z.RegisterDecompressor(zip.Deflate, flate.NewReader)
	a := &archive{parts: map[string]*zip.File{}}
	var total uint64
	for _, f := range z.File {
		if f.UncompressedSize64 > MaxUnpackedBytes-total {
			return nil, errUnpacked()
		}
		total += f.UncompressedSize64
		a.parts[partKey(f.Name)] = f
	}
	return a, nil
}

// UnpacksBeyond reports whether a file is a zip that unpacks to more than so many bytes. It unpacks nothing.
func UnpacksBeyond(file []byte, limit uint64) bool {
	z, _ := zip.NewReader(bytes.NewReader(file), int64(len(file))) // any other fault is for the reader to word
	if z == nil {
		return false
	}
	for _, f := range z.File {
		if f.UncompressedSize64 > limit {
			return true
		}
		limit -= f.UncompressedSize64
	}
	return false
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

// scan calls visit at each start tag of a part that an earlier call has not passed over.
// It reads to the very end, so that the part's checksum is tested.
func (a *archive) scan(name string, visit func(*scanner)) error {
	f := a.parts[partKey(name)]
	if f == nil {
		return errMalformed
	}
	if a.unpacked += f.UncompressedSize64; a.unpacked > MaxUnpackedBytes {
		return errUnpacked()
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // only read
	return scanXML(r, visit)
}

func scanXML(r io.Reader, visit func(*scanner)) error {
	buffered := bufio.NewReader(r)
	r = buffered
	if head, _ := buffered.Peek(1); len(head) == 1 && head[0] >= 0xFE { // the mark of UTF-16
		r = transform.NewReader(r, unicode.BOMOverride(transform.Nop))
	}
	s := newScanner(r)
	for s.within(0) {
		visit(s)
	}
	return s.err
}
