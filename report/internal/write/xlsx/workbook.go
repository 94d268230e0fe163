package xlsx

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/fileformat"
)

// build hands the laid-out book to excelize.
func (b *book) build() {
	f := b.file
	f.Theme = nil // so that excelize copies its own as it is
	if b.borrowStyles(); b.err != nil {
		return
	}
	defer b.returnStyles()
	b.check(f.SetSheetName(f.GetSheetName(0), b.sheets[0].name))
	for _, s := range b.sheets[1:] {
		_, err := f.NewSheet(s.name)
		b.check(err)
	}
	if b.hiddenSheet != nil {
		b.check(f.SetSheetVisible(b.hiddenSheet.name, false))
	}
	b.defineNames()
	b.defineConditions()
	for _, s := range b.sheets {
		if b.err == nil {
			s.write()
		}
	}
	b.setProperties()
	b.check(f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	// The window is wide enough to show the sheets' tabs.
	view := &f.WorkBook.BookViews.WorkBookView[0]
	view.WindowWidth, view.WindowHeight, view.TabRatio = 24000, 14000, 850
}

func (b *book) save(w io.Writer) error {
	// excelize lists the kinds of picture in a different order on each run.
	kinds := b.file.ContentTypes.Defaults
	sort.Slice(kinds, func(i, j int) bool { return kinds[i].Extension < kinds[j].Extension })

	a := archives.Get().(*archive)
	defer a.release()
	if err := b.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return a }).Write(io.Discard); err != nil {
		return err
	}
	return a.writeSorted(w)
}

// defineNames names the Vars that ask for it. Of a series to be answered, each blank cell gets a name.
func (b *book) defineNames() {
	define := func(name string, at cellRange) {
		b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: at.reference()}))
	}
	for _, v := range b.definedVars() {
		at := b.homes[v].cellRange
		if !v.Asked || !v.IsSeries() {
			define(v.ID, at)
			continue
		}
		for row, value := range v.Values {
			if !isFinite(value) {
				define(formula.CellName(v.ID, row), cellRange{at.sheet, at.column, at.row + row, 1})
			}
		}
	}
}

func (b *book) setProperties() {
	doc, f := b.doc, b.file
	core := excelize.DocProperties{
		Title: shortLine(doc.Title), Subject: shortLine(doc.Kind), Language: string(b.lang),
		Creator: shortLine(cmp.Or(doc.Author, doc.Firm, doc.Producer)),
	}
	if doc.Date.Year() > 1900 {
		core.Created = doc.Date.Format("2006-01-02T15:04:05Z")
		core.Modified = core.Created
	}
	f.Pkg.Delete("docProps/core.xml") // or a document without a date would keep that of excelize's template
	b.check(f.SetDocProps(&core))
	b.check(f.SetAppProps(&excelize.AppProperties{Application: shortLine(doc.Producer), Company: shortLine(doc.Firm)}))

	custom := map[string]string{fileformat.Property: strconv.Itoa(fileformat.Version)}
	maps.Copy(custom, doc.Properties)
	taken := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(custom)) {
		if taken[strings.ToLower(name)] || !fits(name, maxShortText) {
			b.fail("%q cannot name a property", name)
		}
		taken[strings.ToLower(name)] = true
		b.check(f.SetCustomProps(excelize.CustomProperty{Name: name, Value: escapeCodes(custom[name])}))
	}
}
