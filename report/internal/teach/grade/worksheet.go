package grade

import (
	"cmp"
	"slices"

	"sunsheet/report/internal/teach/moodle"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// Published gives each of Moodle's participants the script that counts for them. sheet may be nil.
// A participant whose workbooks have different marks, or who shares one with another, has none until the teacher has chosen.
func (r *Round) Published(sheet *moodle.Worksheet) map[string]*Script {
	of, handedIn := r.Of(), map[string][]*Script{}
	for _, s := range r.Scripts {
		if s.From != nil {
			handedIn[s.From.Participant] = append(handedIn[s.From.Participant], s)
		}
	}
	for i := 0; sheet != nil && i < len(sheet.Rows); i++ {
		if row := sheet.Rows[i]; handedIn[row.Participant] == nil { // it may have come by e-mail, or on paper
			scripts := slices.Clone(of[r.Student(&row.Submitter, nil)])
			handedIn[row.Participant] = slices.DeleteFunc(scripts, func(s *Script) bool { return s.From != nil })
		}
	}
	published := map[string]*Script{}
	for participant, scripts := range handedIn {
		settled := slices.DeleteFunc(slices.Clone(scripts), func(s *Script) bool { return !s.IsSettled() })
		if len(settled) == 0 && len(scripts) > 0 && len(scripts) == len(of[scripts[0].Variant]) {
			settled = scripts
		}
		if len(settled) > 0 && !slices.ContainsFunc(settled, func(s *Script) bool { return s.Score() != settled[0].Score() }) {
			published[participant] = settled[0]
		}
	}
	return published
}

// Fill puts the marks and comments into Moodle's grading worksheet, and lists what it could not.
// A grade that the teacher gave there stays, and is then the one that the student's page and comment go by.
func (r *Round) Fill(sheet *moodle.Worksheet) (problems []*wording.Message) {
	published, outOf, lang := r.Published(sheet), task.Total(r.Questions), r.Settings.Language
	filled := map[*Script]bool{}
	for _, row := range sheet.Rows {
		s := published[row.Participant]
		if s == nil {
			continue
		}
		var shares []float64
		comments := []string{s.markedComment(lang), s.Comment(lang), s.withScore(new(0.0)).Comment(lang), lang.Text("grade.set_by_teacher")}
		if e := s.earlier; e != nil {
			shares = []float64{e.marked / outOf, e.sum / outOf, *cmp.Or(e.setScore, &e.sum) / outOf}
			comments = append(comments, e.markedComment, e.last.remarks, e.comment)
		}
		if filled[s], s.inMoodle = true, nil; !row.SetGrade(s.Score()/outOf, shares...) {
			problems = append(problems, wording.New("moodle.grade_kept", wording.Plain(row.Identifier), wording.Plain(s.ID), wording.Exact(s.Score())))
			share := row.Share()
			if !(share >= 0 && share <= 1) {
				continue
			}
			s.inMoodle = new(wording.Round(share*outOf, 2))
		}
		row.SetComment(s.withScore(s.inMoodle).Comment(lang), comments...)
	}
	of := r.Of()
	for _, v := range r.Variants {
		switch scripts := of[v]; {
		case scripts == nil, slices.ContainsFunc(scripts, func(s *Script) bool { return filled[s] }):
		case scripts[0].Double:
			problems = append(problems, wording.Say("moodle.not_settled", v.ID))
		default:
			problems = append(problems, wording.Say("moodle.not_listed", v.ID))
		}
	}
	return problems
}
