package grid

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestOtherFilesAreNamed(t *testing.T) {
	var protected bytes.Buffer
	must(t, excelize.NewFile().Write(&protected, excelize.Options{Password: "secret"}))
	zipped := func(name, content string) string { return string(parts{name: content}.zip(t)) }
	for want, files := range map[string][]string{
		"is_empty":       {"", " \r\n", "\uFEFF"},
		"needs_password": {protected.String()},
		"is_protected":   {string(odsOf("").with("META-INF/manifest.xml", `<manifest><manifest:encryption-data/></manifest>`).zip(t))},
		"is_xls":         {compoundMark + string(make([]byte, 600))},
		"is_xlsb":        {zipped("xl/workbook.bin", "")},
		"is_numbers":     {zipped("Index/Document.iwa", "")},
		"is_document": {zipped("word/document.xml", ""),
			zipped("content.xml", `<document><office:body><office:text/></office:body></document>`), `{\rtf1`},
		"is_archive":     {zipped("flats.xlsx", ""), "\x1F\x8B\x08"},
		"is_pdf":         {"%PDF-1.7"},
		"is_picture":     {"\x89PNG\r\n"},
		"is_html":        {"\n<!DOCTYPE html><table>"},
		"is_xml":         {`<?xml version="1.0"?><Workbook/>`},
		"is_json":        {`[{"id": "a"}]`},
		"is_google_link": {`{"doc_id": "1"}`},
		"is_unknown":     {"\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00"},
	} {
		for _, data := range files {
			same(t, refusal(t, []byte(data)), want)
		}
	}
}

func TestOpenGoesByContent(t *testing.T) {
	for name, data := range map[string][]byte{"book.csv": row(`<c t="str"><v>a</v></c>`).zip(t), "text.xls": []byte("a\n")} {
		path := filepath.Join(t.TempDir(), name)
		must(t, os.WriteFile(path, data, 0o600))
		book, err := Open(path)
		must(t, err)
		same(t, showSheet(book.Sheets[0]), `A1:"a"`)
	}
}

func TestPathsThatAreNoWorkbook(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, "flats.numbers"), 0o700))
	must(t, os.WriteFile(filepath.Join(dir, "~$flats.xlsx"), []byte("owner"), 0o600))
	for name, want := range map[string]string{"": "is_folder", "flats.numbers": "is_numbers", "absent.xlsx": "missing",
		"~$flats.xlsx": "is_lock flats.xlsx"} {
		_, err := Open(filepath.Join(dir, name))
		same(t, keyOf(t, err), want)
	}
}

func TestAddress(t *testing.T) {
	same(t, []string{Address(0, 0), Address(9, 25), Address(0, 26), Address(sheetRows-1, sheetColumns-1)},
		[]string{"A1", "Z10", "AA1", "XFD1048576"})
}
