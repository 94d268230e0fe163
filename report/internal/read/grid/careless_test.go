package grid

import (
	"bytes"
	"errors"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestCarelessWorkbooksAreReadAsLibreOfficeReadsThem(t *testing.T) {
	withoutStyles := func(cells string) parts {
		p := row(cells)
		delete(p, "xl/styles.xml")
		return p
	}
	const twelve = `<c r="A1"><v>12</v></c>`
	module := `<workbook><sheets><sheet name="S" r:id="a"/><sheet name="Module1" state="veryHidden" r:id=""/></sheets></workbook>`
	for name, c := range map[string]struct {
		file   parts
		notice string
	}{
		"a cell stored twice":      {row(twelve + twelve), ""},
		"two values for a cell":    {row(`<c r="A1"><v>7</v></c>` + twelve), "grid.stored_twice"},
		"a row stored twice":       {xlsxOf(`<row r="1"><c r="A1"><v>7</v></c></row><row r="1">` + twelve + `</row>`), "grid.stored_twice"},
		"no styles":                {withoutStyles(twelve), ""},
		"no styles for its cells":  {withoutStyles(`<c r="A1" s="2"><v>12</v></c>`), "grid.no_styles"},
		"a macro module as a page": {row(twelve).with("xl/workbook.xml", module), ""},
	} {
		t.Run(name, func(t *testing.T) {
			book, notices := mustRead(t, c.file.zip(t)), ""
			for _, n := range book.Notices {
				notices += n.Key
			}
			same(t, book.Sheets[0].Rows[0].Cells, []Cell{{Kind: Number, Number: 12}})
			same(t, notices, c.notice)
		})
	}
}

func TestALineBreakOfWindowsIsOne(t *testing.T) {
	for _, stored := range []string{"_x000D_\r\n", "_x000D_\n", "\r\n", "&#13;&#10;", "_x000D__x000A_"} {
		book := mustRead(t, row(`<c t="inlineStr"><is><t>Block A`+stored+`North</t></is></c>`).zip(t))
		same(t, book.Sheets[0].Rows[0].Cells[0].Text, "Block A\nNorth")
	}
}

func TestDecrypt(t *testing.T) {
	var file bytes.Buffer
	f := excelize.NewFile()
	must(t, f.SetCellInt("Sheet1", "A1", 12))
	must(t, f.Write(&file, excelize.Options{Password: "año 1"}))
	if _, err := Decrypt(file.Bytes(), "ano 1"); !errors.Is(err, ErrWrongPassword) {
		t.Errorf("a wrong password gives %v", err)
	}
	plain, err := Decrypt(file.Bytes(), "año 1")
	must(t, err)
	same(t, mustRead(t, plain).Sheets[0].Rows[0].Cells[0].Number, 12)
}
