package exercise

import (
	"cmp"
	"slices"

	"sunsheet/report/internal/teach/task"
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
	Course
}

// Course are the settings that only the Course sheet gives. They have no flag, so they follow the sheet on every run.
type Course struct {
	// Opening is the teacher's text, with its placeholders.
	Opening string `json:"opening,omitempty"`
	// Due is YYYY-MM-DD, with THH:MM if it has a time.
	Due string `json:"due,omitempty"`
	// Questions has the keys of those that the teacher picked, in their order.
	Questions    []string `json:"picked,omitempty"`
	HideFormulas bool     `json:"hide_formulas,omitempty"`
	// CarriedPercent is what an answer earns that follows from a slip. Nil is all its points.
	CarriedPercent *float64 `json:"carried_percent,omitempty"`
}

// Carried is a fraction.
func (c Course) Carried() float64 {
	if c.CarriedPercent == nil {
		return 1
	}
	return *c.CarriedPercent / 100
}

func (s Settings) terms() task.Terms {
	return task.Terms{Language: s.Language, Example: *s.Example, HideFormulas: s.HideFormulas, Questions: s.Questions}
}

// Or fills what is not set from other settings, but for the Course.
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
