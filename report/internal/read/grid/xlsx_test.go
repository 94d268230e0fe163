package grid

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func row(cells string) parts { return xlsxOf(`<row r="1">` + cells + `</row>`) }

var xlsxCases = map[string]struct {
	file parts
	want string
}{
	"numbers": {row(`<c r="A1"><v>0.605</v></c><c r="C1" t="n"><v>-1.5E-3</v></c><c r="D1">` +
		`<v>12345678901</v></c>`), `A1:0.605 C1:-0.0015 D1:12345678901`},
	"percent":        {row(`<c s="1"><v>0.605</v></c><c><v>60</v></c><c s="4"><v>60</v></c>`), `A1:0.605% B1:60 C1:60`},
	"shared strings": {row(`<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c>`), `A1:"plain" B1:"m2 "`},
	"inline strings": {row(`<c t="inlineStr"><is><t>a &amp; &#233;&#xF1;</t></is></c><c t="inlineStr"><is><r>` +
		`<t>b</t></r><r><t><![CDATA[<&]]></t></r></is></c>`), `A1:"a & éñ" B1:"b<&"`},
	"escapes": {row(`<c t="str"><v>a_x000D_` + "\n" + `b _x005F_x0041_ _xD83D__xDE00_</v></c>`),
		`A1:"a\nb _x0041_ 😀"`},
	"text that looks like a formula": {row(`<c t="str"><v>=1+1</v></c><c><f>A1</f></c>`), `A1:"=1+1" B1:="=1+1"`},
	"truth values":                   {row(`<c t="b"><v>1</v></c><c t="b"><v>0</v></c>`), `A1:true B1:false`},
	"errors": {row(`<c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="e"><v>#N/A</v></c><c><v>NaN</v></c><c>` +
		`<v>1,5</v></c>`), `A1:=!#DIV/0! B1:!#N/A C1:!#NUM! D1:!1,5`},
	"dates": {row(`<c s="2"><v>45352</v></c><c s="2"><v>45352.75</v></c><c s="2"><v>59</v></c><c s="3">` +
		`<v>0.25</v></c>`), `A1:2024-03-01(45352) B1:2024-03-01T18:00:00(45352.75) C1:1900-02-28(59) D1:0.25d`},
	"dates from 1904": {
		row(`<c s="2"><v>43890</v></c><c><v>7</v></c><c s="2"><f>A1+1</f></c><c><f>YEAR(A1)</f></c>`).with("xl/workbook.xml",
			workbookWith(`<workbookPr date1904="1"/>`)),
		`A1:2024-03-01(45352) B1:7 C1:=2024-03-02(45353) D1:=!=YEAR(A1)`,
	},
	"strict": {parts{
		"[Content_Types].xml": `<Types/>`,
		"_rels/.rels": `<Relationships>` +
			`<Relationship Id="1" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/officeDocument" ` +
			`Target="/Book/main.xml"/></Relationships>`,
		"Book/main.xml": `<x:workbook xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main" conformance="strict">` +
			`<x:sheets><x:sheet name="S" r:id="a"/></x:sheets></x:workbook>`,
		"Book/_rels/main.xml.rels": `<Relationships>` +
			`<Relationship Id="a" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/worksheet" ` +
			`Target="my%20sheet.xml"/></Relationships>`,
		"Book/my sheet.xml": `<x:worksheet><x:sheetData><x:row><x:c t='d'><x:v>2024-03-01</x:v></x:c></x:row></x:sheetData>` +
			`</x:worksheet>`,
	}, `A1:2024-03-01(45352)`},
	"as Google Sheets writes": {xlsxOf(`<row r="3" ht="15.75" customHeight="1"><c r="B3" s="0"><v>12.0</v></c>` +
		`<c r="C3" s="0" t="str"><f>IFERROR(__xludf.DUMMYFUNCTION("IMPORTRANGE(A1)"),"Soria")</f><v>Soria</v></c><c r="D3" s="0"/>` +
		`</row><row r="1000"/>`), `B3:12 C3:="Soria"`},
	"out of order": {xlsxOf(`<row r="2"><c r="B2"><v>3</v></c><c r="A2"><v>2</v></c></row><row r="1"><c r="A1"><v>1</v>` +
		`</c></row>`), `A1:1 A2:2 B2:3`},
	"hidden row": {xlsxOf(`<row hidden="1"><c><v>1</v></c></row><row><c><v>2</v></c></row>`), `hidden A1:1 A2:2`},
	"formatted to the corner": {xlsxOf(`<row r="1"><c r="A1"><v>1</v></c><c r="XFD1" s="1"/></row><row r="1048576">` +
		`<c r="XFD1048576" s="1"/></row>`), `A1:1`},
	"merged": {
		mergedXLSX(`<row><c><v>1</v></c><c/><c><v>5</v></c></row><row><c/><c><v>99</v></c><c><v>6</v></c></row>`, "A1:B3"),
		`A1:1 B1:+1 C1:5 A2:+1 B2:+1 C2:6`,
	},
	"merged to the edge": {mergedXLSX(`<row><c><v>1</v></c></row><row><c/><c><v>2</v></c></row>`, "A1:XFD1"), `A1:1 B1:+1 B2:2`},
	"merged formula":     {mergedXLSX(`<row><c><f>2*3</f></c><c/><c><f>B1+1</f></c></row>`, "A1:B1"), `A1:=6 B1:+=6 C1:=1`},

	"a stored result is trusted": {row(`<c><f>1+1</f><v>3</v></c><c><f>1+1</f><v>0</v></c><c t="str"><f>""</f><v></v></c>`), `A1:=3 B1:=0`},
	"as openpyxl writes": {row(`<c s="1"><f>B1/4</f><v/></c><c><f>C1+1</f><v></v></c><c t="n"><v>1</v></c>`),
		`A1:=0.5% B1:=2 C1:1`},
	"as XlsxWriter writes": {
		row(`<c><f>1+1</f><v>0</v></c><c><f>RAND()</f><v>0</v></c><c t="str"><f>2+2</f><v></v></c>`).with("xl/workbook.xml",
			workbookWith(`<calcPr fullCalcOnLoad="1"/>`)),
		`A1:=2 B1:=!=RAND() C1:=4`,
	},
	"a true zero": {
		row(`<c><f>1+1</f><v>2</v></c><c><f>SIGN(0)</f><v>0</v></c><c t="str"><f>T(1)</f><v></v></c>`).with("xl/workbook.xml",
			workbookWith(`<calcPr fullCalcOnLoad="1"/>`)),
		`A1:=2 B1:=0`,
	},
	"shared formulas": {
		xlsxOf(`<row><c><v>2</v></c><c><f t="shared" ref="B1:C2" si="0">A1*$A$1</f></c><c><f t="shared" si="0"/></c></row><row><c>` +
			`<v>5</v></c><c><f t="shared" si="0"/></c><c><f t="shared" si="7"/></c></row>`),
		`A1:2 B1:=4 C1:=8 A2:5 B2:=10 C2:=!=`,
	},
	"array formula": {xlsxOf(`<row><c><f t="array" ref="A1:A2">B1:B2*2</f></c><c><v>1</v></c></row><row><c/><c><v>2</v></c></row>`),
		`A1:=!=B1:B2*2 B1:1 A2:=!=B1:B2*2 B2:2`},
	"circular":     {row(`<c><f>B1</f></c><c><f>IFERROR(A1,0)</f></c>`), `A1:=!=B1 B1:=!=IFERROR(A1,0)`},
	"empty result": {row(`<c><f>""</f></c><c><f>ISBLANK(A1)</f></c>`), `B1:=false`},
}

func TestWorkbookCells(t *testing.T) {
	for name, c := range xlsxCases {
		t.Run(name, func(t *testing.T) { same(t, showSheet(mustRead(t, c.file.zip(t)).Sheets[0]), c.want) })
	}
}

func TestPartInUTF16(t *testing.T) {
	file := row(`<c t="str"><v>León</v></c>`)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(file[sheetPart])
	must(t, err)
	same(t, showSheet(mustRead(t, file.with(sheetPart, wide).zip(t)).Sheets[0]), `A1:"León"`)
}

func TestDoubtfulFormulasStayBroken(t *testing.T) {
	for _, code := range []string{
		`TODAY()`, `IFERROR(FOO(1),0)`, `ISNUMBER(FOO())`, `COUNT(FOO())`, `[1]Other!A1`, `Absent!A1`, `Table1[x]`, `nameless`, `{1,2}`,
		`A1:B1*2`, `"1.500"*2`, `"a"&lt;"B"`, `0^0`, `TRUE&amp;""`, `COUNTIF(A1:B1,"")`, `COUNTIF(A1:B1,"a*")`, `MATCH(1,A1:B1)`,
		`(1`, `1)`, `1+`, `1 2`, `SUM(1`, `ROUND(1)`, `(1,2)`, strings.Repeat("1+", maxFormulaBytes) + "1",
	} {
		book := mustRead(t, row(`<c><v>2</v></c><c><v>1</v></c><c><f>`+code+`</f></c>`).zip(t))
		if c := book.Sheets[0].Rows[0].At(2); !isUnknown(c) || !c.Formula || len(book.Notices) > 0 {
			t.Errorf("%.40s gives %s", code, show(c))
		}
	}
}

func TestWorkedOutFormulasAreDeclared(t *testing.T) {
	book := mustRead(t, row(`<c><f>1+1</f></c><c><f>A1</f></c><c><f>A1</f><v>2</v></c>`).zip(t))
	same(t, keyOf(t, book.Notices[0]), "formulas_worked_out 2")
}

func TestLongChainOfFormulas(t *testing.T) {
	const length = maxNested + 2000
	var rows strings.Builder
	for i := range length {
		rows.WriteString(`<row><c><f>` + Address(i+1, 0) + `+1</f></c></row>`)
	}
	for _, r := range mustRead(t, xlsxOf(rows.String()).zip(t)).Sheets[0].Rows {
		if c := r.Cells[0]; c.Number != float64(length-r.Index) && (!isUnknown(c) || r.Index > length-1000) {
			t.Fatalf("row %d gives %s", r.Index, show(c))
		}
	}
}

func TestDamagedWorkbooks(t *testing.T) {
	without := func(name string) parts {
		p := row(`<c t="s" s="1"><v>0</v></c>`)
		delete(p, name)
		return p
	}
	for name, file := range map[string]parts{
		"unclosed cell":      row(`<c><v>1</v>`),
		"crossed tags":       row(`<c><v>1</c></v>`),
		"bare ampersand":     row(`<c t="str"><v>a & b</v></c>`),
		"unquoted attribute": row(`<c r=A1><v>1</v></c>`),
		"bad address":        row(`<c r="XFE1"><v>1</v></c>`),
		"no such string":     row(`<c t="s"><v>3</v></c>`),
		"cell outside a row": xlsxOf(`<c><v>1</v></c>`),
		"bad merge":          mergedXLSX("", "A0:B"),
		"entities":           xlsxOf("").with(sheetPart, `<!DOCTYPE a [<!ENTITY b "c">]><worksheet/>`),
		"no sheet":           without(sheetPart),
		"no strings":         without("xl/sharedStrings.xml"),
	} {
		t.Run(name, func(t *testing.T) { same(t, refusal(t, file.zip(t)), "damaged") })
	}
}

func TestNoCutOrChangedByteGoesUnnoticed(t *testing.T) {
	file := xlsxOf(`<row><c><v>1234</v></c></row><row><c t="s"><v>0</v></c></row>`)
	whole := file.zip(t)
	for n := 4; n < len(whole); n += 7 {
		same(t, refusal(t, whole[:n]), "damaged")
	}
	same(t, refusal(t, bytes.Replace(whole, []byte("1234"), []byte("1235"), 1)), "damaged")
	for _, part := range []string{sheetPart, "xl/sharedStrings.xml"} {
		text := file[part]
		for n := range len(strings.TrimSpace(text)) {
			same(t, refusal(t, file.with(part, text[:n]).zip(t)), "damaged")
		}
		file[part] = text
	}
}

func TestNumberFormats(t *testing.T) {
	for want, codes := range map[display][]string{
		asNumber: {"General", "#,##0.00", `0 "days"`, `0\%`, `0" %"`, "0.0 m", "[Red]0.0", `#,##0 [$€-C0A]`, "@", "0.00E+00",
			`_-* #,##0_-;\-* #,##0_-`},
		asPercent: {"0%", `0.0\ %`, "[Blue]0.00%;[Red]-0.00%"},
		asDate:    {"dd/mm/yyyy", `[$-C0A]d "de" mmmm "de" yyyy;@`, "mmm", "yyyy-mm-dd hh:mm:ss.000"},
		asTime:    {"h:mm", "[h]:mm:ss", "mm:ss.0", "h:mm AM/PM"},
	} {
		for _, code := range codes {
			if got := displayOf(code); got != want {
				t.Errorf("%s is display %d, want %d", code, got, want)
			}
		}
	}
}
