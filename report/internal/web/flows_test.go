//go:build browser

package web_test

import (
	"bytes"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/text/wording"
)

func (p *tab) wantSame(name string, got []byte) {
	p.Helper()
	if !bytes.Equal(got, p.read(name)) {
		p.Errorf("the page's %s differs from the command's", name)
	}
}

// wantSameFolder compares the page's files with a folder that the command wrote.
func (p *tab) wantSameFolder(folder string, got map[string][]byte) {
	p.Helper()
	want := e2e.Tree(p, p.path(folder))
	if changed := e2e.Changed(want, got); len(changed) > 0 || len(got) != len(want) {
		p.Errorf("%v differ from the command's, among %v", changed, slices.Sorted(maps.Keys(got)))
	}
}

func (p *tab) wantRows(want ...string) {
	p.Helper()
	p.until("the rows "+strings.Join(want, ", "), func() bool {
		return slices.EqualFunc(p.texts("#buildings-rows td a"), want, strings.HasPrefix)
	})
}

func (p *tab) goTo(page string) {
	p.Helper()
	p.click(`nav a[href="` + page + `"]`)
	p.wait(`nav a[aria-current][href="` + page + `"]`)
}

func TestStartFromATemplateOrASample(t *testing.T) {
	inEachLanguage(t, func(p *tab) {
		p.serve()
		p.inspect("start")
		name := p.lang.Text("page.file_form") + ".xlsx"
		p.command("new", name, "--layout", "form", "--method", "hourly", "--lang", string(p.lang))
		p.set("[name=method]", "hourly")
		p.set("[name=layout]", "form")
		p.wantSame(name, p.download("#template", name))
		p.copySample("cartera.xlsx")
		p.wantSame("cartera.xlsx", p.download(`a[href$="cartera.xlsx"]`, "cartera.xlsx"))

		p.goTo("results")
		p.inspect("empty")
		p.click("footer a")
		p.enter("#list-search", "loss_a1")
		p.wait("#list-rows", "loss_a1")
		p.inspect("lists")

		p.goTo("start")
		p.click(`[value="` + map[wording.Language]string{"en": "portfolio", "es": "cartera"}[p.lang] + `.xlsx"]`)
		p.wait("#buildings-rows tbody")
		p.inspect("sample")
		p.goTo("start")
		p.click(`[value="valencia.xlsx"]`)
		p.wait(".figure", p.lang.Number(57.2, 1)) // as published
		p.click("#language")
		p.wait("html:not([lang=" + string(p.lang) + "]) .figure")
	})
}

func TestDropAWorkbookAndBuildIt(t *testing.T) {
	inEachLanguage(t, func(p *tab) {
		e2e.Check(p, os.Mkdir(p.path("art"), 0o755))
		p.write("art/logo.png", logo(p))
		p.write("office.csv", office)
		p.write("letter.xlsx", "%PDF-1.4 a letter")
		p.serve()
		p.choose("#files", "letter.xlsx")
		p.wait(".verdict.bad", p.lang.Text("page.unread"))
		p.wait("#live:not(:has(#to-columns))")
		p.inspect("unread")

		// The logo is on the disk where the workbook says, and is not found until it is dropped too.
		p.drop("main", "office.csv")
		p.wait(".under", "J2", "logo.png")
		p.drop("main", "art/logo.png")
		p.wantRows("C", "D", "B", "A")
		p.wait(".under", "C4", "Valencia")
		p.inspect("results")
		p.click("#buildings-sort-0")
		p.wantRows("A", "B", "C", "D")
		p.click("#buildings-sort-0")
		p.wantRows("D", "C", "B", "A")
		p.click("#show-pass")
		p.wantRows("B", "A")
		p.click(`a[href^="building?id=A"]`)
		p.wait("#margins li")
		p.wait(".plot rect")
		p.inspect("building")
		p.command("build", "office.csv", "-o", "today")
		p.wantSame("today/A.pdf", p.download("#save-report", "A.pdf"))
		p.click("#back")
		p.wantRows("B", "A")
		p.click("#show-pass")
		p.click(`a[href^="building?id=C"]`)
		p.wait(".verdict.bad", "C4")
		p.inspect("building-error")

		p.goTo("build")
		p.inspect("build-empty")
		p.set("[name=date]", "2026-03-01")
		p.set("[name=lang]:is(select)", "es")
		p.click("#start-build")
		p.wait("#build-zip")
		p.inspect("built")
		p.command("build", "office.csv", "--date", "2026-03-01", "--lang", "es")
		p.wantSame("office-reports/B.xlsx", p.download(`a[href*="B.xlsx"]`, "B.xlsx"))

		// Nothing that is not downloaded goes without a question.
		p.drop("main", "letter.xlsx")
		p.wait("dialog[open]", "office-reports")
		p.inspect("unsaved")
		p.click("#keep")
		p.wantSameFolder("office-reports", unzip(p, p.download("#build-zip", "office-reports.zip"), "office-reports"))
		p.wait("#live", p.lang.Text("page.downloaded"))
		p.click("#stop")
		p.wait("h1", p.lang.Text("page.stopped"))
		p.inspect("stopped")
		e2e.Check(p, p.server.Wait())
		if left := e2e.Must(os.ReadDir(p.temporary)); len(left) > 0 {
			p.Errorf("%v is left behind", left)
		}
	})
}

func TestTypeABuilding(t *testing.T) {
	inEachLanguage(t, func(p *tab) {
		p.write("logo.png", logo(p))
		p.serve()
		p.click("#to-form")
		p.wait("#answer .empty")
		p.inspect("form-empty")
		p.enter("#f-name", "Bloque Ñ")
		p.enter("#f-city", "Sevilla")
		p.enter("#f-optical_efficiency", "720")
		p.enter("#f-dwellings_3", "18")
		p.wait("#e-optical_efficiency", "720")
		p.inspect("form-mistake")
		p.click("#save-draft")
		p.wait("#alert", "720")
		p.inspect("form-refused")
		p.enter("#f-optical_efficiency", "77 %")
		p.enter("#f-collector_area", p.lang.Number(2.3, 1))
		p.enter("#f-loss_a1", p.lang.Number(3.8, 1))
		p.enter("#f-collectors", "2")
		p.wait("#answer .verdict.bad")
		p.enter("#f-collectors", "")
		p.wait("#answer .verdict.good")
		p.inspect("form")
		figures := p.texts(".figure b")
		if bars := len(p.texts(".plot rect")); bars != 24 {
			p.Errorf("the chart has %d bars", bars)
		}
		p.choose("#c-logo", "logo.png")
		p.wait(`#f-logo[value="logo.png"]`)

		name := "Bloque Ñ.xlsx"
		p.write(name, string(p.download("#save-draft", name)))
		p.command("build", name, "-o", "out")
		p.click("#open-draft")
		p.wait("#save-report")
		if saved := p.texts(".figure b"); !slices.Equal(saved, figures) {
			p.Errorf("the form showed %v, and its workbook gives %v", figures, saved)
		}
		reports := slices.DeleteFunc(slices.Collect(maps.Keys(e2e.Tree(p, p.path("out")))), func(n string) bool { return !strings.HasSuffix(n, ".pdf") })
		p.wantSame("out/"+reports[0], p.download("#save-report", reports[0]))
	})
}

func TestEachMethodsExampleHasAChart(t *testing.T) {
	p := newTab(t, wording.English)
	p.serve()
	p.click("#to-form")
	p.wait("#f-method")
	for _, method := range eval[[]string](p, `[...document.querySelector("#f-method").options].map(o => o.value)`) {
		p.click("#clear")
		p.set("#f-method", method)
		p.wait(`#f-method [selected][value="` + method + `"]`)
		p.click("#example")
		p.wait("#answer .plot :is(rect, .curve)")
		if method == "balance" || method == "fsec" {
			p.inspect("form-" + method)
		}
	}
}

func TestFollowAFileOnTheDisk(t *testing.T) { inEachLanguage(t, followAFile) }

func followAFile(p *tab) {
	faulty := strings.Replace(office, "art/logo.png", "", 1)
	p.write("office.csv", faulty)
	p.serve("office.csv")
	p.wait("#show-error b", "1")
	// Spreadsheet programs save under another name, and then rename.
	p.write("saving.tmp", strings.Replace(faulty, "Valenica", "Valencia", 1))
	e2e.Check(p, os.Rename(p.path("saving.tmp"), p.path("office.csv")))
	p.wait("#show-error b", "0")
	p.inspect("watched")

	p.goTo("build")
	p.click("[name=xlsx]")
	p.click("#more summary")
	p.enter("[name=only]", "A\rC")
	p.click("#start-build")
	p.wait("#build-zip")
	p.inspect("built-beside")
	written := e2e.Tree(p, p.path("office-reports"))
	p.wantSameFolder("office-reports", unzip(p, p.download("#build-zip", "office-reports.zip"), "office-reports"))
	e2e.Check(p, os.RemoveAll(p.path("office-reports")))
	p.command("build", "office.csv", "--format", "pdf", "--only", "A", "--only", "C")
	p.wantSameFolder("office-reports", written)
	p.write("office.csv", faulty)
	p.wait(".verdict.caution", p.lang.Text("page.outdated"))
}

func TestTenThousandBuildingsAndCancelling(t *testing.T) {
	p := newTab(t, wording.English)
	p.write("large.csv", portfolio(10_000))
	p.serve()
	p.drop(".drop", "large.csv")
	p.wait(".pager", "1 to 100 of 10,000")
	p.click("#buildings-sort-0")
	p.wait("[aria-sort]")
	p.click("#buildings-next")
	p.wait("#buildings-rows tbody:first-of-type", "B101 ")
	p.enter("#buildings-search", "block 9999")
	p.wantRows("B9999")

	p.goTo("build")
	for range wording.Languages() {
		p.click("#start-build")
		if p.lang == wording.Spanish {
			p.click("#discard")
		}
		p.wait("[data-job=build] progress[value]")
		p.inspect("working")
		p.click("#cancel")
		p.wait(".verdict.caution", p.lang.Text("page.cancelled"))
		p.inspect("cancelled")
		if p.lang == wording.English {
			p.click("#language")
			p.lang = wording.Spanish
			p.goTo("results")
			p.wait("[data-job=check]")
			p.inspect("checking")
			p.click("#cancel")
			p.wait("#again")
			p.goTo("build")
		}
	}
}

// press presses Tab until the focus is on an element, and then Enter.
func (p *tab) press(selector string) {
	p.Helper()
	const maxTabs = 40
	p.wait(selector)
	for tabs := 0; !eval[bool](p, `document.activeElement.matches(%s)`, selector); tabs++ {
		if tabs == maxTabs {
			p.Fatalf("the keyboard does not reach %s", selector)
		}
		p.do(chromedp.KeyEvent(kb.Tab))
	}
	p.do(chromedp.KeyEvent(kb.Enter))
}

func TestByKeyboardAlone(t *testing.T) {
	p := newTab(t, wording.English)
	p.serve()
	p.press(`[value="factory.xlsx"]`)
	p.press("#buildings-sort-0")
	p.wait("[aria-sort] :focus")
	p.press("td a")
	p.press("#back")
	p.press("#to-build")
	p.press("#start-build")
	p.wait("#build-zip")
	p.press("#stop")
	p.wait("dialog[open] #keep:focus")
	p.press("#discard")
	p.wait("h1", p.lang.Text("page.stopped"))
}

func TestUsersTextStaysTextOnThePage(t *testing.T) {
	const name = `<b id=marked>A & "B"`
	p := newTab(t, wording.English)
	p.write(name+".csv", strings.NewReplacer("Ronda Norte 7", "<b id=marked>R", "Valenica", "<b id=marked>V").Replace(office))
	p.serve()
	p.drop(".drop", name+".csv")
	p.wait("h1", "<b id=marked>A & ")
	p.wait("td a", "<b id=marked>R")
	p.wait(".under", "<b id=marked>V")
	if marked := p.texts("#marked"); len(marked) > 0 {
		p.Errorf("%v became markup", marked)
	}
}

// BenchmarkPage times what the user waits for, in the browser.
func BenchmarkPage(b *testing.B) {
	b.Run("form", func(b *testing.B) {
		p := newTab(b, wording.English)
		p.serve()
		p.click("#to-form")
		p.click("#example")
		p.wait("#answer .verdict")
		var total float64
		for b.Loop() {
			total += eval[float64](p, `new Promise(done => {
				const input = document.querySelector("#f-dwellings_3"), start = performance.now();
				new MutationObserver(() => done((document.body.offsetHeight, performance.now() - start)))
					.observe(document.querySelector("#answer").parentNode, {childList: true});
				input.value = input.value % 40 + 1;
				input.dispatchEvent(new Event("input", {bubbles: true}));
			})`)
		}
		b.ReportMetric(total/float64(b.N), "ms/key")
	})
	b.Run("1000 buildings", func(b *testing.B) {
		p := newTab(b, wording.English)
		p.write("office.csv", portfolio(1000))
		p.serve()
		for b.Loop() {
			p.drop(".drop", "office.csv")
			p.wait(".pager", "of 1,000")
			b.StopTimer()
			p.goTo("start")
			b.StartTimer()
		}
	})
}

func TestCorrectTheColumnsAndSaveTheMap(t *testing.T) {
	const own = "Name,City,Use,Heads,Collector,Qx,Ledger,Who rang\n" +
		"Hotel Mar,Sevilla,XK7,80,generic,3,4411,Reception\nHotel Río,Madrid,XK7,120,generic,60,4412,The owner\n"
	inEachLanguage(t, func(p *tab) {
		p.write("own.csv", own)
		p.write("by-hand.csv", "heading,field,value,means\nHeads,occupants,,\nQx,collectors,,\nLedger,ignore,,\nWho rang,ignore,,\n,use,XK7,hotel_3\n")
		if p.lang == wording.English {
			p.serve()
			p.drop(".drop", "own.csv")
		} else {
			p.serve("own.csv")
		}
		p.wait("#to-columns")
		p.inspect("results-in-doubt")
		p.click("#to-columns")
		p.wait(".map", "Who rang")
		p.inspect("columns")
		for name, field := range map[string]string{"field3": "occupants", "field5": "collectors", "field6": "ignore"} {
			p.do(chromedp.Focus(chromedp.CSS("[name=" + name + "]")))
			p.set("[name="+name+"]", field)
		}
		p.enter("[name=means0]", "hotel_3")
		p.click(`nav a[href="build"]`)
		p.wait("dialog[open]", p.lang.Text("page.loss_choices"))
		p.click("#keep")
		p.click("#correct")
		p.wait("#show-fail b", "1")
		p.wait("#show-pass b", "1")
		p.click("#stop")
		p.wait("dialog[open]", p.lang.Text("page.loss_map", "own.csv"))
		p.click("#keep")

		p.goTo("columns")
		p.wait(".verdict.good")
		p.inspect("columns-settled")
		if p.lang == wording.English {
			p.write("own.map.xlsx", string(p.download("#save-map", "own.map.xlsx")))
		} else {
			p.click("#save-map")
			p.wait("#show-pass b", "1")
		}
		p.write("rewritten.xlsx", string(p.read("by-hand.csv")))
		p.command("map", "own.csv", "-o", "rewritten.xlsx", "--force")
		p.wantSame("rewritten.xlsx", p.read("own.map.xlsx"))

		// The saved map is read as one written by hand is.
		p.goTo("start")
		p.drop(".drop", "own.map.xlsx", "own.csv")
		p.wait("#show-pass b", "1")
		p.goTo("build")
		p.click("#start-build")
		p.command("build", "own.csv", "--map", "by-hand.csv")
		p.wantSameFolder("own-reports", unzip(p, p.download("#build-zip", "own-reports.zip"), "own-reports"))
	})
}

func TestTheFormIsShortAndHasEveryField(t *testing.T) {
	const maxShown = 24
	p := newTab(t, wording.English)
	p.serve()
	p.click("#to-form")
	p.wait("#draft")
	shown := `[...document.querySelectorAll("#draft :is(input, select)")].filter(e => e.checkVisibility()).map(e => e.name)`
	if names := eval[[]string](p, shown); len(names) > maxShown {
		t.Errorf("the form opens with %v", names)
	}
	eval[bool](p, `document.querySelectorAll("#draft > details").forEach(e => e.open = true), true`)
	p.inspect("form-unfolded")
	eval[bool](p, `document.querySelectorAll("details").forEach(e => e.open = true), true`)
	names := eval[[]string](p, shown)
	for _, f := range schema.All() {
		if schema.DefaultMethod().Reads(f) && f != schema.Climate && !slices.Contains(names, f.Key) {
			t.Errorf("the form lacks %s", f.Key)
		}
	}
}
