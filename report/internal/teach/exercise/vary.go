// Package exercise gives each student of a class a variant of one project, and keeps the teacher's record of them.
package exercise

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// maxSteps bounds a range, far above any that a student could tell apart.
const maxSteps = 1_000_000

// Varied names an input that differs between students. Month counts from 1, and is 0 for all twelve.
type Varied struct {
	Key   string `json:"key"`
	Month int    `json:"month,omitempty"`
}

// Axis is one row of the Vary sheet: a list of values, or else a range.
type Axis struct {
	Varied
	Sheet, Cell string
	list        []input.Value
	from, step  float64
	count       int
}

func (a *Axis) value(i int) input.Value {
	if a.list != nil {
		return a.list[i]
	}
	return input.Value{Number: parse.Tidy(a.from + float64(i)*a.step)}
}

// reader gathers the problems of one sheet of the teacher's workbook.
type reader struct {
	file     *input.File
	sheet    *grid.Sheet
	problems []input.Problem
}

func (r *reader) failWith(row grid.Row, c grid.Cell, message *wording.Message) {
	r.problems = append(r.problems, input.Problem{Sheet: r.sheet.Name, Cell: grid.Address(row.Index, int(c.Column)), Message: message})
}

func (r *reader) fail(row grid.Row, c grid.Cell, key string, args ...wording.Arg) {
	r.failWith(row, c, wording.New(key, args...))
}

// varyColumns says which columns hold what. One that is absent is −1.
type varyColumns struct {
	field, from, to, step, list, unit int
	// others are headed, and hold no values.
	others []int
}

var (
	fieldWords = parse.Lazy("sheet.field", "sheet.key", "alias.heading_field")
	unitWords  = parse.Lazy("sheet.unit", "alias.heading_unit")
	fromWords  = parse.Lazy("alias.vary_from")
	toWords    = parse.Lazy("alias.vary_to")
	stepWords  = parse.Lazy("alias.vary_step")
	listWords  = parse.Lazy("alias.vary_list")
)

func varyHeadings(row grid.Row) (varyColumns, bool) {
	c := varyColumns{field: -1, from: -1, to: -1, step: -1, list: -1, unit: -1}
	roles := []struct {
		words  parse.Words
		column *int
	}{
		{fieldWords(), &c.field}, {fromWords(), &c.from}, {toWords(), &c.to},
		{stepWords(), &c.step}, {listWords(), &c.list}, {unitWords(), &c.unit},
	}
	for _, cell := range row.Cells {
		heading, _, _ := strings.Cut(cell.Text, "(")
		for _, role := range roles {
			if *role.column < 0 && role.words.Has(heading) {
				*role.column = int(cell.Column)
			}
		}
		if int(cell.Column) != c.list && !cell.Merged {
			c.others = append(c.others, int(cell.Column))
		}
	}
	if c.field < 0 {
		c.field = max(0, int(row.Cells[0].Column)-1)
		if !slices.Contains([]int{c.from, c.to, c.step, c.list}, int(row.Cells[0].Column)) {
			c.field = int(row.Cells[0].Column)
		}
	}
	return c, c.list >= 0 || c.from >= 0 && c.to >= 0
}

// ReadVary reads a workbook's Vary sheet. It returns nothing if there is none.
func ReadVary(file *input.File) ([]Axis, []input.Problem) {
	r := &reader{file: file, sheet: input.FindSheet(file.Book, "vary")}
	if r.sheet == nil {
		return nil, nil
	}
	rows := r.sheet.Rows
	header := slices.IndexFunc(rows, func(row grid.Row) bool { _, ok := varyHeadings(row); return ok })
	var axes []Axis
	for _, row := range rows[header+1:] {
		var columns varyColumns
		if header >= 0 {
			columns, _ = varyHeadings(rows[header])
		} else {
			columns = r.unheaded(row)
		}
		a, ok := r.axis(row, columns)
		switch first := slices.IndexFunc(axes, func(other Axis) bool { return other.Varied == a.Varied }); {
		case !ok:
		case first >= 0:
			r.fail(row, row.At(columns.field), "exercise.varied_twice", wording.Plain(axes[first].Cell))
		default:
			axes = append(axes, a)
		}
	}
	return axes, r.problems
}

// unheaded takes three numbers for a range where they can be one, and anything else for a list.
func (r *reader) unheaded(row grid.Row) varyColumns {
	first := int(row.Cells[0].Column)
	var numbers []float64
	for _, c := range row.Cells[1:] {
		if n, _, err := r.file.Conventions.Number(c); err == nil {
			numbers = append(numbers, n)
		}
	}
	isRange := func(from, to, step float64) bool { return step > 0 && step <= to-from && step < to }
	if len(row.Cells) == 4 && len(numbers) == 3 && isRange(numbers[0], numbers[1], numbers[2]) {
		from, to, step := int(row.Cells[1].Column), int(row.Cells[2].Column), int(row.Cells[3].Column)
		return varyColumns{field: first, from: from, to: to, step: step, list: -1, unit: -1}
	}
	return varyColumns{field: first, from: -1, to: -1, step: -1, list: first + 1, unit: -1}
}

func (r *reader) axis(row grid.Row, c varyColumns) (Axis, bool) {
	label := row.At(c.field)
	h, known := input.MatchHeading(label.Text)
	hourly, isHourly := matchHourly(label.Text)
	isFilled := func(cell grid.Cell) bool { return !cell.Merged && !input.IsEmpty(cell) }
	listed := slices.DeleteFunc(slices.Clone(row.Cells), func(cell grid.Cell) bool {
		inList := c.list >= 0 && int(cell.Column) >= c.list && !slices.Contains(c.others, int(cell.Column))
		return !inList || !isFilled(cell)
	})
	ranged := isFilled(row.At(c.from)) || isFilled(row.At(c.to)) || isFilled(row.At(c.step))
	a := Axis{Sheet: r.sheet.Name, Cell: grid.Address(row.Index, c.field)}
	before := len(r.problems)
	switch {
	case !ranged && len(listed) == 0 && !known && !isHourly: // a title or a note
		return a, false
	case isHourly:
		r.readValues(&a, r.hourlySubject(hourly), row, c, ranged, listed)
	case !known:
		r.failWith(row, label, unknownField(label.Text, input.CellText(label)))
	case h.Field.IsDescriptive() || h.Field.Key == "method" || h.Field.Kind == schema.Path:
		r.fail(row, label, "exercise.cannot_vary", wording.Lazy(h.Field.Label))
	default:
		r.readValues(&a, r.fieldSubject(h.InUnit(row.At(c.unit).Text)), row, c, ranged, listed)
	}
	return a, len(r.problems) == before
}

// subject is what a row varies: a field, or the hours of a collector's day.
type subject struct {
	Varied
	// field gives its kind and unit.
	field *schema.Field
	read  func(grid.Cell) (input.Value, *wording.Message)
}

func (r *reader) fieldSubject(h input.Heading) subject {
	return subject{Varied{Key: h.Field.Key, Month: h.Month}, h.Field, func(c grid.Cell) (input.Value, *wording.Message) {
		return r.file.Conventions.Value(h, c)
	}}
}

// Label names the input, without its month.
func (v Varied) Label(lang wording.Language) string {
	if hourly, ok := matchHourly(v.Key); ok {
		return hourly.label(lang)
	}
	if f := schema.ByKey(v.Key); f != nil {
		return f.Label(lang)
	}
	return v.Key
}

func (r *reader) readValues(a *Axis, s subject, row grid.Row, c varyColumns, ranged bool, listed []grid.Cell) {
	switch a.Varied = s.Varied; {
	case ranged == (len(listed) > 0):
		r.fail(row, row.At(c.field), "exercise.range_or_list", wording.Lazy(s.Label))
	case ranged:
		r.readRange(a, s, row, c)
	default:
		r.readList(a, s, row, listed)
	}
}

func (r *reader) readRange(a *Axis, s subject, row grid.Row, c varyColumns) {
	f, cells := s.field, [2]grid.Cell{row.At(c.from), row.At(c.to)}
	if !f.IsNumeric() {
		r.fail(row, row.At(c.field), "exercise.needs_list", wording.Lazy(s.Label))
		return
	}
	var ends [2]float64
	for i, cell := range cells {
		v, err := s.read(cell)
		if err != nil {
			r.failWith(row, cell, err)
			return
		}
		if ends[i] = v.Number; v.Blank {
			r.fail(row, row.At(c.field), "exercise.range_or_list", wording.Lazy(s.Label))
			return
		}
	}
	stepCell := row.At(c.step)
	if c.step < 0 {
		stepCell.Column = cells[1].Column + 1
	}
	step, ok := r.step(f, stepCell, cells, ends)
	steps := math.Floor(wording.Round((ends[1]-ends[0])/step, 6))
	switch {
	case ends[1] < ends[0]:
		r.fail(row, cells[1], "exercise.backwards", wording.Exact(ends[0]), wording.Exact(ends[1]))
	case !ok || !(step > 0) || steps > maxSteps:
		r.fail(row, stepCell, "exercise.bad_step", wording.Lazy(s.Label))
	case f.Kind == schema.Count && step != math.Trunc(step):
		r.fail(row, stepCell, "exercise.whole_step", wording.Lazy(s.Label))
	case steps == 0 && ends[1] > ends[0]:
		r.fail(row, stepCell, "exercise.long_step", wording.Lazy(s.Label))
	default:
		a.from, a.step, a.count = ends[0], step, int(steps)+1
	}
}

// step reads a step in the field's own unit. It is a difference, so it is scaled as the ends were and not converted as they are.
func (r *reader) step(f *schema.Field, cell grid.Cell, endCells [2]grid.Cell, ends [2]float64) (float64, bool) {
	if input.IsEmpty(cell) {
		return 1, f.Kind == schema.Count
	}
	seen := func(c grid.Cell) (v float64, percent, ok bool) {
		v, _, err := r.file.Conventions.Number(c)
		if percent = c.Percent || strings.Contains(c.Text, "%"); percent {
			v *= 100
		}
		return v, percent, err == nil
	}
	step, percent, ok := seen(cell)
	from, _, okFrom := seen(endCells[0])
	to, _, okTo := seen(endCells[1])
	switch {
	case f.Kind == schema.Ratio && (percent || step >= 1):
		step /= 100
	case f.Kind == schema.Ratio, f.Unit == unit.Percent, f.Unit == unit.Degree:
	case okFrom && okTo && to != from:
		step *= (ends[1] - ends[0]) / (to - from)
	}
	return parse.Tidy(step), ok
}

var (
	listSeparator = regexp.MustCompile(`[;|\n]`)
	// A lone comma between digits is a decimal mark.
	numberSeparator = regexp.MustCompile(`,\s+`)
)

func splitList(f *schema.Field, text string) []string {
	switch {
	case listSeparator.MatchString(text):
		return listSeparator.Split(text, -1)
	case (f.Number != nil || f.Series != nil) && (numberSeparator.MatchString(text) || strings.Count(text, ",") < 2):
		return numberSeparator.Split(text, -1)
	}
	return strings.Split(text, ",")
}

func (r *reader) readList(a *Axis, s subject, row grid.Row, cells []grid.Cell) {
	seen := map[input.Value]bool{}
	for _, cell := range cells {
		parts := []string{cell.Text}
		if cell.Kind == grid.Text && len(cells) == 1 || listSeparator.MatchString(cell.Text) {
			parts = splitList(s.field, cell.Text)
		}
		for _, cell.Text = range parts {
			v, err := s.read(cell)
			if v.Warning = nil; err != nil {
				r.failWith(row, cell, err)
			} else if !v.Blank && !seen[v] {
				seen[v], a.list = true, append(a.list, v)
			}
		}
	}
	if a.count = len(a.list); a.count == 0 && len(r.problems) == 0 {
		r.fail(row, cells[0], "exercise.range_or_list", wording.Lazy(s.Label))
	}
}
