package xlsx_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/write/xlsx"
)

func TestHomes(t *testing.T) {
	doc := usualStall()
	w, places := readBack(t, doc), xlsx.Places(doc)
	// The summary shows the price, the total and the share first, but a form and the working come before it.
	const sums = "Sums & more"
	for id, want := range map[string]string{"price": "Project", "sold": "Project", "total": sums, "share": sums, "limit": "Summary"} {
		if got := places.IDs[id].Sheet; got != want {
			t.Errorf("%s is on %q, want %q", id, got, want)
		}
	}
	typed, price := places.Typed["price"].Cell(0), places.IDs["price"]
	if got, want := w.cell(price, 0).formula(), "IF("+typed+`="",2.5,`+typed+")"; got != want {
		t.Errorf("the price used is %s, want %s", got, want)
	}
	march := w.cell(places.IDs["takings"], 2)
	if !strings.HasPrefix(march.formula(), "price*'Project'!"+places.IDs["sold"].Cell(2)+"+N(") {
		t.Errorf("March's takings are %s", march.formula())
	}
	name := w.cell(places.IDs["name"], 0)
	same(t, []string{march.get("t"), march.value(), name.get("t"), name.value()}, "", "300", "str", "=1+1")
	defined := func(id string) string {
		return strings.ReplaceAll(w.index().find("definedName", "name", id).Text, "$", "")
	}
	same(t, []string{defined("price"), defined("total"), defined("share")},
		"'Project'!"+price.Cell(0), "'Sums & more'!"+places.IDs["total"].Cell(0), "")
}

func TestForms(t *testing.T) {
	doc := usualStall()
	w, places := readBack(t, doc), xlsx.Places(doc)
	rows := w.rows("Project")
	for _, want := range []string{
		"Field|Value|Unit|Used|Origin|Key", "Stall", "Name|=1+1||=1+1|Given|name", "Date|46085|||Given|date",
		"Price|||2.5|Assumed|price", "Tip|||||tip", "Month|Sold (kg)", "Month (used)|Sold (kg)", "February|80.5",
	} {
		if !slices.Contains(rows, want) {
			t.Errorf("no row %q in %q", want, rows)
		}
	}
	formatOf := func(key string) string { return w.format(w.cell(places.Typed[key], 0).number("s")) }
	same(t, []string{formatOf("date"), formatOf("name")}, `yyyy\-mm\-dd`, "@")
	for key, folded := range map[string]bool{"price": false, "rent": true} {
		row := w.sheet("Project").all("row")[places.Typed[key].Row]
		if grouped := row.number("outlineLevel") == 1; row.is("hidden") != folded || grouped != folded {
			t.Errorf("%s: want folded = %t", key, folded)
		}
	}

	blank := oneSheet(document.Form{Entries: []document.Entry{{Key: "k", Label: "L", Unit: "m", Rule: document.Rule{Help: "H"}}}})
	same(t, readBack(t, blank).rows("S"), "Field|Value|Unit|Help|Key", "L||m|H||||k")
}

func TestFormRowsShowTheirTextAndGrow(t *testing.T) {
	entry := func(text string) document.Entry {
		return document.Entry{Typed: document.TextCell(text), Used: &formula.Var{Words: text}}
	}
	doc := oneSheet(document.Form{Entries: []document.Entry{entry("short"), entry("one\ntwo\nthree")}})
	rows := readBack(t, doc).sheet("S").all("row")
	if short, long := rows[1], rows[2]; short.is("customHeight") || must(strconv.ParseFloat(long.get("ht"), 64)) < 3*12 {
		t.Errorf("a short text has %v, and three lines have %v", short.Attributes, long.Attributes)
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		v            formula.Var
		held, format string
	}{
		{formula.Var{Decimals: 1, Values: []float64{1234567.89}}, "1234567.89", "#,##0.0"},
		{formula.Var{Decimals: 0, Values: []float64{math.Copysign(0, -1)}}, "0", "#,##0"},
		{formula.Var{Decimals: 1, Unit: unit.Fraction, Values: []float64{math.Nextafter(0.3, 0)}}, "0.3", "#,##0.0%"},
		{formula.Var{Decimals: formula.AsGiven, Values: []float64{2.16}}, "2.16", "#,##0.00####"},
		{formula.Var{Decimals: formula.AsGiven, Values: []float64{60}}, "60", "General"},
	} {
		doc := oneSheet(document.Facts{Vars: []*formula.Var{&c.v}})
		w := readBack(t, doc)
		cell := w.cell(xlsx.Places(doc).Vars[&c.v], 0)
		same(t, []string{cell.value(), w.format(cell.number("s"))}, c.held, c.format)
	}
}

func TestColumnsHoldTheirNumbers(t *testing.T) {
	doc := stall(1e9, []float64{100, 80.5, 120})
	at := xlsx.Places(doc).IDs["takings"]
	column := readBack(t, doc).sheet(at.Sheet).all("col")[at.Column]
	if width := must(strconv.ParseFloat(column.get("width"), 64)); width < 17 {
		t.Errorf("120,000,000,000.00 stands in a column %g wide", width)
	}
}

func TestTextStaysText(t *testing.T) {
	awkward := []string{
		"=1+1", "+", "-", "@", "'", `"`, "&", "<", "]]>", "_x0041_", "_x0041_x0042_", "_x005F_x0041_", "_xD83D_",
		" ", "\n", "\r", "\t", "\x00", "\x1b", "\uFFFF", "\xff", "😀", "ñ", "007",
	}
	// XML cannot hold these, and excelize puts the replacement character in their place.
	replaced := strings.NewReplacer("\x00", "\uFFFD", "\x1b", "\uFFFD", "\uFFFF", "\uFFFD", "\xff", "\uFFFD")
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 2 * len(awkward) {
		text := awkward[i%len(awkward)]
		for range 3 * (i / len(awkward)) {
			text += awkward[random.IntN(len(awkward))]
		}
		rule := document.Rule{Help: text, Refusal: text, Choices: []string{text}}
		doc := oneSheet(document.Form{Title: text, Entries: []document.Entry{
			{Key: "k", Label: text, Typed: document.TextCell(text), Used: &formula.Var{Words: text, Source: text}, Rule: rule},
			{Used: &formula.Var{ID: "default", Words: text}},
		}}, document.Chart{
			Caption: text, YTitle: text, Categories: []string{text},
			Series: []document.Series{{Var: &formula.Var{Label: text, Values: []float64{1}}}},
		})
		doc.Title, doc.Author, doc.Sections[0].Sheet, doc.Properties = text, text, text, map[string]string{"p": text}
		w, places, want := readBack(t, doc), xlsx.Places(doc), replaced.Replace(text)
		if faults := w.faults(); faults != nil {
			t.Fatalf("%q: %v", text, faults)
		}
		typed := w.cell(places.Typed["k"], 0)
		same(t, []string{typed.value(), typed.formula(), w.parts["docProps/custom.xml"].first("lpwstr").decoded()}, want, "", want)
		if got := w.cell(places.IDs["default"], 0).formula(); !strings.Contains(got, replaced.Replace(formula.Quote(text))) {
			t.Errorf("%q stands in a formula as %q", text, got)
		}
	}
}

func TestLongTextShowsThatItIsCut(t *testing.T) {
	rows := [][]document.Cell{{document.TextCell(strings.Repeat("<", 40000))}}
	w := readBack(t, oneSheet(document.Grid{Columns: make([]document.GridColumn, 1), Rows: slices.Values(rows)}))
	if got := w.rows("S")[1]; got != strings.Repeat("<", 32766)+"…" {
		t.Errorf("%d bytes came back", len(got))
	}
}

func TestRefusals(t *testing.T) {
	number := func(id string, f formula.Expr, values ...float64) *formula.Var {
		return &formula.Var{ID: id, Defined: id != "", Values: values, Formula: f}
	}
	facts := func(vars ...*formula.Var) document.Block { return document.Facts{Vars: vars} }
	infinite := [][]document.Cell{{document.NumberCell(math.Inf(1))}}
	var deep formula.Expr = formula.Const(1)
	for range 65 {
		deep = formula.Abs(deep)
	}
	for _, c := range []struct {
		want  string
		block document.Block
	}{
		{"is NaN", facts(number("", nil, math.NaN()))},
		{"is +Inf", document.Grid{Columns: make([]document.GridColumn, 1), Rows: slices.Values(infinite)}},
		{"is NaN", document.Chart{Series: []document.Series{{Var: number("", nil, 1, math.NaN())}}}},
		{"not finite", facts(number("", formula.Const(math.Inf(1)), 1))},
		{`"lost", which the workbook does not show`, facts(number("", number("lost", nil, 1), 1))},
		{"nested too deeply", facts(number("", deep, 1))},
		{"too long", facts(number("", formula.Add(slices.Repeat([]formula.Expr{formula.Const(1)}, 4200)...), 1))},
		{"defined name", facts(number("co2", nil, 1))},
		{"defined name", facts(number("r", nil, 1))},
		{"defined name", facts(number("a b", nil, 1))},
		{"defined name", facts(number("tilt", nil, 1), number("Tilt", nil, 1))},
		{"too few", document.Table{Rows: []string{"a", "b", "c"}, Columns: []document.Column{{Var: number("", nil, 1, 2)}}}},
		{"too many", document.Table{Rows: []string{"a"}, Columns: []document.Column{{Var: number("", nil, 1, 2)}}}},
	} {
		var buf bytes.Buffer
		if err := xlsx.Write(&buf, oneSheet(c.block)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
		if buf.Len() > 0 {
			t.Errorf("%s: something was written", c.want)
		}
	}
}

func TestEveryFieldCanBeADefinedName(t *testing.T) {
	var facts document.Facts
	for _, f := range schema.All() {
		facts.Vars = append(facts.Vars, &formula.Var{ID: f.Key, Defined: true})
	}
	if err := xlsx.Write(io.Discard, oneSheet(facts)); err != nil {
		t.Error(err)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestSameBytesOnEveryGoroutineAndAfterAFailure(t *testing.T) {
	doc := withLogo(usualStall())
	want := write(t, doc)
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			if err := xlsx.Write(fullDisk{}, doc); !errors.Is(err, io.ErrShortWrite) {
				t.Errorf("a full disk gave %v", err)
			}
			var buf bytes.Buffer
			if err := xlsx.Write(&buf, doc); err != nil || !bytes.Equal(buf.Bytes(), want) {
				t.Errorf("the bytes differ: %v", err)
			}
		})
	}
	wg.Wait()
}

func TestProperties(t *testing.T) {
	doc := usualStall()
	w := readBack(t, doc)
	core := w.parts["docProps/core.xml"]
	same(t, []string{core.first("title").Text, core.first("creator").Text, core.first("created").Text},
		doc.Title, doc.Author, "2026-03-04T00:00:00Z")
	custom := func(w workbook, name string) string {
		return w.parts["docProps/custom.xml"].find("property", "name", name).first("lpwstr").Text
	}
	same(t, []string{custom(w, fileformat.Property), custom(w, "variant")}, "1", "7")
	if header := w.sheet("Summary").first("oddHeader").Text; !strings.Contains(header, "12 Apples && <pears>") {
		t.Errorf("header: %s", header)
	}

	w = readBack(t, &document.Document{Properties: map[string]string{fileformat.Property: "99"}})
	core = w.parts["docProps/core.xml"]
	same(t, []string{custom(w, fileformat.Property), core.first("creator").Text, core.first("created").Text}, "99", "", "")
}

func TestSheetNames(t *testing.T) {
	long := strings.Repeat("x", 40)
	doc := &document.Document{}
	for _, name := range []string{"a/b", "A:B", "'q's'", "history", long, long + "y"} {
		doc.Sections = append(doc.Sections, document.Section{Sheet: name, Blocks: []document.Block{document.Heading{Text: "h"}}})
	}
	var got []string
	for _, sheet := range readBack(t, doc).index().all("sheet") {
		got = append(got, sheet.get("name"))
	}
	same(t, got, "a-b", "A-B 2", "q’s", "history 2", long[:30]+"…", long[:28]+"… 2")
}
