package sections

import (
	"regexp"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/theme"
)

// LookOf is how an office wants its documents dressed.
func LookOf(info *calc.Info) document.Look {
	return document.Look{Cover: info.Cover.V, Colour: theme.Colour(strings.TrimPrefix(info.Colour.V, "#")), Footer: info.Footer.V}
}

var blankLine = regexp.MustCompile(`\r?\n\s*\n`)

// paragraphs divides the user's text at its blank lines.
func paragraphs(text string) []document.Block {
	var blocks []document.Block
	for _, part := range blankLine.Split(text, -1) {
		if part != "" {
			blocks = append(blocks, document.Paragraph{Text: part})
		}
	}
	return blocks
}

// ending is the last chapters: the references, the office's closing paragraphs, and the place to sign.
func (b *builder) ending(sources []string) []document.Section {
	chapters := []document.Section{b.references(sources)}
	if closing := paragraphs(b.used.Info.Closing.V); closing != nil {
		c := b.chapter("notes.closing", "notes.sheet")
		c.addEssential(closing...)
		chapters = append(chapters, c.Section)
	}
	last := &chapters[len(chapters)-1]
	last.Blocks = append(last.Blocks, b.signature())
	return chapters
}
