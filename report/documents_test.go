package report_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/report"
	"sunsheet/report/internal/testkit/e2e"
	"sunsheet/report/internal/testkit/pdfa"
)

// officeBook writes a workbook from rows whose cells are parted by "|".
func officeBook(t *testing.T, buildings, defaults []string) string {
	t.Helper()
	f := excelize.NewFile()
	e2e.Check(t, f.SetSheetName("Sheet1", "Buildings"))
	e2e.Must(f.NewSheet("Defaults"))
	defaults = slices.Concat([]string{"Field|Value", "collector|generic"}, defaults)
	for sheet, rows := range map[string][]string{"Buildings": buildings, "Defaults": defaults} {
		for i, row := range rows {
			e2e.Check(t, f.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), new(strings.Split(row, "|"))))
		}
	}
	path := filepath.Join(t.TempDir(), "office.xlsx")
	e2e.Check(t, f.SaveAs(path))
	return path
}

func buildOffice(t *testing.T, file string, o report.BuildOptions) (folder string, messages *e2e.Log) {
	t.Helper()
	messages = &e2e.Log{}
	if o.Message, o.Date, o.NoWorkbook = messages.Options().Message, e2e.Date, true; o.Folder == "" {
		o.Folder = t.TempDir()
	}
	e2e.Must(report.Build(t.Context(), []string{file}, o))
	return o.Folder, messages
}

// pagesOf gives each page's text with single spaces.
func pagesOf(t *testing.T, folder, name string) []string {
	t.Helper()
	pages := strings.Split(e2e.PDFText(t, filepath.Join(folder, name)), "\f")
	for i, page := range pages {
		pages[i] = strings.Join(strings.Fields(page), " ")
	}
	return pages[:len(pages)-1]
}

var oneBuilding = []string{"id|name|city|dwellings_3|notes", "A|Tower|Sevilla|10|Own note"}

func TestAnOfficeDressesItsReports(t *testing.T) {
	t.Parallel()
	folder, messages := buildOffice(t, officeBook(t, oneBuilding, []string{
		"cover|yes", "colour|verde oscuro", "report_title|=Our {1} title", "footer|Foot & (line)", "client|A client",
		"introduction|First words.\n\nSecond words.", "closing|Last words.", "watermark|DRAFT",
	}), report.BuildOptions{})
	if len(*messages) == 0 || strings.Contains(messages.String(), "“Field”") {
		t.Errorf("the messages are: %s", messages)
	}
	e2e.WantIn(t, messages.String(), "Defaults!A10: warning: “watermark” is not a field")
	pages := pagesOf(t, folder, "A.pdf")
	e2e.WantIn(t, pages[0], "=Our {1} title Tower", "A client")
	if strings.Contains(pages[0], "Complies") {
		t.Error("the cover holds the verdict")
	}
	e2e.WantIn(t, pages[1], "First words. Second words. Complies")
	e2e.WantIn(t, strings.Join(pages, " "), "Own note")
	e2e.WantIn(t, pages[len(pages)-1], "Last words. The undersigned")
	for _, page := range append(pages, pagesOf(t, folder, "summary.pdf")...) {
		e2e.WantIn(t, page, "Foot & (line)")
	}
}

func TestBadSettingsAreErrorsAtTheirCells(t *testing.T) {
	t.Parallel()
	for setting, want := range map[string]string{
		"colour|greenish": "a code such as #1B5E20", "colour|3366": "a code such as #1B5E20", "cover|perhaps": "yes or no",
		"report_length|medium": "Full or Short", "footer|" + strings.Repeat("x", 401): "at most 400", "variant_of|Z": "no building",
	} {
		folder, messages := buildOffice(t, officeBook(t, oneBuilding, []string{setting}), report.BuildOptions{Combine: true})
		e2e.WantIn(t, messages.String(), "Defaults!B3", want)
		if files := e2e.Tree(t, folder); files["A.pdf"] != nil || files["reports.pdf"] != nil {
			t.Errorf("%.30s: a report was written", setting)
		}
	}
}

func TestAlternativesAreComparedInsideAPortfolio(t *testing.T) {
	t.Parallel()
	folder, messages := buildOffice(t, officeBook(t, []string{
		"id|city|dwellings_3|collectors|tilt|variant_of",
		"other|Madrid|5|3|40|-", "late|Sevilla|10|9|40|small", "base|Sevilla|10|7|40|", "small|Sevilla|10|2|30|BASE", "lost|Sevilla|10|2|30|smal",
	}, []string{"cost_per_m2|500", "energy_price|0.1", "backup|gas"}), report.BuildOptions{})
	e2e.WantIn(t, messages.String(), "Buildings!F6", "did you mean small?")
	text := strings.Join(pagesOf(t, folder, "summary.pdf"), " ")
	e2e.WantIn(t, text, "Alternatives: base What differs in the input base late small Number of collectors 7 9 2 Tilt (°) 40 40 30",
		"Status Pass Pass Fail", "Payback", "CO₂")
	// The totals are those of other and base.
	if !regexp.MustCompile(`Overall solar share 10 `).MatchString(text) {
		t.Errorf("the totals count an alternative:\n%s", text)
	}
}

func TestFactoryShowsWhatItsPaperDoes(t *testing.T) {
	t.Parallel()
	folder, _ := buildOffice(t, e2e.Sample(t, "factory.xlsx"), report.BuildOptions{})
	e2e.WantIn(t, strings.Join(pagesOf(t, folder, "summary.pdf"), " "), "Boiler power (kW) – 220.0 120.0 120.0", "May to August",
		"Collected, as a share", "Dumped, as a share", "month by month", "mean temperature in the tanks")
	// 210 workers draw 50 L on each of the 254 working days of the paper's year.
	e2e.WantIn(t, strings.Join(pagesOf(t, folder, "hall-one-shift.pdf"), " "), "Year 254 2,667,000")
}

func TestBoundFileFollowsItsReports(t *testing.T) {
	t.Parallel()
	rows := []string{"id|city|dwellings_3", "reports|Sevilla|10", "B|Madrid|12", "broken|Nowhere|3"}
	file, combine := officeBook(t, rows, []string{"report_length|short"}), report.BuildOptions{Combine: true}
	folder, _ := buildOffice(t, file, combine)
	first := e2e.Tree(t, folder)["reports.pdf"]
	bound, own := pagesOf(t, folder, "reports.pdf"), pagesOf(t, folder, "B.pdf")
	start := len(bound) - len(own)
	e2e.WantIn(t, bound[0], "Summary 2", "B Pass "+strconv.Itoa(start+1))
	for i, page := range own {
		e2e.WantIn(t, bound[start+i], page)
	}

	// It is the same from kept reports, and from reports that are never written.
	combine.Folder = folder
	buildOffice(t, file, combine)
	unwritten, _ := buildOffice(t, file, report.BuildOptions{Combine: true, NoPDF: true})
	for _, folder := range []string{folder, unwritten} {
		if !slices.Equal(first, e2e.Tree(t, folder)["reports.pdf"]) {
			t.Errorf("%s has another bound file", folder)
		}
	}
	buildOffice(t, file, report.BuildOptions{Folder: folder, Options: report.Options{Only: []string{"B"}}})
	if files := e2e.Tree(t, folder); files["reports.pdf"] != nil || files["reports.pdf.outdated"] == nil {
		t.Error("a run that binds nothing leaves the bound file as if it were fresh")
	}
}

func TestEveryKindOfPDFIsFitForFiling(t *testing.T) {
	t.Parallel()
	const title = "Κτίριο 太陽 בית 🌞"
	file := officeBook(t, []string{"id|name|city|dwellings_3", "A|" + title + "|Sevilla|10"}, []string{"cover|yes"})
	folder, _ := buildOffice(t, file, report.BuildOptions{Combine: true, Options: report.Options{Language: "es"}})
	class := filepath.Join(folder, "class")
	e2e.Must(report.Exercise(t.Context(), e2e.Sample(t, "exercise-day.xlsx"), report.ExerciseOptions{Folder: class, Variants: 1}))
	e2e.Must(report.Grade(t.Context(), class, []string{filepath.Join(class, "students")}, report.GradeOptions{Output: filepath.Join(class, "marks.xlsx")}))
	var checked []string
	e2e.Check(t, fs.WalkDir(os.DirFS(folder), ".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".pdf" {
			checked = append(checked, path)
			m := pdfa.Check(t, filepath.Join(folder, path))
			if (m.Language == "es") == strings.HasPrefix(path, "class/") || path == "A.pdf" && m.Title != title {
				t.Errorf("%s has %+v", path, m)
			}
		}
		return err
	}))
	e2e.WantIn(t, strings.Join(checked, " "), "A.pdf", "summary.pdf", "reports.pdf", "students/", "solutions/", "feedback/")
}

func TestShortReportsHoldWhatHE4AsksInThreePages(t *testing.T) {
	t.Parallel()
	paragraph := strings.Repeat("A standard sentence of the office. ", 8)
	folder, messages := buildOffice(t, officeBook(t, []string{
		"id|method|regulation|backup|scop|language|notes",
		"pump|||heat_pump|3||Own note", "old||cte2013|||es|", "hourly|hourly||||es|", "wordy||||||" + strings.Repeat("Many words. ", 1500) + "End.",
	}, []string{
		"city|Madrid", "solar_zone|IV", "dwellings_3|20", "collectors|9", "report_length|short", "cover|yes", "footer|A footer",
		"introduction|" + paragraph, "closing|" + paragraph,
	}), report.BuildOptions{})
	for id, wants := range map[string][]string{
		"pump": {"January", "December", "losses", "Renewable share", "recovered", "Annual renewable share", "Own note", "Signature"},
		"old":  {"Enero", "Diciembre", "Comprobación", "Firma"}, "hourly": {"Enero", "energía residual", "Contribución renovable anual", "Firma"},
	} {
		pages := pagesOf(t, folder, id+".pdf")
		if len(pages) > 3 || strings.Contains(messages.String(), "("+id+"): the short") {
			t.Errorf("%s takes %d pages\n%s", id, len(pages), messages)
		}
		e2e.WantIn(t, strings.Join(pages, " "), wants...)
	}
	e2e.WantIn(t, messages.String(), "since no text is cut")
	e2e.WantIn(t, strings.Join(pagesOf(t, folder, "wordy.pdf"), " "), "words. End.")
}
