package xlsx_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/xlsx"
)

func TestHomes(t *testing.T) {
	doc := usualStall()
	f, places := readBack(t, doc), xlsx.Places(doc)
	// The summary shows the price, the total and the share first, but a form and the working come before it.
	for id, want := range map[string]string{"price": "Project", "sold": "Project", "total": "Owner's sums", "share": "Owner's sums", "limit": "Summary"} {
		if got := places.IDs[id].Sheet; got != want {
			t.Errorf("%s is on %q, want %q", id, got, want)
		}
	}
	typed, price := places.Typed["price"].Cell(0), places.IDs["price"]
	if got, want := must(f.GetCellFormula("Project", price.Cell(0))), "IF("+typed+`="",2.5,`+typed+")"; got != want {
		t.Errorf("the price used is %s, want %s", got, want)
	}
	takings := places.IDs["takings"]
	if got := must(f.GetCellFormula(takings.Sheet, takings.Cell(2))); !strings.HasPrefix(got, "price*'Project'!"+places.IDs["sold"].Cell(2)+"+N(") {
		t.Errorf("March's takings are %s", got)
	}
	if kind := must(f.GetCellType(takings.Sheet, takings.Cell(2))); kind != excelize.CellTypeUnset {
		t.Errorf("a cached number has type %v", kind)
	}
	names := map[string]string{}
	for _, n := range f.GetDefinedName() {
		names[n.Name] = strings.ReplaceAll(n.RefersTo, "$", "")
	}
	if names["price"] != "'Project'!"+price.Cell(0) || names["total"] != "'Owner''s sums'!"+places.IDs["total"].Cell(0) || names["share"] != "" {
		t.Errorf("defined names: %v", names)
	}
}

func TestForms(t *testing.T) {
	doc := usualStall()
	f, places := readBack(t, doc), xlsx.Places(doc)
	rows := must(f.GetRows("Project"))
	for _, want := range [][]string{
		{"Field", "Value", "Unit", "Used", "Origin", "Key"},
		{"Stall"},
		{"Name", "=1+1", "", "=1+1", "Given", "name"},
		{"Date", "2026-03-04", "", "", "Given", "date"},
		{"Price", "", "", "2.5", "Assumed", "price"},
		{"Tip", "", "", "", "", "tip"},
		{"Month", "Sold (kg)"},
		{"Month (used)", "Sold (kg)"},
		{"February", "80.5"},
	} {
		if !slices.ContainsFunc(rows, func(row []string) bool { return slices.Equal(row, want) }) {
			t.Errorf("no row %q in %q", want, rows)
		}
	}
	if serial := must(f.GetCellValue("Project", places.Typed["date"].Cell(0), excelize.Options{RawCellValue: true})); serial != "46085" {
		t.Errorf("4 March 2026 is held as %s", serial)
	}
	for key, folded := range map[string]bool{"price": false, "rent": true} {
		row := places.Typed[key].Row + 1
		if must(f.GetRowVisible("Project", row)) == folded || must(f.GetRowOutlineLevel("Project", row)) == 1 != folded {
			t.Errorf("%s: want folded = %t", key, folded)
		}
	}

	blank := readBack(t, oneSheet(document.Form{Entries: []document.Entry{{Key: "k", Label: "L", Unit: "m", Rule: document.Rule{Help: "H"}}}}))
	for i, want := range [][]string{{"Field", "Value", "Unit", "Help", "Key"}, {"L", "m", "H", "k"}} {
		if got := slices.DeleteFunc(must(blank.GetRows("S"))[i], func(s string) bool { return s == "" }); !slices.Equal(got, want) {
			t.Errorf("a blank form has %q, want %q", got, want)
		}
	}
}

func TestNumbersShowTheReportsDigits(t *testing.T) {
	vars := []*formula.Var{
		{Decimals: 1, Values: []float64{1234567.89}},
		{Decimals: 0, Values: []float64{-2.5}},
		{Decimals: 1, Unit: unit.Fraction, Values: []float64{0.61674}},
		{Decimals: formula.AsGiven, Values: []float64{2.16}},
		{Decimals: formula.AsGiven, Values: []float64{1234.56789012}},
		{Decimals: formula.AsGiven, Values: []float64{60}},
	}
	doc := oneSheet(document.Facts{Vars: vars})
	f, places := readBack(t, doc), xlsx.Places(doc)
	for _, v := range vars {
		want := strings.ReplaceAll(v.Show(wording.English, 0), "\u00a0", "")
		if got := must(f.GetCellValue("S", places.Vars[v].Cell(0))); got != want {
			t.Errorf("%v shows as %s, want %s", v.Values, got, want)
		}
	}
}

func TestColumnsHoldTheirNumbers(t *testing.T) {
	doc := stall(1e9, []float64{100, 80.5, 120})
	f := readBack(t, doc)
	at := xlsx.Places(doc).IDs["takings"]
	shown := must(f.GetCellValue(at.Sheet, at.Cell(2)))
	if width := must(f.GetColWidth(at.Sheet, must(excelize.ColumnNumberToName(at.Column+1)))); shown != "120,000,000,000.00" || width < 17 {
		t.Errorf("%s stands in a column %g wide", shown, width)
	}
}

func TestTextStaysText(t *testing.T) {
	awkward := []string{"=1+1", "+", "-", "@", "'", `"`, "&", "<", "]]>", "_x0041_", " ", "\n", "\r", "\t", "\x00", "\x1b", "\uFFFF", "😀", "ñ", "007"}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 3 * len(awkward) {
		text := awkward[i%len(awkward)]
		for range 2 * (i / len(awkward)) {
			text += awkward[random.IntN(len(awkward))]
		}
		used := &formula.Var{ID: "v", Label: text, Words: text, Source: text}
		doc := oneSheet(document.Form{Title: text, Entries: []document.Entry{
			{Key: "k", Label: text, Typed: document.TextCell(text), Used: used, Rule: document.Rule{Help: text, Refusal: text, Choices: []string{text}}},
		}}, document.Chart{Caption: text, YTitle: text, Categories: []string{text}, Series: []document.Series{{Var: &formula.Var{Label: text, Values: []float64{1}}}}})
		doc.Title, doc.Author, doc.Sections[0].Sheet, doc.Properties = text, text, text, map[string]string{"p": text}
		data := write(t, doc)
		if flaws := inspect(data); flaws != nil {
			t.Fatalf("%q: %v", text, flaws)
		}
		f, at := must(excelize.OpenReader(bytes.NewReader(data))), xlsx.Places(doc).Typed["k"]
		if got := must(f.GetCellValue(at.Sheet, at.Cell(0))); got != text || must(f.GetCellFormula(at.Sheet, at.Cell(0))) != "" {
			t.Fatalf("%q came back as %q", text, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	number := func(id string, f formula.Expr, values ...float64) *formula.Var {
		return &formula.Var{ID: id, Defined: id != "", Values: values, Formula: f}
	}
	facts := func(vars ...*formula.Var) document.Block { return document.Facts{Vars: vars} }
	var deep formula.Expr = formula.Const(1)
	for range 65 {
		deep = formula.Abs(deep)
	}
	for _, c := range []struct {
		want  string
		block document.Block
	}{
		{"is NaN", facts(number("", nil, math.NaN()))},
		{"is +Inf", document.Grid{Columns: make([]document.GridColumn, 1), Rows: slices.Values([][]document.Cell{{document.NumberCell(math.Inf(1))}})}},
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
		if _, err := excelize.OpenReader(&buf); err == nil {
			t.Errorf("%s: what was written opens", c.want)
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
	doc := usualStall()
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
	f := readBack(t, doc)
	if p := must(f.GetDocProps()); p.Title != doc.Title || p.Creator != doc.Author || p.Created != "2026-03-04T00:00:00Z" {
		t.Errorf("properties: %+v", p)
	}
	want := []excelize.CustomProperty{{Name: fileformat.Property, Value: "1"}, {Name: "variant", Value: "7"}}
	if got := must(f.GetCustomProps()); !slices.Equal(got, want) {
		t.Errorf("custom properties: %v", got)
	}
	doc.Properties[fileformat.Property] = "99"
	if got := must(readBack(t, doc).GetCustomProps())[0].Value; got != "99" {
		t.Errorf("the document's own format became %v", got)
	}
	if header := must(f.GetHeaderFooter("Summary")).OddHeader; !strings.Contains(header, "12 Apples && <pears>") {
		t.Errorf("header: %s", header)
	}
}

func TestSheetNames(t *testing.T) {
	long := strings.Repeat("x", 40)
	doc := &document.Document{}
	for _, name := range []string{"a/b", "A:B", "'q'", "history", long, long + "y"} {
		doc.Sections = append(doc.Sections, document.Section{Sheet: name, Blocks: []document.Block{document.Heading{Text: "h"}}})
	}
	want := []string{"a-b", "A-B 2", "q", "history 2", long[:30] + "…", long[:28] + "… 2"}
	if got := readBack(t, doc).GetSheetList(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
