package batch

import (
	"cmp"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/content/sections"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
)

// Preview is a building as a Build would find it, to be shown and not written.
type Preview struct {
	Row summary.Row
	// Project is as it was read, and lacks what could not be.
	Project  *calc.Project
	Warnings []Message
	// Report is in the language of the messages, and nil for a building with errors.
	Report *document.Document
}

// Preview designs one building. It changes nothing, so any goroutine may call it once the run is idle.
func (r *Run) Preview(ref Ref) Preview {
	j := startJob(ref, nil)
	p := Preview{Project: &calc.Project{}}
	if j.building != nil {
		p.Project = &j.building.Project
	}
	if j.design != nil {
		j.try(func() error {
			p.Report = sections.Report(sections.Input{
				Project: p.Project, Design: j.design, Language: ref.Source.Language, Date: r.DateOf(p.Project.Info.Date.V),
			})
			return nil
		})
	}
	p.Row, p.Warnings = j.row, slices.DeleteFunc(j.messages, func(m Message) bool { return m.Severity == Error })
	return p
}

// MapPathOf is where the map of a file on the disk is, or else where it would be written.
func MapPathOf(file string) string {
	return cmp.Or(mapBeside(file), WithoutExtension(file)+mapSuffixes[0])
}
