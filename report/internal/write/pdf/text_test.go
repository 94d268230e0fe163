package pdf

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/theme"
	"sunsheet/report/internal/text/wording"
)

func TestClean(t *testing.T) {
	for _, c := range []struct{ text, want, missing string }{
		{"Año 60 °C, Łódź, Αθήνα, Київ", "Año 60 °C, Łódź, Αθήνα, Київ", ""},
		{"An\u0303o", "Año", ""},
		{"a\x00b\x1b[0m\u202ec\u200b\ufeff", "ab[0mc", ""},
		{"a\tb\r\nc\rd", "a b\nc\nd", ""},
		{"60℃ ＡＢ ﬁ", "60°C AB fi", ""},
		{"sun 🌞\ufe0f 太陽", "sun □ □□", "太陽🌞"},
		{"bad \xff\xfe byte", "bad □ byte", "\ufffd"},
		{"שם", "□□", "םש"},
	} {
		var setter typesetter
		if got := setter.clean(c.text); got != c.want || string(setter.unprintable()) != c.missing {
			t.Errorf("clean(%q) = %q lacking %q; want %q lacking %q", c.text, got, string(setter.unprintable()), c.want, c.missing)
		}
	}
}

func TestHostileTextIsPrintedEverywhere(t *testing.T) {
	const hostile, shown = "Łč (a\\ 🌞太\xff\x00\x1b) Ѝĩ{nb}", "Łč (a\\ □□□) Ѝĩ{nb}"
	v := scalar(hostile, hostile, hostile, 0, 1)
	rows := [][]document.Cell{{{Text: hostile, Link: hostile}}}
	doc := documentOf(document.Heading{Text: hostile}, worked(hostile, v), document.Figures{Items: []document.Figure{{Var: v}}},
		document.Chart{Categories: []string{hostile}, Series: []document.Series{{Var: v}}, Points: []document.Point{{Label: hostile}}},
		document.Grid{Columns: []document.GridColumn{{Heading: hostile}}, Rows: slices.Values(rows)})
	doc.Kind, doc.Title, doc.Subtitle, doc.Author, doc.Firm, doc.Producer = hostile, hostile, hostile, hostile, hostile, hostile
	doc.Sections[0].Title = hostile
	data, result := bytesOf(t, doc)
	if want := "太\ufffd🌞"; string(result.Unprintable) != want {
		t.Errorf("unprintable are %q; want %q", string(result.Unprintable), want)
	}
	file := save(t, data)
	wantAll(t, file.text(t), "1 "+shown, "R_out = "+shown)
	wantAll(t, output(t, "pdfinfo", string(file)), "Łč (a\\ 🌞太\ufffd) Ѝĩ{nb}")
	if got := file.outlines(t)[0].Kids[0].Title; got != "Łč (a\\ 🌞太\ufffd) Ѝĩ{nb}" {
		t.Errorf("the bookmark reads %q", got)
	}
}

func TestWrappingLosesNothingAndFits(t *testing.T) {
	squeezed := strings.NewReplacer(" ", "", "\n", "")
	rapid.Check(t, func(t *rapid.T) {
		var setter typesetter
		pieces := rapid.OneOf(rapid.String(), rapid.StringMatching(`[a-zñW /\n-]{0,40}`), rapid.Just("\xff"))
		text := strings.Join(rapid.SliceOf(pieces).Draw(t, "text"), "")
		width, all := rapid.Float64Range(8, 170).Draw(t, "width"), ""
		for _, line := range setter.wrap(text, stylesOf(theme.Colours()).body, width) {
			unprintable := strings.ContainsFunc(line.text, func(r rune) bool { return !canPrint(r) })
			if line.width > width+1e-6 || !utf8.ValidString(line.text) || unprintable {
				t.Fatalf("line %q is %g wide", line.text, line.width)
			}
			all += line.text
		}
		if want := squeezed.Replace(setter.clean(text)); squeezed.Replace(all) != want {
			t.Fatalf("lines hold %q; want %q", all, want)
		}
	})
}

// literals returns the strings in the source of the packages that put symbols and units into documents.
func literals(t *testing.T) []string {
	t.Helper()
	var all []string
	for _, name := range []string{"schema", "content", "model", "text/unit", "write/pdf"} {
		dir := filepath.Join(testenv.Root(t), "report", "internal", name)
		err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			for node := range ast.Preorder(file) {
				if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
					text, _ := strconv.Unquote(literal.Value)
					all = append(all, strings.ToValidUTF8(text, ""))
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all
}

func TestFontCoversWordingSymbolsAndUnits(t *testing.T) {
	texts := literals(t)
	if !slices.Contains(texts, "W/m²·K²") {
		t.Fatal("the units were not found in the source")
	}
	for _, key := range wording.Keys() {
		for _, lang := range wording.Languages() {
			texts = append(texts, lang.Text(key))
		}
	}
	for _, text := range texts {
		var setter typesetter
		if setter.clean(text); setter.missing != nil {
			t.Errorf("the font lacks %q in %q", string(setter.unprintable()), text)
		}
	}
}
