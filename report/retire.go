package report

import (
	"errors"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/text/wording"
)

// retire sets aside those of some files that were not made from the data with this stamp, and tells of it.
func retire(dir *outdir.Dir, lang wording.Language, names []string, stamp string) []Message {
	var messages []Message
	notice := func(name, text string) {
		messages = append(messages, Message{Severity: Notice, Language: Language(lang), File: dir.Path(name), Text: text})
	}
	var moved []string
	for _, name := range names {
		var stays *outdir.Error
		switch ok, err := dir.Retire(name, stamp); {
		case ok:
			moved = append(moved, name)
		case errors.As(err, &stays) && stays.Reason == outdir.Edited:
			notice(name, lang.Text("batch.outdated_edited"))
		case err != nil:
			notice(name, lang.Text("batch.outdated_stuck"))
		}
	}
	switch len(moved) {
	case 0:
	case 1:
		notice(moved[0], lang.Text("batch.outdated", outdir.OutdatedSuffix))
	case 2:
		notice(moved[0], lang.Text("batch.outdated_pair", outdir.OutdatedSuffix, moved[1]))
	default:
		notice(moved[0], lang.Text("batch.outdated_many", outdir.OutdatedSuffix, lang.Number(float64(len(moved)-1), 0)))
	}
	return messages
}
