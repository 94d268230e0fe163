package exercise

import (
	"cmp"
	"errors"
	"regexp"
	"time"

	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

var (
	placeholder  = regexp.MustCompile(`\{\{([^{}]*)\}\}`)
	studentWords = parse.Lazy("alias.course_student")
)

// placeholderField finds the field that a placeholder names. The student's name and id are those of their project.
func placeholderField(name string) (input.Heading, bool) {
	if studentWords().Has(name) {
		return input.Heading{Field: schema.Name}, true
	}
	return input.MatchHeading(name)
}

// opening is the teacher's text with a student's values in it. lang is that of the error.
func (set *Set) opening(s Settings, student Student, lang wording.Language) (text string, err error) {
	text = placeholder.ReplaceAllStringFunc(s.Opening, func(typed string) string {
		h, ok := placeholderField(typed[2 : len(typed)-2])
		switch f, used := h.Field, &set.Design.Used; {
		case !ok:
			err = errors.New(lang.Text("exercise.unknown_field", typed))
		case f == schema.Name:
			return cmp.Or(student.Name, student.ID)
		case f == schema.ID:
			return student.ID
		case set.Task.Asks(f.Key):
			err = errors.New(lang.Text("exercise.gives_away", typed))
		case f.Series != nil && h.Month == 0 && !isConstant(f.Series(used).V):
			err = errors.New(lang.Text("exercise.which_month", typed, "{{"+f.Key+"_1}}"))
		default:
			if value := form.Cell(f, used, max(0, h.Month-1), s.Language).Digits(s.Language); value != "" {
				return value
			}
			err = errors.New(lang.Text("exercise.no_value", typed))
		}
		return typed
	})
	return text, err
}

func isConstant(months [12]float64) bool {
	for _, v := range months {
		if v != months[0] {
			return false
		}
	}
	return true
}

const dueWithTime = "2006-01-02T15:04"

// dueIn writes a due date, or nothing.
func dueIn(lang wording.Language, due string) string {
	if t, err := time.Parse(dueWithTime, due); err == nil {
		return lang.Date(t) + ", " + t.Format("15:04")
	}
	if t, err := time.Parse(time.DateOnly, due); err == nil {
		return lang.Date(t)
	}
	return ""
}
