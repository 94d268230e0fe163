package schema

import (
	"slices"

	"sunsheet/calc"
)

// Regulation is all that the stages know of a set of rules, but for its chapters.
type Regulation struct {
	Key string
	// Judges is false for the choice of no regulation.
	Judges bool
	// CountsBackup is true where the share that is judged includes the backup's renewable heat.
	CountsBackup bool
	// Superseded is true of an edition that is no longer in force.
	Superseded bool
}

var regulations = []*Regulation{
	{Key: calc.RegulationCTE2022, Judges: true, CountsBackup: true},
	{Key: calc.RegulationCTE2013, Judges: true, Superseded: true},
	{Key: calc.RegulationNone},
}

// Regulations lists every regulation, and the choice of none.
func Regulations() []*Regulation { return regulations }

// RegulationOf is the regulation that a project names. A blank stands for none, so pass a design's Used project.
func RegulationOf(p *calc.Project) *Regulation {
	if i := slices.IndexFunc(regulations, func(r *Regulation) bool { return r.Key == p.Rules.Regulation.V }); i >= 0 {
		return regulations[i]
	}
	return &Regulation{Key: calc.RegulationNone}
}
