package grid

import (
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"sunsheet/report/internal/text/wording"
)

const byteOrderMark = "\uFEFF"

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 also by
// the zero bytes that digits, separators and Latin letters have on one side.
func wideEncoding(data string) encoding.Encoding {
	var zeros [2]int
	sample := data[:min(len(data), 4096)]
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(data, "\xFF\xFE\x00\x00"), strings.HasPrefix(data, "\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(data, "\xFF\xFE"), strings.HasPrefix(data, "\xFE\xFF"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[1] > len(sample)/16 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(sample)/16 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// decode turns the bytes of a text file into UTF-8. The notice says if the encoding had to be assumed.
func decode(data string) (text string, notice *wording.Message, err error) {
	if wide := wideEncoding(data); wide != nil {
		if text, err = convert(wide, data); err != nil {
			return "", nil, err
		}
		if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
			return "", nil, wording.Say("grid.bad_encoding", lineAt(text, at))
		}
		data = text
	}
	text, marked := strings.CutPrefix(data, byteOrderMark)
	text = strings.TrimRight(text, "\x1A") // the end-of-file mark of DOS programs
	if isBinary(text) {
		return "", nil, wording.Say("grid.is_unknown")
	}
	if utf8.ValidString(text) {
		return text, nil, nil
	}
	good, bad, firstBad := countUTF8(text)
	if marked || good >= bad { // either reading would garble some names
		return "", nil, wording.Say("grid.bad_encoding", lineAt(text, firstBad))
	}
	text, err = convert(charmap.Windows1252, text)
	return text, wording.Say("grid.windows_1252"), err
}

// convert decodes in pieces, so that a large file is not held several times over.
func convert(e encoding.Encoding, data string) (string, error) {
	var out strings.Builder
	out.Grow(min(len(data)+len(data)/8, MaxTextBytes+1))
	// These decoders replace what they cannot read, so the only error is the end of the text.
	if n, _ := io.CopyN(&out, e.NewDecoder().Reader(strings.NewReader(data)), MaxTextBytes+1); n > MaxTextBytes {
		return "", tooMany("grid.limit_text", MaxTextBytes>>20)
	}
	return out.String(), nil
}

// countUTF8 counts the characters beyond ASCII that are valid UTF-8, and the bytes that are not.
func countUTF8(text string) (good, bad, firstBad int) {
	for i, r := range text {
		switch {
		case r < utf8.RuneSelf:
		case r != utf8.RuneError || strings.HasPrefix(text[i:], "\uFFFD"):
			good++
		default:
			if bad++; bad == 1 {
				firstBad = i
			}
		}
	}
	return good, bad, firstBad
}

// isBinary tolerates the odd control code that was pasted into a cell.
func isBinary(text string) bool {
	sample := text[:min(len(text), 4096)]
	controls := 0
	for i := range len(sample) {
		if c := sample[i]; c < ' ' && (c < '\t' || c > '\r') && c != 0x1B {
			controls++
		}
	}
	return controls > 2+len(sample)/20 || strings.Contains(text, "\x00\x00")
}

// lineAt returns the number of the line that holds a byte.
func lineAt(text string, at int) string {
	text = text[:at]
	return strconv.Itoa(1 + strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n"))
}
