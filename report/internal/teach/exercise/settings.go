package exercise

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// The bounds of what a teacher may set.
const (
	MaxTolerancePercent = 25
	MaxPoints           = 100_000
	minPoints           = 0.01
)

// Settings are the teacher's terms. A zero part is not set.
type Settings struct {
	Title    string           `json:"title,omitempty"`
	Language wording.Language `json:"language,omitempty"`
	// Points is one number for the whole exercise, or one for each question.
	Points           []float64 `json:"points,omitempty"`
	TolerancePercent float64   `json:"tolerance_percent,omitempty"`
	Example          *bool     `json:"example,omitempty"`
	Seed             *uint64   `json:"seed,omitempty"`
}

// Or fills what is not set from other settings.
func (s Settings) Or(other Settings) Settings {
	if s.Points == nil {
		s.Points = other.Points
	}
	s.Title, s.Language = cmp.Or(s.Title, other.Title), cmp.Or(s.Language, other.Language)
	s.TolerancePercent = cmp.Or(s.TolerancePercent, other.TolerancePercent)
	s.Example, s.Seed = cmp.Or(s.Example, other.Example), cmp.Or(s.Seed, other.Seed)
	return s
}

// Since keeps only what differs from earlier settings.
func (s Settings) Since(earlier Settings) Settings {
	if slices.Equal(s.Points, earlier.Points) {
		s.Points = nil
	}
	s.Title, s.Language = unlessSame(s.Title, earlier.Title), unlessSame(s.Language, earlier.Language)
	s.TolerancePercent = unlessSame(s.TolerancePercent, earlier.TolerancePercent)
	if s.Example != nil && earlier.Example != nil && *s.Example == *earlier.Example {
		s.Example = nil
	}
	if s.Seed != nil && earlier.Seed != nil && *s.Seed == *earlier.Seed {
		s.Seed = nil
	}
	return s
}

func unlessSame[T comparable](now, earlier T) (changed T) {
	if now != earlier {
		return now
	}
	return changed
}

// Defaults are the settings where the teacher chooses none.
func Defaults(lang wording.Language) Settings {
	return Settings{Language: lang, Points: []float64{10}, TolerancePercent: 1, Example: new(true), Seed: new(uint64(1))}
}

// Tolerance is a fraction.
func (s Settings) Tolerance() float64 { return s.TolerancePercent / 100 }

// ArePoints reports whether numbers can be points.
func ArePoints(points []float64) bool {
	return !slices.ContainsFunc(points, func(p float64) bool { return !(p >= minPoints && p <= MaxPoints) })
}

// IsTolerance reports whether a percentage can be the tolerance.
func IsTolerance(percent float64) bool { return percent > 0 && percent <= MaxTolerancePercent }

var (
	titleWords     = parse.Lazy("alias.course_title")
	pointsWords    = parse.Lazy("alias.course_points")
	toleranceWords = parse.Lazy("alias.course_tolerance")
	exampleWords   = parse.Lazy("alias.course_example")
	seedWords      = parse.Lazy("alias.course_seed")
	languageWords  = parse.Lazy(schema.Language.WordingKey("label"))
)

// ReadCourse reads the settings on a workbook's Course sheet, if it has one: a name in each row, with its value beside it.
func ReadCourse(file *input.File) (Settings, []input.Problem) {
	var s Settings
	r := &reader{file: file, sheet: input.FindSheet(file.Book, "course")}
	for i := 0; r.sheet != nil && i < len(r.sheet.Rows); i++ {
		row := r.sheet.Rows[i]
		label := row.Cells[0]
		value := row.At(int(label.Column) + 1)
		if name, _, _ := strings.Cut(label.Text, "("); !input.IsEmpty(value) && !value.Merged && !fieldWords().Has(name) {
			r.setting(&s, name, row, value)
		}
	}
	return s, r.problems
}

func (r *reader) setting(s *Settings, name string, row grid.Row, value grid.Cell) {
	text := input.CellText(value)
	number, unit, err := r.file.Conventions.Number(value)
	isNumber := err == nil && unit == ""
	check := func(ok bool, expectedKey string, args ...wording.Arg) {
		if !ok {
			r.fail(row, value, "input.unexpected", wording.Plain(strings.TrimSpace(name)),
				wording.Say("input.quoted", text), wording.New(expectedKey, args...))
		}
	}
	switch {
	case titleWords().Has(name):
		s.Title = text
	case languageWords().Has(name):
		h, _ := input.MatchHeading(name)
		v, err := r.file.Conventions.Value(h, value)
		if s.Language = wording.Language(v.Text); err != nil {
			r.failWith(row, value, err)
		}
	case pointsWords().Has(name):
		s.Points = r.points(row, value)
		check(ArePoints(s.Points), "exercise.expect_points")
	case toleranceWords().Has(name):
		if s.TolerancePercent = number; value.Percent || strings.Contains(text, "%") {
			s.TolerancePercent = parse.Tidy(100 * number)
		}
		check(isNumber && IsTolerance(s.TolerancePercent), "exercise.expect_tolerance", wording.Exact(MaxTolerancePercent))
	case exampleWords().Has(name):
		yes, ok := parse.YesNo(text)
		s.Example = &yes
		check(ok, "input.expect_flag")
	case seedWords().Has(name):
		s.Seed = new(uint64(number))
		check(isNumber && number >= 0 && number < 1e15 && number == math.Trunc(number), "exercise.expect_seed")
	default:
		r.fail(row, row.Cells[0], "exercise.unknown_setting", wording.Plain(input.CellText(row.Cells[0])))
	}
}

// points reads numbers that stand side by side, or in one cell with semicolons between them. What is no number gives 0.
func (r *reader) points(row grid.Row, first grid.Cell) []float64 {
	var points []float64
	for cell := first; cell == first || cell.Kind == grid.Number; cell = row.At(int(cell.Column) + 1) {
		part := cell
		for _, part.Text = range listSeparator.Split(numberSeparator.ReplaceAllString(cell.Text, ";"), -1) {
			p, _, _ := r.file.Conventions.Number(part)
			points = append(points, p)
		}
	}
	return points
}
