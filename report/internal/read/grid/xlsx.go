package grid

import (
	"bytes"
	"net/url"
	"path"
	"strconv"
	"strings"

	"sunsheet/report/internal/text/wording"
)

// xlsxReader reads an Office Open XML workbook, transitional or strict.
type xlsxReader struct {
	*builder
	zip     *archive
	strings []string
	formats []cellFormat // by style index
	names   definedNames
	// recalculate says that the writer asked for every formula to be worked out on loading.
	recalculate bool
	// lacksStyles says that no percentage or date can be told from a plain number.
	lacksStyles bool
	text        []byte // scratch
}

// cellFormat is what a style says of a value.
type cellFormat struct {
	display display
	struck  bool
}

// link is a relationship between parts. Its kind is the last word of its type, which strict files share.
type link struct{ id, kind, part string }

type sheetEntry struct {
	name, id string
	hidden   bool
}

func readXLSX(a *archive) (*Book, error) {
	x := &xlsxReader{builder: newBuilder(), zip: a, names: definedNames{}}
	x.book.IsExcel = true
	top, err := x.links("")
	if err != nil {
		return nil, err
	}
	main := partOf(top, "officeDocument", "xl/workbook.xml")
	if strings.HasSuffix(main, ".bin") {
		return nil, wording.Say("grid.is_xlsb")
	}
	links, err := x.links(main)
	if err != nil {
		return nil, err
	}
	entries, err := x.readWorkbook(main)
	if err != nil {
		return nil, err
	}
	if err := x.readTables(top, links); err != nil {
		return nil, err
	}
	parts := map[string]string{}
	for _, l := range links {
		parts[l.id] = l.part
	}
	for _, e := range entries { // a chart sheet has no cells, but keeps its place
		if err := x.addSheet(e.name, e.hidden); err != nil {
			return nil, err
		}
		if e.id == "" || e.hidden && parts[e.id] == "" { // as old macro modules are listed
			continue
		}
		if err := x.readSheet(parts[e.id]); err != nil {
			return nil, err
		}
	}
	return x.finish(x.names)
}

// readTables reads the parts that a workbook may do without.
func (x *xlsxReader) readTables(top, links []link) error {
	if part := partOf(top, "custom-properties", partOf(top, "customProperties", "docProps/custom.xml")); x.zip.has(part) {
		if err := x.zip.scan(part, x.visitProperty); err != nil {
			return err
		}
	}
	styles := partOf(links, "styles", "xl/styles.xml")
	if x.lacksStyles = !x.zip.has(styles); !x.lacksStyles {
		if err := x.readStyles(styles); err != nil {
			return err
		}
	}
	if part := partOf(links, "sharedStrings", "xl/sharedStrings.xml"); x.zip.has(part) {
		return x.zip.scan(part, x.visitString)
	}
	return nil
}

func (x *xlsxReader) links(part string) ([]link, error) {
	dir, file := path.Split(part)
	name := dir + "_rels/" + file + ".rels"
	if !x.zip.has(name) {
		return nil, nil
	}
	var links []link
	err := x.zip.scan(name, func(s *scanner) {
		if !s.is("Relationship") {
			return
		}
		target := strings.ReplaceAll(s.attr("Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join(dir, target)
		}
		if plain, err := url.PathUnescape(target); err == nil && !x.zip.has(target) {
			target = plain
		}
		id, kind := s.attr("Id"), s.attr("Type")
		links = append(links, link{id, path.Base(kind), partKey(target)})
		s.fail(x.entry(id, kind, target))
	})
	return links, err
}

func partOf(links []link, kind, usual string) string {
	for _, l := range links {
		if l.kind == kind {
			return l.part
		}
	}
	return usual
}

func (x *xlsxReader) readWorkbook(part string) ([]sheetEntry, error) {
	var entries []sheetEntry
	err := x.zip.scan(part, func(s *scanner) {
		switch string(s.name) {
		case "extLst":
			s.skip()
		case "workbookPr":
			x.date1904 = isTrue(s.attr("date1904"))
		case "calcPr":
			x.recalculate = isTrue(s.attr("fullCalcOnLoad"))
		case "sheet":
			state := s.attr("state")
			e := sheetEntry{officeText([]byte(s.attr("name"))), s.attr("id"), state == "hidden" || state == "veryHidden"}
			entries = append(entries, e)
			s.fail(x.entry(e.name, e.id))
		case "definedName":
			name, scope := s.attr("name"), wholeBook
			if local := s.attr("localSheetId"); local != "" {
				scope = s.integer([]byte(local))
			}
			s.fail(x.define(x.names, scope, name, cleanText(s.text(nil))))
		}
	})
	return entries, err
}

func (x *xlsxReader) visitProperty(s *scanner) {
	if s.is("property") {
		name := s.attr("name")
		s.fail(x.setProperty(name, strings.TrimSpace(officeText(s.text(nil)))))
	}
}

func (x *xlsxReader) readStyles(part string) error {
	custom := map[int]display{}
	type style struct{ format, font int }
	var styles []style
	struck, fonts := map[int]bool{}, 0
	err := x.zip.scan(part, func(s *scanner) {
		if !s.is("numFmts") && !s.is("cellXfs") && !s.is("fonts") { // conditional formats have a numFmt and a font too
			return
		}
		for depth := s.depth(); s.within(depth); {
			id, _ := strconv.Atoi(s.attr("numFmtId")) // absent means General
			switch string(s.name) {
			case "numFmt":
				custom[id] = displayOf(s.attr("formatCode"))
				s.fail(x.entry())
			case "font":
				fonts++
			case "strike":
				struck[fonts-1] = s.attr("val") == "" || isTrue(s.attr("val"))
				s.fail(x.entry())
			case "xf":
				font, _ := strconv.Atoi(s.attr("fontId"))
				styles = append(styles, style{id, font})
				s.fail(x.entry())
			}
		}
	})
	for _, s := range styles {
		d, ok := custom[s.format]
		if !ok {
			d = builtInDisplay(s.format)
		}
		x.formats = append(x.formats, cellFormat{d, struck[s.font]})
	}
	return err
}

func (x *xlsxReader) visitString(s *scanner) {
	if !s.is("si") {
		return
	}
	if len(x.strings) == MaxSharedStrings {
		s.fail(tooMany("grid.limit_strings", MaxSharedStrings))
		return
	}
	x.strings = append(x.strings, x.richText(s))
}

// richText joins the runs of a string, without its phonetic guides.
func (x *xlsxReader) richText(s *scanner) string {
	x.text = x.text[:0]
	for depth := s.depth(); s.within(depth); {
		switch string(s.name) {
		case "t":
			start := len(x.text)
			// An escape cannot span two runs, which is how writers keep such text as it is.
			if x.text = s.text(x.text); bytes.Contains(x.text[start:], []byte("_x")) {
				x.text = append(x.text[:start], officeText(x.text[start:])...)
			}
		case "rPh":
			s.skip()
		}
	}
	x.textBytes += len(x.text)
	s.fail(x.check())
	return cleanText(x.text)
}
