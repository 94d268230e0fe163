package batch

import (
	"errors"
	"slices"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/text/wording"
)

// MarkOutdated renames the files that earlier runs made from any of some sources, and that are no longer current.
func (d *Dir) MarkOutdated(sources []string, isCurrent func(name string) bool) {
	d.run.Notify(d.markOutdated(d.lang, slices.DeleteFunc(d.earlier.MadeFrom(sources), isCurrent), "")...)
}

// markOutdated renames those of some files that were not made from the data with this stamp, and returns the notices.
func (d *Dir) markOutdated(lang wording.Language, names []string, stamp string) []Message {
	var messages []Message
	notice := func(name, text string) {
		messages = append(messages, Message{Severity: Notice, Language: lang, File: d.Path(name), Text: text})
	}
	var moved []string
	for _, name := range names {
		var refused *outdir.Error
		switch ok, err := d.earlier.MarkOutdated(name, stamp); {
		case ok:
			moved = append(moved, name)
		case errors.As(err, &refused) && refused.Reason == outdir.Edited:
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
