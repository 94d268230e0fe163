package grid

import (
	"strings"
	"testing"
)

func TestMarksOfAnOpenDocumentsRows(t *testing.T) {
	const number = `<table:table-row><table:table-cell office:value-type="float" office:value="1" `
	book, err := readFlatODS(strings.NewReader(`<office:document><office:automatic-styles>
		<style:style style:name="ce1"><style:text-properties style:text-line-through-style="solid"/></style:style>
		<style:style style:name="ce2"><style:text-properties style:text-line-through-style="none"/></style:style>
		</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="S">` +
		number + `table:style-name="ce1"/></table:table-row>` +
		number + `table:style-name="ce2" table:formula="of:=SUM([.B1:.B1])"/></table:table-row>` +
		number + `table:formula="of:=SUBTOTAL(9;[.A1:.A2])"/></table:table-row>` +
		`</table:table></office:spreadsheet></office:body></office:document>`))
	if err != nil || len(book.Sheets[0].Rows) != 3 {
		t.Fatal(book, err)
	}
	for i, row := range book.Sheets[0].Rows {
		if row.Struck != (i == 0) || row.SumsAbove != (i == 2) {
			t.Errorf("row %d: %+v", i+1, row)
		}
	}
}
