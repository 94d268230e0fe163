package task

import (
	"slices"
	"strings"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// ruleNotes are the quantities whose note in the report states the rule or the figure that they are found by.
// Any other note may be advice to a designer, and is never printed for a student.
var ruleNotes = []string{
	"residents", "centralisation", "use_litres", "reference_litres", "minimum_litres", "hot_litres", "storage_litres", "solar_month",
	"required_fraction", "backup_renewable", "daily_litres", "sir", "standby", "btu_need", "rating_required", "collectors",
	"hour_loss", "hour_useful", "load_mj",
}

// explanation is what a statement and its solution say under a step.
func (t *Task) explanation(v *formula.Var) string {
	switch key := "task.note_" + v.ID; {
	case v == t.freeTank:
		return ""
	case wording.Has(key):
		return t.lang.Text(key)
	case slices.Contains(ruleNotes, v.ID):
		return withoutDagger(t.steps[v].Note)
	}
	return ""
}

// hint is the explanation, with how to answer. Without the formula it also gives the constants that the formula holds.
func (t *Task) hint(v *formula.Var) string {
	parts := []string{t.explanation(v)}
	isBounded := v.ID == "produced_month" && t.asked[v] == nil // by f-chart's own limits
	if key := "task.constants_" + v.ID; t.terms.HideFormulas && wording.Has(key) && !isBounded {
		parts = append(parts, t.lang.Text(key))
	}
	switch {
	case v.ID == schema.VerdictID:
		parts = append(parts, t.lang.Text("task.yes_or_no"))
	case slices.Contains(t.method.Syllabus.Percentages, v.ID):
		parts = append(parts, t.lang.Text("task.as_percent"))
	}
	return strings.TrimSpace(strings.Join(parts, " "))
}

// dagger marks in a report a figure that was hard to read in its source, and starts the remark that says so.
const dagger = "†"

func withoutDagger(note string) string {
	before, _, _ := strings.Cut(note, dagger)
	return strings.TrimSpace(before)
}

// withoutProvenance is a published table without the remarks on how its figures were obtained.
func withoutProvenance(table document.Table) document.Table {
	table.Caption, table.Footnote, table.Rows = withoutDagger(table.Caption), withoutDagger(table.Footnote), slices.Clone(table.Rows)
	for i, name := range table.Rows {
		table.Rows[i] = withoutDagger(name)
	}
	return table
}
