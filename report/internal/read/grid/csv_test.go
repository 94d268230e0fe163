package grid

import (
	"encoding/csv"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var textCases = map[string]struct{ text, want string }{
	"decimal commas":           {"a;b\n1,5;2,5\n", `A1:"a" B1:"b" A2:"1,5" B2:"2,5"`},
	"commas in the header":     {"area, m2;tilt, deg\n1,5;2,5\n", `A1:"area, m2" B1:"tilt, deg" A2:"1,5" B2:"2,5"`},
	"semicolons in a text":     {"a,b\nx; y; z,2\n", `A1:"a" B1:"b" A2:"x; y; z" B2:"2"`},
	"a title with commas":      {"Soria, 2024, draft\n\na;b\n1;2\n", `A1:"Soria, 2024, draft" A3:"a" B3:"b" A4:"1" B4:"2"`},
	"one column":               {"area\n1,5\n2,5\n", `A1:"area" A2:"1,5" A3:"2,5"`},
	"spaces after commas":      {"a, b\n1, \"x, y\"\n", `A1:"a" B1:" b" A2:"1" B2:"x, y"`},
	"declared":                 {"sep=|\r\na|b,c\r\n", `A1:"a" B1:"b,c"`},
	"declared after a mark":    {"\uFEFF\"sep=;\"\na,b;c", `A1:"a,b" B1:"c"`},
	"quotes":                   {"\"a,\"\"b\"\"\",\"c\r\nd\"\n1,2", `A1:"a,\"b\"" B1:"c\nd" A2:"1" B2:"2"`},
	"stray quotes":             {"a,b\n5\" pipe,\"El Pinar\" block\n", `A1:"a" B1:"b" A2:"5\" pipe" B2:"\"El Pinar\" block"`},
	"zeros kept by a formula":  {"a,b,c\n=\"007\",\"=\"\"008\"\"\",=1+1", `A1:"a" B1:"b" C1:"c" A2:"007" B2:"008" C2:"=1+1"`},
	"empty rows and columns":   {",,\n,a,b\n\n,1\n\x1A", `B2:"a" C2:"b" B4:"1"`},
	"a control code in a cell": {"a,b\n\x1b[2J,\x07", `A1:"a" B1:"b" A2:"\x1b[2J" B2:"\a"`},
}

func TestDelimitedText(t *testing.T) {
	for name, c := range textCases {
		t.Run(name, func(t *testing.T) { same(t, showSheet(mustRead(t, []byte(c.text)).Sheets[0]), c.want) })
	}
}

func TestEveryEncodingSeparatorAndLineEnd(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 marked": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, separator := range ",;\t" {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				marks := strings.NewReplacer("|", string(separator), "\n", end)
				data, err := e.NewEncoder().String(marks.Replace("Población|€/m²\nLogroño|\"2,5\"\n"))
				must(t, err)
				book := mustRead(t, []byte(data))
				same(t, showSheet(book.Sheets[0]), `A1:"Población" B1:"€/m²" A2:"Logroño" B2:"2,5"`)
				same(t, book.Separator, separator)
				same(t, len(book.Notices) == 1, name == "Windows-1252")
			}
		}
	}
}

func TestTextThatWouldBeMisread(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n\"x,1\ny,2\n":            "unclosed_quote 2",
		"a,b\r\n\"x,1\r\n\"y\",2\r\n":  "unclosed_quote 2",
		"a,b\nLeón,1\nLe\xF3n,2\n":     "bad_encoding 3",
		"\xFF\xFEa\x00\n\x00\x00\xD8a": "bad_encoding 2",
	} {
		same(t, refusal(t, []byte(text)), want)
	}
}

func TestWhateverEncodingCSVWritesReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"1", "2,5", "é", " ", ",", ";", "\t", `"`, "\n", "word"}
	for range 500 {
		records := [][]string{{"id", "name", "area"}}
		for range 1 + random.IntN(5) {
			record := []string{"x", "", ""}
			for range random.IntN(8) {
				record[random.IntN(3)] += pieces[random.IntN(len(pieces))]
			}
			records = append(records, record)
		}
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rune(",;\t"[random.IntN(3)])
		must(t, w.WriteAll(records))
		var got [][]string
		for _, r := range mustRead(t, []byte(text.String())).Sheets[0].Rows {
			got = append(got, []string{r.At(0).Text, r.At(1).Text, r.At(2).Text})
		}
		if same(t, got, records); t.Failed() {
			t.Fatalf("in %q", text.String())
		}
	}
}
