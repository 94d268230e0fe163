package pdf

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/testkit/pdfa"
)

// contentsOf lists the parts after so many lines of text.
func contentsOf(parts []Part, lines int) func([]int) *document.Document {
	return func(starts []int) *document.Document {
		var rows [][]document.Cell
		for i, part := range parts {
			rows = append(rows, []document.Cell{{Text: fmt.Sprintf("Part %d at %d", i, starts[i]), Link: part.Name}})
		}
		doc := documentOf(filler(lines), document.Grid{Columns: []document.GridColumn{{}}, Rows: slices.Values(rows)})
		doc.Title = manyScripts
		return doc
	}
}

func TestBoundFileHoldsEveryPageWithContentsAndBookmarks(t *testing.T) {
	turned, bare := filed(t), documentOf(filler(70))
	turned.Landscape, turned.Letter, bare.Sections[0].Title, bare.Sections[0].Numbered = true, true, "", false
	var parts []Part
	var apart [][]string
	for i, doc := range []*document.Document{filed(t), turned, bare} {
		data, _ := bytesOf(t, doc)
		parts = append(parts, Part{fmt.Sprintf("año (%d).pdf", i), strconv.Itoa(i) + manyScripts, func() ([]byte, error) { return data, nil }})
		apart = append(apart, save(t, data).pages(t, "-raw"))
	}
	var out bytes.Buffer
	result, err := Bind(&out, parts, contentsOf(parts, 60))
	if err != nil {
		t.Fatal(err)
	}
	path := save(t, out.Bytes())
	if m := pdfa.Check(t, string(path)); m.Title != manyScripts {
		t.Errorf("the title is %q", m.Title)
	}
	var found struct {
		Outlines []struct {
			Title string
			Page  int `json:"destpageposfrom1"`
			Kids  []struct {
				Page int `json:"destpageposfrom1"`
			}
		}
	}
	if err := json.Unmarshal([]byte(output(t, "qpdf", "--json=2", "--json-key=outlines", string(path))), &found); err != nil {
		t.Fatal(err)
	}
	pages, next := path.pages(t, "-raw"), 3 // after two pages of contents
	for i, own := range apart {
		wantAll(t, pages[1], fmt.Sprintf("Part %d at %d", i, next))
		if b := found.Outlines[i+1]; b.Title != parts[i].Title || b.Page != next || i < 2 && b.Kids[0].Page != next {
			t.Errorf("part %d starts on page %d, and has the bookmark %+v", i, next, b)
		}
		for _, text := range own {
			if want := text + " Volume page " + strconv.Itoa(next); pages[next-1] != want {
				t.Errorf("page %d is\n%s\nwant\n%s", next, pages[next-1], want)
			}
			next++
		}
	}
	if result.Pages != next-1 || len(pages) != next-1 {
		t.Errorf("%d pages, counted as %d; want %d", len(pages), result.Pages, next-1)
	}
	file := out.String()
	if inner, logos := strings.Count(file, "null null null]>>"), strings.Count(file, "/Subtype /Image"); inner != 3 || logos != 1 {
		t.Errorf("%d links to parts and %d logos; want 3 and 1", inner, logos)
	}
}

func TestBindRefusesWhatWriteDidNotWrite(t *testing.T) {
	parts := []Part{{Read: func() ([]byte, error) { return []byte("%PDF-1.4 another program's"), nil }}}
	if _, err := Bind(io.Discard, parts, contentsOf(parts, 1)); !errors.Is(err, errUnknownLayout) {
		t.Errorf("got %v", err)
	}
}
