package grade

import (
	"cmp"
	"slices"
	"strconv"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/moodle"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// Script is one returned workbook, marked. A mark that the teacher gave without a workbook is a Script without a Path.
type Script struct {
	// Variant is that of the student whom it counts for.
	*exercise.Variant
	Path string
	// From is who handed it in to Moodle, or nil.
	From *moodle.Submitter
	// Double marks one of several workbooks of the same student.
	Double bool
	// Points has those that each question earned, before any change by hand.
	Points []float64

	outOf float64
	// isConfirmed marks a workbook that the student is known to have handed in. other is the variant that it shows, if not theirs.
	isConfirmed bool
	other       *exercise.Variant
	answers     answers
	marking     marking
	// copy is set for a copied workbook, and asOwn is then what it would have earned with its wrong answers taken for slips.
	copy     *likeness
	asOwn    float64
	isCapped bool
	hand     changes
	// earlier is its row in the last marks workbook, or nil.
	earlier *earlierRow
	notes   []Note
	// inMoodle is the grade that the teacher gave in Moodle in place of this mark, in the exercise's points.
	inMoodle *float64
	// kept stands for the answers and their marking where the workbook was not given again. Path is then only its name.
	kept      *lastMarking
	keptSlips [][]document.Cell
}

// Note is something that the teacher should look at. Sheet and Cell may be empty.
type Note struct {
	Sheet, Cell string
	Message     *wording.Message
	item        *task.Item
}

func noteAt(at place, message *wording.Message) Note {
	return Note{Sheet: at.sheet, Cell: at.address(), Message: message}
}

func total(points []float64) (sum float64) {
	for _, p := range points {
		sum += p
	}
	return wording.Round(wording.Round(sum, 8), 2) // points that were stored with ten decimals must come to the same
}

// question is the points of a question, as the teacher has left them.
func (s *Script) question(i int) float64 {
	if p, ok := s.hand.points[i]; ok {
		return p
	}
	return s.Points[i]
}

// sum is that of the questions' points.
func (s *Script) sum() float64 {
	points := make([]float64, len(s.Points))
	for i := range points {
		points[i] = s.question(i)
	}
	return total(points)
}

// Score is the mark, to two decimals.
func (s *Script) Score() float64 {
	if s.hand.score != nil {
		return *s.hand.score
	}
	return s.sum()
}

// IsSettled reports whether the mark can be published: it is the student's only one, or the teacher has set it.
func (s *Script) IsSettled() bool { return !s.Double || s.hand.score != nil }

// CopiedFrom is the id of the student whose answers the workbook holds, or is empty.
func (s *Script) CopiedFrom() string {
	switch {
	case s.IsKept():
		id, _ := s.kept.flag("copied")
		return id
	case s.copy == nil:
		return ""
	}
	return s.copy.variant.ID
}

// Flags lists the keys of what the teacher should know of the mark, the gravest first.
func (s *Script) Flags() (flags []string) {
	for _, flag := range []struct {
		key   string
		holds bool
	}{
		{"copied", s.copy != nil},
		{"other_variant", s.other != nil || s.isFromStranger()},
		{"double", s.Double},
		{"unreadable", s.marking.count(unreadable, lost) > 0},
		{"trivial", s.marking.count(trivial) >= repeats},
		{"by_hand", s.hand.any()},
	} {
		if s.IsKept() && flag.key != "by_hand" {
			_, flag.holds = s.kept.flag(flag.key)
		}
		if flag.holds {
			flags = append(flags, flag.key)
		}
	}
	return flags
}

// Notes lists what the teacher should look at in a workbook, with the evidence for each flag.
func (r *Round) Notes(s *Script) []Note {
	var notes []Note
	add := func(message *wording.Message) { notes = append(notes, Note{Message: message}) }
	switch named := r.namedFor(s.Path); {
	case s.other != nil:
		add(wording.Say("grade.other_variant", s.ID, s.other.ID))
	case s.isFromStranger():
		add(wording.Say("grade.stranger", s.From.Name, s.ID))
	case named != nil && named != s.Variant:
		add(wording.Say("grade.misnamed", named.ID, s.ID))
	}
	if s.copy != nil {
		add(s.evidence())
	}
	if n := s.marking.count(trivial); n >= repeats {
		add(wording.Say("grade.trivial_cells", strconv.Itoa(n)))
	}
	if n := s.marking.count(lost); n > 0 {
		add(wording.Say("grade.cells_lost", strconv.Itoa(n)))
	}
	if n := s.marking.count(blank); n > 0 && n == len(askedCells(s.Items)) {
		add(wording.Say("grade.untouched"))
	}
	return slices.Concat(notes, s.unread(), s.notes)
}

// unread has a note for the first cell of each answer that could not be read with certainty.
func (s *Script) unread() (notes []Note) {
	for i, marks := range s.marking {
		var rows []int
		for row, k := range marks {
			if k.outcome == unreadable || k.outcome == wrong && s.answers[i][row].doubtful {
				rows = append(rows, row)
			}
		}
		if rows == nil {
			continue
		}
		it, a := &s.Items[i], &s.answers[i][rows[0]]
		key := wording.Lazy(func(lang wording.Language) string { return it.Show(lang, marks[rows[0]].key) })
		message := wording.New("grade.unread", wording.Plain(cellName(it, rows[0])), wording.Plain(clip(a.typed, quoted)), key)
		if len(rows) > 1 {
			message = wording.New("grade.unread_rows", message, wording.Exact(len(rows)))
		}
		notes = append(notes, noteAt(a.place, message))
	}
	return notes
}

// quoted is how many characters of a student's text a message repeats.
const quoted = 40

func (s *Script) evidence() *wording.Message {
	const shown = 4
	l := s.copy
	var examples wording.And
	for _, c := range l.steps[:min(shown, len(l.steps))] {
		it, k := &s.Items[c.item], s.marking.at(c)
		examples = append(examples, wording.Lazy(func(lang wording.Language) string {
			return lang.Text("grade.evidence_step", cellName(it, c.row), shownAsTyped(lang, it, k.value), it.Show(lang, k.key))
		}))
	}
	source := (&task.Paper{StudentID: l.variant.ID, StudentName: l.variant.Name}).Student()
	message := wording.New("grade.evidence", wording.Plain(source), wording.Exact(s.marking.count(copied)), examples,
		wording.Exact(l.score), wording.Exact(s.asOwn))
	if l.resembles {
		return wording.New("grade.evidence_twin", message, wording.Plain(cmp.Or(l.variant.Name, l.variant.ID)))
	}
	return message
}
