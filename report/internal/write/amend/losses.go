package amend

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
)

// harmless are the elements that hold nothing of the user's, or that excelize writes in another way.
var harmless = []string{
	"row", "c", "v", "is", "t", "r", "rPr", "col", "cols", "dimension", "hyperlink", "hyperlinks", "calcPr", "revisionPtr", "absPath",
	"AlternateContent", "Choice", "Fallback", "extLst", "ext", "numFmts", "definedNames", "mergeCells", "workbookProtection",
}

// losses compares the sheets, the styles and the workbook's own part, which excelize writes
// again from what it understands of them. It carries the other parts over as they are.
func losses(original, saved []byte) ([]string, error) {
	before, err := zip.NewReader(bytes.NewReader(original), int64(len(original)))
	if err != nil {
		return nil, err
	}
	after, err := zip.NewReader(bytes.NewReader(saved), int64(len(saved)))
	if err != nil {
		return nil, err
	}
	copies := map[string]*zip.File{}
	for _, f := range after.File {
		copies[f.Name] = f
	}
	lost := map[string]bool{}
	for _, f := range before.File {
		if strings.HasPrefix(f.Name, "_xmlsignatures/") {
			lost["Signature"] = true // any change breaks it
		}
		isRewritten := path.Dir(f.Name) == "xl/worksheets" || f.Name == "xl/workbook.xml" || f.Name == "xl/styles.xml"
		if other := copies[f.Name]; isRewritten && other != nil && other.CRC32 != f.CRC32 {
			if err := compareParts(f, other, lost); err != nil {
				return nil, err
			}
		}
	}
	return slices.Sorted(maps.Keys(lost)), nil
}

// compareParts notes the elements of which the copy has fewer, but not those inside one that is noted.
func compareParts(original, saved *zip.File, lost map[string]bool) error {
	before, err := readPart(original)
	if err != nil {
		return err
	}
	after, err := readPart(saved)
	if err != nil {
		return err
	}
	missing := map[string]int{}
	for e, d := range elements(before) {
		if !isBlankMargin(e, d) {
			missing[e.Name.Local]++
		}
	}
	for e := range elements(after) {
		missing[e.Name.Local]--
	}
	maps.DeleteFunc(missing, func(name string, count int) bool { return count <= 0 || slices.Contains(harmless, name) })
	if len(missing) == 0 {
		return nil
	}
	for e, d := range elements(before) {
		if name := e.Name.Local; missing[name] > 0 {
			lost[name] = true
			skip(d)
		}
	}
	return nil
}

// isBlankMargin knows the print headers and footers without text that LibreOffice writes.
func isBlankMargin(e xml.StartElement, d *xml.Decoder) bool {
	if name := e.Name.Local; name == "headerFooter" || !strings.HasSuffix(name, "Header") && !strings.HasSuffix(name, "Footer") {
		return false
	}
	token, _ := d.RawToken()
	_, isEnd := token.(xml.EndElement)
	return isEnd
}

func readPart(f *zip.File) ([]byte, error) {
	r, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // only read
	return io.ReadAll(r)
}
