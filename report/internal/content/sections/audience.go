package sections

import (
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/content/customary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// designerWarnings are about what was typed, and not about the building. So is any whose code ends in "_unused".
var designerWarnings = []string{
	"household_minimum", "litres_minimum", "heat_minimum", "every_day", "other_use_only", "litres_replace", "residents_twice",
	"outside_spain", "far_from_town", "city_elsewhere", "cost_needs_area", "tilt_and_pitch", "whole_people", "dump_never",
	"balance_only", "short_without_collectors", "not_in_balance",
}

func forDesigner(p calc.Problem) bool {
	return strings.HasSuffix(p.Code, "_unused") || slices.Contains(designerWarnings, p.Code)
}

// Caveats are the warnings that a report prints.
func Caveats(in Input) []string { return newBuilder(in, customary.AsWorked(in.Language)).caveats() }

// caveats words the design's warnings for its reviewer. One that advises the designer has a wording without the advice.
func (b *builder) caveats() []string {
	var clauses []string
	for _, p := range b.Design.Warnings {
		switch key := "caveat." + p.Code; {
		case forDesigner(p):
		case wording.Has(key):
			clauses = append(clauses, b.t(key, problemArgs(p)...))
		default:
			clauses = append(clauses, b.t("problem."+p.Code, problemArgs(p)...))
		}
	}
	return sentences(clauses)
}

// warnings lists all of the design's warnings for its designer, and then the reader's.
func (b *builder) warnings() []string {
	var clauses []string
	for _, p := range b.Design.Warnings {
		clauses = append(clauses, b.units.Text(Problem(p)))
	}
	return sentences(append(clauses, b.Warnings...))
}

// sentences makes each clause a sentence, once.
func sentences(clauses []string) (lines []string) {
	for _, clause := range clauses {
		if line := wording.Sentence(clause); !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// warningNote is a box of warnings for one medium, or nothing.
func (b *builder) warningNote(medium document.Medium, lines []string) []document.Block {
	if len(lines) == 0 {
		return nil
	}
	note := document.Note{Tone: document.Caution, Title: b.t("cover.warnings"), Lines: lines}
	return []document.Block{document.Only{Medium: medium, Blocks: []document.Block{note}}}
}
