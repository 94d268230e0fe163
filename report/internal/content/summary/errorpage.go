package summary

import (
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// ErrorPage says why no building could be designed. hasEarlier warns of the files of an earlier run beside it.
func (p *Portfolio) ErrorPage(hasEarlier bool) *document.Document {
	lang := p.Language
	doc := p.document()
	doc.Kind = lang.Text("errorpage.kind")
	verdict := document.Verdict{
		Outcome: document.Outcome{Then: document.Statement{Text: lang.Text("errorpage.verdict"), Tone: document.Bad}},
		Text:    lang.Text("errorpage.mend"),
	}
	if hasEarlier {
		verdict.Text += " " + lang.Text("errorpage.earlier")
	}
	doc.Sections = []document.Section{
		{Blocks: []document.Block{verdict}},
		{Title: lang.Text("summary.title_problems"), Blocks: p.problems()},
	}
	// How the file was read often explains its errors.
	var notes []document.Block
	for _, s := range p.Sources {
		note := document.Note{Tone: document.Caution, Title: s.Name}
		for _, w := range s.Warnings {
			note.Lines = append(note.Lines, wording.Sentence(w))
		}
		if note.Lines != nil {
			notes = append(notes, note)
		}
	}
	if notes != nil {
		doc.Sections = append(doc.Sections, document.Section{Title: lang.Text("summary.title_warnings"), Blocks: notes})
	}
	return doc
}
