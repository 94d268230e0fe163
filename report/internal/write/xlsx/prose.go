package xlsx

import (
	"strconv"
	"strings"

	"sunsheet/report/internal/model/document"
)

func (s *sheet) paragraph(p document.Paragraph) {
	if p.AsBuilt {
		s.addFullWidth(s.book.whileAsBuilt(textCell(p.Text, bodyStyle)))
		return
	}
	s.gap()
	if p.Small {
		s.prose(p.Text, smallStyle)
	} else {
		s.prose(p.Text, bodyStyle)
	}
}

// prose writes text across the sheet, in several rows if one could not be tall enough.
func (s *sheet) prose(text string, st style) {
	const unitsPerRow = 1500
	for line := range strings.SplitSeq(text, "\n") {
		for {
			head, rest := split(line, unitsPerRow)
			if i := strings.LastIndexByte(head, ' '); rest != "" && i > 0 {
				head, rest = line[:i], line[i+1:]
			}
			s.addFullWidth(textCell(strings.TrimSuffix(head, "\r"), st))
			if line = rest; line == "" {
				break
			}
		}
	}
}

func (s *sheet) bullets(l document.List) {
	s.gap()
	for i, item := range l.Items {
		mark := "•"
		if l.Numbered {
			mark = "[" + strconv.Itoa(i+1) + "]"
		}
		s.prose(mark+" "+item, bodyStyle)
	}
}

func (s *sheet) note(n document.Note) {
	s.gap()
	first := len(s.rows)
	if n.Title != "" {
		s.prose(n.Title, captionStyle.toned(n.Tone))
	}
	for _, line := range n.Lines {
		s.prose(line, style{font: bodyFont, fill: tint(n.Tone)})
	}
	s.keepTogether(first)
}

func (s *sheet) details(d document.Details) {
	s.gap()
	longest := 0.0
	for _, item := range d.Items {
		longest = max(longest, textChars(item.Label, smallFont))
	}
	first, labels := len(s.rows), s.columnsFor(longest, s.labelColumns)
	for _, item := range d.Items {
		s.add(textCell(item.Label, remarkStyle).across(labels), textCell(item.Text, lineStyle).across(len(s.columns)-labels))
	}
	s.keepTogether(first)
}
