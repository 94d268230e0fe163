package exercise

import (
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

// review tells the teacher what may be wrong with an exercise. It refuses a new one whose questions cannot be worked in
// their order, since mending that later would take a new draw.
func (issue *Issue) review(isNew bool) error {
	if len(issue.Frozen) > 0 {
		issue.notice(wording.Say("exercise.frozen", strconv.Itoa(len(issue.Frozen))))
	}
	class := issue.Class()
	if len(class) == 0 {
		return nil
	}
	for i, q := range issue.Questions {
		title := wording.Lazy(func(lang wording.Language) string { return task.Title(lang, q.Key) })
		if len(class) > 1 && sameForAll(class, i, issue.Settings.Tolerance()) {
			issue.notice(wording.New("exercise.same_answer", wording.Exact(i+1), title))
		}
		if later := neededLater(class[0].Items, i); later > i {
			message := wording.New("exercise.out_of_order", wording.Exact(i+1), title, wording.Exact(later+1))
			if isNew {
				return wording.New("exercise.reorder", message, issue.workingOrder())
			}
			issue.notice(message)
		}
	}
	if keys := issue.keys(); slices.Contains(keys, schema.MonthlyShareTopic) && slices.Contains(keys, "fchart") {
		issue.notice(wording.New("exercise.repeats_f", wording.Exact(slices.Index(keys, schema.MonthlyShareTopic)+1)))
	}
	return nil
}

// workingOrder names the questions in the syllabus's order, as they are typed on the Course sheet.
func (issue *Issue) workingOrder() wording.Lazy {
	topics, keys := issue.Variants[0].syllabus().Topics, issue.keys()
	return func(lang wording.Language) string {
		var names []string
		for _, topic := range topics {
			if slices.Contains(keys, topic.Key) {
				names = append(names, topicName(topic.Key).In(lang))
			}
		}
		return strings.Join(names, "; ")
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
