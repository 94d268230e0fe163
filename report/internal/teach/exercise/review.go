package exercise

import (
	"slices"
	"strconv"

	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// review tells the teacher what may be wrong with an exercise that can be set.
func (issue *Issue) review() {
	if len(issue.Frozen) > 0 {
		issue.notice(wording.Say("exercise.frozen", strconv.Itoa(len(issue.Frozen))))
	}
	class := issue.Class()
	if len(class) == 0 {
		return
	}
	for i, q := range issue.Questions {
		title := wording.Lazy(func(lang wording.Language) string { return task.Title(lang, q.Key) })
		if len(class) > 1 && sameForAll(class, i, issue.Settings.Tolerance()) {
			issue.notice(wording.New("exercise.same_answer", wording.Exact(i+1), title))
		}
		if later := neededLater(class[0].Items, i); later > i {
			issue.notice(wording.New("exercise.out_of_order", wording.Exact(i+1), title, wording.Exact(later+1)))
		}
	}
}

// sameForAll reports whether the first student's answers to a question would be right for everyone.
func sameForAll(class []*Variant, question int, tolerance float64) bool {
	first := task.ByID(class[0].Items)
	return !slices.ContainsFunc(class, func(v *Variant) bool {
		return slices.ContainsFunc(v.Items, func(it task.Item) bool {
			other := first[it.ID]
			return it.Question == question && (other == nil || !slices.EqualFunc(it.Values, other.Values, func(own, theirs float64) bool {
				return max(own-theirs, theirs-own) <= it.Allowance(own, tolerance)
			}))
		})
	})
}

// neededLater is the last question whose answers a question needs.
func neededLater(items []task.Item, question int) (last int) {
	byID := task.ByID(items)
	for _, it := range items {
		for _, id := range it.Recipe.Reads() {
			if it.Question == question {
				last = max(last, byID[id].Question)
			}
		}
	}
	return last
}
