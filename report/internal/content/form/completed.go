package form

import (
	"path/filepath"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
)

// Sheet is the form of a completed workbook that will stand in folder. It holds every
// field that the method reads or that the user stated, so that it reads back as the same project.
// A subject of which nothing is used is folded.
func (in *Inputs) Sheet(folder string) document.Section {
	method := schema.MethodOf(in.used)
	var groups []document.Form
	var columns []document.FormColumn
	var group schema.Group
	blank := &calc.Project{Money: calc.Money{Currency: calc.Text{V: in.typed.Money.Currency.V}}}
	lastUsed := map[schema.Group]int{} // the highest use, plane or obstacle so far. One more is offered.
	for _, f := range schema.All() {
		origin := f.Origin(in.typed)
		used := origin.Stated() || f.Origin(in.used) != calc.Blank
		if used {
			lastUsed[f.Group] = max(lastUsed[f.Group], f.Ordinal)
		}
		isSpare := f.MonthsOf != nil || !f.NumberFirst && f.Ordinal > max(1, lastUsed[f.Group])+1
		if (!method.Reads(f) || isSpare) && !origin.Stated() && in.vars[f] == nil {
			continue
		}
		// A named entry's values travel on the entry's own sheet.
		source := in.typed
		if origin != calc.Given && origin != calc.Shared {
			source = blank
		}
		if f.Series != nil {
			column := Column(f, source, method, in.lang)
			column.Used = in.Var(f)
			in.keepNamed(f)
			columns = append(columns, column)
			continue
		}
		if f.Group != group {
			group = f.Group
			groups = append(groups, document.Form{Title: group.Label(in.lang), Folded: true})
		}
		last := &groups[len(groups)-1]
		last.Folded = last.Folded && !used
		last.Entries = append(last.Entries, in.entry(f, source, folder))
	}

	name := in.lang.Text("sheet.project")
	s := document.Section{Title: in.lang.Text("form.title"), Sheet: name, Medium: document.Workbook}
	s.Blocks = append(s.Blocks, document.Paragraph{Text: in.lang.Text("form.how"), Small: true})
	for _, g := range groups {
		s.Blocks = append(s.Blocks, g)
	}
	if columns != nil {
		s.Blocks = append(s.Blocks, MonthlyTable(columns, in.lang))
	}
	return s
}

func (in *Inputs) entry(f *schema.Field, source *calc.Project, folder string) document.Entry {
	e := Entry(f, source, schema.MethodOf(in.used), in.lang)
	switch {
	case f.Kind == schema.Path:
		e.Typed.Text = rebase(e.Typed.Text, folder)
	case f.Origin(source).Stated() && !f.Origin(in.used).Stated(): // typed, but set aside by the method
	case f.Kind != schema.Date:
		e.Used = in.Var(f)
		if e.Used.Formula == nil && f.Number != nil && f.Origin(in.used).Stated() && f.Origin(&in.defaults) != calc.Blank {
			e.Used.Formula = formula.Const(f.Number(&in.defaults).V) // for when the user clears the cell
		}
		in.keepNamed(f)
	}
	if f == schema.ID && in.typed.Info.ID.IsSet() {
		// An id made from the row's place in a table would not be made again from a form.
		e.Typed = document.TextCell(in.typed.Info.ID.V)
	}
	return e
}

// rebase makes a path relative to the workbook's folder, so that the two can be moved together.
func rebase(path, folder string) string {
	if path == "" {
		return ""
	}
	absPath, pathErr := filepath.Abs(path)
	absFolder, folderErr := filepath.Abs(folder)
	if pathErr != nil || folderErr != nil {
		return path
	}
	relative, err := filepath.Rel(absFolder, absPath)
	if err != nil { // on another drive
		return absPath
	}
	return filepath.ToSlash(relative)
}
