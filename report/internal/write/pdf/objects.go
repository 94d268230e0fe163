package pdf

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"fmt"
	"hash"
	"io"
	"slices"
	"strconv"
)

// objects holds the body of each object of a file, by its number. fpdf numbers them in this order: the page
// tree, the resources, each page and its contents, the fonts and pictures, the bookmarks, and the four last below.
type objects [][]byte

const (
	pageTreeObject  = 1
	resourcesObject = 2
)

func pageObject(i int) int     { return 3 + 2*i }
func contentsObject(i int) int { return pageObject(i) + 1 }

func (o objects) xmp() int       { return len(o) - 4 }
func (o objects) info() int      { return len(o) - 3 }
func (o objects) catalogue() int { return len(o) - 1 } // after the colour profile

// isAsExpected reports whether the objects are numbered as fpdf numbers them.
func (o objects) isAsExpected() bool {
	return o.xmp() > contentsObject(0) && bytes.HasPrefix(o[o.info()], []byte("<<\n/Producer"))
}

func (o objects) pages() (count int) {
	for bytes.HasPrefix(o[pageObject(count)], []byte("<</Type /Page\n")) {
		count++
	}
	return count
}

// splitObjects returns the body of each object, indexed by its number, or nil if the cross-reference table cannot be read.
func splitObjects(draft []byte) objects {
	const entryLength, offsetLength = 20, 10
	end := bytes.LastIndex(draft, []byte("\nxref\n")) + 1
	_, table, _ := bytes.Cut(draft[end:], []byte(" 65535 f \n"))
	table, _, found := bytes.Cut(table, []byte("trailer\n"))
	if !found || len(table)%entryLength != 0 {
		return nil
	}
	var offsets []int
	for entry := range slices.Chunk(table, entryLength) {
		offset, err := strconv.Atoi(string(entry[:offsetLength]))
		if err != nil || offset >= end {
			return nil
		}
		offsets = append(offsets, offset)
	}
	inOrder := append(slices.Sorted(slices.Values(offsets)), end)
	all := make(objects, 1, len(offsets)+1)
	for _, offset := range offsets {
		i, _ := slices.BinarySearch(inOrder, offset)
		_, body, _ := bytes.Cut(draft[offset:inOrder[i+1]], []byte(" 0 obj\n"))
		all = append(all, bytes.TrimSuffix(body, []byte("\nendobj\n")))
	}
	return all
}

// write writes the objects as a whole file.
func (o objects) write(w io.Writer) error {
	out := newObjectWriter(w)
	for _, body := range o[1:] {
		out.put(out.reserve(), body)
	}
	return out.close(o.catalogue(), o.info())
}

// objectWriter streams a file whose objects may come in any order. Its first error is told by close.
type objectWriter struct {
	w       *bufio.Writer
	sum     hash.Hash
	length  int
	offsets []int // of object 1 and on
}

func newObjectWriter(w io.Writer) *objectWriter {
	out := &objectWriter{w: bufio.NewWriter(w), sum: sha256.New()}
	out.emit([]byte("%PDF-1.7\n%µ¶\n"))
	return out
}

func (out *objectWriter) emit(parts ...[]byte) {
	for _, part := range parts {
		_, _ = out.w.Write(part)
		_, _ = out.sum.Write(part)
		out.length += len(part)
	}
}

// reserve gives out the number of an object that must then be put.
func (out *objectWriter) reserve() int {
	out.offsets = append(out.offsets, 0)
	return len(out.offsets)
}

func (out *objectWriter) put(number int, body []byte) {
	out.offsets[number-1] = out.length
	out.emit(fmt.Appendf(nil, "%d 0 obj\n", number), body, []byte("\nendobj\n"))
}

// close ends the file. Its identifier is a hash of the objects, so it is the same on every run.
func (out *objectWriter) close(catalogue, info int) error {
	size, id := len(out.offsets)+1, out.sum.Sum(nil)[:16]
	_, _ = fmt.Fprintf(out.w, "xref\n0 %d\n0000000000 65535 f \n", size)
	for _, offset := range out.offsets {
		_, _ = fmt.Fprintf(out.w, "%010d 00000 n \n", offset)
	}
	_, _ = fmt.Fprintf(out.w, "trailer\n<</Size %d /Root %d 0 R /Info %d 0 R /ID [<%X> <%X>]>>\nstartxref\n%d\n%%%%EOF\n",
		size, catalogue, info, id, id, out.length)
	return out.w.Flush()
}
