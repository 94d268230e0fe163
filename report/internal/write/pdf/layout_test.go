package pdf

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

func TestTextStaysInsideTheMarginsAndApart(t *testing.T) {
	turned := gallery()
	turned.Landscape, turned.Letter = true, true
	for name, doc := range map[string]*document.Document{
		"fchart": reportOf(t, flats(), wording.English), "balance": balanceReport(t), "gallery": gallery(), "landscape": turned,
	} {
		t.Run(name, func(t *testing.T) {
			const sideSlack, topAndFoot, touching = 0.1, 10, 0.45
			paper := paperOf(doc)
			for n, words := range printed(t, doc).words(t) {
				for i, w := range words {
					a := w.area()
					tooWide := a.x < sideMargin-sideSlack || a.right() > paper.Wd-sideMargin+sideSlack
					if tooWide || a.y < topAndFoot || a.bottom() > paper.Ht-topAndFoot {
						t.Errorf("page %d: %q is outside the margins, at %v", n+1, w.Text, a)
					}
					for _, other := range words[:i] {
						if a.grown(-touching).overlaps(other.area()) {
							t.Errorf("page %d: %q overlaps %q", n+1, w.Text, other.Text)
						}
					}
				}
			}
		})
	}
}

// filler takes up so many lines of a page.
func filler(lines int) document.Block {
	return document.Paragraph{Text: strings.Repeat("filler\n", lines)}
}

func pageWith(t *testing.T, pages []string, text string) int {
	t.Helper()
	i := slices.IndexFunc(pages, func(page string) bool { return strings.Contains(page, text) })
	if i < 0 {
		t.Fatalf("%q is on no page", text)
	}
	return i
}

// atEveryHeight starts some blocks at each height near the foot of a page, and returns the pages of each attempt.
func atEveryHeight(t *testing.T, from, to int, blocks ...document.Block) [][]string {
	t.Helper()
	var docs []*document.Document
	for lines := from; lines < to; lines++ {
		docs = append(docs, documentOf(append([]document.Block{filler(lines)}, blocks...)...))
	}
	var out bytes.Buffer
	if _, err := WriteAll(&out, "", slices.Values(docs)); err != nil {
		t.Fatal(err)
	}
	return slices.Collect(slices.Chunk(save(t, out.Bytes()).pages(t), 2))
}

func TestWhatBelongsTogetherSharesAPage(t *testing.T) {
	step := worked("Its label", formula.Sum(series("Its legend", 12, math.Sqrt)))
	step.Note = "Its note"
	signature := document.Signature{Statement: "I declare", Caption: "Stamp"}
	for name, c := range map[string]struct {
		blocks      []document.Block
		first, last string
	}{
		"heading":   {[]document.Block{document.Heading{Text: "A heading"}, step}, "A heading", "Its note"},
		"table":     {[]document.Block{monthlyTable(3)}, "Table 1", "Year"},
		"signature": {[]document.Block{document.Paragraph{Text: "Last words"}, signature}, "Last words", "Stamp"},
	} {
		t.Run(name, func(t *testing.T) {
			seen := map[int]bool{}
			for i, pages := range atEveryHeight(t, 31, 52, c.blocks...) {
				page := pageWith(t, pages, c.first)
				if seen[page] = true; pageWith(t, pages, c.last) != page {
					t.Errorf("attempt %d parts %q from %q", i, c.first, c.last)
				}
			}
			if !seen[1] {
				t.Error("no attempt reached the second page")
			}
		})
	}
}

// chapters makes a document of chapters, each of which has some lines of text and then the same blocks.
func chapters(count, lines int, blocks ...document.Block) *document.Document {
	doc := documentOf()
	doc.Sections = nil
	for i := range count {
		doc.Sections = append(doc.Sections, document.Section{
			Title: "Chapter", Numbered: true, Blocks: append([]document.Block{filler(lines + 3*i)}, blocks...),
		})
	}
	return doc
}

func TestPagesBreakWell(t *testing.T) {
	step := func(label string) document.Block {
		return worked(label, formula.Sum(series("Its legend", 12, math.Sqrt)))
	}
	var pages [][]word
	for lines := 1; lines < 26; lines += 6 {
		doc := chapters(4, lines, monthlyTable(3), step("Earlier"), step("Earlier"), step("Earlier"), step("Final"))
		last := &doc.Sections[3]
		last.Blocks = append(last.Blocks, document.Signature{Statement: "Undersigned", Caption: "Stamp"})
		pages = append(pages, printed(t, doc).words(t)...)
	}
	for n, words := range pages {
		words = slices.DeleteFunc(words, func(w word) bool { return w.area().y < laterPageTop-1 || w.area().y > 297-bottomMargin })
		slices.SortStableFunc(words, func(a, b word) int { return cmp.Compare(a.Top, b.Top) })
		has := func(text string) bool { return slices.ContainsFunc(words, func(w word) bool { return w.Text == text }) }
		switch first, end := words[0].Text, words[len(words)-1].area().bottom(); {
		case first == "Final" || first == "Undersigned":
			t.Errorf("page %d starts with %q", n+1, first)
		case has("(continued)"):
			t.Errorf("page %d has a torn table", n+1)
		case end < 200 && !has("Stamp"):
			t.Errorf("page %d ends at %.0f mm", n+1, end)
		}
	}
}

func TestLongGridKeepsEveryRowUnderRepeatedHeadings(t *testing.T) {
	const rows = 1500
	pages := printed(t, documentOf(longGrid(rows))).pages(t, "-layout")
	next := 0
	for n, page := range pages {
		wantAll(t, page, "Table 1 Buildings", "Identifier Name Share Status", fmt.Sprintf("Page %d of %d", n+1, len(pages)))
		// A spreadsheet rounds 12.5 up.
		for _, found := range regexp.MustCompile(`row-(\d+) Block of flats 13 % Done`).FindAllStringSubmatch(page, -1) {
			if found[1] != strconv.Itoa(next) {
				t.Fatalf("page %d has row %s where row %d belongs", n+1, found[1], next)
			}
			next++
		}
	}
	if next != rows {
		t.Errorf("found %d rows; want %d", next, rows)
	}
}

func TestWideTableBreaksNoNumber(t *testing.T) {
	text := printed(t, documentOf(monthlyTable(10))).pages(t, "-layout")[0]
	wantAll(t, text, "Year"+strings.Repeat(" 1,234,567.8", 10), "September −800.0 11,545.6 23,891.2")
}

func TestNoTextIsLost(t *testing.T) {
	long := strings.Repeat("zq ", 3000)
	for name, block := range map[string]document.Block{
		"word":    document.Paragraph{Text: strings.Repeat("zq", 3000)},
		"note":    document.Note{Lines: []string{long}},
		"details": document.Details{Items: []document.Detail{{Label: "Notes", Text: long}}},
		"facts":   document.Facts{Vars: []*formula.Var{{Label: "Notes", Words: long}}},
		"step":    document.Step{Var: scalar("Volume", "V", unit.Litre, 0, 1), Note: long},
	} {
		t.Run(name, func(t *testing.T) {
			if got := strings.Count(printed(t, documentOf(block)).text(t), "z"); got != 3000 {
				t.Errorf("%d of 3000 words were printed", got)
			}
		})
	}
}

func TestBlankCellsLeaveRoomToWrite(t *testing.T) {
	const handwriting = 6.4
	table := monthlyTable(2)
	table.Columns[1].Var.Values = nil
	tops := map[string]float64{}
	for _, w := range printed(t, documentOf(table)).words(t)[0] {
		tops[w.Text] = w.area().y
	}
	if height := tops["April"] - tops["March"]; height < handwriting {
		t.Errorf("a row is %.1f mm high", height)
	}
}

func TestAStepBeforeATableDoesNotStartAPageAlone(t *testing.T) {
	for earlier := 4; earlier < 14; earlier++ {
		var blocks []document.Block
		for _, label := range append(slices.Repeat([]string{"Earlier"}, earlier), "Final") {
			blocks = append(blocks, worked(label, formula.Sum(series("Its legend", 12, math.Sqrt))))
		}
		for n, words := range printed(t, chapters(1, 1, append(blocks, monthlyTable(3))...)).words(t) {
			has := func(text string) bool { return slices.ContainsFunc(words, func(w word) bool { return w.Text == text }) }
			if has("Final") && !has("Earlier") {
				t.Errorf("after %d steps, page %d starts with the last one", earlier, n+1)
			}
		}
	}
}
