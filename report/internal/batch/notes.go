package batch

import (
	"strconv"

	"sunsheet/report/internal/schema"
)

// printedNotes counts the buildings of a source whose notes go into their reports.
type printedNotes struct {
	count int
	// sheet and cell are those of the first.
	sheet, cell string
}

// ownNotes says where a building's notes stand, if it has a report to print them in.
func (j *job) ownNotes() printedNotes {
	if j.design == nil || j.design.Used.Info.Notes.V == "" {
		return printedNotes{}
	}
	sheet, cell := j.building.Locate(schema.Notes.Key, 0)
	return printedNotes{1, sheet, cell}
}

func (n *printedNotes) add(more printedNotes) {
	if n.count == 0 {
		n.sheet, n.cell = more.sheet, more.cell
	}
	n.count += more.count
}

// tellOfNotes says that notes are printed. In a table that is a warning, since an office may keep private ones under the same heading.
func (r *Run) tellOfNotes() {
	for _, s := range r.sources {
		text := s.Language.Text("batch.notes_printed_one")
		if s.notes.count > 1 {
			text = s.Language.Text("batch.notes_printed", strconv.Itoa(s.notes.count))
		}
		switch {
		case s.notes.count == 0:
		case s.File.Form:
			r.Outcome.Notes = append(r.Outcome.Notes, r.Outcome.Language.Text("batch.notes_printed_form", s.Path))
		default:
			r.Notify(Message{
				Severity: Notice, Language: s.Language, File: s.Path, Sheet: s.notes.sheet, Cell: s.notes.cell, Field: schema.Notes.Key, Text: text,
			})
		}
	}
}
