//go:build browser

package web_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/text/wording"
)

// writeLocked saves three invented buildings under a password. The last is in a hidden row.
func (p *tab) writeLocked(name, password string) {
	f := excelize.NewFile()
	for cell, row := range map[string][]any{
		"A1": {"id", "city", "dwellings_3", "collector"},
		"A2": {"A", "Madrid", 12, "generic"}, "A3": {"B", "Sevilla", 20, "generic"}, "A4": {"C", "Burgos", 8, "generic"},
	} {
		e2e.Check(p, f.SetSheetRow("Sheet1", cell, &row))
	}
	e2e.Check(p, f.SetRowVisible("Sheet1", 4, false))
	e2e.Check(p, f.SaveAs(p.path(name), excelize.Options{Password: password}))
}

func TestAPasswordAndHiddenRows(t *testing.T) {
	const password = "Añil 7"
	t.Setenv("SUNSHEET_PASSWORD", password) // for the command, since the page asks
	inEachLanguage(t, func(p *tab) {
		p.writeLocked("locked.xlsx", password)
		p.serve()
		p.drop(".drop", "locked.xlsx")
		p.wait(".verdict", p.lang.Text("page.locked"))
		p.inspect("locked")
		p.enter("#password", "añil 7\r")
		p.wait(".verdict.bad", p.lang.Text("page.wrong_password"))
		p.inspect("locked-wrong")
		p.enter("#password", password+"\r")
		p.wait("#show-pass b", "3")
		p.goTo("columns")
		p.click("#visible")
		p.wait("#visible[checked]")
		p.goTo("results")
		p.wait("#show-pass b", "2")
		p.goTo("build")
		p.click("#start-build")
		p.command("build", "locked.xlsx", "--visible")
		p.wantSameFolder("locked-reports", unzip(p, p.download("#build-zip", "locked-reports.zip"), "locked-reports"))
	})
}

func TestWriteBackAnOwnFormAndOneBoundFile(t *testing.T) {
	inEachLanguage(t, func(p *tab) {
		p.copySample("cartera.xlsx")
		p.write("ficha.xlsx", string(e2e.Must(os.ReadFile(e2e.Sample(p, "forms/ficha.xlsx")))))
		p.serve()
		p.drop(".drop", "cartera.xlsx")
		p.click("#to-build")
		for _, option := range []string{"xlsx", "combine", "write_back"} {
			p.click("[name=" + option + "]")
		}
		p.click("#more summary")
		p.enter("[name=only]", "A")
		p.click("#start-build")
		p.wait("#alert", p.lang.Text("page.option_only"))
		p.enter("[name=only]", "")

		p.drop(".drop:has([name=forms])", "cartera.xlsx")
		p.click("#start-build")
		p.wait(".verdict.bad", p.lang.Text("page.no_files"))
		p.inspect("built-nothing")

		p.drop(".drop:has([name=forms])", "ficha.xlsx")
		p.click("#start-build")
		p.wait("#build-files-rows", "reports.pdf", "cartera.results.xlsx")
		p.inspect("built-with-options")
		p.command("build", "cartera.xlsx", "--format", "pdf", "--combine", "--write-back", "--template", "ficha.xlsx")
		p.wantSameFolder("cartera-reports", unzip(p, p.download("#build-zip", "cartera-reports.zip"), "cartera-reports"))
	})
}

func TestUnchangedFilesAreKeptUnlessAllAreAskedFor(t *testing.T) {
	p := newTab(t, wording.English)
	p.write("office.csv", portfolio(2))
	p.serve("office.csv")
	p.goTo("build")
	p.click("#start-build")
	p.wait("#build-zip")
	first := e2e.Must(os.Stat(p.path("office-reports/B1.pdf")))
	isKept := func() bool {
		return first.ModTime().Equal(e2e.Must(os.Stat(p.path("office-reports/B1.pdf"))).ModTime())
	}
	p.click("#start-build")
	if p.wait(".verdict.good", "left as they were"); !isKept() {
		t.Error("an unchanged report was written again")
	}
	p.click("#more summary")
	p.click("[name=all]")
	p.click("#start-build")
	if p.wait(".verdict.good:not(:has(p))"); isKept() {
		t.Error("the report was not written again")
	}
}

func TestAWeatherFileAndItsHours(t *testing.T) {
	year := []byte("LOCATION,Invented,,ESP,,0,40,0,0,10\n" + strings.Repeat("COMMENTS\n", 6) + "DATA PERIODS,1,1,Data,Monday,1/1,12/31\n")
	for h := range 8760 {
		at, sun := time.Date(2001, 1, 1, h, 0, 0, 0, time.UTC), 100*max(0, 4-max(h%24-12, 11-h%24))
		year = fmt.Appendf(year, "2001,%d,%d,%d,0,,14,5,50,101000,0,0,300,%d,%[4]d,%d,0,0,0,0,0,2\n", at.Month(), at.Day(), at.Hour()+1, sun, sun/2)
	}
	p := newTab(t, wording.English)
	p.write("year.epw", string(year))
	p.write("gym.csv", "id,method,weather_file,daily_litres,collector,collectors\nA,hourly,year.epw,500,generic,4\n")
	p.serve()
	p.drop(".drop", "year.epw", "gym.csv")
	p.wait(".plot rect")
	p.goTo("build")
	p.click("[name=hours]")
	p.click("#start-build")
	p.wait("#build-files-rows", "A.hours.csv")
	p.command("build", "gym.csv", "--hours")
	p.wantSameFolder("gym-reports", unzip(p, p.download("#build-zip", "gym-reports.zip"), "gym-reports"))
}
