package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"sync"

	"github.com/klauspost/compress/zlib"
)

var errUnknownLayout = errors.New("pdf: fpdf wrote a file of an unexpected layout")

// finish takes the objects of the file that fpdf wrote, and adds what fpdf has no call for:
//   - for PDF/A, the print flag on links (objectWriter adds a file identifier, and a trailer that points at /Info);
//   - each page's actualTexts, by which its formulas are searched, copied and read aloud;
//   - the bookmarks' titles, which may hold any character, and the wish that viewers show the file's own title;
//   - a subset tag on the names of whole fonts, without which a program that merges PDFs may take one file's font for another's;
//   - valid ranges in their maps to Unicode, and such a map for the cut fonts.
//
// It also compresses the pages.
func finish(draft []byte, pages []*page, bookmarks []bookmark) (objects, error) {
	all := splitObjects(draft)
	if !all.isAsExpected() || all.pages() != len(pages) {
		return nil, errUnknownLayout
	}
	c := compressors.Get().(*compressor)
	defer compressors.Put(c)
	for i, p := range pages {
		page, contents := &all[pageObject(i)], &all[contentsObject(i)]
		*page = replace(*page, "/Subtype /Link", "/Subtype /Link /F 4")
		// Nothing is transparent, and a transparency group makes some printers rasterise the page.
		*page = replace(*page, "/Group <</Type /Group /S /Transparency /CS /DeviceRGB>>\n", "")
		parts := withActualTexts(streamData(*contents), p.actualTexts)
		if parts == nil {
			return nil, errUnknownLayout
		}
		*contents = c.stream(parts...)
	}
	tag := subsetTag(crc32.ChecksumIEEE(draft))
	var sharedEncoding, ownEncoding string
	for i, object := range all {
		switch data := streamData(object); {
		case bytes.HasPrefix(object, []byte("<</Type /Encoding")):
			// The cut fonts, which follow, each take a copy of it. Their map to Unicode takes its number, so no other number moves.
			sharedEncoding, ownEncoding = fmt.Sprintf("/Encoding %d 0 R", i), fmt.Sprintf("/Encoding %s\n/ToUnicode %d 0 R", object, i)
			all[i] = usualToUnicode()
		case bytes.HasPrefix(object, []byte("<</Type /Font\n/BaseFont")):
			all[i] = replace(object, sharedEncoding, ownEncoding)
		case bytes.HasPrefix(object, []byte("<</Type /Font")):
			// The font's descent is −211.9, which fpdf truncates. Programs that extract text group it into lines by this figure.
			all[i] = replace(replace(object, " /utf8", " /"+tag+"+"), "/Descent -211", "/Descent -212")
		case bytes.HasPrefix(data, []byte("/CIDInit")):
			all[i] = c.stream(replace(data, "1 beginbfrange\n<0000> <FFFF> <0000>\n", unicodeRanges()))
		case bytes.HasPrefix(object, []byte("<</Title ")):
			_, rest, _ := bytes.Cut(object, []byte("\n"))
			all[i], bookmarks = fmt.Appendf(nil, "<<%s\n%s", titleEntry(bookmarks[0].text), rest), bookmarks[1:]
		}
	}
	// fpdf ends the catalogue with an empty list of embedded files.
	catalogue, _, _ := bytes.Cut(all[all.catalogue()], []byte("/Names <<"))
	all[all.catalogue()] = fmt.Appendf(nil, "%s/ViewerPreferences <</DisplayDocTitle true>>\n>>", catalogue)
	return all, nil
}

var usualToUnicode = sync.OnceValue(func() []byte {
	c := compressors.Get().(*compressor)
	defer compressors.Put(c)
	return c.stream([]byte(usualEncoding().toUnicode))
})

// titleEntry is a bookmark's title.
func titleEntry(text string) string { return fmt.Sprintf("/Title <%X>", utf16Text(metadataText(text))) }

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
	// No drawn text can hold the marker: a cut font has no line feed, and in a whole one "Tr" would be part of a character past runeLimit.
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

// subsetTag is six capitals that stand for a checksum.
func subsetTag(sum uint32) string {
	var tag [6]byte
	for i := range tag {
		tag[i], sum = 'A'+byte(sum%26), sum/26
	}
	return string(tag[:])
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
