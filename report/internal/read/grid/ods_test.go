package grid

import "testing"

func odsRow(cells string) string { return `<table:table-row>` + cells + `</table:table-row>` }

const odsOne = `<table:table-cell office:value-type="float" office:value="1"><text:p>1,0</text:p></table:table-cell>`

var odsCases = map[string]struct{ rows, want string }{
	"types": {odsRow(`<table:table-cell office:value-type="currency" office:value="2.5"/>` +
		`<table:table-cell office:value-type="percentage" office:value="0.6"/>` +
		`<table:table-cell office:value-type="boolean" office:boolean-value="true"/>` +
		`<table:table-cell office:value-type="time" office:time-value="PT06H00M00S"/>` +
		`<table:table-cell office:value-type="date" office:date-value="2024-03-01T18:00:00"/>` +
		`<table:table-cell office:value-type="float"/>`),
		`A1:2.5 B1:0.6% C1:true D1:0.25d E1:2024-03-01T18:00:00(45352.75) F1:!#VALUE!`},
	"text": {odsRow(`<table:table-cell><office:annotation><text:p>note</text:p></office:annotation><text:p>a<text:s text:c="2"/>` +
		`<text:span>b</text:span><text:tab/></text:p><text:p>c</text:p></table:table-cell>`), `A1:"a  b\t\nc"`},
	"repeats": {`<table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="2"/>` +
		`<table:table-cell office:value-type="float" office:value="7" table:number-columns-repeated="2"/></table:table-row>`,
		`C1:7 D1:7 C2:7 D2:7`},
	"formatted to the corner": {odsRow(odsOne) +
		`<table:table-row table:number-rows-repeated="1048575">` +
		`<table:table-cell table:style-name="a" table:number-columns-repeated="16384"/></table:table-row>`, `A1:1`},
	"grouped rows": {`<table:table-header-rows>` + odsRow(odsOne) + `</table:table-header-rows><table:table-row-group>` +
		odsRow(odsOne) + `</table:table-row-group>`, `A1:1 A2:1`},
	"formulas": {odsRow(odsOne + `<table:table-cell table:formula="of:=SUM([.A1:.A2];[$S.A1])"/>` +
		`<table:table-cell table:formula="of:=NOW()"/>` +
		`<table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0"><text:p>#DIV/0!</text:p></table:table-cell>`),
		`A1:1 B1:=2 C1:=!=NOW() D1:=!#DIV/0!`},
}

func TestOpenDocumentCells(t *testing.T) {
	for name, c := range odsCases {
		t.Run(name, func(t *testing.T) {
			same(t, showSheet(mustRead(t, odsOf(c.rows).zip(t)).Sheets[0]), c.want)
			same(t, showSheet(mustRead(t, []byte(odsHead+c.rows+odsTail)).Sheets[0]), c.want)
		})
	}
}

func TestOpenDocumentCutShort(t *testing.T) {
	whole := odsHead + odsRow(odsOne) + odsTail
	for n := range len(whole) {
		same(t, refusal(t, parts{"content.xml": whole[:n]}.zip(t)), "damaged")
	}
}
