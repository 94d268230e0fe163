package pdf

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"sync"

	"github.com/klauspost/compress/zlib"
)

// Given the text, fpdf parses, hashes and subsets every font again for each file and allocates a
// compressor for each page, which costs many times more than all the rest of a report. It has no way
// to take either ready made. So it binds pages that hold only their logo and footer, and splice adds
// the fonts and the compressed drawing to what it wrote.

// object is the body of a numbered PDF object: a dictionary, and the stream that follows it, if any.
type object struct{ dictionary, stream []byte }

var errUnknownLayout = errors.New("pdf: fpdf wrote a file of an unexpected layout")

// fpdf gives the shared resources this object number, and follows it with each page and its contents.
const resourcesNumber = 2

func splice(w io.Writer, bound []byte, contents [][]byte, fonts []*embeddedFont) error {
	objects, trailer, err := takeApart(bound)
	if err != nil {
		return err
	}
	add := func(o object) string {
		objects = append(objects, o)
		return strconv.Itoa(len(objects)-1) + " 0 R"
	}
	insert := func(number int, old, replacement string) {
		before, after, found := bytes.Cut(objects[number].dictionary, []byte(old))
		if !found {
			err = errUnknownLayout
		}
		objects[number].dictionary = slices.Concat(before, []byte(replacement), after)
	}
	for i, content := range contents {
		page := resourcesNumber + 1 + 2*i
		own := strconv.Itoa(page+1) + " 0 R"
		insert(page, "/Contents "+own, "/Contents ["+add(compressed(content, ""))+" "+own+"]")
	}
	names := "/Font <<"
	for _, font := range fonts {
		names += "/F" + strconv.Itoa(int(font.face)) + " " + font.addTo(add)
	}
	insert(resourcesNumber, "/Font <<", names)
	if err != nil {
		return err
	}
	return putTogether(w, objects, trailer)
}

// takeApart returns a file's objects by number, and its trailer's entries after the size.
func takeApart(file []byte) (objects []object, trailer []byte, err error) {
	const entryLength, offsetLength = 20, 10
	const tableStart = "\nxref\n"
	end := bytes.LastIndex(file, []byte(tableStart)) + 1
	_, table, _ := bytes.Cut(file[end:], []byte(" 65535 f \n"))
	table, trailer, _ = bytes.Cut(table, []byte("trailer\n<<\n/Size "))
	_, trailer, _ = bytes.Cut(trailer, []byte("\n"))
	trailer, _, found := bytes.Cut(trailer, []byte("startxref"))
	if !found || len(table)%entryLength != 0 {
		return nil, nil, errUnknownLayout
	}
	var offsets []int
	for entry := range slices.Chunk(table, entryLength) {
		offset, err := strconv.Atoi(string(entry[:offsetLength]))
		if err != nil || offset >= end {
			return nil, nil, errUnknownLayout
		}
		offsets = append(offsets, offset)
	}
	inOrder := append(slices.Sorted(slices.Values(offsets)), end)
	objects = make([]object, 1, 2*len(offsets))
	for _, offset := range offsets {
		i, _ := slices.BinarySearch(inOrder, offset)
		_, body, _ := bytes.Cut(file[offset:inOrder[i+1]], []byte(" 0 obj\n"))
		objects = append(objects, object{dictionary: bytes.TrimSuffix(body, []byte("\nendobj\n"))})
	}
	return objects, trailer, nil
}

var writers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 128<<10) }}

func putTogether(w io.Writer, objects []object, trailer []byte) error {
	out := writers.Get().(*bufio.Writer)
	defer writers.Put(out)
	out.Reset(w)
	defer out.Reset(nil)
	offset := 0
	put := func(parts ...[]byte) {
		for _, part := range parts {
			n, _ := out.Write(part) // Flush reports the first error
			offset += n
		}
	}
	put([]byte("%PDF-1.5\n%µ¶\n"))
	table := fmt.Appendf(make([]byte, 0, 20*len(objects)+32), "xref\n0 %d\n0000000000 65535 f \n", len(objects))
	for i, o := range objects[1:] {
		table = fmt.Appendf(table, "%010d 00000 n \n", offset)
		put(strconv.AppendInt(out.AvailableBuffer(), int64(i+1), 10), []byte(" 0 obj\n"), o.dictionary)
		if o.stream != nil {
			put([]byte("\nstream\n"), o.stream, []byte("\nendstream"))
		}
		put([]byte("\nendobj\n"))
	}
	put(table, fmt.Appendf(nil, "trailer\n<<\n/Size %d\n%sstartxref\n%d\n%%%%EOF\n", len(objects), trailer, offset))
	return out.Flush()
}

// compressed makes a stream object of data that deflate returned.
func compressed(data []byte, entries string) object {
	return object{[]byte("<</Filter /FlateDecode /Length " + strconv.Itoa(len(data)) + entries + ">>"), data}
}

type compressor struct {
	buffer bytes.Buffer
	zlib   *zlib.Writer
}

var compressors = sync.Pool{New: func() any {
	w, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // the level is valid
	return &compressor{zlib: w}
}}

func deflate(data []byte) []byte {
	c := compressors.Get().(*compressor)
	defer compressors.Put(c)
	c.buffer.Reset()
	c.zlib.Reset(&c.buffer)
	_, _ = c.zlib.Write(data) // writing to memory cannot fail
	_ = c.zlib.Close()
	return bytes.Clone(c.buffer.Bytes())
}
