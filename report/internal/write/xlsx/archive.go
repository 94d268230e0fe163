package xlsx

import (
	"archive/zip"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/flate"
)

// part gathers XML, and passes it on in pieces. It keeps the first error.
type part struct {
	buf []byte
	to  io.Writer
	err error
}

func (x *part) put(pieces ...string) {
	for _, piece := range pieces {
		x.buf = append(x.buf, piece...)
	}
}

func (x *part) putIf(wanted bool, pieces ...string) {
	if wanted {
		x.put(pieces...)
	}
}

func (x *part) putInt(n int)                      { x.buf = strconv.AppendInt(x.buf, int64(n), 10) }
func (x *part) putNumber(n float64)               { x.buf = appendNumber(x.buf, n) }
func (x *part) printf(format string, args ...any) { x.buf = fmt.Appendf(x.buf, format, args...) }

// putString writes an element that holds a cell's text or formula.
func (x *part) putString(tag, text string) {
	x.put("<", tag)
	x.putIf(text != "" && (text[0] <= ' ' || text[len(text)-1] <= ' ' || strings.Contains(text, "\n")), ` xml:space="preserve"`)
	x.buf = appendEscaped(append(x.buf, '>'), cut(text, maxCellText), inString)
	x.put("</", tag, ">")
}

func (x *part) putAttribute(name, text string) {
	x.put(" ", name, `="`)
	x.buf = append(appendEscaped(x.buf, text, inAttribute), '"')
}

func appendNumber(b []byte, n float64) []byte {
	switch size := math.Abs(n); {
	case size < 1e-307: // Excel has neither −0 nor subnormal numbers
		return append(b, '0')
	case size < 1e-6 || size >= 1e15:
		return strconv.AppendFloat(b, n, 'E', -1, 64)
	case n == math.Trunc(n):
		return strconv.AppendInt(b, int64(n), 10)
	}
	return strconv.AppendFloat(b, n, 'f', -1, 64)
}

// writeList writes an element that counts its children, unless there are none.
func writeList[T any](x *part, tag string, items []T, write func(int, T)) {
	if len(items) == 0 {
		return
	}
	x.put("<", tag, ` count="`)
	x.putInt(len(items))
	x.put(`">`)
	for i, item := range items {
		write(i, item)
	}
	x.put("</", tag, ">")
}

// drain passes on what has gathered, once there is enough of it.
func (x *part) drain() {
	const enough = 60 << 10
	if len(x.buf) >= enough {
		x.flush()
	}
}

func (x *part) flush() {
	if x.err == nil {
		_, x.err = x.to.Write(x.buf)
	}
	x.buf = x.buf[:0]
}

// archive writes the parts of a package. Its compressor and buffer are costly, so archives are pooled.
type archive struct {
	part
	zip     *zip.Writer
	deflate *flate.Writer
}

var archives = sync.Pool{New: func() any {
	deflate, _ := flate.NewWriter(nil, flate.BestSpeed) // only a wrong level fails
	return &archive{deflate: deflate}
}}

func openArchive(w io.Writer) *archive {
	a := archives.Get().(*archive)
	a.zip = zip.NewWriter(w)
	a.zip.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		a.deflate.Reset(w)
		return a.deflate, nil
	})
	return a
}

func (a *archive) create(name string, method uint16) {
	if a.err == nil {
		const newYear1980 = 1<<5 | 1
		//nolint:staticcheck // Modified would add a field with the time to every entry
		a.to, a.err = a.zip.CreateHeader(&zip.FileHeader{Name: name, Method: method, ModifiedDate: newYear1980})
	}
}

func (a *archive) xml(name string, write func(*part)) {
	a.create(name, zip.Deflate)
	a.put(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n")
	write(&a.part)
	a.flush()
}

func (a *archive) picture(name string, data []byte) {
	if a.create(name, zip.Store); a.err == nil {
		_, a.err = a.to.Write(data)
	}
}

func (a *archive) close() error {
	err := a.err
	if err == nil {
		err = a.zip.Close()
	}
	a.deflate.Reset(nil)
	a.zip, a.to, a.err = nil, nil, nil
	archives.Put(a)
	return err
}
