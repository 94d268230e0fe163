// Package grade marks the workbooks that students return, by the answers in the teacher's record.
package grade

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/moodle"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// Marker marks the workbooks of one exercise. It is safe for concurrent use.
type Marker struct {
	*exercise.Record
	byID, byCode, byStem map[string]*exercise.Variant
	// byWords finds students by their id, e-mail address or name, as sortedWords gives it.
	byWords map[string][]*exercise.Variant
	// keys has each variant's items by their IDs.
	keys map[*exercise.Variant]map[string]*task.Item
}

// NewMarker prepares to mark by a record.
func NewMarker(r *exercise.Record) *Marker {
	m := &Marker{
		Record: r, byID: map[string]*exercise.Variant{}, byCode: map[string]*exercise.Variant{}, byStem: map[string]*exercise.Variant{},
		byWords: map[string][]*exercise.Variant{}, keys: map[*exercise.Variant]map[string]*task.Item{},
	}
	for _, v := range r.Variants {
		m.byID[v.ID], m.byCode[v.Code], m.byStem[strings.ToLower(v.Stem)], m.keys[v] = v, v, v, task.ByID(v.Items)
		for _, key := range []string{exactly(v.ID), exactly(v.Email), sortedWords(v.Name)} {
			if key != "" && !slices.Contains(m.byWords[key], v) {
				m.byWords[key] = append(m.byWords[key], v)
			}
		}
	}
	return m
}

// OutOf is the full mark, to two decimals.
func (m *Marker) OutOf() float64 { return wording.Round(task.Total(m.Questions), 2) }

// exactly is the key of an id or an address, which cannot be taken for that of a name.
func exactly(text string) string {
	if text == "" {
		return ""
	}
	return "=" + strings.ToLower(text)
}

var apostrophes = strings.NewReplacer("'", "", "’", "", "`", "")

// sortedWords makes "One, Student" and "Student One" the same. Moodle drops the apostrophes from a file's name.
func sortedWords(name string) string {
	return strings.Join(slices.Sorted(slices.Values(strings.Fields(fuzzy.Fold(apostrophes.Replace(name))))), " ")
}

// Mark marks the workbook that was returned under a path, as if it were the only one. from is who handed it in, or nil.
// The error is a *wording.Message.
func (m *Marker) Mark(path string, from *moodle.Submitter, book *grid.Book) (*Script, error) {
	s := &Script{Path: path, From: from, outOf: m.OutOf()}
	codes, property := m.codesIn(book), book.Properties[task.CodeProperty]
	var shown *exercise.Variant
	for _, v := range codes {
		if v != nil && (shown == nil || v == m.byCode[property] || v == m.Student(from, v)) {
			shown = v
		}
	}
	issued := cmp.Or(shown, m.byCode[property])
	s.Variant = m.Student(from, issued)
	switch {
	case issued == nil && property != "":
		return nil, wording.Say("grade.other_exercise")
	case issued == nil && s.Variant == nil:
		return nil, wording.Say("grade.unmatched")
	}
	layout := cmp.Or(issued, s.Variant)
	var sheets []*grid.Sheet
	for i, v := range codes {
		if v == nil || v == layout {
			sheets = append(sheets, &book.Sheets[i])
		}
	}
	f := &finder{book: book, items: layout.Items}
	given, ok := f.find(sheets)
	switch {
	case !ok && issued == nil:
		return nil, wording.Say("grade.unmatched")
	case !ok:
		return nil, wording.Say("grade.no_cells", layout.ID)
	}
	if s.isConfirmed = s.Variant != nil; !s.isConfirmed {
		s.Variant = m.owner(path, layout, cmp.Or(m.byCode[property], layout), given)
	}
	if layout != s.Variant {
		s.other = layout
	}
	s.answers, s.notes = align(given, layout.Items, s.Items), f.notes
	s.marking = m.mark(s.Variant, s.answers, nil)
	s.Points = m.points(s.Variant, s.marking)
	return s, nil
}

// codesIn gives the variant whose code each sheet shows, or nil.
func (m *Marker) codesIn(book *grid.Book) []*exercise.Variant {
	codes := make([]*exercise.Variant, len(book.Sheets))
	for i, s := range book.Sheets {
		for _, row := range s.Rows {
			for _, c := range row.Cells {
				codes[i] = cmp.Or(codes[i], m.byCode[strings.TrimSpace(c.Text)])
			}
		}
	}
	return codes
}

// owner says whose a workbook is that shows one variant's code and was issued for another. Either a sheet was pasted
// into it or its code was typed over, so unless its name tells, it is that of the student whose answers it does not hold.
func (m *Marker) owner(path string, shown, issued *exercise.Variant, given answers) *exercise.Variant {
	switch named := m.namedFor(path); {
	case shown == issued, named == shown:
	case named == issued, m.mark(shown, given, nil).count(right) > m.mark(issued, align(given, shown.Items, issued.Items), nil).count(right):
		return issued
	}
	return shown
}

func (m *Marker) namedFor(path string) *exercise.Variant {
	name := filepath.Base(path)
	return m.byStem[strings.ToLower(strings.TrimSuffix(name, filepath.Ext(name)))]
}

// align gives the answers to one variant's items as those to another's.
func align(given answers, from, to []task.Item) answers {
	aligned := newAnswers(to)
	for i := range to {
		if j := slices.IndexFunc(from, func(it task.Item) bool { return it.ID == to[i].ID }); j >= 0 {
			copy(aligned[i], given[j])
		}
	}
	return aligned
}

// Student finds a submitter on the class list, or is nil. Where the name leaves a doubt, it is settled for the one who is likely.
func (m *Marker) Student(from *moodle.Submitter, likely *exercise.Variant) *exercise.Variant {
	if from == nil {
		return nil
	}
	for _, key := range []string{exactly(from.Email), exactly(from.IDNumber), exactly(from.Identifier), sortedWords(from.Name)} {
		switch found := m.byWords[key]; {
		case len(found) == 1:
			return found[0]
		case slices.Contains(found, likely):
			return likely
		}
	}
	if likely != nil && isShortFor(strings.Fields(sortedWords(from.Name)), strings.Fields(sortedWords(likely.Name))) {
		return likely
	}
	return nil
}

// isShortFor reports whether one name is the other without some of its words, such as a second surname.
func isShortFor(a, b []string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	return len(a) > 1 && !slices.ContainsFunc(a, func(word string) bool { return !slices.Contains(b, word) })
}

// anonymousWords stand for every name where an assignment is marked blind.
var anonymousWords = parse.Lazy("alias.moodle_participant")

// isFromStranger reports whether somebody who is not on the class list handed in the workbook of a student who has a name there.
func (s *Script) isFromStranger() bool {
	return s.From != nil && !s.isConfirmed && s.Name != "" && !anonymousWords().Has(s.From.Name)
}
