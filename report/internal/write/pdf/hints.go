package pdf

import (
	"encoding/binary"
	"slices"
)

// withoutHints copies one of the program's own faces, with each plain outline freed of its instructions for coarse screens.
// Printers and most viewers ignore them, and they are half of what a cut face weighs. Nothing moves within the file.
func withoutHints(ttf []byte) []byte {
	ttf = slices.Clone(ttf)
	word := func(data []byte, at int) int { return int(binary.BigEndian.Uint16(data[at:])) }
	long := func(data []byte, at int) int { return int(binary.BigEndian.Uint32(data[at:])) }
	const countAt, directoryAt, entryLength = 4, 12, 16
	tables := map[string][]byte{}
	for entry := range slices.Chunk(ttf[directoryAt:][:entryLength*word(ttf, countAt)], entryLength) {
		tables[string(entry[:4])] = ttf[long(entry, 8):][:long(entry, 12)]
	}
	const glyphCountAt, offsetFormatAt, headerLength = 4, 50, 10
	offset := func(glyph int) int {
		if word(tables["head"], offsetFormatAt) == 0 {
			return 2 * word(tables["loca"], 2*glyph)
		}
		return long(tables["loca"], 4*glyph)
	}
	for i := range word(tables["maxp"], glyphCountAt) {
		glyph := tables["glyf"][offset(i):offset(i+1)]
		if len(glyph) == 0 || int16(word(glyph, 0)) <= 0 { // it is blank, or made of others
			continue
		}
		// After the last point of each contour come the length of the instructions, those, and the points.
		rest := glyph[headerLength+2*word(glyph, 0):]
		moved := copy(rest[2:], rest[2+word(rest, 0):])
		clear(rest[:2])
		clear(rest[2+moved:])
	}
	return ttf
}
