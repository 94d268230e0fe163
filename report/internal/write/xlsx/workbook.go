package xlsx

import (
	"cmp"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/fileformat"
)

const (
	schemas       = "http://schemas.openxmlformats.org/"
	mainSpace     = schemas + "spreadsheetml/2006/main"
	relationSpace = schemas + "officeDocument/2006/relationships"
	officeType    = "application/vnd.openxmlformats-officedocument."
)

// relation leads from one part to another, or to a file. Its id is its place in its list, from rId1.
type relation struct{ kind, target string }

func (a *archive) relations(of string, list []relation) {
	if len(list) == 0 {
		return
	}
	folder, name := path.Split(of)
	a.xml(folder+"_rels/"+name+".rels", func(x *part) {
		x.put(`<Relationships xmlns="` + schemas + `package/2006/relationships">`)
		for i, r := range list {
			space := relationSpace
			if r.kind == "metadata/core-properties" {
				space = schemas + "package/2006/relationships"
			}
			x.put(`<Relationship Id="rId`, strconv.Itoa(i+1), `" Type="`, space, "/", r.kind, `" Target="`, escapePlain(r.target), `"`)
			x.putIf(r.kind == "hyperlink", ` TargetMode="External"`)
			x.put(`/>`)
			x.drain()
		}
		x.put(`</Relationships>`)
	})
}

// The names of parts, under xl/. Sheets and charts are counted from 0.
func sheetPart(sheet int) string   { return "worksheets/sheet" + strconv.Itoa(sheet+1) + ".xml" }
func drawingPart(sheet int) string { return "drawings/drawing" + strconv.Itoa(sheet+1) + ".xml" }
func chartPart(chart int) string   { return "charts/chart" + strconv.Itoa(chart+1) + ".xml" }

func (s *sheet) hasDrawing() bool { return s.logo != nil || len(s.charts) > 0 }

func (b *book) write(w io.Writer) error {
	var sheets []relation
	for i, s := range b.sheets {
		s.fit()
		sheets = append(sheets, relation{"worksheet", sheetPart(i)})
	}
	a := openArchive(w)
	a.xml("[Content_Types].xml", b.writeContentTypes)
	a.relations("", []relation{
		{"officeDocument", "xl/workbook.xml"}, {"metadata/core-properties", "docProps/core.xml"},
		{"extended-properties", "docProps/app.xml"}, {"custom-properties", "docProps/custom.xml"},
	})
	a.xml("xl/workbook.xml", b.writeWorkbook)
	a.relations("xl/workbook.xml", append(sheets, relation{"styles", "styles.xml"}))
	charts := 0
	for i, s := range b.sheets {
		drawing := ""
		if s.hasDrawing() {
			drawing = "../" + drawingPart(i)
		}
		var related []relation
		a.xml("xl/"+sheetPart(i), func(x *part) { related = s.write(x, drawing) })
		a.relations("xl/"+sheetPart(i), related)
		if s.hasDrawing() {
			s.writeDrawing(a, "xl/"+drawingPart(i), charts)
			charts += len(s.charts)
		}
	}
	a.xml("xl/styles.xml", b.styles.write)
	b.writeProperties(a)
	if b.err != nil {
		a.err = b.err // leaves the archive unfinished, so that nothing opens it
	}
	return a.close()
}

func (b *book) writeContentTypes(x *part) {
	override := func(name, kind string) {
		x.put(`<Override PartName="/`, name, `" ContentType="`, officeType, kind, `+xml"/>`)
	}
	x.put(`<Types xmlns="`+schemas+`package/2006/content-types">`,
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`,
		`<Default Extension="xml" ContentType="application/xml"/>`,
		`<Default Extension="png" ContentType="image/png"/><Default Extension="jpeg" ContentType="image/jpeg"/>`,
		`<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>`)
	override("docProps/app.xml", "extended-properties")
	override("docProps/custom.xml", "custom-properties")
	override("xl/workbook.xml", "spreadsheetml.sheet.main")
	override("xl/styles.xml", "spreadsheetml.styles")
	charts := 0
	for i, s := range b.sheets {
		override("xl/"+sheetPart(i), "spreadsheetml.worksheet")
		if s.hasDrawing() {
			override("xl/"+drawingPart(i), "drawing")
		}
		for range s.charts {
			override("xl/"+chartPart(charts), "drawingml.chart")
			charts++
		}
	}
	x.put(`</Types>`)
}

func (b *book) writeWorkbook(x *part) {
	x.put(`<workbook xmlns="`, mainSpace, `" xmlns:r="`, relationSpace, `"><workbookPr/>`,
		`<bookViews><workbookView xWindow="0" yWindow="0" windowWidth="24000" windowHeight="14000" tabRatio="850"/></bookViews><sheets>`)
	for i, s := range b.sheets {
		x.printf(`<sheet name="%s" sheetId="%d"`, escape(s.name), i+1)
		x.putIf(s.hidden, ` state="hidden"`)
		x.printf(` r:id="rId%d"/>`, i+1)
	}
	x.put(`</sheets><definedNames>`)
	for i, s := range b.sheets {
		builtIn := func(name, more, ref string) {
			x.printf(`<definedName name="_xlnm.%s" localSheetId="%d"%s>%s</definedName>`, name, i, more, escape(ref))
		}
		whole := s.prefix + absolute(0, s.unprinted) + ":" + absolute(len(s.columns)-1, max(1, len(s.rows)+s.listRows)-1)
		switch {
		case s.list != nil:
			builtIn("_FilterDatabase", ` hidden="1"`, whole)
			titles := s.prefix + "$1:$1"
			if s.freezesColumn() {
				titles = s.prefix + "$A:$A," + titles
			}
			builtIn("Print_Titles", "", titles)
		case !s.hidden:
			builtIn("Print_Area", "", whole)
		}
	}
	for _, v := range b.definedVars() {
		define := func(name string, at area) {
			x.put(`<definedName name="`, escape(name), `">`, escape(references{}.all(at)), `</definedName>`)
		}
		at := b.homes[v].area
		if !v.Asked || !v.IsSeries() {
			define(v.ID, at)
			continue
		}
		for row, value := range v.Values {
			if !isFinite(value) {
				define(formula.CellName(v.ID, row), area{at.sheet, at.column, at.row + row, 1})
			}
		}
	}
	x.put(`</definedNames><calcPr calcId="191029" fullCalcOnLoad="1"/></workbook>`)
}

func (b *book) writeProperties(a *archive) {
	doc := b.doc
	element := func(x *part, tag, text string) {
		x.putIf(text != "", "<", tag, ">", escapePlain(cut(oneLine(text), maxShortText)), "</", tag, ">")
	}
	a.xml("docProps/core.xml", func(x *part) {
		x.put(`<cp:coreProperties xmlns:cp="` + schemas + `package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"` +
			` xmlns:dcterms="http://purl.org/dc/terms/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">`)
		element(x, "dc:title", doc.Title)
		element(x, "dc:subject", doc.Kind)
		element(x, "dc:creator", cmp.Or(doc.Author, doc.Firm, doc.Producer))
		element(x, "dc:language", string(b.lang))
		for _, tag := range []string{"dcterms:created", "dcterms:modified"} {
			x.putIf(doc.Date.Year() > 1900, "<", tag, ` xsi:type="dcterms:W3CDTF">`, doc.Date.Format("2006-01-02T15:04:05Z"), "</", tag, ">")
		}
		x.put(`</cp:coreProperties>`)
	})
	a.xml("docProps/app.xml", func(x *part) {
		x.put(`<Properties xmlns="` + schemas + `officeDocument/2006/extended-properties">`)
		element(x, "Application", doc.Producer)
		element(x, "Company", doc.Firm)
		x.put(`</Properties>`)
	})
	a.xml("docProps/custom.xml", func(x *part) {
		properties := map[string]string{fileformat.Property: strconv.Itoa(fileformat.Version)}
		maps.Copy(properties, doc.Properties)
		x.put(`<Properties xmlns="` + schemas + `officeDocument/2006/custom-properties" xmlns:vt="` + schemas + `officeDocument/2006/docPropsVTypes">`)
		var names []string
		for i, name := range slices.Sorted(maps.Keys(properties)) {
			if intern(&names, strings.ToLower(name)) != i || name == "" || !fits(name, maxShortText) {
				b.fail("%q cannot name a property", name)
			}
			x.printf(`<property fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="%d" name="%s"><vt:lpwstr>%s</vt:lpwstr></property>`,
				i+2, escapePlain(name), escape(properties[name]))
		}
		x.put(`</Properties>`)
	})
}
