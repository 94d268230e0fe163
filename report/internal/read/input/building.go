package input

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Building is one row of a table, or a form. With Errors, Project lacks what could not be read.
type Building struct {
	ID               string
	Project          calc.Project
	Errors, Warnings []Problem

	file  *File
	index int
	// sources says which set of values gave each field.
	sources map[*schema.Field]*values
	// hours is where the hours of its day start.
	hours cellRef
}

// Building reads building i. What it states wins over the climate and collector that it names, which win over the defaults.
func (f *File) Building(i int) Building { return f.Changed(i, nil) }

// Changed is building i as if the values that changes states had been typed over its own.
func (f *File) Changed(i int, changes *calc.Project) Building {
	b := Building{ID: f.ids[i].id, file: f, index: i, Errors: slices.Clone(f.Errors), sources: map[*schema.Field]*values{}}
	if changes != nil {
		stated := fieldsWhere(func(f *schema.Field) bool { return f.Origin(changes).Stated() })
		b.fillFrom(&values{project: *changes, stated: stated})
	}
	r := f.form
	if !f.Form {
		r = b.withDwellings(b.checkRow(f.table.record(f.rows[i], true)))
	}
	own := f.Conventions.read(r, calc.Given)
	b.fillFrom(own)
	// The defaults may name an entry, though the entry wins over the rest of them.
	if f.defaults != nil {
		b.fillFrom(f.defaults, entryNamers()...)
	}
	hasClimate := b.fillFromEntry(&f.climates, b.Project.Site.Climate)
	hasCollector := b.fillFromEntry(&f.collectors, b.Project.Collectors.Model)
	if f.defaults != nil {
		b.fillFrom(f.defaults)
	}
	b.countFromArea()
	b.addUpTanks()
	b.spellOutProvince()
	b.identify()
	b.resolveUses()
	b.dropNeedlessTemperature()
	if !hasClimate {
		b.checkClimate()
	}
	if hasCollector {
		b.checkAgainstCatalogue(own)
	} else {
		b.checkCollector()
	}
	b.resolveProfile()
	b.resolveHours()
	b.resolveVariant()
	b.checkTemperatures()
	b.checkUnread(own)
	return b
}

// fillFrom fills the blanks from a set of values, with the problems of what it takes. If fields are given, it takes only those.
func (b *Building) fillFrom(l *values, only ...*schema.Field) {
	for _, f := range l.stated {
		if b.sources[f] != nil || only != nil && !slices.Contains(only, f) {
			continue
		}
		b.sources[f] = l
		copyField(f, &b.Project, &l.project)
		for _, p := range l.errors {
			if p.Field == f.Key {
				b.Errors = append(b.Errors, p)
			}
		}
		for _, p := range l.warnings {
			if p.Field == f.Key {
				b.Warnings = append(b.Warnings, p)
			}
		}
	}
}

func (b *Building) fillFromEntry(entries *catalogue[*values], name calc.Text) bool {
	l, ok := entries.find(name.V)
	if ok {
		b.fillFrom(l)
	}
	return ok
}

// checkRow refuses cells that are not where they seem to be.
func (b *Building) checkRow(r record) record {
	f := b.file
	row := f.rows[b.index]
	if f.overrunsHeadings(row) {
		at := f.table.sheet.ref(row, row.Cells[len(row.Cells)-1])
		b.Errors = append(b.Errors, at.problem("", wording.New("input.spilt", separatorName(f.Book.Separator))))
	}
	for i := 1; i < len(r); i++ {
		left, this := r[i-1], r[i]
		if !this.cell.Merged || left.Field == this.Field || left.at.column+1 != this.at.column || !sameCell(left.cell, this.cell) {
			continue
		}
		if b.index == 0 || !sameCell(f.rows[b.index-1].At(this.at.column), this.cell) {
			r[i].fault = wording.New("input.merged_across", left.at)
		}
	}
	return r
}

func sameCell(a, b grid.Cell) bool {
	return a.Kind == b.Kind && a.Text == b.Text && a.Number == b.Number
}

func separatorName(separator rune) wording.Arg {
	if separator == '\t' {
		return wording.New("input.tab")
	}
	return wording.Say("input.quoted", string(separator))
}

func (b *Building) identify() {
	f := b.file
	switch id := f.ids[b.index]; {
	case id.made:
		b.Project.Info.ID = calc.Text{V: id.id, Origin: calc.Derived}
	case id.first > 0:
		b.fail(schema.ID, wording.New("input.repeated_id", excerpt(id.id), f.cellOf(int(id.first-1), schema.ID).at))
	}
}

// Locate finds the cell that gave a field, or that month of it counted from 1. For a blank it
// is the cell where the value would be typed, or failing that the start of the building.
// The key "hours" stands for the Hours sheet.
func (b Building) Locate(key string, month int) (sheet, cell string) {
	if key == absorbed.Key && b.hours.sheet != nil {
		return b.hours.locate()
	}
	return b.cellOf(schema.ByKey(key), month).locate()
}

func (b *Building) cellOf(field *schema.Field, month int) cellRef {
	f := b.file
	if f == nil {
		return cellRef{}
	}
	if l := b.sources[field]; l != nil {
		s, _ := l.record.find(field, month)
		return s.at
	}
	own := f.form
	if !f.Form {
		own = f.table.record(f.rows[b.index], true)
	}
	if s, ok := own.find(field, month); ok {
		return s.at
	}
	if f.defaults != nil {
		if s, ok := f.defaults.record.find(field, month); ok {
			return s.at
		}
	}
	for _, identifier := range identifiers() {
		if s, ok := own.find(identifier, 0); ok {
			return s.at
		}
	}
	if f.Form {
		return f.main.start()
	}
	return f.main.ref(f.rows[b.index], f.rows[b.index].Cells[0])
}

func (b *Building) fail(field *schema.Field, message *wording.Message) {
	b.Errors = append(b.Errors, b.cellOf(field, 0).problem(field.Key, message))
}

func (b *Building) warn(field *schema.Field, message *wording.Message) {
	b.Warnings = append(b.Warnings, b.cellOf(field, 0).problem(field.Key, message))
}
