package pdf

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

func TestReportHoldsItsResultsAndMetadata(t *testing.T) {
	data, result := bytesOf(t, reportOf(t, flats(), wording.English))
	file := save(t, data)
	pages := file.pages(t)
	if len(pages) != result.Pages || result.Unprintable != nil {
		t.Errorf("result is %+v for %d pages", result, len(pages))
	}
	if len(data) > 200_000 {
		t.Errorf("the report takes %d bytes", len(data))
	}
	wantAll(t, pages[0], "Invented block of flats", "Example Engineering", "Contents", "sunsheet 1.0.0", "Input fingerprint")
	// 20 dwellings of three people and 20 of four, at 28 L each and a centralisation factor of 0.85.
	wantAll(t, strings.Join(pages, " "), "140 people", "= 3,332 L")
	info := strings.Join(strings.Fields(output(t, "pdfinfo", "-rawdates", string(file))), " ")
	wantAll(t, info, "Title: Invented block of flats", "Author: Example author", "CreationDate: D:20260309", "ModDate: D:20260309", "(A4)")
	wantAll(t, string(data), "/Lang (en)")
}

type outline struct {
	Title string
	Page  int `json:"destpageposfrom1"`
	Kids  []outline
}

func (w written) outlines(t *testing.T) []outline {
	t.Helper()
	var found struct{ Outlines []outline }
	if err := json.Unmarshal([]byte(output(t, "qpdf", "--json", "--json-key=outlines", string(w))), &found); err != nil {
		t.Fatal(err)
	}
	return found.Outlines
}

func TestContentsAndBookmarksLeadToTheirHeadings(t *testing.T) {
	doc := balanceReport(t)
	data, _ := bytesOf(t, doc)
	file := save(t, data)
	pages, chapters := file.pages(t, "-layout"), file.outlines(t)[1:]
	for _, chapter := range chapters {
		wantAll(t, pages[0], fmt.Sprintf("%s %d", chapter.Title, chapter.Page))
		for _, heading := range append(chapter.Kids, chapter) {
			wantAll(t, pages[heading.Page-1], heading.Title)
		}
	}
	if links := bytes.Count(data, []byte("/Subtype /Link")); links != len(chapters) || links < 8 {
		t.Errorf("%d links lead to %d chapters", links, len(chapters))
	}
	wantAll(t, pages[0], longName)
}

func TestLinksToFilesAreRelativeAddresses(t *testing.T) {
	data, _ := bytesOf(t, documentOf(longGrid(1)))
	wantAll(t, string(data), "/URI (my%20reports/0%20%23%C3%A9.pdf)")
}

func TestSameDocumentGivesSameBytes(t *testing.T) {
	undated := gallery()
	undated.Date, undated.Title = time.Time{}, "Łódź Ελλάδα Київ"
	var group sync.WaitGroup
	for _, doc := range []*document.Document{balanceReport(t), undated} {
		want, _ := bytesOf(t, doc)
		for range 3 {
			group.Go(func() {
				var got bytes.Buffer
				if _, err := Write(&got, doc); err != nil || !bytes.Equal(got.Bytes(), want) {
					t.Errorf("%s differs when it is written again (error: %v)", doc.Title, err)
				}
			})
		}
	}
	group.Wait()
	data, _ := bytesOf(t, undated)
	wantAll(t, string(data), "/CreationDate (D:19700101")
}

func TestWriteAllStartsEachDocumentOnAnOddPage(t *testing.T) {
	logo := logoOf(t, emblem(90, 30))
	var docs []*document.Document
	for i, lines := range []int{1, 70, 130, 1} {
		doc := documentOf(filler(lines))
		doc.Title, doc.Logo = fmt.Sprintf("Student %d", i+1), logo
		docs = append(docs, doc)
	}
	var out bytes.Buffer
	result, err := WriteAll(&out, "The class", slices.Values(docs))
	if err != nil {
		t.Fatal(err)
	}
	file := save(t, out.Bytes())
	var footers []string
	for _, page := range file.pages(t) {
		_, count, _ := strings.Cut(page, "Page ")
		footers = append(footers, count)
	}
	wantFooters := []string{"1 of 1", "", "1 of 2", "2 of 2", "1 of 3", "2 of 3", "3 of 3", "", "1 of 1"}
	if diff := cmp.Diff(wantFooters, footers); diff != "" || result.Pages != 9 {
		t.Errorf("%d pages: %s", result.Pages, diff)
	}
	var want []outline
	for i, page := range []int{1, 3, 5, 9} {
		want = append(want, outline{docs[i].Title, page, []outline{{"1 Blocks", page, []outline{}}}})
	}
	if diff := cmp.Diff(want, file.outlines(t)); diff != "" {
		t.Error(diff)
	}
	if n := bytes.Count(out.Bytes(), []byte("/Subtype /Image")); n != 1 {
		t.Errorf("the logo is embedded %d times", n)
	}
}

func TestEmptyDocumentIsOnePage(t *testing.T) {
	empty := documentOf(document.Paragraph{}, document.List{}, document.Note{}, document.Details{}, document.Figures{}, document.Verdict{},
		document.Facts{}, document.Table{}, document.Checks{}, document.Grid{}, document.Drawing{}, document.Heading{})
	for _, doc := range []*document.Document{{}, empty} {
		if pages := printed(t, doc).pages(t); len(pages) != 1 {
			t.Errorf("%d pages", len(pages))
		}
	}
}

func TestFailuresAreReported(t *testing.T) {
	reader, closed := io.Pipe()
	_ = reader.Close()
	if _, err := Write(closed, documentOf()); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing to a closed pipe gave %v", err)
	}
	if _, err := WriteAll(io.Discard, "", slices.Values([]*document.Document{})); err == nil {
		t.Error("no documents gave no error")
	}
	if _, err := finish([]byte("%PDF-1.3\n"), nil, nil); !errors.Is(err, errUnknownLayout) {
		t.Errorf("a file without a table of objects gave %v", err)
	}
}

func TestShapesThatAreNotNumbersAreLeftOut(t *testing.T) {
	var shapes []document.Shape
	for _, kind := range []document.ShapeKind{document.Polyline, document.Polygon, document.Box, document.Circle, document.Label} {
		points := []point{{X: math.NaN()}, {Y: math.Inf(1)}, {X: 5, Y: 5}}
		shapes = append(shapes, document.Shape{Kind: kind, Points: points, Text: "Lost", Fill: "17405C", Stroke: "17405C"})
	}
	text := printed(t, documentOf(document.Drawing{WidthMM: 50, HeightMM: 20, Shapes: shapes, Caption: "Still here"})).text(t)
	if wantAll(t, text, "Still here"); strings.Contains(text, "Lost") {
		t.Error(text)
	}
}
