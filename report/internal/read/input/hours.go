package input

import (
	"math"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// absorbed is the one column of the Hours sheet that no field stands for. Above the air, an hour brings 5.1 MJ/m².
var absorbed = &schema.Field{Key: "hours", Unit: "MJ/m²·h", Max: 5.1, Number: func(*calc.Project) *calc.Number { return nil }}

// hoursTable is a collector's day, one row an hour. A column that is absent has index −1.
type hoursTable struct {
	sheet                       *sheet
	header                      int
	hour, absorbed, ambient, id column
	rows                        []grid.Row
}

// days holds the collector days of a file, by the id of their building.
type days struct {
	sheet *sheet
	table *hoursTable
	all   *day // for every building
	byID  catalogue[*day]
}

type day struct {
	at     cellRef
	hours  []calc.DayHour
	errors []Problem
}

// hourOf reads the start of an hour, from 0 to 24.
func hourOf(c grid.Cell) (float64, bool) {
	switch c.Kind {
	case grid.Time:
		return math.Round(c.Number*24*60) / 60, c.Number >= 0 && c.Number <= 1
	case grid.Number:
		return c.Number, c.Number >= 0 && c.Number <= 24
	case grid.Date:
		if _, clock := math.Modf(c.Number); clock > 0 || c.Number == 1 { // 24:00 is stored as day 1
			return math.Round(math.Mod(c.Number-1e-9, 1)*24*60) / 60, true
		}
	case grid.Text:
		if f, ok := parse.Number(c.Text); ok && f.Unit == "" && f.Value-math.Trunc(f.Value) == 0.5 {
			return f.Value, f.Value >= 0 && f.Value <= 24
		}
		return parse.Hour(shorten(c.Text))
	}
	return 0, false
}

func matchAbsorbed(text string) (Heading, bool) {
	if len(text) > maxHeadingBytes {
		return Heading{}, false
	}
	base, notes := cutBrackets(text)
	for _, word := range slices.Backward(headingWord.FindAllStringIndex(base, -1)) {
		if tail := base[word[1]:]; absorbedWords().Has(base[:word[1]]) && isUnit(trimTail(tail)) {
			return heading(name{field: absorbed}, 0, append(notes, trimTail(tail))), true
		}
	}
	return Heading{}, false
}

// findHours looks for the headings of a day, across a sheet and then down it. Inside a form, a gap ends the table.
func findHours(s, transposed *sheet, inForm bool) *hoursTable {
	for _, s := range []*sheet{s, transposed} {
		for i, row := range s.head(formRows).rows {
			if !slices.ContainsFunc(row.Cells, isHourHeading) {
				continue
			}
			if t := hoursAt(s, i); t.absorbed.index >= 0 {
				t.cutAtGap(inForm)
				return t
			}
		}
	}
	return nil
}

func isHourHeading(c grid.Cell) bool {
	if c.Kind != grid.Text || len(c.Text) > 40 {
		return false
	}
	base, _ := cutBrackets(c.Text)
	return hourWords().Has(base)
}

func hoursAt(s *sheet, i int) *hoursTable {
	none := column{index: -1}
	t := &hoursTable{sheet: s, header: s.rows[i].Index, hour: none, absorbed: none, ambient: none, id: none, rows: s.rows[i+1:]}
	for _, c := range s.rows[i].Cells {
		this := column{index: int(c.Column), text: c.Text}
		h, isField := matchLoosely(c.Text)
		a, isAbsorbed := matchAbsorbed(c.Text)
		switch {
		case isHourHeading(c) && t.hour.index < 0:
			t.hour = this
		case isAbsorbed && t.absorbed.index < 0:
			this.Heading = a
			t.absorbed = this
		case isField && h.Field == schema.Ambient && h.Month == 0 && t.ambient.index < 0:
			this.Heading = h
			t.ambient = this
		case isField && (h.Field == schema.ID || h.Field.Identifies && t.id.index < 0):
			t.id = this
		}
	}
	if columns := []column{t.absorbed, t.ambient}; len(t.rows) > 0 && applyUnitRow(columns, t.rows[0]) {
		t.absorbed, t.ambient, t.rows = columns[0], columns[1], t.rows[1:]
	}
	return t
}

func (t *hoursTable) cutAtGap(inForm bool) {
	if !inForm {
		return
	}
	t.id.index = -1
	end := slices.IndexFunc(t.rows, func(row grid.Row) bool {
		c := row.At(t.hour.index)
		_, isField := MatchHeading(c.Text)
		return isField || monthWords().Has(c.Text) || isEmpty(row.At(t.absorbed.index)) && !isNumber(c)
	})
	if end >= 0 {
		t.rows = t.rows[:end]
	}
}

// eachCell gives each of the table's cells.
func (t *hoursTable) eachCell(take func(s *sheet, row, column int)) {
	for _, c := range []column{t.hour, t.absorbed, t.ambient} {
		take(t.sheet, t.header, c.index)
		for _, row := range t.rows {
			take(t.sheet, row.Index, c.index)
		}
	}
}

// bareHours takes a sheet of three columns and no headings in the order hour, absorbed, ambient.
func bareHours(s *sheet) *hoursTable {
	first := s.rows[0].Cells
	if _, ok := hourOf(first[0]); !ok || len(first) != 3 {
		return nil
	}
	return &hoursTable{
		sheet: s, header: s.rows[0].Index, rows: s.rows, id: column{index: -1}, hour: column{index: int(first[0].Column)},
		absorbed: column{Heading: Heading{Field: absorbed}, index: int(first[1].Column)},
		ambient:  column{Heading: Heading{Field: schema.Ambient}, index: int(first[2].Column)},
	}
}

func (f *File) readDays() {
	d := &f.days
	t := d.table
	if d.sheet != nil && t == nil {
		if t = findHours(d.sheet, d.sheet.head(formRows).transpose(), false); t == nil {
			t = bareHours(d.sheet)
		}
	}
	switch {
	case t == nil && d.sheet == nil:
		return
	case t == nil:
		d.all = &day{at: d.sheet.start()}
	case t.ambient.index < 0:
		d.all = &day{at: cellRef{t.sheet, t.header, t.hour.index}}
	}
	if d.all != nil {
		d.all.errors = []Problem{d.all.at.problem(absorbed.Key, wording.New("input.hours_unclear"))}
		return
	}
	var current *day
	for _, row := range t.rows {
		hour := row.At(t.hour.index)
		isBlank := isEmpty(row.At(t.absorbed.index)) && isEmpty(row.At(t.ambient.index))
		if isBlank || slices.ContainsFunc(row.Cells, isTotalLabel) {
			continue
		}
		at := t.sheet.ref(row, hour)
		switch id := normalText(row.At(t.id.index)); {
		case id != "" && d.byID.exact[id] != nil:
			current = d.byID.exact[id]
		case id != "":
			current = &day{at: at}
			d.byID.add(id, current)
		case current == nil:
			current = &day{at: at}
			d.all = current
		}
		f.readHour(t, row, current)
	}
	if d.all == nil && len(d.byID.names) == 0 {
		d.all = &day{at: cellRef{t.sheet, t.header + 1, t.hour.index}}
	}
	for _, name := range d.byID.names {
		d.byID.exact[name].countFromZero()
	}
	if d.all != nil {
		d.all.countFromZero()
	}
}

func (f *File) readHour(t *hoursTable, row grid.Row, d *day) {
	const maxErrors = 24
	fail := func(index int, message *wording.Message) {
		if len(d.errors) < maxErrors {
			d.errors = append(d.errors, cellRef{t.sheet, row.Index, index}.problem(absorbed.Key, message))
		}
	}
	value := func(c column, subject wording.Arg) float64 {
		r := cellReader{Conventions: f.Conventions, Heading: c.Heading, cell: row.At(c.index), subject: subject}
		v, err := r.value()
		switch {
		case err != nil:
			fail(c.index, err)
		case v.Blank:
			fail(c.index, wording.New("input.hour_blank", r.name()))
		case v.Warning != nil && !hasField(f.Warnings, absorbed.Key):
			f.Warnings = append(f.Warnings, cellRef{t.sheet, row.Index, c.index}.problem(absorbed.Key, v.Warning))
		}
		return v.Number
	}
	cell := row.At(t.hour.index)
	start, ok := hourOf(cell)
	switch {
	case !ok:
		fail(t.hour.index, wording.New("input.bad_hour", excerpt(CellText(cell))))
	case slices.ContainsFunc(d.hours, func(h calc.DayHour) bool { return math.Abs(math.Remainder(h.Start-start, 24)) < 1-1e-9 }):
		fail(t.hour.index, wording.New("input.hour_twice"))
		ok = false
	}
	hour := calc.DayHour{Start: start, AbsorbedMJM2: value(t.absorbed, wording.New("input.absorbed")), AmbientC: value(t.ambient, nil)}
	if ok {
		d.hours = append(d.hours, hour)
	}
}

// countFromZero moves a day that runs to hour 24, whose hours are named by their end.
func (d *day) countFromZero() {
	if slices.ContainsFunc(d.hours, func(h calc.DayHour) bool { return h.Start == 24 }) {
		for i := range d.hours {
			d.hours[i].Start--
		}
	}
}
