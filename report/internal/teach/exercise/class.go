package exercise

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// MaxStudents is the most variants of one exercise.
const MaxStudents = 2000

// Student is a member of the class. Name and Email may be empty.
type Student struct {
	ID    string `json:"id"`
	Name  string `json:"name,omitempty"`
	Email string `json:"email,omitempty"`
}

// isNamesakeOf reports whether two students who are known by the same name have different e-mail addresses.
func (s Student) isNamesakeOf(other Student) bool {
	isKnownByName := s.ID == s.Name
	return isKnownByName && s.ID == other.ID && s.Email != "" && other.Email != "" && !strings.EqualFold(s.Email, other.Email)
}

// Numbered is a class without names. An id does not depend on how many there are.
func Numbered(count int) []Student {
	class := make([]Student, count)
	for i := range class {
		class[i].ID = fmt.Sprintf("v%03d", i+1)
	}
	return class
}

// classColumns lists the columns that may hold each part. The first filled id is taken, and all parts of the name.
type classColumns struct {
	ids, given, family, emails, counters []int
	// canvas marks an export of Canvas, which has rows that are no students.
	canvas bool
}

var (
	idWords        = parse.Lazy("alias.class_id")
	nameWords      = parse.Lazy("alias.class_name")
	surnameWords   = parse.Lazy("alias.class_surname")
	emailWords     = parse.Lazy("alias.class_email")
	counterWords   = parse.Lazy("alias.class_counter")
	canvasWords    = parse.Lazy("alias.class_canvas")
	canvasRowWords = parse.Lazy("alias.class_canvas_row")
	totalWords     = parse.Lazy("alias.total")
)

func classHeadings(row grid.Row) (c classColumns, ok bool) {
	for _, cell := range row.Cells {
		heading, _, _ := strings.Cut(cell.Text, "(")
		c.canvas = c.canvas || canvasWords().Has(heading)
		switch column := int(cell.Column); {
		case cell.Merged:
		case idWords().Has(heading):
			c.ids = append(c.ids, column)
		case nameWords().Has(heading):
			c.given = append(c.given, column)
		case surnameWords().Has(heading):
			c.family = append(c.family, column)
		case emailWords().Has(heading):
			c.emails = append(c.emails, column)
		case counterWords().Has(heading) || parse.Trim(heading) == "#":
			c.counters = append(c.counters, column)
		}
	}
	return c, c.ids != nil || c.given != nil || c.family != nil || c.emails != nil
}

func (c classColumns) count() int {
	return len(c.ids) + len(c.given) + len(c.family) + len(c.emails) + len(c.counters)
}

// findClass finds the headings that name most parts, on the first visible sheet that has any. header is −1 if none has.
func findClass(book *grid.Book) (sheet *grid.Sheet, header int, columns classColumns) {
	const searchedRows = 30
	header = -1
	for i := 0; i < len(book.Sheets) && header < 0; i++ {
		s := &book.Sheets[i]
		for j := 0; j < min(len(s.Rows), searchedRows) && !s.Hidden; j++ {
			if c, ok := classHeadings(s.Rows[j]); ok && c.count() > columns.count() {
				sheet, header, columns = s, j, c
			} else if sheet == nil {
				sheet = s
			}
		}
	}
	return sheet, header, columns
}

// unheadedClass takes a first column with a digit in every row for the ids, and the other columns for the name.
func unheadedClass(rows []grid.Row) (c classColumns) {
	for _, row := range rows {
		for _, cell := range row.Cells {
			if column := int(cell.Column); !slices.Contains(c.given, column) {
				c.given = append(c.given, column)
			}
		}
	}
	slices.Sort(c.given)
	if !slices.ContainsFunc(rows, func(row grid.Row) bool {
		return !strings.ContainsAny(input.CellText(row.At(c.given[0])), "0123456789@")
	}) {
		c.ids, c.given = c.given[:1], c.given[1:]
	}
	return c
}

func texts(row grid.Row, columns ...[]int) []string {
	var all []string
	for _, column := range slices.Concat(columns...) {
		if cell := row.At(column); !input.IsEmpty(cell) && (!cell.Merged || all == nil) {
			all = append(all, strings.Join(strings.Fields(norm.NFC.String(input.CellText(cell))), " "))
		}
	}
	return all
}

// ReadClass reads a class list. A student without an id is known by name, or by e-mail address if that is blank or shared.
// The error, a *wording.Message, concerns the whole file. With any problem, the class is incomplete.
func ReadClass(book *grid.Book) (class []Student, problems, notices []input.Problem, err error) {
	for _, n := range book.Notices {
		notices = append(notices, input.Problem{Message: n})
	}
	sheet, header, columns := findClass(book)
	if sheet == nil {
		return nil, nil, nil, wording.Say("exercise.no_students")
	}
	rows := sheet.Rows[header+1:]
	if len(rows) > MaxStudents+MaxStudents/10 {
		return nil, nil, nil, wording.Say("exercise.too_many", strconv.Itoa(MaxStudents))
	}
	r := &reader{sheet: sheet}
	if header < 0 {
		columns = unheadedClass(rows)
		notices = append(notices, input.Problem{Message: wording.Say("exercise.no_headings", input.CellText(rows[0].Cells[0]))})
	}
	class = r.students(rows, columns)
	switch {
	case len(class) == 0 && r.problems == nil:
		err = wording.Say("exercise.no_students")
	case len(class) > MaxStudents:
		err = wording.Say("exercise.too_many", strconv.Itoa(MaxStudents))
	}
	return class, r.problems, notices, err
}

func (r *reader) students(rows []grid.Row, columns classColumns) (class []Student) {
	var at []grid.Cell
	var on []grid.Row
	first, shared := map[string]Student{}, map[string]bool{}
	for _, row := range rows {
		if s, cell, ok := r.student(row, columns); ok {
			class, at, on = append(class, s), append(at, cell), append(on, row)
			shared[s.ID] = shared[s.ID] || s.isNamesakeOf(first[s.ID])
			first[s.ID] = cmp.Or(first[s.ID], s)
		}
	}
	places := map[string]string{}
	for i := range class {
		s := &class[i]
		if shared[s.ID] {
			s.ID = cmp.Or(s.Email, s.ID)
		}
		if place, taken := places[s.ID]; taken {
			r.fail(on[i], at[i], "exercise.repeated_student", wording.Plain(s.ID), wording.Plain(place))
		}
		places[s.ID] = grid.Address(on[i].Index, int(at[i].Column))
	}
	return class
}

// student reads a row, and gives the cell that identifies it. It is false for a row that is no student's.
func (r *reader) student(row grid.Row, c classColumns) (s Student, at grid.Cell, ok bool) {
	used := slices.Concat(c.ids, c.given, c.family, c.emails)
	first := slices.IndexFunc(used, func(column int) bool { return !input.IsEmpty(row.At(column)) })
	if again, isHeader := classHeadings(row); first < 0 || isHeader && again.count() == c.count() {
		return s, at, false
	}
	if i := slices.IndexFunc(used, func(column int) bool { return row.At(column).Kind == grid.Broken }); i >= 0 {
		r.fail(row, row.At(used[i]), "input.broken", wording.New("input.the_cell"), wording.Plain(row.At(used[i]).Text))
		return s, at, false
	}
	s.Name = strings.Join(texts(row, c.given, c.family), " ")
	s.ID = cmp.Or(append(texts(row, c.ids), append([]string{s.Name}, texts(row, c.emails)...)...)...)
	// A login is often the address.
	addresses := slices.DeleteFunc(texts(row, c.emails, c.ids), func(text string) bool { return !strings.Contains(text, "@") })
	s.Email = cmp.Or(addresses...)
	if c.canvas && canvasRowWords().Has(s.Name) {
		return s, at, false
	}
	word, _, _ := strings.Cut(fuzzy.Fold(s.ID), " ")
	return s, row.At(used[first]), !totalWords().Has(s.ID) && word != "total"
}
