package exercise

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// line is a row of the Course sheet that is being read.
type line struct {
	*reader
	*Settings
	syllabus *schema.Syllabus
	name     string
	row      grid.Row
	value    grid.Cell
}

var openingWords = parse.Lazy("alias.course_opening")

// courseLines gives each setting's names, and how it is read.
var courseLines = []struct {
	words func() parse.Words
	read  func(line)
}{
	{parse.Lazy("alias.course_title"), func(l line) { l.Title = l.text() }},
	{parse.Lazy(schema.Language.WordingKey("label")), line.language},
	{parse.Lazy("alias.course_points"), line.points},
	{parse.Lazy("alias.course_tolerance"), line.tolerance},
	{parse.Lazy("alias.course_example"), func(l line) { l.Example = new(l.yes()) }},
	{parse.Lazy("alias.course_seed"), line.seed},
	{openingWords, line.opening},
	{parse.Lazy("alias.course_due"), line.due},
	{parse.Lazy("alias.course_questions"), line.questions},
	{parse.Lazy("alias.course_formulas"), func(l line) { l.HideFormulas = !l.yes() }},
	{parse.Lazy("alias.course_no_formulas"), func(l line) { l.HideFormulas = l.yes() }},
	{parse.Lazy("alias.course_carried"), line.carried},
}

// ReadCourse reads the settings on a workbook's Course sheet, if it has one: a name in each row, with its value beside it.
// syllabus is that of the project's method, or nil.
func ReadCourse(file *input.File, syllabus *schema.Syllabus) (Settings, []input.Problem) {
	l := line{reader: &reader{file: file, sheet: input.FindSheet(file.Book, "course")}, Settings: &Settings{}, syllabus: syllabus}
	for i := 0; l.sheet != nil && i < len(l.sheet.Rows); i++ {
		l.row = l.sheet.Rows[i]
		label := l.row.Cells[0]
		if openingWords().Has(l.name) && label.Column == l.value.Column { // the text goes on in the cell below
			if l.value = label; !label.Merged {
				l.opening()
			}
			continue
		}
		name, _, _ := strings.Cut(label.Text, "(")
		l.name, l.value = strings.TrimSpace(name), l.row.At(int(label.Column)+1)
		if !input.IsEmpty(l.value) && !l.value.Merged && !fieldWords().Has(name) {
			l.read()
		}
	}
	return *l.Settings, l.problems
}

func (l line) read() {
	for _, setting := range courseLines {
		if setting.words().Has(l.name) {
			setting.read(l)
			return
		}
	}
	l.fail(l.row, l.row.Cells[0], "exercise.unknown_setting", wording.Plain(input.CellText(l.row.Cells[0])))
}

func (l line) text() string { return input.CellText(l.value) }

func (l line) check(ok bool, expectedKey string, args ...wording.Arg) {
	if !ok {
		l.fail(l.row, l.value, "input.unexpected", wording.Plain(l.name), wording.Say("input.quoted", l.text()), wording.New(expectedKey, args...))
	}
}

var shownWords, hiddenWords = parse.Lazy("alias.course_shown"), parse.Lazy("alias.course_hidden")

func (l line) yes() bool {
	yes, ok := parse.YesNo(l.text())
	isShown := shownWords().Has(l.text())
	l.check(ok || isShown || hiddenWords().Has(l.text()), "input.expect_flag")
	return yes || isShown
}

func (l line) language() {
	v, err := l.file.Conventions.Value(input.Heading{Field: schema.Language}, l.value)
	if l.Language = wording.Language(v.Text); err != nil {
		l.failWith(l.row, l.value, err)
	}
}

// number is NaN for what is none. isPercent marks one that was given as a percentage, and is then in per cent.
func (l line) number() (number float64, isPercent bool) {
	number, unit, err := l.file.Conventions.Number(l.value)
	switch {
	case err != nil || unit != "":
		return math.NaN(), false
	case l.value.Percent || strings.Contains(l.text(), "%"):
		return parse.Tidy(100 * number), true
	}
	return number, false
}

func (l line) tolerance() {
	l.TolerancePercent, _ = l.number()
	l.check(IsTolerance(l.TolerancePercent), "exercise.expect_tolerance", wording.Exact(MaxTolerancePercent))
}

func (l line) seed() {
	number, _ := l.number()
	l.Seed = new(uint64(number))
	l.check(number >= 0 && number < 1e15 && number == math.Trunc(number), "exercise.expect_seed")
}

// carried refuses a bare number up to 1, which may be a fraction or a percentage.
func (l line) carried() {
	percent, isPercent := l.number()
	l.CarriedPercent = &percent
	l.check(percent >= 0 && percent <= 100 && (isPercent || percent == 0 || percent > 1), "exercise.expect_carried")
}

// points reads numbers that stand side by side, or in one cell with semicolons between them.
func (l line) points() {
	l.Points = nil
	for cell := l.value; cell == l.value || cell.Kind == grid.Number; cell = l.row.At(int(cell.Column) + 1) {
		part := cell
		for _, part.Text = range listSeparator.Split(numberSeparator.ReplaceAllString(cell.Text, ";"), -1) {
			p, _, _ := l.file.Conventions.Number(part) // what is no number gives 0
			l.Points = append(l.Points, p)
		}
	}
	l.check(ArePoints(l.Points), "exercise.expect_points")
}

func (l line) opening() {
	const longest = 10_000
	text := l.text()
	l.Opening = strings.TrimPrefix(l.Opening+"\n"+text, "\n")
	for _, found := range placeholder.FindAllStringSubmatch(text, -1) {
		if _, ok := placeholderField(found[1]); !ok {
			l.failWith(l.row, l.value, unknownField(found[1], found[0]))
		}
	}
	if rest := placeholder.ReplaceAllString(text, ""); strings.Contains(rest, "{{") || strings.Contains(rest, "}}") {
		l.fail(l.row, l.value, "exercise.unclosed", wording.Plain("{{city}}"))
	}
	if len([]rune(l.Opening)) > longest {
		l.fail(l.row, l.value, "exercise.long_opening", wording.Exact(longest))
	}
}

var clockTime = regexp.MustCompile(`(?i)(?:^|[T ,])([01]?\d|2[0-3]):([0-5]\d)(?::\d\d)? *([ap])?`)

func (l line) due() {
	v, err := l.file.Conventions.Value(input.Heading{Field: schema.ReportDate}, l.value)
	if l.Due = v.Text; err != nil || v.Warning != nil { // a deadline must not rest on a guess at the order of day and month
		l.check(false, "exercise.expect_due")
	}
	if clock := clockTime.FindStringSubmatch(l.value.Text); clock != nil {
		hour, _ := strconv.Atoi(clock[1])
		switch strings.ToLower(clock[3]) {
		case "a":
			hour %= 12
		case "p":
			hour = hour%12 + 12
		}
		l.Due += fmt.Sprintf("T%02d:%s", hour, clock[2])
	}
}

var questionSeparator = regexp.MustCompile(`[;,|\n]`)

// questions reads keys, short names, titles or standard numbers, in one cell or side by side.
func (l line) questions() {
	l.Questions = nil
	for ; l.syllabus != nil && !input.IsEmpty(l.value) && !l.value.Merged; l.value = l.row.At(int(l.value.Column) + 1) {
		for _, name := range questionSeparator.Split(l.text(), -1) {
			key, known := findTopic(l.syllabus, name)
			switch name = parse.Trim(name); {
			case name == "":
			case key == "":
				l.fail(l.row, l.value, "exercise.unknown_question", wording.Plain(name), known)
			case slices.Contains(l.Questions, key):
				l.fail(l.row, l.value, "exercise.question_twice", wording.Plain(name))
			default:
				l.Questions = append(l.Questions, key)
			}
		}
	}
}

// findTopic gives the key of the topic with a name, if there is one, and the short names of all.
func findTopic(syllabus *schema.Syllabus, name string) (key string, known wording.Or) {
	number := 0
	for _, topic := range syllabus.Topics {
		names := []string{topic.Key}
		for _, lang := range wording.Languages() {
			names = append(names, task.Title(lang, topic.Key), topicName(topic.Key).In(lang))
		}
		if topic.IsStandard() {
			number++
			names = append(names, strconv.Itoa(number))
		}
		if slices.ContainsFunc(names, func(own string) bool { return fuzzy.Key(own) == fuzzy.Key(name) }) {
			key = topic.Key
		}
		known = append(known, topicName(topic.Key))
	}
	return key, known
}

func topicName(key string) *wording.Message { return wording.New("task.name_" + key) }

// unknownField says that a name is no field, as it was typed, and what may have been meant.
func unknownField(name, typed string) *wording.Message {
	message := wording.Say("exercise.unknown_field", typed)
	if meant := input.NearField(name); meant != nil {
		return wording.New("input.suggestion", message, wording.Plain(meant.Key))
	}
	return message
}
