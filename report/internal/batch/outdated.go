package batch

import (
	"errors"
	"slices"
	"strings"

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

// nameEarlierForms gives each building the forms that an earlier run filled for it, which hold as long as its report does.
func (f *folder) nameEarlierForms(refs []Ref, stems []string) {
	owners := make(map[string]Ref, len(refs))
	for i, stem := range stems {
		owners[stem] = refs[i]
	}
	for _, name := range f.dir.earlier.MadeFrom(f.ownOrigins()) {
		if label, _ := f.dir.earlier.Label(name); label.Form == "" || label.Stamp == "" {
			continue
		}
		for stem := WithoutExtension(name); strings.Contains(stem, "."); {
			stem = stem[:strings.LastIndex(stem, ".")]
			if ref, ok := owners[stem]; ok {
				names := f.names[ref]
				names.forms = append(names.forms, name)
				f.names[ref] = names
				break
			}
		}
	}
}

// copyStamp identifies the input and the results that a source's copy is made from. It is empty if the input is gone.
func (s *folderSummary) copyStamp(source *Source) string {
	in, err := source.input.loaded()
	if err != nil {
		return ""
	}
	return digest([]string{digest(in.Data), s.label().Stamp})
}

// retireCopies marks the copies of an earlier --write-back as outdated, unless this run would have made the same.
func (s *folderSummary) retireCopies() {
	if s.WriteBack {
		return
	}
	s.dir.MarkOutdated(s.ownOrigins(), func(name string) bool {
		label, _ := s.dir.earlier.Label(name)
		return !s.isCopy(name) || label.Form != "" && slices.ContainsFunc(s.sources, func(source *Source) bool {
			return s.origins[source] == label.Source && s.copyStamp(source) == label.Form
		})
	})
}
