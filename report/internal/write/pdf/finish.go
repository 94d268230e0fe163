package pdf

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/zlib"
)

var errUnknownLayout = errors.New("pdf: fpdf wrote a file of an unexpected layout")

// finish copies the file that fpdf wrote, and adds what fpdf has no call for:
//   - for PDF/A, the print flag on links, a file identifier, and a trailer that points at /Info and not at the colour profile;
//   - each page's actualTexts, by which its formulas are searched, copied and read aloud;
//   - a subset tag on font names, without which a program that merges PDFs may take one file's font for another's;
//   - valid ranges in each font's map to Unicode.
//
// It also compresses the pages.
func finish(w io.Writer, draft []byte, actualTexts [][]string) error {
	// fpdf numbers each page and its contents from 3, and ends with /Info, the colour profile and the catalogue.
	const firstPage = 3
	objects := splitObjects(draft)
	info, catalogue := len(objects)-3, len(objects)-1
	if info < firstPage+2*len(actualTexts) || !bytes.HasPrefix(objects[info], []byte("<<\n/Producer")) {
		return errUnknownLayout
	}
	c := compressors.Get().(*compressor)
	defer compressors.Put(c)
	for i, texts := range actualTexts {
		page, contents := &objects[firstPage+2*i], &objects[firstPage+2*i+1]
		*page = replace(*page, "/Subtype /Link", "/Subtype /Link /F 4")
		// Nothing is transparent, and a transparency group makes some printers rasterise the page.
		*page = replace(*page, "/Group <</Type /Group /S /Transparency /CS /DeviceRGB>>\n", "")
		parts := withActualTexts(streamData(*contents), texts)
		if parts == nil {
			return errUnknownLayout
		}
		*contents = c.stream(parts...)
	}
	tag := subsetTag(draft)
	for i, object := range objects {
		if bytes.HasPrefix(object, []byte("<</Type /Font")) {
			// The font's descent is −211.9, which fpdf truncates. Programs that extract text group it into lines by this figure.
			objects[i] = replace(replace(object, " /utf8", " /"+tag+"+"), "/Descent -211", "/Descent -212")
		} else if data := streamData(object); bytes.HasPrefix(data, []byte("/CIDInit")) {
			objects[i] = c.stream(replace(data, "1 beginbfrange\n<0000> <FFFF> <0000>\n", unicodeRanges()))
		}
	}
	return writeObjects(w, objects, catalogue, info)
}

func replace(object []byte, old, replacement string) []byte {
	return bytes.ReplaceAll(object, []byte(old), []byte(replacement))
}

func streamData(object []byte) []byte {
	_, data, _ := bytes.Cut(object, []byte("\nstream\n"))
	return bytes.TrimSuffix(data, []byte("\nendstream"))
}

// unicodeRanges maps each printable character to itself. fpdf writes one range of all 65,536 codes, though only
// the last byte of a range may vary, and poppler then takes six times as long to read a report.
var unicodeRanges = sync.OnceValue(func() string {
	var ranges []string
	for first := 0; first < runeLimit; first += 256 {
		if slices.Contains(fontMetrics().printable[first:first+256], true) {
			ranges = append(ranges, fmt.Sprintf("<%04X> <%04X> <%04X>\n", first, first+255, first))
		}
	}
	return fmt.Sprintf("%d beginbfrange\n%s", len(ranges), strings.Join(ranges, ""))
})

// withActualTexts returns a page's operators in parts, with a span of marked content
// for each pair of markers that page.withActualText left. It returns nil if they do not match the texts.
func withActualTexts(operators []byte, texts []string) [][]byte {
	// No drawn text can hold the marker: its "Tr" would be part of a character past runeLimit.
	between := bytes.Split(operators, []byte("0 Tr\n"))
	if len(between) != 2*len(texts)+1 {
		return nil
	}
	parts := [][]byte{between[0]}
	for i, text := range texts {
		begin := fmt.Appendf(nil, "/Span <</ActualText <%X>>> BDC\n", utf16Text(text))
		parts = append(parts, begin, between[2*i+1], []byte("EMC\n"), between[2*i+2])
	}
	return parts
}

// subsetTag is six capitals that differ from file to file.
func subsetTag(draft []byte) string {
	sum := crc32.ChecksumIEEE(draft)
	var tag [6]byte
	for i := range tag {
		tag[i], sum = 'A'+byte(sum%26), sum/26
	}
	return string(tag[:])
}

// splitObjects returns the body of each object, indexed by its number, or nil if the cross-reference table cannot be read.
func splitObjects(draft []byte) [][]byte {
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
	objects := make([][]byte, 1, len(offsets)+1)
	for _, offset := range offsets {
		i, _ := slices.BinarySearch(inOrder, offset)
		_, body, _ := bytes.Cut(draft[offset:inOrder[i+1]], []byte(" 0 obj\n"))
		objects = append(objects, bytes.TrimSuffix(body, []byte("\nendobj\n")))
	}
	return objects
}

// writeObjects writes a whole file. Its identifier is a hash of the objects, so it is the same on every run.
func writeObjects(w io.Writer, objects [][]byte, catalogue, info int) error {
	const roomPerObject = 64
	size := 0
	for _, object := range objects {
		size += len(object) + roomPerObject
	}
	out := append(make([]byte, 0, size), "%PDF-1.7\n%µ¶\n"...)
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects))
	for i, object := range objects[1:] {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(out))
		out = fmt.Appendf(out, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	id := sha256.Sum256(out)
	_, err := w.Write(fmt.Appendf(out, "%strailer\n<</Size %d /Root %d 0 R /Info %d 0 R /ID [<%X> <%X>]>>\nstartxref\n%d\n%%%%EOF\n",
		table, len(objects), catalogue, info, id[:16], id[:16], len(out)))
	return err
}

type compressor struct {
	buffer bytes.Buffer
	zlib   *zlib.Writer
}

var compressors = sync.Pool{New: func() any {
	w, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // the level is valid
	return &compressor{zlib: w}
}}

// stream returns the body of a compressed stream object.
func (c *compressor) stream(parts ...[]byte) []byte {
	c.buffer.Reset()
	c.zlib.Reset(&c.buffer)
	for _, part := range parts {
		_, _ = c.zlib.Write(part) // writing to memory cannot fail
	}
	_ = c.zlib.Close()
	return fmt.Appendf(nil, "<</Filter /FlateDecode /Length %d>>\nstream\n%s\nendstream", c.buffer.Len(), c.buffer.Bytes())
}
