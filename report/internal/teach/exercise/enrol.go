package exercise

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/text/wording"
)

// enrol adds those on a list who have no variant yet, and returns them sorted by id. Nobody is ever taken off.
func (issue *Issue) enrol(list []Student) (newcomers []*Variant) {
	listed := issue.recognise(list)
	var stems, ids []string
	taken, isListed := map[string]bool{}, map[*Variant]bool{}
	for _, v := range issue.Variants {
		stems, taken[v.ID] = append(stems, v.Stem), true
	}
	for i, s := range list {
		if listed[i] == nil {
			if taken[s.ID] { // a namesake of an earlier student
				s.ID = cmp.Or(s.Email, s.ID)
			}
			listed[i] = &Variant{Student: s}
			newcomers = append(newcomers, listed[i])
		}
		v := listed[i]
		v.Name, v.Email, v.Left, isListed[v] = cmp.Or(s.Name, v.Name), cmp.Or(s.Email, v.Email), false, true
	}
	unlisted := slices.DeleteFunc(slices.Clone(issue.Variants), func(v *Variant) bool { return isListed[v] })
	if staying := slices.DeleteFunc(slices.Clone(unlisted), func(v *Variant) bool { return v.Left }); len(staying) == 0 {
		issue.Variants = slices.Concat(listed, unlisted)
	} else {
		issue.Variants = append(issue.Variants, newcomers...)
		if len(list) > len(newcomers) { // a list of late students alone needs no remark
			issue.notice(wording.Say("exercise.unlisted", strconv.Itoa(len(staying)), staying[0].ID))
		}
	}
	// Where two would get the same variant, the order of the list must not decide.
	slices.SortFunc(newcomers, func(a, b *Variant) int { return cmp.Compare(a.ID, b.ID) })
	for _, v := range newcomers {
		ids = append(ids, v.ID)
	}
	for i, stem := range outdir.Stems(ids, stems...) {
		newcomers[i].Stem = stem
	}
	return newcomers
}

// recognise finds the variant that each student on a list has already: by id, or else by e-mail address, since an id may come and go.
func (issue *Issue) recognise(list []Student) []*Variant {
	byID, byEmail := map[string]*Variant{}, map[string]*Variant{}
	for _, v := range issue.Variants {
		byID[v.ID], byEmail[strings.ToLower(v.Email)] = v, v
	}
	delete(byEmail, "")
	found, claimed := make([]*Variant, len(list)), map[*Variant]bool{}
	for i, s := range list {
		if v := byID[s.ID]; v != nil && !s.isNamesakeOf(v.Student) {
			found[i], claimed[v] = v, true
		}
	}
	for i, s := range list {
		if v := byEmail[strings.ToLower(s.Email)]; v != nil && found[i] == nil && !claimed[v] {
			found[i], claimed[v] = v, true
		}
	}
	return found
}
