package report

import (
	"sunsheet/report/internal/content/summary"
)

// ChangeKind says how a building differs from the last run into its folder.
type ChangeKind string

// The kinds of change.
const (
	ChangedVerdict = ChangeKind(summary.NewVerdict)
	Changed        = ChangeKind(summary.Changed) // in its data or figures, with the same status
	Added          = ChangeKind(summary.New)
	Gone           = ChangeKind(summary.Gone)
	Rewritten      = ChangeKind(summary.Rewritten) // with the same data and figures
	Unchanged      = ChangeKind(summary.Unchanged)
)

// In words the kind.
func (k ChangeKind) In(l Language) string { return summary.ChangeKind(k).In(l.wording()) }

// Change is a building held against the last run. Before is empty for one that was added, and Now for one that is gone.
type Change struct {
	ID          string
	Kind        ChangeKind
	Before, Now Status
}

func changesOf(all []summary.Change) []Change {
	var changes []Change
	for _, c := range all {
		changes = append(changes, Change{ID: c.ID, Kind: ChangeKind(c.Kind), Before: Status(c.Before.Status), Now: Status(c.Now.Status)})
	}
	return changes
}
