package moodle

import (
	"html"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/csv"
)

// The limits of a grading worksheet.
const (
	MaxWorksheetBytes = 16 << 20
	MaxParticipants   = 10_000
	maxColumns        = 100
)

// Worksheet is an assignment's offline grading worksheet. All but its grades and comments goes back as it came.
type Worksheet struct {
	headings []string
	Rows     []*Row
	// A column that is absent is −1.
	grade, maximum, comments int
}

// Row is one participant's.
type Row struct {
	Submitter
	sheet *Worksheet
	cells []string
	// maximum is the assignment's maximum grade, and decimalMark the one that the site writes it with.
	maximum     float64
	decimalMark string
}

var (
	identifier    = regexp.MustCompile(`^\D+?(\d+)$`)
	maximumGrade  = regexp.MustCompile(`^\d{1,9}(?:[.,]\d{1,5})?$`)
	nameWords     = parse.Lazy("alias.class_name")
	emailWords    = parse.Lazy("alias.class_email")
	idNumberWords = parse.Lazy("alias.moodle_id_number")
	gradeWords    = parse.Lazy("alias.moodle_grade")
	maximumWords  = parse.Lazy("alias.moodle_maximum")
	scaleWords    = parse.Lazy("alias.moodle_scale")
	commentsWords = parse.Lazy("alias.moodle_comments")
)

// ReadWorksheet reads the size bytes of r. The error is a *wording.Message.
func ReadWorksheet(r io.ReaderAt, size int64) (*Worksheet, error) {
	if size > MaxWorksheetBytes {
		return nil, errLargeWorksheet
	}
	book, err := grid.ReadFrom("", r, size)
	if err != nil {
		return nil, err
	}
	if len(book.Sheets) == 0 || len(book.Sheets[0].Rows) < 2 {
		return nil, wording.Say("moodle.no_worksheet")
	}
	rows := book.Sheets[0].Rows
	columns := int(rows[0].Cells[len(rows[0].Cells)-1].Column) + 1
	if len(rows) > MaxParticipants+1 || columns > maxColumns {
		return nil, errLargeWorksheet
	}
	w := &Worksheet{headings: texts(rows[0], columns)}
	seen := map[string]bool{}
	for _, row := range rows[1:] {
		cells := texts(row, columns)
		parts := identifier.FindStringSubmatch(parse.Trim(cells[0]))
		switch {
		case parts == nil && w.Rows == nil:
			return nil, wording.Say("moodle.no_worksheet")
		case parts == nil || seen[parts[1]]:
			return nil, wording.Say("moodle.bad_identifier", grid.Address(row.Index, 0))
		}
		seen[parts[1]] = true
		w.Rows = append(w.Rows, &Row{sheet: w, cells: cells, Submitter: Submitter{
			Participant: parts[1], Identifier: parts[0],
			Name: w.under(nameWords(), cells), Email: w.under(emailWords(), cells), IDNumber: w.under(idNumberWords(), cells),
		}})
	}
	return w, w.findGrades()
}

var errLargeWorksheet = wording.New("moodle.worksheet_size",
	wording.Exact(MaxWorksheetBytes>>20), wording.Exact(MaxParticipants), wording.Exact(maxColumns))

func texts(row grid.Row, columns int) []string {
	cells := make([]string, columns)
	for i := range cells {
		if c := row.At(i); c.Kind == grid.Text {
			cells[i] = c.Text
		} else {
			cells[i] = input.CellText(c)
		}
	}
	return cells
}

func (w *Worksheet) under(heading parse.Words, cells []string) string {
	if i := slices.IndexFunc(w.headings, heading.Has); i >= 0 {
		return parse.Trim(cells[i])
	}
	return ""
}

// findGrades finds the columns by their headings. In a language that is not known, the maximum is
// the last column that has one number for everyone. Moodle always puts the grade just before it.
func (w *Worksheet) findGrades() error {
	w.maximum, w.comments = slices.IndexFunc(w.headings, maximumWords().Has), slices.IndexFunc(w.headings, commentsWords().Has)
	w.grade = slices.IndexFunc(w.headings, gradeWords().Has)
	if w.maximum < 0 && slices.ContainsFunc(w.headings, scaleWords().Has) {
		return wording.Say("moodle.scale")
	}
	for i := len(w.headings) - 1; i > 1 && w.maximum < 0; i-- {
		first := w.Rows[0].cells[i]
		if maximumGrade.MatchString(first) && !slices.ContainsFunc(w.Rows, func(r *Row) bool { return r.cells[i] != first }) {
			w.maximum = i
		}
	}
	if w.grade < 0 {
		w.grade = w.maximum - 1
	}
	if w.maximum < 0 || w.grade < 1 || w.grade == w.comments {
		return wording.Say("moodle.no_worksheet")
	}
	for _, r := range w.Rows {
		text := parse.Trim(r.cells[w.maximum])
		if r.maximum, r.decimalMark = number(text), "."; !maximumGrade.MatchString(text) || r.maximum == 0 {
			return wording.Say("moodle.bad_maximum", r.cells[0])
		}
		if strings.Contains(text, ",") {
			r.decimalMark = ","
		}
	}
	return nil
}

// number reads what Moodle writes, which never groups its thousands. It is NaN for anything else.
func number(text string) float64 {
	v, err := strconv.ParseFloat(strings.Replace(parse.Trim(text), ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// HasComments reports whether the assignment takes feedback comments.
func (w *Worksheet) HasComments() bool { return w.comments >= 0 }

// SetGrade fills in a share of the maximum grade. A grade that is there already stays, unless it is one of some earlier shares:
// any other was given in Moodle by hand. It reports whether the row ends with the share.
func (r *Row) SetGrade(share float64, earlier ...float64) bool {
	cell := &r.cells[r.sheet.grade]
	_, fraction, _ := strings.Cut(strings.Replace(parse.Trim(*cell), ",", ".", 1), ".")
	isThere := func(share float64) bool { // as the site has rounded it
		return math.Abs(number(*cell)-share*r.maximum) <= 0.5*math.Pow10(-min(2, len(fraction)))+0.005
	}
	if !input.IsEmpty(grid.Cell{Kind: grid.Text, Text: *cell}) && !isThere(share) && !slices.ContainsFunc(earlier, isThere) {
		return false
	}
	*cell = strings.Replace(strconv.FormatFloat(min(r.maximum, wording.Round(share*r.maximum, 2)), 'f', 2, 64), ".", r.decimalMark, 1)
	return true
}

// Share is the grade as a share of the maximum, and NaN without one.
func (r *Row) Share() float64 { return number(r.cells[r.sheet.grade]) / r.maximum }

var tag = regexp.MustCompile(`<[^<>]*>`)

// SetComment fills in plain text, which Moodle takes as HTML. As with a grade, only an earlier one is replaced.
func (r *Row) SetComment(text string, earlier ...string) {
	if !r.sheet.HasComments() {
		return
	}
	cell := &r.cells[r.sheet.comments]
	there := fuzzy.Key(html.UnescapeString(tag.ReplaceAllString(*cell, "")))
	if there == "" || slices.ContainsFunc(earlier, func(old string) bool { return fuzzy.Key(old) == there }) {
		// Within a paragraph, no text is taken for a formula by a spreadsheet program.
		*cell = "<p>" + strings.ReplaceAll(html.EscapeString(text), "\n", "<br>") + "</p>"
	}
}

// Write writes the worksheet as Moodle reads it by default: UTF-8, with commas.
func (w *Worksheet) Write(out io.Writer) error {
	var table document.Grid
	for _, heading := range w.headings {
		table.Columns = append(table.Columns, document.GridColumn{Heading: heading})
	}
	table.Rows = func(yield func([]document.Cell) bool) {
		cells := make([]document.Cell, len(w.headings))
		for _, r := range w.Rows {
			for i, text := range r.cells {
				cells[i] = document.TextCell(text)
			}
			if !yield(cells) {
				return
			}
		}
	}
	return csv.WriteWithBOM(out, table, wording.English)
}
