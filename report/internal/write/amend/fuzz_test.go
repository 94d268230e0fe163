package amend

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/grid"
)

const (
	mainSpace = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
)

func related(kind, target string) string {
	return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
		`<Relationship Id="r1" Type="` + relations + "/" + kind + `" Target="` + target + `"/></Relationships>`
}

// workbookOf has one sheet, S, with this XML inside it, and a name, tilt.
func workbookOf(tb testing.TB, sheet, tilt string) []byte {
	tb.Helper()
	parts := map[string]string{
		"[Content_Types].xml":        `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels":                related("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": related("worksheet", "worksheets/sheet1.xml"),
		"xl/worksheets/sheet1.xml":   `<worksheet ` + mainSpace + `>` + sheet + `</worksheet>`,
		"xl/workbook.xml": `<workbook ` + mainSpace + ` xmlns:r="` + relations + `"><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets>` +
			`<definedNames><definedName name="tilt">` + tilt + `</definedName></definedNames></workbook>`,
		"xl/styles.xml": `<styleSheet ` + mainSpace + `><fonts count="1"><font/></fonts><fills count="1"><fill/></fills>` +
			`<borders count="1"><border/></borders><cellXfs count="1"><xf/></cellXfs></styleSheet>`,
	}
	var file bytes.Buffer
	z := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = io.WriteString(w, parts[name])
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := z.Close(); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

// cellsOf gives what our own reader finds in the sheet, by address, and nil for a workbook that it refuses.
func cellsOf(workbook []byte) map[string]grid.Cell {
	book, err := grid.ReadFrom("", bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil || len(book.Sheets) == 0 {
		return nil
	}
	cells := map[string]grid.Cell{}
	for _, row := range book.Sheets[0].Rows {
		for _, c := range row.Cells {
			cells[address(row.Index, int(c.Column))] = c
		}
	}
	return cells
}

var sheets = []string{
	`<dimension ref="A1:B2"/><sheetData><row r="1" ht="20"><c r="A1" t="inlineStr"><is><t>id</t></is></c><c r="B1"><v>1</v></c></row>` +
		`<row r="2"><c r="A2"><v>2</v></c><c r="B2"><f>A2*C2</f><v>4</v></c></row></sheetData><autoFilter ref="A1:B2"/>`,
	`<cols><col min="2" max="9" hidden="1"/></cols><sheetData><row><c t="inlineStr"><is><t>{{a}}</t></is></c><c/><c><v>7</v></c></row>` +
		`<row r="4"><c t="inlineStr"><is><r><t>of {{</t></r><r><rPr><b/></rPr><t>a}} m</t></r></is></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="A4:D5"/></mergeCells>`,
}

// FuzzAppend holds that the results never go over a value, and that each can be read from the copy.
func FuzzAppend(f *testing.F) {
	for _, sheet := range sheets {
		f.Add(sheet)
	}
	f.Fuzz(func(t *testing.T, sheet string) {
		workbook := workbookOf(t, sheet, "S!$B$1")
		before := cellsOf(workbook)
		if before == nil {
			return
		}
		column := Column{Heading: "our heading", Width: 9, Cells: []document.Cell{document.TextCell("our result")}}
		made, err := Append(workbook, Results{Sheet: "S", Rows: []int{1}, Columns: []Column{column}, Extension: ".xlsx"})
		after := cellsOf(made.Data)
		if err != nil || after == nil { // its values are then copied instead
			return
		}
		found := 0
		for at, c := range after {
			if strings.HasPrefix(c.Text, "our ") && before[at] != c {
				if found++; before[at].Kind != grid.Empty {
					t.Fatalf("%s held %+v", at, before[at])
				}
			}
		}
		if found != 2 {
			t.Fatalf("the copy has %d of the 2 new cells: %v", found, after)
		}
	})
}

// FuzzForm holds that a form that is accepted has each placeholder filled, and every other value as it was.
func FuzzForm(f *testing.F) {
	for _, sheet := range sheets {
		f.Add(sheet, "'S'!$B$1:$C$2")
	}
	f.Add(strings.Replace(sheets[1], "A4:D5", "A4:D1", 1), "")
	f.Fuzz(func(t *testing.T, sheet, tilt string) {
		workbook := workbookOf(t, sheet, tilt)
		before := cellsOf(workbook)
		if before == nil {
			return
		}
		form, err := OpenForm(workbook)
		if err == nil {
			_, err = form.Try()
		}
		if err != nil {
			return
		}
		filled, err := form.Fill(map[string]Filling{"a": {document.TextCell("filled"), "filled"}})
		after := cellsOf(filled)
		if err != nil || after == nil {
			t.Fatalf("the copy cannot be read: %v", err)
		}
		for at, c := range before {
			switch keys, _ := Placeholders(c.Text); {
			case c.Formula, c.Merged:
			case slices.Contains(keys, "a") && !strings.Contains(after[at].Text, "filled"), !strings.Contains(c.Text, "{{") && after[at] != c:
				t.Fatalf("%s held %+v, and now %+v", at, c, after[at])
			}
		}
	})
}

// FuzzPlaceholders holds that how a text is cut into runs changes nothing of what it says once filled.
func FuzzPlaceholders(f *testing.F) {
	f.Add("of {", "{a}} and {{b", "}}{{")
	f.Fuzz(func(t *testing.T, first, second, third string) {
		words := func(key string) string { return "{{" + key + key + "}}" }
		want := placeholder.ReplaceAllStringFunc(first+second+third, func(p string) string { return words(p[2 : len(p)-2]) })
		if got := strings.Join(substitute([]string{first, second, third}, words), ""); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
