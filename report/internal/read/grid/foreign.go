package grid

import (
	"io"
	"regexp"
	"strings"

	"sunsheet/report/internal/text/wording"
)

// compoundMark opens the container of the old Office formats, and of encrypted new ones.
const compoundMark = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"

// refuseCompound says what a compound file is by the names of its streams. Directory entries
// are 128 bytes long and aligned, so they can be found without following the file's chains.
func refuseCompound(r io.ReaderAt, size int64) error {
	data, err := readStart(r, min(size, MaxTextBytes))
	if err != nil {
		return err
	}
	has := func(name string) bool {
		wide := strings.Join(strings.Split(name, ""), "\x00") + "\x00\x00\x00"
		for at := 512; at < len(data); at += 128 {
			if strings.HasPrefix(data[at:], wide) {
				return true
			}
		}
		return false
	}
	switch {
	case has("EncryptedPackage"):
		return ErrNeedsPassword
	case has("WordDocument"):
		return wording.Say("grid.is_document")
	case has("PowerPoint Document"), has("__properties_version1.0"):
		return wording.Say("grid.is_unknown")
	}
	return wording.Say("grid.is_xls")
}

// refuseZip names the zip files that are not workbooks.
func refuseZip(a *archive) error {
	switch {
	case a.has("xl/workbook.xml"), a.has("content.xml"):
		return nil
	case a.has("xl/workbook.bin"):
		return wording.Say("grid.is_xlsb")
	case a.has("encrypted-package"):
		return wording.Say("grid.is_protected")
	case a.has("word/document.xml"), a.has("ppt/presentation.xml"):
		return wording.Say("grid.is_document")
	case a.has("[Content_Types].xml"):
		return nil
	}
	for name := range a.parts {
		if strings.HasSuffix(name, ".iwa") || strings.HasSuffix(name, ".numbers/index.zip") || name == "index.xml" {
			return wording.Say("grid.is_numbers")
		}
	}
	return wording.Say("grid.is_archive")
}

// refuseBinary names other files by their first bytes.
func refuseBinary(head string) error {
	for _, format := range []struct {
		key   string
		marks []string
	}{
		{"grid.is_pdf", []string{"%PDF-"}},
		{"grid.is_document", []string{`{\rtf`}},
		{"grid.is_picture", []string{"\x89PNG", "\xFF\xD8\xFF", "GIF87a", "GIF89a", "II*\x00", "MM\x00*"}},
		{"grid.is_archive", []string{"\x1F\x8B", "Rar!\x1A", "7z\xBC\xAF"}},
		{"grid.is_xls", []string{"\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00", "\x09\x08\x10\x00", "\x09\x08\x08\x00"}},
	} {
		for _, mark := range format.marks {
			if strings.HasPrefix(head, mark) {
				return wording.Say(format.key)
			}
		}
	}
	return nil
}

var (
	webPage    = regexp.MustCompile(`(?i)^(<!doctype\s+html|<!--|<(html|head|body|table|meta|style|div)[\s>]|mime-version:)`)
	jsonObject = regexp.MustCompile(`^(\[\s*)?\{\s*"[^"]*"\s*:`)
)

// refuseText names the text files that are not tables.
func refuseText(text string) error {
	text = strings.TrimSpace(text)
	head := text[:min(len(text), 4096)]
	switch {
	case head == "":
		return wording.Say("grid.is_empty")
	case webPage.MatchString(head), strings.HasPrefix(head, "<?xml") && strings.Contains(head, "<html"):
		return wording.Say("grid.is_html")
	case strings.HasPrefix(head, "<?xml"), strings.HasPrefix(head, "<Workbook"):
		return wording.Say("grid.is_xml")
	case jsonObject.MatchString(head) && (strings.Contains(head, `"doc_id"`) || strings.Contains(head, "docs.google.com")):
		return wording.Say("grid.is_google_link")
	case jsonObject.MatchString(head):
		return wording.Say("grid.is_json")
	}
	return nil
}
