package grid

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"
)

// survive accepts a sound book or a worded refusal.
func survive(t *testing.T, data []byte) {
	if book, err := readBytes(data); err != nil {
		keyOf(t, err)
	} else {
		checkBook(t, book)
	}
}

func FuzzText(f *testing.F) {
	for _, c := range textCases {
		f.Add([]byte(c.text))
	}
	f.Add([]byte("\xFF\xFEa\x00;\x00b\x00"))
	f.Fuzz(survive)
}

func FuzzContainer(f *testing.F) {
	f.Add(row(`<c><v>1</v></c>`).zip(f))
	f.Add(odsOf(odsRow(odsOne)).zip(f))
	f.Add([]byte(compoundMark))
	f.Fuzz(survive)
}

func FuzzWorkbook(f *testing.F) {
	for _, c := range xlsxCases {
		f.Add(c.file[sheetPart], c.file["xl/workbook.xml"], c.file["xl/styles.xml"], c.file["xl/sharedStrings.xml"])
	}
	f.Fuzz(func(t *testing.T, sheet, book, styles, texts string) {
		survive(t, xlsxOf("").with(sheetPart, sheet).with("xl/workbook.xml", book).
			with("xl/styles.xml", styles).with("xl/sharedStrings.xml", texts).zip(t))
	})
}

func FuzzOpenDocument(f *testing.F) {
	for _, c := range odsCases {
		f.Add(c.rows)
	}
	f.Fuzz(func(t *testing.T, rows string) { survive(t, []byte(odsHead+rows+odsTail)) })
}

func FuzzFormula(f *testing.F) {
	for _, code := range agreedFormulas() {
		f.Add(code)
	}
	f.Fuzz(func(t *testing.T, code string) {
		var escaped strings.Builder
		must(t, xml.EscapeText(&escaped, []byte(code)))
		file := xlsxOf(`<row><c><v>3</v></c><c t="s"><v>0</v></c><c s="2"><v>45352</v></c><c><f>`+escaped.String()+`</f></c></row>`+
			`<row><c><v>2.5</v></c><c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c><c><f>D1</f></c></row>`).
			with("xl/workbook.xml", workbookWith(`<definedName name="rate">S!$A$2</definedName>`+
				`<definedName name="twice">twice+twice</definedName>`))
		survive(t, file.zip(t))
	})
}

// FuzzScanner checks that a document which both accept has the same elements for encoding/xml.
func FuzzScanner(f *testing.F) {
	for _, c := range xlsxCases {
		f.Add([]byte(c.file[sheetPart]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		ours, theirs := 0, 0
		if scanXML(bytes.NewReader(data), func(s *scanner) { s.attr("r"); ours++ }) != nil {
			return
		}
		for d := xml.NewDecoder(bytes.NewReader(data)); ; {
			token, err := d.Token()
			if errors.Is(err, io.EOF) {
				same(t, ours, theirs)
			}
			if err != nil {
				return
			}
			if _, ok := token.(xml.StartElement); ok {
				theirs++
			}
		}
	})
}
